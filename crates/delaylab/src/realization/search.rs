//! The search for b, c ≥ 0: bounded least squares from seeded starts, then small fractions and an exact solve.

use nalgebra::{Cholesky, DMatrix, DVector};

use super::equations::Equations;
use super::feasibility::nonnegative_solution;
use crate::algebra::{Matrix, Rational, longest, simplest_near, spend_on_fractions, to_f64};
use crate::{Budget, OutOfBudget};

const STARTS: usize = 40;
const MOST_ITERATIONS: usize = 80;
/// Sums of squared residuals: one that is worth rounding, and one that floats cannot improve.
const CLOSE: f64 = 1e-14;
const CONVERGED: f64 = 1e-29;
/// How many close points may fail to round before the solutions are taken to be irrational.
const MOST_FAILED_ROUNDINGS: usize = 6;

type Vectors = [Vec<Rational>; 2];

/// Where b_i and c_j stand in the point (b, c), and the coefficient of their product.
type Term = (usize, usize, f64);

pub(super) fn vectors(
    equations: &Equations,
    n: usize,
    budget: &Budget,
) -> Result<Option<Vectors>, OutOfBudget> {
    let fit = Fit::new(equations, n, budget);
    for (side, unit) in (0..2).rev().flat_map(|side| (0..n).map(move |unit| (side, unit))) {
        let known = (0..n).map(|i| Rational::from(u8::from(i == unit))).collect();
        if let Some(found) = fit.complete(side, known)? {
            return Ok(Some(found));
        }
    }
    let (mut seed, mut failed_roundings) = (1u64, 0);
    let mut random = || {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        ((seed >> 40) as f64 / f64::from(1 << 24)).powi(2)
    };
    for _ in 0..STARTS {
        let mut point: Vec<f64> = (0..2 * n).map(|_| random()).collect();
        if !fit.descend(&mut point, &vec![false; 2 * n])? {
            continue;
        }
        let found = match fit.rounded(&point)? {
            None => fit.rounded_in_turn(point)?,
            found => found,
        };
        failed_roundings += 1;
        if found.is_some() || failed_roundings == MOST_FAILED_ROUNDINGS {
            return Ok(found);
        }
    }
    Ok(None)
}

/// Hx = g as a problem of least squares in the point (b, c), scaled so that its numbers are near 1.
struct Fit<'a> {
    equations: &'a Equations,
    n: usize,
    /// For each equation, its terms and its right side.
    rows: Vec<(Vec<Term>, f64)>,
    budget: &'a Budget,
}

impl<'a> Fit<'a> {
    fn new(equations: &'a Equations, n: usize, budget: &'a Budget) -> Self {
        let row = |(i, side): (usize, &Rational)| {
            let row: Vec<f64> = equations.matrix.row(i).iter().map(to_f64).collect();
            let size = row.iter().fold(f64::MIN_POSITIVE, |size, x| x.abs().max(size));
            let nonzero = row.iter().enumerate().filter(|(_, x)| **x != 0.0);
            (nonzero.map(|(k, x)| (k / n, n + k % n, x / size)).collect(), to_f64(side) / size)
        };
        let mut rows: Vec<_> = equations.right_side.iter().enumerate().map(row).collect();
        let size = rows.iter().fold(f64::MIN_POSITIVE, |size, row| row.1.abs().max(size));
        rows.iter_mut().for_each(|row| row.1 /= size);
        Self { equations, n, rows, budget }
    }

    fn residuals(&self, point: &[f64]) -> impl Iterator<Item = f64> {
        self.rows.iter().map(|(terms, side)| {
            terms.iter().map(|&(i, j, x)| x * point[i] * point[j]).sum::<f64>() - side
        })
    }

