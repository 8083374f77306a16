//! The working says what its own numbers bear out.

use delaylab_io::report::{ObstacleKind, Verdict};
use delaylab_io::working::{Topic, latex_document, plain_text};
use delaylab_io::{Options, Problem, Report, analyze, export};
use delaylab_report::document::Style;
use delaylab_report::working::answer;
use serde_json::{Value, json};

fn solve(problem: Value) -> (Problem, Report) {
    let problem = Problem::from_json(&problem.to_string()).unwrap();
    let report = analyze(&problem, Options::default()).unwrap();
    (problem, report)
}

/// The worked solution on one line.
fn working(system: Value) -> String {
    let (problem, report) = solve(json!({ "system": system }));
    latex_document(&problem, &report).replace('\n', " ")
}

fn transfer(t: &str) -> Value {
    json!({"kind": "transfer", "T": [[t]]})
}

#[test]
fn a_fractional_system_on_the_boundary_may_die_out() {
    let both = [json!([[[0]]]), json!([[[0]], [[-1]], [[1]]])];
    for a in both {
        let system = json!({"kind": "discrete", "order": "0.5", "A": a, "B": [[[1]]]});
        let (problem, report) = solve(json!({ "system": system }));
        let found = answer(&problem, &report, Topic::Stability, Style::AsTyped).unwrap();
        assert_eq!(found.verdict, Verdict::No);
        assert!(found.detail.starts_with("on the boundary"), "{}", found.detail);
        assert!(found.reason.contains("may still die out slowly"), "{}", found.reason);
        let text = working(system);
        assert!(text.contains(r"no zero with $|z| \ge 1$") && !text.contains("cannot die out"));
    }
}

#[test]
fn only_a_response_that_is_negative_is_called_so() {
    let kind = |t| solve(json!({"system": transfer(t)})).1.realization?.witness.map(|it| it.kind);
    assert_eq!(kind("(1 - w)/s"), Some(ObstacleKind::NegativePart));
    assert!(working(transfer("(1 - w)/s")).contains("may be nonnegative all the same"));
    assert_eq!(kind("(1 - s)/(s + 1)^2"), Some(ObstacleKind::NegativeResponse));
}

#[test]
fn a_realization_s_steps_keep_to_one_size() {
    let text = working(transfer("z/((z - 0.5)(z - 0.3))"));
    let (found, failed) = text.split_once("which fail with 1 state, 1 delay").unwrap();
    assert!(found.contains("2. The chain of stages") && !found.contains("d_{0}"));
    assert!(failed.contains("$n = 1$") && failed.contains("of degree at most 1"));
}

#[test]
fn the_roots_of_a_family_are_those_of_the_member_that_refutes_it() {
    let family = json!({"kind": "interval", "lower": [[[-2]]], "upper": [[["0.5"]]]});
    let text = working(family.clone());
    assert!(text.contains("d(z) = z + 2") && !text.contains("z - 0.5"), "{text}");
    assert!(!text.contains("nonnegative bounds"));
    let stability = solve(json!({ "system": family })).1.stability.unwrap();
    assert_eq!(crate::text(&stability.characteristic), "1 -1/2");
    assert_eq!(stability.member.unwrap().stability.roots[0].re, -2.0);
}

#[test]
fn time_varying_positivity_is_from_any_starting_instant() {
    for entry in ["k", "1 - k"] {
        let system = json!({"kind": "discrete", "A": [[[entry]]], "B": [[[1]]]});
        let report = solve(json!({"system": system, "goal": {"steps": 4}})).1;
        assert!(report.positivity.unwrap().reason.contains("starting instant"), "{entry}");
    }
}

#[test]
fn an_unproved_input_has_one_name_everywhere() {
    let system = json!({"kind": "discrete", "A": [[[1]]], "B": [[[1]]]});
    let (problem, mut report) =
        solve(json!({"system": system, "goal": {"steps": 2, "target": [1]}}));
    report.steering.as_mut().unwrap().verdict = Verdict::Undecided;
    for text in [
        plain_text(&problem, &report),
        latex_document(&problem, &report),
        export::python_script(&problem, &report).unwrap(),
        export::matlab_script(&problem, &report).unwrap(),
    ] {
        assert!(
            text.contains("The best input found") && !text.contains("The input of least energy")
        );
    }
}

#[test]
fn a_terminal_s_table_is_at_most_a_hundred_characters_wide() {
    let n = 14;
    let row = |i: usize| (0..n).map(|j| format!("{}/97", (i * 5 + j * 3) % 11)).collect::<Vec<_>>();
    let system = json!({"kind": "discrete", "A": [(0..n).map(row).collect::<Vec<_>>()], "B": [vec![[1]; n]]});
    let (problem, report) =
        solve(json!({"system": system, "initial": {"x": [vec![1; n]]}, "goal": {"steps": 12}}));
    let text = plain_text(&problem, &report);
    let table = text.split_once("No input:").unwrap().1;
    assert!(
        table.contains("x14") && table.lines().all(|line| line.chars().count() <= 100),
        "{table}"
    );
}
