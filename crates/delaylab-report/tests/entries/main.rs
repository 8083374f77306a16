//! What the report makes of rounded entries, of bounds for each input, and of keys without effect.

mod frequency;
mod goal;
mod long_run;
mod no_input;
mod own_input;
mod rescaled;
mod rounded;
mod textbook;

use delaylab_problem::Problem;
use delaylab_report::document::Style;
use delaylab_report::{Options, analyze, working};
use serde_json::Value;

/// The report, and the blocks of its worked solution as text.
fn solved(problem: &Value) -> (Value, String) {
    let problem = Problem::from_json(&problem.to_string()).unwrap();
    let report = analyze(&problem, Options::default()).unwrap();
    let blocks = working::solution(&problem, &report, Style::Fractions);
    (serde_json::to_value(&report).unwrap(), format!("{blocks:?}"))
}

fn report(problem: &Value) -> Value {
    solved(problem).0
}
