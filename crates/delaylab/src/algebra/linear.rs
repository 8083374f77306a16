//! Products and spans of matrices of fractions, paid for from a budget.

use super::{Integer, Matrix, Rational, Span, cleared, longest, primitive, spend_on_fractions};
use crate::{Budget, OutOfBudget};

/// `left` × `right`
pub(crate) fn product(
    left: &Matrix,
    right: &Matrix,
    budget: &Budget,
) -> Result<Matrix, OutOfBudget> {
    let nonzero = |matrix: &Matrix| matrix.entries().iter().filter(|it| !it.is_zero()).count();
    let terms = (nonzero(left) * right.columns()).min(nonzero(right) * left.rows());
    budget.spend(2.0 * left.entries().len() as f64 * right.columns() as f64)?;
    spend_on_fractions(budget, 2 * terms, longest(left.entries()) + longest(right.entries()))?;
    Ok(left * right)
}

/// The coefficients of L(w) R(w), from those of both, lowest power first. Neither list is empty.
pub(crate) fn convolution(
    left: &[Matrix],
    right: &[Matrix],
    budget: &Budget,
) -> Result<Vec<Matrix>, OutOfBudget> {
    let (count, shape) = (left.len() + right.len() - 1, (left[0].rows(), right[0].columns()));
    spend_on_fractions(budget, count * shape.0 * shape.1, 0)?;
    let mut sums = vec![Matrix::zeros(shape.0, shape.1); count];
    for (i, left) in left.iter().enumerate().filter(|(_, it)| !it.is_zero()) {
        for (j, right) in right.iter().enumerate().filter(|(_, it)| !it.is_zero()) {
            sums[i + j] = &sums[i + j] + &product(left, right, budget)?;
        }
    }
    Ok(sums)
}

/// Σ M_j w^j at one point.
pub(crate) fn value_at(
    coefficients: &[Matrix],
    w: &Rational,
    budget: &Budget,
) -> Result<Matrix, OutOfBudget> {
    let mut sum = Matrix::zeros(coefficients[0].rows(), coefficients[0].columns());
    for matrix in coefficients.iter().rev() {
        let size = longest(sum.entries()) + longest(matrix.entries());
        spend_on_fractions(budget, 2 * sum.entries().len(), size)?;
        sum = &sum.map(|entry| entry * w) + matrix;
    }
    Ok(sum)
}

/// The coefficients of a polynomial matrix without the zero ones at the end. The first always stays.
pub(crate) fn used(matrices: &[Matrix]) -> &[Matrix] {
    &matrices[..=matrices.iter().rposition(|matrix| !matrix.is_zero()).unwrap_or(0)]
}

/// The matrices side by side. They have the same number of rows.
pub(crate) fn side_by_side<'a>(blocks: impl IntoIterator<Item = &'a Matrix>) -> Matrix {
    Matrix::stacked(blocks.into_iter().map(Matrix::transposed)).transposed()
}

/// The shortest whole vector along `vector` whose first nonzero entry is positive.
pub(crate) fn whole_vector(
    vector: &[Rational],
    budget: &Budget,
) -> Result<Vec<Integer>, OutOfBudget> {
    spend_on_fractions(budget, vector.len(), longest(vector))?;
    Ok(primitive(&cleared(vector, budget)?.0.0))
}

/// The span of the rows. Its normals are a basis of the matrix's kernel.
pub(crate) fn row_span(matrix: &Matrix, budget: &Budget) -> Result<Span, OutOfBudget> {
    let mut span = Span::new(matrix.columns());
    for i in 0..matrix.rows() {
        if !span.is_full() {
            span.add(&whole_vector(matrix.row(i), budget)?, budget)?;
        }
    }
    Ok(span)
}

/// The normals of a span in lowest terms, as rows of this length.
pub(crate) fn normal_rows(span: &Span, length: usize) -> Matrix {
    Matrix::from_entries(length, span.normals().flat_map(primitive).map(Rational::from).collect())
}
