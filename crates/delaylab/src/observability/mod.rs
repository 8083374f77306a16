//! What the outputs tell, when the inputs are known.
//!
//! Two questions, which coincide without delays. With the older history known, y(0) … y(N−1) may determine the
//! *state* x(0). With none of it known, they may determine the *motion* x(0), x(1), …. Each is the full column rank
//! of a matrix O_N, whose columns are the outputs' responses to the [`Unknowns`].

mod continuous;
mod determining;
mod discrete;
mod outcome;
mod sweep;
#[cfg(test)]
mod tests;
mod unknowns;

pub use continuous::{continuous_matrix, continuous_motion, continuous_state};
pub use discrete::{Reading, monomial_rows, motion, state};
pub use outcome::{Observation, Outcome, Proof};
pub use sweep::{free_motion, matrix};
pub use unknowns::Unknowns;
