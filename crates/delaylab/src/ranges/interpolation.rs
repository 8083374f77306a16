//! Polynomials with whole coefficients, from their values at small whole numbers.

use crate::algebra::{Integer, IntegerPolynomial, longest_integer};
use crate::{Budget, OutOfBudget};

/// 0, 1, −1, 2, −2, …
pub(super) fn nodes() -> impl Iterator<Item = i64> {
    (1_i64..).map(|index| if index % 2 == 0 { index / 2 } else { -(index / 2) })
}

/// The value of each polynomial at a node.
pub(super) fn values_at(
    polynomials: &[IntegerPolynomial],
    node: i64,
    budget: &Budget,
) -> Result<Vec<Integer>, OutOfBudget> {
    let value = |polynomial: &IntegerPolynomial| {
        let terms = polynomial.0.len();
        budget.spend_products(2 * terms + 1, polynomial.bits() + 4 * terms, 0)?;
        Ok(polynomial.0.iter().rev().fold(Integer::ZERO, |sum, c| sum * node + c))
    };
    polynomials.iter().map(value).collect()
}

/// Polynomials of at most `degree`, whose values at a node `evaluate` gives. It may pass over finitely many nodes.
pub(super) fn interpolate(
    degree: usize,
    mut evaluate: impl FnMut(i64) -> Result<Option<Vec<Integer>>, OutOfBudget>,
    budget: &Budget,
) -> Result<Vec<IntegerPolynomial>, OutOfBudget> {
    let (mut used, mut rows) = (Vec::new(), Vec::new());
    for node in nodes() {
        let before = budget.left();
        let Some(values) = evaluate(node)? else { continue };
        used.push(node);
        rows.push(values);
        let missing = degree + 1 - used.len();
        if missing == 0 {
            break;
        }
        // Later nodes cost no less, so what cannot be finished is given up at once.
        if before.is_finite() && !budget.affords(missing as f64 * (before - budget.left())) {
            return Err(OutOfBudget);
        }
    }
    let series = |index: usize| rows.iter().map(|row| row[index].clone()).collect();
    (0..rows[0].len()).map(|index| by_newton(&used, series(index), budget)).collect()
}

/// With whole nodes and coefficients, every divided difference is whole.
fn by_newton(
    nodes: &[i64],
    mut differences: Vec<Integer>,
    budget: &Budget,
) -> Result<IntegerPolynomial, OutOfBudget> {
    budget.spend_products(2 * nodes.len().pow(2), longest_integer(&differences), 0)?;
    for order in 1..nodes.len() {
        for i in (order..nodes.len()).rev() {
            differences[i] =
                (&differences[i] - &differences[i - 1]) / (nodes[i] - nodes[i - order]);
        }
    }
    // Horner's scheme on Newton's form, in place.
    for first in (0..nodes.len() - 1).rev() {
        for i in first..nodes.len() - 1 {
            let carried = &differences[i + 1] * nodes[first];
            differences[i] -= carried;
        }
    }
    while differences.last().is_some_and(Integer::is_zero) {
        differences.pop();
    }
    Ok(IntegerPolynomial(differences))
}
