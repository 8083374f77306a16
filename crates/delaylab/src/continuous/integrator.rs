//! What every method of integration provides.

use super::signals::Stop;
use crate::Budget;
use crate::algebra::Rational;

/// Is shown the states that are passed between two samples, each with the number of its excitation.
pub(super) type Observer<'a, T> = &'a mut dyn FnMut(usize, &[T]) -> Result<(), Stop>;

/// Integrates the responses to all excitations side by side, so that they are equally long when the budget ends.
pub(super) trait Integrator<T> {
    /// The state of each response at a time after 0, and after that of the last call.
    fn advance(
        &mut self,
        time: &Rational,
        observe: Observer<T>,
        budget: &Budget,
    ) -> Result<Vec<Vec<T>>, Stop>;
}
