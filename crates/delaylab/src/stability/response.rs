//! Proofs of decay or growth for large systems, from transition matrices in floating point with error bounds.
//!
//! The computed Φ̃(k) obey the recurrence up to residuals R_k of known size. Cut off after K steps, they give
//! (I − Σ A_j w^{j+1}) Σ Φ̃(k) w^k = I + Σ R_k w^k. If Σ ‖R_k‖ < 1 there is no root with |w| ≤ 1, and the
//! system is stable. If |trace Ā^k| exceeds the size of Ā, some root lies outside the circle.

use std::collections::VecDeque;

use super::finding::{Evidence, Finding};
use crate::Budget;
use crate::algebra::{Matrix, to_f64};

/// Products of two numbers below this do not overflow.
const LARGEST: f64 = 1e140;
/// Added to every norm, which covers whatever underflows.
const SMALLEST: f64 = 1e-140;

pub(super) fn certify(a: &[Matrix], steps: usize, budget: &Budget) -> Option<Finding> {
    let a: Vec<Matrix<f64>> = a.iter().map(|a| a.map(to_f64)).collect();
    let (n, sizes) = (a[0].rows(), a.iter().map(norm).collect::<Vec<_>>());
    let stacked = n * a.len();
    let rounding = |terms: usize| (terms + 8) as f64 * f64::EPSILON;
    let nonzero = a.iter().flat_map(Matrix::entries).filter(|x| **x != 0.0).count();
    // Newest first: the matrices, their norms, and bounds on their errors.
    let mut recent = VecDeque::from([Matrix::from_fn(n, n, |i, j| f64::from(u8::from(i == j)))]);
    let (mut norms, mut errors) = (vec![1.0], vec![0.0]);
    let mut residuals = Vec::new();
    for step in 1..=steps {
        if norms[0] > LARGEST || sizes.iter().any(|&size| size > LARGEST) {
            return None;
        }
        budget.spend((nonzero * (n + 8) / 2 + 4 * n * stacked + 2 * step) as f64).ok()?;
        // trace Ā^k = Σ (j + 1) trace A_j Φ(k − 1 − j).
        let mut next = Matrix::filled(n, n, 0.0);
        let (mut trace, mut trace_error, mut scale) = (0.0, 0.0, 0.0);
        for (j, (a, past)) in a.iter().zip(&recent).enumerate() {
            for (row, column, &entry) in a.indexed().filter(|(_, _, entry)| **entry != 0.0) {
                next.row_mut(row)
                    .iter_mut()
                    .zip(past.row(column))
                    .for_each(|(sum, x)| *sum += entry * x);
                trace += (j + 1) as f64 * entry * past[(column, row)];
            }
            trace_error +=
                (n * (j + 1)) as f64 * sizes[j] * (errors[j] + rounding(n * stacked) * norms[j]);
            scale += sizes[j] * norms[j];
        }
        if trace.abs() > 2.0 * (trace_error + stacked as f64) {
            return Some(Finding::strict(false, Evidence::Response(step)));
        }
        // Φ̃ − Φ is the convolution of Φ with the residuals.
        residuals.push(rounding(stacked) * scale);
        let bounds = norms.iter().zip(&errors).map(|(norm, error)| norm + error);
        let error = bounds.zip(&residuals).map(|(bound, residual)| bound * residual).sum();
        errors.insert(0, error);
        norms.insert(0, norm(&next));
        recent.push_front(next);
        recent.truncate(a.len());
        let cut_off = |i: usize| norms[i] * sizes[i..].iter().sum::<f64>();
        if (0..recent.len()).map(cut_off).chain(residuals.iter().copied()).sum::<f64>() < 0.9 {
            return Some(Finding::strict(true, Evidence::Response(step)));
        }
    }
    None
}

/// The largest sum of moduli in a row.
fn norm(matrix: &Matrix<f64>) -> f64 {
    let sums = (0..matrix.rows()).map(|i| matrix.row(i).iter().map(|x| x.abs()).sum());
    sums.fold(0.0, f64::max) + SMALLEST
}
