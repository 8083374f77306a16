//! Keeps the verdicts that the probes share, marked as approximate, and withdraws the others.
//!
//! A verdict is any object with the key `verdict`, or any other key whose value is "yes" or "no".

use serde_json::{Map, Value};

const REASON: &str = "The rounding of the irrational entries could turn this verdict. With fractions in their place it would be exact.";

/// The keys beside a verdict that say what was asked, or that only illustrate. All others are evidence.
const DESCRIPTIVE_KEYS: &[&str] = &[
    "bounds",
    "characteristic",
    "characteristic_function",
    "continuous",
    "criterion",
    "envelope",
    "external",
    "feedthrough",
    "least_states",
    "matrices",
    "max",
    "min",
    "more_stable_delays",
    "multipliers",
    "name",
    "of",
    "period",
    "rightmost_roots",
    "roots",
    "shifted",
    "spectral_radius",
    "stable_delays",
    "strictly_proper",
    "target",
    "variation",
];

/// The same part of each probe's report, if it has that part.
pub(super) type Probes<'a> = [Option<&'a Value>; 2];

pub(super) fn compare(main: &mut Value, probes: Probes) {
    match main {
        Value::Array(items) => {
            for (i, item) in items.iter_mut().enumerate().filter(|(_, item)| item.is_object()) {
                compare(item, probes.map(|probe| probe?.get(i)));
            }
        }
        Value::Object(members) => compare_object(members, probes),
        Value::Null | Value::Bool(_) | Value::Number(_) | Value::String(_) => {}
    }
}

fn compare_object(members: &mut Map<String, Value>, probes: Probes) {
    let is_shared =
        |key: &str| probes.iter().all(|probe| probe.and_then(|it| it.get(key)) == members.get(key));
    // A reason quotes its evidence to six digits, so it differs where that is a rounding error.
    // One that comes with an `accuracy` quotes a rounding error on purpose.
    let has_accuracy = members.contains_key("accuracy")
        || probes.iter().flatten().any(|probe| probe.get("accuracy").is_some());
    let stands =
        |key: &str| is_shared(key) && (has_accuracy || is_shared(&reason_key(members, key)));
    let decided = members.iter().filter(|(_, value)| *value == "yes" || *value == "no");
    let decided: Vec<(String, bool)> = decided.map(|(key, _)| (key.clone(), stands(key))).collect();
    if !decided.is_empty() || members.contains_key("verdict") {
        members.insert("approximate".to_owned(), true.into());
    }
    for (key, _) in decided.iter().filter(|(_, stands)| !stands) {
        withdraw(members, key);
    }
    for (key, member) in members {
        compare(member, probes.map(|probe| probe?.get(key)));
    }
}

fn reason_key(members: &Map<String, Value>, key: &str) -> String {
    Some(format!("{key}_reason"))
        .filter(|own| members.contains_key(own))
        .unwrap_or("reason".to_owned())
}

/// Makes the verdict under `key` undecided. Any other member is removed.
fn withdraw(members: &mut Map<String, Value>, key: &str) {
    match members.get(key).and_then(Value::as_str) {
        Some("undecided") => {}
        Some("yes" | "no") => {
            let reason = reason_key(members, key);
            if key == "verdict" {
                members.retain(|key, _| DESCRIPTIVE_KEYS.contains(&key.as_str()));
            }
            members.insert(key.to_owned(), "undecided".into());
            members.insert(reason, REASON.into());
            members.insert("approximate".to_owned(), true.into());
        }
        Some(_) | None => drop(members.remove(key)),
    }
}

/// Withdraws what a JSON pointer points to, if the report has it.
pub(super) fn withdraw_at(report: &mut Value, pointer: &str) {
    if let Some((parent, key)) = pointer.rsplit_once('/')
        && let Some(Value::Object(members)) = report.pointer_mut(parent)
    {
        withdraw(members, key);
    }
}
