//! Systems given by their impulse matrix.

use super::state_space::require_shape;
use super::{ModelError, Role, VaryingMatrix};
use crate::algebra::Matrix;

/// y(k) = Σ g(k − i) u(i), with g(0), g(1), … listed at first and given by a formula afterwards.
#[derive(Debug, Clone)]
pub struct ImpulseMatrix {
    first: Vec<Matrix>,
    then: VaryingMatrix,
}

impl ImpulseMatrix {
    pub fn new(first: Vec<Matrix>, then: VaryingMatrix) -> Result<Self, ModelError> {
        let shape = first.first().map_or(then.shape(), Matrix::shape);
        if shape.0 * shape.1 == 0 {
            return Err(ModelError::Missing(Role::First(0)));
        }
        for (k, term) in first.iter().enumerate() {
            require_shape(Role::First(k), term.shape(), shape)?;
        }
        require_shape(Role::Then, then.shape(), shape)?;
        Ok(Self { first, then })
    }

    pub fn first(&self) -> &[Matrix] {
        &self.first
    }

    pub fn then(&self) -> &VaryingMatrix {
        &self.then
    }

    /// Outputs and inputs.
    pub fn shape(&self) -> (usize, usize) {
        self.then.shape()
    }
}
