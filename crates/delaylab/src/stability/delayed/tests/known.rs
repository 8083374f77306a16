//! Systems whose answers are known in closed form, with each kind of degeneracy.

use std::f64::consts::{E, FRAC_PI_2, PI, SQRT_2, TAU};

use super::{assert_near, behaviour, ends, function, sweep};
use crate::algebra::ball::Ball;
use crate::algebra::{Integer, Matrix, Quotient, Rational, from_f64, to_f64};
use crate::behaviour::Behaviour::{self, Bounded, Decays, Grows, GrowsPolynomially};
use crate::stability::delayed::{
    Characteristic, Undecided, rightmost_roots, routh_array, states, transfer,
};
use crate::system::{DelayedFunction, DelayedTransfer};
use crate::testing::delays::{ample, matrices, polynomial};
use crate::testing::number;

fn fraction(top: &str, bottom: &str, delay: &str) -> DelayedTransfer {
    let quotient = Quotient::reduced(&function(top), &function(bottom), &ample()).unwrap();
    let entry = DelayedFunction::new(quotient).unwrap();
    DelayedTransfer::new(Matrix::filled(1, 1, entry), number(delay)).unwrap()
}

#[test]
fn the_verdict_and_the_abscissa_turn_exactly_at_the_margin() {
    let a = matrices("0|-1");
    let margin = Ball::pi(1000).centre() / Rational::from(2);
    for (digits, side) in [(24, -1), (24, 1), (200, -1), (200, 1)] {
        let offset = Rational::from(side) / Integer::from(10).pow(digits);
        let delay = &margin + &offset;
        assert_eq!(states(&a, &delay, &ample()).unwrap().stable, side < 0);
        // Re ds/dτ = 1/(1 + τ²) at the crossing.
        let abscissa = rightmost_roots(&a, &delay, &ample()).unwrap().unwrap().abscissa.unwrap();
        assert_near(&[to_f64(&(abscissa / offset))], &[1.0 / (1.0 + FRAC_PI_2 * FRAC_PI_2)]);
    }
}

#[test]
fn no_delay_is_too_long_or_too_short() {
    let long = format!("1{}", "0".repeat(400));
    assert_eq!(behaviour(&matrices("0|-1"), &long), Grows);
    assert_eq!(behaviour(&matrices("0|-1"), &format!("1/{long}")), Decays);
    assert_eq!(behaviour(&matrices("-1|-1"), &long), Decays);
    assert_eq!(behaviour(&matrices("0 1;-1 -1|0 0;0 -1"), &long), Decays);
    // A pair crosses at π/2 and after each 2π.
    assert_eq!(sweep(&matrices("0|-1"), "1000000000000").right, Integer::from(318_309_886_184u64));
}

#[test]
fn roots_on_the_axis_give_their_behaviour() {
    let cases: [(&str, &str, Behaviour); 13] = [
        ("0 1;-1 0", "1", Bounded),
        ("0 -1;0 0", "1", GrowsPolynomially),
        ("0 1 0 0;-1 0 0 0;0 0 0 1;0 0 -1 0", "1", Bounded),
        ("0 1 1 0;-1 0 0 1;0 0 0 1;0 0 -1 0", "1", GrowsPolynomially),
        (
            "0 1 0 0;-1 0 0 0;0 0 0 1;0 0 -1 0|0 0 1 0;0 0 0 1;0 0 0 0;0 0 0 0",
            "1",
            GrowsPolynomially,
        ),
        // s⁴ + 1, whose roots come in pairs ±s off the axis.
        ("0 1 0 0;0 0 1 0;0 0 0 1;-1 0 0 0", "1", Grows),
        // s − 1 + w, of which a second real root passes 0 at τ = 1.
        ("1|-1", "1/2", Bounded),
        ("1|-1", "1", GrowsPolynomially),
        ("1|-1", "101/100", Grows),
        ("1 0;0 1|-1 0;0 -1", "1/2", Bounded),
        // Consensus, s(s + 2w).
        ("0 0;0 0|-1 1;1 -1", "3/4", Bounded),
        ("0 0;0 0|-1 1;1 -1", "4/5", Grows),
        ("0 1 0;-1 0 0;1 0 0|0 0 0;0 0 0;0 0 -1", "1", Bounded),
    ];
    for (a, delay, expected) in cases {
        assert_eq!(behaviour(&matrices(a), delay), expected, "{a} at {delay}");
    }
}

