//! The cases with known answers, from the project's `tests/cases`.
//!
//! A case has a `problem`, or a matrix as `text` or as a file in `base64`. Its `expect` is a part of the answer;
//! with `refused` instead, the program must exit with 2 and say those words. A `curve` holds a continuous
//! response against a formula.

use base64::prelude::{BASE64_STANDARD, Engine};
use delaylab::algebra::{Rational, to_f64};
use delaylab_io::expression::{Values, evaluate};
use serde_json::Value;

use crate::{curve, feedback, realization, run};

/// How near a float must be, relative to its size or to 1, where a case gives no `tolerance`.
const TOLERANCE: f64 = 1e-9;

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
fn cancellation_and_short_arguments() {
    run_all("numerics");
}

#[test]
fn continuous_time() {
    run_all("continuous");
}

#[test]
fn pasted_and_refused_input() {
    run_all("input");
}

#[test]
fn ordinary_input() {
    run_all("ordinary");
}

#[test]
fn ranges_and_seasons() {
    run_all("ranges");
}

#[test]
fn the_rest_of_the_course() {
    run_all("course");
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
    let outcome = match (case["base64"].as_str(), case["text"].as_str()) {
        (Some(file), _) => run("matrix -", BASE64_STANDARD.decode(file).unwrap()),
        (None, Some(text)) => run("matrix -", encoded(text, case["encoding"].as_str())),
        (None, None) => run("analyze --json -", case["problem"].to_string()),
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
    let found: Value = serde_json::from_str(&outcome.output).map_err(|error| error.to_string())?;
    if let Some(wanted) = case.get("curve") {
        curve::verify(&found["responses"], wanted)?;
    }
    if wanted.get("feedback").is_some() {
        feedback::verify(&found["feedback"], &case["problem"]["system"])?;
    }
    compare(&found, wanted, case["tolerance"].as_f64().unwrap_or(TOLERANCE), "")
}

fn encoded(text: &str, encoding: Option<&str>) -> Vec<u8> {
    match encoding {
        None => text.into(),
        Some("utf-16") => {
            format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
        }
        Some(label) => {
            let encoding = encoding_rs::Encoding::for_label(label.as_bytes()).unwrap();
            encoding.encode(text).0.into_owned()
        }
    }
}

/// The value of a JSON number, or of a string that holds one.
pub fn number(value: &Value) -> Option<Rational> {
    evaluate(value.to_string().trim_matches('"'), &Values::new()).ok()
}

/// Keys that `wanted` leaves out are not checked, and a float in it is approximate. An object in place of a
/// list picks entries by their index ("-1" is the last), and "no|undecided" allows either.
fn compare(found: &Value, wanted: &Value, tolerance: f64, path: &str) -> Result<(), String> {
    let agrees = match (found, wanted) {
        _ if path == ".realization" => return realization::verify(found, wanted),
        (Value::Object(_) | Value::Array(_), Value::Object(parts)) => {
            return parts.iter().try_for_each(|(key, part)| {
                compare(picked(found, key), part, tolerance, &format!("{path}.{key}"))
            });
        }
        (Value::Array(items), Value::Array(parts)) if items.len() == parts.len() => {
            return (0..parts.len()).try_for_each(|i| {
                compare(&items[i], &parts[i], tolerance, &format!("{path}[{i}]"))
            });
        }
        _ => match (number(found), number(wanted), wanted.as_str()) {
            (Some(a), Some(b), _) if wanted.is_f64() => {
                to_f64(&(a - &b)).abs() <= tolerance * to_f64(&b).abs().max(1.0)
            }
            (Some(a), Some(b), _) => a == b,
            (_, _, Some(choices)) => choices.split('|').any(|choice| found == choice),
            _ => found == wanted,
        },
    };
    if agrees {
        Ok(())
    } else {
        Err(format!("{path} is {:.60}, not {:.60}", found.to_string(), wanted.to_string()))
    }
}

/// The part of an object under a key, or of a list at an index; null where there is none.
fn picked<'a>(whole: &'a Value, key: &str) -> &'a Value {
    match (whole.as_array(), key.parse::<isize>()) {
        (Some(items), Ok(index)) => {
            let origin = if index < 0 { items.len() } else { 0 };
            &whole[origin.wrapping_add_signed(index)]
        }
        _ => &whole[key],
    }
}

#[test]
fn expectations_pick_entries_and_allow_choices() {
    let found = serde_json::json!({"verdict": "no", "states": ["1/3", 2, 5.001],
        "stable": [{"from": "0", "to": null, "closed": [true, false]}]});
    let holds = |wanted: &str, tolerance| {
        compare(&found, &serde_json::from_str(wanted).unwrap(), tolerance, "").is_ok()
    };
    assert!(holds(r#"{"stable": [{"from": 0, "to": null, "closed": [true, false]}]}"#, TOLERANCE));
    assert!(holds(r#"{"verdict": "no|undecided", "states": {"0": "1/3", "-1": 5.0}}"#, 1e-3));
    for wrong in [
        r#"{"verdict": "yes|undecided"}"#,
        r#"{"states": {"-1": 5.0}}"#,
        r#"{"stable": [{"from": null}]}"#,
        r#"{"stable": [{"to": 0}]}"#,
        r#"{"stable": []}"#,
        r#"{"states": {"-4": "1/3"}}"#,
    ] {
        assert!(!holds(wrong, TOLERANCE), "{wrong}");
    }
}
