//! The working says what its own numbers bear out.

use delaylab_io::report::{ObstacleKind, Verdict};
use delaylab_io::working::{Topic, latex_document, plain_text};
use delaylab_io::{Options, Problem, Report, analyze, export};
use delaylab_report::document::Style;
use delaylab_report::working::answer;
use serde_json::{Value, json};

fn solve(problem: Value) -> (Problem, Report) {
    let problem = Problem::from_json(&problem.to_string()).unwrap();
    let report = analyze(&problem, Options::default()).unwrap();
    (problem, report)
}

/// The worked solution on one line.
fn working(system: Value) -> String {
    let (problem, report) = solve(json!({ "system": system }));
    latex_document(&problem, &report).replace('\n', " ")
}

fn transfer(t: &str) -> Value {
    json!({"kind": "transfer", "T": [[t]]})
}

#[test]
fn a_fractional_system_on_the_boundary_may_die_out() {
    let both = [json!([[[0]]]), json!([[[0]], [[-1]], [[1]]])];
    for a in both {
        let system = json!({"kind": "discrete", "order": "0.5", "A": a, "B": [[[1]]]});
        let (problem, report) = solve(json!({ "system": system }));
        let found = answer(&problem, &report, Topic::Stability, Style::AsTyped).unwrap();
        assert_eq!(found.verdict, Verdict::No);
        assert!(found.detail.starts_with("on the boundary"), "{}", found.detail);
        assert!(found.reason.contains("may still die out slowly"), "{}", found.reason);
        let text = working(system);
        assert!(text.contains(r"no zero with $|z| \ge 1$") && !text.contains("cannot die out"));
    }
}

#[test]
fn only_a_response_that_is_negative_is_called_so() {
    let kind = |t| solve(json!({"system": transfer(t)})).1.realization?.witness.map(|it| it.kind);
    assert_eq!(kind("(1 - w)/s"), Some(ObstacleKind::NegativePart));
    assert!(working(transfer("(1 - w)/s")).contains("may be nonnegative all the same"));
    assert_eq!(kind("(1 - s)/(s + 1)^2"), Some(ObstacleKind::NegativeResponse));
}

#[test]
fn a_realization_s_steps_keep_to_one_size() {
    let text = working(transfer("z/((z - 0.5)(z - 0.3))"));
    let (found, failed) = text.split_once("which fail with 1 state, 1 delay").unwrap();
    assert!(found.contains("2. The chain of stages") && !found.contains("d_{0}"));
    assert!(failed.contains("$n = 1$") && failed.contains("of degree at most 1"));
}

#[test]
fn the_roots_of_a_family_are_those_of_the_member_that_refutes_it() {
    let family = json!({"kind": "interval", "lower": [[[-2]]], "upper": [[["0.5"]]]});
    let text = working(family.clone());
    assert!(text.contains("d(z) = z + 2") && !text.contains("z - 0.5"), "{text}");
    assert!(!text.contains("nonnegative bounds"));
    let stability = solve(json!({ "system": family })).1.stability.unwrap();
    assert_eq!(crate::text(&stability.characteristic), "1 -1/2");
    assert_eq!(stability.member.unwrap().stability.roots[0].re, -2.0);
}

#[test]
fn time_varying_positivity_is_from_any_starting_instant() {
    for entry in ["k", "1 - k"] {
        let system = json!({"kind": "discrete", "A": [[[entry]]], "B": [[[1]]]});
        let report = solve(json!({"system": system, "goal": {"steps": 4}})).1;
        assert!(report.positivity.unwrap().reason.contains("starting instant"), "{entry}");
    }
}

#[test]
fn an_unproved_input_has_one_name_everywhere() {
    let system = json!({"kind": "discrete", "A": [[[1]]], "B": [[[1]]]});
    let (problem, mut report) =
        solve(json!({"system": system, "goal": {"steps": 2, "target": [1]}}));
    report.steering.as_mut().unwrap().verdict = Verdict::Undecided;
    for text in [
        plain_text(&problem, &report),
        latex_document(&problem, &report),
        export::python_script(&problem, &report).unwrap(),
        export::matlab_script(&problem, &report).unwrap(),
    ] {
        assert!(
            text.contains("The best input found") && !text.contains("The input of least energy")
        );
    }
}

#[test]
fn a_terminal_s_table_is_at_most_a_hundred_characters_wide() {
    let n = 14;
    let row = |i: usize| (0..n).map(|j| format!("{}/97", (i * 5 + j * 3) % 11)).collect::<Vec<_>>();
    let system = json!({"kind": "discrete", "A": [(0..n).map(row).collect::<Vec<_>>()], "B": [vec![[1]; n]]});
    let (problem, report) =
        solve(json!({"system": system, "initial": {"x": [vec![1; n]]}, "goal": {"steps": 12}}));
    let text = plain_text(&problem, &report);
    let table = text.split_once("No input:").unwrap().1.split_once("Feedback").unwrap().0;
    assert!(
        table.contains("x14") && table.lines().all(|line| line.chars().count() <= 100),
        "{table}"
    );
}

