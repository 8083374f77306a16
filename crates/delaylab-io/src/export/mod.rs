//! A problem and its report for other programs: the trajectory as CSV, and scripts that reproduce it.

mod csv;
mod matlab;
mod python;
mod script;
mod syntax;

pub use csv::trajectory_csv;

use crate::report::Table;
use crate::{InputError, Problem, Report};

/// A MATLAB and Octave script that rebuilds the system, simulates it, and compares with the report.
pub fn matlab_script(problem: &Problem, report: &Report) -> Result<String, InputError> {
    script::write(&matlab::SYNTAX, problem, report)
}

/// A Python script, for NumPy, that rebuilds the system, simulates it, and compares with the report.
pub fn python_script(problem: &Problem, report: &Report) -> Result<String, InputError> {
    script::write(&python::SYNTAX, problem, report)
}

/// The motion of a discrete system that a report shows.
struct Motion<'a> {
    aim: Aim,
    inputs: &'a Table,
    states: &'a Table,
    outputs: &'a Table,
}

/// Where a motion leads.
#[derive(Clone, Copy, PartialEq)]
enum Aim {
    Target,
    /// The reachable point nearest to a target that cannot be reached.
    Nearest,
    /// There is no input.
    Free,
}

fn motion(report: &Report) -> Option<Motion<'_>> {
    let steering = report.steering.as_ref();
    if let Some(found) = steering.filter(|steering| !steering.inputs.is_empty()) {
        let (inputs, states, outputs) = (&found.inputs, &found.states, &found.outputs);
        return Some(Motion { aim: Aim::Target, inputs, states, outputs });
    }
    let nearest =
        steering.and_then(|steering| steering.nearest.as_ref()).map(|near| &near.trajectory);
    let nearest =
        nearest.filter(|found| !found.inputs.is_empty()).map(|found| (Aim::Nearest, found));
    let (aim, found) = nearest.or(report.free_response.as_ref().map(|free| (Aim::Free, free)))?;
    Some(Motion { aim, inputs: &found.inputs, states: &found.states, outputs: &found.outputs })
}

/// Whether a character could end a line, or change how the text around it is shown.
fn is_unprintable(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}
