//! External positivity at the given τ.

use delaylab::Budget;
use delaylab::algebra::{Rational, to_f64};
use delaylab::impulse_sign::{ImpulseSign, Witness};
use delaylab_io::check;
use delaylab_io::report::{ObstacleKind, Verdict};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use serde_json::json;

use crate::{attempt, of, problem};

#[test]
fn sums_and_products_of_positive_parts_are_positive() {
    for t in [
        "2exp(-5s)/(1 + 10s)^2",
        "w",
        "1/(1 - w/2)",
        "(1 - w)/s",
        "((1 - w)/s)^3",
        "(1 - w)/s + 1/(s + 1)",
        "(1 - w)/s * w/(s + 0.3w)",
        "(1 - 0.3w)/(s + 1)",
        "(s + 3)/((s + 1)(s + 2))",
        "1/(s^2 + 3s + 1)^2",
        "1/(s(s^2 + 1))",
        "(s + 9)/((s + 1)((s + 2)^2 + 1))",
        "1/(s + 2 - w)",
        "1/((s + 1)(s + 0.3w)^2)",
        "0.1w/(s(s + 1) + 0.1w)",
        "(1 - w)/s + w/(s + 0.3w)/(s + 1)",
        "1/((s + 0.3w)(s + 0.1w^2)) * (1 - 0.2w)/(s + 1) + 1/(s + 2 - w)",
    ] {
        let found = of(t).positivity.unwrap();
        assert!(found.verdict == Verdict::Yes && !found.approximate, "{t}: {}", found.reason);
        assert!(!found.proof.is_empty(), "{t}");
    }
}

#[test]
fn a_no_names_its_cause() {
    for (t, cause) in [
        ("-w/(s + 1)", "after its dead time of 1"),
        ("(1 - s)/(s + 1)^3", "the slope −1"),
        ("1/(1 + w/2)", "weight −0.5 at t = 1"),
        ("1/(1 + s w)", "derivatives of Dirac"),
        ("w/(s^2 + 1.99s + 1)", "no real pole"),
        ("1/(s + 1) - 1e-30/(s + 0.9)", "just right of ≈−0.9"),
        ("(1 - 0.4w)/(s + 1)", "just right of ≈−1"),
        ("(1 - 2w)/s", "just right of ≈0"),
        ("1/(s + w)", "only if"),
        ("0.2w/(s(s + 1) + 0.2w)", "is negative at t"),
        ("(1 + s)(1 - w)^2/s^2", "is negative at t"),
    ] {
        let found = of(t).positivity.unwrap();
        assert!(
            found.verdict == Verdict::No && found.reason.contains(cause),
            "{t}: {}",
            found.reason
        );
    }
}

#[test]
fn the_verdict_is_for_the_given_delay() {
    // 1/e = 0.36787944117144232159552377…
    for (delay, verdict) in
        [("0.367879441171442321595523", Verdict::Yes), ("0.367879441171442321595524", Verdict::No)]
    {
        assert_eq!(
            attempt("1/(s + w)", json!({"delay": delay})).unwrap().positivity.unwrap().verdict,
            verdict
        );
    }
    // T(s, 0) oscillates, and a short delay feeds back before that shows.
    let at = |delay: f64| {
        attempt("1/(s^2 + 2s + 2 - 2w)", json!({"delay": delay})).unwrap().positivity.unwrap()
    };
    assert_ne!(at(0.1).verdict, Verdict::No);
    let instant = at(10.0).instant.unwrap();
    let time = instant.time.to_f64();
    assert!(
        time < 10.0 && (instant.value.to_f64() / ((-time).exp() * time.sin()) - 1.0).abs() < 1e-6
    );
}

#[test]
fn a_rounded_delay_does_not_make_a_cancelled_pole_count() {
    // Half a period of a sine, and the beginning of e^(−t).
    for t in ["(1 + exp(-pi s))/(s^2 + 1)", "(1 - exp(-(s + 1)))/(s + 1)"] {
        assert_ne!(of(t).positivity.unwrap().verdict, Verdict::No, "{t}");
    }
}

#[test]
fn a_matrix_names_the_entry_that_is_negative() {
    let found = of(json!([["1/s", 0], ["2 - 3w", "w"]])).positivity.unwrap();
    let instant = found.instant.unwrap();
    assert_eq!((instant.row, instant.column, instant.dirac), (2, 1, true));
    assert!(found.reason.contains("row 2, column 1"));
}

#[test]
fn the_hold_is_positive_though_no_positive_system_realizes_it() {
    let report = of("(1 - w)/s");
    let realization = report.realization.unwrap();
    assert_eq!(report.positivity.unwrap().verdict, Verdict::Yes);
    assert_eq!(realization.witness.unwrap().kind, ObstacleKind::NegativePart);
    assert!(realization.reason.contains("asks more than a nonnegative response"));
}

proptest! {
    #![proptest_config(Config { cases: 60, rng_seed: RngSeed::Fixed(12), failure_persistence: None, ..Config::default() })]

    #[test]
    fn verdicts_agree_with_the_simulated_response(c in prop::array::uniform6(-2..9), tenths in 1..20) {
        let t = format!("({}s + 4 + {}w)/(s^2 + {}s + {}/2 + ({}s + {})w/8)", c[0], c[1], c[2], c[3], c[4], c[5]);
        let t = check(&problem(t, json!({"delay": f64::from(tenths) / 10.0}))).unwrap().transfer_in_s().unwrap();
        let budget = Budget::new(1e9);
        let samples = |until: Option<&Rational>| -> Vec<f64> {
            t.responses(until, 240, &budget).unwrap().impulses.signals[0].outputs.concat()
        };
        let natural = samples(None);
        let size = natural.iter().fold(0.0, |most: f64, x| most.max(x.abs()));
        match t.entries()[(0, 0)].impulse_sign(t.delay(), None, &budget) {
            ImpulseSign::Negative(Witness::Value { time, value }) => {
                let miss = samples(Some(&time))[240] - to_f64(&value);
                prop_assert!(miss.abs() < 1e-6 * size.max(-to_f64(&value)));
            }
            ImpulseSign::Negative(_) => {}
            ImpulseSign::Nonnegative(_) | ImpulseSign::Undecided => {
                prop_assert!(natural.iter().all(|&x| x >= -1e-6 * size));
            }
        }
    }
}
