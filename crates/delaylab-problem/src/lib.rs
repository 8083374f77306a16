//! What a user gives Delay Lab: the problem file, the expressions in it, and their check.
//!
//! Data goes one way: text → [`Problem`] → [`Checked`]. A `Problem` keeps every entry as it was
//! typed, and [`check`] evaluates the entries or names each one that is at fault.
//!
//! ```
//! use delaylab_problem::{Code, Problem, check};
//!
//! let mut problem = Problem::from_json(
//!     r#"{"parameters": {"a": 0.25},
//!         "system": {"kind": "discrete", "A": [[["1/(1 - a)"]]], "B": [[[1]]]}}"#,
//! )?;
//! assert_eq!(check(&problem).unwrap().parameters["a"].to_string(), "1/4");
//!
//! problem.parameters.get_mut("a").unwrap().value = "1".into();
//! let refusal = &check(&problem).unwrap_err()[0];
//! assert_eq!(refusal.code, Code::Undefined);
//! assert_eq!(refusal.to_string(), "system.A[0], row 1, column 1: division by zero");
//! # Ok::<(), delaylab_problem::InputError>(())
//! ```

#![cfg_attr(not(test), warn(clippy::disallowed_methods))]

mod check;
// What is hidden from the documentation serves Delay Lab's other crates, and may change in any release.
#[doc(hidden)]
pub mod dependence;
#[doc(hidden)]
pub mod encoding;
#[doc(hidden)]
pub mod error;
pub mod expression;
pub mod limits;
pub mod problem;
#[cfg(feature = "schema")]
mod schema;

#[doc(hidden)]
pub use check::OwnInput;
#[doc(hidden)]
pub use check::check_on;
pub use check::{Checked, Model, check, check_sizes, parameter_scope, parameter_values};
pub use error::{Code, InputError, Place, Warning};
pub use problem::Problem;
