//! What the report says where floating point or the search over steps is at its limits.

use delaylab_problem::{Problem, check};
use serde_json::{Value, json};

use crate::effort::Effort;
use crate::report::{Number, Report, Verdict};
use crate::{Options, analyze, analyze_for_plots, analyze_instantly};

fn problem(mut problem: Value) -> Problem {
    problem["version"] = json!(1);
    Problem::from_json(&problem.to_string()).unwrap()
}

fn report(given: Value) -> Report {
    analyze(&problem(given), Options::default()).unwrap()
}

fn scalar(a: &str) -> Value {
    json!({ "kind": "discrete", "A": [[[a]]], "B": [[[1]]] })
}

#[test]
fn a_tiny_energy_keeps_its_exponent_and_is_not_drawn_as_zero() {
    let goal = json!({ "steps": 300, "target": ["1e-200"] });
    let steering = report(json!({ "system": scalar("0.12345"), "goal": goal })).steering.unwrap();
    // (1 − a²) × target²
    assert_eq!(steering.energy, Some(Number::Huge("9.847600975e-401".to_owned())));
    assert!(steering.energy_by_steps.is_empty());
}

#[test]
fn the_input_to_the_nearest_point_has_the_least_energy() {
    let system =
        json!({ "kind": "discrete", "A": [[["0.99", 0], [0, "0.97"]]], "B": [[[1, 0], [0, 1]]] });
    let goal = json!({ "steps": 1200, "min": 0, "target": [1, -1] });
    let nearest =
        report(json!({ "system": system, "goal": goal })).steering.unwrap().nearest.unwrap();
    assert!(nearest.least_energy && (nearest.trajectory.energy.to_f64() - 0.0199).abs() < 1e-9);
}

#[test]
fn a_free_response_that_ends_early_says_why() {
    let system = json!({ "kind": "discrete", "A": [[["1.21", "0.37"], ["0.53", "1.37"]]], "B": [[[1], [1]]] });
    let given =
        json!({ "system": system, "initial": { "x": [[1, -1]] }, "goal": { "steps": 2000 } });
    let checked = check(&problem(given)).unwrap();
    let delaylab_problem::Model::Discrete(system) = &checked.model else {
        panic!("it is discrete")
    };
    let mut report = Report::default();
    super::compute::solution(
        &delaylab::Plant::from_system(system),
        &checked,
        &mut report,
        &Effort::instant(false),
    );
    let response = report.free_response.unwrap();
    let steps = response.states.len() - 1;
    assert!(
        response.stopped.unwrap().starts_with(&format!("The listing stops after {steps} steps"))
    );
    assert!((response.states[steps][0].to_f64() / 0.84_f64.powi(steps as i32) - 1.0).abs() < 1e-8);
}

#[test]
fn an_envelope_that_overflows_says_so() {
    let system = json!({ "kind": "interval", "lower": [[[0]]], "upper": [[["1e40"]]] });
    let envelope = report(json!({ "system": system })).stability.unwrap().envelope.unwrap();
    assert_eq!(
        envelope.stopped.unwrap(),
        "The listing stops after 7 steps: later values are too large to draw."
    );
}

#[test]
fn a_cap_that_no_horizon_overcomes_has_its_plane() {
    let goal = json!({ "steps": 2, "target": [7], "min": 0, "max": 2 });
    let fewest = report(json!({ "system": scalar("0"), "goal": goal }))
        .steering
        .unwrap()
        .fewest_steps
        .unwrap();
    assert_eq!(
        (fewest.verdict, fewest.direction),
        (Verdict::No, vec![Number::Exact("1".to_owned())])
    );
}

#[test]
fn a_classroom_problem_is_answered_instantly_with_any_bounds() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../bench/problems/classroom.json");
    let classroom: Value = serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap();
    for bounds in [
        json!({}),
        json!({ "min": 0 }),
        json!({ "min": 0, "max": 1 }),
        json!({ "min": "-0.1", "max": "0.1" }),
    ] {
        let mut given = classroom.clone();
        given["goal"].as_object_mut().unwrap().extend(bounds.as_object().unwrap().clone());
        assert!(analyze_instantly(&check(&problem(given)).unwrap(), true).is_some(), "{bounds}");
    }
}

#[test]
fn an_input_without_bounds_beside_a_capped_one_is_reported_as_such() {
    use delaylab::system::Bounds;
    let system = json!({ "kind": "discrete", "A": [[[0]]], "B": [[[1, 1]]] });
    let given = problem(json!({ "system": system, "goal": { "steps": 1, "target": [4] } }));
    let mut checked = check(&given).unwrap();
    let capped = Bounds::new(None, Some(1.into())).unwrap();
    checked.goal.as_mut().unwrap().bounds = Bounds::for_each_input(vec![capped, Bounds::FREE]);
    let steering =
        serde_json::to_value(analyze_instantly(&checked, false).unwrap().steering).unwrap();
    assert_eq!(steering["inputs"], json!([["1", "3"]]));
    assert_eq!((&steering["bounds"], steering.get("max")), (&json!([{ "max": "1" }, {}]), None));
}

#[test]
fn a_report_for_plots_rounds_only_the_long_fractions_of_a_trajectory() {
    let system = json!({ "kind": "discrete", "A": [[["0.37"]]], "B": [[[1]]] });
    let given = problem(json!({ "system": system, "goal": { "steps": 20, "target": [4] } }));
    let checked = check(&given).unwrap();
    let exact = analyze_instantly(&checked, false).unwrap().steering.unwrap();
    let drawn = analyze_for_plots(&checked).unwrap().steering.unwrap();
    assert!(exact.states[5][0].is_exact() && !drawn.states[5][0].is_exact());
    assert!((drawn.states[5][0].to_f64() / exact.states[5][0].to_f64() - 1.0).abs() < 1e-15);
    assert_eq!((&drawn.energy, &drawn.states[20]), (&exact.energy, &exact.states[20]));
}
