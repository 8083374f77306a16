//! Random problems in irrational units. A change of units keeps every verdict, so the exact problem
//! is the judge, and its small whole entries put many verdicts on their boundaries.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use serde_json::{Value, json};

use crate::report;

const VERDICTS: [&str; 11] = [
    "/positivity/verdict",
    "/stability/verdict",
    "/stability/behaviour",
    "/reachability/state/free/verdict",
    "/reachability/state/free/steps",
    "/reachability/state/rank",
    "/reachability/state/to_zero",
    "/reachability/state/from_any_start",
    "/steering/verdict",
    "/steering/fewest_steps/steps",
    "/realization/verdict",
];

/// No verdict may differ from the exact one, and at least `least_share` of them must be given.
fn compare(problems: impl Strategy<Value = [Value; 2]>, least_share: f64) {
    let cases = std::env::var("PROPTEST_CASES").map_or(12, |cases| cases.parse().unwrap());
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 0,
        ..Config::default()
    };
    let (asked, given) = (std::cell::Cell::new(0.0), std::cell::Cell::new(0.0));
    let test = |[exact, rescaled]: [Value; 2]| {
        let (truth, found) = (report(&exact), report(&rescaled));
        for pointer in VERDICTS {
            let decided =
                |report: &Value| report.pointer(pointer).filter(|it| *it != "undecided").cloned();
            let Some(truth) = decided(&truth) else { continue };
            asked.set(asked.get() + 1.0);
            if let Some(found) = decided(&found) {
                given.set(given.get() + 1.0);
                prop_assert_eq!(found, truth, "{} of {}", pointer, rescaled);
            }
        }
        Ok(())
    };
    TestRunner::new(config).run(&problems, test).unwrap();
    println!("{} of {} verdicts were given", given.get(), asked.get());
    assert!(given.get() >= least_share * asked.get());
}

fn state_models(
    entries: &'static [&'static str],
    bounds: Vec<Value>,
) -> impl Strategy<Value = [Value; 2]> {
    let parts =
        (prop::collection::vec(prop::sample::select(entries), 18), 2..=3_usize, 1..=4_usize);
    (parts, prop::sample::select(bounds)).prop_map(|((drawn, states, steps), bounds)| {
        [[1, 1, 1], [2, 3, 5]].map(|units| {
            let scaled = |at: usize, i: usize, over: i32| format!("{} sqrt({}/{over})", drawn[at], units[i]);
            let column = |first: usize| (0..states).map(|i| scaled(first + i, i, 1)).collect::<Vec<_>>();
            let a: Vec<Vec<_>> = (0..states).map(|i| (0..states).map(|j| scaled(3 * i + j, i, units[j])).collect()).collect();
            let b: Vec<_> = column(9).into_iter().map(|entry| [entry]).collect();
            json!({"system": {"kind": "discrete", "A": [a], "B": [b]}, "initial": {"x": [column(12)]},
                "goal": {"steps": steps, "target": column(15), "min": bounds[0], "max": bounds[1]}})
        })
    })
}

#[test]
fn degenerate_state_models() {
    let bounds = vec![json!([null, null]), json!([0, null]), json!([-1, 1])];
    compare(state_models(&["0", "0", "0", "1", "1", "-1"], bounds), 0.6);
}

#[test]
fn ordinary_state_models() {
    // With bounds most targets are missed, and the search for the fewest steps is slow unoptimised.
    let free = || vec![json!([null, null])];
    compare(state_models(&["0", "0.13", "0.29", "0.47", "0.71", "1.9"], free()), 0.9);
    compare(state_models(&["-0.83", "-0.17", "0.23", "0.59", "1.1"], free()), 0.9);
}

/// T(s) with another unit of time, which moves no pole across the imaginary axis.
#[test]
fn transfer_functions() {
    let roots = || prop::sample::select(vec![-2, -1, -1, 0, 1]);
    let problems = (roots(), roots(), roots(), 0..2).prop_map(|(zero, a, b, imaginary)| {
        [1, 2].map(|unit| {
            let (sum, product) = (a + b, a * b + imaginary);
            let t = format!("(s - ({zero})*{unit}^(1/3))/(s^2 - ({sum})*{unit}^(1/3) s + ({product})*{unit}^(2/3))");
            json!({"system": {"kind": "transfer", "T": [[t]]}})
        })
    });
    compare(problems, 0.4);
}
