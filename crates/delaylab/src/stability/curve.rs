//! The characteristic function along the boundary of stability, in floating point and for pictures only.
//!
//! By the argument principle, the closed curve turns round 0 once for each zero beyond that boundary.

use std::f64::consts::PI;

use nalgebra::Complex;

use crate::algebra::{Matrix, Polar, Rational, to_f64};
use crate::projection::Point;
use crate::{Budget, OutOfBudget};

/// Each half of a curve starts from so many pieces, and each of those is halved at most so often.
const FIRST_PIECES: u32 = 48;
const MOST_HALVINGS: usize = 9;
/// A piece is straight enough once it is shorter than this part of its distance from 0.
const LONGEST_PIECE: f64 = 0.06;

/// det((1 − w)^α I − Σ A_j w^{j+1}) for w = 1/z on the unit circle, with the n-th root of its modulus.
pub fn fractional_curve(
    a: &[Matrix],
    order: &Rational,
    budget: &Budget,
) -> Result<Vec<Point>, OutOfBudget> {
    let (a, order) = (floats(a), to_f64(order));
    trace(&a, budget, |part| {
        // This spreads the points where |1 − w|^α changes fastest.
        let angle = PI * libm::pow(part, order.recip().clamp(1.0, 8.0));
        let modulus = libm::pow(2.0 * libm::sin(angle / 2.0), order);
        let difference = Complex::polar(modulus, order * (angle - PI) / 2.0);
        log_determinant(pencil(&a, difference, |j| Complex::unit(angle * (j + 1) as f64)))
    })
}

fn floats(a: &[Matrix]) -> Vec<Matrix<f64>> {
    a.iter().map(|a| a.map(to_f64)).collect()
}

/// diagonal·I − Σ weight(j) A_j.
pub(super) fn pencil(
    a: &[Matrix<f64>],
    diagonal: Complex<f64>,
    weight: impl Fn(usize) -> Complex<f64>,
) -> Matrix<Complex<f64>> {
    let n = a[0].rows();
    let mut matrix = Matrix::from_fn(n, n, |i, j| if i == j { diagonal } else { 0.0.into() });
    for (j, a) in a.iter().enumerate() {
        let weight = weight(j);
        matrix.entries_mut().iter_mut().zip(a.entries()).for_each(|(sum, x)| *sum -= weight * x);
    }
    matrix
}

/// As a sum of logarithms, which does not overflow.
pub(super) fn log_determinant(mut matrix: Matrix<Complex<f64>>) -> Complex<f64> {
    let (n, mut log) = (matrix.rows(), Complex::from(0.0));
    for k in 0..n {
        let size = |i: &usize| matrix[(*i, k)].l1_norm();
        let largest = (k..n).max_by(|i, j| size(i).total_cmp(&size(j))).unwrap_or(k);
        if largest != k {
            matrix.swap_rows(k, largest);
            log.im += PI;
        }
        let pivots = matrix.row(k)[k..].to_vec();
        let inverse = pivots[0].reciprocal();
        log += pivots[0].logarithm();
        for i in k + 1..n {
            let row = &mut matrix.row_mut(i)[k..];
            let factor = row[0] * inverse;
            row.iter_mut().zip(&pivots).for_each(|(entry, pivot)| *entry -= factor * pivot);
        }
    }
    log
}

/// The whole curve, from the logarithm along its half for `part` from 0 to 1.
fn trace(
    a: &[Matrix<f64>],
    budget: &Budget,
    logarithm: impl Fn(f64) -> Complex<f64>,
) -> Result<Vec<Point>, OutOfBudget> {
    let n = a[0].rows();
    let at = |part: f64| {
        budget.spend((n * n * (n / 2 + a.len() + 8) + 100 * (n + a.len())) as f64)?;
        let log = logarithm(part);
        let point = Complex::polar(libm::exp(log.re / n as f64), log.im);
        // A singular matrix has no logarithm.
        Ok((part, if point.is_finite() { point } else { 0.0.into() }))
    };
    let mut half = vec![at(0.0)?];
    for piece in 1..=FIRST_PIECES {
        let mut pending = vec![(at(f64::from(piece) / f64::from(FIRST_PIECES))?, 0)];
        while let Some((to, halvings)) = pending.pop() {
            let from = half[half.len() - 1];
            let is_straight =
                (to.1 - from.1).modulus() <= LONGEST_PIECE * from.1.modulus().max(to.1.modulus());
            if is_straight || halvings == MOST_HALVINGS {
                half.push(to);
            } else {
                pending.extend([(to, halvings + 1), (at(from.0.midpoint(to.0))?, halvings + 1)]);
            }
        }
    }
    let mirrored = half.iter().rev().map(|(_, point)| [point.re, -point.im]);
    Ok(half.iter().map(|(_, point)| [point.re, point.im]).chain(mirrored).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn scalars(values: &[&str]) -> Vec<Matrix> {
        values.iter().map(|text| Matrix::from_fn(1, 1, |_, _| text.parse().unwrap())).collect()
    }

    fn turns(curve: Result<Vec<Point>, OutOfBudget>) -> f64 {
        let points: Vec<_> = curve.unwrap().iter().map(|&[re, im]| Complex::new(re, im)).collect();
        let angle: f64 = points.windows(2).map(|pair| (pair[1] / pair[0]).argument()).sum();
        (angle / (2.0 * PI)).round().abs()
    }

    #[test]
    fn the_turns_count_the_zeros_beyond_the_boundary() {
        let budget = &Budget::unlimited();
        // Δ^½ x(k+1) = a x(k) is stable for −√2 < a < 0.
        for (a, zeros) in [("-7/5", 0.0), ("-3/2", 1.0), ("1/10", 1.0)] {
            let curve = fractional_curve(&scalars(&[a]), &"1/2".parse().unwrap(), budget);
            assert_eq!(turns(curve), zeros, "{a}");
        }
    }
}
