//! O_N row by row, from a simulation of each unknown. That needs no duality, so the matrices may vary in time.

use super::unknowns::Unknowns;
use crate::algebra::modular::Prime;
use crate::algebra::{Integer, Matrix, ModularSpan, Span, Value};
use crate::dynamics::{Exact, Lifted, Simulation, Trajectory};
use crate::system::History;
use crate::{Budget, Halted, Plant};

/// When a sweep ends, short of the full rank.
#[derive(Clone, Copy)]
pub(super) struct Limit {
    pub steps: usize,
    /// Whether it also ends at the first step that adds nothing.
    pub at_stall: bool,
}

impl Limit {
    pub(super) fn has_stalled(self, ranks: &[usize]) -> bool {
        let before = ranks.len().checked_sub(2).map_or(0, |at| ranks[at]);
        self.at_stall && ranks.last() == Some(&before)
    }

    fn is_reached(self, ranks: &[usize], full: usize) -> bool {
        ranks.len() >= self.steps || ranks.last() == Some(&full) || self.has_stalled(ranks)
    }
}

/// The ranks modulo a prime, which the true ones are at least, as far as the budget goes.
pub(super) fn modular_ranks(
    plant: &Plant,
    unknowns: &Unknowns,
    limit: Limit,
    budget: &Budget,
) -> Vec<usize> {
    let lifted = Lifted::new(plant, Prime::ARBITRARY, budget);
    let (mut span, mut ranks) = (ModularSpan::new(Prime::ARBITRARY), Vec::new());
    let mut sweep = || -> Result<(), Halted> {
        let mut simulation = Simulation::from_states(&lifted, &unknowns.histories())?;
        while !limit.is_reached(&ranks, unknowns.count()) {
            if !ranks.is_empty() {
                simulation.advance(None)?;
            }
            let block = simulation.output(None)?;
            for output in 0..block.rows() {
                span.add(block.row(output), budget)?;
            }
            ranks.push(span.rank());
        }
        Ok(())
    };
    // These ranks only save work.
    let _ = sweep();
    ranks
}

/// The exact rows of O_N so far.
pub(super) struct Sweep {
    pub span: Span,
    pub ranks: Vec<usize>,
    /// x(N−1) … x(N−1−h), each up to a factor, once the sweep has come to its limit.
    pub window: Vec<Matrix<Integer>>,
    /// For each unknown, the step and the output of the first row that has no other entry and is positive there.
    pub monomials: Vec<Option<(usize, usize)>>,
}

impl Sweep {
    /// Goes on until the limit or the end of the budget, or until the sweep `is_done`.
    pub(super) fn run(
        plant: &Plant,
        unknowns: &Unknowns,
        limit: Limit,
        is_done: fn(&Self) -> bool,
        budget: &Budget,
    ) -> Self {
        let (span, monomials) = (Span::new(unknowns.count()), vec![None; unknowns.count()]);
        let mut sweep = Self { span, ranks: Vec::new(), window: Vec::new(), monomials };
        let lifted = Lifted::new(plant, Exact, budget);
        let mut steps = || -> Result<(), Halted> {
            let mut simulation = Simulation::from_states(&lifted, &unknowns.histories())?;
            while !is_done(&sweep) && !limit.is_reached(&sweep.ranks, usize::MAX) {
                if !sweep.ranks.is_empty() {
                    simulation.advance(None)?;
                }
                sweep.add(&simulation.output(None)?.numerators, budget)?;
            }
            let recent = simulation.recent_states().take(plant.a.len());
            sweep.window = recent.map(|state| state.numerators.clone()).collect();
            Ok(())
        };
        // What was found before the budget ended still holds.
        let _ = steps();
        sweep
    }

    fn add(&mut self, block: &Matrix<Integer>, budget: &Budget) -> Result<(), Halted> {
        for output in 0..block.rows() {
            let row = block.row(output);
            self.span.add(row, budget)?;
            let mut nonzero = (0..row.len()).filter(|&j| !row[j].is_zero());
            if let (Some(only), None) = (nonzero.next(), nonzero.next())
                && row[only] > Integer::ZERO
            {
                self.monomials[only].get_or_insert((self.ranks.len(), output));
            }
        }
        self.ranks.push(self.span.rank());
        Ok(())
    }
}

/// O_N: a row for each output at each step, and a column for each unknown.
pub fn matrix(
    plant: &Plant,
    unknowns: &Unknowns,
    steps: usize,
    budget: &Budget,
) -> Result<Matrix, Halted> {
    let lifted = Lifted::new(plant, Exact, budget);
    let mut simulation = Simulation::from_states(&lifted, &unknowns.histories())?;
    let mut blocks = Vec::new();
    for step in 0..steps {
        if step > 0 {
            simulation.advance(None)?;
        }
        let block = simulation.output(None)?;
        budget.spend(block.reduction_cost())?;
        blocks.push(block.to_exact());
    }
    Ok(Matrix::stacked(blocks))
}

/// x(0) … x(N) and y(0) … y(N−1) without input, exactly, with a row for each step.
pub fn free_motion(
    plant: &Plant,
    history: &History,
    steps: usize,
    budget: &Budget,
) -> Result<[Matrix<Value>; 2], Halted> {
    let run = Lifted::new(plant, Exact, budget).run(history, Vec::new(), steps)?;
    budget.spend(run.states.iter().chain(&run.outputs).map(|it| it.reduction_cost()).sum())?;
    let Trajectory { states, outputs } = Trajectory::new(plant, &run, &|block| block.to_values());
    Ok([states, outputs])
}
