//! Identities that the modular algorithms must keep.

use proptest::prelude::*;

use super::*;
use crate::algebra::Matrix;
use crate::system::{ContinuousSystem, StateSpace};
use crate::testing::delays::{ample, drawn_from, polynomial, product, state_matrices, transfer_at};
use crate::testing::{number, seeded};

const MIXED: &str = "0 0 0 1 -1 2 1/2 -7/10 123456789012345678901/1000";

fn any_polynomial() -> impl Strategy<Value = Polynomial> {
    drawn_from(MIXED, 4).prop_map(Polynomial::new).prop_filter("zero", |p| !p.is_zero())
}

fn any_bivariate() -> impl Strategy<Value = Bivariate> {
    let rows = proptest::collection::vec(
        drawn_from("0 0 0 1 -1 2 1/2", 3).prop_map(Polynomial::new),
        1..=3,
    );
    rows.prop_map(Bivariate::new).prop_filter("zero", |p| !p.is_zero())
}

fn euclid(a: &Polynomial, b: &Polynomial) -> Polynomial {
    if b.is_zero() { a.scaled(&(Rational::ONE / a.leading())) } else { euclid(b, &a.divided(b).1) }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 100, ..seeded() })]

    #[test]
    fn the_modular_divisor_is_euclids(a in any_polynomial(), b in any_polynomial(), shared in any_polynomial()) {
        let (a, b) = (&a * &shared, &b * &shared);
        let found = a.cancel(&b, &ample()).unwrap();
        prop_assert_eq!(&found.common, &euclid(&a, &b));
        prop_assert_eq!((&found.left * &found.common, &found.right * &found.common), (a, b));
    }

    #[test]
    fn a_shift_moves_the_values(p in any_polynomial(), points in drawn_from(MIXED, 2)) {
        let shifted = p.shifted(&points[0], &ample()).unwrap();
        prop_assert_eq!(shifted.at(&points[1]), p.at(&(&points[0] + &points[1])));
    }

    #[test]
    fn lowest_terms_do_not_depend_on_a_common_factor(a in any_bivariate(), b in any_bivariate(), shared in any_bivariate()) {
        let budget = ample();
        let [wide_a, wide_b] = [&a, &b].map(|part| part.times(&shared, &budget).unwrap());
        let reduced = Quotient::reduced(&wide_a, &wide_b, &budget).unwrap();
        prop_assert_eq!(reduced.numerator().times(&b, &budget), reduced.denominator().times(&a, &budget));
        prop_assert_eq!(Ok(reduced), Quotient::reduced(&a, &b, &budget));
    }

    #[test]
    fn transfer_matrices_agree_with_solving_at_a_point(a in state_matrices(MIXED), entries in drawn_from(MIXED, 13)) {
        let n = a[0].rows();
        let [b, delayed, c] = [0, 4, 8].map(|from| Matrix::from_column(entries[from..][..n].to_vec()));
        let (c, d) = (c.transposed(), &entries[12]);
        let system = StateSpace::new(a.clone(), vec![b.clone(), delayed.clone()], c.clone(), Matrix::filled(1, 1, d.clone())).unwrap();
        let expected = |v, w| transfer_at(&a, &b, &c, v, w) + transfer_at(&a, &delayed, &c, v, w) * w + d;
        let (v, reciprocal, w) = (number("101/3"), number("3/101"), number("2/7"));

        let t = system.transfer_matrix(&ample()).unwrap()[(0, 0)].clone();
        prop_assert_eq!(t.numerator().at(&v) / t.denominator().at(&v), expected(&v, &reciprocal));
        prop_assert_eq!(euclid(t.denominator(), t.numerator()), Polynomial::one());

        let t = ContinuousSystem::new(system, Rational::ONE).unwrap().transfer_matrix(&ample()).unwrap()[(0, 0)].clone();
        prop_assert_eq!(t.numerator().at_w(&w).at(&v) / t.denominator().at_w(&w).at(&v), expected(&v, &w));
    }
}

#[test]
fn square_free_factors_come_with_their_multiplicities() {
    let factors = product("2 -1, 1 0 1, 1 0 1, 1 3, 1 3, 1 3, 1 3").square_free_factors(&ample());
    assert_eq!(
        factors,
        Ok(vec![(polynomial("1 -1/2"), 1), (polynomial("1 0 1"), 2), (polynomial("1 3"), 4)])
    );
}

#[test]
fn a_prime_that_hides_a_difference_is_passed_over() {
    // These agree modulo the first prime, 2³¹ − 1.
    let (a, b) = (product("1 1, 1 5"), product("1 2147483648, 1 5"));
    assert_eq!(a.cancel(&b, &ample()).unwrap().common, polynomial("1 5"));
    let a = crate::testing::delays::matrices("1/2147483647");
    assert_eq!(crate::stability::characteristic(&a, &ample()), Ok(polynomial("1 -1/2147483647")));
}
