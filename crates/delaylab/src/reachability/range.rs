//! The range of R_N for one N.

use std::cell::OnceCell;

use super::Column;
use super::invariant::enclosing_subspace;
use crate::algebra::modular::Prime;
use crate::algebra::{Integer, ModularSpan, Span, primitive};
use crate::dynamics::{Blocks, Exact, Lifted, Plant};
use crate::settings::reachability::ENCLOSURE_SHARE;
use crate::system::End;
use crate::{Budget, Halted};

/// The rank of R_N, with the evidence for it.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Range {
    /// Independent columns, as many as the rank, from the latest inputs that give them.
    pub pivots: Vec<Column>,
    /// A basis of the directions y with yᵀR_N = 0; empty when the rank is full.
    pub normals: Vec<Vec<Integer>>,
    /// Independent rows, as many as the rank.
    pub(crate) rows: Vec<usize>,
}

impl Range {
    pub fn rank(&self) -> usize {
        self.pivots.len()
    }
}

/// The range of R_N for N = `steps` ≥ 1.
pub fn range(plant: &Plant, end: End, steps: usize, budget: &Budget) -> Result<Range, Halted> {
    Ranges::new(plant, end, budget).at(steps.max(1))
}

/// What is shared by the computations of rank for different N.
pub(super) struct Ranges<'a> {
    pub end: End,
    pub modular: Lifted<'a, Prime>,
    pub exact: Lifted<'a, Exact>,
    enclosure: OnceCell<Option<Span>>,
}

impl<'a> Ranges<'a> {
    pub(super) fn new(plant: &'a Plant, end: End, budget: &'a Budget) -> Self {
        let (modular, exact) =
            (Lifted::new(plant, Prime::ARBITRARY, budget), Lifted::new(plant, Exact, budget));
        Self { end, modular, exact, enclosure: OnceCell::new() }
    }

    /// A subspace that holds the range of every R_N. It is not sought for a transfer matrix, whose degree already
    /// bounds the number of steps.
    pub(super) fn enclosure(&self) -> Option<&Span> {
        let Lifted { plant, budget, .. } = self.exact;
        let is_useful = plant.has_state || plant.a.is_empty();
        let compute = || {
            budget.with_share(ENCLOSURE_SHARE, |share| {
                enclosing_subspace(plant, self.end, share).ok()
            })
        };
        self.enclosure.get_or_init(|| is_useful.then(compute).flatten()).as_ref()
    }

    /// A rank that no R_N exceeds.
    pub(super) fn ceiling(&self) -> usize {
        self.enclosure().map_or(self.exact.plant.dimension(self.end), Span::rank)
    }

    pub(super) fn at(&self, steps: usize) -> Result<Range, Halted> {
        let dimension = self.exact.plant.dimension(self.end);
        // Independence modulo a prime is a proof. Dependence is not, so it is settled exactly.
        let guess = self.modular_pivots(steps).unwrap_or_default();
        if guess.len() == dimension {
            return Ok(Range {
                pivots: guess,
                normals: Vec::new(),
                rows: (0..dimension).collect(),
            });
        }
        let proved = |span: &Span, pivots| Range {
            pivots,
            normals: span.normals().map(primitive).collect(),
            rows: span.coordinates().to_vec(),
        };
        if let Some(enclosure) =
            self.enclosure().filter(|enclosure| enclosure.rank() == guess.len())
        {
            return Ok(proved(enclosure, guess));
        }
        let (mut span, mut pivots) = (Span::new(dimension), Vec::new());
        let mut blocks = Blocks::new(&self.exact, self.end, steps)?;
        for step in self.steps_that_matter(steps) {
            let block = blocks.next_block()?.numerators;
            for input in 0..block.rows() {
                if span.add(block.row(input), self.exact.budget)? {
                    pivots.push(Column { step, input });
                }
            }
            if span.rank() == self.ceiling() {
                break;
            }
        }
        Ok(proved(&span, pivots))
    }

    fn modular_pivots(&self, steps: usize) -> Result<Vec<Column>, Halted> {
        let Lifted { plant, budget, arithmetic: prime, .. } = self.modular;
        let (mut span, mut pivots) = (ModularSpan::new(prime), Vec::new());
        let mut blocks = Blocks::new(&self.modular, self.end, steps)?;
        for step in self.steps_that_matter(steps) {
            let block = blocks.next_block()?;
            let known = pivots.len();
            for input in 0..block.rows() {
                if span.add(block.row(input), budget)? {
                    pivots.push(Column { step, input });
                }
            }
            let is_stalled = pivots.len() == known && steps - step > 2;
            if span.rank() == plant.dimension(self.end)
                || (is_stalled && span.rank() == self.ceiling())
            {
                break;
            }
        }
        Ok(pivots)
    }

    /// From N − 1 backwards, as far as a block can add to the rank.
    fn steps_that_matter(&self, steps: usize) -> impl Iterator<Item = usize> {
        (0..steps).rev().take(self.exact.plant.settles_after(self.end).unwrap_or(steps))
    }
}
