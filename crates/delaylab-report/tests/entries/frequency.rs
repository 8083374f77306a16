//! The frequency response against closed forms, and against the impulse response.

use std::f64::consts::{FRAC_PI_2, PI};

use delaylab_problem::Problem;
use delaylab_report::report::{Frequency, Report};
use delaylab_report::{Options, analyze};
use serde_json::{Value, json};

fn analysed(problem: &Value, full: bool) -> Report {
    let mut options = Options::default();
    options.full = full;
    analyze(&Problem::from_json(&problem.to_string()).unwrap(), options).unwrap()
}

fn response(system: Value) -> Frequency {
    analysed(&json!({ "system": system }), false).frequency.unwrap()
}

fn of_t(t: &str) -> Frequency {
    response(json!({"kind": "transfer", "T": [[t]]}))
}

/// `expected` gives the modulus, and the phase in radians.
#[track_caller]
fn assert_curve(found: &Frequency, expected: impl Fn(f64) -> (f64, f64)) {
    let (sweep, curve) = (&found.inputs[0], &found.inputs[0].outputs[0]);
    assert!(sweep.frequencies.len() > 40 && sweep.frequencies.is_sorted());
    for (i, &frequency) in sweep.frequencies.iter().enumerate() {
        let (modulus, phase) = expected(frequency);
        let (gain, phase) = (20.0 * modulus.log10(), phase.to_degrees());
        assert!((curve.gain[i] - gain).abs() < 1e-4, "{} for {gain} at {frequency}", curve.gain[i]);
        assert!(
            (curve.phase[i] - phase).abs() < 1e-3,
            "{} for {phase} at {frequency}",
            curve.phase[i]
        );
    }
}

#[test]
fn a_dead_time_takes_its_exact_angle_from_the_phase() {
    assert_curve(&of_t("2exp(-5s)/(1+10s)^2"), |w| {
        (2.0 / (1.0 + 100.0 * w * w), -5.0 * w - 2.0 * (10.0 * w).atan())
    });
    // Many turns lie between two samples here.
    assert_curve(&of_t("exp(-1000s)/(s+1)"), |w| (w.hypot(1.0).recip(), -1000.0 * w - w.atan()));
}

#[test]
fn the_phase_starts_from_the_integrators_and_the_sign() {
    assert_curve(&of_t("1/s^3"), |w| (w.powi(-3), -3.0 * FRAC_PI_2));
    assert_curve(&of_t("-1/(s+1)"), |w| (w.hypot(1.0).recip(), -PI - w.atan()));
    assert_curve(&of_t("s^3/(s+1)^3"), |w| {
        ((w / w.hypot(1.0)).powi(3), 3.0 * (FRAC_PI_2 - w.atan()))
    });
    assert_curve(&of_t("(1-s)/(1+s)"), |w| (1.0, -2.0 * w.atan()));
}

#[test]
fn a_narrow_double_resonance_is_found_and_costs_a_whole_turn() {
    let found = of_t("1/(s^2+0.00002s+2)^2");
    assert_curve(&found, |w| {
        ((2.0 - w * w).hypot(2e-5 * w).powi(-2), -2.0 * (2e-5 * w).atan2(2.0 - w * w))
    });
    let peak = found.inputs[0].outputs[0].gain.iter().copied().fold(0.0, f64::max);
    assert!((peak + 20.0 * 8e-10_f64.log10()).abs() < 0.1, "{peak}");
}

#[test]
fn a_root_on_the_boundary_is_a_jump() {
    for power in [1, 2, 3] {
        let found = of_t(&format!("1/(s^2+1)^{power}"));
        assert_curve(&found, |w| {
            ((1.0 - w * w).abs().powi(-power), -f64::from(power) * if w > 1.0 { PI } else { 0.0 })
        });
        assert!(matches!(found.inputs[0].outputs[0].jumps[..], [at] if (at - 1.0).abs() < 1e-8));
    }
    assert_curve(&of_t("(1-w)/s"), |w| ((2.0 * (w / 2.0).sin() / w).abs(), -(w / 2.0) % PI));
    assert_curve(&of_t("1/(z+1)"), |w| (0.5 / (w / 2.0).cos(), -w / 2.0));
}

#[test]
fn cancellation_and_huge_numbers_raise_the_precision() {
    assert_curve(&of_t("1/(z-0.99)^12"), |w| {
        let (re, im) = (w.cos() - 0.99, w.sin());
        (re.hypot(im).powi(-12), -12.0 * im.atan2(re))
    });
    let huge = of_t("1e400/(z-0.5)");
    assert!(
        (huge.inputs[0].outputs[0].gain.last().unwrap() - 8000.0 + 20.0 * 1.5_f64.log10()).abs()
            < 1e-4
    );
}

#[test]
fn a_delayed_loop_has_its_closed_form() {
    let system = json!({"kind": "continuous", "delay": "1.5", "A": [[[0]], [[-1]]], "B": [[[1]]]});
    assert_curve(&response(system), |w| {
        let (re, im) = ((1.5 * w).cos(), w - (1.5 * w).sin());
        (re.hypot(im).recip(), -im.atan2(re))
    });
}

