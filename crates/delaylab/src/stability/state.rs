//! State models without an order: which test is tried when.

use super::finding::Finding;
use super::{circle, response, sum};
use crate::algebra::{IntegerPolynomial, Matrix, Polynomial, Rational, Resolvent, Time};
use crate::settings::stability as settings;
use crate::{Budget, OutOfBudget};

/// d(z) = det(z^{h+1} I − Σ A_j z^{h−j}), for square A_0 … A_h of one size.
pub fn characteristic(a: &[Matrix], budget: &Budget) -> Result<Polynomial, OutOfBudget> {
    Ok(Resolvent::new(Time::Discrete, a, &[], &Matrix::default(), budget)?
        .determinant
        .coefficient(0))
}

/// The stability of x(k+1) = Σ A_j x(k−j), exactly.
pub fn discrete(a: &[Matrix], budget: &Budget) -> Result<Finding, OutOfBudget> {
    if a.iter().all(Matrix::is_nonnegative)
        && let Ok(finding) =
            budget.with_share(settings::SUM_SHARE, |share| sum::positive(a, 1, share))
    {
        return Ok(finding);
    }
    if a[0].rows() <= settings::MODEST_STATES
        && a[0].rows() * a.len() <= settings::MODEST_DEGREE
        && let Ok(finding) =
            budget.with_share(settings::POLYNOMIAL_SHARE, |share| by_roots(a, share))
    {
        return Ok(finding);
    }
    let [few, many] = settings::RESPONSE_STEPS;
    budget
        .with_share(settings::COMPARISON_SHARE, |share| sum::comparison(&moduli(a), 1, share))
        .or_else(|| {
            budget.with_share(settings::RESPONSE_SHARE, |share| response::certify(a, few, share))
        })
        .or_else(|| by_roots(a, budget).ok())
        .or_else(|| response::certify(a, many, budget))
        .ok_or(OutOfBudget)
}

/// The stability of x′(t) = Σ A_j x(t − jτ), for every τ. `None` unless the A_j are those of a positive system.
pub fn continuous(a: &[Matrix], budget: &Budget) -> Result<Option<Finding>, OutOfBudget> {
    let metzler = a[0].indexed().all(|(i, j, entry)| i == j || *entry >= Rational::ZERO);
    let positive = metzler && a[1..].iter().all(Matrix::is_nonnegative);
    positive.then(|| sum::positive(a, 0, budget)).transpose()
}

/// The matrices of the entries' moduli.
pub(super) fn moduli(a: &[Matrix]) -> Vec<Matrix> {
    a.iter().map(|a| a.map(|entry| dashu_base::Abs::abs(entry.clone()))).collect()
}

pub(super) fn by_roots(a: &[Matrix], budget: &Budget) -> Result<Finding, OutOfBudget> {
    // Motions stay bounded ⇔ adj M / det M has only simple poles on the circle.
    let divides_adjugate = |excess: &Polynomial| {
        let identity = [Matrix::identity(a[0].rows())];
        let adjugate =
            Resolvent::new(Time::Discrete, a, &identity, &identity[0], budget)?.numerators;
        // The cleared form of a monic polynomial is primitive, so its multiples divide over the integers.
        let excess = IntegerPolynomial::of(excess, budget)?;
        for entry in adjugate.entries() {
            if IntegerPolynomial::of(&entry.coefficient(0), budget)?
                .exact_quotient(&excess, budget)?
                .is_none()
            {
                return Ok(false);
            }
        }
        Ok(true)
    };
    circle::locate(characteristic(a, budget)?, &divides_adjugate, budget)
}
