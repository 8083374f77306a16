//! The report's parts on stability, transfer functions, realization and continuous systems.

mod continuous;
mod realization;
mod sentences;
mod transfer;
mod verdicts;

use delaylab_io::report::Number;
use delaylab_io::{InputError, Options, Problem, Report, analyze};
use serde_json::{Value, json};

/// The report on a problem given without its version.
fn attempt(mut problem: Value, options: Options) -> Result<Report, InputError> {
    problem["version"] = json!(1);
    analyze(&Problem::from_json(&problem.to_string())?, options)
}

#[track_caller]
fn report(system: Value) -> Report {
    let report = attempt(json!({ "system": system }), Options::default()).unwrap();
    // A float that is not finite would not come back.
    assert_eq!(
        serde_json::from_str::<Report>(&serde_json::to_string(&report).unwrap()).unwrap(),
        report
    );
    report
}

fn text(numbers: &[Number]) -> String {
    numbers.iter().map(Number::to_string).collect::<Vec<_>>().join(" ")
}
