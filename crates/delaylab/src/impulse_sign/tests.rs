//! The enclosures on which the verdicts rest.

use super::exponential::Enclosure;
use super::value::enclosed;
use crate::Budget;
use crate::algebra::{Bivariate, Polynomial, Quotient, Rational, to_f64};
use crate::system::DelayedFunction;

fn fraction(text: &str) -> Rational {
    text.parse().unwrap()
}

/// From the coefficients of 1, s, …, each with those of 1, w, ….
fn function(numerator: &[&[&str]], denominator: &[&[&str]]) -> DelayedFunction {
    let in_w = |row: &&[&str]| Polynomial::new(row.iter().map(|c| fraction(c)).collect());
    let [top, bottom] =
        [numerator, denominator].map(|rows| Bivariate::new(rows.iter().map(in_w).collect()));
    DelayedFunction::new(Quotient::reduced(&top, &bottom, &Budget::unlimited()).unwrap()).unwrap()
}

#[test]
fn exponentials_are_enclosed_tightly() {
    let around =
        |x: &str| Enclosure::of_term(&Rational::ONE, &fraction(x), &Budget::unlimited()).unwrap();
    // The first 41 digits of e.
    let below = fraction("27182818284590452353602874713526624977572") / Rational::from(10).pow(40);
    let e = around("1").unwrap();
    assert!(below < e.low && e.low < e.high && e.high < below + Rational::from(10).pow(-40));
    for x in ["1/1000000", "7/3", "650"] {
        let (up, down) = (around(x).unwrap(), around(&format!("-{x}")).unwrap());
        assert!((to_f64(&up.low) / to_f64(&fraction(x)).exp() - 1.0).abs() < 1e-12, "{x}");
        assert!(down.low < down.high && to_f64(&((&up.high - &up.low) / &up.low)) < 1e-50, "{x}");
    }
    assert!(around("3000").is_none() && around("-3000").unwrap().low.is_zero());
}

#[test]
fn values_agree_with_closed_forms() {
    let cases = [
        // sin(3t/2)·2/3
        (function(&[&["1"]], &[&["9/4"], &[], &["1"]]), "20", 30_f64.sin() / 1.5),
        // x′ = −x(t − 1/2): 1 − (t − 1/2) + (t − 1)²/2
        (function(&[&["1"]], &[&["0", "1"], &["1"]]), "5/4", 1.0 - 0.75 + 0.03125),
        // e^(−t/3)/7 − 2e^(−(t − 1)/3)
        (
            function(&[&["1/7", "0", "-2"]], &[&["1/3"], &["1"]]),
            "4",
            (-4_f64 / 3.0).exp() / 7.0 - 2.0 / 1_f64.exp(),
        ),
        // Neutral: 1/(s(1 + w/2)) is the staircase 1, 1/2, 3/4, ….
        (function(&[&["1"]], &[&[], &["1", "1/2"]]), "6/5", 0.75),
    ];
    for (t, time, expected) in cases {
        let found = enclosed(&t, &fraction("1/2"), &fraction(time), expected, &Budget::new(1e9));
        assert!((to_f64(&found.unwrap().unwrap()) / expected - 1.0).abs() < 1e-7, "{time}");
    }
}

#[test]
fn a_guess_that_is_only_noise_proves_nothing() {
    let decay = function(&[&["1"]], &[&["1"], &["1"]]);
    assert_eq!(
        enclosed(&decay, &Rational::ONE, &fraction("60"), -1e-16, &Budget::new(1e9)),
        Ok(None)
    );
}
