//! Ranges that are known from the papers, or by a short argument.

use delaylab_problem::Place;
use delaylab_report::ranges::{DELAY, ORDER, of_entry};
use delaylab_report::report::Property::{Controllable, Positive, Reachable, Stable};
use delaylab_report::report::{Number, Property};
use serde_json::{Value, json};

use crate::{problem, report, words};

fn discrete(a: Value, b: Value, goal: Value) -> Value {
    json!({"parameters": {"a": 3}, "system": {"kind": "discrete", "A": a, "B": [b]}, "goal": goal})
}

fn scalar(entry: &str) -> Value {
    discrete(json!([[[entry]]]), json!([[1]]), Value::Null)
}

fn transfer(t: &str) -> Value {
    json!({"parameters": {"a": 3}, "system": {"kind": "transfer", "T": [[t]]}})
}

#[track_caller]
fn assert_range(json: &Value, property: Property, expected: &str) {
    assert_eq!(words(json, "a", property), expected);
}

#[test]
fn kociszewskis_order_must_be_three_tenths() {
    let json =
        serde_json::from_str(include_str!("../../../../examples/kociszewski-2-corrected.json"));
    let json: Value = json.unwrap();
    assert_eq!(words(&json, ORDER, Controllable), "only α = 0.3");
    assert_eq!(words(&json, ORDER, Reachable), "0 < α < 2");
}

#[test]
fn an_irrational_end_comes_with_its_polynomial() {
    let levin_may = discrete(json!([[[1]], [[0]], [[0]], [["-a"]]]), json!([[1]]), Value::Null);
    assert_range(&levin_may, Stable, "0 < a < ≈0.445042");
    let stable = report(&levin_may).ranges["a"].stable.clone().unwrap();
    assert_eq!(json!(stable[0].to_solves), json!(["1", "-1", "-2", "1"]));
}

#[test]
fn an_irrational_end_is_closed_where_the_property_holds_at_it() {
    assert_range(&scalar("2 - a^2"), Positive, "≈−1.41421 ≤ a ≤ ≈1.41421");
    assert_range(&scalar("1/(2 - a^2)"), Positive, "≈−1.41421 < a < ≈1.41421");
    assert_range(&scalar("-(2 - a^2)^2"), Positive, "only a ≈ −1.41421 or a ≈ 1.41421");
    let two_steps = json!({"steps": 2});
    let twins = discrete(json!([[[2, 0], [0, "a^2"]]]), json!([[1], [1]]), two_steps.clone());
    assert_range(&twins, Reachable, "a ≠ ≈−1.41421, ≈1.41421");
    assert_range(&twins, Controllable, "a ≠ ≈−1.41421, ≈1.41421");
    // The state that the input loses there comes to zero by itself.
    let fading = discrete(json!([[[1, 0], ["a^2 - 2", 0]]]), json!([[1], [0]]), two_steps);
    assert_range(&fading, Reachable, "a ≠ ≈−1.41421, ≈1.41421");
    assert_range(&fading, Controllable, "every a");
}

#[test]
fn nonnegative_inputs_come_to_zero_where_they_can_push_both_ways() {
    let json = discrete(json!([[["a^2 - 2"]]]), json!([[1]]), json!({"steps": 2, "min": 0}));
    assert_range(&json, Controllable, "≈−1.41421 ≤ a ≤ ≈1.41421");
    let capped =
        discrete(json!([[["a^2 - 2"]]]), json!([[1]]), json!({"steps": 2, "min": -1, "max": 1}));
    assert_range(&capped, Controllable, "only a ≈ −1.41421 or a ≈ 1.41421");
}

#[test]
fn a_pole_that_cancels_or_leaves_is_an_exception() {
    assert_range(
        &transfer("(z - a^2)/((z - 2)(2z - 1))"),
        Stable,
        "only a ≈ −1.41421 or a ≈ 1.41421",
    );
    assert_range(&transfer("a/(s - 1)"), Stable, "only a = 0");
    assert_range(&transfer("1/((a^2 - 2)s + 1)"), Stable, "a ≤ ≈−1.41421 or a ≥ ≈1.41421");
    assert_range(&transfer("s/((a^2 - 2)s + 1)"), Stable, "a < ≈−1.41421 or a > ≈1.41421");
}

#[test]
fn a_dead_time_in_front_changes_no_pole() {
    assert_range(&transfer("2exp(-5s)/(s^2 + a s + 1)"), Stable, "a > 0");
    assert_range(&transfer("2exp(-a s)/(s + 1)"), Stable, "a ≥ 0");
}

#[test]
fn refused_values_are_excluded() {
    assert_range(&scalar("a/(2a)"), Stable, "a ≠ 0");
    let root = discrete(json!([[["a/4"]]]), json!([["sqrt(a)"]]), Value::Null);
    assert_range(&root, Stable, "0 ≤ a < 4 (approximate)");
    let family = json!({"kind": "interval", "lower": [[["1/4"]]], "upper": [[["a"]]]});
    assert_range(&json!({"parameters": {"a": 3}, "system": family}), Stable, "1/4 ≤ a < 1");
}

