//! Stability in floating point, for the many points of a chart. No verdict rests on it.
//!
//! Each test gives `None` where rounding could turn its answer, or where the budget ends.

mod polynomial;
#[cfg(test)]
mod tests;
mod winding;

use crate::Budget;
use crate::algebra::Matrix;
use crate::settings::float_stability::{HIGHEST_DEGREE, NEGLIGIBLE};

/// x(k+1) = Σ A_j x(k−j).
pub fn discrete(a: &[Matrix<f64>], budget: &Budget) -> Option<bool> {
    if is_positive(a, 0.0) {
        return by_sum(a, 1.0, budget);
    }
    let by_polynomial = || polynomial::schur_cohn(polynomial::characteristic(a, budget)?, budget);
    let is_short = a[0].rows() == 1 || a[0].rows() * a.len() <= HIGHEST_DEGREE;
    is_short.then(by_polynomial).flatten().or_else(|| winding::in_disc(a, None, budget))
}

/// Δ^α x(k+1) = Σ A_j x(k−j).
pub fn fractional(a: &[Matrix<f64>], order: f64, budget: &Budget) -> Option<bool> {
    if order <= 1.0 && is_positive(a, order) {
        return by_sum(a, 0.0, budget);
    }
    winding::in_disc(a, Some(order), budget)
}

/// x′(t) = Σ A_j x(t − jτ).
pub fn continuous(a: &[Matrix<f64>], delay: f64, budget: &Budget) -> Option<bool> {
    if is_positive(a, f64::INFINITY) {
        return by_sum(a, 0.0, budget);
    }
    let by_polynomial = || polynomial::routh(polynomial::characteristic(a, budget)?, budget);
    let is_short = a.len() == 1 && a[0].rows() <= HIGHEST_DEGREE;
    is_short.then(by_polynomial).flatten().or_else(|| winding::in_half_plane(a, delay, budget))
}

/// Whether all roots of a polynomial in z lie inside the unit circle. The lowest power comes first.
pub fn poles_in_z(denominator: &[f64], budget: &Budget) -> Option<bool> {
    polynomial::schur_cohn(denominator.to_vec(), budget)
}

/// Whether all zeros of Σ c_kj s^k e^(−jτs) lie to the left. Row k holds the coefficients of s^k.
pub fn poles_in_s(denominator: &Matrix<f64>, delay: f64, budget: &Budget) -> Option<bool> {
    let undelayed = || polynomial::routh(denominator.column(0).copied().collect(), budget);
    if denominator.columns() == 1 {
        return undelayed().or_else(|| winding::of_quasi_polynomial(denominator, delay, budget));
    }
    // A neutral system has a chain of zeros for each root w of its leading coefficient, to the right if |w| < 1.
    let leading = denominator.row(denominator.rows() - 1).iter().rev().copied().collect();
    if !polynomial::schur_cohn(leading, budget)? {
        return Some(false);
    }
    winding::of_quasi_polynomial(denominator, delay, budget)
}

/// Whether A_0 + shift·I and the other A_j have no negative entry.
pub fn is_positive(a: &[Matrix<f64>], shift: f64) -> bool {
    let n = a[0].rows();
    let is_allowed = |i: usize, j: usize| a[0][(i, j)] >= if i == j { -shift } else { 0.0 };
    (0..n).all(|i| (0..n).all(|j| is_allowed(i, j))) && a[1..].iter().all(is_nonnegative)
}

pub fn is_nonnegative(matrix: &Matrix<f64>) -> bool {
    matrix.entries().iter().all(|entry| *entry >= 0.0)
}

/// A positive system is stable ⇔ the leading minors of shift·I − Σ A_j are positive.
fn by_sum(a: &[Matrix<f64>], shift: f64, budget: &Budget) -> Option<bool> {
    let n = a[0].rows();
    budget.spend((n * n * (n / 3 + a.len()) + 50) as f64).ok()?;
    let entry = |i, j| if i == j { shift } else { 0.0 } - a.iter().map(|a| a[(i, j)]).sum::<f64>();
    let mut matrix = Matrix::from_fn(n, n, entry);
    for k in 0..n {
        let scale = shift + a.iter().map(|a| a[(k, k)].abs()).sum::<f64>();
        let (done, rest) = matrix.entries_mut().split_at_mut((k + 1) * n);
        let pivots = &done[k * n + k..];
        if !sign_beyond(pivots[0], NEGLIGIBLE * scale)? {
            return Some(false);
        }
        for row in rest.chunks_exact_mut(n) {
            let factor = row[k] / pivots[0];
            row[k..].iter_mut().zip(pivots).for_each(|(entry, pivot)| *entry -= factor * pivot);
        }
    }
    Some(true)
}

/// Whether a value is positive, if its error leaves no doubt. A zero without any error is not.
fn sign_beyond(value: f64, error: f64) -> Option<bool> {
    (value.is_finite() && value.abs() >= error).then_some(value > 0.0)
}
