//! Stability in the report, for every kind of state model.

use delaylab_io::Options;
use delaylab_io::Problem;
use delaylab_io::report::{Behaviour, Criterion, Stability, Verdict};
use delaylab_io::working::plain_text;
use serde_json::{Value, json};

use super::{attempt, report, text};

fn scalar(kind: &str, a: &[&str], more: Value) -> Stability {
    let a: Vec<_> = a.iter().map(|entry| [[entry]]).collect();
    let mut system = json!({"kind": kind, "A": a, "B": [[[1]]]});
    system.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    report(system).stability.unwrap()
}

#[test]
fn kaczoreks_tests_stand_side_by_side() {
    use Verdict::{No, Undecided, Yes};
    let cases = [
        (["1/4", "1/4"], [Yes, Yes, Yes, Undecided, Undecided]),
        (["3/4", "3/4"], [No, No, No, Undecided, Undecided]),
        (["1", "0"], [No; 5]),
    ];
    for (a, expected) in cases {
        let tests = scalar("discrete", &a, json!({})).tests;
        assert_eq!(tests.iter().map(|test| test.verdict).collect::<Vec<_>>(), expected);
    }
    let minors = &scalar("discrete", &["3/4", "3/4"], json!({})).tests[2];
    assert_eq!((text(&minors.values).as_str(), minors.failing), ("1/4 -1/2", Some(2)));
}

#[test]
fn only_the_state_matrices_matter() {
    for b in ["-1", "k"] {
        let found = scalar("discrete", &["1/2"], json!({"B": [[[b]]]}));
        assert_eq!((found.verdict, found.criterion), (Verdict::Yes, Some(Criterion::Sum)));
    }
    assert_eq!(scalar("discrete", &["1/(k + 2)"], json!({})).verdict, Verdict::Yes);
}

#[test]
fn order_one_adds_the_identity_and_other_orders_may_be_approximate() {
    let one = scalar("discrete", &["-2"], json!({"order": 1}));
    assert_eq!(
        (one.behaviour, text(&one.circle_factor).as_str()),
        (Some(Behaviour::Bounded), "1 1")
    );
    let positive = scalar("discrete", &["-0.3", "0.2"], json!({"order": 0.5}));
    assert_eq!((positive.verdict, positive.approximate), (Verdict::Yes, false));
    let counted = scalar("discrete", &["-1.5"], json!({"order": 0.5}));
    assert_eq!(
        (counted.verdict, counted.approximate, counted.zeros_outside),
        (Verdict::No, true, Some(1))
    );
}

#[test]
fn a_radius_beyond_floats_is_still_reported() {
    let radius = scalar("discrete", &["-3e400"], json!({})).spectral_radius.unwrap().to_string();
    assert!(radius.starts_with("≈3") && radius.ends_with("e400"), "{radius}");
}

#[test]
fn a_family_has_a_margin_and_an_envelope() {
    let family =
        json!({"kind": "interval", "lower": [[["1/8"]], [[0]]], "upper": [[["1/4"]], [["1/4"]]]});
    let found = report(family).stability.unwrap();
    assert_eq!(found.margin.unwrap().factor.unwrap().to_f64(), 2.0);
    let envelope = found.envelope.unwrap();
    assert_eq!(
        [&envelope.lower, &envelope.upper].map(|side| side[2][0].to_f64()),
        [1.0 / 64.0, 0.375]
    );
    let exploding = json!({"kind": "interval", "lower": [[[0]]], "upper": [[["1e100"]]]});
    assert_eq!(report(exploding).stability.unwrap().envelope.unwrap().upper.len(), 3);
}

#[test]
fn a_family_with_a_negative_bound_is_not_called_bounded_for_one_corner() {
    let reason = |lower: i32| {
        let family = json!({"kind": "interval", "lower": [[[lower]]], "upper": [[[1]]]});
        let found = report(family).stability.unwrap();
        assert_eq!(found.verdict, Verdict::No);
        assert_eq!(found.behaviour == Some(Behaviour::Bounded), lower == 0);
        found.reason
    };
    assert!(reason(-2).contains("grows exponentially"));
    assert!(!reason(-1).contains("bounded"));
    assert!(reason(0).contains("bounded"));
}

#[test]
fn a_pole_that_one_delay_cancels_is_not_claimed_for_every_delay() {
    let system = json!({"kind": "transfer", "T": [["(1 - 2w)/(s - 1)"]]});
    let problem = Problem::from_json(&json!({"version": 1, "system": system}).to_string()).unwrap();
    let said = plain_text(&problem, &report(system));
    assert!(
        said.contains("one pole lies right") && said.contains("No range of delays makes it stable"),
        "{said}"
    );
}

#[test]
fn a_continuous_system_has_its_four_parts() {
    let found = report(
        json!({"kind": "continuous", "A": [[[-2, -1], [0, -1]], [[1, 0], [0, 0]]], "B": [[[1], [0]]]}),
    );
    let places: Vec<_> =
        found.positivity.unwrap().negative.iter().map(|entry| entry.place.to_string()).collect();
    assert_eq!(places, ["system.A[0], row 1, column 2"]);
    assert_eq!(found.stability.unwrap().verdict, Verdict::Yes);
    assert_eq!(found.transfer[0][0].denominator.terms().len(), 3);
    // T(0) = 1/(2 − 1).
    let step = found.responses.unwrap().step.remove(0);
    assert!((step.outputs.last().unwrap()[0].to_f64() - 1.0).abs() < 0.05);
}

#[test]
fn a_large_system_defers_its_polynomials_but_not_its_radius() {
    let mut a = vec![json!([[0, 0], [0, 0]]); 60];
    a[59] = json!([[0, "1/4"], [1, 0]]);
    let problem = json!({"system": {"kind": "discrete", "A": a, "B": [[[1], [0]]]}});
    let mut options = Options::default();
    let usual = attempt(problem.clone(), options).unwrap();
    assert!(usual.deferred.contains(&"stability.characteristic".to_owned()));
    options.full = true;
    let full = attempt(problem, options).unwrap().stability.unwrap();
    assert_eq!((full.characteristic.len(), full.roots.len(), full.tests.len()), (121, 120, 5));
    for found in [usual.stability.unwrap(), full] {
        assert!((found.spectral_radius.unwrap().to_f64() - 0.5f64.powf(1.0 / 60.0)).abs() < 1e-10);
    }
}

#[test]
fn an_impulse_matrix_is_judged_by_the_growth_of_its_formulas() {
    use Behaviour::{Bounded, Decays, Grows, GrowsPolynomially};
    let cases = [
        ("0", Some(Decays)),
        ("k^2 * 0.9^k - 2^(-k)", Some(Decays)),
        ("3^k/2^(2k + 1)", Some(Decays)),
        ("1/(k + 1)", Some(Decays)),
        ("2", Some(Bounded)),
        ("(-1)^k + 0.5^k", Some(Bounded)),
        ("k^2/(k + 1)", Some(GrowsPolynomially)),
        ("1.1^k/(k + 1)^3", Some(Grows)),
        // Terms of one order may cancel, as these do.
        ("2^k - 2^k", Some(Decays)),
        ("1/(k + 1 - k)", Some(Bounded)),
        ("2^k - 2^k + sin(k)", None),
        ("1/(k - 300)", None),
    ];
    for (then, expected) in cases {
        let found = report(json!({"kind": "impulse", "first": [[[1]]], "then": [[then]]}));
        assert_eq!(found.stability.unwrap().behaviour, expected, "{then}");
    }
}
