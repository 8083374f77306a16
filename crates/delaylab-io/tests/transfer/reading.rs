//! Dead times as people write them, the unit τ, and the horizon.

use delaylab_io::report::Number;
use delaylab_io::{Problem, analyze_instantly, check, link, working};
use serde_json::json;

use crate::{attempt, of, problem};

#[test]
fn every_spelling_is_the_function_in_w_with_its_unit() {
    let parameters = json!({"K": 2, "L": 0.3});
    for (typed, in_w, unit) in [
        ("2*exp(-5*s)/(1+10*s)^2", "2w/(1+10s)^2", "5"),
        ("2exp(-5s)", "2w", "5"),
        ("e^(-s)", "w", "1"),
        ("e^-s/(s+1)", "w/(s+1)", "1"),
        ("Ke^(-Ls)", "2w", "3/10"),
        ("exp(-s/2)", "w", "1/2"),
        ("exp(-s)^2", "w", "2"),
        ("1/exp(s)", "w", "1"),
        ("exp(s - 3s) + exp(-3s)", "w^2 + w^3", "1"),
        ("w exp(-s/2) + w", "w^3 + w^2", "1/2"),
        ("exp(-0.27s)/(s + exp(-6.5s))", "w^27/(s + w^325 w^325)", "1/100"),
        ("(exp(-s)/s)/(1 + exp(-s)/s)", "w/(s + w)", "1"),
    ] {
        let read = |t| check(&problem(t, json!({"parameters": parameters})));
        let checked = read(typed).unwrap();
        assert_eq!(checked.delay().unwrap().to_string(), unit, "{typed}");
        assert!(checked.is_delay_derived() && checked.rounded.is_empty(), "{typed}");
        let found = checked.transfer_in_s().unwrap();
        match read(in_w) {
            Ok(other) => {
                assert_eq!(found.entries(), other.transfer_in_s().unwrap().entries(), "{typed}")
            }
            // Dead times may have more units than a typed power of w.
            Err(_) => assert_eq!(found.entries()[(0, 0)].denominator().degrees(), (1, 650)),
        }
    }
}

#[test]
fn irrational_dead_times_share_a_rounded_unit() {
    let report = of("exp(-pi s)/(s + 2 - exp(-(2pi)s))");
    assert!((report.model.delay.unwrap().to_f64() - std::f64::consts::PI).abs() < 1e-14);
    assert!(report.rounded.len() == 1 && report.positivity.unwrap().approximate);
    let shifted = of("exp(-(s + 1))");
    assert_eq!(shifted.model.delay, Some(Number::Exact("1".into())));
    assert!((shifted.responses.unwrap().diracs[0].weight.to_f64() - (-1f64).exp()).abs() < 1e-15);
}

#[test]
fn what_is_no_dead_time_is_refused() {
    for (t, cause) in [
        ("exp(s)", "prediction"),
        ("1/w", "prediction"),
        ("exp(-s)/(s exp(-2s))", "prediction"),
        ("exp(-s^2)", "no dead time"),
        ("exp(-sqrt(s))", "no dead time"),
        ("exp(-1/s)", "no dead time"),
        ("exp(-w)", "no dead time"),
        ("exp(-z)", "cannot hold z"),
        ("2^-s", "only e"),
        ("exp(-s) + exp(-pi s)", "irrational"),
        ("exp(-0.0001s) + exp(-6.5s)", "limit of 10000"),
        ("exp(-0.001s) exp(-9s)^2", "limit of 10000"),
        ("s exp(-s)", "improper"),
    ] {
        let message = attempt(t, json!({})).unwrap_err().to_string();
        assert!(
            message.starts_with("system.T, row 1, column 1") && message.contains(cause),
            "{message}"
        );
    }
    for (t, more, start) in [
        ("w", json!({"delay": 0}), "system.delay: must be positive"),
        ("w", json!({"goal": {"time": -1}}), "goal.time: must be positive"),
        ("1/z", json!({"goal": {"time": 3}}), "goal.time: is for continuous time"),
    ] {
        assert!(attempt(t, more).unwrap_err().to_string().starts_with(start), "{start}");
    }
}

#[test]
fn keys_without_effect_are_named_and_can_be_removed() {
    let both = json!({"time": 3, "steps": 2});
    for (t, more, key) in [
        ("1/z", json!({"delay": 2}), "system.delay"),
        ("exp(-s)", json!({"delay": 2}), "system.delay"),
        ("1/z", json!({"goal": both}), "goal.time"),
        ("1/s", json!({"goal": both}), "goal.steps"),
    ] {
        let mut problem = problem(t, more);
        let warnings = check(&problem).unwrap().warnings;
        assert!(warnings.len() == 1 && warnings[0].place.key == key, "{warnings:?}");
        assert!(
            warnings[0].remove_key(&mut problem) && check(&problem).unwrap().warnings.is_empty()
        );
    }
    assert!(of("e^-2s/(s + 1)").warnings[0].cause.contains("e^(-2s)"));
}

#[test]
fn the_delay_and_the_time_survive_a_file_and_a_link() {
    let given = problem("w/(s + 1)", json!({"delay": "1/3", "goal": {"time": "2pi"}}));
    assert!(!given.to_json().contains("steps"));
    assert_eq!(Problem::from_json(&given.to_json()).unwrap(), given);
    assert_eq!(link::decode(&link::encode(&given)).unwrap(), given);
}

#[test]
fn the_horizon_is_the_time_or_else_the_steps() {
    for (goal, steps, time) in
        [(json!({"time": 7}), None, "7"), (json!({"steps": 3}), Some(3), "3/2")]
    {
        let report = attempt("w/(s + 1)", json!({"delay": 0.5, "goal": goal})).unwrap();
        assert_eq!(
            (report.model.steps, report.model.time),
            (steps, Some(Number::Exact(time.into())))
        );
    }
}

#[test]
fn a_realization_has_the_delay_of_its_function() {
    let system = of("1/(s + 2 - exp(-0.25s))").realization.unwrap().system.unwrap();
    assert_eq!(check(&Problem::new(system)).unwrap().delay().unwrap().to_string(), "1/4");
}

#[test]
fn the_working_says_what_w_is() {
    let t = "exp(-0.5s)/(s + 1) + exp(-1.5s)";
    let latex = working::latex_document(&problem(t, json!({})), &of(t));
    assert!(latex.contains(r"w^{3} = e^{-1.5 \, s}"), "{latex}");
}

#[test]
fn classroom_functions_are_answered_at_a_keystroke() {
    let column = json!([
        ["12.8exp(-s)/(16.7s+1)", "-18.9exp(-3s)/(21s+1)"],
        ["6.6exp(-7s)/(10.9s+1)", "-19.4exp(-3s)/(14.4s+1)"]
    ]);
    let scalars = [
        "2exp(-5s)/(1+10s)^2",
        "(1 - w)/s/(s + 1)",
        "w/(s + w)",
        "0.1w/(s(s + 1) + 0.1w)",
        "0.5w/(s(s + 1) + 0.5w)",
        "(s + 1)w/(s(2s + 1) + (s + 1)w)",
        "1/(1 + 0.5w)",
    ];
    let is_slow = |t: &serde_json::Value| {
        analyze_instantly(&check(&problem(t.clone(), json!({}))).unwrap(), false).is_none()
    };
    let slow: Vec<_> =
        scalars.map(|t| json!(t)).into_iter().chain([column]).filter(is_slow).collect();
    assert!(slow.is_empty(), "{slow:?}");
}
