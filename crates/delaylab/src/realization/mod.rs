//! Positive realization with delays.
//!
//! Given T, find A_0 … A_q, B, C and D with T = C (zI − Σ A_j z^{−j})⁻¹ B + D and no negative entry, or with
//! T = C (sI − Σ A_j w^j)⁻¹ B + D and none but on the diagonal of A_0. The canonical forms are those of
//! T. Kaczorek, *Układy dodatnie z opóźnieniami*.

mod blocks;
mod canonical;
mod chain;
mod cyclicity;
mod equations;
mod feasibility;
mod form;
mod fraction;
mod general;
#[doc(hidden)]
pub mod matrix;
mod obstacle;
mod products;
#[cfg(test)]
mod random_tests;
mod scalar;
mod search;
mod shared;
mod shifted;
mod sizes;
mod target;
#[cfg(test)]
mod tests;

pub use canonical::Working;
#[doc(hidden)]
pub use cyclicity::Cyclicity;
pub use equations::Equations;
pub use form::{Form, FormKind, FormOutcome};
pub use obstacle::{Obstacle, continuous_obstacle};
pub use scalar::{Attempt, Outcome, Realization, continuous, discrete};
