//! Transfer functions in s: how they are read, their responses, and their external positivity.

mod positivity;
mod reading;
mod responses;

use delaylab_io::{InputError, Options, Problem, Report, analyze};
use serde_json::{Value, json};

/// The problem with this T, a text or a list of rows, and these further keys. `delay` goes into the system.
fn problem(t: impl Into<Value>, more: Value) -> Problem {
    let (t, mut file) = (t.into(), more);
    let delay = file.as_object_mut().unwrap().remove("delay");
    let t = if t.is_array() { t } else { json!([[t]]) };
    file["system"] = json!({"kind": "transfer", "T": t, "delay": delay});
    Problem::from_json(&file.to_string()).unwrap()
}

fn attempt(t: impl Into<Value>, more: Value) -> Result<Report, InputError> {
    analyze(&problem(t, more), Options::default())
}

fn of(t: impl Into<Value>) -> Report {
    attempt(t, json!({})).unwrap()
}
