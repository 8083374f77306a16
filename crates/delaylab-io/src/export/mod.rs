//! A problem and its report for other programs: the trajectory as CSV, and scripts that reproduce it.

mod csv;
mod formula;
mod matlab;
mod python;
mod script;
mod syntax;

pub use csv::{frequency_csv, trajectory_csv};

use crate::{InputError, Problem, Report};

/// A MATLAB and Octave script that rebuilds the system, simulates it, and compares with the report.
pub fn matlab_script(problem: &Problem, report: &Report) -> Result<String, InputError> {
    script::write(&matlab::SYNTAX, problem, report)
}

/// A Python script, for NumPy, that rebuilds the system, simulates it, and compares with the report.
pub fn python_script(problem: &Problem, report: &Report) -> Result<String, InputError> {
    script::write(&python::SYNTAX, problem, report)
}
