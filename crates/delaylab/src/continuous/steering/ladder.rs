//! Raises the precision until a computation is confirmed.

use super::task::Task;
use crate::Budget;
use crate::algebra::field::Real;
use crate::algebra::{Double, Wide, to_f64};
use crate::continuous::model::Model;
use crate::continuous::rounding::Rounding;
use crate::continuous::signals::Stop;
use crate::settings::continuous::SMALLEST_FLOAT_ENTRY;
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
        let could_underflow = self.could_underflow(model);
        for [bits, check] in PRECISIONS_BITS {
            if !model.is_precise_enough(bits, &self.horizon)
                || (could_underflow && bits <= Double::BITS)
            {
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

    /// Whether products of the data could vanish in floats, which a computation and its check would do alike.
    fn could_underflow(&self, model: &Model) -> bool {
        let history = self.history.states.iter().chain(&self.history.inputs).flatten();
        let bounds =
            self.bounds.pairs().iter().flat_map(|pair| pair.min().into_iter().chain(pair.max()));
        let goal =
            self.target.iter().chain(self.weight.entries()).chain(bounds).chain([&self.horizon]);
        let mut data = model.entries().chain(history).chain(goal);
        data.any(|value| !value.is_zero() && to_f64(value).abs() < SMALLEST_FLOAT_ENTRY)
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
