//! Makes the numbers approximate that depend on the rounding, and drops listings that it has swamped.
//!
//! The probes are off by 10¹⁰ times the rounding error, so a number's own error is about 10⁻¹⁰ of its
//! distance from theirs. A number that is the same in all three reports stays exact.

use delaylab_problem::expression::Rounding;
use serde_json::Value;

use super::verdicts::Probes;
use crate::number::Number;

/// A number is sound if its error is below this share of itself, or below `NEGLIGIBLE` of the
/// largest sound number in its listing.
const SOUND: f64 = 1e-7;
const NEGLIGIBLE: f64 = 1e-9;

/// The keys of the listings that were dropped.
pub(super) fn compare(report: &mut Value, probes: Probes) -> Vec<String> {
    let mut lost = Vec::new();
    compare_parts(report, probes, "", &mut lost);
    lost
}

fn compare_parts(main: &mut Value, probes: Probes, path: &str, lost: &mut Vec<String>) {
    match main {
        Value::Array(items) => {
            for (i, item) in items.iter_mut().enumerate() {
                compare_parts(item, probes.map(|probe| probe?.get(i)), path, lost);
            }
        }
        Value::Object(members) => {
            let has_accuracy = members.contains_key("accuracy");
            members.retain(|key, member| {
                let probes = probes.map(|probe| probe?.get(key));
                let path = if path.is_empty() { key.clone() } else { format!("{path}.{key}") };
                let mut listing = Listing::default();
                match key.as_str() {
                    _ if probes == [Some(&*member); 2] => {}
                    "accuracy" => {}
                    // It is certain to be reachable under this rounding only.
                    "adopt" => return false,
                    "system" => shorten_entries(member, probes),
                    _ if holds_objects(member) => compare_parts(member, probes, &path, lost),
                    _ => listing.compare(member, probes, has_accuracy && key == "inputs"),
                }
                if listing.is_swamped() && !lost.contains(&path) {
                    lost.push(path);
                }
                !listing.is_swamped()
            });
        }
        Value::Null | Value::Bool(_) | Value::Number(_) | Value::String(_) => {}
    }
}

fn holds_objects(value: &Value) -> bool {
    value.is_object() || value.get(0).is_some_and(holds_objects)
}

/// A number of the report, as opposed to a count or a word.
fn as_number(value: &Value) -> Option<Number> {
    let is_numeral = |c: char| c.is_ascii_digit() || "-/e".contains(c);
    match value {
        Value::Number(number) if number.is_f64() => number.as_f64().map(Number::Approximate),
        Value::String(text)
            if text.ends_with(|c: char| c.is_ascii_digit()) && text.chars().all(is_numeral) =>
        {
            Some(Number::Exact(text.clone()))
        }
        Value::Null
        | Value::Bool(_)
        | Value::Number(_)
        | Value::String(_)
        | Value::Array(_)
        | Value::Object(_) => None,
    }
}

/// The number with the digits of a float, also beyond their range.
fn approximate(number: &Number) -> Number {
    match number.to_f64() {
        float if float.is_normal() => Number::Approximate(float),
        _ => number.to_exact().map_or_else(|| number.clone(), |exact| Number::rounded(&exact)),
    }
}

/// A number, a vector, a matrix or a signal.
#[derive(Default)]
struct Listing {
    largest_sound: f64,
    /// The largest error of a number that is not sound.
    largest_error: f64,
}

impl Listing {
    /// Inputs that need more digits than a float has are decimals, and those are kept on request.
    fn compare(&mut self, main: &mut Value, probes: Probes, keeps_decimals: bool) {
        if let Value::Array(items) = main {
            for (i, item) in items.iter_mut().enumerate() {
                self.compare(item, probes.map(|probe| probe?.get(i)), keeps_decimals);
            }
            return;
        }
        let Some(number) = as_number(main) else { return };
        let value = number.to_f64();
        let is_decimal = main.as_str().is_some_and(|text| text.contains('e'));
        if probes == [Some(&*main); 2] || (keeps_decimals && is_decimal) {
            self.largest_sound = self.largest_sound.max(value.abs());
            return;
        }
        let others = probes.into_iter().flatten().filter_map(as_number);
        let distances =
            others.map(|other| (other.to_f64() - value).abs()).filter(|it| it.is_finite());
        let error = distances.fold(0.0, f64::max) / 10f64.powi(Rounding::OFFSET_DIGITS as i32);
        if error <= SOUND * value.abs() {
            self.largest_sound = self.largest_sound.max(value.abs());
        } else {
            self.largest_error = self.largest_error.max(error);
        }
        let is_only_error = value.abs() < 10.0 * error;
        let listed = if is_only_error { Number::Approximate(0.0) } else { approximate(&number) };
        *main = serde_json::to_value(listed).unwrap_or_default();
    }

    fn is_swamped(&self) -> bool {
        self.largest_sound > 0.0 && self.largest_error > NEGLIGIBLE * self.largest_sound
    }
}

/// A system's entries are text, so those that depend on the rounding become the decimals of floats.
fn shorten_entries(main: &mut Value, probes: Probes) {
    match main {
        _ if probes == [Some(&*main); 2] => {}
        Value::Array(items) => {
            for (i, item) in items.iter_mut().enumerate() {
                shorten_entries(item, probes.map(|probe| probe?.get(i)));
            }
        }
        Value::Object(members) => {
            for (key, member) in members {
                shorten_entries(member, probes.map(|probe| probe?.get(key)));
            }
        }
        Value::String(entry) => {
            let value = delaylab_problem::expression::evaluate(entry, &Default::default());
            match value.map(|value| Number::rounded(&value)) {
                Ok(Number::Approximate(float)) => *entry = format!("{float:?}"),
                Ok(Number::Huge(text)) => *entry = text,
                Ok(Number::Exact(_)) | Err(_) => {}
            }
        }
        Value::Null | Value::Bool(_) | Value::Number(_) => {}
    }
}
