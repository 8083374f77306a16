//! States and outputs as they are handed out: from an exact run, or from floating point that is confirmed.

use std::cell::OnceCell;

use super::arithmetic::Arithmetic;
use super::confirmation::{Checked, confirmed_rows, next_precision};
use super::floats::Floats;
use super::lifted::Lifted;
use super::plant::Plant;
use super::simulation::Run;
use crate::algebra::field::Real;
use crate::algebra::modular::Prime;
use crate::algebra::{Double, Matrix, Rational, Value, Wide};
use crate::settings::precision::{FLOAT_BITS, SUBNORMAL_BITS};
use crate::system::{End, History};
use crate::{Budget, Halted};

/// x(0) … x(N) and y(0) … y(N−1), with a row for each step.
pub(crate) struct Trajectory {
    /// Empty for a system without states.
    pub states: Matrix<Value>,
    pub outputs: Matrix<Value>,
}

impl Trajectory {
    /// `values` turns one state or output into a column.
    pub(crate) fn new<B>(
        plant: &Plant,
        run: &Run<B>,
        values: &dyn Fn(&B) -> Matrix<Value>,
    ) -> Self {
        let table = |blocks: &[B]| {
            let rows = blocks.iter().map(|block| values(block).transposed());
            with_decayed_as_zero(Matrix::stacked(rows))
        };
        let states = table(if plant.has_state { &run.states } else { &[] });
        let outputs = if plant.outputs_its_state() {
            Matrix::from_fn(run.outputs.len(), plant.outputs, |k, i| states[(k, i)].clone())
        } else {
            table(&run.outputs)
        };
        Self { states, outputs }
    }
}

/// A value below the range of floats is 0 on the scale of a series that is well within that range.
fn with_decayed_as_zero(mut table: Matrix<Value>) -> Matrix<Value> {
    let is_tiny = |value: &Value| matches!(value, Value::Tiny(..));
    let is_large = |value: &Value| libm::log2(value.to_f64().abs()) > -SUBNORMAL_BITS;
    for i in 0..table.columns() {
        if table.column(i).any(is_tiny) && table.column(i).any(is_large) {
            for k in 0..table.rows() {
                if is_tiny(&table[(k, i)]) {
                    table[(k, i)] = Value::Float(0.0);
                }
            }
        }
    }
    table
}

/// A simulation in floating point, in which every entry is confirmed by a second run on perturbed data.
pub(crate) struct FloatSimulation<'a> {
    pub plant: &'a Plant,
    pub history: &'a History,
    /// u(0) … u(N−1) as rows; `None` for no input.
    pub inputs: Option<&'a Matrix>,
    pub steps: usize,
    /// The point against which the end is measured.
    pub aim: Option<(End, &'a [Rational])>,
}

/// The steps of a simulation that are confirmed.
pub(crate) struct Confirmed {
    pub trajectory: Trajectory,
    pub steps: usize,
    /// log₂ of a bound on the distance from the aim in any coordinate; infinite unless all steps are confirmed.
    pub miss: f64,
}

impl FloatSimulation<'_> {
    /// Raises the precision from `bits` until all steps are confirmed. If the budget ends first, fewer are.
    pub(crate) fn run(&self, bits: usize, budget: &Budget) -> Result<Confirmed, Halted> {
        let residues = OnceCell::new();
        let mut longest: Option<Confirmed> = None;
        for bits in std::iter::successors(Some(bits), |&bits| next_precision(bits)) {
            let attempt = match bits {
                FLOAT_BITS => self.run_in::<f64>(bits, &residues, budget),
                Double::BITS => self.run_in::<Double>(bits, &residues, budget),
                _ => self.run_in::<Wide>(bits, &residues, budget),
            };
            match attempt {
                Ok(found) if found.steps == self.steps => return Ok(found),
                Ok(found) => {
                    longest = longest.into_iter().chain([found]).max_by_key(|run| run.steps)
                }
                Err(Halted::Imprecise) => {}
                Err(halted @ (Halted::OutOfBudget | Halted::Undefined)) => {
                    return longest.ok_or(halted);
                }
            }
        }
        longest.ok_or(Halted::Imprecise)
    }

    fn simulate<A: Arithmetic>(
        &self,
        arithmetic: A,
        budget: &Budget,
    ) -> Result<Run<A::Block>, Halted> {
        let lifted = Lifted::new(self.plant, arithmetic, budget);
        let inputs = self.inputs.map_or(Ok(Vec::new()), |inputs| lifted.input_blocks(inputs))?;
        lifted.run(self.history, inputs, self.steps)
    }

    /// `residues` is the run modulo a prime, which tells an entry that cancels to zero from one that nearly does.
    fn run_in<T: Real>(
        &self,
        bits: usize,
        residues: &OnceCell<Option<Run<Matrix<u32>>>>,
        budget: &Budget,
    ) -> Result<Confirmed, Halted> {
        let (plant, floats) = (self.plant, Floats::<T>::new(bits));
        let products =
            self.steps as f64 * (plant.step_size() + plant.memory_size(self.steps)) as f64;
        if !budget.affords(2.0 * products * T::cost(bits)) {
            return Err(Halted::OutOfBudget);
        }
        let check = self.simulate(Floats::<T>::perturbed(bits), budget)?;
        let plain = self.simulate(Floats::<T>::new(bits), budget)?;
        floats.spend(4 * self.steps * (plant.states + plant.outputs), budget)?;
        let confirm = |signal: End| {
            let pairs = plain.signal(signal).iter().zip(check.signal(signal));
            let mut table: Vec<_> = pairs
                .map(|(value, check)| Checked::pairs(value.entries(), check.entries()))
                .collect();
            let rows = confirmed_rows(&mut table, |k, i, _| {
                let run = residues.get_or_init(|| self.simulate(Prime::ARBITRARY, budget).ok());
                run.as_ref().is_some_and(|run| run.signal(signal)[k][(i, 0)] == 0)
            });
            table.truncate(rows);
            table
        };
        let mut run = Run { states: Vec::new(), outputs: confirm(End::Output) };
        let mut steps = run.outputs.len();
        if plant.has_state {
            run.states = confirm(End::State);
            steps = steps.min(run.states.len().checked_sub(1).ok_or(Halted::Imprecise)?);
        }
        run.states.truncate(steps + 1);
        run.outputs.truncate(steps);
        let end = self
            .aim
            .filter(|_| steps == self.steps)
            .and_then(|(end, aim)| Some((run.signal(end).last()?, aim)));
        let miss = end.map_or(f64::INFINITY, |(end, aim)| {
            let distance = |(end, aim): (&Checked<T>, &Rational)| {
                let error = end.value.minus(&end.check).magnitude();
                end.value.minus(&floats.number(aim)).magnitude().plus(&error).log2()
            };
            end.iter().zip(aim).map(distance).fold(f64::NEG_INFINITY, f64::max)
        });
        let values = |row: &Vec<Checked<T>>| {
            Matrix::from_column(row.iter().map(|entry| Value::of_real(&entry.value)).collect())
        };
        Ok(Confirmed { trajectory: Trajectory::new(plant, &run, &values), steps, miss })
    }
}
