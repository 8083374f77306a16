//! Histories as functions of t.

use delaylab_problem::{Code, check};
use serde_json::{Value, json};

use super::{assert_near, problem, report, system};

/// x′(t) = x(t − 1) + u(t), so that without input x(1) is x(0) plus the integral of the history.
fn integrating(formula: &str) -> Value {
    json!({
        "parameters": {"a": 2},
        "system": system(json!([[[0]], [[1]]]), json!([[[1]]])),
        "initial": {"x_of_t": [formula]},
        "goal": {"time": 1},
    })
}

#[test]
fn kinks_jumps_and_pulses_are_integrated_in_full() {
    let pi = std::f64::consts::PI;
    for (formula, end) in [
        ("3", 6.0),
        ("at", -1.0),
        ("cos(3t)", 1.0 + 3f64.sin() / 3.0),
        ("abs(t + 0.3)", 0.3 + 0.29),
        ("step(t)", 1.0),
        ("step(t + 1/sqrt(2))", 1.0 + 0.5f64.sqrt()),
        ("1000 step(1e-8 - (t + 0.37)^2)", 0.2),
        ("mod(t, 0.25)", 0.125),
        ("abs(sin(5 pi t))", 2.0 / pi),
        ("sqrt(-t)", 2.0 / 3.0),
        ("1e4 exp(-1e8 (t + 0.31)^2)", pi.sqrt()),
    ] {
        let report = report(&integrating(formula));
        assert_near(report.free_response.unwrap().states.last().unwrap()[0].to_f64(), end);
        assert_near(report.reachability.unwrap().state.unwrap().free_end[0].to_f64(), end);
    }
}

#[test]
fn a_formula_without_a_value_is_refused_with_the_time() {
    for (formula, code, words) in [
        ("1/(t + 0.3)", Code::Undefined, "t = −0.3"),
        ("1/(t^2 - 0.5)", Code::Undefined, "t = −0.707107"),
        ("sqrt(t + 0.3)", Code::Undefined, "t = −1"),
        ("sin(t)/t", Code::Undefined, "t = 0"),
        ("exp(-1000t)", Code::Undefined, "no finite real value"),
        ("sin(1e6 t)", Code::TooMuchWork, "changes too often"),
        ("b t", Code::UnknownName, "b"),
    ] {
        let error = check(&problem(&integrating(formula))).unwrap_err().remove(0);
        assert_eq!((error.code, error.place.key.as_str()), (code, "initial.x_of_t"), "{formula}");
        assert!(error.to_string().contains(words), "{error}");
    }
    let mut shadowed = integrating("2t");
    shadowed["parameters"] = json!({"t": 1});
    assert_eq!(check(&problem(&shadowed)).unwrap_err()[0].code, Code::InvalidName);
}

#[test]
fn rows_of_zeros_are_no_history_and_a_zero_function_is_rest() {
    let free_end =
        |json: &Value| report(json).responses.unwrap().free.states.last().unwrap()[0].to_f64();
    let mut json = integrating("0");
    assert_eq!(free_end(&json), 0.0);
    json["initial"] = json!({"x": [[0], [0]]});
    assert_near(free_end(&json), 2.0);
    let report = report(&json);
    assert_eq!(report.history, None);
    assert_eq!(report.free_response.unwrap().states[1][0].to_f64(), 0.0);
}

#[test]
fn the_samples_show_a_jump_as_two_rows() {
    let past = report(&integrating("step(t + 0.3)")).history.unwrap().states.unwrap();
    let at = past.times.iter().position(|time| (time + 0.3).abs() < 1e-12).unwrap();
    assert_eq!(
        (past.times[0], past.times[at + 1], past.values[at][0].to_f64()),
        (-1.0, past.times[at], 0.0)
    );
    assert_near(past.values[at + 1][0].to_f64(), 1.0);

    let rows = json!({"system": system(json!([[[0]], [[0]], [[1]]]), json!([[[1]]])), "initial": {"x": [[1], [2], [3]]}});
    let past = report(&rows).history.unwrap().states.unwrap();
    assert_eq!(past.times, [-2.0, -1.0, -1.0, 0.0]);
    assert_eq!(
        past.values.iter().map(|row| row[0].to_f64()).collect::<Vec<_>>(),
        [3.0, 3.0, 2.0, 2.0]
    );
}

#[test]
fn past_inputs_are_still_on_their_way() {
    // They bring ∫ (1 + t) dt = 1/2, and the rest takes the one unit of time that is left.
    let json = json!({
        "system": system(json!([[[0]]]), json!([[[0]], [[1]]])),
        "initial": {"u_of_t": ["1 + t"]},
        "goal": {"time": 2, "target": [2]},
    });
    assert_near(report(&json).steering.unwrap().energy.unwrap().to_f64(), 2.25);
}

#[test]
fn a_history_without_effect_is_named() {
    let warned =
        |json: &Value| report(json).warnings.into_iter().map(|it| it.place.key).collect::<Vec<_>>();
    let mut json = integrating("t");
    json["initial"] = json!({"x": [[1]], "x_of_t": ["t"], "u_of_t": [1]});
    assert_eq!(warned(&json), ["initial.x", "initial.u_of_t"]);
    (json["system"]["kind"], json["goal"]) = (json!("discrete"), Value::Null);
    assert_eq!(warned(&json), ["initial.x_of_t", "initial.u_of_t"]);
    assert_eq!(problem(&serde_json::from_str(&problem(&json).to_json()).unwrap()), problem(&json));
}
