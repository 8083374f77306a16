//! Finds which entries of the optimum stand at a bound, by principal pivoting.
//!
//! All faults are corrected at once while that makes them fewer (Júdice and Pires). Otherwise only the last is,
//! by the criss-cross rule of Klafszky and Terlaky, which ends on degenerate problems too. The free columns are
//! kept spanning all the others, so that the multipliers of the bounds are unique.

use super::program::Program;
use super::stationary::Stationary;
use crate::algebra::{Integer, Span, integer_dot};
use crate::steering::limits::Side;
use crate::{Budget, Halted};

impl Program<'_> {
    /// The optimum, searched from `sides`, or `None` when no input reaches the target.
    /// The `pinned` entries stay where they are. `rank` is at least that of the other columns.
    pub(crate) fn pivot(
        &self,
        mut sides: Vec<Side>,
        pinned: &[bool],
        mut rank: usize,
        budget: &Budget,
    ) -> Result<Option<Stationary>, Halted> {
        sides.iter_mut().filter(|side| **side == Side::Zero).for_each(|side| *side = Side::Free);
        let movable: Vec<usize> = (0..sides.len()).rev().filter(|&entry| !pinned[entry]).collect();
        let mut fewest_faults = usize::MAX;
        let mut last_bound = None;
        if movable.len() < sides.len() {
            rank = self.free_spanning_columns(&mut sides, &movable, rank, budget)?;
        }
        loop {
            let (free_rank, point) = self.stationary(&sides, &self.gap, budget)?;
            let alone_bound = last_bound.take();
            if free_rank < rank {
                match alone_bound {
                    None => {
                        rank = self.free_spanning_columns(&mut sides, &movable, rank, budget)?
                    }
                    Some(entry) => match self.replacement(entry, &sides, &movable, budget)? {
                        Some(other) => sides[other] = Side::Free,
                        None => return Ok(None),
                    },
                }
                continue;
            }
            let Some(point) = point else { return Ok(None) };
            let faults: Vec<_> = movable
                .iter()
                .filter_map(|&entry| Some((entry, point.correction(entry, &self.limits)?)))
                .collect();
            let Some(&(entry, side)) = faults.first() else { return Ok(Some(point)) };
            if faults.len() < fewest_faults {
                fewest_faults = faults.len();
                faults.into_iter().for_each(|(entry, side)| sides[entry] = side);
            } else {
                sides[entry] = side;
                last_bound = (side != Side::Free).then_some(entry);
            }
        }
    }

    fn span_of_free(&self, sides: &[Side], rank: usize, budget: &Budget) -> Result<Span, Halted> {
        let mut span = Span::new(self.columns.shape().1);
        for entry in (0..sides.len()).rev().filter(|&entry| sides[entry] == Side::Free) {
            if span.rank() < rank {
                span.add(self.columns.numerators.row(entry), budget)?;
            }
        }
        Ok(span)
    }

    /// Frees entries until the free columns span all the movable ones, and returns their rank.
    fn free_spanning_columns(
        &self,
        sides: &mut [Side],
        movable: &[usize],
        rank: usize,
        budget: &Budget,
    ) -> Result<usize, Halted> {
        let mut span = self.span_of_free(sides, rank, budget)?;
        for &entry in movable {
            if span.rank() < rank
                && sides[entry] != Side::Free
                && span.add(self.columns.numerators.row(entry), budget)?
            {
                sides[entry] = Side::Free;
            }
        }
        Ok(span.rank())
    }

    /// `entry` broke a bound and was put on it, but no free column can stand in for its own. This is the last
    /// bound entry that can, by leaving its own bound. If none can, no input reaches the target.
    fn replacement(
        &self,
        entry: usize,
        sides: &[Side],
        movable: &[usize],
        budget: &Budget,
    ) -> Result<Option<usize>, Halted> {
        let span = self.span_of_free(sides, usize::MAX, budget)?;
        let along = |normal: &[Integer], entry: usize| {
            let product = integer_dot(normal, self.columns.numerators.row(entry)).signum();
            if sides[entry] == Side::Min { product } else { -product }
        };
        let normal = span
            .normals()
            .find(|normal| !along(normal, entry).is_zero())
            .ok_or(Halted::Undefined)?;
        let needed = -along(normal, entry);
        Ok(movable
            .iter()
            .copied()
            .find(|&other| sides[other] != Side::Free && along(normal, other) == needed))
    }
}
