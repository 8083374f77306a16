//! Products of block companion matrices, which act on the stacked state (x(k), x(k−1), … x(k−h)).

use super::finding::Monodromy;
use crate::algebra::{Matrix, Rational, longest, spend_on_fractions};
use crate::settings::varying::ROOM_WORK;
use crate::stability::state::discrete;
use crate::{Budget, OutOfBudget};

/// Ā·`stacked`, for the block companion matrix Ā of A_0 … A_h. With one matrix, the plain product.
pub(super) fn advance(
    a: &[Matrix],
    stacked: &Matrix,
    budget: &Budget,
) -> Result<Matrix, OutOfBudget> {
    let (n, (size, width)) = (a[0].rows(), stacked.shape());
    let length = longest(stacked.entries());
    budget.spend((size * width) as f64 * (20.0 + (length / 64) as f64))?;
    let shifted =
        |i: usize, j| i.checked_sub(n).map_or(Rational::ZERO, |i| stacked[(i, j)].clone());
    let mut next = Matrix::from_fn(size, width, shifted);
    for (delay, matrix) in a.iter().enumerate() {
        let bits = length + longest(matrix.entries());
        for (row, column, entry) in matrix.indexed().filter(|(_, _, entry)| !entry.is_zero()) {
            let source = stacked.row(delay * n + column);
            spend_on_fractions(budget, 2 * source.iter().filter(|it| !it.is_zero()).count(), bits)?;
            for (sum, value) in
                next.row_mut(row).iter_mut().zip(source).filter(|it| !it.1.is_zero())
            {
                *sum += entry * value;
            }
        }
    }
    Ok(next)
}

/// The product over the seasons that begin at the instant `from`, and its stability.
pub(super) fn monodromy(
    seasons: Vec<Vec<Matrix>>,
    from: i64,
    budget: &Budget,
) -> Result<Monodromy, OutOfBudget> {
    let size = seasons[0][0].rows() * seasons[0].len();
    budget.spend(ROOM_WORK * (size as f64).powi(2))?;
    let mut product = Matrix::identity(size);
    for season in &seasons {
        product = advance(season, &product, budget)?;
    }
    let finding = match &seasons[..] {
        [constant] => discrete(constant, budget)?,
        _ => discrete(std::slice::from_ref(&product), budget)?,
    };
    Ok(Monodromy { from, is_limit: false, seasons, product, finding })
}
