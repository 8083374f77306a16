//! Observability in discrete time.
//!
//! With constant matrices O_Nᵀ for the state is R_N of the dual system, with the A_jᵀ and Cᵀ. Transposing reverses
//! products, so that fails for matrices that vary, which are swept forwards like the motion.

use dashu_base::Gcd;

use super::determining::{forcing_terms, rows};
use super::outcome::{Observation, Outcome, Proof};
use super::sweep::{Limit, Sweep, modular_ranks};
use super::unknowns::{Unknowns, forcing};
use crate::algebra::linear::{normal_rows, product, row_span};
use crate::algebra::{Matrix, Rational};
use crate::reachability::{
    Fewest, Never, enclosing_subspace, monomial_columns, search_free, search_nonnegative,
};
use crate::settings::observability::{PROOF_SHARE, SEARCH_SHARE};
use crate::system::{DiscreteSystem, End, VaryingMatrix};
use crate::{Budget, Halted, LONGEST_SEARCH, OutOfBudget, Plant};

fn dual(system: &DiscreteSystem) -> Plant {
    let transposed = |matrix: &VaryingMatrix| VaryingMatrix {
        fixed: matrix.fixed.transposed(),
        varying: matrix.varying.iter().map(|(i, j, entry)| (*j, *i, entry.clone())).collect(),
    };
    let (matrices, sizes) = (system.matrices(), system.sizes());
    let unseen = |columns| VaryingMatrix::from(Matrix::zeros(1, columns));
    let (a, b) = (matrices.a().iter().map(transposed).collect(), vec![transposed(matrices.c())]);
    let dual = DiscreteSystem::new(a, b, unseen(sizes.states), unseen(sizes.outputs));
    let dual = dual.and_then(|dual| {
        system.order().cloned().into_iter().try_fold(dual, DiscreteSystem::with_order)
    });
    Plant::from_system(&dual.expect("transposed matrices fit together"))
}

/// The A_j and C, which are all that matters here.
fn used(system: &DiscreteSystem) -> impl Iterator<Item = &VaryingMatrix> {
    system.matrices().a().iter().chain([system.matrices().c()])
}

fn is_constant(system: &DiscreteSystem) -> bool {
    used(system).all(|matrix| matrix.constant().is_some())
}

/// Whether y(0) … y(N−1) determine x(0) for some N, when the older history is known.
pub fn state(system: &DiscreteSystem, budget: &Budget) -> Observation {
    let unknowns = Unknowns::state(system.sizes().states, system.sizes().state_delays);
    if !is_constant(system) {
        return swept(system, unknowns, budget);
    }
    let search =
        budget.with_share(SEARCH_SHARE, |share| search_free(&dual(system), End::State, 0, share));
    let outcome = match search.fewest {
        Fewest::Steps(steps) => Outcome::Steps(steps),
        Fewest::AtMost(steps) => Outcome::AtMost(steps),
        Fewest::Never(Never::Settled { steps, direction }) => {
            Outcome::Hidden(unknowns.history(&direction), Proof::Settled(steps))
        }
        Fewest::Never(Never::Confined { direction }) => {
            Outcome::Hidden(unknowns.history(&direction), Proof::Confined)
        }
        Fewest::Never(Never::Repeats { .. } | Never::Separated { .. })
        | Fewest::Undecided { .. } => annihilated(system, &unknowns, budget)
            .unwrap_or(Outcome::Undecided { searched: search.counts.len() }),
    };
    Observation { outcome, unknowns, ranks: search.counts }
}

/// Whether y(0) … y(N−1) determine x(0), x(1), … for some N, when none of the history is known.
pub fn motion(
    system: &DiscreteSystem,
    of_state: &Observation,
    budget: &Budget,
) -> Result<Observation, Halted> {
    let sizes = system.sizes();
    if sizes.state_delays == 0 || matches!(of_state.outcome, Outcome::Hidden(..)) {
        return Ok(of_state.clone());
    }
    let at = |step: usize, delay: usize| {
        Some(system.matrices().a()[delay].at(system.start() + step as i64)?.into_owned())
    };
    let forcing = forcing(sizes.states, sizes.state_delays, at).ok_or(Halted::Undefined)?;
    let unknowns = Unknowns::motion(sizes.states, forcing, budget)?;
    Ok(if unknowns.count() == sizes.states {
        of_state.clone()
    } else {
        swept(system, unknowns, budget)
    })
}

