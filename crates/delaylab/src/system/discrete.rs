//! Discrete systems with state delays, input delays, a fractional order and time variation, in any mix.

use super::{ModelError, Sizes, StateSpace, VaryingMatrix};
use crate::algebra::Rational;

/// The discrete model on the crate's front page.
#[derive(Debug, Clone)]
pub struct DiscreteSystem {
    matrices: StateSpace<VaryingMatrix>,
    order: Option<Rational>,
    start: i64,
}

impl DiscreteSystem {
    /// A system without an order that starts at k = 0.
    pub fn new(
        a: Vec<VaryingMatrix>,
        b: Vec<VaryingMatrix>,
        c: VaryingMatrix,
        d: VaryingMatrix,
    ) -> Result<Self, ModelError> {
        Ok(Self {
            matrices: StateSpace::checked(a, b, c, d, VaryingMatrix::shape)?,
            order: None,
            start: 0,
        })
    }

    /// Makes the left side the Grünwald–Letnikov difference Δ^α x(k+1), for 0 < α < 2.
    pub fn with_order(self, order: Rational) -> Result<Self, ModelError> {
        if order <= Rational::ZERO || order >= Rational::from(2u8) {
            return Err(ModelError::Order);
        }
        Ok(Self { order: Some(order), ..self })
    }

    /// Sets the first value of k.
    pub fn starting_at(self, start: i32) -> Self {
        Self { start: start.into(), ..self }
    }

    pub fn matrices(&self) -> &StateSpace<VaryingMatrix> {
        &self.matrices
    }

    pub fn sizes(&self) -> Sizes {
        self.matrices.sizes()
    }

    pub fn order(&self) -> Option<&Rational> {
        self.order.as_ref()
    }

    pub fn start(&self) -> i64 {
        self.start
    }

    pub fn is_time_varying(&self) -> bool {
        self.matrices.matrices().any(|(_, matrix)| matrix.constant().is_none())
    }

    /// The matrices, when none depends on time.
    pub fn constant(&self) -> Option<StateSpace> {
        self.matrices.try_map(|matrix| matrix.constant().cloned().ok_or(())).ok()
    }
}

impl From<StateSpace> for DiscreteSystem {
    fn from(matrices: StateSpace) -> Self {
        Self { matrices: matrices.map(|matrix| matrix.clone().into()), order: None, start: 0 }
    }
}
