//! Matrices as lists of their entries that are not zero.

use crate::algebra::field::Field;
use crate::algebra::{Matrix, Rational, fraction_bits, spend_on_fractions};
use crate::{Budget, OutOfBudget};

/// The entries of a matrix that are not zero, with their rows and columns.
#[derive(Clone)]
pub(super) struct Sparse<T>(pub Vec<(usize, usize, T)>);

impl Sparse<Rational> {
    pub(super) fn new(matrix: &Matrix) -> Self {
        let nonzero = matrix.indexed().filter(|(_, _, entry)| !entry.is_zero());
        Self(nonzero.map(|(i, j, entry)| (i, j, entry.clone())).collect())
    }

    /// One column, as a matrix of its own.
    pub(super) fn column(&self, column: usize) -> Self {
        let entries = self.0.iter().filter(|(_, j, _)| *j == column);
        Self(entries.map(|(i, _, entry)| (*i, 0, entry.clone())).collect())
    }

    /// Adds the product with a vector, and pays for it.
    pub(super) fn add_exactly(
        &self,
        sum: &mut [Rational],
        vector: &[Rational],
        budget: &Budget,
    ) -> Result<(), OutOfBudget> {
        budget.spend(self.0.len() as f64)?;
        for (i, j, entry) in self.0.iter().filter(|(_, j, _)| !vector[*j].is_zero()) {
            let product = entry * &vector[*j];
            spend_on_fractions(budget, 2, fraction_bits(&product).max(fraction_bits(&sum[*i])))?;
            sum[*i] += product;
        }
        Ok(())
    }
}

/// The product of two matrices, paid for as a sparse one.
pub(super) fn exact_product(
    left: &Matrix,
    right: &Matrix,
    budget: &Budget,
) -> Result<Matrix, OutOfBudget> {
    let (sparse, mut columns) = (Sparse::new(left), Vec::new());
    for column in right.transposed().to_rows() {
        let mut sum = vec![Rational::ZERO; left.rows()];
        sparse.add_exactly(&mut sum, &column, budget)?;
        columns.push(sum);
    }
    Ok(Matrix::from_fn(left.rows(), right.columns(), |i, j| columns[j][i].clone()))
}

impl<T> Sparse<T> {
    pub(super) fn map<U>(&self, mut convert: impl FnMut(&T) -> U) -> Sparse<U> {
        Sparse(self.0.iter().map(|(i, j, entry)| (*i, *j, convert(entry))).collect())
    }
}

impl<T: Field> Sparse<T> {
    /// Adds the product with a vector.
    pub(super) fn add_product(&self, sum: &mut [T], vector: &[T]) {
        for (i, j, entry) in &self.0 {
            sum[*i] = sum[*i].plus(&entry.times(&vector[*j]));
        }
    }
}