fn swept(system: &DiscreteSystem, unknowns: Unknowns, budget: &Budget) -> Observation {
    let (plant, full) = (Plant::from_system(system), unknowns.count());
    let settles_after =
        budget.with_share(PROOF_SHARE, |share| settles_after(system, &plant, share));
    // With a constant stack, O_N has the rank of Kalman's matrix, which never rises after a pause.
    let at_stall = is_constant(system) && plant.order.is_none();
    let limit = Limit { steps: settles_after.unwrap_or(plant.search_limit(0)), at_stall };
    let at_least =
        budget.with_share(PROOF_SHARE, |share| modular_ranks(&plant, &unknowns, limit, share));
    let enough = (at_least.last() == Some(&full)).then_some(at_least.len());
    let is_greatest = |(&rank, steps): (&usize, usize)| rank == full.min(steps * plant.outputs);
    if let Some(steps) = enough.filter(|_| at_least.iter().zip(1..).all(is_greatest)) {
        return Observation { outcome: Outcome::Steps(steps), unknowns, ranks: at_least };
    }
    let early = |share: &Budget| {
        annihilated(system, &unknowns, share).or_else(|| confined(system, &unknowns, None, share))
    };
    if enough.is_none()
        && !at_stall
        && let Some(outcome) = budget.with_share(PROOF_SHARE, early)
    {
        return Observation { outcome, unknowns, ranks: Vec::new() };
    }
    let sweep = budget.with_share(SEARCH_SHARE, |share| {
        Sweep::run(&plant, &unknowns, limit, |sweep| sweep.span.is_full(), share)
    });
    let searched = sweep.ranks.len();
    let is_settled = limit.has_stalled(&sweep.ranks) || Some(searched) == settles_after;
    let outcome = match (sweep.span.normals().next(), enough) {
        (None, _) => Outcome::Steps(searched),
        (Some(_), Some(steps)) => Outcome::AtMost(steps),
        (Some(normal), None) if is_settled => {
            Outcome::Hidden(unknowns.history(normal), Proof::Settled(searched))
        }
        (Some(_), None) => Some(&sweep)
            .filter(|sweep| plant.order.is_none() && !sweep.window.is_empty())
            .and_then(|sweep| confined(system, &unknowns, Some(sweep), budget))
            .unwrap_or(Outcome::Undecided { searched }),
    };
    Observation { outcome, unknowns, ranks: sweep.ranks }
}

/// The steps after which the rank cannot grow, if the matrices repeat: Cayley–Hamilton for the product over a period.
fn settles_after(system: &DiscreteSystem, plant: &Plant, budget: &Budget) -> Option<usize> {
    if plant.order.is_some() {
        return None;
    }
    let (mut period, mut early) = (1, 0);
    for (_, _, entry) in used(system).flat_map(|matrix| &matrix.varying) {
        let (length, from) = entry.closed_form(system.start(), budget)?.period()?;
        period = (period / period.gcd(length)) * length;
        early = early.max(usize::try_from(from.saturating_sub(system.start()).max(0)).ok()?);
        if period.max(early) > LONGEST_SEARCH {
            return None;
        }
    }
    Some(early + period * plant.states * plant.a.len()).filter(|&steps| steps <= LONGEST_SEARCH)
}

