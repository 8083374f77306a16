//! Stability when the A_j depend on k.

use delaylab_report::report::{Behaviour, Stability, VariationKind, Verdict};
use serde_json::{Value, json};

use crate::{Draws, instant_report, report};

fn problem(a: &Value, start: i64) -> Value {
    let b = vec![[1]; a[0].as_array().unwrap().len()];
    json!({"system": {"kind": "discrete", "A": a, "B": [b], "start": start}})
}

fn stability(a: Value, start: i64) -> Stability {
    report(&problem(&a, start)).stability.unwrap()
}

fn scalar(entry: &str, start: i64) -> Stability {
    stability(json!([[[entry]]]), start)
}

#[test]
fn periods_are_proved_and_least() {
    for (entry, period, verdict) in [
        ("cycle(2, 0.3)", 2, Verdict::Yes),
        ("cycle(2, 0.5, 2, 0.5)", 2, Verdict::No),
        ("0.5 + 0.6(-1)^k", 2, Verdict::Yes),
        ("mod(k, 3) + 1/2", 3, Verdict::No),
        ("1 + cos(pi*k/2)/2", 4, Verdict::Yes),
        ("2 + cos(pi/2 - (pi k)/2)", 4, Verdict::No),
        ("cycle(1, 2) cycle(1, 1, 1/3)", 6, Verdict::Yes),
        ("(-1)^(k(k+1)/2)", 4, Verdict::No),
        ("mod(k^2, 3) + 0.2", 3, Verdict::Yes),
        ("2 cos(pi k/4)^2 + 1", 4, Verdict::No),
        ("(k+1)/(2k+2)", 1, Verdict::Yes),
    ] {
        for start in [0, 7] {
            let found = scalar(entry, start);
            assert_eq!((found.period, found.verdict), (Some(period), verdict), "{entry}");
            assert!(!found.approximate && found.multipliers.len() == 1, "{entry}");
        }
    }
    // Its first thousand values are periodic, and stable.
    assert_eq!(scalar("cycle(2, 0.3) + step(k - 1000)", 0).verdict, Verdict::No);
}

#[test]
fn seasons_with_irrational_values_are_approximate() {
    let found = scalar("1 + 0.5 sin(2 pi k/12)", 0);
    assert_eq!((found.period, found.verdict, found.approximate), (Some(12), Verdict::Yes, true));
    assert_eq!(scalar("1.1 + 0.3 sin(2 pi (k - 2)/12)", -5).verdict, Verdict::No);
    // The true multiplier is 1.
    assert_eq!(scalar("cycle(sqrt(2), sqrt(3), 1/sqrt(6))", 0).verdict, Verdict::Undecided);
    assert_eq!(scalar("0.5 + 0.6 sin(k)", 0).period, None);
    let mut named = problem(&json!([[["1 + 0.5 cos(w k)"]]]), 0);
    named["parameters"] = json!({"w": "2 pi/7"});
    assert_eq!(report(&named).stability.unwrap().period, Some(7));
}

#[test]
fn one_state_follows_the_product_of_its_coefficients() {
    use Behaviour::{Bounded, Decays, Grows, GrowsPolynomially};
    for (entry, start, behaviour) in [
        ("0.5^k", 0, Decays),
        ("(k+1)/(k+2)", 0, Decays),
        ("-(k+2)/(k+1)", 0, GrowsPolynomially),
        ("1 - 1/(k+2)^2", 0, Bounded),
        ("1 - 0.5^k", 1, Bounded),
        ("1 - 0.5^k", 0, Decays),
        ("k", 0, Decays),
        ("k", 1, Grows),
        ("k - 1000000", 0, Decays),
        ("2 - 2/(k+1)", 0, Decays),
        ("2 - 2/(k+1)", 1, Grows),
        ("cycle(2, 1/2 - 1/(k+2))", 0, Decays),
        ("2 step(k - 3)", 0, Decays),
        ("2 step(k - 3)", 3, Grows),
        ("2 + sin(k)/2", 0, Grows),
        ("0.5 + 30 sin(k)/(k+1)", 0, Decays),
        ("0.9 sin(k) k/(k+1)", 0, Decays),
        ("cycle(2, 0.3) + 0.1 sin(k)", 0, Decays),
    ] {
        let found = scalar(entry, start);
        assert_eq!(found.behaviour, Some(behaviour), "{entry} from {start}: {}", found.reason);
        assert_eq!(found.verdict, (behaviour == Decays).into(), "{entry}");
    }
}

#[test]
fn an_entry_without_a_later_value_leaves_it_undecided() {
    for (entry, instant) in [("1/(k - 50)", "k = 50"), ("1/(k - 1000000)", "k = 1000000")] {
        let found = scalar(entry, 0);
        assert!(found.verdict == Verdict::Undecided && found.reason.contains(instant), "{entry}");
    }
    assert_eq!(scalar("1/(k - 50)", 51).verdict, Verdict::Yes);
    assert_eq!(scalar("1/(k - 50.5)", 0).verdict, Verdict::Yes);
    assert_eq!(scalar("0.001 sqrt(1000 - k)", 0).verdict, Verdict::Undecided);
}

