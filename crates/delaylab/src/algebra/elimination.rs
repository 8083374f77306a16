//! Fraction-free Gaussian elimination (Bareiss): every intermediate entry is a minor, so every division is exact.

use super::{Integer, Matrix, Scaled, bits};
use crate::{Budget, OutOfBudget};

/// The row echelon form of an integer matrix [A | B], with pivots in A only.
pub(crate) struct Echelon {
    reduced: Matrix<Integer>,
    unknowns: usize,
    pivots: Vec<usize>,
}

impl Echelon {
    /// Eliminates in the first `unknowns` columns; the other columns are right-hand sides.
    pub(crate) fn new(
        mut matrix: Matrix<Integer>,
        unknowns: usize,
        budget: &Budget,
    ) -> Result<Self, OutOfBudget> {
        let (rows, columns) = matrix.shape();
        let mut pivots = Vec::new();
        let mut previous = Integer::ONE;
        // What is left of a symmetric A, such as W, stays so while the pivots are on its diagonal.
        let mut is_symmetric =
            rows == unknowns && (0..rows).all(|i| (0..i).all(|j| matrix[(i, j)] == matrix[(j, i)]));
        for column in 0..unknowns {
            let top = pivots.len();
            let Some(found) = (top..rows).find(|&i| !matrix[(i, column)].is_zero()) else {
                continue;
            };
            matrix.swap_rows(top, found);
            is_symmetric &= top == column && found == column;
            let pivot_row = matrix.row(top).to_vec();
            let pivot = &pivot_row[column];
            let size = pivot_row.iter().map(bits).max().unwrap_or(0);
            budget.spend_products(4 * (rows - top - 1) * (columns - column), size, size)?;
            for i in top + 1..rows {
                let factor = std::mem::take(&mut matrix[(i, column)]);
                for j in column + 1..columns {
                    matrix[(i, j)] = if is_symmetric && j < i {
                        matrix[(j, i)].clone()
                    } else {
                        (&matrix[(i, j)] * pivot - &factor * &pivot_row[j]) / &previous
                    };
                }
            }
            previous = pivot.clone();
            pivots.push(column);
        }
        Ok(Self { reduced: matrix, unknowns, pivots })
    }

    /// The first columns of A that are linearly independent; as many as its rank.
    pub(crate) fn pivots(&self) -> &[usize] {
        &self.pivots
    }

    /// The solution X of A X = B that is zero outside the pivot columns, or `None` when there is no solution.
    pub(crate) fn solution(&self) -> Option<Scaled> {
        let (rank, reduced) = (self.pivots.len(), &self.reduced);
        if (rank..reduced.rows())
            .any(|i| reduced.row(i)[self.unknowns..].iter().any(|entry| !entry.is_zero()))
        {
            return None;
        }
        // By Cramer's rule the last pivot is a common denominator.
        let determinant =
            self.pivots.last().map_or(Integer::ONE, |&column| reduced[(rank - 1, column)].clone());
        let mut numerators =
            Matrix::filled(self.unknowns, reduced.columns() - self.unknowns, Integer::ZERO);
        for side in 0..numerators.columns() {
            for (i, &column) in self.pivots.iter().enumerate().rev() {
                let mut sum = &reduced[(i, self.unknowns + side)] * &determinant;
                for &later in &self.pivots[i + 1..] {
                    sum -= &reduced[(i, later)] * &numerators[(later, side)];
                }
                numerators[(column, side)] = sum / &reduced[(i, column)];
            }
        }
        Some(Scaled::over(numerators, determinant))
    }
}

impl Scaled {
    /// A solution X of `self` X = `sides`, or `None` when there is none. Free unknowns are zero.
    pub(crate) fn solve(
        &self,
        sides: &Scaled,
        budget: &Budget,
    ) -> Result<Option<Scaled>, OutOfBudget> {
        let (rows, unknowns) = self.shape();
        let augmented = Matrix::from_fn(rows, unknowns + sides.shape().1, |i, j| {
            match j.checked_sub(unknowns) {
                None => self.numerators[(i, j)].clone(),
                Some(side) => sides.numerators[(i, side)].clone(),
            }
        });
        Ok(Echelon::new(augmented, unknowns, budget)?.solution().map(|solution| Scaled {
            numerators: solution.numerators.map(|entry| entry * &self.denominator),
            denominator: solution.denominator * &sides.denominator,
        }))
    }
}

impl Matrix {
    /// A solution X of `self` X = `sides`, or `None` when there is none. Free unknowns are zero.
    pub(crate) fn solve(
        &self,
        sides: &Matrix,
        budget: &Budget,
    ) -> Result<Option<Matrix>, OutOfBudget> {
        Ok(Scaled::from(self)
            .solve(&Scaled::from(sides), budget)?
            .map(|solution| solution.to_exact()))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::delays::{ample, drawn_from};
    use crate::testing::{plain, seeded};

    proptest! {
        #![proptest_config(seeded())]

        #[test]
        fn symmetric_systems_are_solved_wherever_their_pivots_fall(entries in drawn_from("0 0 0 1 -1 2", 30)) {
            let a = Matrix::from_fn(5, 5, |i, j| entries[5 * i.max(j) + i.min(j)].clone());
            let sides = &a * &Matrix::from_column(entries[25..].to_vec());
            prop_assert_eq!(&a * &a.solve(&sides, &ample()).unwrap().unwrap(), sides);
            let echelon = Echelon::new(Scaled::from(&a).numerators, 5, &ample()).unwrap();
            prop_assert_eq!(echelon.pivots().len(), plain::rank(&a.to_rows()));
        }
    }
}
