//! Determinants without division, for entries that are formulas.

use std::collections::BTreeMap;

use super::Matrix;
use crate::{Budget, OutOfBudget};

/// A commutative ring whose operations draw on a budget.
pub(crate) trait Commutative: Clone {
    fn zero() -> Self;
    fn one() -> Self;
    fn is_zero(&self) -> bool;
    fn negated(&self) -> Self;
    fn plus(&self, other: &Self, budget: &Budget) -> Result<Self, OutOfBudget>;
    fn times(&self, other: &Self, budget: &Budget) -> Result<Self, OutOfBudget>;
}

/// Laplace's expansion, row by row, with each minor computed once: at most n·2ⁿ products, and few if it is sparse.
pub(crate) fn determinant<T: Commutative>(
    matrix: &Matrix<T>,
    budget: &Budget,
) -> Result<T, OutOfBudget> {
    if matrix.columns() > u128::BITS as usize {
        return Err(OutOfBudget);
    }
    // The minors of the rows so far, by their set of columns.
    let mut minors = BTreeMap::from([(0_u128, T::one())]);
    for row in 0..matrix.rows() {
        let mut larger = BTreeMap::new();
        for (column, entry) in matrix.row(row).iter().enumerate().filter(|it| !it.1.is_zero()) {
            budget.spend(20.0 * minors.len() as f64)?;
            for (columns, minor) in minors.iter().filter(|it| it.0 >> column & 1 == 0) {
                let product = minor.times(entry, budget)?;
                let is_odd = (columns >> column).count_ones() % 2 == 1;
                let sum = larger.entry(columns | 1 << column).or_insert_with(T::zero);
                *sum = sum.plus(&if is_odd { product.negated() } else { product }, budget)?;
            }
        }
        larger.retain(|_, minor| !minor.is_zero());
        minors = larger;
    }
    Ok(minors.into_values().next().unwrap_or_else(T::zero))
}
