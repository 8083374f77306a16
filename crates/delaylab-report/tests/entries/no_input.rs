//! A state model without B.

use delaylab_problem::Problem;
use serde_json::json;

use crate::{report, solved};

#[test]
fn what_depends_on_inputs_steps_aside() {
    let systems = [
        json!({"kind": "discrete", "A": [[["a"]], [["0.25"]]]}),
        json!({"kind": "discrete", "order": "0.5", "A": [[["-a"]]], "C": [[2]]}),
        json!({"kind": "discrete", "A": [[["cycle(a, 1)"]]]}),
        json!({"kind": "continuous", "A": [[[0]], [["-a"]]]}),
    ];
    for system in systems {
        let problem = json!({"system": system, "parameters": {"a": "0.5"}, "initial": {"x": [[4]]}, "goal": {"steps": 2}});
        let (report, working) = solved(&problem);
        assert_eq!(
            (&report["model"]["inputs"], &report["stability"]["verdict"]),
            (&json!(0), &json!("yes"))
        );
        for key in [
            "reachability",
            "steering",
            "transfer",
            "impulse",
            "frequency",
            "feedback",
            "warnings",
            "deferred",
        ] {
            assert!(report.get(key).is_none(), "{key} of {system}");
        }
        assert!(
            report["ranges"]["a"].get("stable").is_some()
                && report["ranges"]["a"].get("reachable").is_none()
        );
        assert!(!working.contains("B_{0}"), "{system}");
        let read = Problem::from_json(&problem.to_string()).unwrap();
        assert!(!read.to_json().contains(r#""B""#));
    }
}

#[test]
fn the_free_motion_remains_and_keys_for_inputs_are_named() {
    let found = report(&json!({
        "system": {"kind": "discrete", "A": [[["0.5"]]], "D": [[1]]},
        "initial": {"x": [[4]]},
        "goal": {"steps": 2, "target": [1], "min": 0},
    }));
    assert_eq!(found["free_response"]["states"], json!([["4"], ["2"], ["1"]]));
    assert!(found.get("steering").is_none());
    let keys: Vec<_> =
        found["warnings"].as_array().unwrap().iter().map(|it| &it["place"]["key"]).collect();
    assert_eq!(keys, ["system.D", "goal.target", "goal.min"]);
}
