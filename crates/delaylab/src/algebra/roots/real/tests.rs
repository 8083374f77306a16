use std::cmp::Ordering;

use proptest::prelude::*;

use super::real_roots;
use crate::Budget;
use crate::algebra::{Integer, Polynomial, Rational};

fn polynomial(coefficients: &[i64]) -> Polynomial {
    Polynomial::new(coefficients.iter().map(|&c| c.into()).collect())
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 60,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        ..ProptestConfig::default()
    })]

    #[test]
    fn the_roots_of_a_product_are_those_of_its_factors(
        fractions in prop::collection::vec((-40..40i64, 1..30i64), 0..5),
        squares in prop::collection::vec(prop::sample::select(vec![-3, 2, 3, 5, 1000]), 0..4),
    ) {
        let budget = &Budget::unlimited();
        let factors = fractions.iter().map(|&(top, bottom)| polynomial(&[-top, bottom]));
        let factors = factors.chain(squares.iter().map(|&square| polynomial(&[-square, 0, 1])));
        let product = factors.fold(polynomial(&[3]), |product, factor| &product * &factor);
        let rational = fractions.iter().map(|&(top, bottom)| (top as f64 / bottom as f64, true));
        let surds = squares.iter().filter(|&&square| square > 0).map(|&square| (square as f64).sqrt());
        let mut expected: Vec<_> = rational.chain(surds.flat_map(|x| [(-x, false), (x, false)])).collect();
        expected.sort_by(|a, b| a.0.total_cmp(&b.0));
        expected.dedup();

        let mut roots = real_roots(&product, budget).unwrap();
        prop_assert_eq!(roots.len(), expected.len());
        for (root, (value, is_rational)) in roots.iter_mut().zip(expected) {
            prop_assert_eq!(root.rational().is_some(), is_rational);
            prop_assert!((root.to_f64(budget).unwrap() - value).abs() < 1e-13);
            prop_assert_eq!(root.sign_of(&product, budget), Ok(Ordering::Equal));
        }
    }
}

#[test]
fn a_long_fraction_is_told_from_an_irrational_neighbour() {
    let budget = &Budget::new(1e8);
    let mut surd = real_roots(&polynomial(&[-2, 0, 1]), budget).unwrap().remove(1);
    surd.refine_to(&(Rational::ONE / Integer::from(10).pow(80)), budget).unwrap();
    let near = Rational::simplest_in(surd.bounds().0.clone(), surd.bounds().1.clone());
    let line = Polynomial::linear(&near);
    let mut roots = real_roots(&(&line * &polynomial(&[-2, 0, 1])), budget).unwrap();
    let is_above = &near * &near > Rational::from(2);
    assert_eq!(roots[1 + usize::from(is_above)].rational(), Some(&near));
    let found = &mut roots[2 - usize::from(is_above)];
    assert_eq!(found.polynomial(), polynomial(&[-2, 0, 1]));
    assert_eq!(found.compare(&mut surd, budget), Ok(Ordering::Equal));
    assert_eq!(found.sign_of(&line, budget).unwrap().is_lt(), is_above);
}

#[test]
fn a_small_budget_is_refused() {
    assert!(real_roots(&polynomial(&[1, -2, -1, 1]), &Budget::new(100.0)).is_err());
}
