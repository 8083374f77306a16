//! Realizations of matrices, of dead times and of state models, as the report has them.

use delaylab_io::report::{Realization, Verdict};
use delaylab_io::{Options, Problem, Report, analyze};
use serde_json::{Value, json};

fn solved(problem: Value, full: bool) -> Report {
    let mut options = Options::default();
    options.full = full;
    analyze(&Problem::from_json(&problem.to_string()).unwrap(), options).unwrap()
}

fn of_matrix(t: Value) -> Realization {
    solved(json!({"version": 1, "system": {"kind": "transfer", "T": t}}), false)
        .realization
        .unwrap()
}

fn of_model(system: Value) -> Realization {
    solved(json!({"version": 1, "system": system, "realize": {}}), false).realization.unwrap()
}

#[test]
fn a_realized_matrix_opens_as_a_positive_system_with_the_same_matrix() {
    for t in [
        json!([["2/(2z - 1)", "3"], ["10/(10z^2 - 7z + 1)", "5/(5z - 1)"]]),
        json!([["w/(16.7s + 1)", "2w^3/(21s + 1)"], ["w^7/(10.9s + 1)", "1/(s + 2 - w)"]]),
    ] {
        let given = solved(json!({"version": 1, "system": {"kind": "transfer", "T": t}}), false);
        let opened = Problem::new(given.realization.unwrap().system.unwrap());
        let opened = analyze(&opened, Options::default()).unwrap();
        assert_eq!(opened.positivity.unwrap().verdict, Verdict::Yes);
        assert_eq!(opened.transfer, given.transfer);
    }
}

#[test]
fn a_no_names_the_entry() {
    let found = of_matrix(json!([["1/(s + 1)", "1"], ["1/(s^2 + s + 1)", "0"]]));
    assert_eq!((found.verdict, found.witness.unwrap().entry), (Verdict::No, Some([2, 1])));
    assert!(found.reason.contains("row 2, column 1"));
}

#[test]
fn a_state_model_is_realized_on_request_only() {
    let system = json!({"kind": "continuous", "A": [[[-3, -2], [1, 0]]], "B": [[[1], [0]]], "C": [[0, 1]], "delay": "0.5"});
    assert!(solved(json!({"version": 1, "system": system}), false).realization.is_none());
    let found = of_model(system);
    assert_eq!((found.verdict, found.states), (Verdict::Yes, 2));
    assert_eq!(serde_json::to_value(found.system).unwrap()["delay"], "0.5");
}

#[test]
fn rounding_proves_neither_a_no_nor_a_least_size() {
    // Two oscillations cancel, as √2·√3 = √6, and T is 1/(s + 5). No rounding keeps that.
    let a =
        [[0, 1, 0, 0, 0], [-1, 0, 0, 0, 0], [0, 0, 0, 1, 0], [0, 0, -1, 0, 0], [0, 0, 0, 0, -5]];
    let b = json!([["sqrt(2)"], [0], [1], [0], [1]]);
    let c = json!([["sqrt(3)", 0, "-sqrt(6)", 0, 1]]);
    let hidden = of_model(json!({"kind": "continuous", "A": [a], "B": [b], "C": c}));
    assert_ne!(hidden.verdict, Verdict::No);
    let rounded = of_matrix(json!([["1/(z - sqrt(2))", "1/(z - 1/2)"]]));
    assert!(rounded.verdict == Verdict::Yes && rounded.approximate && rounded.minimal.is_none());
}

#[test]
fn a_large_matrix_waits_for_the_full_report() {
    let problem =
        json!({"version": 1, "system": {"kind": "transfer", "T": vec![vec!["1/(z - 1/2)"; 7]; 7]}});
    let usual = solved(problem.clone(), false);
    assert!(usual.realization.is_none() && usual.defers("realization"));
    assert_eq!(solved(problem, true).realization.unwrap().states, 1);
}
