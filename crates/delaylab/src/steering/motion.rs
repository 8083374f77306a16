//! An input with the trajectory that it causes, in the form in which it is handed out.

use dashu_base::BitTest;
use dashu_int::UBig;

use super::task::Task;
use crate::algebra::field::Real;
use crate::algebra::{
    Double, Integer, Matrix, Rational, Scaled, Value, Wide, lcm, longest_integer,
};
use crate::dynamics::{Exact, Floats, Lifted, Plant, Run};
use crate::system::History;
use crate::{Budget, Halted};

/// An input and what it causes. Each matrix has a row for each step.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Motion {
    /// u(0) … u(N−1)
    pub inputs: Matrix<Value>,
    pub energy: Value,
    /// x(0) … x(N); empty for a system without states.
    pub states: Matrix<Value>,
    /// y(0) … y(N−1)
    pub outputs: Matrix<Value>,
    /// `None` when every input is exact.
    pub accuracy: Option<Accuracy>,
}

/// How good inputs are that are not exact. They always land within a billionth of the target's size.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Accuracy {
    /// The largest distance, in any coordinate, by which the inputs as given miss their aim.
    pub residual: f64,
    /// The significant digits of the inputs.
    pub digits: usize,
    /// Whether they are the exact optimum rounded, or were computed in floating point.
    pub rounded_from_exact: bool,
}

impl Motion {
    /// The motion without any input: exact if that is quick, else in floating point.
    pub fn free(
        plant: &Plant,
        history: &History,
        steps: usize,
        budget: &Budget,
    ) -> Result<Self, Halted> {
        const QUICK: f64 = 3e8;
        let exactly = |budget: &Budget| {
            let run = Lifted::new(plant, Exact, budget).run(history, Vec::new(), steps)?;
            budget
                .spend(run.states.iter().chain(&run.outputs).map(Scaled::reduction_cost).sum())?;
            Ok::<_, Halted>(signals(plant, &run, &Scaled::to_values))
        };
        let (states, outputs) = budget
            .with_at_most(QUICK, exactly)
            .or_else(|_| {
                Floats::<Double>::new(Double::BITS)
                    .signals(plant, history, None, steps, budget)
                    .map(|run| run.0)
            })
            .or_else(|_| {
                Floats::<Wide>::new(256)
                    .signals(plant, history, None, steps, budget)
                    .map(|run| run.0)
            })?;
        let zero = Value::from(&Rational::ZERO);
        Ok(Self {
            inputs: Matrix::filled(steps, plant.inputs, zero.clone()),
            energy: zero,
            states,
            outputs,
            accuracy: None,
        })
    }
}

/// The states and the outputs.
type Signals = (Matrix<Value>, Matrix<Value>);

fn signals<B>(plant: &Plant, run: &Run<B>, values: &dyn Fn(&B) -> Matrix<Value>) -> Signals {
    let table =
        |blocks: &[B]| Matrix::stacked(blocks.iter().map(|block| values(block).transposed()));
    let states = table(if plant.has_state { &run.states } else { &[] });
    let outputs = if plant.outputs_its_state() {
        Matrix::from_fn(run.outputs.len(), plant.outputs, |k, i| states[(k, i)].clone())
    } else {
        table(&run.outputs)
    };
    (states, outputs)
}

impl<T: Real> Floats<T> {
    /// Simulates in this precision. An overflow halts it.
    pub(super) fn signals(
        &self,
        plant: &Plant,
        history: &History,
        inputs: Option<&Matrix>,
        steps: usize,
        budget: &Budget,
    ) -> Result<(Signals, Run<Matrix<T>>), Halted> {
        let lifted = Lifted::new(plant, Floats::<T>::new(self.bits), budget);
        let inputs = inputs.map_or(Ok(Vec::new()), |inputs| lifted.input_blocks(inputs))?;
        let run = lifted.run(history, inputs, steps)?;
        if !run
            .states
            .iter()
            .chain(&run.outputs)
            .flat_map(Matrix::entries)
            .all(|entry| entry.split().0.is_finite())
        {
            return Err(Halted::Undefined);
        }
        Ok((signals(plant, &run, &|block| block.map(Value::of_real)), run))
    }
}

