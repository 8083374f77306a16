//! What closed forms prove about formulas, against their values term by term.

use std::rc::Rc;

use delaylab::algebra::{Matrix, Rational};
use delaylab::reachability::{Fewest, Never, search_free, search_nonnegative};
use delaylab::stability::{self, Behaviour};
use delaylab::system::{End, ImpulseMatrix, Sequence, VaryingMatrix};
use delaylab::{Budget, Plant, Positivity};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::tests::formula;

fn budget() -> Budget {
    Budget::new(2e8)
}

/// One input, and an output for each formula.
fn impulse(formulas: &[&str]) -> ImpulseMatrix {
    let mut then = VaryingMatrix::from(Matrix::zeros(formulas.len(), 1));
    formulas.iter().enumerate().for_each(|(row, text)| then.vary(row, 0, Rc::new(formula(text))));
    ImpulseMatrix::new(Vec::new(), then).unwrap()
}

fn positivity(text: &str) -> Positivity {
    Positivity::of_impulse(&impulse(&[text]), None, &budget())
}

fn fewest(formulas: &[&str]) -> Fewest {
    search_free(&Plant::from_impulse(&impulse(formulas)), End::Output, 0, &budget()).fewest
}

/// The direction must be orthogonal to g(k), far beyond where the search went.
fn is_orthogonal(direction: &[delaylab::algebra::Integer], formulas: &[&str], steps: i64) -> bool {
    let formulas: Vec<_> = formulas.iter().map(|text| formula(text)).collect();
    let product = |k| {
        formulas
            .iter()
            .zip(direction)
            .fold(Rational::ZERO, |sum, (g, y)| sum + g.at(k).unwrap() * y)
    };
    direction.iter().any(|y| !y.is_zero()) && (0..steps).all(|k| product(k).is_zero())
}

#[test]
fn signs_are_proved_for_every_k() {
    for text in [
        "0.9^k - 0.5^k",
        "k^2 - k + 1",
        "k^2 - 2001k + 1001000",
        "(k - 3)/(k - 2.5)",
        "1/(k^2 - k + 1) - 1/(k + 1)^3",
        "0.9^k + (-0.9)^k",
        "2^k - k^2 + 1",
        "0.5^k - 2 * 0.4^k + 0.32^k",
        "cycle(k, 1, k^2) - mod(k, 2) step(k - 1)",
        "abs(k - 300) + k - 300",
        "0.5^k (k + 1) - k cos(pi k) * 0.5^k",
        "k + 1 - 0^k - k",
    ] {
        assert!(matches!(positivity(text), Positivity::ByFormulas(_)), "{text}");
    }
}

#[test]
fn the_first_negative_value_is_found_beyond_any_search() {
    for (text, first) in
        [("k^2 - 2000k + 999999.5", 1000), ("1 - k/1e9", 1_000_000_001), ("1000 * 0.99^k - 1", 688)]
    {
        let Positivity::NegativeEntries(entries) = positivity(text) else { panic!("{text}") };
        assert_eq!(entries[0].time, Some(first), "{text}");
        assert!(formula(text).at(first - 1).unwrap() >= Rational::ZERO);
    }
    // ln 1000 / −ln 0.999 = 6904.3, and the value there is too long.
    let Positivity::NegativeLater { time, .. } = positivity("1000 * 0.999^k - 1") else { panic!() };
    assert_eq!(time, 6905.into());
}

#[test]
fn a_formula_that_is_undefined_somewhere_proves_nothing() {
    for text in ["(k - 500)/(k - 500)", "(k - 500)^-2 (k^2 - k + 1)"] {
        assert_eq!(positivity(text).holds(), None, "{text}");
        assert_eq!(stability::impulse(&impulse(&[text])), None);
    }
}

#[test]
fn growth_is_found_where_terms_cancel() {
    for (text, behaviour) in
        [("2^k - 2^k + 0.5^k", Behaviour::Decays), ("k^2/(k^2 - k + 1)", Behaviour::Bounded)]
    {
        assert_eq!(stability::impulse(&impulse(&[text])), Some(behaviour), "{text}");
    }
}