#[test]
fn an_unstable_limit_says_no_only_if_some_motion_gets_there() {
    let wiped = json!([[["2 step(k - 1)", 0], [1, "1/2"]]]);
    assert_eq!(stability(wiped.clone(), 0).verdict, Verdict::Yes);
    assert_eq!(stability(wiped, 1).verdict, Verdict::No);
    let fed_again = stability(json!([[["2 step(k - 1)", "step(k - 1)"], [1, "1/2"]]]), 0);
    assert_eq!(fed_again.behaviour, Some(Behaviour::Grows));
    assert_eq!(fed_again.variation.unwrap().kind, VariationKind::EventuallyPeriodic);

    let never_fed = json!([[["2k/(k+1)", 0], [1, "1/2"]]]);
    assert_eq!(stability(never_fed.clone(), 0).verdict, Verdict::Undecided);
    assert_eq!(stability(never_fed, 1).verdict, Verdict::No);
    assert_eq!(stability(json!([[["2k/(k+1)", "k/(k+1)"], [0, "1/2"]]]), 0).verdict, Verdict::No);
    let on_the_boundary = json!([[["1 - 1/(k+2)^2", 0], ["k", "1/2"]]]);
    assert!(stability(on_the_boundary, 0).reason.starts_with("Taken alone, state 1 is"));
    let delayed = json!([[["-2 + 1/(k+3)", 1], [1, 1]], [["1/4", 0], [0, 0]]]);
    assert_eq!(stability(delayed, 0).verdict, Verdict::No);
}

#[test]
fn orders() {
    let with_order = |entry: &str, order: &str| {
        let mut problem = problem(&json!([[[entry]]]), 0);
        problem["system"]["order"] = order.into();
        report(&problem).stability.unwrap().verdict
    };
    assert_eq!(with_order("cycle(1, -0.7)", "1"), Verdict::Yes);
    assert_eq!(with_order("cycle(1, -0.5)", "1"), Verdict::No);
    assert_eq!(with_order("cycle(-0.1, -0.9)", "1/2"), Verdict::Yes);
    assert_eq!(with_order("cycle(0.1, 0.2)", "1/2"), Verdict::No);
    assert_eq!(with_order("cycle(0.1, -0.4)", "1/2"), Verdict::Undecided);
    assert_eq!(with_order("-1.2 + 5/(k+1)", "1/2"), Verdict::Yes);
}

#[test]
fn a_varying_input_matrix_leaves_the_constant_tests() {
    let system = json!({"kind": "discrete", "A": [[["1/2"]]], "B": [[["k^2"]]], "C": [["2^k"]]});
    let found = report(&json!({"system": system})).stability.unwrap();
    assert!(found.verdict == Verdict::Yes && found.variation.is_none() && !found.roots.is_empty());
}

type Entry = (&'static str, fn(i64) -> f64);

const ENTRIES: [Entry; 12] = [
    ("0", |_| 0.0),
    ("0", |_| 0.0),
    ("0", |_| 0.0),
    ("0.6", |_| 0.6),
    ("-0.4", |_| -0.4),
    ("cycle(1.5, -0.2)", |k| [1.5, -0.2][k.rem_euclid(2) as usize]),
    ("mod(k, 3)/2", |k| k.rem_euclid(3) as f64 / 2.0),
    ("cos(pi k/2)", |k| [1.0, 0.0, -1.0, 0.0][k.rem_euclid(4) as usize]),
    ("0.3 - 0.9(-1)^k", |k| [-0.6, 1.2][k.rem_euclid(2) as usize]),
    ("1.3 step(k - 2)", |k| if k >= 2 { 1.3 } else { 0.0 }),
    ("0.5^k - 0.7", |k| 0.5_f64.powi(k as i32) - 0.7),
    ("1.1 k^2/(k^2 + 1)", |k| 1.1 * (k * k) as f64 / (k * k + 1) as f64),
];

/// The largest modulus in the last periods of a long motion from a history without any pattern.
fn late_size(a: &[Vec<Vec<Entry>>], start: i64) -> f64 {
    let n = a[0].len();
    let mut states: Vec<Vec<f64>> =
        (0..a.len()).map(|j| (0..n).map(|i| (2.0 + (i + n * j) as f64).ln()).collect()).collect();
    for k in start..start + 360 {
        let term = |j: usize, i: usize| -> f64 {
            a[j][i].iter().zip(&states[states.len() - 1 - j]).map(|(it, x)| it.1(k) * x).sum()
        };
        states.push((0..n).map(|i| (0..a.len()).map(|j| term(j, i)).sum()).collect());
    }
    states.iter().rev().take(24).flatten().fold(0.0, |size, x| x.abs().max(size))
}

#[test]
fn verdicts_agree_with_simulation() {
    let (mut draws, mut counts) = (Draws(1), [0; 3]);
    for _ in 0..200 {
        let (n, start) = (1 + draws.below(3), draws.one_of(&[-3, 0, 0, 5]));
        let a: Vec<_> = (0..=draws.below(2)).map(|_| draws.grid(n, n, &ENTRIES)).collect();
        let row = |row: &Vec<Entry>| row.iter().map(|entry| entry.0).collect::<Vec<_>>();
        let typed: Vec<Vec<_>> = a.iter().map(|a| a.iter().map(row).collect()).collect();
        let problem = problem(&json!(typed), start);
        let (found, size) = (instant_report(&problem).stability.unwrap(), late_size(&a, start));
        let radius = found.spectral_radius.as_ref().map_or(0.0, |radius| radius.to_f64());
        let is_clear = (radius.ln() / found.period.unwrap_or(1) as f64).abs() > 0.04;
        match found.verdict {
            Verdict::Yes => assert!(size < 1e-2 || !is_clear, "{problem}: {size}"),
            Verdict::No if is_clear => assert!(size > 10.0, "{problem}: {size}"),
            Verdict::No => assert!(size > 1e-3, "{problem}: {size}"),
            Verdict::Undecided => {
                assert_eq!(found.variation.unwrap().kind, VariationKind::Settling)
            }
        }
        counts[found.verdict as usize] += 1;
    }
    assert!(counts[0] > 60 && counts[1] > 60, "{counts:?}");
}
