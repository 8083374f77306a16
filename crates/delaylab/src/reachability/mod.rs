//! Which states and outputs the inputs can produce.
//!
//! With free inputs every target is reachable in N steps ⇔ R_N has full row rank. In a positive system with
//! nonnegative inputs every nonnegative target is reachable ⇔ R_N has a monomial column in each row.

mod conditions;
mod controllability;
mod fewest_control;
mod invariant;
mod lasting;
mod monomial;
mod range;
mod rank;
mod search;
#[cfg(test)]
mod tests;

pub use conditions::{Condition, necessary_conditions};
/// Another name for [`Criterion`].
#[doc(hidden)]
pub use controllability::Criterion as Ground;
pub use controllability::{Controllability, Criterion, controllability, to_zero};
#[doc(hidden)]
pub use fewest_control::{FewestControl, FromRest, Obstacle, fewest_control};
pub(crate) use invariant::enclosing_subspace;
pub use monomial::{monomial_columns, search_nonnegative};
pub use range::{Range, range};
pub use rank::search_free;
pub use search::{Column, Fewest, LateSteps, Never, Search};
