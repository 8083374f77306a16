//! Least squares in floating point, by a factorisation that follows the free columns as they change.

use super::Numeric;
use super::orthogonal::Orthogonal;
use crate::OutOfBudget;
use crate::algebra::field::{Real, dot, subtract_multiple};
use crate::steering::Side;
use crate::steering::nearest::Fitting;

pub(super) struct FloatFitting<'a, T> {
    numeric: &'a Numeric<'a, T>,
    /// log₂ of each column's length.
    lengths: Vec<f64>,
    factored: Vec<usize>,
    orthogonal: Orthogonal<T>,
    /// gap − R_N u at the last fit.
    pub residual: Vec<T>,
    /// log₂ of the largest term that went into the residual.
    scale: f64,
}

fn log_length<T: Real>(vector: &[T]) -> f64 {
    dot(vector, vector).log2() / 2.0
}

impl<'a, T: Real> FloatFitting<'a, T> {
    pub fn new(numeric: &'a Numeric<'a, T>) -> Self {
        let lengths = (0..numeric.columns.rows())
            .map(|entry| log_length(numeric.columns.row(entry)))
            .collect();
        Self {
            numeric,
            lengths,
            factored: Vec::new(),
            orthogonal: Orthogonal::new(2),
            residual: Vec::new(),
            scale: 0.0,
        }
    }

    /// Whether the residual is far above what rounding leaves.
    pub fn misses_clearly(&self) -> bool {
        log_length(&self.residual) > self.scale - 0.7 * self.numeric.floats.bits as f64
    }

    /// The residual is orthogonal to the free columns, so rounding could put them on either side of it.
    /// This is the residual turned by about 2^−`bits`, so that each of them has a product with it of the sign of `towards`.
    pub fn tilted_residual(&self, towards: &T, bits: usize) -> Vec<T> {
        let Numeric { columns, floats, .. } = self.numeric;
        let largest = |vector: &[T]| {
            vector.iter().map(T::magnitude).fold(T::zero(), |a, b| if b > a { b } else { a })
        };
        let scale = largest(&self.residual).times(&floats.tiny(bits)).times(towards);
        let products =
            self.factored.iter().map(|&entry| largest(columns.row(entry)).times(&scale)).collect();
        let tilt = self.orthogonal.with_products(products, self.residual.len());
        self.residual.iter().zip(&tilt).map(|(entry, tilt)| entry.plus(tilt)).collect()
    }
}

impl<T: Real> Fitting for FloatFitting<'_, T> {
    type Number = T;

    fn fit(&mut self, free: &[usize], sides: &[Side]) -> Result<Option<Vec<T>>, OutOfBudget> {
        let Numeric { columns, gap, limits, floats, budget, .. } = self.numeric;
        let kept = self.factored.iter().zip(free).take_while(|(old, new)| old == new).count();
        floats.spend(
            4 * gap.len() * (free.len() + 1) * (free.len() - kept + 1) + sides.len(),
            budget,
        )?;
        self.factored.truncate(kept);
        self.orthogonal.truncate(kept);
        let dependent = floats.tiny(2 * floats.bits - 16);
        for &entry in &free[kept..] {
            let column = columns.row(entry);
            if self.factored.len() == gap.len()
                || !self.orthogonal.push(column.to_vec(), &dot(column, column).times(&dependent))
            {
                return Ok(None);
            }
            self.factored.push(entry);
        }
        self.residual.clone_from(gap);
        self.scale = log_length(gap);
        for side in [Side::Min, Side::Max] {
            let bound = limits.at(side);
            if bound != T::zero() {
                floats.spend(sides.len() * gap.len(), budget)?;
                for entry in (0..sides.len()).filter(|&entry| sides[entry] == side) {
                    subtract_multiple(&mut self.residual, &bound, columns.row(entry));
                }
            }
        }
        self.scale = self.scale.max(log_length(&self.residual));
        Ok(Some(self.orthogonal.to_vectors(self.orthogonal.project_out(&mut self.residual))))
    }

    /// Ranks the columns by the cosine of their angle with the residual; 0 where that is within rounding.
    fn pulls(&self) -> Result<Vec<f64>, OutOfBudget> {
        let Numeric { columns, floats, budget, .. } = self.numeric;
        floats.spend(columns.entries().len() + 10 * columns.rows(), budget)?;
        let (length, noise) = (log_length(&self.residual), 6.0 - floats.bits as f64);
        let pull = |entry: usize| {
            let product = dot(columns.row(entry), &self.residual);
            let cosine = product.log2() - self.lengths[entry] - length;
            let is_significant =
                cosine > noise && cosine.is_finite() && length > self.scale + noise;
            if is_significant { (1.0 / (2.0 - cosine)).copysign(product.split().0) } else { 0.0 }
        };
        Ok((0..columns.rows()).map(pull).collect())
    }
}
