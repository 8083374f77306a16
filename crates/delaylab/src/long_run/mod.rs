//! Where a system ends up: its steady state, and for a positive one the shares that its free motion keeps.

mod graph;
mod perron;

pub use graph::{classes, period};
pub use perron::{DominantMode, Growth, dominant_mode};

use crate::algebra::{Matrix, Rational, longest, spend_on_fractions};
use crate::stability::delayed::origin;
use crate::stability::total;
use crate::system::{DelayedFunction, RationalFunction, StateSpace};
use crate::{Budget, OutOfBudget};

/// The equilibrium under constant unit inputs, with a column for each input.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct SteadyState {
    pub states: Matrix,
    pub outputs: Matrix,
}

/// The solution of (level·I − Σ A_j) x = Σ B_j, for a system that is stable, so that there is one.
///
/// `level` is 1 for a discrete system without an order, and 0 for a fractional or a continuous one.
pub fn steady_state(
    system: &StateSpace,
    level: u8,
    budget: &Budget,
) -> Result<Option<SteadyState>, OutOfBudget> {
    let (a, b) = (total(system.a(), budget)?, total(system.b(), budget)?);
    let diagonal = |i, j| Rational::from(level * u8::from(i == j));
    let gap = Matrix::from_fn(a.rows(), a.rows(), |i, j| diagonal(i, j) - &a[(i, j)]);
    let Some(states) = gap.solve(&b, budget)? else { return Ok(None) };
    let terms = system.c().entries().iter().filter(|entry| !entry.is_zero()).count();
    let bits = longest(system.c().entries()) + longest(states.entries());
    spend_on_fractions(budget, 2 * terms * states.columns(), bits)?;
    Ok(Some(SteadyState { outputs: &(system.c() * &states) + system.d(), states }))
}

/// T(1), where a stable T(z) settles under a unit input.
pub fn steady_gain(t: &RationalFunction) -> Option<Rational> {
    let [top, bottom] = [t.numerator(), t.denominator()].map(|part| part.at(&Rational::ONE));
    (!bottom.is_zero()).then(|| top / bottom)
}

/// The limit of T(s, e^(−τs)) at s = 0, where a stable T settles. Both parts may vanish there, as in (1 − w)/s.
pub fn steady_gain_in_s(
    t: &DelayedFunction,
    delay: &Rational,
    budget: &Budget,
) -> Result<Rational, OutOfBudget> {
    let order = origin::orders(t.denominator(), delay, budget)?.now;
    let leading = |part| Ok(origin::coefficient(part, order, budget)?.at(delay));
    Ok(leading(t.numerator())? / leading(t.denominator())?)
}
