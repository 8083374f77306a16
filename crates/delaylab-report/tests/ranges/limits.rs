//! Ranges come last, and end on their budget.

use delaylab_report::report::{Property, Verdict};
use delaylab_report::{Options, Stage, analyze_in_stages};
use serde_json::{Value, json};

use crate::{problem, report};

fn stages(json: &Value) -> Vec<Stage> {
    let mut seen = Vec::new();
    let mut note = |stage, report: &delaylab_report::Report| {
        assert!(report.ranges.is_empty());
        seen.push(stage);
    };
    analyze_in_stages(&problem(json), Options::default(), &mut note).unwrap();
    seen
}

#[test]
fn the_complete_report_is_shown_first_if_ranges_follow() {
    let mut json = json!({"system": {"kind": "discrete", "A": [[["1/2"]]], "B": [[[1]]]}});
    assert_eq!(stages(&json), [Stage::Verdicts, Stage::Solution]);
    json["parameters"] = json!({"a": 1});
    assert_eq!(stages(&json), [Stage::Verdicts, Stage::Solution, Stage::Complete]);
}

#[test]
fn what_takes_too_much_work_is_named_and_the_rest_is_done() {
    let system = json!({"kind": "discrete", "A": [[["1/2"]]], "B": [[["(a^999)^999"]]]});
    let ranges = report(&json!({"parameters": {"a": 1, "b": 1}, "system": system})).ranges;
    assert!(ranges["a"].left_out.contains(&Property::Reachable) && ranges["a"].reachable.is_none());
    assert!(ranges["b"].left_out.is_empty() && ranges["b"].stable.is_some());
}

#[test]
fn a_value_that_is_refused_for_its_length_is_undecided_and_not_unstable() {
    // The dead times a and 1 have no short common unit for most a.
    let system = json!({"kind": "transfer", "T": [["1/(s + 3 + exp(-a s) + exp(-s))"]]});
    let slider = json!({"value": 1, "min": "1/7919", "max": 2});
    let ranges = &report(&json!({"parameters": {"a": slider}, "system": system})).ranges["a"];
    let pieces = &ranges.derivations[&Property::Stable].pieces;
    assert!(pieces.iter().all(|piece| piece.verdict.is_some_and(|it| it != Verdict::No)));
    assert!(pieces.iter().any(|piece| piece.verdict == Some(Verdict::Yes)));
}
