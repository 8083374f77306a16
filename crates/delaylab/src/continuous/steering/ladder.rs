//! Raises the precision until a computation is confirmed.

use super::task::Task;
use crate::Budget;
use crate::algebra::field::Real;
use crate::algebra::{Double, Wide};
use crate::continuous::rounding::Rounding;
use crate::continuous::signals::Stop;
use crate::settings::continuous_steering::PRECISIONS_BITS;
use crate::settings::precision::FLOAT_BITS;

/// A computation at one precision, and its check at a higher one.
pub(super) trait Attempt {
    type Found;

    /// Any stop but for the budget asks for more precision.
    fn attempt<T: Real, U: Real>(
        &mut self,
        solving: Rounding<T>,
        checking: Rounding<U>,
        budget: &Budget,
    ) -> Result<Self::Found, Stop>;
}

impl Task<'_> {
    pub(super) fn with_rising_precision<A: Attempt>(
        &self,
        attempt: &mut A,
        budget: &Budget,
    ) -> Option<A::Found> {
        let model = self.model().ok()?;
        for [bits, check] in PRECISIONS_BITS {
            if !model.is_precise_enough(bits, &self.horizon) {
                continue;
            }
            let found = match bits {
                FLOAT_BITS => at::<f64, Double, A>(attempt, bits, check, budget),
                Double::BITS => at::<Double, Wide, A>(attempt, bits, check, budget),
                _ => at::<Wide, Wide, A>(attempt, bits, check, budget),
            };
            if found.as_ref().err().is_none_or(|stop| *stop == Stop::OutOfBudget) {
                return found.ok();
            }
        }
        None
    }
}

fn at<T: Real, U: Real, A: Attempt>(
    attempt: &mut A,
    bits: usize,
    check: usize,
    budget: &Budget,
) -> Result<A::Found, Stop> {
    attempt.attempt::<T, U>(Rounding::new(bits, false), Rounding::new(check, true), budget)
}

/// Asks for more precision unless something holds.
pub(super) fn require(holds: bool) -> Result<(), Stop> {
    if holds { Ok(()) } else { Err(Stop::Unconfirmed) }
}
