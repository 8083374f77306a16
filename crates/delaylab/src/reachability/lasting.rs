//! Quick proofs that a history's effect lasts, and the N after which nothing new can happen to it.

use crate::algebra::modular::Prime;
use crate::algebra::{Matrix, ModularSpan, Rational};
use crate::dynamics::{Blocks, Lifted, Plant, Simulation};
use crate::formula::common_period;
use crate::settings::formula::EVALUATION_WORK;
use crate::settings::reachability::{LOOKAHEAD_STEPS, PATTERN_SHARE};
use crate::system::{End, History};
use crate::{Budget, Halted, LONGEST_SEARCH};

/// An N from which the range of R_N and the history's effects only repeat, and their period.
///
/// Seen once in each period, a periodic system is a constant one of the stacked size, to which Cayley–Hamilton applies.
pub(super) fn settling(plant: &Plant, budget: &Budget) -> Option<(usize, usize)> {
    if plant.order.is_some() {
        return None;
    }
    let entries = plant.matrices().flat_map(|matrix| &matrix.varying);
    let forms: Vec<_> = budget.with_share(PATTERN_SHARE, |share| {
        entries.map(|(_, _, entry)| entry.closed_form(plant.start, share)).collect::<Option<_>>()
    })?;
    let mut from = plant.start;
    for form in &forms {
        from = from.max(form.period()?.1);
    }
    let period = common_period(&forms).ok()?;
    let stacked = plant.states * plant.a.len() + plant.inputs * (plant.b.len() - 1);
    // What the steps before `from` leave need not shrink to a fixed subspace, so only periods from the start count.
    Some((period * stacked + 1, period)).filter(|it| from == plant.start && it.0 <= LONGEST_SEARCH)
}

/// The longest horizon over which the system is positive, as far as a search can get. `is_positive` is for `horizon`.
pub(super) fn positive_steps(
    plant: &Plant,
    horizon: usize,
    is_positive: bool,
    budget: &Budget,
) -> usize {
    if !plant.is_time_varying() {
        return if is_positive { usize::MAX } else { 0 };
    }
    let known = if is_positive { horizon } else { 0 };
    if plant.order.as_ref().is_some_and(|order| *order > Rational::ONE) {
        return known;
    }
    let is_nonnegative = |value: &Rational| *value >= Rational::ZERO;
    if !plant.matrices().flat_map(|it| &it.fixed).all(|entry| is_nonnegative(&entry.2)) {
        return 0;
    }
    let formulas = plant.matrices().flat_map(|it| &it.varying).map(|entry| &entry.2);
    let doubtful: Vec<_> = formulas.filter(|it| !it.is_nonnegative_from(plant.start)).collect();
    // Once the budget has run out, no search gets any further.
    let is_negative_at = |step: &usize| {
        budget.spend(EVALUATION_WORK * doubtful.len() as f64).is_ok()
            && doubtful
                .iter()
                .any(|it| it.at(plant.start + *step as i64).is_some_and(|it| !is_nonnegative(&it)))
    };
    let last = settling(plant, budget)
        .map_or(0, |(_, period)| period)
        .max(plant.search_limit(horizon) + LOOKAHEAD_STEPS);
    (known..last).find(is_negative_at).unwrap_or(usize::MAX)
}

/// For a positive system with constant matrices: whether a loop of states leads to the end. With a memory below order 1,
/// every state is on a loop.
pub(super) fn is_on_a_cycle(plant: &Plant, end: End) -> bool {
    let has_negative_memory = plant.order.as_ref().is_some_and(|order| *order > Rational::ONE);
    if has_negative_memory || plant.is_time_varying() {
        return false;
    }
    let mut arcs =
        Matrix::from_fn(plant.states, plant.states, |i, j| i == j && plant.order.is_some());
    plant.a.iter().flat_map(|a| &a.fixed).for_each(|&(to, from, _)| arcs[(to, from)] = true);
    let leads = arcs.closure();
    let mut looped = (0..plant.states).filter(|&state| leads[(state, state)]);
    looped.any(|state| end == End::State || plant.c.fixed.iter().any(|it| leads[(it.1, state)]))
}

/// One arbitrary history and the columns of R_N, followed modulo a prime for N = 1, 2, …, with constant matrices.
pub(super) struct Probe<'a> {
    lifted: &'a Lifted<'a, Prime>,
    end: End,
    motion: Simulation<'a, Prime>,
    blocks: Blocks<'a, Prime>,
    span: ModularSpan,
    is_spoilt: bool,
}

impl<'a> Probe<'a> {
    pub(super) fn new(lifted: &'a Lifted<'a, Prime>, end: End) -> Option<Self> {
        let (plant, prime) = (lifted.plant, lifted.arithmetic);
        if plant.is_time_varying() {
            return None;
        }
        let mut value = 1;
        let mut vectors = |count: usize, size: usize| -> Vec<Vec<Rational>> {
            let mut next = |_| {
                value = prime.add(prime.mul(value, value), 12_345);
                Rational::from(value)
            };
            (0..count).map(|_| (0..size).map(&mut next).collect()).collect()
        };
        let states = vectors(plant.a.len(), plant.states);
        let history = History::new(states, vectors(plant.b.len() - 1, plant.inputs));
        let motion = Simulation::from_history(lifted, &history).ok()?;
        let (blocks, span) = (Blocks::new(lifted, end, 1).ok()?, ModularSpan::new(prime));
        Some(Self { lifted, end, motion, blocks, span, is_spoilt: false })
    }

    /// Goes on to the next N, and tells whether the history provably has an effect there. With `rank`, which that of R_N
    /// must not exceed, the effect must also lie outside the range of R_N.
    pub(super) fn history_remains(&mut self, rank: Option<usize>) -> bool {
        let found = if self.is_spoilt { Err(Halted::Undefined) } else { self.step(rank) };
        self.is_spoilt = found.is_err();
        found.unwrap_or(false)
    }

    fn step(&mut self, rank: Option<usize>) -> Result<bool, Halted> {
        let output = (self.end == End::Output).then(|| self.motion.output(None)).transpose()?;
        self.motion.advance(None)?;
        let effect = output.as_ref().unwrap_or(self.motion.state()).entries();
        let Some(rank) = rank else { return Ok(effect.iter().any(|&residue| residue != 0)) };
        let (block, budget) = (self.blocks.next_block()?, self.lifted.budget);
        for input in 0..block.rows() {
            self.span.add(block.row(input), budget)?;
        }
        Ok(self.span.rank() >= rank && self.span.clone().add(effect, budget)?)
    }
}
