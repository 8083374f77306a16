//! Transfer functions as typed, and their realizations.

use delaylab_io::report::{Coefficients, FormName, ObstacleKind, Verdict};
use delaylab_io::{Options, Problem, Report, analyze};
use serde_json::json;

use super::{attempt, report, text};

fn of(t: &str) -> Report {
    report(json!({"kind": "transfer", "T": [[t]]}))
}

#[test]
fn equal_functions_are_read_alike() {
    let pairs = [
        ("(z^2 - 1)/(2(z - 1)z^2)", "0.5z^-1 + 0.5z^-2"),
        ("1/(z - 1) - 1/z", "1/(z^2 - z)"),
        ("(s + w)/(s^2 + sw + s + w)", "1/(s + 1)"),
        ("1/(s + 1) + w/(s + 1)^2", "(s + 1 + w)/(s^2 + 2s + 1)"),
    ];
    for (left, right) in pairs {
        assert_eq!(of(left).transfer, of(right).transfer, "{left}");
    }
    let listed = of("4/(2s + 6 - w^2)").transfer.remove(0).remove(0);
    assert_eq!(
        serde_json::to_value(listed).unwrap(),
        json!({"numerator": ["2"], "denominator": [["1"], ["-1/2", "0", "3"]]})
    );
}

#[test]
fn a_refusal_names_the_cell_and_the_cause() {
    let refusals = [
        ("z^1000000", "limit of 512"),
        ("1/(z + 1)^9999", "limit of 512"),
        ("9^9^9/z", "10000 digits"),
        ("z^2/(z - 1)", "improper"),
        ("1/(z - z)", "division by zero"),
        ("z^0.5", "whole number"),
        ("e^s/(s + 1)", "prediction"),
        ("exp(-s^2)", "no dead time"),
        ("1/(z + s)", "cannot be mixed"),
        ("1/(z - a)", "is not defined"),
    ];
    for (t, cause) in refusals {
        let problem = json!({"system": {"kind": "transfer", "T": [["1", t]]}});
        let message = attempt(problem, Options::default()).unwrap_err().to_string();
        assert!(
            message.starts_with("system.T, row 1, column 2") && message.contains(cause),
            "{message}"
        );
    }
}

#[test]
fn every_view_of_a_realization_opens_as_a_positive_system_with_the_same_function() {
    for t in [
        "(2z^5 - z^4 - z^3 - 4z^2 - 3z - 2)/(z^5 - z^4 - 2z^2 - z - 1)",
        "1/((s + 3 - w)(s + 2)) + 1",
    ] {
        let given = of(t);
        let realization = given.realization.unwrap();
        assert_eq!(realization.minimal.unwrap().verdict, Verdict::Yes);
        let views =
            realization.forms.into_iter().flat_map(|form| form.views).map(|view| view.system);
        let systems: Vec<_> = views.chain(realization.system).collect();
        assert!(systems.len() >= 5);
        for system in systems {
            let opened = analyze(&Problem::new(system), Options::default()).unwrap();
            assert_eq!(opened.positivity.unwrap().verdict, Verdict::Yes);
            assert_eq!(opened.transfer, given.transfer);
        }
    }
}

#[test]
fn the_steps_are_those_of_the_paper() {
    let found =
        of("(2z^5 - z^4 - z^3 - 4z^2 - 3z - 2)/(z^5 - z^4 - 2z^2 - z - 1)").realization.unwrap();
    assert_eq!(found.feedthrough.to_string(), "2");
    let Coefficients::Plain(numerator) = &found.strictly_proper.numerator else {
        panic!("T is in z")
    };
    assert_eq!(text(numerator), "1 -1 0 -1 0");
    let cyclic = &found.forms[1];
    assert_eq!((cyclic.name, cyclic.recipe_suffices), (FormName::Cyclic, true));
    assert_eq!(
        [text(&cyclic.least_norm), text(&cyclic.b), text(&cyclic.c)],
        ["1 0 1 0", "1 1", "1 0"]
    );
}

#[test]
fn external_positivity_points_at_the_earliest_negative_term() {
    let found = report(json!({"kind": "transfer", "T": [["1/(z + 1)", "1/z"], ["0", "-1/z"]]}))
        .positivity
        .unwrap();
    let response = found.response.unwrap();
    assert_eq!((found.verdict, found.external), (Verdict::No, true));
    assert_eq!((response.step, response.row, response.column), (1, 2, 2));
}

#[test]
fn functions_in_s_get_all_three_verdicts() {
    use Verdict::{No, Yes};
    let cases = [
        ("1/(s + 2 - w)", [Yes, Yes, Yes]),
        ("1/(s + 1 - w)", [Yes, No, Yes]),
        ("1/(s^2 + s + 1)", [No, Yes, No]),
        ("w/(s + 1)", [Yes, Yes, Yes]),
        ("1/(s + 1 + w)", [No, Yes, No]),
        // The zero of 1 − w cancels the pole at s = 0.
        ("(1 - w)/s", [Yes, Yes, No]),
    ];
    for (t, expected) in cases {
        let found = of(t);
        let verdicts = [
            found.positivity.unwrap().verdict,
            found.stability.unwrap().verdict,
            found.realization.unwrap().verdict,
        ];
        assert_eq!(verdicts, expected, "{t}");
    }
    assert_eq!(of("w/(s + 1)").realization.unwrap().input_delays, 1);
    assert_eq!(of("w").realization.unwrap().witness.unwrap().kind, ObstacleKind::Structure);
}

#[test]
fn a_transfer_function_in_s_has_its_step_response() {
    type Curve = fn(f64) -> f64;
    let curves: [(&str, Curve); 4] = [
        ("(s + 3)/(s + 1)", |t| 3.0 - 2.0 * (-t).exp()),
        ("4/(2s^2 + 8)", |t| (1.0 - (2.0 * t).cos()) / 2.0),
        ("(1 - w)/s", |t| t.min(1.0)),
        ("5 + s - s", |_| 5.0),
    ];
    for (t, curve) in curves {
        let problem = json!({"system": {"kind": "transfer", "T": [[t]]}, "goal": {"steps": 3}});
        let responses = attempt(problem, Options::default()).unwrap().responses.unwrap();
        assert_eq!(responses.times.last(), Some(&3.0), "{t}");
        for (time, output) in responses.times.iter().zip(&responses.step[0].outputs) {
            assert!((output[0].to_f64() - curve(*time)).abs() < 1e-6, "{t} at {time}");
        }
    }
}
