//! An input with the trajectory that it causes, in the form in which it is handed out.

use dashu_base::BitTest;
use dashu_int::UBig;

use super::task::Task;
use crate::algebra::{
    Integer, Matrix, Rational, Scaled, Value, bits, fraction_bits, lcm, spend_on_fractions,
};
use crate::dynamics::{Exact, FloatSimulation, Lifted, Plant, Trajectory};
use crate::settings::precision::{FLOAT_BITS, LANDING_BITS, SUBNORMAL_BITS};
use crate::settings::steering::{EXACT_FREE_RESPONSE_SHARE, EXACT_FREE_RESPONSE_WORK};
use crate::system::{History, Weight};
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
    /// A close bound on the distance, in any coordinate, by which the inputs as given miss their aim.
    pub residual: f64,
    /// The significant digits of the inputs.
    pub digits: usize,
    /// Whether they are the exact optimum rounded, or were computed in floating point.
    pub rounded_from_exact: bool,
}

impl Motion {
    /// The motion without any input: exact if that is quick, else in floating point with every entry confirmed.
    pub fn free(
        plant: &Plant,
        history: &History,
        steps: usize,
        budget: &Budget,
    ) -> Result<Self, Halted> {
        let motion = Self::free_while_confirmed(plant, history, steps, budget)?;
        if motion.inputs.rows() == steps { Ok(motion) } else { Err(Halted::OutOfBudget) }
    }

    /// Like [`Motion::free`], but with fewer steps if the budget ends before all of them are confirmed.
    pub fn free_while_confirmed(
        plant: &Plant,
        history: &History,
        steps: usize,
        budget: &Budget,
    ) -> Result<Self, Halted> {
        let (Trajectory { states, outputs }, steps) =
            simulated(plant, history, None, steps, budget)?;
        let zero = Value::from(&Rational::ZERO);
        Ok(Self {
            inputs: Matrix::filled(steps, plant.inputs, zero.clone()),
            energy: zero,
            states,
            outputs,
            accuracy: None,
        })
    }

    /// The motion under given inputs, with a row for each step. Its states and outputs are exact if that is
    /// quick, and end early if the budget ends before they are confirmed.
    #[doc(hidden)]
    pub fn driven(
        plant: &Plant,
        history: &History,
        inputs: &Matrix,
        weight: &Weight,
        budget: &Budget,
    ) -> Result<Self, Halted> {
        let mut energy = Rational::ZERO;
        for row in (0..inputs.rows()).map(|k| inputs.row(k)) {
            for (i, j, entry) in weight.matrix().indexed().filter(|it| !it.2.is_zero()) {
                spend_on_fractions(budget, 3, fraction_bits(&energy) + fraction_bits(&row[i]))?;
                energy += entry * &row[i] * &row[j];
            }
        }
        let (Trajectory { states, outputs }, _) =
            simulated(plant, history, Some(inputs), inputs.rows(), budget)?;
        Ok(Self {
            inputs: inputs.map(|entry| entry.into()),
            energy: (&energy).into(),
            states,
            outputs,
            accuracy: None,
        })
    }
}

/// The trajectory, and the number of steps that it has.
fn simulated(
    plant: &Plant,
    history: &History,
    inputs: Option<&Matrix>,
    steps: usize,
    budget: &Budget,
) -> Result<(Trajectory, usize), Halted> {
    let exactly = |budget: &Budget| {
        let lifted = Lifted::new(plant, Exact, budget);
        let blocks = inputs.map_or(Ok(Vec::new()), |inputs| lifted.input_blocks(inputs))?;
        let run = lifted.run(history, blocks, steps)?;
        let values = |block: &Scaled| match budget.spend(block.reduction_cost()) {
            Ok(()) => block.to_values(),
            Err(_) => block.numerators.map(|entry| Value::rounded(entry, &block.denominator)),
        };
        Ok::<_, Halted>((Trajectory::new(plant, &run, &values), steps))
    };
    let in_floats = |_| {
        let simulation = FloatSimulation { plant, history, inputs, steps, aim: None };
        simulation.run(FLOAT_BITS, budget).map(|found| (found.trajectory, found.steps))
    };
    let quickly = |share: &Budget| share.with_at_most(EXACT_FREE_RESPONSE_WORK, exactly);
    budget.with_share(EXACT_FREE_RESPONSE_SHARE, quickly).or_else(in_floats)
}

