//! Asymptotic stability, which depends on the A_j alone.
//!
//! A discrete system without an order is stable ⇔ all roots of d(z) = det(z^{h+1} I − Σ A_j z^{h−j}) lie
//! inside the unit circle. For a positive system an n×n test on Σ A_j says the same.

mod circle;
mod curve;
#[doc(hidden)]
pub mod delayed;
mod envelope;
mod external;
mod finding;
mod fractional;
mod growth;
mod interval;
mod member;
mod perron;
mod response;
mod state;
mod sum;
#[cfg(test)]
mod tests;
mod varying;

#[doc(hidden)]
pub use curve::fractional_curve;
pub use envelope::{Envelope, envelope};
pub use external::{continuous_transfer, impulse, transfer};
pub use finding::{Counting, Evidence, Finding, RootCount, SumTest};
pub use fractional::fractional;
pub use interval::{Corner, family};
pub use perron::{companion_minors, positive_radius};
pub use state::{characteristic, continuous, discrete};
pub(crate) use sum::total;
#[doc(hidden)]
pub use varying::{Argument, Cell, Monodromy, VaryingFinding, time_varying};

pub use crate::behaviour::Behaviour;
