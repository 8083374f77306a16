//! The papers' intermediate matrices, against values worked out by hand.

use serde_json::{Value, json};

use crate::solved;

#[track_caller]
fn assert_shows(problem: &Value, formulas: &[&str]) {
    let working = solved(problem).1.replace(r"\\", r"\");
    for formula in formulas {
        assert!(working.contains(formula), "{formula} is not in {working}");
    }
}

fn matrix(rows: &str) -> String {
    format!(r"\begin{{bmatrix}} {} \end{{bmatrix}}", rows.replace(';', r" \\").replace(',', " &"))
}

#[test]
fn a_delayed_state_shows_its_stack_its_gain_and_its_history() {
    // Φ is 1, 2, 7, and R_2 = (2, 1).
    let problem = json!({
        "system": {"kind": "discrete", "A": [[[2]], [[3]]], "B": [[[1]]]},
        "initial": {"x": [[5], [10]]},
        "goal": {"steps": 2, "target": [100]},
    });
    let gain = format!("W^{{-1}} = {}", matrix(r"\frac{2}{5}; \frac{1}{5}"));
    let formulas = [
        &matrix("2, 3; 1, 0"),
        &matrix("-1, -3; -1, 1"),
        &gain,
        r"G_{0}\,x(0) = 35",
        "G_{1} = 6",
        r"G_{1}\,x(-1) = 60",
        "S = 95",
    ];
    assert_shows(&problem, &formulas);
}

#[test]
fn the_adjugate_swaps_the_diagonal() {
    let system = |kind| json!({"system": {"kind": kind, "A": [[[1, 2], [0, 0]], [[0, 0], [3, 0]]], "B": [[[1], [0]]]}});
    assert_shows(&system("discrete"), &[&matrix("z^{2}, 2z; 3, z^{2} - z")]);
    assert_shows(&system("continuous"), &[&matrix("s, 2; 3w, s - 1")]);
}

#[test]
fn an_input_delay_shows_klamkas_matrices() {
    let problem = |a: Value| json!({"system": {"kind": "discrete", "A": [a], "B": [[[1], [0]], [[0], [1]]]}, "goal": {"steps": 2}});
    let varying = format!("F(2, 0) = {}", matrix("1, 1; 0, 1"));
    assert_shows(&problem(json!([["k", 1], [1, 0]])), &[&varying]);
    assert_shows(
        &problem(json!([[1, 2], [3, 4]])),
        &[&matrix("1, 1, 0, 2; 0, 3, 1, 4"), "rank 2 is full"],
    );
}
