//! Exact analysis of linear systems with delays.
//!
//! The discrete model, with n states, m inputs and p outputs, is
//!
//! ```text
//! x(k+1) = Σ_{j=0..h} A_j(k) x(k−j) + Σ_{j=0..g} B_j(k) u(k−j) + memory(k)
//! y(k)   = C(k) x(k) + D(k) u(k)
//! ```
//!
//! where the memory is that of a Grünwald–Letnikov difference of order α, or zero without an order.
//! Every question of steering is about one affine map, `end = S + R_N u`, so rank, cone and energy
//! exist once for every kind of system.
//!
//! A verdict never rests on a tolerance. Floating point makes guesses, which exact arithmetic then
//! confirms, and each verdict comes with evidence that can be checked independently. Work that could
//! grow without bound draws on a [`Budget`], and ends undecided when that runs out.

pub mod algebra;
mod behaviour;
mod budget;
pub mod continuous;
mod dynamics;
mod external;
pub mod formula;
mod positivity;
pub mod projection;
pub mod reachability;
pub mod realization;
mod settings;
pub mod stability;
pub mod steering;
pub mod system;
#[cfg(test)]
mod testing;

pub use budget::{Budget, Halted, OutOfBudget};
pub use dynamics::{Plant, ReachabilityMatrix};
pub use external::{Argument, ResponseSign};
pub use positivity::{NegativeEntry, NonnegativeFormula, Positivity};

/// The most steps that a search goes through of its own accord.
const LONGEST_SEARCH: usize = 2000;
