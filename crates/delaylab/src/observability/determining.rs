//! What is hidden whatever the left side of the equation.
//!
//! The outputs' transform is C (σI − A(w))⁻¹ v(w), where σ is s or (1 − w)^α / w, and v(w) holds the history. In powers
//! of 1/σ its coefficients are C A(w)^k v(w), and by Cayley–Hamilton they all vanish if those with k < n do.

use crate::algebra::Matrix;
use crate::algebra::linear::convolution;
use crate::{Budget, OutOfBudget};

/// For each power of w, its coefficients in C A(w)^k V(w) for k < n, one below the other.
pub(super) fn rows(
    a: &[Matrix],
    c: &Matrix,
    v: &[Matrix],
    budget: &Budget,
) -> Result<Vec<Matrix>, OutOfBudget> {
    let (mut power, mut levels) = (vec![c.clone()], Vec::<Vec<Matrix>>::new());
    for k in 0..c.columns() {
        if k > 0 {
            power = convolution(&power, a, budget)?;
        }
        let blocks = convolution(&power, v, budget)?;
        levels.resize(blocks.len(), Vec::new());
        levels.iter_mut().zip(blocks).for_each(|(level, block)| level.push(block));
    }
    Ok(levels.into_iter().map(Matrix::stacked).collect())
}

/// The coefficients of F(w) = Σ_i w^i Σ_{j>i} A_j x(i−j), from x(0), x(−1), … x(−h). The last is zero.
pub(super) fn forcing_terms(
    a: &[Matrix],
    history: &[Matrix],
    budget: &Budget,
) -> Result<Vec<Matrix>, OutOfBudget> {
    let mut oldest_first: Vec<Matrix> = history.iter().rev().cloned().collect();
    let delays = a.len() - 1;
    oldest_first[delays] = Matrix::zeros(history[0].rows(), history[0].columns());
    Ok(convolution(a, &oldest_first, budget)?.split_off(delays))
}
