//! Reachability, least energy and histories in continuous time, as the report gives them.

mod histories;
mod targets;

use delaylab_problem::Problem;
use delaylab_report::{Options, Report, analyze};
use serde_json::{Value, json};

fn problem(json: &Value) -> Problem {
    Problem::from_json(&json.to_string()).unwrap()
}

fn report(json: &Value) -> Report {
    analyze(&problem(json), Options::default()).unwrap()
}

fn system(a: Value, b: Value) -> Value {
    json!({"kind": "continuous", "A": a, "B": b})
}

#[track_caller]
fn assert_near(found: f64, expected: f64) {
    assert!((found - expected).abs() <= 1e-9 * expected.abs(), "{found} against {expected}");
}
