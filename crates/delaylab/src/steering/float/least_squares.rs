//! Least squares in floating point, by a factorisation that follows the free columns as they change.

use super::factorization::Qr;
use super::program::FloatProgram;
use crate::algebra::field::{Real, dot, subtract_multiple};
use crate::settings::iteration::{DEPENDENT_BITS, MISS_FRACTION, NOISE_BITS, active_set_rounds};
use crate::steering::limits::Side;
use crate::steering::nearest::{ActiveSet, LeastSquares};
use crate::{Halted, OutOfBudget};

pub(super) struct QrLeastSquares<'a, T> {
    program: &'a FloatProgram<'a, T>,
    /// log₂ of each column's length.
    lengths: Vec<f64>,
    factored: Vec<usize>,
    qr: Qr<T>,
    /// gap − R_N u at the last fit.
    pub residual: Vec<T>,
    /// log₂ of the largest term that went into the residual.
    scale: f64,
}

impl<T: Real> FloatProgram<'_, T> {
    /// The nearest reachable point, and the fit that holds its residual.
    pub(super) fn nearest(&self) -> Result<(ActiveSet<T>, QrLeastSquares<'_, T>), Halted> {
        let (entries, dimension) = self.columns.shape();
        let (mut active_set, mut least_squares) =
            (ActiveSet::resting(entries, &self.limits), QrLeastSquares::new(self));
        active_set.descend(
            &mut least_squares,
            &self.limits,
            active_set_rounds(entries, dimension),
        )?;
        Ok((active_set, least_squares))
    }

    /// The inputs and the residual that this programme's data give on another's active set.
    pub(super) fn refit(&self, active: &ActiveSet<T>) -> Result<(Vec<T>, Vec<T>), Halted> {
        let mut least_squares = QrLeastSquares::new(self);
        let values = least_squares.fit(&active.free, &active.sides)?.ok_or(Halted::Imprecise)?;
        Ok((ActiveSet { values, ..active.clone() }.inputs(&self.limits), least_squares.residual))
    }
}

/// log₂ of the Euclidean length.
pub(super) fn log_length<T: Real>(vector: &[T]) -> f64 {
    dot(vector, vector).log2() / 2.0
}

impl<'a, T: Real> QrLeastSquares<'a, T> {
    pub(super) fn new(program: &'a FloatProgram<'a, T>) -> Self {
        let lengths = (0..program.columns.rows())
            .map(|entry| log_length(program.columns.row(entry)))
            .collect();
        Self {
            program,
            lengths,
            factored: Vec::new(),
            qr: Qr::new(2),
            residual: Vec::new(),
            scale: 0.0,
        }
    }

    /// Whether the residual is far above what rounding leaves.
    pub(super) fn misses_clearly(&self) -> bool {
        log_length(&self.residual) > self.scale - MISS_FRACTION * self.program.floats.bits as f64
    }

    /// The residual is orthogonal to the free columns, so rounding could put them on either side of it.
    /// This is the residual turned by about 2^−`bits`, so that its product with each of them is negative where
    /// the entry has no upper bound, and positive where it has no lower one.
    pub(super) fn tilted_residual(&self, bits: usize) -> Vec<T> {
        let FloatProgram { columns, floats, limits, .. } = self.program;
        let largest = |vector: &[T]| {
            vector.iter().map(T::magnitude).fold(T::zero(), |a, b| if b > a { b } else { a })
        };
        let scale = largest(&self.residual).times(&floats.tiny(bits));
        let product = |&entry: &usize| {
            let size = largest(columns.row(entry)).times(&scale);
            match (&limits[entry].min, &limits[entry].max) {
                (Some(_), None) => T::zero().minus(&size),
                (None, Some(_)) => size,
                (Some(_), Some(_)) | (None, None) => T::zero(),
            }
        };
        let products = self.factored.iter().map(product).collect();
        let tilt = self.qr.with_products(products, self.residual.len());
        self.residual.iter().zip(&tilt).map(|(entry, tilt)| entry.plus(tilt)).collect()
    }
}

impl<T: Real> LeastSquares for QrLeastSquares<'_, T> {
    type Number = T;

    fn fit(&mut self, free: &[usize], sides: &[Side]) -> Result<Option<Vec<T>>, OutOfBudget> {
        let FloatProgram { columns, gap, limits, floats, budget, .. } = self.program;
        let kept = self.factored.iter().zip(free).take_while(|(old, new)| old == new).count();
        floats.spend(
            4 * gap.len() * (free.len() + 1) * (free.len() - kept + 1) + sides.len(),
            budget,
        )?;
        self.factored.truncate(kept);
        self.qr.truncate(kept);
        let dependent = floats.tiny(2 * (floats.bits - DEPENDENT_BITS));
        for &entry in &free[kept..] {
            let column = columns.row(entry);
            if self.factored.len() == gap.len()
                || !self.qr.push(column.to_vec(), &dot(column, column).times(&dependent))
            {
                return Ok(None);
            }
            self.factored.push(entry);
        }
        self.residual.clone_from(gap);
        self.scale = log_length(gap);
        for (entry, bound) in limits.values_at(sides).iter().enumerate() {
            if *bound != T::zero() {
                floats.spend(gap.len(), budget)?;
                subtract_multiple(&mut self.residual, bound, columns.row(entry));
            }
        }
        self.scale = self.scale.max(log_length(&self.residual));
        Ok(Some(self.qr.to_vectors(self.qr.project_out(&mut self.residual))))
    }

    /// Ranks the columns by the cosine of their angle with the residual; 0 where that is within rounding.
    fn correlations(&self) -> Result<Vec<f64>, OutOfBudget> {
        let FloatProgram { columns, floats, budget, .. } = self.program;
        floats.spend(columns.entries().len() + 10 * columns.rows(), budget)?;
        let (length, noise) = (log_length(&self.residual), NOISE_BITS as f64 - floats.bits as f64);
        let correlation = |entry: usize| {
            let product = dot(columns.row(entry), &self.residual);
            let cosine = product.log2() - self.lengths[entry] - length;
            let is_significant =
                cosine > noise && cosine.is_finite() && length > self.scale + noise;
            if is_significant { (1.0 / (2.0 - cosine)).copysign(product.split().0) } else { 0.0 }
        };
        Ok((0..columns.rows()).map(correlation).collect())
    }
}
