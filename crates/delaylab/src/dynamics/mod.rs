//! One recurrence for every kind of discrete system, run forwards or backwards in any arithmetic.
//!
//! Forwards it gives trajectories and the impulse response. Backwards (the adjoint) it gives the effect of each
//! input and of the history on one end point. Either way yields the steering map `end = S + R_N u`.

mod adjoint;
mod arithmetic;
mod blocks;
mod confirmation;
mod floats;
mod lifted;
mod listings;
mod plant;
mod simulation;
mod trajectory;

pub(crate) use adjoint::Adjoint;
pub(crate) use arithmetic::{Arithmetic, Exact, Ring, Signs};
pub(crate) use blocks::Blocks;
pub(crate) use confirmation::{Checked, confirmed_rows, next_precision};
pub(crate) use floats::Floats;
pub(crate) use lifted::Lifted;
pub use listings::ReachabilityMatrix;
pub(crate) use plant::Coefficients;
pub use plant::Plant;
pub(crate) use simulation::Simulation;
pub(crate) use trajectory::{FloatSimulation, Trajectory};
