//! Observability in continuous time. The state is the dual of reachability, by the transposed determining equation.
//!
//! A hidden motion obeys O(w) x = 0 after a while, where O(w) = [C; C A(w); … C A(w)^(n−1)] and w delays by τ. If O(w) has
//! full rank for some w, that motion ends as a sum of modes e^(st) v whose e^(−τs) is a root of a minor. Then e^(−τs) and
//! s are both algebraic, so s = 0 (Lindemann). That leaves constant motions, and those that vanish in a finite time.

use super::determining::{forcing_terms, rows};
use super::outcome::{Observation, Outcome, Proof};
use super::unknowns::{Unknowns, forcing};
use crate::algebra::linear::{
    convolution, normal_rows, product, row_span, side_by_side, used, value_at,
};
use crate::algebra::{Matrix, Rational};
use crate::reachability::{Fewest, Never};
use crate::system::{ContinuousSystem, StateSpace};
use crate::{Budget, OutOfBudget};

/// Whether y on [0, Nτ) determines x(0) for some N, when the older history is known.
pub fn continuous_state(system: &ContinuousSystem, budget: &Budget) -> Observation {
    let (matrices, sizes) = (system.matrices(), system.matrices().sizes());
    let a = matrices.a().iter().map(Matrix::transposed).collect();
    let (c, d) = (Matrix::zeros(1, sizes.states), Matrix::zeros(1, sizes.outputs));
    let dual = StateSpace::new(a, vec![matrices.c().transposed()], c, d)
        .and_then(|dual| ContinuousSystem::new(dual, system.delay().clone()));
    let [found, _] = dual.expect("transposed matrices fit together").ranks(budget);
    let unknowns = Unknowns::state(sizes.states, sizes.state_delays);
    let (outcome, listed) = match found.fewest() {
        Fewest::Steps(steps) => (Outcome::Steps(steps), steps),
        Fewest::AtMost(steps) => (Outcome::AtMost(steps), steps),
        Fewest::Never(Never::Settled { steps, direction }) => {
            (Outcome::Hidden(unknowns.history(&direction), Proof::Determining), steps)
        }
        Fewest::Undecided { searched } => (Outcome::Undecided { searched }, searched),
        Fewest::Never(_) => (Outcome::Undecided { searched: 0 }, 0),
    };
    let ranks = (1..=listed).map_while(|steps| found.rank(steps)).collect();
    Observation { outcome, unknowns, ranks }
}

/// For each j below `steps`, the coefficients of w^j in C A(w)^k for k < n, one below the other.
pub fn continuous_matrix(
    system: &ContinuousSystem,
    steps: usize,
    budget: &Budget,
) -> Result<Matrix, OutOfBudget> {
    let (a, c) = (system.matrices().a(), system.matrices().c());
    let mut levels = rows(a, c, &[Matrix::identity(c.columns())], budget)?;
    levels.truncate(steps);
    Ok(Matrix::stacked(levels))
}

/// Whether y on t ≥ 0 determines x there, when none of the history is known.
pub fn continuous_motion(
    system: &ContinuousSystem,
    of_state: &Observation,
    budget: &Budget,
) -> Result<Observation, OutOfBudget> {
    let (a, c) = (system.matrices().a(), system.matrices().c());
    let a = used(a);
    if a.len() == 1 || matches!(of_state.outcome, Outcome::Hidden(..)) {
        return Ok(of_state.clone());
    }
    let (all, states) = (system.matrices().a(), c.columns());
    let forcing = forcing(states, all.len() - 1, |_, delay| Some(all[delay].clone()));
    let unknowns = Unknowns::motion(states, forcing.unwrap_or_default(), budget)?;
    let outcome = if row_span(c, budget)?.is_full() {
        Outcome::InTheEnd
    } else if let Some(hidden) = piecewise_constant(all, c, &unknowns, budget)? {
        hidden
    } else if !has_full_generic_rank(a, c, budget)? {
        Outcome::HiddenMode
    } else if cannot_vanish_unseen(a, c, budget)? {
        Outcome::InTheEnd
    } else {
        Outcome::Undecided { searched: 0 }
    };
    Ok(Observation { outcome, unknowns, ranks: Vec::new() })
}

/// A hidden history that is constant between multiples of τ. Every hidden constant motion has one.
///
/// It gives s X(s) = x(0) + (sI − A(w))⁻¹ v(w), with v(w) = A(w) x(0) + (1 − w) F(w).
fn piecewise_constant(
    a: &[Matrix],
    c: &Matrix,
    unknowns: &Unknowns,
    budget: &Budget,
) -> Result<Option<Outcome>, OutOfBudget> {
    let history = unknowns.histories();
    let forcing = forcing_terms(a, &history, budget)?;
    let mut v = convolution(a, &history[..1], budget)?;
    for (j, v) in v.iter_mut().enumerate() {
        *v = &*v + &forcing[j];
        if j > 0 {
            *v = &*v - &forcing[j - 1];
        }
    }
    let conditions = [vec![product(c, &history[0], budget)?], rows(a, c, &v, budget)?].concat();
    let span = row_span(&Matrix::stacked(conditions), budget)?;
    let hidden = span.normals().next().map(|normal| unknowns.history(normal));
    Ok(hidden.map(|history| Outcome::Hidden(history, Proof::Determining)))
}

/// If O(w) has full rank, a minor of degree h n(n−1)/2 at most shows it, and that is not zero at one of so many points.
fn has_full_generic_rank(a: &[Matrix], c: &Matrix, budget: &Budget) -> Result<bool, OutOfBudget> {
    let n = c.columns();
    for w in 1..=(a.len() - 1) * n * (n - 1) / 2 + 1 {
        let at_w = [value_at(a, &Rational::from(w), budget)?];
        let kalman = Matrix::stacked(rows(&at_w, c, &[Matrix::identity(n)], budget)?);
        if row_span(&kalman, budget)?.is_full() {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Whether it is proved that no hidden motion vanishes in a finite time.
///
/// Its last piece z of length τ would end at 0, with C z = 0, A_h z = 0 and N (z′ − A_0 z) = 0, where N annihilates
/// A_1 … A_h. If [N (sI − A_0); C; A_h] has full rank for some s, only z = 0 does that.
fn cannot_vanish_unseen(a: &[Matrix], c: &Matrix, budget: &Budget) -> Result<bool, OutOfBudget> {
    let n = c.columns();
    let undelayed = normal_rows(&row_span(&side_by_side(&a[1..]).transposed(), budget)?, n);
    for s in 0..=undelayed.rows() {
        let pencil = &Matrix::identity(n).map(|entry| entry * Rational::from(s)) - &a[0];
        let blocks = [product(&undelayed, &pencil, budget)?, c.clone(), a[a.len() - 1].clone()];
        if row_span(&Matrix::stacked(blocks), budget)?.is_full() {
            return Ok(true);
        }
    }
    Ok(false)
}
