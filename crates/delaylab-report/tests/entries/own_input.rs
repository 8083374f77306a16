//! The user's own input: against the optimum, the step response and closed forms.

use delaylab_problem::{Problem, check};
use serde_json::{Value, json};

use crate::{report, solved};

fn with_input(problem: &Value, input: Value) -> Value {
    let mut problem = problem.clone();
    problem["input"] = input;
    problem
}

fn column(table: &Value) -> Vec<f64> {
    table.as_array().unwrap().iter().map(|row| row[0].as_f64().unwrap()).collect()
}

#[test]
fn the_optimum_as_own_input_lands_with_its_energy() {
    let systems = [
        json!({"kind": "discrete", "A": [[["0.5"]], [["-0.3"]]], "B": [[[1, 0]], [[2, 1]]]}),
        json!({"kind": "discrete", "order": "0.4", "start": 3, "A": [[["1/k"]]], "B": [[[1, "k"]]], "D": [[1, 0]]}),
        json!({"kind": "transfer", "T": [["1/(z-0.5)", "z/(z+2)"]]}),
        json!({"kind": "impulse", "first": [[[1, 0]]], "then": [["1/k", 1]]}),
    ];
    for system in systems {
        let goal = json!({"of": "output", "steps": 5, "target": [3], "weight": [[2, 1], [1, 3]]});
        let problem = json!({"system": system, "goal": goal});
        let optimum = report(&problem)["steering"].take();
        let (found, working) = solved(&with_input(&problem, json!({"first": optimum["inputs"]})));
        for key in ["inputs", "outputs", "energy"] {
            assert_eq!(found["simulation"][key], optimum[key], "{key} of {system}");
        }
        assert_eq!(found["simulation"]["miss"], json!(["0"]));
        assert!(working.contains("It is the optimum."));
    }
}

#[test]
fn no_input_beats_the_optimum() {
    let problem = json!({"system": {"kind": "discrete", "A": [[[1]]], "B": [[[1]]]}, "goal": {"steps": 2, "target": [4], "max": 3}});
    for (first, words) in [
        (json!([[3], [1]]), "It costs 2 more"),
        (json!([[1], [1]]), "misses the target by ≈2, with the energy 2, against the optimum’s 8"),
        (json!([[4], [0]]), "does not keep to the bounds"),
    ] {
        assert!(
            solved(&with_input(&problem, json!({ "first": first }))).1.contains(words),
            "{words}"
        );
    }
}

#[test]
fn an_irrational_input_leaves_the_verdicts_exact() {
    let problem = json!({"system": {"kind": "discrete", "A": [[[1]]], "B": [[[1]]]}, "goal": {"steps": 3, "target": [3]}});
    let (found, working) = solved(&with_input(&problem, json!({"then": ["sin(k)"]})));
    assert_eq!(found["steering"], report(&problem)["steering"]);
    assert!(
        (found["simulation"]["states"][3][0].as_f64().unwrap() - 1f64.sin() - 2f64.sin()).abs()
            < 1e-12
    );
    assert!(!working.contains("(approximately)"));
}

#[test]
fn a_driven_step_is_the_step_response() {
    let systems = [
        json!({"kind": "continuous", "delay": "0.7", "A": [[[0]], [[-1]]], "B": [[[1]], [[2]]], "C": [[3]], "D": [[1]]}),
        json!({"kind": "transfer", "T": [["2exp(-1.3s)/(1+2s)^2"]]}),
        json!({"kind": "transfer", "delay": "0.7", "T": [["(s w + 1)/(s + 0.5 s w + 1)"]]}),
    ];
    for system in systems {
        let problem = json!({"system": system, "goal": {"time": 6}, "input": {"first": [[1], [1]], "then": [1]}});
        let found = report(&problem);
        let [driven, step] = [&found["responses"]["driven"], &found["responses"]["step"][0]]
            .map(|it| column(&it["outputs"]));
        assert_eq!(driven.len(), step.len());
        assert!(driven.iter().zip(&step).all(|(a, b)| (a - b).abs() < 1e-8), "{system}");
        assert!((found["simulation"]["energy"].as_f64().unwrap() - 6.0).abs() < 1e-12);
    }
}

