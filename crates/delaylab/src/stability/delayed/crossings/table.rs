//! The Schur–Cohn table of p(iω, w) in w, for all ω at once (Walton and Marshall).
//!
//! A root on the unit circle is also one of the mirror image w^d p(−s, 1/w). Each row eliminates the highest power
//! of w between the row above and its mirror image. Row j begins with a real polynomial Δ_j in x = ω², and the signs
//! of 1, Δ_1, …, Δ_d change once for each root inside the circle. No Δ_j vanishes identically, since for large ω all
//! roots lie outside.

use crate::algebra::{
    Bivariate, Integer, IntegerPolynomial, Polynomial, Rational, cleared, sign_at,
};
use crate::budget::product_cost;
use crate::stability::delayed::sturm::doubled_changes;
use crate::{Budget, OutOfBudget};

pub(super) struct Table {
    /// Rows 0 … d: the coefficients of 1, w, w², …, each a polynomial in s.
    rows: Vec<Vec<IntegerPolynomial>>,
    /// Δ_0 = 1, Δ_1 … Δ_d, in x.
    minors: Vec<IntegerPolynomial>,
}

impl Table {
    pub(super) fn new(p: &Bivariate, budget: &Budget) -> Result<Self, OutOfBudget> {
        let (degree, lags) = p.degrees();
        let by_lag = p.swapped();
        let padded =
            |c: &Polynomial| (0..=degree).map(|power| c.coefficient(power)).collect::<Vec<_>>();
        let all: Vec<Rational> = by_lag.coefficients().iter().flat_map(padded).collect();
        let whole = cleared(&all, budget)?.0;
        if !budget.affords(least_work(degree, lags, whole.bits())) {
            return Err(OutOfBudget);
        }
        let mut rows: Vec<Vec<_>> =
            vec![whole.0.chunks(degree + 1).map(|c| trimmed(c.to_vec())).collect()];
        for j in 0..lags {
            // From the third row on, each is divisible by the first entry of the last but one.
            let divisor = (j >= 2).then(|| &rows[j - 1][0]);
            rows.push(next_row(&rows[j], divisor, budget)?);
        }
        let firsts = rows[1..].iter().map(|row| in_square(&row[0]));
        let minors = [IntegerPolynomial(vec![Integer::ONE])].into_iter().chain(firsts).collect();
        Ok(Self { rows, minors })
    }

    /// d
    pub(super) fn lags(&self) -> usize {
        self.rows.len() - 1
    }

    /// Row j, as a polynomial in w whose coefficients are polynomials in s.
    pub(super) fn row(&self, j: usize) -> Vec<Polynomial> {
        self.rows[j].iter().map(|entry| entry.clone().over(&Integer::ONE)).collect()
    }

    /// Δ_j. The last is the resultant of p and its mirror image.
    pub(super) fn minor(&self, j: usize) -> Polynomial {
        self.minors[j].clone().over(&Integer::ONE)
    }

    /// How many roots w lie inside the unit circle at ω² = x. `None` if some Δ_j vanishes there.
    pub(super) fn inside(
        &self,
        x: &Rational,
        budget: &Budget,
    ) -> Result<Option<isize>, OutOfBudget> {
        let signs = self.minors.iter().map(|minor| sign_at(minor, x, budget));
        let signs = signs.collect::<Result<Vec<_>, _>>()?;
        Ok(signs.iter().all(|sign| sign.is_ne()).then(|| doubled_changes(signs) / 2))
    }
}

/// A low estimate of the work, so that a table that cannot be finished is not begun.
fn least_work(degree: usize, lags: usize, bits: usize) -> f64 {
    let row = |j: usize| {
        let terms = (j * degree + 1) as f64;
        (lags - j) as f64 * terms * terms * product_cost(j * bits, j * bits)
    };
    (0..lags).map(row).sum()
}

/// (a_0(−s) · row − a_m(s) · mirror image) / divisor.
fn next_row(
    row: &[IntegerPolynomial],
    divisor: Option<&IntegerPolynomial>,
    budget: &Budget,
) -> Result<Vec<IntegerPolynomial>, OutOfBudget> {
    let top = row.len() - 1;
    let first = mirrored(&row[0]);
    let entry = |k: usize| {
        let mut sum = product(&first, &row[k], budget)?.0;
        let other = product(&row[top], &mirrored(&row[top - k]), budget)?.0;
        sum.resize(sum.len().max(other.len()), Integer::ZERO);
        sum.iter_mut().zip(other).for_each(|(sum, term)| *sum -= term);
        match divisor {
            Some(divisor) => trimmed(sum).exact_quotient(divisor, budget)?.ok_or(OutOfBudget),
            None => Ok(trimmed(sum)),
        }
    };
    (0..top).map(entry).collect()
}

fn product(
    a: &IntegerPolynomial,
    b: &IntegerPolynomial,
    budget: &Budget,
) -> Result<IntegerPolynomial, OutOfBudget> {
    let terms = a.0.iter().filter(|c| !c.is_zero()).count();
    budget.spend_products(terms * b.0.len() + a.0.len(), a.bits(), b.bits())?;
    Ok(a.times(b))
}

/// a(−s).
fn mirrored(a: &IntegerPolynomial) -> IntegerPolynomial {
    let signed = |(power, c): (usize, &Integer)| if power % 2 == 1 { -c } else { c.clone() };
    IntegerPolynomial(a.0.iter().enumerate().map(signed).collect())
}

/// An even polynomial in s, as one in x = −s².
fn in_square(even: &IntegerPolynomial) -> IntegerPolynomial {
    mirrored(&IntegerPolynomial(even.0.iter().step_by(2).cloned().collect()))
}

fn trimmed(mut coefficients: Vec<Integer>) -> IntegerPolynomial {
    coefficients
        .truncate(coefficients.iter().rposition(|c| !c.is_zero()).map_or(0, |last| last + 1));
    IntegerPolynomial(coefficients)
}
