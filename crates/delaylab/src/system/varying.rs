//! Matrices whose entries may depend on the time k.

use std::borrow::Cow;
use std::fmt::Debug;
use std::rc::Rc;

use crate::Budget;
use crate::algebra::{Matrix, Rational};
use crate::behaviour::Behaviour;
use crate::formula::ClosedForm;

/// An entry that depends on the time k.
pub trait Sequence: Debug {
    /// The value at time `k`, or `None` where it is undefined or too large to compute.
    fn at(&self, k: i64) -> Option<Rational>;

    /// What the value provably does as the time grows, if it is defined from `_k` on.
    fn behaviour_from(&self, _k: i64) -> Option<Behaviour> {
        None
    }

    /// Whether the value is provably defined and not negative at `k` and at every later time.
    fn is_nonnegative_from(&self, _k: i64) -> bool {
        false
    }

    /// The values from `_k` or some later instant on, in closed form.
    fn closed_form(&self, _k: i64, _budget: &Budget) -> Option<ClosedForm> {
        None
    }

    /// If it is provably defined from `_k` on: a lower and an upper bound on those values, where one is known.
    fn bounds_from(&self, _k: i64) -> Option<[Option<Rational>; 2]> {
        None
    }

    /// If it is defined from `_k` on: for each remainder of the time modulo the length of the list, an interval that
    /// the values approach.
    fn late_bounds(&self, _k: i64, _budget: &Budget) -> Option<Vec<[Rational; 2]>> {
        None
    }

    /// The sequence as a sum of multiples of named sequences. Within one system, equal names must mean equal
    /// sequences, and the empty name means 1.
    fn named_terms(&self) -> Option<Vec<(Rational, String)>> {
        None
    }
}

/// A matrix in which some entries may depend on the time k.
#[derive(Debug, Clone)]
pub struct VaryingMatrix {
    /// Zero where an entry varies.
    pub(crate) fixed: Matrix,
    pub(crate) varying: Vec<(usize, usize, Rc<dyn Sequence>)>,
}

impl VaryingMatrix {
    /// Makes one entry, counted from 0, depend on time. Each entry may be set once.
    pub fn vary(&mut self, row: usize, column: usize, entry: Rc<dyn Sequence>) {
        self.fixed[(row, column)] = Rational::ZERO;
        self.varying.push((row, column, entry));
    }

    /// Rows and columns.
    pub fn shape(&self) -> (usize, usize) {
        self.fixed.shape()
    }

    /// The matrix itself, when no entry depends on time.
    pub fn constant(&self) -> Option<&Matrix> {
        self.varying.is_empty().then_some(&self.fixed)
    }

    /// The matrix at time `k`, or `None` where an entry is undefined.
    pub fn at(&self, k: i64) -> Option<Cow<'_, Matrix>> {
        let mut matrix = Cow::Borrowed(&self.fixed);
        for (row, column, entry) in &self.varying {
            matrix.to_mut()[(*row, *column)] = entry.at(k)?;
        }
        Some(matrix)
    }
}

impl From<Matrix> for VaryingMatrix {
    fn from(fixed: Matrix) -> Self {
        Self { fixed, varying: Vec::new() }
    }
}
