//! Rounds a confirmed input to as few digits as will do, and simulates it as listed.

use super::confirmation::ConfirmedInput;
use super::program::FloatProgram;
use crate::Halted;
use crate::algebra::field::Real;
use crate::algebra::{Double, Matrix, Rational, Value};
use crate::dynamics::{FloatSimulation, Trajectory};
use crate::settings::precision::LANDING_MARGIN_BITS;
use crate::steering::limits::Limits;
use crate::steering::motion::{Accuracy, Motion, residual_from_log2, tiny_series};
use crate::steering::task::Task;

impl<T: Real> FloatProgram<'_, T> {
    /// The motion under the input as listed; `Halted::Imprecise` unless that is confirmed to land at `aim`.
    pub(super) fn motion(
        &self,
        task: &Task,
        input: &ConfirmedInput<T>,
        aim: &[Rational],
    ) -> Result<Motion, Halted> {
        let (bits, width) = (self.floats.bits, task.plant.inputs);
        let limits = Limits::new(task.bounds, Rational::clone);
        let inputs =
            self.exact_inputs(&input.inputs, &input.sides, &limits).ok_or(Halted::Imprecise)?;
        let is_tiny = tiny_series(input.inputs.iter().map(T::log2), width);
        let is_wide = bits > Double::BITS;
        let all_digits = is_wide.then_some((bits * 3 / 10, bits + LANDING_MARGIN_BITS));
        for (digits, simulation_bits) in
            [(Value::FLOAT_DIGITS, Double::BITS)].into_iter().chain(all_digits)
        {
            self.budget.spend_products(20 * inputs.len(), 4 * digits, 4 * digits)?;
            let rounded = Matrix::from_fn(task.steps, width, |k, i| {
                let (input, bounds) = (&inputs[k * width + i], task.bounds.of_input(i));
                if !input.is_zero() && [bounds.min(), bounds.max()].contains(&Some(input)) {
                    (input.into(), input.clone())
                } else {
                    task.rounded_input(
                        i,
                        (input.numerator(), input.denominator()),
                        digits,
                        is_tiny[i],
                    )
                }
            });
            let simulation = FloatSimulation {
                plant: task.plant,
                history: task.history,
                inputs: Some(&rounded.map(|(_, spelled)| spelled.clone())),
                steps: task.steps,
                aim: Some((task.end, aim)),
            };
            let confirmed = simulation.run(simulation_bits, self.budget)?;
            if confirmed.miss <= task.tolerance() {
                let Trajectory { states, outputs } = confirmed.trajectory;
                let residual = residual_from_log2(confirmed.miss);
                return Ok(Motion {
                    inputs: rounded.map(|(value, _)| value.clone()),
                    energy: input.energy.clone(),
                    states,
                    outputs,
                    accuracy: Some(Accuracy { residual, digits, rounded_from_exact: false }),
                });
            }
        }
        Err(Halted::Imprecise)
    }
}
