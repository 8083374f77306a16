//! Each argument for a nonnegative response, and responses that turn negative late.

use proptest::prelude::*;

use super::*;
use crate::algebra::Polynomial;
use crate::testing::delays::{ample, drawn_from, function, product};
use crate::testing::seeded;

fn argument(numerator: &str, denominator: &str) -> Argument {
    match function(numerator, denominator).response_sign(&ample()) {
        ResponseSign::Nonnegative { argument, .. } => argument,
        other => panic!("{other:?}"),
    }
}

#[test]
fn each_argument_proves_a_response_of_its_own() {
    assert_eq!(argument("1 0 2", "1 0 0 0"), Argument::Finite);
    assert_eq!(argument("1 0", "1 -1 -1"), Argument::Recurrence);
    assert_eq!(argument("1 -1 2", "1 -1, 1 -1, 1 -1"), Argument::RepeatedPole);
    assert_eq!(argument("1", "1 -1 -1, 1 -1 -1"), Argument::RepeatedPole);
    assert_eq!(argument("1", "1 0 0 -1, 1 -1/2"), Argument::Interleaved(3));
}

#[test]
fn kaczoreks_second_example_is_proved_positive() {
    for numerator in ["2 -2 0 0", "1 -1 0 -2 2 2 -2"] {
        assert!(matches!(argument(numerator, "1 -1 0 -2 2 0 -2"), Argument::DominantPole(_)));
    }
}

#[test]
fn a_small_share_of_a_larger_pole_wins_in_the_end() {
    // 1/(z − 9/10) + share/(z − pole).
    let sign = |numerator, pole| {
        function(numerator, &format!("1 -9/10, 1 {pole}")).response_sign(&ample())
    };
    assert!(matches!(
        sign("999999 -9099991/10", "-91/100"),
        ResponseSign::Negative { step: 1252, .. }
    ));
    assert!(matches!(sign("999 -4496/5", "-9001/10000"), ResponseSign::EndsNegative(_)));
    assert!(matches!(sign("1000001 9000991/10", "9001/10000"), ResponseSign::Oscillates(_)));
}

#[test]
fn dominant_poles_at_an_irrational_angle_are_undecided() {
    let sign = function("13/10 -3/2 1", "1 -1, 1 -6/5 1").response_sign(&ample());
    assert_eq!(sign, ResponseSign::Undecided { searched: LONGEST_SEARCH });
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn a_verdict_agrees_with_the_terms(
        top in drawn_from("0 1 1 2 -1 -1/2", 3),
        factors in proptest::collection::vec(proptest::sample::select(vec!["1 -1", "1 -1", "1 -9/10", "1 1/2", "1 1", "1 0", "1 0 1/4", "1 1 1", "1 -1 -1"]), 3..5),
    ) {
        let t = RationalFunction::new(&Polynomial::new(top), &product(&factors.join(",")), &ample()).unwrap();
        let terms: Vec<Rational> = t.impulse_terms().take(150).collect();
        // T times its denominator is its numerator.
        let series = Polynomial::new(terms[..20].iter().rev().cloned().collect());
        prop_assert_eq!(&(&series * t.denominator()).lowered(19), t.numerator());
        let first = terms.iter().position(|term| *term < Rational::ZERO);
        match t.response_sign(&ample()) {
            ResponseSign::Negative { step, value } => prop_assert_eq!((Some(step), &value), (first, &terms[step])),
            _ => prop_assert_eq!(first, None),
        }
    }
}
