//! The argument for positive systems: once yᵀΦ(k) has no positive entry for as long as the delays last, it has none
//! ever after. Earlier inputs and the history, being nonnegative, then only lead away from the target.

use crate::algebra::{Integer, Matrix, Rational, Scaled};
use crate::dynamics::{Adjoint, Exact, Lifted};
use crate::steering::task::Task;
use crate::{Budget, Halted};

impl Task<'_> {
    /// Whether A, B, the memory, the history and the allowed inputs are all nonnegative.
    pub(super) fn stays_nonnegative(&self) -> bool {
        let plant = self.plant;
        let entries = plant.a.iter().chain(&plant.b).flat_map(|matrix| &matrix.fixed);
        let history = self.history.states.iter().chain(&self.history.inputs).flatten();
        plant.later_b.is_none()
            && plant.order.as_ref().is_none_or(|order| *order < Rational::ONE)
            && self.bounds.min().is_some_and(|min| *min >= Rational::ZERO)
            && entries
                .map(|(_, _, entry)| entry)
                .chain(history)
                .all(|entry| *entry >= Rational::ZERO)
    }

    /// Whether s_i(k) ≤ 0 and yᵀS_k ≤ 0 for every k ≥ `horizon`, in a task that stays nonnegative.
    pub(super) fn ends_nonpositive(
        &self,
        direction: &[Integer],
        horizon: usize,
        budget: &Budget,
    ) -> Result<bool, Halted> {
        let (plant, lifted) = (self.plant, Lifted::new(self.plant, Exact, budget));
        let column = Matrix::from_column(direction.iter().cloned().map(Rational::from).collect());
        let mut adjoint = Adjoint::new(&lifted, self.end, horizon + 1, &column)?;
        for _ in 0..horizon {
            adjoint.next_input()?;
        }
        let is_nonpositive = |gradient: &Scaled| {
            gradient.numerators.entries().iter().all(|entry| *entry <= Integer::ZERO)
        };
        if !adjoint.gradients().take(plant.a.len().max(plant.b.len()) + 1).all(is_nonpositive) {
            return Ok(false);
        }
        // The memory's weights fall with age. By Abel's summation it adds nothing positive if no sum from the
        // newest remembered gradient back to an older one is positive.
        let mut negated_sum = Scaled::zeros(plant.states, 1);
        for gradient in adjoint.gradients().skip(1).filter(|_| plant.order.is_some()) {
            budget.spend(gradient.reduction_cost())?;
            negated_sum = &negated_sum - gradient;
            if negated_sum.numerators.entries().iter().any(|entry| *entry < Integer::ZERO) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
