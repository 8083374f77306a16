//! Gaussian elimination with partial pivoting, in floating point of any precision.

use super::rounding::Rounding;
use super::signals::Stop;
use crate::Budget;
use crate::algebra::Matrix;
use crate::algebra::field::{Real, dot, subtract_multiple};

/// P M = L U, with L below the diagonal, U above it and the reciprocals of the pivots on it.
pub(super) struct Lu<T> {
    factors: Matrix<T>,
    /// The row of M that each row of the factors comes from.
    rows: Vec<usize>,
}

impl<T: Real> Lu<T> {
    /// `None` for a singular matrix. Pivots are compared by their rows' `weights`, which repeat down the matrix.
    pub(super) fn new(
        mut matrix: Matrix<T>,
        weights: &[T],
        rounding: &Rounding<T>,
        budget: &Budget,
    ) -> Result<Option<Self>, Stop> {
        let size = matrix.rows();
        let (mut rows, one): (Vec<_>, _) = ((0..size).collect(), rounding.float(1.0));
        for k in 0..size {
            let modulus =
                |i: usize| matrix[(i, k)].magnitude().times(&weights[rows[i] % weights.len()]);
            let pivot =
                (k..size).fold(k, |best, i| if modulus(i) > modulus(best) { i } else { best });
            if !modulus(pivot).is_positive() {
                return Ok(None);
            }
            matrix.swap_rows(k, pivot);
            rows.swap(k, pivot);
            matrix[(k, k)] = one.over(&matrix[(k, k)]);
            let pivot_row = matrix.row(k)[k..].to_vec();
            let below: Vec<_> = (k + 1..size).filter(|&i| matrix[(i, k)] != T::zero()).collect();
            rounding.spend(below.len() * (size - k) + 6 * size + 10, 2, budget)?;
            for i in below {
                let (factor, rest) = matrix.row_mut(i)[k..].split_at_mut(1);
                factor[0] = factor[0].times(&pivot_row[0]);
                subtract_multiple(rest, &factor[0], &pivot_row[1..]);
            }
        }
        Ok(Some(Self { factors: matrix, rows }))
    }

    /// The x with M x = `side`.
    pub(super) fn solve(&self, side: &[T]) -> Vec<T> {
        let mut x: Vec<T> = self.rows.iter().map(|&i| side[i].clone()).collect();
        for i in 0..x.len() {
            x[i] = x[i].minus(&dot(&self.factors.row(i)[..i], &x[..i]));
        }
        for i in (0..x.len()).rev() {
            let row = self.factors.row(i);
            x[i] = x[i].minus(&dot(&row[i + 1..], &x[i + 1..])).times(&row[i]);
        }
        x
    }
}
