//! The equations c adj(vI − E) b = numerator, which are linear in the products b_i c_j.

use crate::algebra::{
    Bivariate, Echelon, Matrix, Rational, Resolvent, Scaled, Time, cleared, integer_dot,
};
use crate::{Budget, OutOfBudget};

/// Hx = g, with x = (b_1c_1, b_1c_2, … b_nc_n).
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Equations {
    /// H
    pub matrix: Matrix,
    /// g
    pub right_side: Vec<Rational>,
    /// For each equation, the powers of z or s and of w whose coefficients it compares, highest first.
    pub powers: Vec<[usize; 2]>,
}

impl Equations {
    pub(super) fn new(
        a: &[Matrix],
        time: Time,
        numerator: &Bivariate,
        budget: &Budget,
    ) -> Result<Self, OutOfBudget> {
        let identity = [Matrix::identity(a[0].rows())];
        let adjugate =
            Resolvent::new(time, a, &identity, &identity[0], budget)?.numerators.transposed();
        // In discrete time the adjugate is in the second variable, and is compared with the numerator over z^q.
        let sides = adjugate.entries().iter().map(|entry| match time {
            Time::Discrete => Bivariate::in_s(&entry.coefficient(0)),
            Time::Continuous => entry.clone(),
        });
        let skipped = if time == Time::Discrete { a.len() - 1 } else { 0 };
        let numerator =
            Bivariate::new(numerator.coefficients().iter().skip(skipped).cloned().collect());
        let sides: Vec<Bivariate> = sides.chain([numerator]).collect();
        let mut powers = std::collections::BTreeSet::new();
        powers.extend(sides.iter().flat_map(Bivariate::terms).map(|(power, lag, _)| [power, lag]));
        let powers: Vec<_> = powers.into_iter().rev().collect();
        budget.spend(40.0 * (powers.len() * sides.len()) as f64)?;
        let entry = |side: &Bivariate, [power, lag]: [usize; 2]| {
            side.coefficients().get(power).map(|c| c.coefficient(lag)).unwrap_or_default()
        };
        let unknowns = sides.len() - 1;
        Ok(Self {
            matrix: Matrix::from_fn(powers.len(), unknowns, |i, j| entry(&sides[j], powers[i])),
            right_side: powers.iter().map(|&at| entry(&sides[unknowns], at)).collect(),
            powers,
        })
    }

    /// The solution of least norm, x = Hᵀ y with H Hᵀ y = g, and whether it is the only solution.
    pub(super) fn least_norm(
        &self,
        budget: &Budget,
    ) -> Result<Option<(Vec<Rational>, bool)>, OutOfBudget> {
        let (height, unknowns) = self.matrix.shape();
        let mut rows = Vec::new();
        for (i, side) in self.right_side.iter().enumerate() {
            rows.push(
                cleared(&[self.matrix.row(i), std::slice::from_ref(side)].concat(), budget)?.0,
            );
        }
        let size = rows.iter().map(|row| row.bits()).max().unwrap_or(0);
        budget.spend_products(height * (height + 1) * unknowns / 2, size, size)?;
        let gram = Matrix::from_fn(height, height + 1, |i, j| match rows.get(j) {
            Some(other) => integer_dot(&rows[i].0[..unknowns], &other.0),
            None => rows[i].0[unknowns].clone(),
        });
        let echelon = Echelon::new(gram, height, budget)?;
        let Some(Scaled { numerators, denominator }) = echelon.solution() else { return Ok(None) };
        let product = |j: usize| {
            let sum = rows.iter().zip(numerators.entries()).map(|(row, y)| &row.0[j] * y).sum();
            Rational::from_parts(sum, denominator.clone())
        };
        Ok(Some(((0..unknowns).map(product).collect(), echelon.pivots().len() == unknowns)))
    }
}