#[test]
fn every_stable_discrete_kind_sums_its_impulse_response() {
    let matrices = json!({"A": [[["-0.5", "0.2"], ["0.1", "-0.4"]], [[0, "0.1"], ["-0.2", 0]]], "B": [[[1, 0], [0, 1]], [[0, 2], [0, 0]]]});
    let state_model = |order: Option<&str>| {
        let mut system = matrices.clone();
        system["kind"] = json!("discrete");
        order.inspect(|order| system["order"] = json!(order));
        system
    };
    let impulse =
        json!({"kind": "impulse", "first": [[[3, 1]]], "then": [["k*0.5^k + cycle(1, 2)/3^k", 0]]});
    // A memory fades like a power of k, so its sum is good at high frequencies only.
    let cases = [
        (state_model(None), 1e-5),
        (state_model(Some("1")), 1e-5),
        (state_model(Some("0.7")), 5e-3),
        (impulse, 1e-5),
    ];
    for (system, tolerance) in cases {
        let report = analysed(&json!({"system": system, "goal": {"steps": 120}}), true);
        for (input, sweep) in report.frequency.unwrap().inputs.iter().enumerate() {
            for (output, curve) in sweep.outputs.iter().enumerate() {
                for (i, w) in sweep.frequencies.iter().enumerate().filter(|(_, w)| **w > 0.5) {
                    let (modulus, phase) =
                        (10f64.powf(curve.gain[i] / 20.0), curve.phase[i].to_radians());
                    let mut miss = (modulus * phase.cos(), modulus * phase.sin());
                    for (term, k) in report.impulse.iter().zip(0..) {
                        let (size, angle) = (term[output][input].to_f64(), -w * f64::from(k));
                        miss = (miss.0 - size * angle.cos(), miss.1 - size * angle.sin());
                    }
                    assert!(miss.0.hypot(miss.1) < tolerance, "{system} at {w}: {miss:?}");
                }
            }
        }
    }
}

#[test]
fn the_margins_are_those_of_the_textbook() {
    let found = of_t("exp(-s)/s");
    let (phase, gain) = (found.phase_margin.unwrap(), found.gain_margin.unwrap());
    assert!(
        (phase.frequency - 1.0).abs() < 1e-9
            && (phase.margin - 90.0 + 1f64.to_degrees()).abs() < 1e-6
    );
    assert!(
        (gain.frequency - FRAC_PI_2).abs() < 1e-9
            && (gain.margin - 20.0 * FRAC_PI_2.log10()).abs() < 1e-6
    );
    // 1 + K/(z − 1) has its root at −1 for K = 2.
    let gain = of_t("1/(z-1)").gain_margin.unwrap();
    assert!(gain.frequency == PI && (gain.margin - 20.0 * 2f64.log10()).abs() < 1e-6);
    assert_eq!(of_t("(1-s)/(1+s)").phase_margin, None);
}

#[test]
fn a_lag_with_too_much_dead_time_has_negative_margins() {
    for (gain, dead_time) in [(2.0, 4.0), (5.0, 10.0), (2.0, 30.0), (50.0, 1.0f64)] {
        let found = of_t(&format!("{gain}exp(-{dead_time}s)/(s+1)"));
        let lag = |frequency: f64| frequency.atan() + dead_time * frequency;
        let (phase, first) = (found.phase_margin.unwrap(), found.gain_margin.unwrap());
        let crossover = f64::sqrt(gain * gain - 1.0);
        assert!((phase.margin - 180.0 + lag(crossover).to_degrees()).abs() < 1e-5, "{phase:?}");
        assert!((lag(first.frequency) - PI).abs() < 1e-6 && first.margin < 0.0, "{first:?}");
    }
}

#[test]
fn margins_are_found_at_and_near_the_frequency_zero() {
    for (t, factor) in [("2exp(-0.2s)/(s-1)", 0.5), ("-0.5/(s+1)", 2.0), ("-0.4/(z-0.5)", 1.25f64)]
    {
        let found = of_t(t).gain_margin.unwrap();
        assert!(
            found.frequency == 0.0 && (found.margin - 20.0 * factor.log10()).abs() < 1e-6,
            "{t}"
        );
    }
    let found = of_t("0.005/(z-1)").phase_margin.unwrap();
    assert!((found.margin - 90.0 + 0.0025f64.asin().to_degrees()).abs() < 1e-6);
}

#[test]
fn what_has_no_response_says_so() {
    let zero = response(json!({"kind": "transfer", "T": [["1/(z-0.5)"], [0]]}));
    assert!(zero.inputs[0].outputs[1].gain.is_empty());
    let slow = response(json!({"kind": "impulse", "first": [[[1]]], "then": [["1/k^2"]]}));
    assert!(slow.inputs.is_empty() && slow.reason.contains("rational"));
    let wide = json!({"system": {"kind": "transfer", "T": [vec!["1/z"; 13]]}});
    assert!(analysed(&wide, false).defers("frequency"));
    assert_eq!(analysed(&wide, true).frequency.unwrap().inputs.len(), 12);
}
