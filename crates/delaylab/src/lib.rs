//! Exact analysis of linear systems with delays.
//!
//! ```
//! use delaylab::algebra::{Matrix, Rational};
//! use delaylab::reachability::{Fewest, search_free};
//! use delaylab::system::{DiscreteSystem, End, StateSpace};
//! use delaylab::{Budget, Plant, Positivity, stability};
//!
//! let tenths = |columns: usize, entries: &[u8]| {
//!     let entry = |i, j| Rational::from(entries[i * columns + j]) / Rational::from(10);
//!     Matrix::from_fn(entries.len() / columns, columns, entry)
//! };
//! // x(k+1) = A_0 x(k) + A_1 x(k−1) + B u(k): the input reaches the second state through a delay.
//! let a = vec![tenths(2, &[5, 2, 0, 3]), tenths(2, &[0, 0, 4, 0])];
//! let b = vec![tenths(1, &[10, 0])];
//! let system = DiscreteSystem::from(StateSpace::new(a.clone(), b, Matrix::identity(2), Matrix::zeros(2, 1))?);
//!
//! let budget = Budget::new(1e9);
//! assert_eq!(Positivity::of_system(&system, None, &budget), Positivity::Always);
//! assert!(stability::discrete(&a, &budget)?.stable);
//! let search = search_free(&Plant::from_system(&system), End::State, 0, &budget);
//! assert_eq!(search.fewest, Fewest::Steps(3));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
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

#![cfg_attr(not(test), warn(clippy::disallowed_methods))]
#![warn(unreachable_pub)]
#![cfg_attr(not(test), warn(clippy::wildcard_enum_match_arm))]

pub mod algebra;
mod behaviour;
mod budget;
pub mod continuous;
mod dynamics;
mod external;
#[doc(hidden)]
pub mod feedback;
#[doc(hidden)]
pub mod float_stability;
pub mod formula;
#[doc(hidden)]
pub mod frequency;
#[doc(hidden)]
pub mod impulse_sign;
#[doc(hidden)]
pub mod long_run;
#[doc(hidden)]
pub mod observability;
#[doc(hidden)]
pub mod polyline;
mod positivity;
pub mod projection;
#[doc(hidden)]
pub mod ranges;
pub mod reachability;
pub mod realization;
#[doc(hidden)]
pub mod sensitivity;
mod settings;
pub mod stability;
pub mod steering;
#[doc(hidden)]
pub mod symbolic;
pub mod system;
#[cfg(test)]
mod testing;
#[doc(hidden)]
pub mod textbook;

pub use budget::{Budget, Halted, OutOfBudget};
pub use dynamics::{Plant, ReachabilityMatrix};
pub use external::{Argument, ResponseSign};
pub use positivity::{NegativeEntry, NonnegativeFormula, Positivity};

/// The most steps that a search goes through of its own accord.
const LONGEST_SEARCH: usize = 2000;
