//! Observability and feedback in the report: when they arise, their limits, and what rounding leaves of them.

use delaylab_problem::{Problem, check};
use delaylab_report::document::{Block, Change};
use delaylab_report::working::{Topic, explain};
use delaylab_report::{Options, analyze};
use serde_json::{Value, json};

fn problem(file: &Value) -> Problem {
    Problem::from_json(&file.to_string()).unwrap()
}

fn report(file: &Value) -> Value {
    serde_json::to_value(analyze(&problem(file), Options::default()).unwrap()).unwrap()
}

fn discrete(a: Value, b: Value, c: Value) -> Value {
    json!({"system": {"kind": "discrete", "A": a, "B": b, "C": c}})
}

#[test]
fn observability_needs_no_c_but_feedback_constant_matrices() {
    let found = report(
        &json!({"system": {"kind": "discrete", "A": [[["k"]]], "B": [[[1]]]}, "feedback": {"poles": [0]}}),
    );
    assert!(found["observability"]["state"]["free"]["steps"] == 1 && found["feedback"].is_null());
    assert_eq!(found["warnings"][0]["place"]["key"], "feedback");
}

#[test]
fn a_periodic_system_is_decided_by_its_period() {
    // The states swap at each step, and so does the gauge: it follows one of them for ever.
    let follows = discrete(
        json!([[[0, 1], [1, 0]]]),
        json!([[[1], [0]]]),
        json!([["cycle(1, 0)", "cycle(0, 1)"]]),
    );
    let found = &report(&follows)["observability"]["state"];
    assert_eq!(
        (&found["free"]["verdict"], &found["free"]["hidden"]),
        (&json!("no"), &json!([["0", "1"]]))
    );
    assert_eq!(found["nonnegative"]["verdict"], "no");
    let late = discrete(
        json!([[[1, 0], [0, 1]]]),
        json!([[[1], [0]]]),
        json!([["1 - step(k - 5)", "step(k - 5)"]]),
    );
    let found = &report(&late)["observability"]["state"];
    assert_eq!((&found["free"]["steps"], &found["nonnegative"]["steps"]), (&json!(6), &json!(6)));
}

#[test]
fn a_rank_or_a_gain_that_owes_itself_to_rounding_is_undecided() {
    // (1, √2) is a left and a right eigenvector, as √2·√2 = 2, and the other root is 5.
    let a = json!([[[4, "-sqrt(2)"], ["-sqrt(2)", 3]]]);
    let found = report(&discrete(a.clone(), json!([[[1], ["sqrt(2)"]]]), json!([[1, "sqrt(2)"]])));
    for part in ["/observability/state/free", "/observability/motion", "/feedback/free"] {
        assert_eq!(found.pointer(part).unwrap()["verdict"], "undecided", "{part}");
    }
    let found = report(&discrete(a, json!([[[1], [0]]]), json!([[1, 0]])));
    for part in ["/observability/state/free", "/feedback/free"] {
        let part = found.pointer(part).unwrap();
        assert_eq!((&part["verdict"], &part["approximate"]), (&json!("yes"), &json!(true)));
    }
    assert_eq!(found["feedback"]["positive"]["verdict"], "no");
    assert_eq!(found["feedback"]["free"]["K"][0][0][0], "-7");
    assert!(
        (found["feedback"]["free"]["K"][0][0][1].as_f64().unwrap() - 11.0 / 2f64.sqrt()).abs()
            < 1e-12
    );
}

#[test]
fn a_large_system_waits_for_the_full_report_unless_poles_are_chosen() {
    let shift: Vec<Vec<u8>> =
        (0..50).map(|i| (0..50).map(|j| u8::from(j == i + 1)).collect()).collect();
    let last: Vec<[u8; 1]> = (0..50).map(|i| [u8::from(i == 49)]).collect();
    let first: Vec<u8> = (0..50).map(|j| u8::from(j == 0)).collect();
    let mut file = discrete(json!([shift]), json!([last]), json!([first]));
    let deferred = report(&file)["deferred"].as_array().unwrap().clone();
    assert!(deferred.contains(&json!("observability")) && deferred.contains(&json!("feedback")));
    file["feedback"] = json!({"poles": ["1/2"]});
    assert_eq!(report(&file)["feedback"]["placed"]["K"][0][0][49], "1/2");
}

#[test]
fn every_offered_loop_opens_and_is_stable() {
    let a = json!([[[1, "0.5"], ["0.2", "1.1"]], [[0, "0.3"], [0, 0]]]);
    let plain = discrete(a.clone(), json!([[[1], [0]]]), json!([[1, 1]]));
    let with = |key: &str, value: Value| {
        let mut file = plain.clone();
        file["system"][key] = value;
        file
    };
    for mut file in [
        plain.clone(),
        with("B", json!([[[0], [0]], [[1], [0]]])),
        with("D", json!([[2]])),
        with("order", json!(1)),
        with("order", json!("0.7")),
        with("kind", json!("continuous")),
        with("C", json!([["sqrt(2)", 1]])),
    ] {
        file["names"] = json!({"states": ["one", "two"]});
        let problem = problem(&file);
        let blocks = explain(
            &problem,
            &analyze(&problem, Options::default()).unwrap(),
            Topic::Feedback,
            false,
        );
        let mut opened = 0;
        for block in blocks {
            let Block::Offer(_, Change::Open(closed)) = block else { continue };
            assert_eq!(check(&closed).unwrap().warnings, []);
            let found =
                serde_json::to_value(analyze(&closed, Options::default()).unwrap()).unwrap();
            assert_eq!(found["stability"]["verdict"], "yes", "{file}");
            opened += 1;
        }
        assert!(opened > 0, "{file}");
    }
}