    /// Levenberg–Marquardt steps, projected on point ≥ 0. Tells whether they end close to a solution.
    fn descend(&self, point: &mut Vec<f64>, pinned: &[bool]) -> Result<bool, OutOfBudget> {
        let size = point.len();
        let misfit = |point: &[f64]| self.residuals(point).map(|r| r * r).sum::<f64>();
        let (mut current, mut damping) = (misfit(point), 1e-2);
        for _ in 0..MOST_ITERATIONS {
            self.budget.spend((500 + size * size * (size / 3 + 2 * self.rows.len())) as f64)?;
            let (mut normal, mut descent) =
                (DMatrix::<f64>::zeros(size, size), DVector::<f64>::zeros(size));
            for ((terms, _), residual) in self.rows.iter().zip(self.residuals(point)) {
                let mut slope = vec![0.0; size];
                for &(i, j, x) in terms {
                    slope[i] += x * point[j];
                    slope[j] += x * point[i];
                }
                for (i, column) in normal.as_mut_slice().chunks_mut(size).enumerate() {
                    descent[i] -= slope[i] * residual;
                    column.iter_mut().zip(&slope).for_each(|(sum, other)| *sum += slope[i] * other);
                }
            }
            for i in 0..size {
                // An unknown that is pinned, or presses against its bound, gets so much damping that it does not move.
                let is_held = pinned[i] || (point[i] == 0.0 && descent[i] <= 0.0);
                normal[(i, i)] += if is_held { 1e100 } else { damping };
            }
            let Some(factors) = Cholesky::new(normal) else { break };
            factors.solve_mut(&mut descent);
            let next: Vec<f64> =
                point.iter().zip(descent.as_slice()).map(|(x, step)| (x + step).max(0.0)).collect();
            let (previous, found) = (current, misfit(&next));
            if found < current {
                (*point, current, damping) = (next, found, (damping / 5.0).max(1e-14));
            } else {
                damping *= 8.0;
            }
            let has_stalled =
                damping > 1e6 || (found <= previous && found > previous * (1.0 - 1e-6));
            if current < CONVERGED || has_stalled {
                break;
            }
        }
        Ok(current < CLOSE)
    }

    /// Rounds c, or else b, to small fractions, and solves exactly for the other.
    fn rounded(&self, point: &[f64]) -> Result<Option<Vectors>, OutOfBudget> {
        let mut tried = Vec::new();
        for (tolerance, side) in [1e-3, 1e-6, 1e-10].into_iter().flat_map(|t| [(t, 1), (t, 0)]) {
            let values = &point[side * self.n..][..self.n];
            let largest = values.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
            let known = (
                side,
                values.iter().map(|x| simplest_near(x / largest, tolerance)).collect::<Vec<_>>(),
            );
            if !tried.contains(&known) {
                if let Some(found) = self.complete(side, known.1.clone())? {
                    return Ok(Some(found));
                }
                tried.push(known);
            }
        }
        Ok(None)
    }

    /// On a curve of solutions the entries of c cannot be rounded at once: each is pinned while the others follow.
    fn rounded_in_turn(&self, mut point: Vec<f64>) -> Result<Option<Vectors>, OutOfBudget> {
        let n = self.n;
        let largest = point[n..].iter().copied().fold(f64::MIN_POSITIVE, f64::max);
        point
            .iter_mut()
            .enumerate()
            .for_each(|(i, x)| *x = if i < n { *x * largest } else { *x / largest });
        let mut pinned: Vec<bool> = (0..2 * n).map(|i| i >= n && point[i] == 1.0).collect();
        for i in n..2 * n {
            for tolerance in [0.1, 0.003] {
                if pinned[i] {
                    break;
                }
                let mut moved = point.clone();
                (moved[i], pinned[i]) = (to_f64(&simplest_near(point[i], tolerance)), true);
                pinned[i] = self.descend(&mut moved, &pinned)?;
                if pinned[i] {
                    point = moved;
                }
            }
        }
        self.rounded(&point)
    }

    /// With b (side 0) or c (side 1) known, the equations are linear in the other.
    fn complete(&self, side: usize, known: Vec<Rational>) -> Result<Option<Vectors>, OutOfBudget> {
        let (n, matrix) = (self.n, &self.equations.matrix);
        let used = known.iter().filter(|value| !value.is_zero()).count();
        spend_on_fractions(self.budget, matrix.rows() * n * used, longest(matrix.entries()))?;
        let linear = Matrix::from_fn(matrix.rows(), n, |row, unknown| {
            let column = |k: usize| if side == 0 { k * n + unknown } else { unknown * n + k };
            let terms = known.iter().enumerate().filter(|(_, value)| !value.is_zero());
            terms.fold(Rational::ZERO, |sum, (k, value)| sum + &matrix[(row, column(k))] * value)
        });
        let other = nonnegative_solution(&linear, &self.equations.right_side, self.budget)?;
        Ok(other.map(|other| if side == 0 { [known, other] } else { [other, known] }))
    }
}
