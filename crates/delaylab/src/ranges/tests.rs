use proptest::prelude::*;

use super::resultant::resultant;
use super::*;
use crate::Budget;
use crate::algebra::{Bivariate, Matrix, Polynomial, Quotient, Rational, real_roots};
use crate::testing::seeded;

fn polynomial(coefficients: &[i64]) -> Polynomial {
    Polynomial::new(coefficients.iter().map(|&c| c.into()).collect())
}

fn bivariate(coefficients: &[&[i64]]) -> Bivariate {
    Bivariate::new(coefficients.iter().map(|c| polynomial(c)).collect())
}

fn column(entries: &[&[i64]]) -> Column {
    entries.iter().map(|entry| polynomial(entry).into()).collect()
}

fn at_root_of_two<T>(test: impl FnOnce(&mut Extension) -> T) -> T {
    let budget = &Budget::new(1e9);
    let root = &mut real_roots(&polynomial(&[-2, 0, 1]), budget).unwrap().remove(1);
    test(&mut Extension { root, budget })
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn the_resultant_is_the_determinant_of_sylvesters_matrix(
        left in prop::collection::vec([-1..2i64, -1..2i64], 2..6),
        right in prop::collection::vec([-1..2i64, -1..2i64], 2..6),
    ) {
        let budget = &Budget::unlimited();
        let [left, right] = [left, right].map(|it| Bivariate::new(it.iter().map(|c| polynomial(c)).collect()));
        prop_assume!(!left.is_zero() && !right.is_zero());
        let size = left.degrees().0 + right.degrees().0;
        let rows = |p: &Bivariate| {
            let row = |shift| (0..size).map(|j| p.raised(shift).coefficient(j).into()).collect();
            (0..size - p.degrees().0).map(row).collect::<Vec<Column>>()
        };
        let sylvester = determinant(&[rows(&left), rows(&right)].concat(), budget).unwrap();
        prop_assert_eq!(resultant(&left, &right, budget), common_factor([sylvester.numerator()], budget));
    }
}

#[test]
fn levin_and_mays_border_solves_a_cubic() {
    let budget = &Budget::unlimited();
    let a = [&[1][..], &[], &[], &[0, -1]].map(|it| Matrix::filled(1, 1, polynomial(it).into()));
    let d = characteristic(&a, false, budget).unwrap();
    assert_eq!(d, bivariate(&[&[0, 1], &[], &[], &[-1], &[1]]));
    let borders = stability_borders(&d, false, budget).unwrap();
    assert_eq!(borders.real_roots, [polynomial(&[0, 1]), polynomial(&[2, 1])]);
    assert_eq!(borders.pairs, polynomial(&[1, -2, -1, 1]));
}

#[test]
fn only_a_root_of_every_minor_lowers_the_rank() {
    let columns =
        [column(&[&[1], &[0, 1]]), column(&[&[0, 1], &[2]]), column(&[&[2], &[0, 0, 0, 1]])];
    let found = rank_drop(&columns, &Budget::unlimited()).unwrap();
    assert_eq!((found.rank, found.divisor), (2, polynomial(&[-2, 0, 1])));
    assert_eq!(at_root_of_two(|field| field.rank(&columns)), Ok(Some(1)));
}

#[test]
fn a_cone_at_an_irrational_value_holds_its_edge_and_no_more() {
    let generators = [column(&[&[1], &[]]), column(&[&[1], &[0, 1]])];
    let holds = |target: Column| at_root_of_two(|field| field.cone_holds(&generators, &target));
    assert_eq!(holds(column(&[&[0, 1], &[2]])), Ok(Some(true)));
    assert_eq!(holds(column(&[&[1000], &[1415]])), Ok(Some(false)));
    assert_eq!(holds(column(&[&[1000], &[1414]])), Ok(Some(true)));
}

#[test]
fn an_unstable_pole_cancels_at_an_irrational_value() {
    let budget = &Budget::unlimited();
    // (z − a² ) / ((z − 2)(c z² + a z + 1)), whose second factor is stable for c = 2 and not for c = 1.
    for (c, is_stable) in [(2, true), (1, false)] {
        let poles = bivariate(&[&[-2], &[1]]).times(&bivariate(&[&[1], &[0, 1], &[c]]), budget);
        let t =
            Quotient::reduced(&bivariate(&[&[0, 0, -1], &[1]]), &poles.unwrap(), budget).unwrap();
        assert_eq!(at_root_of_two(|field| field.has_stable_poles(&t, false)), Ok(is_stable));
        let shared = cancellation(t.numerator(), t.denominator(), budget).unwrap();
        assert!(
            shared.divided(&polynomial(&[-2, 0, 1])).1.is_zero()
                && !shared.at(&Rational::ZERO).is_zero()
        );
    }
}
