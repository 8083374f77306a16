//! The ranges of a parameter, the order and τ.

mod agreement;
mod examples;
mod limits;

use delaylab_problem::Problem;
use delaylab_report::document::{Notation, Style};
use delaylab_report::ranges::symbol;
use delaylab_report::report::Property;
use delaylab_report::{Options, Report, analyze};
use serde_json::Value;

fn problem(json: &Value) -> Problem {
    Problem::from_json(&json.to_string()).unwrap()
}

fn report(json: &Value) -> Report {
    analyze(&problem(json), Options::default()).unwrap()
}

/// A range in words, and in brackets whether it is approximate.
fn words(json: &Value, name: &str, property: Property) -> String {
    let (ranges, notation) =
        (&report(json).ranges[name], Notation::of(&problem(json), Style::AsTyped));
    let words = ranges.words(property, symbol(name), &notation).unwrap_or("absent".to_owned());
    words + if ranges.approximate.contains(&property) { " (approximate)" } else { "" }
}
