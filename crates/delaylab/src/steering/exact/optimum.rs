//! The exact optimum: by the closed formula for free inputs, and by an active-set method for bounded ones.

use super::least_squares::NormalEquations;
use super::program::Program;
use super::stationary::Stationary;
use crate::algebra::{Scaled, Value};
use crate::reachability::Range;
use crate::settings::steering::PIVOTING_SHARE;
use crate::steering::limits::Side;
use crate::steering::outcome::{Optimum, Steering};
use crate::steering::task::{Task, Wanted};
use crate::{Budget, Halted};

impl Program<'_> {
    /// u = Q̄ Rᵀ λ with W λ = `gap`, whatever the bounds; `None` when the gap is outside the range.
    pub(crate) fn closed_formula(
        &self,
        gap: &Scaled,
        budget: &Budget,
    ) -> Result<Option<Stationary>, Halted> {
        Ok(self.stationary(&vec![Side::Free; self.entries()], gap, budget)?.1)
    }

    /// The closed formula's input for this task's own target.
    pub(crate) fn free_point(&self, budget: &Budget) -> Result<Option<Stationary>, Halted> {
        self.closed_formula(&self.gap, budget)
    }

    pub(crate) fn free_optimum(&self, budget: &Budget) -> Result<Optimum, Halted> {
        self.optimum(&self.free_point(budget)?.ok_or(Halted::Undefined)?, budget)
    }

    /// Floating point guesses which entries stand at a bound. Exact arithmetic confirms that, or goes on from there.
    pub(crate) fn bounded(
        mut self,
        range: &Range,
        wanted: Wanted,
        budget: &Budget,
    ) -> Result<Steering, Halted> {
        let guess = self.task.guess(range, wanted, budget);
        let unpinned = vec![false; self.entries()];
        if let Some(sides) = guess.optimal_sides
            && let Ok(Some(point)) = budget.with_share(PIVOTING_SHARE, |share| {
                self.pivot(sides, &unpinned, range.rank(), share)
            })
        {
            return Ok(Steering::Reached(Some(self.optimum(&point, budget)?)));
        }
        let mut nearest = guess.nearest;
        let mut least_squares = NormalEquations::new(&self, budget);
        let correlations = nearest.descend(&mut least_squares, &self.limits, usize::MAX)?;
        let offset = least_squares.into_residual();
        if wanted == Wanted::Verdict {
            return Ok(if offset.is_zero() {
                Steering::Reached(None)
            } else {
                self.task.missed_by(&offset, None)
            });
        }
        // An entry whose column is not orthogonal to the offset stands at its bound in every input that comes nearest.
        let pinned: Vec<bool> =
            correlations.iter().map(|&correlation| correlation != 0.0).collect();
        let (task, point) = (self.task, self.task.short_of_target(&offset, budget)?);
        self.gap = &self.gap - &offset;
        self.gap.cancel(&self.gap.denominator.clone());
        let program = Program { task: Task { target: &point, ..task }, ..self };
        let least = program
            .pivot(nearest.sides, &pinned, range.rank(), budget)?
            .ok_or(Halted::Undefined)?;
        let optimum = program.optimum(&least, budget)?;
        Ok(if offset.is_zero() {
            Steering::Reached(Some(optimum))
        } else {
            task.missed_by(&offset, Some(optimum.motion))
        })
    }

    pub(crate) fn optimum(&self, point: &Stationary, budget: &Budget) -> Result<Optimum, Halted> {
        let miss = |inputs: &Scaled| {
            budget.spend_products(
                self.columns.numerators.entries().len(),
                self.columns.bits(),
                inputs.bits(),
            )?;
            Ok(&(&inputs.transposed() * &self.columns).transposed() - &self.gap)
        };
        let motion = self.task.exact_motion(
            &point.inputs,
            Value::from(&self.energy(point)),
            &miss,
            budget,
        )?;
        Ok(Optimum { motion, multiplier: point.multiplier.to_values().entries().to_vec() })
    }
}
