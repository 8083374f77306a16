//! The choice between exact arithmetic and floating point, for free and for bounded inputs.

use dashu_base::SquareRootRem;
use dashu_int::UBig;

use super::exact::{Patience, Program};
use super::motion::Motion;
use super::outcome::{Miss, Nearest, Optimum, Steering};
use super::task::{Task, Wanted};
use crate::algebra::{Integer, Matrix, Rational, Scaled, Value, longest_integer, primitive};
use crate::reachability::{Range, range};
use crate::settings::steering::{
    BOUNDED_EXACT_SHARE, BOUNDED_FLOAT_SHARE, FREE_EXACT_SHARE, FREE_FLOAT_SHARE, WAITING_SHARE,
};
use crate::{Budget, Halted};

impl Task<'_> {
    /// The verdict, with the optimum or with the nearest reachable point.
    pub fn steer(&self, budget: &Budget) -> Steering {
        self.solve(Wanted::Everything, budget).unwrap_or(Steering::Undecided(None))
    }

    /// The verdict alone.
    pub fn is_possible(&self, budget: &Budget) -> Result<bool, Halted> {
        match self.solve(Wanted::Verdict, budget)? {
            Steering::Reached(_) => Ok(true),
            Steering::Missed(_) => Ok(false),
            Steering::Undecided(_) => Err(Halted::OutOfBudget),
        }
    }

    pub(super) fn solve(&self, wanted: Wanted, budget: &Budget) -> Result<Steering, Halted> {
        let range = range(self.plant, self.end, self.steps, budget)?;
        if self.bounds.is_free() {
            self.solve_free(&range, wanted, budget)
        } else {
            self.solve_bounded(&range, wanted, budget)
        }
    }

    /// The range of R_N decides. Its nearest point is an orthogonal projection.
    fn solve_free(
        &self,
        range: &Range,
        wanted: Wanted,
        budget: &Budget,
    ) -> Result<Steering, Halted> {
        let optimum = |task: &Task| {
            (wanted == Wanted::Everything).then(|| task.free_optimum(range, budget)).flatten()
        };
        let Some(offset) = self.offset_from(range, budget)? else {
            return Ok(Steering::Reached(optimum(self)));
        };
        let point = self.short_of_target(&offset, budget)?;
        let motion = optimum(&Task { target: &point, ..*self }).map(|optimum| optimum.motion);
        Ok(self.missed_by(&offset, motion))
    }

    fn free_optimum(&self, range: &Range, budget: &Budget) -> Option<Optimum> {
        let exactly =
            |patience, budget: &Budget| Program::new(self, patience, budget)?.free_optimum(budget);
        let exact =
            budget.with_share(FREE_EXACT_SHARE, |share| exactly(Patience::Short, share)).ok();
        let approximate = || match budget.with_share(FREE_FLOAT_SHARE, |share| {
            self.approximately(range, Wanted::Everything, share)
        }) {
            Steering::Reached(optimum) => optimum,
            Steering::Missed(_) | Steering::Undecided(_) => None,
        };
        exact.or_else(approximate).or_else(|| exactly(Patience::Long, budget).ok())
    }

    fn solve_bounded(
        &self,
        range: &Range,
        wanted: Wanted,
        budget: &Budget,
    ) -> Result<Steering, Halted> {
        let exactly = |patience, budget: &Budget| {
            Program::new(self, patience, budget)?.bounded(range, wanted, budget)
        };
        if let Ok(steering) =
            budget.with_share(BOUNDED_EXACT_SHARE, |share| exactly(Patience::Short, share))
        {
            return Ok(steering);
        }
        let approximate = budget
            .with_share(BOUNDED_FLOAT_SHARE, |share| self.approximately(range, wanted, share));
        if let Steering::Missed(miss) = &approximate
            && miss.nearest.is_none()
            && wanted == Wanted::Everything
        {
            return Ok(exactly(Patience::Long, budget).unwrap_or(approximate));
        }
        if !matches!(approximate, Steering::Undecided(_)) {
            return Ok(approximate);
        }
        // What free inputs cannot reach, bounded ones cannot either.
        if let Ok(Some(offset)) = self.offset_from(range, budget) {
            return Ok(
                exactly(Patience::Long, budget).unwrap_or_else(|_| self.missed_by(&offset, None))
            );
        }
        let can_be_put_off = approximate == Steering::Undecided(None)
            && budget.with_share(WAITING_SHARE, |share| self.is_possible_after_waiting(share));
        let fallback = if can_be_put_off { Steering::Reached(None) } else { approximate };
        Ok(exactly(Patience::Long, budget).unwrap_or(fallback))
    }

    /// The part of target − S that is orthogonal to the range, unless it is zero: Yᵀ (Y Yᵀ)⁻¹ Y (target − S).
    pub(super) fn offset_from(
        &self,
        range: &Range,
        budget: &Budget,
    ) -> Result<Option<Scaled>, Halted> {
        let Some(normals) =
            Matrix::from_rows(range.normals.clone()).filter(|normals| normals.rows() > 0)
        else {
            return Ok(None);
        };
        let (normals, gap) = (Scaled::over(normals, Integer::ONE), self.gap(budget)?);
        let (count, size) = (normals.numerators.entries().len(), normals.bits());
        budget.spend_products(count, size, gap.bits())?;
        let components = &normals * &gap;
        if components.is_zero() {
            return Ok(None);
        }
        budget.spend_products(count * range.normals.len(), size, size)?;
        let transposed = normals.transposed();
        let weights =
            (&normals * &transposed).solve(&components, budget)?.ok_or(Halted::Undefined)?;
        Ok(Some(&transposed * &weights))
    }

    /// target − `offset`
    pub(super) fn short_of_target(
        &self,
        offset: &Scaled,
        budget: &Budget,
    ) -> Result<Vec<Rational>, Halted> {
        budget.spend(4.0 * offset.reduction_cost())?;
        Ok((&Scaled::from(self.target) - offset).to_exact().entries().to_vec())
    }

    /// The proof from `offset` = target − the nearest point, which is itself a separating direction.
    pub(super) fn missed_by(&self, offset: &Scaled, motion: Option<Motion>) -> Steering {
        const SHORT_BITS: usize = 20;
        let target = Scaled::from(self.target);
        let point = &target - offset;
        let whole = Some(offset.numerators.entries())
            .filter(|entries| longest_integer(entries) < Value::EXACT_BITS)
            .map(primitive);
        let direction = match whole.filter(|whole| longest_integer(whole) <= SHORT_BITS) {
            Some(whole) => {
                let first = offset.numerators.entries().iter().find(|entry| !entry.is_zero());
                Scaled::over(
                    Matrix::from_column(whole),
                    first.map_or(Integer::ONE, Integer::signum),
                )
            }
            None => offset.clone(),
        };
        let row = direction.transposed();
        let along = |vector: &Scaled| (&row * vector).to_values().entries()[0].clone();
        let nearest = motion.map(|motion| Nearest {
            point: point.to_values().entries().to_vec(),
            distance: length(offset),
            motion,
            has_least_energy: true,
        });
        let direction = direction.to_values().entries().to_vec();
        Steering::Missed(Box::new(Miss {
            direction,
            reachable: along(&point),
            target: along(&target),
            nearest,
        }))
    }
}

/// The Euclidean length: exact when it is a fraction.
fn length(vector: &Scaled) -> Value {
    const GUARD_BITS: usize = 64;
    let squares: UBig = vector.numerators.entries().iter().map(Integer::sqr).sum();
    let (root, remainder) = (squares << (2 * GUARD_BITS)).sqrt_rem();
    let (root, denominator) = (Integer::from(root), &vector.denominator << GUARD_BITS);
    if remainder.is_zero() {
        Value::of_fraction(&root, &denominator)
    } else {
        Value::rounded(&root, &denominator)
    }
}
