//! Polynomials on which root finders are known to hang or to lose their digits.

use super::*;
use crate::algebra::{Integer, to_f64};
use crate::testing::delays::{ample, polynomial, product};
use crate::testing::number;

fn with_roots(roots: impl IntoIterator<Item = Rational>) -> Spectrum {
    let product =
        roots.into_iter().fold(Polynomial::one(), |p, root| &p * &Polynomial::linear(&root));
    Spectrum::new(&product, &ample()).unwrap()
}

#[track_caller]
fn assert_radius(spectrum: &Spectrum, expected: &Rational) {
    let ratio = to_f64(&(spectrum.radius() / expected));
    assert!((ratio - 1.0).abs() < 1e-10, "{ratio}");
}

#[test]
fn a_ring_has_all_its_roots_on_the_circle() {
    let ring = &Polynomial::one().raised(64) - &Polynomial::one();
    let spectrum = Spectrum::new(&ring, &ample()).unwrap();
    assert_eq!(spectrum.roots().len(), 64);
    assert!(spectrum.roots().iter().all(|root| (root.re.hypot(root.im) - 1.0).abs() < 1e-10));
    assert_eq!(spectrum.inside_unit_circle(), None);
}

#[test]
fn repeated_roots_are_listed_once() {
    let spectrum =
        Spectrum::new(&product("1 0 0 0, 2 -1, 2 -1, 2 -1, 1 0 4, 1 0 4"), &ample()).unwrap();
    let listed =
        spectrum.roots().into_iter().map(|root| (root.re.hypot(root.im), root.multiplicity));
    for ((modulus, times), expected) in listed.zip([(2.0, 2), (2.0, 2), (0.5, 3), (0.0, 3)]) {
        assert!((modulus - expected.0).abs() < 1e-6 && times == expected.1, "{modulus} {times}");
    }
    assert_eq!(spectrum.roots().len(), 4);
    assert!(spectrum.dominant_root_off_positive_axis().is_some());
    assert_eq!(Spectrum::new(&polynomial("1 0 0"), &ample()).unwrap().radius(), Rational::ZERO);
}

#[test]
fn crowded_roots_keep_their_digits() {
    let spectrum = with_roots((960..1000).map(|i| Rational::from(i) / Rational::from(1000)));
    assert_radius(&spectrum, &number("999/1000"));
    for (root, i) in spectrum.roots().iter().zip((960..1000).rev()) {
        assert!((root.re - f64::from(i) / 1000.0).abs() < 1e-6 && root.im == 0.0, "{root:?}");
    }
}

#[test]
fn roots_closer_than_floats_can_tell_still_end() {
    let gap = Rational::ONE / Integer::from(10).pow(60);
    let spectrum = with_roots((0..5).map(|i| number("1/3") + &gap * Rational::from(i)));
    assert_radius(&spectrum, &number("1/3"));
    assert_eq!(spectrum.inside_unit_circle(), Some(true));
}

#[test]
fn roots_beyond_the_range_of_floats_are_found() {
    let huge = Rational::from(Integer::from(10).pow(700));
    let tiny = Rational::ONE / &huge;
    let spectrum = with_roots([-&huge, Rational::ONE, tiny.clone()]);
    assert_radius(&spectrum, &huge);
    assert!(spectrum.roots().iter().all(|root| root.re.is_finite()));
    assert_radius(&with_roots([&tiny / Rational::from(3), tiny.clone()]), &tiny);
}
