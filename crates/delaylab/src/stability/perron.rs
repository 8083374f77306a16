//! The block companion matrix Ā of a positive system, by way of n×n matrices.

use std::collections::VecDeque;

use crate::algebra::{
    ExtendedComplex, Integer, Matrix, Rational, bits, cleared, integer_dot, longest_integer,
    spend_on_fractions,
};
use crate::{Budget, OutOfBudget};

/// A nonzero entry of an A_j: j, its row, its column and its value.
type Term = (usize, usize, usize, ExtendedComplex);

/// The relative width at which an interval for log₂ of the radius is narrow enough.
const WIDTH: f64 = 4.0 * f64::EPSILON;

/// The spectral radius of Ā for nonnegative A_j, to about twelve digits.
///
/// It is below r ⇔ the leading minors of I − Σ A_j r^{−j−1} are positive, and elimination on that matrix
/// is accurate in floating point because it cancels on the diagonal only. Bisection does the rest.
pub fn positive_radius(a: &[Matrix], budget: &Budget) -> Result<Rational, OutOfBudget> {
    let n = a[0].rows();
    let leads = Matrix::from_fn(n, n, |i, j| a.iter().any(|a| !a[(i, j)].is_zero())).closure();
    if (0..n).all(|i| !leads[(i, i)]) {
        return Ok(Rational::ZERO);
    }
    let mut terms = Vec::new();
    for (delay, matrix) in a.iter().enumerate() {
        let nonzero = matrix.indexed().filter(|(_, _, entry)| !entry.is_zero());
        terms.extend(nonzero.map(|(i, j, entry)| (delay, i, j, ExtendedComplex::from(entry))));
    }
    let (mut low, mut high) = bracket(&terms, n, a.len(), budget)?;
    while high - low > WIDTH * high.abs().max(low.abs()).max(1.0) {
        budget.spend((8 * (terms.len() + n * n * (n + 3) / 3)) as f64)?;
        let middle = (low + high) / 2.0;
        let weights: Vec<_> =
            (1..=a.len()).map(|j| ExtendedComplex::polar(-middle * j as f64, 0.0)).collect();
        let mut gap = Matrix::from_fn(n, n, |i, j| {
            if i == j { ExtendedComplex::ONE } else { ExtendedComplex::ZERO }
        });
        for &(delay, i, j, entry) in &terms {
            gap[(i, j)] = gap[(i, j)] - entry * weights[delay];
        }
        *(if has_positive_pivots(gap) { &mut high } else { &mut low }) = middle;
    }
    Ok(ExtendedComplex::polar(high, 0.0).to_rational())
}

/// Bounds on log₂ of the radius: the least and the greatest factor by which a positive entry of a
/// nonnegative motion grows in one step (Collatz and Wielandt). They soon meet if one mode dominates.
fn bracket(
    terms: &[Term],
    n: usize,
    depth: usize,
    budget: &Budget,
) -> Result<(f64, f64), OutOfBudget> {
    // About the work of ten steps of bisection.
    let steps = (3 * n * n * n / (terms.len() + n)).clamp(1, 200);
    budget.spend((8 * steps * (terms.len() + n) + 40 * n * depth) as f64)?;
    let mut past = VecDeque::from(vec![vec![ExtendedComplex::ONE; n]; depth]);
    for _ in 0..steps {
        past.truncate(depth);
        let mut next = vec![ExtendedComplex::ZERO; n];
        for &(delay, i, j, entry) in terms {
            next[i] = next[i] + entry * past[delay][j];
        }
        past.push_front(next);
    }
    // An entry that is zero stays so, and one that becomes zero leaves no lower bound.
    let pairs = past.iter().flatten().zip(past.iter().skip(1).flatten());
    let growth = pairs.filter(|(_, old)| !old.is_zero());
    let logs = growth.map(|(&new, &old)| (new * old.reciprocal()).log());
    let smallest_entry = terms.iter().map(|term| term.3.log()).fold(0.0, f64::min);
    let low = logs.clone().fold(f64::INFINITY, f64::min).max(smallest_entry - 1.0);
    Ok((low, logs.fold(low, f64::max)))
}

pub(super) fn has_positive_pivots(mut matrix: Matrix<ExtendedComplex>) -> bool {
    (0..matrix.rows()).all(|k| {
        let pivots = matrix.row(k)[k..].to_vec();
        let inverse = pivots[0].reciprocal();
        for i in k + 1..matrix.rows() {
            let row = &mut matrix.row_mut(i)[k..];
            let factor = row[0] * inverse;
            if !factor.is_zero() {
                row.iter_mut()
                    .zip(&pivots)
                    .for_each(|(entry, &pivot)| *entry = *entry - factor * pivot);
            }
        }
        pivots[0].has_positive_real_part()
    })
}

/// The leading minors of I − Ā, up to the first that is not positive. The first n are those of I − A_0.
///
/// The minor of order jn + r is the determinant of I − A_0 − … − A_{j−1} less the first r columns of A_j.
/// Each differs from the last by one column, so the adjugate is updated (Sherman and Morrison).
#[doc(hidden)]
pub fn companion_minors(a: &[Matrix], budget: &Budget) -> Result<Vec<Rational>, OutOfBudget> {
    let n = a[0].rows();
    if let [only] = a {
        cleared(only.entries(), budget)?;
        return (&Matrix::identity(n) - only).leading_minors(budget);
    }
    let columns: Vec<Rational> =
        a.iter().flat_map(|a| (0..n).flat_map(|j| a.column(j))).cloned().collect();
    let (columns, scale) = cleared(&columns, budget)?;
    let scale = Integer::from(scale);
    spend_on_fractions(budget, 1, n * bits(&scale))?;
    let (unit, diagonal) = (scale.pow(n), scale.pow(n - 1));
    let mut adjugate = Matrix::from_fn(n, n, |i, j| &diagonal * Integer::from(i == j));
    let (mut determinant, mut minors) = (unit.clone(), Vec::new());
    for (column, r) in columns.0.chunks(n).zip((0..n).cycle()) {
        let size = longest_integer(adjugate.entries());
        budget.spend_products(4 * n * n + 10, size, size)?;
        let change: Vec<Integer> = (0..n).map(|i| integer_dot(adjugate.row(i), column)).collect();
        let next = &determinant - &change[r];
        minors.push(Rational::from_parts_signed(next.clone(), unit.clone()));
        if next <= Integer::ZERO {
            break;
        }
        let kept = adjugate.row(r).to_vec();
        for i in (0..n).filter(|&i| i != r) {
            for (entry, other) in adjugate.row_mut(i).iter_mut().zip(&kept) {
                *entry = (&next * &*entry + &change[i] * other) / &determinant;
            }
        }
        determinant = next;
    }
    Ok(minors)
}
