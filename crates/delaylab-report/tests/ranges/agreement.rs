//! Each range against the report's verdict: at random values, at its ends and beside them.

use delaylab::algebra::{Rational, from_f64, to_f64};
use delaylab_problem::{Model, Problem, check};
use delaylab_report::report::{Interval, Number, Property, Ranges, Verdict};
use delaylab_report::{Options, Report, analyze, analyze_instantly};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use serde_json::{Value, json};

use crate::{problem, report};

const ENTRIES: [&str; 14] = [
    "0", "0", "0", "1", "1/2", "1/5", "-3/10", "@", "@", "1-@", "@^2-1/2", "2@+1", "1/(@+2)", "-@",
];

fn entry() -> impl Strategy<Value = &'static str> {
    select(&ENTRIES[..])
}

fn matrix(rows: usize, columns: usize) -> impl Strategy<Value = Vec<Vec<&'static str>>> {
    prop::collection::vec(prop::collection::vec(entry(), columns), rows)
}

fn values() -> impl Strategy<Value = Vec<Rational>> {
    prop::collection::vec((-40..40).prop_map(|top| Rational::from(top) / Rational::from(13)), 3)
}

fn filled(template: &Value, text: &str) -> Value {
    serde_json::from_str(&template.to_string().replace('@', text)).unwrap()
}

fn stated(report: &Report, template: &Value, property: Property) -> Option<Verdict> {
    let both = report.reachability.as_ref();
    let is_output = template["goal"]["of"] == "output" || report.model.states == 0;
    let reach = both.and_then(|both| if is_output { &both.output } else { &both.state }.as_ref());
    match property {
        Property::Positive => Some(report.positivity.as_ref()?.verdict),
        Property::Stable => Some(report.stability.as_ref()?.verdict),
        Property::Reachable if template["goal"].is_null() => Some(reach?.free.verdict),
        Property::Reachable => Some((reach?.rank? == reach?.dimension).into()),
        _ => reach?.to_zero,
    }
}

/// `None` if the problem is refused. The first stages do where they can, as an order would be ranged anew.
fn plain(problem: &Problem) -> Option<Report> {
    let checked = check(problem).ok()?;
    let needs_details = matches!(&checked.model, Model::Discrete(it) if it.order().is_none());
    let instant = (!needs_details).then(|| analyze_instantly(&checked, false)).flatten();
    instant.or_else(|| analyze(problem, Options::default()).ok())
}

fn holds(intervals: Option<&[Interval]>, value: &Rational) -> bool {
    let exact = |end: &Number| end.to_exact().or(from_f64(end.to_f64())).unwrap();
    intervals.unwrap_or_default().iter().any(|Interval { from, to, closed, .. }| {
        from.as_ref().map(exact).is_none_or(|from| from < *value || (closed[0] && from == *value))
            && to.as_ref().map(exact).is_none_or(|to| *value < to || (closed[1] && to == *value))
    })
}

/// Each exact end, and a value on both sides of every end.
fn near_ends(ranges: &Ranges) -> Vec<Rational> {
    let intervals = Property::ALL.into_iter().flat_map(|it| ranges.of(it).unwrap_or_default());
    let ends = intervals.flat_map(|it| [&it.from, &it.to]).flatten();
    let beside = |end: &Number, side: f64| {
        Rational::from((end.to_f64() * 1e4 + side * 1.5).round() as i64) / Rational::from(10_000)
    };
    let mut values: Vec<_> = ends
        .flat_map(|end| [end.to_exact(), Some(beside(end, -1.0)), Some(beside(end, 1.0))])
        .flatten()
        .collect();
    values.sort();
    values.dedup();
    values
}