/// The worked solution of a whole problem, on one line.
fn solution(problem: Value) -> String {
    let (problem, report) = solve(problem);
    latex_document(&problem, &report).replace('\n', " ")
}

fn stability_reason(system: Value) -> String {
    solve(json!({ "system": system })).1.stability.unwrap().reason
}

fn scalar(a: &str, order: &str) -> Value {
    json!({"kind": "discrete", "order": order, "A": [[[a]]], "B": [[[1]]]})
}

#[test]
fn above_order_one_a_zero_at_one_keeps_a_motion_from_dying_out() {
    // Δ^1.5 x = 0 grows like √k.
    let reason = stability_reason(scalar("0", "1.5"));
    assert!(reason.contains("does not die out") && !reason.contains("may still"), "{reason}");
}

#[test]
fn order_one_names_the_matrices_whose_numbers_it_quotes() {
    let system = scalar("0.25", "1");
    let stability = solve(json!({ "system": system })).1.stability.unwrap();
    assert!(stability.reason.contains("of −Σ A_j is −0.25"), "{}", stability.reason);
    let reasons: String = stability.tests.iter().map(|test| test.reason.as_str()).collect();
    assert!(
        reasons.contains("of −A₀ is −0.25") && reasons.contains("of A₀ + I is 1.25"),
        "{reasons}"
    );
    assert!(stability_reason(scalar("-0.5", "1")).contains("(I + Σ A_j) v < v"));
}

#[test]
fn a_comparison_speaks_of_its_own_sum() {
    let family = json!({"kind": "interval", "lower": [[["-0.9"]]], "upper": [[["0.2"]]]});
    let reason = stability_reason(family);
    assert!(reason.contains("M v < v") && !reason.contains("Σ A_j"), "{reason}");
    // M = |−0.6 + 0.5| − 0.5 is no modulus.
    let text = working(scalar("-0.6", "0.5"));
    assert!(text.contains(r"|A_0 + \alpha I| - \alpha I") && text.contains("M = -0.4"), "{text}");
}

#[test]
fn an_unlimited_margin_scales_the_bounds_and_leaves_their_zeros() {
    let family =
        json!({"kind": "interval", "lower": [[[0, 0], [0, 0]]], "upper": [[[0, 5], [0, 0]]]});
    assert!(working(family).contains("may be scaled by any factor"));
}

#[test]
fn a_constant_has_neither_poles_nor_a_largest_one() {
    assert!(!working(transfer("2")).contains("largest modulus of a root"));
    assert_eq!(stability_reason(transfer("w")), "T has no pole.");
}

#[test]
fn a_pure_delay_does_not_hide_a_negative_response() {
    for t in ["-w/(s + 1)", "w^2 (1 - s)/(s + 1)^2", "w/(s^2 + 1)"] {
        let positivity = solve(json!({"system": transfer(t)})).1.positivity.unwrap();
        assert_eq!(positivity.verdict, Verdict::No, "{t}");
        assert!(!working(transfer(t)).contains("may be nonnegative"), "{t}");
    }
}

#[test]
fn a_missing_monomial_column_limits_only_nonnegative_inputs() {
    let system = json!({"kind": "discrete", "A": [[[1, 0], [0, 2]]], "B": [[[1], [1]]]});
    let text = solution(json!({"system": system, "goal": {"steps": 2, "min": 0}}));
    assert!(text.contains("No nonnegative input ever moves state 1 alone"), "{text}");
    assert!(text.contains("Not controllable from every start"));
}

#[test]
fn a_short_rank_is_promised_neither_a_box_nor_an_inverse() {
    let system = json!({"kind": "discrete", "A": [[[1, 0], [0, 1]]], "B": [[[1], [0]]]});
    let text =
        solution(json!({"system": system, "goal": {"steps": 2, "target": [1, 0], "min": 0}}));
    assert!(text.contains("the count stays below 2") && !text.contains("first reaches"));
    assert!(text.contains("Here $W$ has no inverse"));
}

#[test]
fn one_entry_s_instant_is_not_that_of_the_others() {
    let system = json!({"kind": "discrete", "A": [[["1 - k"]]], "B": [[["3 - k"]]]});
    let reason =
        solve(json!({"system": system, "goal": {"steps": 6}})).1.positivity.unwrap().reason;
    assert!(reason.contains("at k = 2, and one other entry is at some instant"), "{reason}");
}

#[test]
fn lowest_terms_of_rounded_entries_are_called_so() {
    // The true T is √2/(z − 2√2), but rounding hides the common factor z.
    let a = json!([[["sqrt(2)", 2], [1, "sqrt(2)"]]]);
    let system = json!({"kind": "discrete", "A": a, "B": [[["sqrt(2)"], [1]]]});
    assert!(working(system).contains("with their true values more may cancel"));
}
