#![doc = include_str!("../README.md")]
//!
//! Data goes one way: text → [`Problem`] → [`Checked`] → [`Report`].

mod characters;
pub mod export;
pub mod link;
pub mod paste;
pub mod working;

use delaylab_problem::{encoding, error};

#[doc(inline)]
pub use delaylab_problem::{
    Checked, Code, InputError, Model, Place, Problem, Warning, check, check_sizes, expression,
    limits, parameter_scope, parameter_values, problem,
};
#[doc(inline)]
pub use delaylab_report::{
    Options, Report, Stage, analyze, analyze_in_stages, analyze_instantly, report,
};
