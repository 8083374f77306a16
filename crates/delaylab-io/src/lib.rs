//! Delay Lab's text formats: the problem file, the report, pasted matrices and exports.
//!
//! Data goes one way: text → [`Problem`] → [`Checked`] → [`Report`].

mod analysis;
mod check;
mod encoding;
mod error;
pub mod export;
pub mod expression;
pub mod limits;
pub mod link;
pub mod paste;
pub mod problem;
pub mod report;
pub mod working;

pub use analysis::{Options, Stage, analyze, analyze_in_stages, analyze_instantly};
pub use check::{Checked, Model, check, check_sizes, parameter_values};
pub use error::{InputError, Place};
pub use problem::Problem;
pub use report::Report;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
