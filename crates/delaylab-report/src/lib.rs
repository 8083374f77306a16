//! What follows from a problem: the report and its working.

mod analysis;
pub mod report;
pub mod working;

use delaylab_problem::{
    Checked, InputError, Model, Place, Problem, check, error, expression, limits, parameter_values,
    problem,
};

pub use analysis::{Options, Stage, analyze, analyze_in_stages, analyze_instantly};
pub use report::Report;
