//! Positivity of discrete state models and of impulse matrices.
//!
//! For no order or 0 < α ≤ 1, a state model is positive from any starting instant ⇔ A_0 + αI, every other A_j, every
//! B_j, C and D have no negative entry, at each instant. For α > 1 that is necessary, and it is sufficient if A_0
//! itself has no negative entry.

mod entries;
mod high_order;
#[cfg(test)]
mod tests;
mod verdict;

pub use verdict::{NegativeEntry, NonnegativeFormula, Positivity};

use entries::{Span, signs};

use crate::Budget;
use crate::algebra::{Matrix, Rational};
use crate::dynamics::{Coefficients, Plant};
use crate::settings::positivity::{SHORTEST_SEARCH_STEPS, TRANSITION_SHARE};
use crate::system::{DiscreteSystem, ImpulseMatrix, Role};

impl Positivity {
    /// The positivity of a state model; of a time-varying one, within `horizon` steps if they are given.
    pub fn of_system(system: &DiscreteSystem, horizon: Option<usize>, budget: &Budget) -> Self {
        let plant = Plant::from_system(system);
        let roles = system.matrices().matrices().map(|(role, _)| role);
        let mut matrices: Vec<_> = roles.zip(plant.matrices()).collect();
        let steps = horizon.unwrap_or(SHORTEST_SEARCH_STEPS);
        let span = Span { start: system.start(), steps, is_endless: horizon.is_none() };
        let necessary = signs(&matrices, span, budget);
        let high_order = system.order().filter(|order| **order > Rational::ONE);
        let Some(order) = high_order.filter(|_| necessary.holds() != Some(false)) else {
            return necessary;
        };
        let without_order = Coefficients::from(&system.matrices().a()[0]);
        matrices[0].1 = &without_order;
        let sufficient = signs(&matrices, span, budget);
        if sufficient.holds() == Some(true) {
            return sufficient;
        }
        let constant: Option<Vec<Matrix>> =
            system.matrices().a().iter().map(|a| a.constant().cloned()).collect();
        if let (Some(a), Self::Always) = (&constant, necessary)
            && high_order::delays_compensate(a, order, budget) == Ok(true)
        {
            return Self::DelaysCompensate;
        }
        let found = budget.with_share(TRANSITION_SHARE, |share| {
            high_order::negative_transition(&plant, steps.max(SHORTEST_SEARCH_STEPS), share)
        });
        let by_slope = constant.filter(|_| found.holds().is_none());
        by_slope.and_then(|a| high_order::negative_slope(&a, budget).ok()?).unwrap_or(found)
    }

    /// The external positivity of an impulse matrix.
    pub fn of_impulse(impulse: &ImpulseMatrix, horizon: Option<usize>, budget: &Budget) -> Self {
        let listed = impulse.first().len();
        let first = impulse
            .first()
            .iter()
            .enumerate()
            .map(|(k, term)| (Role::First(k), Coefficients::from(term)));
        let terms: Vec<_> =
            first.chain([(Role::Then, Coefficients::from(impulse.then()))]).collect();
        let matrices: Vec<_> = terms.iter().map(|(role, term)| (*role, term)).collect();
        let steps = horizon.unwrap_or(0).max(SHORTEST_SEARCH_STEPS);
        let mut found =
            signs(&matrices, Span { start: listed as i64, steps, is_endless: true }, budget);
        if let Self::Undecided { searched } = &mut found {
            *searched += listed;
        }
        found
    }
}