#[test]
fn degenerate_crossings_give_their_windows() {
    let root = |x: f64| x.sqrt();
    let cases: [(&str, &[f64]); 7] = [
        // The crossing frequency is 0.
        ("-1|-1", &[0.0, f64::INFINITY]),
        // (s + w)², and s + w².
        ("0 0;0 0|-3 4;-1 1", &[0.0, FRAC_PI_2]),
        ("0|0|-1", &[0.0, PI / 4.0]),
        // Two angles at one frequency.
        ("0 0;0 0|-1 1;-1 -1", &[0.0, PI / 4.0 / SQRT_2]),
        // s² + 1 ∓ w/2 has imaginary roots without delay, which leave to the left or to the right.
        ("0 1;-1 0|0 0;1/2 0", &[0.0, PI / root(1.5)]),
        ("0 1;-1 0|0 0;-1/2 0", &[PI / root(0.5), TAU / root(1.5)]),
        ("1|-1", &[]),
    ];
    for (a, expected) in cases {
        assert_near(&ends(&sweep(&matrices(a), "1")), expected);
    }
    // At s = i the roots are w = 2 and w = 1/2, so the resultant vanishes without a crossing.
    let reciprocal = sweep(&matrices("0 1;-2 -1|0 0;5/2 5/2|0 0;-1 -1"), "1");
    assert!(reciprocal.polynomial.at(&Rational::ONE).is_zero());
    assert!(reciprocal.crossings.iter().all(|crossing| crossing.frequency.to_f64() != 1.0));
}

#[test]
fn a_root_that_touches_the_axis_splits_the_windows() {
    let found = sweep(&matrices("0 1;-1 -1|0 0;0 -1"), "4");
    assert_near(&ends(&found)[..4], &[0.0, PI, PI, 3.0 * PI]);
    assert!(found.is_cut_short && found.crossings[0].direction == 0);
}

#[test]
fn a_transfer_function_is_judged_by_its_poles() {
    let cases = [
        // The hold, alone, with an integrator, and in a loop.
        ("1|-1", "1 0", "2", Ok(Some(Decays))),
        ("1|-1", "1 0 0", "2", Ok(Some(Bounded))),
        ("1|-1", "1 -2|2", "1/4", Ok(Some(Decays))),
        ("1|-1", "1 -2|2", "1/2", Ok(Some(Bounded))),
        ("1|-1", "1 -2|2", "3/5", Ok(Some(Grows))),
        // s − 1 + w has a double zero at τ = 1 only.
        ("1 -1|1", "1 0 0", "1", Ok(Some(Decays))),
        ("1 -1|1", "1 0 0", "2", Ok(Some(Bounded))),
        ("1|-1", "1 0 1", "6", Ok(Some(Bounded))),
        // Neutral: s + 1 + (s/2 + 2) w has the margin arctan 3.
        ("1", "1 1|1/2 2", "1249/1000", Ok(Some(Decays))),
        ("1", "1 1|1/2 2", "1250/1000", Ok(Some(Grows))),
        ("1", "1 1|2 0", "1", Ok(Some(Grows))),
        ("1", "1|1 0", "1", Ok(Some(Grows))),
        ("1", "1|-1/2", "1", Ok(Some(Decays))),
        ("1", "1|-1", "1", Ok(None)),
        ("1", "1 1|1 2", "1", Ok(Some(Grows))),
        ("1", "1 1|1 0", "1", Err(Undecided::Neutral)),
        ("1", "0|1 1", "1", Err(Undecided::Predicts)),
    ];
    for (top, bottom, delay, expected) in cases {
        let found = transfer(&fraction(top, bottom, delay), &ample());
        assert_eq!(
            found.map(|finding| finding.behaviour),
            expected,
            "{top} over {bottom} at {delay}"
        );
    }
    for (top, bottom, margin) in [("1|-1", "1 -2|2", 0.5), ("1", "1 1|1/2 2", 3f64.atan())] {
        let t = fraction(top, bottom, "1");
        let poles =
            Characteristic::of_transfer(t.entries().entries(), t.delay(), &ample()).unwrap();
        assert_near(&ends(&poles.sweep(&ample()).unwrap().unwrap()), &[0.0, margin]);
    }
}

#[test]
fn rouths_array_is_that_of_the_textbooks() {
    let column = |text| -> Vec<String> {
        routh_array(&polynomial(text), &ample())
            .unwrap()
            .iter()
            .map(|row| row[0].to_string())
            .collect()
    };
    assert_eq!(column("1 2 3 4 5"), ["1", "2", "1", "-6", "5"]);
    assert_eq!(column("1 1 1 1"), ["1", "1", "0"]);
    assert_eq!(column("1 2"), ["1", "2"]);
}

#[test]
fn repeated_roots_are_listed_once() {
    let first =
        |a: &[Matrix]| rightmost_roots(a, &Rational::ONE, &ample()).unwrap().unwrap().roots[0];
    // Lambert's W(−1), twice.
    let twice = first(&matrices("0 0;0 0|-3 4;-1 1"));
    assert_near(&[twice.re, twice.im], &[-0.318_131_505_204_764, 1.337_235_701_430_689]);
    assert_eq!(twice.multiplicity, 2);
    // Critical damping, as near as floats can tell.
    let critical = first(&[Matrix::zeros(1, 1), Matrix::filled(1, 1, from_f64(-1.0 / E).unwrap())]);
    assert_near(&[critical.re, critical.im], &[-1.0, 0.0]);
    assert_eq!(critical.multiplicity, 2);
}
