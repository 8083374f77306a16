//! Step and impulse responses, against closed forms.

use delaylab_io::report::{Responses, Table};
use delaylab_io::{Options, Problem, analyze};
use serde_json::json;

use crate::{attempt, of};

type Curve = fn(f64) -> f64;

/// The curve from its dead time on, and zero before.
fn after(dead_time: f64, t: f64, curve: impl Fn(f64) -> f64) -> f64 {
    if t >= dead_time - 1e-12 { curve(t - dead_time) } else { 0.0 }
}

fn assert_follows(responses: &Responses, rows: &Table, column: usize, curve: Curve, name: &str) {
    assert_eq!(rows.len(), responses.times.len(), "{name}");
    for (time, row) in responses.times.iter().zip(rows) {
        assert!((row[column].to_f64() - curve(*time)).abs() < 1e-8, "{name} at {time}");
    }
}

#[test]
fn steps_and_impulses_follow_their_closed_forms() {
    let cases: [(&str, Curve, Curve); 7] = [
        (
            "2exp(-s/2)/(1 + s)^2",
            |t| after(0.5, t, |t| 2.0 - 2.0 * (1.0 + t) * (-t).exp()),
            |t| after(0.5, t, |t| 2.0 * t * (-t).exp()),
        ),
        ("3w", |t| after(1.0, t, |_| 3.0), |_| 0.0),
        ("(1 - w)/s", |t| t.min(1.0), |t| 1.0 - after(1.0, t, |_| 1.0)),
        (
            "s exp(-0.27s)/(s + 1) + exp(-2.5s)/s",
            |t| after(0.27, t, |t| (-t).exp()) + after(2.5, t, |t| t),
            |t| after(0.27, t, |t| -(-t).exp()) + after(2.5, t, |_| 1.0),
        ),
        // Σ (−w)^k/s^(k+1)
        (
            "1/(s + w)",
            |t| t - after(1.0, t, |t| t * t / 2.0) + after(2.0, t, |t| t.powi(3) / 6.0),
            |t| 1.0 - after(1.0, t, |t| t) + after(2.0, t, |t| t * t / 2.0),
        ),
        ("1/(1 + w/2)", |t| (0..=(t + 1e-12) as i32).map(|k| (-0.5f64).powi(k)).sum(), |_| 0.0),
        // Neutral, with 1/(s + 1) − (w²/2) s/(s + 1)² up to t = 4.
        (
            "1/(s + 1 + s w^2/2)",
            |t| 1.0 - (-t).exp() - after(2.0, t, |t| t * (-t).exp() / 2.0),
            |t| (-t).exp() - after(2.0, t, |t| (1.0 - t) * (-t).exp() / 2.0),
        ),
    ];
    for (t, step, impulse) in cases {
        let responses = attempt(t, json!({"goal": {"time": 3}})).unwrap().responses.unwrap();
        assert_eq!(responses.times.last(), Some(&3.0), "{t}");
        assert_follows(&responses, &responses.step[0].outputs, 0, step, t);
        assert_follows(&responses, &responses.impulse[0].outputs, 0, impulse, t);
    }
}

#[test]
fn dirac_impulses_are_listed_exactly_up_to_the_horizon() {
    let more = json!({"delay": 0.5, "goal": {"time": 1.5}});
    let responses = attempt(json!([["1/s", "w/(1 + w/2)"]]), more).unwrap().responses.unwrap();
    let listed = responses
        .diracs
        .iter()
        .map(|it| format!("{} {} {} {}", it.output, it.input, it.time, it.weight));
    assert_eq!(listed.collect::<Vec<_>>(), ["1 2 1/2 1", "1 2 1 -1/2", "1 2 3/2 1/4"]);
}

#[test]
fn a_matrix_has_a_response_for_each_input_with_a_column_for_each_output() {
    let responses = of(json!([[0, "exp(-s)/(s + 1)"], ["exp(-1.5s)/s", 2]])).responses.unwrap();
    let curves: [[Curve; 2]; 2] =
        [[|_| 0.0, |t| after(1.5, t, |t| t)], [|t| after(1.0, t, |t| 1.0 - (-t).exp()), |_| 2.0]];
    for (step, curves) in responses.step.iter().zip(curves) {
        for (output, curve) in curves.into_iter().enumerate() {
            assert_follows(&responses, &step.outputs, output, curve, "the matrix");
        }
    }
}

#[test]
fn the_natural_horizon_shows_the_rise_after_the_dead_time() {
    for t in [
        "exp(-5s)/(1 + 10s)^2",
        "exp(-100s)/(s + 1)",
        "1/(s + 1)^30",
        "1/(1e-4s + 1)",
        "exp(-0.001s)/(s + exp(-0.001s))",
        "0.1exp(-5s)/(5s(10s + 1) + 0.1exp(-5s))",
        "exp(-3s)",
    ] {
        let step = of(t).responses.unwrap().step.remove(0).outputs;
        let at = |part: usize| step[(step.len() - 1) / part][0].to_f64();
        assert!((at(1) - 1.0).abs() < 0.05 && at(12) < 0.9, "{t}: {} and {}", at(12), at(1));
    }
}

#[test]
fn a_state_model_jumps_with_each_delayed_input() {
    let file = json!({"goal": {"time": 2}, "system": {"kind": "continuous",
        "A": [[[0]], [[-1]]], "B": [[[1]], [[2]]], "C": [[3]], "D": [[5]]}});
    let problem = Problem::from_json(&file.to_string()).unwrap();
    let responses = analyze(&problem, Options::default()).unwrap().responses.unwrap();
    fn state(t: f64) -> f64 {
        1.0 + after(1.0, t, |t| 2.0 - t)
    }
    assert_follows(&responses, &responses.impulse[0].states, 0, state, "x");
    assert_follows(&responses, &responses.impulse[0].outputs, 0, |t| 3.0 * state(t), "y");
    assert_eq!(responses.diracs[0].weight.to_string(), "5");
}

#[test]
fn a_function_of_advanced_type_says_why_it_has_none() {
    let responses = of("1/(1 + s w)").responses.unwrap();
    assert!(responses.times.is_empty() && responses.reason.contains("derivatives"));
}
