//! The part of a system that no input reaches.

use crate::algebra::linear::{normal_rows, product};
use crate::algebra::{Matrix, Span};
use crate::{Budget, OutOfBudget};

/// W B_j = 0 and W A_j = M_j W, so that W x obeys the equation with the M_j, whatever the input.
#[derive(Debug, Clone)]
pub struct Unreached {
    /// W, with independent rows.
    pub rows: Matrix,
    /// The M_j.
    pub matrices: Vec<Matrix>,
}

impl Unreached {
    /// From a span that holds the inputs' directions and that every A_j preserves. `None` if that is the whole space.
    pub(super) fn beside(
        reached: &Span,
        a: &[Matrix],
        budget: &Budget,
    ) -> Result<Option<Self>, OutOfBudget> {
        if reached.is_full() {
            return Ok(None);
        }
        let rows = normal_rows(reached, a[0].rows());
        // Each normal has a coordinate outside those of the span, in which it alone is not zero.
        let is_own =
            |i: usize, j: &usize| !reached.coordinates().contains(j) && !rows[(i, *j)].is_zero();
        let own: Vec<usize> =
            (0..rows.rows()).filter_map(|i| (0..rows.columns()).find(|j| is_own(i, j))).collect();
        let rows =
            Matrix::from_fn(own.len(), rows.columns(), |i, j| &rows[(i, j)] / &rows[(i, own[i])]);
        let mut matrices = Vec::new();
        for a in a {
            let image = product(&rows, a, budget)?;
            let entry = |i, j: usize| image[(i, own[j])].clone();
            matrices.push(Matrix::from_fn(own.len(), own.len(), entry));
        }
        Ok(Some(Self { rows, matrices }))
    }
}