/// For constant matrices with an order: a history for which v(w) = x(0) + w F(w) is annihilated.
fn annihilated(system: &DiscreteSystem, unknowns: &Unknowns, budget: &Budget) -> Option<Outcome> {
    let mut a: Vec<Matrix> =
        used(system).map(|it| it.constant().cloned()).collect::<Option<_>>()?;
    let (c, history) = (a.pop()?, unknowns.histories());
    let v = [&history[..1], &forcing_terms(&a, &history, budget).ok()?].concat();
    let span = row_span(&Matrix::stacked(rows(&a, &c, &v, budget).ok()?), budget).ok()?;
    Some(Outcome::Hidden(unknowns.history(span.normals().next()?), Proof::Determining))
}

/// A history that lies in the largest subspace that every A_j(k) preserves and that no C(k) sees; or one that is
/// hidden during the `sweep`, and lies there at its end.
fn confined(
    system: &DiscreteSystem,
    unknowns: &Unknowns,
    sweep: Option<&Sweep>,
    budget: &Budget,
) -> Option<Outcome> {
    let values = || -> Result<_, OutOfBudget> {
        let states = system.sizes().states;
        let unseen = normal_rows(&enclosing_subspace(&dual(system), End::State, budget)?, states);
        let seen = normal_rows(&row_span(&unseen, budget)?, states);
        let (candidates, window) = match sweep {
            None => (Matrix::identity(unknowns.count()), unknowns.histories()),
            Some(sweep) => (
                normal_rows(&sweep.span, unknowns.count()).transposed(),
                sweep.window.iter().map(|it| it.map(|x| Rational::from(x.clone()))).collect(),
            ),
        };
        let mut conditions = Vec::new();
        for state in &window {
            conditions.push(product(&seen, &product(state, &candidates, budget)?, budget)?);
        }
        let kernel = row_span(&Matrix::stacked(conditions), budget)?;
        let solutions = normal_rows(&kernel, candidates.columns());
        product(&solutions, &candidates.transposed(), budget)
    };
    let values = values().ok().filter(|values| values.rows() > 0)?;
    let whole: Vec<_> = values.row(0).iter().map(|value| value.numerator().clone()).collect();
    Some(Outcome::Hidden(unknowns.history(&whole), Proof::Confined))
}

/// The output that is a positive multiple of one state of x(0), and its step. Both count from 0.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Reading {
    pub step: usize,
    pub output: usize,
}

/// For a positive system: the fewest steps in which O_N has a monomial row for each state, and those found.
pub fn monomial_rows(system: &DiscreteSystem, budget: &Budget) -> (Fewest, Vec<Option<Reading>>) {
    if is_constant(system) {
        let dual = dual(system);
        let search = budget
            .with_share(SEARCH_SHARE, |share| search_nonnegative(&dual, End::State, 0, share));
        let steps = match search.fewest {
            Fewest::Steps(steps) | Fewest::Never(Never::Repeats { steps, .. }) => steps,
            Fewest::AtMost(_) | Fewest::Never(_) | Fewest::Undecided { .. } => search.counts.len(),
        };
        let steps = steps.max(1);
        let columns = monomial_columns(&dual, End::State, steps, budget).unwrap_or_default();
        let reading = |it: crate::reachability::Column| Reading {
            step: steps - 1 - it.step,
            output: it.input,
        };
        return (search.fewest, columns.into_iter().map(|it| it.map(reading)).collect());
    }
    let (plant, sizes) = (Plant::from_system(system), system.sizes());
    let limit = Limit { steps: plant.search_limit(0), at_stall: false };
    let is_covered = |sweep: &Sweep| sweep.monomials.iter().all(Option::is_some);
    let unknowns = Unknowns::state(sizes.states, sizes.state_delays);
    let sweep = Sweep::run(&plant, &unknowns, limit, is_covered, budget);
    let searched = sweep.ranks.len();
    let last = sweep.monomials.iter().flatten().map(|(step, _)| step + 1).max().unwrap_or(0);
    let fewest =
        if is_covered(&sweep) { Fewest::Steps(last) } else { Fewest::Undecided { searched } };
    let reading = |(step, output)| Reading { step, output };
    (fewest, sweep.monomials.into_iter().map(|found| found.map(reading)).collect())
}
