//! What a search over the number of steps finds.

use crate::algebra::Integer;

/// The column of R_N that multiplies entry `input` of u(`step`), both counted from 0.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Column {
    pub step: usize,
    pub input: usize,
}

/// The outcome of a search over the number of steps.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Fewest {
    /// Possible in so many steps, and in no fewer.
    Steps(usize),
    /// Possible in so many steps; fewer could not be ruled out.
    AtMost(usize),
    /// Possible in no number of steps.
    Never(Never),
    /// Impossible in up to so many steps, and unknown beyond.
    Undecided { searched: usize },
}

/// Why no number of steps is enough.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Never {
    /// The rank is still short after these steps, beyond which it cannot grow; yᵀR_N = 0 for y = `direction`.
    Settled { steps: usize, direction: Vec<Integer> },
    /// The inputs act within a subspace that every A_j preserves; yᵀR_N = 0 for y = `direction`.
    Confined { direction: Vec<Integer> },
    /// The pattern of zeros repeats after these steps, and `row` (from 0) has had no monomial column.
    Repeats { steps: usize, row: usize },
    /// For one target: yᵀ·end < yᵀ·target for y = `direction`, every allowed input and every N ≥ `from`. That was
    /// computed through N = `checked`, and `later` covers the rest. Each N below `from` was ruled out by itself.
    Separated { from: usize, checked: usize, direction: Vec<Integer>, later: LateSteps },
}

/// Why a direction y goes on separating the target after the horizons that were computed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum LateSteps {
    /// The system is positive and yᵀΦ(k) has no positive entry left, so nothing that lies further back adds to yᵀ·end.
    Positivity,
    /// Along y the responses obey the characteristic recurrence, whose roots fix their signs or bound their sums.
    Poles,
}

/// A search over the number of steps, with what it counted on the way.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Search {
    pub fewest: Fewest,
    /// For N = 1, 2, …: the rank of R_N, or the number of its rows that have a monomial column.
    pub counts: Vec<usize>,
}

impl Search {
    /// The search whose counts are these, for an R_N with `dimension` rows.
    pub(super) fn from_counts(counts: Vec<usize>, dimension: usize) -> Self {
        let full = counts.iter().position(|&count| count == dimension);
        Self {
            fewest: full
                .map_or(Fewest::Undecided { searched: counts.len() }, |at| Fewest::Steps(at + 1)),
            counts,
        }
    }

    /// Counts afresh for each N, as a time-varying system needs: through the horizon, on until the count is
    /// full, and a little further to see whether it stays so.
    pub(super) fn for_each_horizon(
        horizon: usize,
        limit: usize,
        dimension: usize,
        mut count: impl FnMut(usize) -> Result<usize, crate::Halted>,
    ) -> Self {
        const LOOKAHEAD: usize = 6;
        let (mut counts, mut first_full) = (Vec::new(), None);
        while counts.len() < first_full.map_or(limit, |steps| horizon.max(steps + LOOKAHEAD)) {
            let Ok(next) = count(counts.len() + 1) else { break };
            counts.push(next);
            first_full = first_full.or((next == dimension).then_some(counts.len()));
        }
        Self::from_counts(counts, dimension)
    }

    /// Repeats the last count through the horizon, once it can change no more.
    pub(super) fn settled(mut self, horizon: usize) -> Self {
        let last = self.counts.last().copied().unwrap_or(0);
        self.counts.resize(self.counts.len().max(horizon), last);
        self
    }

    /// The first N at which a full count is lost again.
    pub fn lost_at(&self) -> Option<usize> {
        let Fewest::Steps(steps) = self.fewest else { return None };
        let full = *self.counts.get(steps - 1)?;
        self.counts[steps..].iter().position(|&count| count < full).map(|later| steps + later + 1)
    }
}
