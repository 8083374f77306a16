//! The resultant of two polynomials whose coefficients are polynomials in the parameter.

use super::interpolation::{interpolate, values_at};
use super::parametric::{highest_degree, normalized, whole};
use crate::algebra::{Bivariate, Integer, Polynomial, longest_integer};
use crate::{Budget, OutOfBudget};

/// A polynomial in the parameter that vanishes ⇔ the two share a root or both lose their degree.
pub(super) fn resultant(
    left: &Bivariate,
    right: &Bivariate,
    budget: &Budget,
) -> Result<Polynomial, OutOfBudget> {
    if left.is_zero() || right.is_zero() {
        return Ok(Polynomial::default());
    }
    let (left, right) = (whole(left.coefficients(), budget)?, whole(right.coefficients(), budget)?);
    let degree =
        (right.len() - 1) * highest_degree(&left) + (left.len() - 1) * highest_degree(&right);
    let evaluate = |node| {
        let (left, right) = (values_at(&left, node, budget)?, values_at(&right, node, budget)?);
        if [&left, &right].iter().any(|values| values.last().is_some_and(Integer::is_zero)) {
            return Ok(None);
        }
        Ok(Some(vec![of_integers(left, right, budget)?]))
    };
    normalized(&interpolate(degree, evaluate, budget)?.remove(0).over(&Integer::ONE), budget)
}

/// By Collins' sequence of subresultants, in which every division is exact. Coefficients come lowest first.
fn of_integers(
    mut high: Vec<Integer>,
    mut low: Vec<Integer>,
    budget: &Budget,
) -> Result<Integer, OutOfBudget> {
    let are_odd = |a: &[Integer], b: &[Integer]| a.len() % 2 + b.len() % 2 == 0;
    let mut is_negated = false;
    if high.len() < low.len() {
        is_negated = are_odd(&high, &low);
        std::mem::swap(&mut high, &mut low);
    }
    let (mut leading, mut scale) = (Integer::ONE, Integer::ONE);
    while low.len() > 1 {
        is_negated ^= are_odd(&high, &low);
        let gap = high.len() - low.len();
        let divisor = leading * scale.pow(gap);
        let remainder = pseudo_remainder(high, &low, budget)?;
        (high, low) = (low, remainder.into_iter().map(|c| c / &divisor).collect());
        leading = high[high.len() - 1].clone();
        scale = leading.pow(gap) * &scale / scale.pow(gap);
    }
    let Some(last) = low.first() else { return Ok(Integer::ZERO) };
    let degree = high.len() - 1;
    let size = degree * longest_integer(&low);
    budget.spend_products(2, size, size)?;
    let value = last.pow(degree) * &scale / scale.pow(degree);
    Ok(if is_negated { -value } else { value })
}

/// The remainder of leading^(gap + 1) · `rest` by `divisor`.
fn pseudo_remainder(
    mut rest: Vec<Integer>,
    divisor: &[Integer],
    budget: &Budget,
) -> Result<Vec<Integer>, OutOfBudget> {
    let Some((leading, lower)) = divisor.split_last() else { return Ok(rest) };
    while rest.len() > lower.len() {
        budget.spend_products(3 * rest.len(), longest_integer(&rest), longest_integer(divisor))?;
        let top = rest.pop().unwrap_or_default();
        rest.iter_mut().for_each(|c| *c *= leading);
        for (c, term) in rest.iter_mut().rev().zip(lower.iter().rev()) {
            *c -= &top * term;
        }
    }
    while rest.last().is_some_and(Integer::is_zero) {
        rest.pop();
    }
    Ok(rest)
}