#[test]
fn dependent_parameters_follow_and_have_no_range() {
    let mut json = scalar("c");
    json["parameters"] = json!({"a": 3, "b": "2a", "c": "b - d", "d": 5, "idle": 1});
    assert_range(&json, Stable, "2 < a < 3");
    let ranges = report(&json).ranges;
    assert_eq!(Vec::from_iter(ranges.keys()), ["a", "d", "idle"]);
    assert!(ranges["idle"].unused && !ranges["d"].unused);
}

#[test]
fn a_parameter_that_is_the_horizon_gets_no_range_at_the_horizon() {
    let json = discrete(json!([[["a/4"]]]), json!([[1]]), json!({"steps": "a"}));
    assert_range(&json, Stable, "−4 < a < 4");
    assert_range(&json, Reachable, "absent");
}

#[test]
fn formulas_in_k_are_exact_where_their_form_allows() {
    assert_range(&scalar("cycle(a, 1/2, 1/2)"), Stable, "−4 < a < 4");
    let impulse = json!({"kind": "impulse", "first": [[[1]]], "then": [["(a - 3)(a/2)^k"]]});
    assert_range(
        &json!({"parameters": {"a": 1}, "system": impulse}),
        Stable,
        "−2 < a < 2 or a = 3",
    );
}

#[test]
fn a_scan_claims_nothing_beyond_its_span() {
    let json = scalar("exp(a)/2");
    assert_range(&json, Stable, "−30 ≤ a < ≈0.693147 and perhaps below (approximate)");
    let ranges = &report(&json).ranges["a"];
    assert!((ranges.stable.as_ref().unwrap()[0].bounds().1 - 2_f64.ln()).abs() < 1e-8);
    let beyond = ranges.undecided[&Stable].iter().map(|it| it.bounds());
    assert_eq!(Vec::from_iter(beyond), [(f64::NEG_INFINITY, -30.0), (30.0, f64::INFINITY)]);
}

#[test]
fn a_fractional_system_is_exact_where_it_is_positive() {
    let mut json = scalar("a");
    json["system"]["order"] = json!("1/2");
    json["parameters"]["a"] = json!("-1/4");
    // The zero at z = −1 is at a = −2^α.
    assert_range(&json, Stable, "≈−1.41421 < a < 0 (approximate)");
    json["system"]["A"] = json!([[["a^2 - 1/4"]]]);
    assert_range(&json, Stable, "−1/2 < a < 1/2");
}

#[test]
fn rounded_entries_give_no_exact_end_and_no_false_rank() {
    assert_range(&scalar("a sqrt(2)"), Stable, "≈−0.707107 < a < ≈0.707107 (approximate)");
    // The second row of R_2 is √2 times the first, which no rounding keeps.
    let json = discrete(
        json!([[["a", "sqrt(3)"], ["sqrt(6)", "a + sqrt(6) - sqrt(3)"]]]),
        json!([[1], ["sqrt(2)"]]),
        json!({"steps": 2}),
    );
    assert_eq!(report(&json).ranges["a"].reachable, None);
}

#[test]
fn any_cell_can_be_the_parameter() {
    let json = discrete(json!([[["1/2"]], [["a/12"]]]), json!([[1]]), Value::Null);
    let found = |key, row| of_entry(&problem(&json), &Place::cell(key, row, 0));
    let stable = found("system.A[0]", 0).unwrap().stable.unwrap();
    let ends = stable.iter().flat_map(|it| [&it.from, &it.to]).flatten().map(Number::to_string);
    assert_eq!(Vec::from_iter(ends), ["-3/4", "3/4"]);
    assert_eq!(found("system.A[0]", 1), None);
    assert_eq!(found("system.C", 0), None);
}

#[test]
fn the_delay_is_ranged_only_where_there_is_one() {
    let system = |a: Value| json!({"system": {"kind": "continuous", "A": a, "B": [[[1]]]}});
    assert_eq!(words(&system(json!([[[-2]], [[1]]])), DELAY, Stable), "τ > 0");
    assert!(report(&system(json!([[[-2]]]))).ranges.is_empty());
}

#[test]
fn a_parameter_that_scales_every_delay_gets_the_stable_delays() {
    let system = json!({"kind": "continuous", "delay": "2a", "A": [[[0]], [[-1]]], "B": [[[1]]]});
    assert_range(&json!({"parameters": {"a": 3}, "system": system}), Stable, "0 < a < ≈0.785398");
    assert_range(&transfer("1/(s + exp(-2a s))"), Stable, "0 ≤ a < ≈0.785398");
}

#[test]
fn a_delayed_input_must_arrive_before_the_horizon() {
    let system = json!({"kind": "continuous", "A": [[[-1]]], "B": [[[0]], [[0]], [[1]]]});
    let json = json!({"system": system, "goal": {"time": 3}});
    assert_eq!(words(&json, DELAY, Reachable), "0 < τ < 3/2");
}
