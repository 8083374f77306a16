//! Problems with irrational entries, whose true answers are known.

use serde_json::{Value, json};

use crate::{report, solved};

fn discrete(a: Value, b: Value, goal: Value) -> Value {
    json!({"system": {"kind": "discrete", "A": [a], "B": [b]}, "goal": goal})
}

fn transfer(t: &str) -> Value {
    report(&json!({"system": {"kind": "transfer", "T": [[t]]}}))
}

#[track_caller]
fn assert_verdict(part: &Value, verdict: &str) {
    assert_eq!((&part["verdict"], &part["approximate"]), (&json!(verdict), &json!(true)), "{part}");
}

#[track_caller]
fn assert_near(number: &Value, expected: f64) {
    assert!((number.as_f64().unwrap() - expected).abs() <= 1e-12 * expected.abs(), "{number}");
}

#[test]
fn entries_are_named_and_what_follows_is_approximate() {
    let problem = discrete(
        json!([[0, "3/8"], ["exp(-1/100)", 0]]),
        json!([[1], [0]]),
        json!({"steps": 2, "target": [1, 1]}),
    );
    let (report, working) = solved(&problem);
    assert_eq!(report["rounded"], json!([{"key": "system.A[0]", "row": 2, "column": 1}]));
    for pointer in [
        "/positivity",
        "/stability",
        "/reachability/state/free",
        "/reachability/state/nonnegative",
        "/steering",
    ] {
        assert_verdict(report.pointer(pointer).unwrap(), "yes");
    }
    assert_eq!(report["reachability"]["state"]["ranks"], json!([1, 2]));
    assert_near(&report["steering"]["inputs"][0][0], 0.01f64.exp());
    assert_near(&report["stability"]["characteristic"][2], -0.375 * (-0.01f64).exp());
    // What does not depend on the rounding stays exact.
    assert_eq!(report["steering"]["inputs"][1][0], "1");
    assert_eq!(report["steering"]["states"][2], json!(["1", "1"]));
    assert!(report["steering"]["accuracy"]["residual"].as_f64().unwrap() < 1e-15);
    assert!(working.contains("Irrational and so rounded: system.A[0], row 2, column 1."));
}

#[test]
fn no_long_fraction_is_listed() {
    let goal = json!({"steps": 3, "target": ["pi", -1], "min": 0, "max": "e"});
    let mut fractional =
        discrete(json!([["r", 0], ["-ln(2)", "sin(k)"]]), json!([[1], ["r"]]), goal.clone());
    fractional["parameters"] = json!({"r": "sqrt(3)/4"});
    fractional["system"]["order"] = json!("1/sqrt(2)");
    let problems = [
        fractional,
        discrete(json!([["1/e", 0], [0, "1/e"]]), json!([[1], ["pi"]]), goal),
        json!({"system": {"kind": "transfer", "T": [["(z + sqrt(2))/(z^2 - z/pi - 0.1)"]]}}),
        json!({"system": {"kind": "continuous", "A": [[["-pi"]], [["sqrt(2)"]]], "B": [[[1]]], "delay": "ln(2)"}}),
        json!({"system": {"kind": "interval", "lower": [[["-1/pi"]]], "upper": [[["sqrt(2)"]]]}}),
    ];
    for problem in problems {
        let (report, working) = solved(&problem);
        for text in [report.to_string(), working] {
            let is_exact_part = |part: &&str| !part.contains('.') && part.len() > 12;
            let long = text.split(|c: char| !c.is_ascii_digit() && c != '.').find(is_exact_part);
            assert_eq!(long, None, "{problem}");
        }
    }
}

#[test]
fn a_rounded_goal_leaves_the_system_exact() {
    let report =
        report(&discrete(json!([[1]]), json!([[1]]), json!({"steps": 2, "target": ["pi"]})));
    assert_eq!(
        (&report["stability"]["verdict"], &report["stability"]["approximate"]),
        (&json!("no"), &json!(false))
    );
    assert_verdict(&report["steering"], "yes");
}

