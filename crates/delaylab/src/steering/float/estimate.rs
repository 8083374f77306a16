//! Quick solutions in plain floats, which prove nothing: a start for exact arithmetic, and a rough optimum.

use super::program::FloatProgram;
use crate::algebra::field::Real;
use crate::algebra::{Double, Matrix, Rational};
use crate::dynamics::{Floats, Lifted};
use crate::reachability::Range;
use crate::settings::precision::{FLOAT_BITS, LANDING_BITS, SKETCH_BITS};
use crate::settings::steering::GUESS_SHARE;
use crate::steering::limits::{Limits, Side};
use crate::steering::nearest::ActiveSet;
use crate::steering::task::{Task, Wanted};
use crate::{Budget, Halted};

/// Where exact arithmetic should start.
pub(in crate::steering) struct Guess {
    /// The sides of the optimum, when the target looks reachable.
    pub optimal_sides: Option<Vec<Side>>,
    pub nearest: ActiveSet<Rational>,
}

/// The optimum as plain floats find it. Nothing is proved, and no second run confirms it.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// u(0) … u(N−1), stacked.
    pub inputs: Vec<f64>,
    pub energy: f64,
    /// The largest miss in any coordinate, by a simulation in floats, which may share the error of the inputs.
    pub residual: f64,
}

impl Task<'_> {
    pub(in crate::steering) fn guess(
        &self,
        range: &Range,
        wanted: Wanted,
        budget: &Budget,
    ) -> Guess {
        let limits = Limits::new(self.bounds, Rational::clone);
        budget.with_share(GUESS_SHARE, |share| {
            let coarse = || {
                FloatProgram::<f64>::new(self, FLOAT_BITS, share)
                    .ok()?
                    .guess(range, wanted, &limits)
            };
            let fine = || {
                FloatProgram::<Double>::new(self, Double::BITS, share)
                    .ok()?
                    .guess(range, wanted, &limits)
            };
            let resting = || Guess {
                optimal_sides: None,
                nearest: ActiveSet::resting(self.steps * self.plant.inputs, &limits),
            };
            coarse().or_else(fine).unwrap_or_else(resting)
        })
    }

    /// A quick optimum in plain floats: `None` when the target looks out of reach, and an error when floats cannot tell.
    pub fn estimate(&self, budget: &Budget) -> Result<Option<Estimate>, Halted> {
        let program = FloatProgram::<f64>::new(self, FLOAT_BITS, budget)?;
        if !self.bounds.is_free() && program.nearest()?.1.misses_clearly() {
            return Ok(None);
        }
        let solution = program.optimum(&(0..self.target.len()).collect::<Vec<_>>())?;
        let lifted = Lifted::new(self.plant, Floats::<f64>::new(FLOAT_BITS), budget);
        let blocks = solution
            .inputs
            .chunks(self.plant.inputs)
            .map(|input| Matrix::from_column(input.to_vec()));
        let end = lifted.end(self.history, blocks.collect(), self.end, self.steps)?;
        let misses = end
            .entries()
            .iter()
            .zip(self.target)
            .map(|(end, target)| (end - crate::algebra::to_f64(target)).abs());
        let (residual, energy) =
            (misses.max_by(f64::total_cmp).unwrap_or(0.0), program.energy(&solution.inputs));
        let is_sound = solution.lost_bits + SKETCH_BITS < FLOAT_BITS as f64
            && libm::log2(residual) < self.tolerance() + LANDING_BITS - SKETCH_BITS;
        if is_sound && energy.is_finite() {
            Ok(Some(Estimate { inputs: solution.inputs, energy, residual }))
        } else {
            Err(Halted::Imprecise)
        }
    }
}

impl<T: Real> FloatProgram<'_, T> {
    fn guess(&self, range: &Range, wanted: Wanted, limits: &Limits<Rational>) -> Option<Guess> {
        let (active_set, least_squares) = self.nearest().ok()?;
        let inputs =
            self.exact_inputs(&active_set.inputs(&self.limits), &active_set.sides, limits)?;
        let values = active_set.free.iter().map(|&entry| inputs[entry].clone()).collect();
        let optimal_sides = match wanted {
            Wanted::Everything if !least_squares.misses_clearly() => {
                Some(self.optimum(&range.rows).ok()?.sides)
            }
            Wanted::Everything | Wanted::Verdict => None,
        };
        Some(Guess {
            optimal_sides,
            nearest: ActiveSet { sides: active_set.sides, free: active_set.free, values },
        })
    }
}
