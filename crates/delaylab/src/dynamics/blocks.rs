//! The reachability matrix R_N, one block at a time.

use super::adjoint::Adjoint;
use super::arithmetic::Arithmetic;
use super::lifted::Lifted;
use super::simulation::Simulation;
use crate::Halted;
use crate::algebra::Matrix;
use crate::system::End;

/// The blocks of R_N from that of u(N−1) back to that of u(0), each transposed: its rows are columns of R_N.
///
/// With constant matrices they are the impulse response, whatever N is, and go on for ever.
pub(crate) enum Blocks<'a, A: Arithmetic> {
    Constant { simulation: Simulation<'a, A>, end: End, impulse: Option<A::Block>, first: bool },
    Varying(Adjoint<'a, A>),
}

impl<'a, A: Arithmetic> Blocks<'a, A> {
    pub(crate) fn new(lifted: &'a Lifted<'a, A>, end: End, steps: usize) -> Result<Self, Halted> {
        let plant = lifted.plant;
        if plant.is_time_varying() {
            return Ok(Self::Varying(Adjoint::new(
                lifted,
                end,
                steps,
                &Matrix::identity(plant.dimension(end)),
            )?));
        }
        let simulation =
            Simulation::from_state(lifted, &Matrix::zeros(plant.states, plant.inputs))?;
        Ok(Self::Constant {
            simulation,
            end,
            impulse: Some(lifted.block(&Matrix::identity(plant.inputs))?),
            first: true,
        })
    }

    pub(crate) fn next_block(&mut self) -> Result<A::Block, Halted> {
        match self {
            Self::Varying(adjoint) => adjoint.next_input(),
            Self::Constant { simulation, end: End::State, impulse, .. } => {
                simulation.advance(impulse.take())?;
                Ok(A::transposed(simulation.state()))
            }
            Self::Constant { simulation, end: End::Output, impulse, first } => {
                if !std::mem::take(first) {
                    simulation.advance(impulse.take())?;
                }
                Ok(A::transposed(&simulation.output(impulse.as_ref())?))
            }
        }
    }

    /// With constant matrices, the simulation of the impulse.
    pub(crate) fn simulation(&self) -> Option<&Simulation<'a, A>> {
        match self {
            Self::Constant { simulation, .. } => Some(simulation),
            Self::Varying(_) => None,
        }
    }
}

impl<'a, A: Arithmetic> Lifted<'a, A> {
    /// The transposed blocks of R_N for u(0) … u(N−1).
    pub(crate) fn blocks(&'a self, end: End, steps: usize) -> Result<Vec<A::Block>, Halted> {
        let mut source = Blocks::new(self, end, steps)?;
        let mut blocks = (0..steps).map(|_| source.next_block()).collect::<Result<Vec<_>, _>>()?;
        blocks.reverse();
        Ok(blocks)
    }
}
