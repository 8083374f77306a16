//! Systems given by their transfer matrix in z.

use crate::algebra::{Matrix, Polynomial};

/// A proper quotient of polynomials in lowest terms, with a monic denominator.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct RationalFunction {
    pub(crate) numerator: Polynomial,
    pub(crate) denominator: Polynomial,
}

impl RationalFunction {
    pub fn numerator(&self) -> &Polynomial {
        &self.numerator
    }

    pub fn denominator(&self) -> &Polynomial {
        &self.denominator
    }
}

/// T(z), with a row for each output and a column for each input.
pub type TransferMatrix = Matrix<RationalFunction>;
