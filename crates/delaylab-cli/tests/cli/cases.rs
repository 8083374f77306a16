//! The cases with known answers, from the project's `tests/cases`.
//!
//! A case has a `problem`, or the `text` of a matrix. Its `expect` is a part of the answer; with `refused`
//! instead, the program must exit with 2 and say those words.

use delaylab::algebra::{Rational, to_f64};
use delaylab_io::expression::{Values, evaluate};
use serde_json::Value;

use crate::{realization, run};

#[test]
fn examples_of_the_papers() {
    run_all("papers");
}

#[test]
fn traps() {
    run_all("traps");
}

#[test]
fn problems_drawn_at_random() {
    run_all("drawn");
}

#[test]
fn pasted_and_refused_input() {
    run_all("input");
}

fn run_all(name: &str) {
    let path = format!("{}/../../tests/cases/{name}.json", env!("CARGO_MANIFEST_DIR"));
    let cases: Vec<Value> = serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap();
    let fault = |case: &Value| verify(case).err().map(|fault| format!("{}: {fault}", case["name"]));
    let faults: Vec<String> = cases.iter().filter_map(fault).collect();
    assert!(
        faults.is_empty(),
        "{} of {} failed:\n{}",
        faults.len(),
        cases.len(),
        faults.join("\n")
    );
}

fn verify(case: &Value) -> Result<(), String> {
    let outcome = match case["text"].as_str() {
        Some(text) => run("matrix -", encoded(text, case["encoding"].as_str())),
        None => run("analyze --json -", case["problem"].to_string()),
    };
    let is_as_expected = match case["refused"].as_str() {
        Some(words) if outcome.errors.to_lowercase().contains(&words.to_lowercase()) => Some(2),
        Some(_) => None,
        None => Some(0),
    }
    .is_some_and(|status| outcome.status == Some(status));
    if !is_as_expected {
        return Err(format!("exit {:?}: {}", outcome.status, outcome.errors));
    }
    let Some(wanted) = case.get("expect") else { return Ok(()) };
    compare(&serde_json::from_str(&outcome.output).map_err(|error| error.to_string())?, wanted, "")
}

fn encoded(text: &str, encoding: Option<&str>) -> Vec<u8> {
    let in_cp1250 = |c| match c {
        'ź' => 0x9f,
        'ń' => 0xf1,
        _ => u8::try_from(c).unwrap(),
    };
    match encoding {
        None => text.into(),
        Some("utf-16") => {
            format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
        }
        Some("cp1250") => text.chars().map(in_cp1250).collect(),
        Some(other) => panic!("the encoding {other} is not known here"),
    }
}

/// The value of a JSON number, or of a string that holds one.
pub fn number(value: &Value) -> Option<Rational> {
    evaluate(value.to_string().trim_matches('"'), &Values::new()).ok()
}

/// Keys that `wanted` leaves out are not checked. A float in it is approximate.
fn compare(found: &Value, wanted: &Value, path: &str) -> Result<(), String> {
    let agrees = match (found, wanted) {
        _ if path == ".realization" => return realization::verify(found, wanted),
        (Value::Object(_), Value::Object(parts)) => {
            return parts
                .iter()
                .try_for_each(|(key, part)| compare(&found[key], part, &format!("{path}.{key}")));
        }
        (Value::Array(items), Value::Array(parts)) if items.len() == parts.len() => {
            return (0..parts.len())
                .try_for_each(|i| compare(&items[i], &parts[i], &format!("{path}[{i}]")));
        }
        _ => match (number(found), number(wanted)) {
            (Some(a), Some(b)) if wanted.is_f64() => {
                to_f64(&(a - &b)).abs() <= 1e-9 * to_f64(&b).abs().max(1.0)
            }
            (Some(a), Some(b)) => a == b,
            _ => found == wanted,
        },
    };
    if agrees {
        Ok(())
    } else {
        Err(format!("{path} is {:.60}, not {:.60}", found.to_string(), wanted.to_string()))
    }
}
