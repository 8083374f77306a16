//! M(s) = sI − Σ A_j e^(−jτs) in floating point, for blocks whose determinant is too large to expand.

use std::f64::consts::PI;

use nalgebra::Complex;

use crate::algebra::ball::magnitude;
use crate::algebra::{Matrix, Polar, Rational, to_f64};
use crate::stability::curve::pencil;
use crate::stability::delayed::quasi_polynomial::two_to;

pub(crate) type ComplexMatrix = Matrix<Complex<f64>>;

/// The system in a unit of time that brings its entries near 1, and with its states balanced.
#[derive(Clone)]
pub(crate) struct Pencil {
    pub a: Vec<Matrix<f64>>,
    pub delay: f64,
    /// s = unit · z.
    pub unit: Rational,
}

/// The Frobenius norm.
pub(crate) fn norm(matrix: &ComplexMatrix) -> f64 {
    matrix.entries().iter().map(Complex::norm_sqr).sum::<f64>().sqrt()
}

impl Pencil {
    pub(crate) fn new(a: &[Matrix], delay: &Rational) -> Self {
        let entries = a.iter().flat_map(Matrix::entries).filter(|entry| !entry.is_zero());
        let unit = two_to(entries.map(magnitude).max().unwrap_or(0));
        let delay = if a.len() == 1 { 0.0 } else { to_f64(&(delay * &unit)) };
        let mut a: Vec<_> = a.iter().map(|a| a.map(|entry| to_f64(&(entry / &unit)))).collect();
        balance(&mut a);
        Self { a, delay, unit }
    }

    pub(crate) fn states(&self) -> usize {
        self.a[0].rows()
    }

    pub(crate) fn longest_delay(&self) -> f64 {
        self.delay * (self.a.len() - 1) as f64
    }

    /// e^(−jτz).
    pub(crate) fn weight(&self, lag: usize, z: Complex<f64>) -> Complex<f64> {
        (-z * self.delay * lag as f64).exponential()
    }

    pub(crate) fn at(&self, z: Complex<f64>) -> ComplexMatrix {
        pencil(&self.a, z, |lag| self.weight(lag, z))
    }

    /// The system whose roots are these less `offset`.
    pub(crate) fn shifted(&self, offset: f64) -> Self {
        let scaled = |(lag, a): (usize, &Matrix<f64>)| {
            let weight = self.weight(lag, offset.into()).re;
            a.map(|entry| entry * weight)
        };
        let mut a: Vec<_> = self.a.iter().enumerate().map(scaled).collect();
        (0..self.states()).for_each(|i| a[0][(i, i)] -= offset);
        Self { a, delay: self.delay, unit: self.unit.clone() }
    }

    /// The Frobenius norm of each A_j.
    pub(crate) fn sizes(&self) -> Vec<f64> {
        self.a.iter().map(|a| a.entries().iter().map(|x| x * x).sum::<f64>().sqrt()).collect()
    }
}

/// Scales the states by powers of 2, which is exact, until each row is about as large as its column (Osborne).
fn balance(a: &mut [Matrix<f64>]) {
    const SWEEPS: usize = 8;
    // So limited, it leaves an entry that has underflowed far below any rounding error.
    const LARGEST_SHIFT: f64 = 16.0;
    let n = a[0].rows();
    for i in (0..n).cycle().take(SWEEPS * n) {
        let others = || a.iter().flat_map(|a| (0..n).filter(|&j| j != i).map(move |j| (a, j)));
        let row: f64 = others().map(|(a, j)| a[(i, j)].abs()).sum();
        let column: f64 = others().map(|(a, j)| a[(j, i)].abs()).sum();
        let shift = (libm::log2(row / column) / 2.0).clamp(-LARGEST_SHIFT, LARGEST_SHIFT);
        let factor = 2f64.powi(shift as i32);
        for a in a.iter_mut() {
            for j in (0..n).filter(|&j| j != i) {
                a[(i, j)] /= factor;
                a[(j, i)] *= factor;
            }
        }
    }
}

/// Gaussian elimination with partial pivoting.
pub(crate) struct Factored {
    /// L below the diagonal, and U on and above it.
    pub triangles: ComplexMatrix,
    swaps: Vec<usize>,
}

impl Factored {
    pub(crate) fn new(mut matrix: ComplexMatrix) -> Self {
        let (n, mut swaps) = (matrix.rows(), Vec::new());
        for k in 0..n {
            let size = |i: &usize| matrix[(*i, k)].l1_norm();
            swaps.push((k..n).max_by(|i, j| size(i).total_cmp(&size(j))).unwrap_or(k));
            matrix.swap_rows(k, swaps[k]);
            let pivots = matrix.row(k)[k..].to_vec();
            let inverse = pivots[0].reciprocal();
            for i in k + 1..n {
                let row = &mut matrix.row_mut(i)[k..];
                let factor = row[0] * inverse;
                row[0] = factor;
                subtract(&mut row[1..], factor, &pivots[1..]);
            }
        }
        Self { triangles: matrix, swaps }
    }

    /// The argument of the determinant, up to whole turns.
    pub(crate) fn phase(&self) -> f64 {
        let of_pivot = |(k, &row): (usize, &usize)| {
            self.triangles[(k, k)].argument() + if row == k { 0.0 } else { PI }
        };
        self.swaps.iter().enumerate().map(of_pivot).sum()
    }

    pub(crate) fn solve(&self, mut sides: ComplexMatrix) -> ComplexMatrix {
        let n = self.swaps.len();
        self.swaps.iter().enumerate().for_each(|(k, &row)| sides.swap_rows(k, row));
        for k in 0..n {
            let known = sides.row(k).to_vec();
            (k + 1..n).for_each(|i| subtract(sides.row_mut(i), self.triangles[(i, k)], &known));
        }
        for k in (0..n).rev() {
            let inverse = self.triangles[(k, k)].reciprocal();
            sides.row_mut(k).iter_mut().for_each(|entry| *entry *= inverse);
            let known = sides.row(k).to_vec();
            (0..k).for_each(|i| subtract(sides.row_mut(i), self.triangles[(i, k)], &known));
        }
        sides
    }
}

pub(crate) fn subtract(target: &mut [Complex<f64>], factor: Complex<f64>, source: &[Complex<f64>]) {
    if factor != Complex::from(0.0) {
        target.iter_mut().zip(source).for_each(|(entry, term)| *entry -= factor * term);
    }
}

/// A real matrix times a complex one.
pub(crate) fn product(a: &Matrix<f64>, x: &ComplexMatrix) -> ComplexMatrix {
    let mut product = Matrix::filled(a.rows(), x.columns(), Complex::from(0.0));
    for (i, k, &entry) in a.indexed().filter(|(_, _, entry)| **entry != 0.0) {
        product.row_mut(i).iter_mut().zip(x.row(k)).for_each(|(sum, term)| *sum += term * entry);
    }
    product
}
