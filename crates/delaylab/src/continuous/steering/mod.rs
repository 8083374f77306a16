//! The input of least energy in continuous time: minimise ∫ uᵀQu dt subject to S + ∫ K(T − t) u(t) dt = target.
//!
//! K is the impulse response and S the end point of the free motion. The optimum is u(t) = argmin ½ uᵀQu − λᵀK(T − t) u
//! within the bounds, for the λ that maximises the dual. All that is computed in floating point, and confirmed by a
//! simulation at a higher precision, on other steps and with perturbed data. Where that fails the precision rises.

mod directions;
mod dual;
mod effect;
mod horizons;
mod kernel;
mod ladder;
mod landing;
mod law;
mod nearest;
mod optimum;
mod outcome;
mod path;
mod picture;
mod placement;
mod sampling;
mod separation;
mod signs;
mod solve;
mod task;
#[cfg(test)]
mod tests;

pub use outcome::{Doubt, Horizon, Miss, Motion, Nearest, Optimum, Samples, Steering};
pub use picture::Picture;
pub use task::Task;
