//! Gains are not unique, so they are checked by closing the loop. That is for discrete systems without input delays.

use delaylab::algebra::{Matrix, Rational};
use serde_json::Value;

use crate::cases::number;

fn matrices(list: &Value) -> Vec<Matrix> {
    let items = |list: &Value| list.as_array().cloned().unwrap_or_default();
    let row = |row: &Value| items(row).iter().map(|entry| number(entry).unwrap()).collect();
    let matrix = |rows: &Value| Matrix::from_rows(items(rows).iter().map(row).collect()).unwrap();
    items(list).iter().map(matrix).collect()
}

pub fn verify(found: &Value, system: &Value) -> Result<(), String> {
    let (a, b) = (matrices(&system["A"]), matrices(&system["B"]));
    for kind in ["free", "positive"].into_iter().filter(|kind| found[kind]["verdict"] == "yes") {
        let gains = matrices(&found[kind]["K"]);
        let closed: Vec<_> = a.iter().zip(&gains).map(|(a, gain)| a + &(&b[0] * gain)).collect();
        if gains.len() != a.len() || !is_stable(&closed) {
            return Err(format!("feedback.{kind}: the closed loop is not stable"));
        }
        if kind == "positive" && !closed.iter().all(Matrix::is_nonnegative) {
            return Err("feedback.positive: the closed loop is not positive".to_owned());
        }
    }
    Ok(())
}

/// The Schur–Cohn test on the block companion matrix's polynomial, which comes from Faddeev and LeVerrier's recursion.
fn is_stable(a: &[Matrix]) -> bool {
    let (n, size) = (a[0].rows(), a[0].rows() * a.len());
    let companion = Matrix::from_fn(size, size, |i, j| match i.checked_sub(n) {
        None => a[j / n][(i, j % n)].clone(),
        Some(above) => u8::from(j == above).into(),
    });
    let (mut polynomial, mut power) = (vec![Rational::ONE], Matrix::zeros(size, size));
    for k in 1..=size {
        power =
            &companion * &(&power + &Matrix::identity(size).map(|one| one * &polynomial[k - 1]));
        let trace = (0..size).fold(Rational::ZERO, |sum, i| sum + &power[(i, i)]);
        polynomial.push(-trace / Rational::from(k));
    }
    while let [first, .., last] = &polynomial[..] {
        let ratio = last / first;
        if &ratio * &ratio >= Rational::ONE {
            return false;
        }
        let pairs = polynomial.iter().zip(polynomial.iter().rev()).take(polynomial.len() - 1);
        polynomial = pairs.map(|(own, mirrored)| own - &ratio * mirrored).collect();
    }
    true
}

#[test]
fn gains_that_leave_the_loop_unstable_or_negative_are_faults() {
    let system = serde_json::json!({"A": [[[2]], [["0.5"]]], "B": [[[1]]]});
    let holds = |kind: &str, first: &str| {
        let found = serde_json::json!({kind: {"verdict": "yes", "K": [[[first]], [[0]]]}});
        verify(&found, &system).is_ok()
    };
    assert!(holds("free", "-2.4") && holds("positive", "-1.6"));
    assert!(!holds("free", "-1.5") && !holds("positive", "-2.4"));
}