#[test]
fn short_doses_are_not_lost_between_samples() {
    let problem = json!({
        "system": {"kind": "continuous", "A": [[[0]]], "B": [[[1, 1]]]},
        "goal": {"time": 10, "target": ["50.5"], "weight": [[1, 1], [1, 2]]},
        "input": {"then": ["100 step(0.001 - mod(t, 2))", "t"]},
    });
    let found = &report(&problem)["simulation"];
    assert!(found["miss"][0].as_f64().unwrap().abs() < 1e-9);
    assert_eq!(column(&found["inputs"]).iter().filter(|u| (**u - 100.0).abs() < 1e-9).count(), 10);
    // ∫ u₁² + 2 u₁ t + 2t² dt
    let energy = 50.0 + 0.2 * (20.0 + 5.0 * 0.0005) + 2000.0 / 3.0;
    assert!((found["energy"].as_f64().unwrap() - energy).abs() < 1e-8);
}

#[test]
fn a_bad_input_is_named() {
    for (kind, input, words) in [
        ("discrete", json!({"then": ["1/(k-2)"]}), "at k = 2"),
        ("discrete", json!({"first": [[1, 2]]}), "one for each input"),
        ("continuous", json!({"then": ["1/(t-2)"]}), "t = 2"),
        ("continuous", json!({"then": ["k"]}), "write t"),
    ] {
        let problem = json!({"system": {"kind": kind, "A": [[[0]]], "B": [[[1]]]}, "input": input});
        let error =
            check(&Problem::from_json(&problem.to_string()).unwrap()).unwrap_err().remove(0);
        assert!(
            error.place.key.starts_with("input.") && error.to_string().contains(words),
            "{error}"
        );
    }
}

fn lag(rate: i32, start: f64, goal: Value, formula: &str) -> (Value, String) {
    let system = json!({"kind": "continuous", "A": [[[rate]]], "B": [[[1]]]});
    solved(
        &json!({"system": system, "initial": {"x": [[start]]}, "goal": goal, "input": {"then": [formula]}}),
    )
}

#[test]
fn bounds_hold_between_the_samples_and_in_spite_of_rounding() {
    for (formula, keeps) in [
        ("exp(-t)", true),
        ("exp(-(t-5)^2)", true),
        ("sqrt(t/50)", true),
        ("step(3-t)", true),
        ("sin(t)^2", true),
        ("12t exp(1-10t)", false),
        ("exp(-t) - 1e-6", false),
    ] {
        let found = lag(-1, 0.0, json!({"time": 50, "min": 0, "max": 1}), formula).0;
        assert_eq!(found["simulation"]["within_bounds"], keeps, "{formula}");
    }
}

#[test]
fn a_large_start_does_not_hide_a_miss() {
    let working = lag(-1, 1e9, json!({"time": 30, "target": [1]}), "0").1;
    assert!(working.contains("misses the target") && !working.contains("It is the optimum"));
}

#[test]
fn a_motion_ends_where_the_rounding_of_the_input_takes_over() {
    // x = e^(−t), while errors grow like e^t.
    let found = &lag(1, 1.0, json!({"time": 40, "target": [0]}), "-2exp(-t)").0["simulation"];
    assert!(
        found["stopped"].as_str().unwrap().contains("amplifies") && found.get("miss").is_none()
    );
    let states = column(&found["states"]);
    let times = found["times"].as_array().unwrap().iter().map(|time| time.as_f64().unwrap());
    assert!(states.len() > 50 && times.zip(states).all(|(t, x)| (x - (-t).exp()).abs() < 1e-3));
    let growing = &lag(1, 1.0, json!({"time": 40}), "sin(t)").0["simulation"];
    assert_eq!(growing.get("stopped"), None);
}

#[test]
fn a_listed_value_holds_for_the_given_delay() {
    let system = json!({"kind": "transfer", "T": [["1/(s+1)"]], "delay": 2});
    let found = report(&json!({"system": system, "input": {"first": [[1], [0], [2]]}}));
    assert_eq!((found["simulation"]["energy"].as_f64(), found.get("warnings")), (Some(10.0), None));
}
