//! Polynomials in one variable with exact coefficients.

use super::Rational;

/// A polynomial in one variable.
#[derive(Debug, Clone, PartialEq, Eq, Default)]
pub struct Polynomial {
    /// Lowest power first; the last is not zero.
    coefficients: Vec<Rational>,
}

impl Polynomial {
    /// From the coefficients of 1, z, z², ….
    pub fn new(mut coefficients: Vec<Rational>) -> Self {
        while coefficients.last().is_some_and(Rational::is_zero) {
            coefficients.pop();
        }
        Self { coefficients }
    }

    /// The coefficients of 1, z, z², …, up to the degree.
    pub fn coefficients(&self) -> &[Rational] {
        &self.coefficients
    }

    /// `None` for the zero polynomial.
    pub fn degree(&self) -> Option<usize> {
        self.coefficients.len().checked_sub(1)
    }
}
