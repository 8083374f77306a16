//! Subspaces of stacked states, and the stability of the motions that begin in one.

use super::companion::advance;
use crate::algebra::{Matrix, Rational, longest, spend_on_fractions};
use crate::behaviour::Behaviour;
use crate::settings::varying::ROOM_WORK;
use crate::stability::state::discrete;
use crate::{Budget, OutOfBudget};

/// A subspace in reduced echelon form, whose numbers do not depend on how long those were that spanned it.
pub(super) struct Subspace {
    size: usize,
    /// Each with the coordinate in which it is 1 and the others are 0.
    vectors: Vec<(usize, Vec<Rational>)>,
}

impl Subspace {
    /// The span of some unit vectors.
    pub(super) fn of_coordinates(
        size: usize,
        coordinates: impl Iterator<Item = usize>,
        budget: &Budget,
    ) -> Result<Self, OutOfBudget> {
        budget.spend(ROOM_WORK * (size as f64).powi(2))?;
        let unit = |i| (i, (0..size).map(|j| Rational::from(u8::from(i == j))).collect());
        Ok(Self { size, vectors: coordinates.map(unit).collect() })
    }

    pub(super) fn of_columns(matrix: &Matrix, budget: &Budget) -> Result<Self, OutOfBudget> {
        let mut space = Self { size: matrix.rows(), vectors: Vec::new() };
        space.add_columns(matrix, budget)?;
        Ok(space)
    }

    pub(super) fn is_zero(&self) -> bool {
        self.vectors.is_empty()
    }

    /// A basis, as columns.
    pub(super) fn basis(&self) -> Matrix {
        Matrix::from_fn(self.size, self.vectors.len(), |i, j| self.vectors[j].1[i].clone())
    }

    fn add_columns(&mut self, matrix: &Matrix, budget: &Budget) -> Result<(), OutOfBudget> {
        for column in 0..matrix.columns() {
            let mut rest: Vec<Rational> = matrix.column(column).cloned().collect();
            for (pivot, known) in &self.vectors {
                eliminate(&mut rest, *pivot, known, budget)?;
            }
            let Some(pivot) = rest.iter().position(|entry| !entry.is_zero()) else { continue };
            spend_on_fractions(budget, self.size, 2 * longest(&rest))?;
            let scaled: Vec<Rational> = rest.iter().map(|entry| entry / &rest[pivot]).collect();
            for (_, known) in &mut self.vectors {
                eliminate(known, pivot, &scaled, budget)?;
            }
            self.vectors.push((pivot, scaled));
        }
        Ok(())
    }

    /// Whether x(k+1) = M x(k) dies out from every start in this subspace, and how it behaves.
    /// That is the stability of M on the least subspace that holds this one and that M preserves.
    pub(super) fn stability_under(
        mut self,
        matrix: &Matrix,
        budget: &Budget,
    ) -> Result<(bool, Option<Behaviour>), OutOfBudget> {
        while !self.is_zero() {
            let dimension = self.vectors.len();
            let images = advance(std::slice::from_ref(matrix), &self.basis(), budget)?;
            self.add_columns(&images, budget)?;
            if self.vectors.len() == dimension {
                let coordinate = |i: usize, j| images[(self.vectors[i].0, j)].clone();
                let finding =
                    discrete(&[Matrix::from_fn(dimension, dimension, coordinate)], budget)?;
                return Ok((finding.stable, finding.behaviour));
            }
        }
        Ok((true, Some(Behaviour::Decays)))
    }
}

/// Subtracts the multiple of `other`, which is 1 at `pivot`, that makes `vector` zero there.
fn eliminate(
    vector: &mut [Rational],
    pivot: usize,
    other: &[Rational],
    budget: &Budget,
) -> Result<(), OutOfBudget> {
    let factor = vector[pivot].clone();
    if !factor.is_zero() {
        spend_on_fractions(budget, 2 * vector.len(), longest(vector) + longest(other))?;
        vector.iter_mut().zip(other).for_each(|(entry, other)| *entry -= &factor * other);
    }
    Ok(())
}
