//! Where a system starts, and where it should go.

use crate::Budget;
use crate::algebra::{Matrix, Rational};

/// The initial conditions. What is missing is zero.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct History {
    /// x(0), x(−1), …
    pub states: Vec<Vec<Rational>>,
    /// u(−1), u(−2), …
    pub inputs: Vec<Vec<Rational>>,
}

impl History {
    pub fn new(states: Vec<Vec<Rational>>, inputs: Vec<Vec<Rational>>) -> Self {
        Self { states, inputs }
    }

    pub fn is_rest(&self) -> bool {
        self.states.iter().chain(&self.inputs).flatten().all(Rational::is_zero)
    }
}

/// What is steered in N steps.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum End {
    /// x(N)
    State,
    /// y(N−1)
    Output,
}

/// Bounds that hold for every entry of every input.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Bounds {
    min: Option<Rational>,
    max: Option<Rational>,
}

impl Bounds {
    /// No bounds.
    pub const FREE: Self = Self { min: None, max: None };

    /// `None` when `min` exceeds `max`.
    pub fn new(min: Option<Rational>, max: Option<Rational>) -> Option<Self> {
        let crossed = matches!((&min, &max), (Some(min), Some(max)) if min > max);
        (!crossed).then_some(Self { min, max })
    }

    pub fn nonnegative() -> Self {
        Self { min: Some(Rational::ZERO), max: None }
    }

    pub fn min(&self) -> Option<&Rational> {
        self.min.as_ref()
    }

    pub fn max(&self) -> Option<&Rational> {
        self.max.as_ref()
    }

    pub fn is_free(&self) -> bool {
        self.min.is_none() && self.max.is_none()
    }

    pub fn contains(&self, value: &Rational) -> bool {
        self.min().is_none_or(|min| min <= value) && self.max().is_none_or(|max| value <= max)
    }
}

/// The symmetric positive definite Q of the energy Σ u(k)ᵀ Q u(k).
#[derive(Debug, Clone, PartialEq)]
pub struct Weight(Matrix);

/// Why a matrix is no weight.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum WeightError {
    #[error("the weight is not square")]
    NotSquare,
    /// The entry, counted from 0, that differs from its mirror image.
    #[error("the weight is not symmetric at ({row}, {column})")]
    NotSymmetric { row: usize, column: usize },
    /// The order of the first leading minor that is not positive.
    #[error("the weight's leading minor of order {order} is not positive")]
    NotDefinite { order: usize },
    #[error("the weight's entries are too long to check")]
    TooLarge,
}

impl Weight {
    /// Checks definiteness by Sylvester's criterion.
    pub fn new(matrix: Matrix) -> Result<Self, WeightError> {
        if matrix.rows() != matrix.columns() {
            return Err(WeightError::NotSquare);
        }
        if let Some((row, column, _)) =
            matrix.indexed().find(|&(i, j, entry)| *entry != matrix[(j, i)])
        {
            return Err(WeightError::NotSymmetric { row, column });
        }
        let minors = matrix.leading_minors(&Budget::new(5e8)).map_err(|_| WeightError::TooLarge)?;
        match minors.last() {
            Some(last) if *last <= Rational::ZERO => {
                Err(WeightError::NotDefinite { order: minors.len() })
            }
            _ => Ok(Self(matrix)),
        }
    }

    pub fn identity(inputs: usize) -> Self {
        Self(Matrix::identity(inputs))
    }

    pub fn matrix(&self) -> &Matrix {
        &self.0
    }
}

/// Where to steer, in how many steps, at what cost and with which inputs. Its sizes must be the system's.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Goal {
    pub end: End,
    /// N, at least 1.
    pub steps: usize,
    pub target: Option<Vec<Rational>>,
    pub weight: Weight,
    pub bounds: Bounds,
}

impl Goal {
    /// A goal with free inputs and no target yet.
    pub fn new(end: End, steps: usize, weight: Weight) -> Self {
        Self { end, steps, target: None, weight, bounds: Bounds::default() }
    }
}
