//! What a user gives Delay Lab: the problem file, the expressions in it, and their check.
//!
//! Data goes one way: text → [`Problem`] → [`Checked`].

mod check;
// What is hidden from the documentation serves Delay Lab's other crates, and may change in any release.
#[doc(hidden)]
pub mod encoding;
#[doc(hidden)]
pub mod error;
pub mod expression;
pub mod limits;
pub mod problem;

pub use check::{Checked, Model, check, check_sizes, parameter_values};
pub use error::{InputError, Place};
pub use problem::Problem;
