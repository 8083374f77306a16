//! The input of least energy: minimise Σ u(k)ᵀ Q u(k) subject to S + R_N u = target, with u within its bounds.
//!
//! The optimum is computed exactly while that is quick. Beyond that it is computed in floating point, at a
//! precision that is raised until a second solution on perturbed data and a simulation confirm it.
//! The verdict is exact either way.

mod alternatives;
mod exact;
mod float;
mod horizons;
pub(crate) mod limits;
mod motion;
mod nearest;
mod never;
mod outcome;
mod solve;
mod task;
#[cfg(test)]
mod tests;

pub use alternatives::ClosedFormula;
pub use exact::gramian;
pub use float::Estimate;
pub use motion::{Accuracy, Motion};
pub use outcome::{Miss, Nearest, Optimum, Steering};
pub use task::Task;
