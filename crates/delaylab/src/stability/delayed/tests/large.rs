//! Systems whose determinant is not expanded.

use std::f64::consts::PI;

use super::{assert_near, behaviour, ends, sweep};
use crate::Budget;
use crate::algebra::{Matrix, Rational, to_f64};
use crate::behaviour::Behaviour::{Decays, Grows};
use crate::stability::Evidence;
use crate::stability::delayed::{Characteristic, Undecided, rightmost_roots, states};
use crate::testing::delays::{ample, matrices};
use crate::testing::number;

/// `diagonal` on the diagonal and `link` beside it, on both sides or above only.
fn band(n: usize, diagonal: &str, link: &str, is_symmetric: bool) -> Matrix {
    Matrix::from_fn(n, n, |i, j| match i.abs_diff(j) {
        0 => number(diagonal),
        1 if is_symmetric || i < j => number(link),
        _ => Rational::ZERO,
    })
}

#[test]
fn a_cascade_is_split_into_its_stages() {
    let a = [band(128, "0", "5", false), band(128, "-1", "0", false)];
    assert_eq!([behaviour(&a, "157/100"), behaviour(&a, "158/100")], [Decays, Grows]);
    assert_near(&ends(&sweep(&a, "1")), &[0.0, PI / 2.0]);
}

#[test]
fn the_moduli_decide_a_damped_chain() {
    let a = [band(128, "-3", "-1", true), band(128, "-1/2", "0", true)];
    assert!(matches!(
        states(&a, &number("1000"), &ample()).unwrap().evidence,
        Evidence::Comparison(_)
    ));
}

#[test]
fn the_count_finds_the_margin_of_a_chain() {
    // x′ = −Lx(t − τ) is stable while τ · (2 + 2 cos(π/21)) < π/2, which is up to 0.39490.
    let a = [Matrix::zeros(20, 20), band(20, "-2", "1", true)];
    assert_eq!([behaviour(&a, "394/1000"), behaviour(&a, "396/1000")], [Decays, Grows]);
    assert_eq!(states(&a, &number("1/3"), &Budget::new(1e5)).unwrap_err(), Undecided::TooLarge);
}

#[test]
fn a_dozen_states_get_their_roots_and_their_margin() {
    let a = [Matrix::zeros(10, 10), band(10, "-2", "1", true)];
    let margin = PI / 2.0 / (2.0 + 2.0 * (PI / 11.0).cos());
    assert_near(&ends(&sweep(&a, "1")), &[0.0, margin]);
    assert_eq!([behaviour(&a, "2/5"), behaviour(&a, "41/100")], [Decays, Grows]);
    let found = rightmost_roots(&a, &number("41/100"), &ample()).unwrap().unwrap();
    assert!(found.abscissa.unwrap() > Rational::ZERO && found.roots[2].re < 0.0);
}

#[test]
fn collocation_finds_the_roots_that_the_search_does() {
    for text in
        ["0 1;-2 1/10|0 0;1 0", "0 0;0 0|-1 0;0 -1", "-1 1/2;-1 -2/5|0 -1;0 1|-1 -1/2;-1/2 0"]
    {
        let (a, delay) = (matrices(text), Rational::ONE);
        let expected = rightmost_roots(&a, &delay, &ample()).unwrap().unwrap().roots;
        let unexpanded = Characteristic { blocks: vec![a], ..Characteristic::one(&delay) };
        let found = unexpanded.rightmost(&ample()).unwrap().unwrap().roots;
        assert!(found.len() >= 2, "{text}");
        for (found, expected) in found.iter().zip(&expected) {
            assert_near(&[found.re, found.im], &[expected.re, expected.im]);
            assert_eq!(found.multiplicity, expected.multiplicity);
        }
    }
}

#[test]
fn a_positive_system_has_its_abscissa_without_eigenvalues() {
    let a = [band(40, "-3", "0", true), band(40, "0", "1", true)];
    let found = rightmost_roots(&a, &Rational::ONE, &Budget::new(2e7)).unwrap().unwrap();
    let abscissa = to_f64(&found.abscissa.unwrap());
    assert_near(&[abscissa + 3.0], &[2.0 * (PI / 41.0).cos() * (-abscissa).exp()]);
}