#[test]
fn related_outputs_are_never_reached() {
    for formulas in [
        &["0.5^k", "0.5^k"][..],
        &["0.25^k", "0.5^(2k + 1)"],
        &["k * 0.5^k", "0.5^k", "(k + 1)/2^k"],
        &["1/(k + 1)", "1/(k + 2)", "1/((k + 1)(k + 2))"],
        &["(-1)^k", "mod(k, 2)", "cycle(3, 3)"],
        &["1/(k + 1)^k", "3/(k + 1)^k"],
    ] {
        let Fewest::Never(Never::Settled { direction, .. } | Never::Confined { direction }) =
            fewest(formulas)
        else {
            panic!("{formulas:?}")
        };
        assert!(is_orthogonal(&direction, formulas, 100), "{formulas:?}");
    }
}

#[test]
fn a_late_difference_is_waited_for() {
    assert_eq!(fewest(&["0.5^k", "0.5^k + step(k - 80)"]), Fewest::Steps(81));
    let product: String = (0..40).map(|root| format!("(k - {root})")).collect();
    assert_eq!(fewest(&["k + 1", &format!("k + 1 + {product}")]), Fewest::Steps(41));
}

#[test]
fn monomial_columns_are_sought_until_the_signs_repeat() {
    let search = |formulas: &[&str]| {
        search_nonnegative(&Plant::from_impulse(&impulse(formulas)), End::Output, 0, &budget())
            .fewest
    };
    assert_eq!(search(&["k", "(k - 70)^2"]), Fewest::Steps(71));
    assert!(matches!(
        search(&["0.9^k", "k * 0.5^k"]),
        Fewest::Never(Never::Repeats { row: 1, .. })
    ));
}

fn formula_text() -> impl Strategy<Value = String> {
    let leaves = vec!["k", "k", "1", "3", "0.5^k", "(-0.9)^k", "2^(k-4)", "(k-6)", "mod(k,3)"];
    prop::sample::select(leaves).prop_map(str::to_owned).prop_recursive(3, 6, 2, |inner| {
        let pattern = prop::sample::select(vec![
            "(A+B)",
            "(A-B)",
            "(A-B)",
            "(A*B)",
            "(A/B)",
            "abs(A-B)",
            "cycle(A; B)",
            "step(A-B)",
        ]);
        (inner.clone(), pattern, inner)
            .prop_map(|(a, pattern, b)| pattern.replace('A', &a).replace('B', &b))
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 60, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn the_verdict_is_that_of_the_values(text in formula_text()) {
        let values: Vec<_> = (0..60).map({ let formula = formula(&text); move |k| formula.at(k) }).collect();
        let first_fault = values.iter().position(|value| value.as_ref().is_none_or(|value| *value < Rational::ZERO));
        match positivity(&text) {
            Positivity::NegativeEntries(entries) => {
                prop_assert_eq!(first_fault, entries[0].time.map(|time| time as usize).filter(|time| *time < 60));
            }
            found => prop_assert_eq!(found.holds(), first_fault.is_none().then_some(true), "{}", text),
        }
    }

    #[test]
    fn a_combination_of_two_formulas_adds_no_rank(a in formula_text(), b in formula_text()) {
        let sum = format!("({a} - {b})({a} + {b}) + ({b})^2 - ({a})^2 + 2 * {a} - {b}");
        let formulas = [&a[..], &b, &sum];
        prop_assume!((0..60).all(|k| formula(&sum).at(k).is_some()));
        match fewest(&formulas) {
            Fewest::Never(Never::Settled { direction, .. } | Never::Confined { direction }) => {
                prop_assert!(is_orthogonal(&direction, &formulas, 60));
            }
            found => prop_assert!(matches!(found, Fewest::Undecided { .. }), "{:?}", found),
        }
    }
}
