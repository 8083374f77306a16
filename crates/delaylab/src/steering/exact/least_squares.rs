//! Exact least squares, by the normal equations.

use super::program::Program;
use crate::algebra::{
    Echelon, Integer, Matrix, Rational, Scaled, bits, integer_dot, longest_integer,
};
use crate::steering::limits::Side;
use crate::steering::nearest::LeastSquares;
use crate::{Budget, OutOfBudget};

pub(super) struct NormalEquations<'a> {
    program: &'a Program<'a>,
    budget: &'a Budget,
    /// gap − R_N u at the last fit.
    residual: Scaled,
}

impl<'a> NormalEquations<'a> {
    pub(super) fn new(program: &'a Program<'a>, budget: &'a Budget) -> Self {
        Self { program, budget, residual: program.gap.clone() }
    }

    pub(super) fn into_residual(self) -> Scaled {
        self.residual
    }

    /// gap − the effect of the entries that stand at a bound.
    fn remaining_gap(&self, sides: &[Side]) -> Result<Scaled, OutOfBudget> {
        let Program { columns, gap, limits, .. } = self.program;
        let values = limits.values_at(sides);
        let count = values.iter().filter(|value| !value.is_zero()).count();
        if count == 0 {
            return Ok(gap.clone());
        }
        self.budget.spend_products(2 * sides.len() * gap.shape().0, 64, columns.bits())?;
        Ok(gap - &(&Scaled::from(values.as_slice()).transposed() * columns).transposed())
    }
}

impl LeastSquares for NormalEquations<'_> {
    type Number = Rational;

    fn fit(
        &mut self,
        free: &[usize],
        sides: &[Side],
    ) -> Result<Option<Vec<Rational>>, OutOfBudget> {
        let (columns, gap) = (&self.program.columns, self.remaining_gap(sides)?);
        let (count, dimension) = (free.len(), gap.shape().0);
        // Each column in its own lowest terms: that makes the columns of late inputs much shorter.
        let chosen: Vec<Scaled> = (free.iter())
            .map(|&entry| {
                let numerators = Matrix::from_column(columns.numerators.row(entry).to_vec());
                let mut column = Scaled { numerators, denominator: columns.denominator.clone() };
                column.cancel(&columns.denominator);
                column
            })
            .collect();
        let size = chosen.iter().map(Scaled::bits).max().unwrap_or(0);
        self.budget.spend_products(count * dimension * 4, columns.bits(), columns.bits())?;
        self.budget.spend_products(count * (count + 1) * dimension, size, size.max(gap.bits()))?;
        let column = |j: usize| chosen.get(j).unwrap_or(&gap).numerators.entries();
        let echelon = Echelon::new(
            Matrix::from_fn(count, count + 1, |i, j| integer_dot(column(i), column(j))),
            count,
            self.budget,
        )?;
        let Some(solution) = echelon.solution().filter(|_| echelon.pivots().len() == count) else {
            return Ok(None);
        };

        self.budget.spend_products(
            40 * count + count * dimension,
            solution.bits(),
            solution.bits(),
        )?;
        let weights = solution.numerators.entries();
        let residual = |i, _| {
            let fitted: Integer = (0..count).map(|j| &weights[j] * &column(j)[i]).sum();
            &gap.numerators[(i, 0)] * &solution.denominator - fitted
        };
        let denominator = &solution.denominator * &gap.denominator;
        let values = weights.iter().zip(&chosen).map(|(weight, column)| {
            Rational::from_parts(weight * &column.denominator, denominator.clone())
        });
        let values = values.collect();
        self.residual = Scaled { numerators: Matrix::from_fn(dimension, 1, residual), denominator };
        self.residual.cancel(&self.residual.denominator.clone());
        Ok(Some(values))
    }

    /// The sign is exact. The size only ranks the columns, by the number of bits that their product with the
    /// residual loses.
    fn correlations(&self) -> Result<Vec<f64>, OutOfBudget> {
        let (columns, residual) = (&self.program.columns, self.residual.numerators.entries());
        let size = longest_integer(residual);
        self.budget.spend_products(columns.numerators.entries().len(), columns.bits(), size)?;
        let correlation = |entry: usize| {
            let column = columns.numerators.row(entry);
            let product = integer_dot(column, residual);
            let lost = (longest_integer(column) + size + 8) as f64 - bits(&product) as f64;
            product.signum().to_f64().value() / lost.max(1.0)
        };
        Ok((0..columns.shape().0).map(correlation).collect())
    }
}