/// `@` stands for the parameter. With `is_exact` nothing may be scanned or undecided, except for positivity.
fn agree(template: &Value, values: Vec<Rational>, is_exact: bool) -> Result<(), TestCaseError> {
    let mut general = filled(template, "a");
    general["parameters"] = json!({"a": "3/7"});
    prop_assume!(check(&problem(&general)).is_ok());
    let ranges = &report(&general).ranges["a"];
    prop_assert!(ranges.left_out.is_empty());
    let mut open = ranges.undecided.keys().chain(&ranges.approximate);
    prop_assert!(!is_exact || open.all(|it| *it == Property::Positive), "{general}");
    for value in values.into_iter().chain(near_ends(ranges)) {
        let found = plain(&problem(&filled(template, &format!("({value})"))));
        for property in Property::ALL.into_iter().filter(|it| ranges.of(*it).is_some()) {
            let verdict =
                found.as_ref().map(|it| stated(it, template, property).unwrap_or_default());
            let is_open = holds(ranges.undecided.get(&property).map(Vec::as_slice), &value);
            if !is_open && verdict != Some(Verdict::Undecided) {
                let (listed, at) = (holds(ranges.of(property), &value), to_f64(&value));
                prop_assert_eq!(
                    listed,
                    verdict == Some(Verdict::Yes),
                    "{:?} at {}: {}",
                    property,
                    at,
                    general
                );
            }
        }
    }
    Ok(())
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 12, rng_seed: RngSeed::Fixed(13), max_shrink_iters: 0, failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn discrete_systems(
        (a0, a1, b, c) in (matrix(2, 2), matrix(2, 2), matrix(2, 1), matrix(1, 2)),
        (of, steps, min) in (select(vec!["state", "output"]), 1..4, select(vec![None, Some(0)])),
        values in values(),
    ) {
        let system = json!({"kind": "discrete", "A": [a0, a1], "B": [b], "C": c});
        agree(&json!({"system": system, "goal": {"of": of, "steps": steps, "min": min}}), values, true)?;
    }

    #[test]
    fn periodic_systems((first, second, third) in (entry(), entry(), entry()), b in matrix(2, 1), values in values()) {
        let a = json!([[[format!("cycle({first}, {second})"), "1/2"], [format!("(-1)^k ({third})"), "@"]]]);
        agree(&json!({"system": {"kind": "discrete", "A": a, "B": [b]}, "goal": {"steps": 2}}), values, true)?;
    }

    #[test]
    fn continuous_systems_without_delays(a in matrix(3, 3), b in matrix(3, 1), values in values()) {
        agree(&json!({"system": {"kind": "continuous", "A": [a], "B": [b]}}), values, true)?;
    }

    #[test]
    fn continuous_systems_with_a_delay(a in matrix(1, 2), values in values()) {
        let a = json!([[[a[0][0]]], [[a[0][1]]]]);
        agree(&json!({"system": {"kind": "continuous", "A": a, "B": [[[1]]]}}), values, false)?;
    }

    #[test]
    fn continuous_reachability((a0, a1, b) in (matrix(2, 2), matrix(2, 2), matrix(2, 1)), values in values()) {
        let system = json!({"kind": "continuous", "A": [a0, [["0", "0"], ["0", "0"]]], "B": [[["0"], ["0"]], b], "C": a1, "delay": "@^2"});
        agree(&json!({"system": system, "goal": {"of": "output", "steps": 2}}), values, true)?;
    }

    #[test]
    fn transfer_functions(c in matrix(1, 5), variable in select(vec!["z", "s"]), values in values()) {
        let [c0, c1, c2, c3, c4] = c[0][..] else { unreachable!() };
        let t = format!("(({c0})x + ({c1})) / (({c2})x^2 + x + ({c3})x + ({c4}))").replace('x', variable);
        agree(&json!({"system": {"kind": "transfer", "T": [[t]]}}), values, true)?;
    }

    #[test]
    fn fractional_systems(a in matrix(1, 2), order in select(vec!["@", "1/2", "3/2"]), values in values()) {
        let a = json!([[[format!("({})/2 - 1/2", a[0][0])]], [[format!("({})/4", a[0][1])]]]);
        let system = json!({"kind": "discrete", "order": order, "A": a, "B": [[[1]]]});
        agree(&json!({"system": system, "goal": {"steps": 2}}), values, false)?;
    }

    #[test]
    fn interval_families(upper in matrix(2, 2), values in values()) {
        let system = json!({"kind": "interval", "lower": [[["0", "0"], ["0", "@/2 - 1/4"]]], "upper": [upper]});
        agree(&json!({"system": system}), values, false)?;
    }

    #[test]
    fn impulse_matrices(first in matrix(2, 1), (gain, base) in (entry(), entry()), values in values()) {
        let then = json!([[format!("({gain})({base})^k")], ["(1/2)^k"]]);
        let system = json!({"kind": "impulse", "first": [first], "then": then});
        agree(&json!({"system": system, "goal": {"of": "output", "steps": 2}}), values, false)?;
    }
}