impl Task<'_> {
    /// log₂ of the largest miss that still counts as reaching the target.
    pub(super) fn tolerance(&self) -> f64 {
        const BILLIONTH: f64 = -30.0;
        let largest = |values: &mut dyn Iterator<Item = &Rational>| {
            values
                .filter(|value| !value.is_zero())
                .map(|value| Floats::<Wide>::new(53).number(value).log2())
                .reduce(f64::max)
        };
        let mut history = self.history.states.iter().chain(&self.history.inputs).flatten();
        largest(&mut self.target.iter()).or_else(|| largest(&mut history)).unwrap_or(0.0)
            + BILLIONTH
    }

    /// A fraction to so many digits, kept within the bounds. Also the number that the result spells.
    pub(super) fn rounded_input(
        &self,
        entry: usize,
        numerator: &Integer,
        denominator: &UBig,
        digits: usize,
    ) -> (Value, Rational) {
        let value = Value::with_digits(numerator, denominator, digits);
        let spelled = value.to_rational().unwrap_or_default();
        let bounds = self.bounds_of(entry);
        match (bounds.min(), bounds.max()) {
            (Some(min), _) if spelled < *min => (min.into(), min.clone()),
            (_, Some(max)) if spelled > *max => (max.into(), max.clone()),
            _ => (value, spelled),
        }
    }

    /// The motion under exact inputs, which are stacked in one column. `miss` gives end − target for other inputs.
    pub(super) fn exact_motion(
        &self,
        inputs: &Scaled,
        energy: Value,
        miss: &dyn Fn(&Scaled) -> Result<Scaled, Halted>,
        budget: &Budget,
    ) -> Result<Motion, Halted> {
        let width = self.plant.inputs;
        let rows =
            |at: usize| Matrix::from_column(inputs.numerators.entries()[at..at + width].to_vec());
        let blocks = (0..self.steps).map(|k| Scaled {
            numerators: rows(k * width),
            denominator: inputs.denominator.clone(),
        });
        let run = Lifted::new(self.plant, Exact, budget).run(
            self.history,
            blocks.collect(),
            self.steps,
        )?;
        budget.spend(inputs.reduction_cost() / 2.0)?;
        let mut listed = inputs.to_values().entries().to_vec();
        let (states, outputs) = if has_only_long_fractions(inputs, &listed) {
            let bounds = self.bounds.pairs().iter().flat_map(|pair| [pair.min(), pair.max()]);
            let known = self.target.iter().chain(bounds.flatten());
            let short = known.fold(UBig::ONE, |common, value| lcm(&common, value.denominator()));
            signals(self.plant, &run, &|block| mostly_rounded(block, &inputs.denominator, &short))
        } else {
            budget.spend(
                run.states.iter().chain(&run.outputs).map(Scaled::reduction_cost).sum::<f64>()
                    / 4.0,
            )?;
            signals(self.plant, &run, &Scaled::to_values)
        };
        let accuracy = self.round_long_inputs(inputs, &mut listed, miss, budget)?;
        Ok(Motion {
            inputs: Matrix::from_entries(width, listed),
            energy,
            states,
            outputs,
            accuracy,
        })
    }

    /// Gives the inputs that are not listed exactly as many digits as they need to reach the target.
    fn round_long_inputs(
        &self,
        inputs: &Scaled,
        listed: &mut [Value],
        miss: &dyn Fn(&Scaled) -> Result<Scaled, Halted>,
        budget: &Budget,
    ) -> Result<Option<Accuracy>, Halted> {
        let long: Vec<usize> = (0..listed.len()).filter(|&at| !listed[at].is_exact()).collect();
        if long.is_empty() {
            return Ok(None);
        }
        let mut spelled: Vec<_> =
            listed.iter().map(|value| value.to_rational().unwrap_or_default()).collect();
        let mut digits = Value::FLOAT_DIGITS;
        loop {
            budget.spend_products(8 * long.len(), 4 * digits, inputs.bits())?;
            for &at in &long {
                (listed[at], spelled[at]) = self.rounded_input(
                    at,
                    &inputs.numerators[(at, 0)],
                    &inputs.denominator,
                    digits,
                );
            }
            let miss = miss(&Scaled::from(spelled.as_slice()))?;
            if (longest_integer(miss.numerators.entries()) as f64)
                < miss.denominator.bit_len() as f64 + self.tolerance()
                || miss.is_zero()
            {
                let residual =
                    miss.to_f64().entries().iter().fold(0.0, |worst, entry| entry.abs().max(worst));
                return Ok(Some(Accuracy {
                    residual: residual.min(f64::MAX),
                    digits,
                    rounded_from_exact: true,
                }));
            }
            digits *= 2;
        }
    }

    /// The motion under inputs from floating point, simulated in `checker`; `None` when they miss `aim`.
    pub(super) fn checked_motion<T: Real>(
        &self,
        checker: &Floats<T>,
        (inputs, energy): (&[Rational], &Value),
        aim: &[Rational],
        digits: usize,
        budget: &Budget,
    ) -> Result<Option<Motion>, Halted> {
        let width = self.plant.inputs;
        budget.spend_products(20 * inputs.len(), 4 * digits, 4 * digits)?;
        let rounded = Matrix::from_fn(self.steps, width, |k, i| {
            let (input, bounds) = (&inputs[k * width + i], self.bounds.of_input(i));
            let is_bound =
                !input.is_zero() && (bounds.min() == Some(input) || bounds.max() == Some(input));
            if is_bound {
                (input.into(), input.clone())
            } else {
                self.rounded_input(i, input.numerator(), input.denominator(), digits)
            }
        });
        let spelled = rounded.map(|(_, spelled)| spelled.clone());
        let ((states, outputs), run) =
            checker.signals(self.plant, self.history, Some(&spelled), self.steps, budget)?;
        let misses = run
            .end(self.end)
            .entries()
            .iter()
            .zip(aim)
            .map(|(end, aim)| end.minus(&checker.number(aim)).log2());
        let worst = misses.fold(f64::NEG_INFINITY, f64::max);
        let accuracy = Some(Accuracy {
            residual: worst.exp2().min(f64::MAX),
            digits,
            rounded_from_exact: false,
        });
        let inputs = rounded.map(|(value, _)| value.clone());
        Ok((worst <= self.tolerance()).then(|| Motion {
            inputs,
            energy: energy.clone(),
            states,
            outputs,
            accuracy,
        }))
    }
}

/// Whether the inputs' denominator is far too long to list, and no input gets by with just a part of it.
fn has_only_long_fractions(inputs: &Scaled, listed: &[Value]) -> bool {
    let is_partial =
        |value: &Value| matches!(value, Value::Exact(_, denominator) if denominator.bit_len() > 64);
    inputs.denominator.bit_len() > Value::EXACT_BITS * 2 / 3
        && listed.iter().any(|value| !value.is_exact())
        && !listed.iter().any(is_partial)
}

/// Rounds every entry that keeps the `long` factor of its denominator, which spares a long gcd for each.
/// An entry that loses all of it but for factors of `short`, as the end point does, stays exact.
fn mostly_rounded(block: &Scaled, long: &UBig, short: &UBig) -> Matrix<Value> {
    if block.denominator.bit_len() <= Value::EXACT_BITS / 2 {
        return block.to_values();
    }
    block.numerators.map(|numerator| {
        if (numerator * short % long.as_ibig()).is_zero() {
            Value::of_fraction(numerator, &block.denominator)
        } else {
            Value::rounded(numerator, &block.denominator)
        }
    })
}
