//! What follows from a problem: for each question its verdict, its evidence and its working.
//!
//! ```
//! use delaylab_problem::Problem;
//! use delaylab_report::report::Verdict;
//! use delaylab_report::{Options, analyze};
//!
//! // x(k+1) = x(k)/2 + x(k−1)/4 + u(k)
//! let problem = Problem::from_json(
//!     r#"{"system": {"kind": "discrete", "A": [[["1/2"]], [["1/4"]]], "B": [[[1]]]}}"#,
//! )?;
//! let report = analyze(&problem, Options::default())?;
//! assert_eq!(report.stability.map(|found| found.verdict), Some(Verdict::Yes));
//! # Ok::<(), delaylab_problem::InputError>(())
//! ```
//!
//! Each question has a folder with its keys in the report, their computation, and its words.

#![cfg_attr(not(test), warn(clippy::disallowed_methods))]
#![warn(clippy::wildcard_enum_match_arm)]

mod analyses;
mod analysis;
mod continuous;
// What is hidden from the documentation serves Delay Lab's other crates, and may change in any release.
#[doc(hidden)]
pub mod chart;
#[doc(hidden)]
pub mod document;
mod effort;
mod evidence;
mod feedback;
mod frequency;
mod long_run;
mod model;
mod number;
mod observability;
mod polynomial;
mod positivity;
mod question;
mod questions;
#[doc(hidden)]
pub mod ranges;
mod reachability;
mod realization;
pub mod report;
mod response;
mod rounding;
mod simulation;
mod stability;
mod steering;
mod symbolic;
mod textbook;
mod verdict;
mod wording;
pub mod working;

pub use analysis::{Options, analyze, analyze_for_plots, analyze_in_stages, analyze_instantly};
pub use question::Stage;
pub use report::Report;
