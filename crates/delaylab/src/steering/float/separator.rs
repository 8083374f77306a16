//! The direction that has the widest angle to a set of vectors.

use super::program::FloatProgram;
use crate::Budget;
use crate::algebra::{Matrix, to_f64};
use crate::dynamics::Floats;
use crate::settings::precision::FLOAT_BITS;
use crate::steering::limits::Limits;
use crate::system::Bounds;

/// A y with yᵀv < 0 for every v, whose largest entry has modulus 1; `None` if floats find none.
///
/// It points from the nearest point of the vectors' convex hull to the origin. That is nonnegative least squares
/// for the columns (v, 1) and the right side (0, 1).
pub(in crate::steering) fn widest_separator(
    vectors: &[Vec<f64>],
    budget: &Budget,
) -> Option<Vec<f64>> {
    let dimension = vectors.first()?.len();
    let program = FloatProgram {
        zeros: Vec::new(),
        floats: Floats::<f64>::new(FLOAT_BITS),
        columns: Matrix::from_fn(vectors.len(), dimension + 1, |i, j| {
            *vectors[i].get(j).unwrap_or(&1.0)
        }),
        gap: (0..=dimension).map(|row| f64::from(row == dimension)).collect(),
        weight: Matrix::default(),
        limits: Limits::new(&Bounds::nonnegative(), to_f64),
        budget,
    };
    let (_, fit) = program.nearest().ok()?;
    let direction = &fit.residual[..dimension];
    let largest = direction.iter().fold(0.0, |largest, entry| entry.abs().max(largest));
    (fit.misses_clearly() && largest > 0.0)
        .then(|| direction.iter().map(|entry| entry / largest).collect())
}
