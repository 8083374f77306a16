//! Signals as polynomials between cuts, and the forcing that they exert.

use std::rc::Rc;

use super::series::Basis;
use super::sparse::Sparse;
use crate::algebra::Rational;
use crate::algebra::field::Real;
use crate::{Budget, OutOfBudget};

/// A series on `from` ≤ t < `to`. An empty one is zero.
#[derive(Clone)]
pub(super) struct Piece<T> {
    pub from: Rational,
    pub to: Rational,
    pub series: Vec<T>,
}

impl<T: Real> Piece<T> {
    /// The θ of a time.
    pub(super) fn position(&self, time: &Rational) -> Rational {
        (time + time - &self.from - &self.to) / (&self.to - &self.from)
    }

    /// The series on a part of the piece.
    pub(super) fn between(
        &self,
        [from, to]: [&Rational; 2],
        width: usize,
        basis: &Basis<T>,
        budget: &Budget,
    ) -> Result<Vec<T>, OutOfBudget> {
        if self.series.len() <= width || (*from == self.from && *to == self.to) {
            return Ok(self.series.clone());
        }
        basis.rounding.spend_on_conversions(10, budget)?;
        let length = &self.to - &self.from;
        let centre = basis.rounding.fraction(&((from + to - &self.from - &self.to) / &length));
        let radius = basis.rounding.fraction(&((to - from) / length));
        basis.restricted(&self.series, width, (&centre, &radius), budget)
    }
}

/// A vector of `width` signals, in pieces that follow each other. It is zero before and after them.
#[derive(Clone)]
pub(super) struct Curve<T> {
    pub width: usize,
    pub pieces: Vec<Piece<T>>,
}

impl<T> Curve<T> {
    /// The piece that holds just after a time, and the next time at which that changes.
    pub(super) fn after(&self, time: &Rational) -> (Option<&Piece<T>>, Option<&Rational>) {
        match self.pieces.get(self.pieces.partition_point(|piece| piece.to <= *time)) {
            Some(piece) if piece.from <= *time => (Some(piece), Some(&piece.to)),
            Some(piece) => (None, Some(&piece.from)),
            None => (None, None),
        }
    }
}

/// The term `gain` × `curve`(t − `lag`) in a state equation. Any input or history is a sum of such.
pub(super) struct Drive<T> {
    pub gain: Sparse<T>,
    pub lag: Rational,
    pub curve: Rc<Curve<T>>,
}
