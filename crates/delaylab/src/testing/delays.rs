//! Polynomials and delay matrices for tests, written out or drawn at random.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::number;
use crate::Budget;
use crate::algebra::{Bivariate, Matrix, Polynomial, Quotient, Rational};
use crate::system::{DelayedFunction, RationalFunction};

pub(crate) fn ample() -> Budget {
    Budget::new(4e9)
}

/// From its coefficients, highest power first and apart by spaces.
pub(crate) fn polynomial(text: &str) -> Polynomial {
    Polynomial::new(text.split_whitespace().rev().map(number).collect())
}

/// The product of polynomials that are apart by commas.
pub(crate) fn product(text: &str) -> Polynomial {
    text.split(',').fold(Polynomial::one(), |product, factor| &product * &polynomial(factor))
}

pub(crate) fn function(numerator: &str, denominator: &str) -> RationalFunction {
    RationalFunction::new(&product(numerator), &product(denominator), &ample()).unwrap()
}

/// The coefficients of the powers of s, highest first and apart by `;`, each a polynomial in w.
pub(crate) fn in_s(numerator: &str, denominator: &str) -> DelayedFunction {
    let [top, bottom] = [numerator, denominator]
        .map(|text| Bivariate::new(text.rsplit(';').map(polynomial).collect()));
    DelayedFunction::new(Quotient::reduced(&top, &bottom, &ample()).unwrap()).unwrap()
}

/// Matrices apart by `|`, with rows apart by `;`.
pub(crate) fn matrices(text: &str) -> Vec<Matrix> {
    let row = |row: &str| row.split_whitespace().map(number).collect();
    text.split('|')
        .map(|matrix| Matrix::from_rows(matrix.split(';').map(row).collect()).unwrap())
        .collect()
}

pub(crate) fn drawn_from(pool: &'static str, count: usize) -> impl Strategy<Value = Vec<Rational>> {
    vec(select(pool.split(' ').map(number).collect::<Vec<_>>()), count)
}

/// A_0 … A_h with up to four states and two delays.
pub(crate) fn state_matrices(pool: &'static str) -> impl Strategy<Value = Vec<Matrix>> {
    (1..=4usize, 1..=3usize).prop_flat_map(move |(n, count)| {
        let square =
            move |entries: Vec<Rational>| Matrix::from_fn(n, n, |i, j| entries[i * n + j].clone());
        vec(drawn_from(pool, n * n).prop_map(square), count)
    })
}

/// The block companion matrix Ā.
pub(crate) fn companion(a: &[Matrix]) -> Matrix {
    let (n, size) = (a[0].rows(), a[0].rows() * a.len());
    Matrix::from_fn(size, size, |i, j| match i.checked_sub(n) {
        None => a[j / n][(i, j % n)].clone(),
        Some(above) => Rational::from(u8::from(j == above)),
    })
}

/// c (vI − Σ A_j w^j)⁻¹ b for one input and one output, by solving at that point.
pub(crate) fn transfer_at(
    a: &[Matrix],
    b: &Matrix,
    c: &Matrix,
    v: &Rational,
    w: &Rational,
) -> Rational {
    let in_w = |i, j| Polynomial::new(a.iter().map(|a| a[(i, j)].clone()).collect()).at(w);
    let pencil = Matrix::from_fn(b.rows(), b.rows(), |i, j| {
        v * Rational::from(u8::from(i == j)) - in_w(i, j)
    });
    (c * &pencil.solve(b, &ample()).unwrap().unwrap())[(0, 0)].clone()
}