/// A bound on a miss from its log₂. It is 0 only if the miss is.
pub(super) fn residual_from_log2(miss: f64) -> f64 {
    if miss == f64::NEG_INFINITY {
        0.0
    } else {
        libm::exp2(miss).clamp(f64::MIN_POSITIVE, f64::MAX)
    }
}

/// Which of `width` inputs are too small for floats at every step, from log₂ of each stacked entry.
pub(super) fn tiny_series(sizes: impl Iterator<Item = f64>, width: usize) -> Vec<bool> {
    let mut is_tiny = vec![true; width];
    sizes.enumerate().for_each(|(entry, size)| is_tiny[entry % width] &= size < -SUBNORMAL_BITS);
    is_tiny
}

impl Task<'_> {
    /// log₂ of the largest miss that still counts as reaching the target.
    pub(super) fn tolerance(&self) -> f64 {
        let largest = |values: &mut dyn Iterator<Item = &Rational>| {
            values
                .filter(|value| !value.is_zero())
                .map(|value| Value::log2_of(value.numerator(), value.denominator()))
                .reduce(f64::max)
        };
        let mut history = self.history.states.iter().chain(&self.history.inputs).flatten();
        largest(&mut self.target.iter()).or_else(|| largest(&mut history)).unwrap_or(0.0)
            - LANDING_BITS
    }

    /// A fraction to so many digits, kept within the bounds. Also the number that the result spells.
    /// An input that `is_tiny` at every step is written in decimals, because floats would make it 0.
    pub(super) fn rounded_input(
        &self,
        entry: usize,
        (numerator, denominator): (&Integer, &UBig),
        digits: usize,
        is_tiny: bool,
    ) -> (Value, Rational) {
        let round =
            if is_tiny && !numerator.is_zero() { Value::decimal } else { Value::with_digits };
        let value = round(numerator, denominator, digits);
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
        let Trajectory { states, outputs } = if has_only_long_fractions(inputs, &listed) {
            let bounds = self.bounds.pairs().iter().flat_map(|pair| [pair.min(), pair.max()]);
            let known = self.target.iter().chain(bounds.flatten());
            let short = known.fold(UBig::ONE, |common, value| lcm(&common, value.denominator()));
            Trajectory::new(self.plant, &run, &|block| {
                mostly_rounded(block, &inputs.denominator, &short)
            })
        } else {
            budget.spend(
                run.states.iter().chain(&run.outputs).map(Scaled::reduction_cost).sum::<f64>()
                    / 4.0,
            )?;
            Trajectory::new(self.plant, &run, &Scaled::to_values)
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
        let is_short = |value: &Value| matches!(value, Value::Exact(_, bottom) if bottom.bit_len() <= self.longest_exact_bits);
        let long: Vec<usize> = (0..listed.len()).filter(|&at| !is_short(&listed[at])).collect();
        if long.is_empty() {
            return Ok(None);
        }
        let mut spelled: Vec<_> =
            listed.iter().map(|value| value.to_rational().unwrap_or_default()).collect();
        let (width, scale) = (self.plant.inputs, inputs.denominator.bit_len() as f64);
        let size = |entry: &Integer| {
            if entry.is_zero() { f64::NEG_INFINITY } else { bits(entry) as f64 - scale }
        };
        let is_tiny = tiny_series(inputs.numerators.entries().iter().map(size), width);
        let mut digits = Value::FLOAT_DIGITS;
        loop {
            budget.spend_products(8 * long.len(), 4 * digits, inputs.bits())?;
            for &at in &long {
                (listed[at], spelled[at]) = self.rounded_input(
                    at,
                    (&inputs.numerators[(at, 0)], &inputs.denominator),
                    digits,
                    is_tiny[at % width],
                );
            }
            let miss = miss(&Scaled::from(spelled.as_slice()))?;
            let sizes = miss
                .numerators
                .entries()
                .iter()
                .map(|entry| Value::log2_of(entry, &miss.denominator));
            let worst = sizes.fold(f64::NEG_INFINITY, f64::max);
            if worst <= self.tolerance() {
                let residual = residual_from_log2(worst);
                return Ok(Some(Accuracy { residual, digits, rounded_from_exact: true }));
            }
            digits *= 2;
        }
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
