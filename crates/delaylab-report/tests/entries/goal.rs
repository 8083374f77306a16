//! Bounds for each input, and warnings.

use delaylab_problem::{Problem, check};
use serde_json::{Value, json};

use crate::{report, solved};

fn two_inputs(min: Value, max: Value) -> Value {
    json!({"system": {"kind": "discrete", "A": [[[0]]], "B": [[[1, 1]]]},
        "goal": {"of": "state", "steps": 1, "target": [4], "min": min, "max": max}, "version": 1})
}

#[test]
fn each_input_keeps_its_own_bounds() {
    let problem = two_inputs(json!([null, 0]), json!([1, null]));
    let (report, working) = solved(&problem);
    assert_eq!(report["steering"]["inputs"], json!([["1", "3"]]));
    assert_eq!(report["steering"]["bounds"], json!([{"max": "1"}, {"min": "0"}]));
    for words in [r"u_{1} \\le 1", r"u_{2}(k) \\ge 0", "One value is at a bound"] {
        assert!(working.contains(words), "{words}");
    }
    let infinite = crate::report(&two_inputs(json!(["-Inf", 0]), json!([1, "∞"])));
    assert_eq!(infinite, report);
    let written = Problem::from_json(&problem.to_string()).unwrap().to_json();
    assert_eq!(serde_json::from_str::<Value>(&written).unwrap(), problem);
}

#[test]
fn a_bad_list_is_refused_at_its_entry() {
    let cases = [
        (json!(0), json!([1]), "goal.max: has 1 entry and needs 2, one for each input"),
        (json!(0), json!([1, -1]), "goal.max, entry 2: is below the lower bound"),
        (json!([2, 0]), json!(1), "goal.min, entry 1: exceeds this input's upper bound"),
        (json!([0, "q"]), json!(1), "goal.min, entry 2: \"q\" is not defined"),
    ];
    for (min, max, words) in cases {
        let problem = Problem::from_json(&two_inputs(min, max).to_string()).unwrap();
        let message = check(&problem).unwrap_err()[0].to_string();
        assert!(message.starts_with(words), "{message}");
    }
}

#[test]
fn a_key_without_effect_is_named() {
    let goal = json!({"steps": 2, "target": [1], "weight": [[1]], "max": [1]});
    let state_model = |kind| json!({"kind": kind, "A": [[[0]]], "B": [[[1]]]});
    let transfer = |t| json!({"kind": "transfer", "T": t});
    let cases = [
        (json!({"kind": "discrete", "A": [[["k"]]], "B": [[[1]]]}), "realize"),
        (state_model("continuous"), ""),
        (
            json!({"kind": "interval", "lower": [[[0]]], "upper": [[[1]]]}),
            "names.inputs goal.target goal.weight goal.max realize",
        ),
        (json!({"kind": "impulse", "first": [[[1]]]}), "names.states realize"),
        (transfer(json!([["1/z"]])), "names.states"),
        (transfer(json!([["1/(s + 1)"]])), "names.states"),
    ];
    for (system, keys) in cases {
        let names = json!({"states": ["level"], "inputs": ["flow"]});
        let report =
            report(&json!({"system": system, "goal": goal, "names": names, "realize": {}}));
        let warnings = report["warnings"].as_array().into_iter().flatten();
        let named: Vec<_> = warnings.map(|it| it["place"]["key"].as_str().unwrap()).collect();
        assert_eq!(named.join(" "), keys, "{system}");
    }
    let impulse =
        json!({"system": {"kind": "impulse", "first": [[[1]]]}, "realize": {"delays": 1}});
    assert!(
        solved(&impulse).1.contains("Warning: realize has no effect, as only a transfer matrix")
    );
    assert_eq!(
        report(&json!({"system": state_model("discrete"), "goal": goal})).get("warnings"),
        None
    );
}

#[test]
fn k_is_a_parameter_where_nothing_varies() {
    let problem = |system| json!({"parameters": {"k": 3}, "system": system});
    let spring = report(&problem(json!({"kind": "transfer", "T": [["1/(s^2 + s + k)"]]})));
    assert_eq!(spring["transfer"][0][0]["denominator"], json!(["1", "1", "3"]));
    let decay = report(&problem(json!({"kind": "continuous", "A": [[["-k"]]], "B": [[[1]]]})));
    assert_eq!(decay["stability"]["verdict"], "yes");
}
