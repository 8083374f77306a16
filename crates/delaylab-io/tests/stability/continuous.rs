//! Continuous systems and T in s: the report's keys, the card and the sentences.

use delaylab_io::report::{Criterion, Stability, Verdict};
use delaylab_io::working::Topic;
use delaylab_io::{Problem, analyze_instantly, check};
use delaylab_report::document::Style;
use delaylab_report::working::answer;
use serde_json::{Value, json};

use super::{report, text};

/// Matrices apart by `|`, with rows apart by `;`.
fn states(a: &str, delay: &str) -> Value {
    let rows = |matrix: &'_ str| -> Vec<Value> {
        matrix.split(';').map(|row| json!(row.split(' ').collect::<Vec<_>>())).collect()
    };
    let a: Vec<_> = a.split('|').map(rows).collect();
    json!({"kind": "continuous", "B": [vec![[1]; a[0].len()]], "A": a, "delay": delay})
}

fn transfer(t: &str, delay: &str) -> Value {
    json!({"kind": "transfer", "T": [[t]], "delay": delay})
}

fn problem(system: &Value) -> Problem {
    Problem::from_json(&json!({"version": 1, "system": system}).to_string()).unwrap()
}

fn stability(system: Value) -> Stability {
    report(system).stability.unwrap()
}

#[test]
fn the_keys_let_a_student_redo_the_count() {
    let found = stability(states("0 1;-1 -0.1|0 0;-0.4 0", "4"));
    assert_eq!((found.verdict, found.approximate), (Verdict::Yes, false));
    assert_eq!(text(&found.crossing_polynomial), "1 -199/100 21/25");
    let crossings: Vec<_> = found
        .crossings
        .iter()
        .map(|it| format!("{} {} {}", it.delay, it.direction, it.passed))
        .collect();
    assert_eq!(crossings, ["≈0.253747 2 1", "≈3.77849 -2 1"]);
    assert_eq!(
        (found.roots_right_at_start, found.roots_right.unwrap().to_string()),
        (Some(0), "0".to_owned())
    );

    let found = stability(transfer("(1 - w)/(s (s^3 + s^2 + 2s + 8))", "1"));
    assert_eq!(found.criterion, Some(Criterion::RouthHurwitz));
    assert_eq!(
        found.routh.iter().map(|row| text(row)).collect::<Vec<_>>(),
        ["1 2", "1 8", "-6", "8"]
    );
}

#[test]
fn the_roots_and_the_windows_come_with_each_keystroke() {
    let loop_of_four = "0 1 0 0;-2 -0.6 1 0;0 0 0 1;1 0 -3 -0.8|0 0 0 0;-0.5 -0.2 0 0;0 0 0 0;0 0 0.3 0|0 0 0 0;0 0 0 0;0 0 0 0;-0.4 0 0 -0.1";
    for system in [
        states("0|-1", "1.5708"),
        states("-2|1", "3"),
        states(loop_of_four, "0.5"),
        transfer("w/(s (s + 1) + w)", "2"),
    ] {
        let checked = check(&problem(&system)).unwrap();
        let instant = analyze_instantly(&checked, false).unwrap().stability.unwrap();
        assert!(instant.rightmost_roots.len() >= 12 && instant.stable_delays.is_some(), "{system}");
        assert_eq!(instant, stability(system));
    }
}

#[test]
fn the_card_tells_the_margin() {
    let cases = [
        (states("0|-1", "1"), "up to τ ≈ 1.571"),
        (states("0|-1", "2"), "stable only up to τ ≈ 1.571"),
        (states("-2|-1", "30"), "for every delay"),
        (states("-2|1", "30"), "for every delay"),
        (states("0 1;-1 -0.1|0 0;-0.4 0", "4"), "from τ ≈ 3.778 to 5.598"),
        (states("0 1;-2 0.1|0 0;1 0", "0.05"), "stable only from τ ≈ 0.1002 to 1.718"),
        (states("0 1;-1 -0.1|0 0;-0.4 0", "3"), "but stable from τ ≈ 3.778 to 5.598"),
        (states("1|-0.5", "1"), "grows exponentially"),
        (states("0 1;-2 -3", "1"), "free motion dies out"),
        (states("0 1;-2 0", "1"), "bounded, no decay"),
        (transfer("(s - 1 + w)/s^2", "1"), "at τ ≈ 1"),
    ];
    for (system, detail) in cases {
        let found = answer(&problem(&system), &report(system), Topic::Stability, Style::AsTyped);
        assert_eq!(found.unwrap().detail, detail);
    }
}

#[test]
fn each_kind_of_proof_has_its_sentence() {
    let cases = [
        (
            states("0|-1", "1"),
            "By a count that rounding cannot alter, no root of the characteristic function lies on or right of the imaginary axis.",
        ),
        (
            states("0|-1", "8"),
            "By a count that rounding cannot alter, 4 roots of the characteristic function lie right of the imaginary axis, so some motion grows exponentially.",
        ),
        (
            states("0 1;-1 0", "1"),
            "By the Routh–Hurwitz test, roots of the characteristic function lie on the imaginary axis and none further right, so motions stay bounded but not all die out.",
        ),
        (
            states("1|-0.5", "1"),
            "det(−Σ A_j) is −0.5, which is negative, so for every τ the characteristic function has a real root s > 0. Some motion grows exponentially.",
        ),
        (
            states("-2|-1", "1"),
            "The positive system of the entries' moduli, with the diagonal of A₀ as it is, bounds every motion, and it is stable: v = 1 has M v < 0, where M is the sum of its matrices.",
        ),
        (
            transfer("(1 - w)/s", "1"),
            "At s = 0 a zero of the numerator cancels one of the denominator. T has no pole.",
        ),
        (
            transfer("1/s^2", "1"),
            "By the Routh–Hurwitz test, a pole lies at s = 0 and none further right. A repeated one makes the impulse response grow like a power of t.",
        ),
    ];
    for (system, reason) in cases {
        assert_eq!(stability(system).reason, reason);
    }
}

#[test]
fn rounding_withdraws_what_it_could_turn() {
    let undecided = [
        states("0|-1", "pi/2"),
        // The root only touches the axis, so that every rounding is stable.
        states("0 1;-1 -1|0 0;0 -1", "pi"),
        // The numerator cancels the poles, but under no rounding.
        transfer("(1 - w)/(s^2 + 1)", "2 pi"),
        transfer("(1 - exp(1) w)/(s - 1)", "1"),
    ];
    for system in undecided {
        assert_eq!(stability(system.clone()).verdict, Verdict::Undecided, "{system}");
    }
    let found = stability(states("-sqrt(2)|-3", "0.1"));
    assert_eq!((found.verdict, found.approximate), (Verdict::Yes, true));
    assert!(
        (found.stable_delays.unwrap()[0].1.as_ref().unwrap().to_f64() - 0.779_241_418_670_84).abs()
            < 1e-12
    );
}