#[test]
fn a_root_that_may_lie_on_the_circle_is_undecided() {
    let rotation = |radius: &str| {
        let entry = |text: &str| format!("{radius} {text}");
        let a = json!([
            [entry("cos(pi/5)"), entry("sin(-pi/5)")],
            [entry("sin(pi/5)"), entry("cos(pi/5)")]
        ]);
        report(&discrete(a, json!([[1], [0]]), Value::Null))["stability"].take()
    };
    assert_verdict(&rotation("1"), "undecided");
    assert_eq!(rotation("1")["roots"].as_array().unwrap().len(), 2);
    assert_verdict(&rotation("0.999999999999"), "yes");
    assert_verdict(&rotation("1.00000001"), "no");
    for angles in [(1, 2), (1, 3), (2, 3), (1, 4)] {
        let pair = |angle| format!("(z^2 - 2cos({angle})z + cos({angle})^2 z^0 + sin({angle})^2)");
        let stability =
            transfer(&format!("1/({}{})", pair(angles.0), pair(angles.1)))["stability"].take();
        assert_verdict(&stability, "undecided");
    }
}

#[test]
fn shares_that_add_up_to_one_still_do() {
    let a = json!([["exp(-0.1)", "1 - exp(-0.3)"], ["1 - exp(-0.1)", "exp(-0.3)"]]);
    let stability = report(&discrete(a, json!([[1], [0]]), Value::Null))["stability"].take();
    assert_verdict(&stability, "no");
    assert_eq!(stability["behaviour"], "bounded");
    assert_verdict(&transfer("1/(z - 1 + exp(-1000))")["stability"], "yes");
    assert_verdict(&transfer("1/(z - cos(1e-40))")["stability"], "undecided");
}

#[test]
fn a_rank_that_is_full_only_by_rounding_is_undecided() {
    // B is an eigenvector, so the true rank is 1.
    let goal = json!({"steps": 3, "target": [2, "2sqrt(2)"]});
    let report = report(&discrete(json!([[0, 1], [2, 0]]), json!([[1], ["sqrt(2)"]]), goal));
    let reach = &report["reachability"]["state"];
    assert_verdict(&reach["free"], "undecided");
    assert_verdict(&report["steering"], "undecided");
    assert_eq!((reach.get("rank"), &reach["to_zero"]), (None, &json!("undecided")));
    assert_eq!(report["steering"].get("inputs"), None);
    assert!(report["free_response"].is_object());
}

#[test]
fn a_rank_on_the_way_that_rounding_has_raised_is_not_listed() {
    // B is an eigenvector of A₀, so the true rank of R₂ is 1. The rounded one is 2, and not full.
    let a = json!([
        [[0, 1, 0], [2, 0, 0], [0, 0, 0]],
        [[0, 0, 0], [1, 0, 0], [1, 0, 0]],
        [[0, 0, 0], [1, 0, 0], [0, 0, 0]]
    ]);
    let system = json!({"kind": "discrete", "A": a, "B": [[[1], ["sqrt(2)"], [0]]]});
    let report = report(&json!({"system": system, "goal": {"steps": 5}}));
    assert_eq!(report["reachability"]["state"].get("ranks"), None);
    assert_eq!(report["reachability"]["state"]["rank"], 3);
}

#[test]
fn a_pole_that_may_cancel_is_undecided() {
    // The true function is 1/(z + √2 − 1), which is stable.
    let report = transfer("(z - 1 - sqrt(2))/(z^2 - 2z + 1 - 2)");
    assert_verdict(&report["stability"], "undecided");
    assert_verdict(&transfer("(s - sqrt(2))/(s^2 - 2)")["stability"], "undecided");
    assert_verdict(&transfer("(s - sqrt(2))/((s - sqrt(2))(s + 1))")["stability"], "yes");
    assert_verdict(&transfer("(s - sqrt(3))/(s^2 - 2)")["stability"], "no");
}

