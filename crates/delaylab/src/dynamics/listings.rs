//! The matrices of the steering map, written out for a reader.

use super::arithmetic::Exact;
use super::lifted::Lifted;
use super::plant::Plant;
use super::simulation::Simulation;
use crate::algebra::{Matrix, Scaled, Value};
use crate::system::{End, History};
use crate::{Budget, Halted};

/// R_N in exact arithmetic.
#[derive(Debug, Clone)]
pub struct ReachabilityMatrix {
    /// At least one.
    pub(crate) transposed_blocks: Vec<Scaled>,
}

impl ReachabilityMatrix {
    /// The blocks for u(0) … u(N−1). For the output of a constant system they are T_{N−1} … T_0.
    pub fn blocks(&self, budget: &Budget) -> Result<Vec<Matrix<Value>>, Halted> {
        self.transposed_blocks.iter().map(|block| values(&block.transposed(), budget)).collect()
    }
}

impl Plant {
    /// Φ(0) … Φ(count − 1): the response of x(k) to x(0).
    pub fn transition(&self, count: usize, budget: &Budget) -> Result<Vec<Matrix<Value>>, Halted> {
        let lifted = Lifted::new(self, Exact, budget);
        let mut simulation = Simulation::from_state(&lifted, &Matrix::identity(self.states))?;
        let mut listed = Vec::new();
        for step in 0..count {
            if step > 0 {
                simulation.advance(None)?;
            }
            listed.push(values(simulation.state(), budget)?);
        }
        Ok(listed)
    }

    /// R_N, for N = `steps`.
    pub fn reachability_matrix(
        &self,
        end: End,
        steps: usize,
        budget: &Budget,
    ) -> Result<ReachabilityMatrix, Halted> {
        let transposed_blocks = Lifted::new(self, Exact, budget).blocks(end, steps.max(1))?;
        Ok(ReachabilityMatrix { transposed_blocks })
    }

    /// S: the end point that the history alone leads to.
    pub fn free_end(
        &self,
        history: &History,
        end: End,
        steps: usize,
        budget: &Budget,
    ) -> Result<Vec<Value>, Halted> {
        let point = Lifted::new(self, Exact, budget).end(history, Vec::new(), end, steps.max(1))?;
        Ok(values(&point, budget)?.entries().to_vec())
    }
}

fn values(block: &Scaled, budget: &Budget) -> Result<Matrix<Value>, Halted> {
    budget.spend(block.reduction_cost())?;
    Ok(block.to_values())
}