#[test]
fn a_target_on_the_edge_is_undecided() {
    let steering = |b: Value, goal: Value| {
        report(&discrete(json!([[0, 0], [0, 0]]), b, goal))["steering"].take()
    };
    let line = || json!([["sqrt(2)"], ["sqrt(3)"]]);
    assert_verdict(&steering(line(), json!({"steps": 1, "target": [2, "sqrt(6)"]})), "undecided");
    assert_verdict(&steering(line(), json!({"steps": 1, "target": [2, "sqrt(7)"]})), "no");
    assert_verdict(
        &steering(line(), json!({"steps": 1, "target": ["2sqrt(2)", "2sqrt(3)"]})),
        "yes",
    );
    let corner = json!({"steps": 1, "target": [2, 3], "max": ["sqrt(2)", "sqrt(3)"]});
    assert_verdict(&steering(json!([["sqrt(2)", 0], [0, "sqrt(3)"]]), corner), "undecided");
}

#[test]
fn a_closed_formula_that_may_touch_a_bound_is_undecided() {
    // For the second target its true input is (0, 0, √6).
    let b = json!([[1, 0, "sqrt(2)"], [0, 1, "sqrt(3)"], [0, 0, "1/sqrt(6)"]]);
    let suffices = |target: Value| {
        let goal = json!({"steps": 1, "target": target, "min": 0});
        let problem = discrete(json!([[0, 0, 0], [0, 0, 0], [0, 0, 0]]), b.clone(), goal);
        report(&problem)["steering"]["closed_formula"]["suffices"].take()
    };
    assert_eq!(suffices(json!([1, 9, 1])), "no");
    assert_ne!(suffices(json!(["sqrt(12)", "sqrt(18)", 1])), "no");
}

#[test]
fn a_sign_that_rounding_decides_is_undecided() {
    // The impulse response is 1, 0, 0, …, through √2·√2 − 2.
    assert_verdict(&transfer("(z + sqrt(2)) (z - sqrt(2))/z^2 + 2/z^2")["positivity"], "undecided");
    assert_verdict(&transfer("(z - sqrt(2))/z^2")["positivity"], "no");
}

#[test]
fn a_history_that_may_fade_is_undecided() {
    let to_zero = |corner: &str| {
        let a = json!([["sqrt(2)", -2], [1, corner]]);
        report(&discrete(a, json!([[0], [0]]), json!({"steps": 2})))["reachability"]["state"]["to_zero"].take()
    };
    assert_eq!(to_zero("-sqrt(2)"), "undecided");
    assert_eq!(to_zero("-sqrt(3)"), "no");
}

#[test]
fn a_motion_that_magnifies_the_rounding_gets_more_digits_or_is_left_out() {
    // The start is the stable mode of an unstable system.
    let motion = |gain: i64, steps: usize| {
        let mut problem =
            discrete(json!([[0, 1], [1, gain]]), json!([[0], [1]]), json!({"steps": steps}));
        problem["initial"] = json!({"x": [[1, format!("({gain} - sqrt({gain}^2 + 4))/2")]]});
        report(&problem)
    };
    let stable_root: f64 = (1.0 - 5f64.sqrt()) / 2.0;
    assert_near(&motion(1, 150)["free_response"]["states"][150][0], stable_root.powi(150));
    let swamped = motion(1_000_000_000, 30);
    assert_eq!(swamped["free_response"].get("states"), None);
    assert!(swamped["warnings"].to_string().contains("free_response.states"));
}

#[test]
fn formulas_in_time_are_rounded_or_exact() {
    let impulse = |g: &str| {
        report(&json!({"system": {"kind": "impulse", "then": [[g]]}, "goal": {"steps": 3}}))
    };
    let decaying = impulse("k exp(-k/2)");
    assert_verdict(&decaying["positivity"], "yes");
    assert_verdict(&decaying["stability"], "yes");
    let alternating = impulse("cos(pi k)");
    assert_eq!(
        (alternating.get("rounded"), &alternating["positivity"]["verdict"]),
        (None, &json!("no"))
    );
}
