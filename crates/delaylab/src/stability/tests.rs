//! The equivalent tests of stability against one another, and their evidence against the numbers.

use proptest::prelude::*;

use super::state::{by_roots, moduli};
use super::*;
use crate::algebra::{Integer, Matrix, Rational, Spectrum, to_f64};
use crate::system::IntervalFamily;
use crate::testing::delays::{ample, companion, function, matrices, state_matrices};
use crate::testing::{number, seeded};
use crate::{Budget, OutOfBudget};

const POSITIVE: &str = "0 0 0 0 0 0 0 1 1/2 1/4 1/10";
const MIXED: &str = "0 0 0 0 0 1 -1 1/2 -1/2 1/4 -3/10";

fn all_positive(values: &[Rational]) -> bool {
    values.iter().all(|value| *value > Rational::ZERO)
}

fn radius(a: &[Matrix]) -> f64 {
    to_f64(&Spectrum::new(&characteristic(a, &ample()).unwrap(), &ample()).unwrap().radius())
}

fn behaviour(text: &str) -> Option<Behaviour> {
    discrete(&matrices(text), &ample()).unwrap().behaviour
}

/// The largest state in the second half of a free motion of Δ^α x(k+1) = Σ A_j x(k−j).
fn late_size(a: &[Matrix], order: f64, steps: usize) -> f64 {
    let n = a[0].rows();
    let memory: Vec<f64> = (1..=steps)
        .scan(-1.0, |c, j| {
            *c *= (j as f64 - 1.0 - order) / j as f64;
            Some(*c)
        })
        .collect();
    let mut x = vec![(0..n).map(|i| 1.0 + 0.37 * i as f64).collect::<Vec<_>>()];
    for _ in 0..steps {
        let next = (0..n).map(|i| {
            let delayed = a.iter().zip(x.iter().rev()).flat_map(|(a, x)| a.row(i).iter().zip(x));
            let remembered = memory.iter().zip(x.iter().rev()).map(|(c, x)| c * x[i]);
            delayed.map(|(a, x)| to_f64(a) * x).chain(remembered).sum()
        });
        x.push(next.collect());
    }
    x[steps / 2..].iter().flatten().fold(0.0, |size, x| x.abs().max(size))
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn the_tests_of_a_positive_system_agree(a in state_matrices(POSITIVE)) {
        let (by_sum, by_roots) = (discrete(&a, &ample()).unwrap(), by_roots(&a, &ample()).unwrap());
        prop_assert_eq!(by_sum.behaviour, by_roots.behaviour);
        let shifted = by_roots.characteristic.unwrap().shifted(&Rational::ONE, &ample()).unwrap();
        prop_assert_eq!(all_positive(shifted.coefficients()), by_sum.stable);

        let (stacked, minors) = (companion(&a), companion_minors(&a, &ample()).unwrap());
        prop_assert_eq!(all_positive(&minors), by_sum.stable);
        prop_assert_eq!(Ok(minors), (&Matrix::identity(stacked.rows()) - &stacked).leading_minors(&ample()));
        prop_assert!((to_f64(&positive_radius(&a, &ample()).unwrap()) - radius(&a)).abs() < 1e-10);
    }

    #[test]
    fn the_witness_vector_proves_the_verdict(a in state_matrices(POSITIVE)) {
        let finding = discrete(&a, &ample()).unwrap();
        let Evidence::Sum(test) = finding.evidence else { panic!("a positive system needs no other test") };
        let v = Matrix::from_column(test.witness);
        let image = a.iter().fold(Matrix::zeros(v.rows(), 1), |sum, a| &sum + &(a * &v));
        prop_assert_eq!(image.entries(), test.image);
        if finding.stable {
            prop_assert!(all_positive(v.entries()) && all_positive((&v - &image).entries()));
        } else {
            prop_assert!(v.is_nonnegative() && !v.is_zero() && (&image - &v).is_nonnegative());
        }
    }

    #[test]
    fn the_characteristic_polynomial_annihilates_the_stacked_matrix(a in state_matrices(MIXED)) {
        let (d, stacked) = (characteristic(&a, &ample()).unwrap(), companion(&a));
        let size = stacked.rows();
        let value = d.coefficients().iter().rev().fold(Matrix::zeros(size, size), |sum, c| {
            &(&sum * &stacked) + &Matrix::identity(size).map(|entry| entry * c)
        });
        prop_assert!(value.is_zero() && d.degree() == Some(size) && d.leading().is_one());
    }

    #[test]
    fn every_proof_agrees_with_the_roots(a in state_matrices(MIXED)) {
        let (finding, radius) = (by_roots(&a, &ample()).unwrap(), radius(&a));
        match finding.behaviour.unwrap() {
            Behaviour::Decays => prop_assert!(radius < 1.0 - 1e-9),
            Behaviour::Grows => prop_assert!(radius > 1.0 + 1e-9),
            _ => prop_assert!((radius - 1.0).abs() < 1e-9),
        }
        let by_response = response::certify(&a, 300, &ample());
        prop_assert!(by_response.is_some() || (radius - 1.0).abs() < 0.1);
        for other in by_response.into_iter().chain(sum::comparison(&moduli(&a), 1, &ample())) {
            prop_assert_eq!(other.behaviour, finding.behaviour);
        }
    }

    #[test]
    fn the_count_of_zeros_at_order_one_is_that_of_the_roots(a in state_matrices("0 0 0 -1/2 -7/10 -13/10 1/10 3/10")) {
        let mut plain = a.clone();
        plain[0] = &a[0] + &Matrix::identity(a[0].rows());
        let roots = Spectrum::new(&characteristic(&plain, &ample()).unwrap(), &ample()).unwrap().roots();
        let beyond = |bound: f64| roots.iter().filter(|root| root.re.hypot(root.im) > bound).map(|root| root.multiplicity).sum();
        let (outside, not_inside): (usize, usize) = (beyond(1.0 + 1e-6), beyond(1.0 - 1e-6));
        match fractional(&a, &Rational::ONE, &ample()).unwrap() {
            Some(Finding { evidence: Evidence::Winding(zeros), .. }) => prop_assert_eq!((zeros, zeros), (outside, not_inside)),
            Some(finding) => prop_assert_eq!(finding.stable, not_inside == 0),
            None => prop_assert!(not_inside > outside),
        }
    }

    #[test]
    fn a_member_stays_within_the_envelope(a in state_matrices(MIXED)) {
        let moved = |by: &str| a.iter().map(|a| a.map(|entry| entry + number(by))).collect();
        let start = [["1", "-2", "0", "1/2"].map(number)[..a[0].rows()].to_vec()];
        let of = |lower, upper| envelope(&IntervalFamily::new(lower, upper).unwrap(), &start, 8, &ample()).unwrap();
        let (family, member) = (of(moved("-1/8"), moved("1/16")), of(a.clone(), a.clone()));
        prop_assert_eq!(&member.lower, &member.upper);
        let [low, middle, high] = [family.lower, member.lower, family.upper].map(|states| states.concat());
        prop_assert!((0..middle.len()).all(|i| low[i] <= middle[i] && middle[i] <= high[i]));
    }
}

#[test]
fn a_root_on_the_circle_is_told_apart_from_growth() {
    let cases = [
        ("3/5 -4/5; 4/5 3/5", Behaviour::Bounded),
        ("-1 0; 0 -1", Behaviour::Bounded),
        ("-1 1; 0 -1", Behaviour::GrowsPolynomially),
        ("1 0; 0 1", Behaviour::Bounded),
        ("1 1; 0 1", Behaviour::GrowsPolynomially),
        ("0 0; 0 0 | -1 0; 0 -1", Behaviour::Bounded),
        ("2 | -1", Behaviour::GrowsPolynomially),
        // The roots 2 and 1/2 are each other's reciprocals, as a pair on the circle would be.
        ("5/2 | -1", Behaviour::Grows),
        ("-1 0; 0 -3/2", Behaviour::Grows),
        ("0 -1; 0 0", Behaviour::Decays),
    ];
    for (text, expected) in cases {
        assert_eq!(behaviour(text), Some(expected), "{text}");
    }
}

#[test]
fn a_root_a_hair_from_the_circle_is_on_the_right_side() {
    let hair = Rational::ONE / Integer::from(10).pow(300);
    for (entry, stable) in [(&hair - Rational::ONE, true), (-&hair - Rational::ONE, false)] {
        let mut a = matrices("0 0; 1/3 1/2 | 0 0; 0 0 | 0 0; 0 -1/5 | 0 0; 0 0 | 0 0; 0 1/7");
        a[2][(0, 0)] = entry;
        assert_eq!(discrete(&a, &ample()).unwrap().stable, stable);
    }
}

#[test]
fn one_real_root_near_the_circle_is_placed_by_a_sign() {
    let hair = Rational::ONE / Integer::from(10).pow(300);
    for (side, stable) in [(1, true), (1, false), (-1, true), (-1, false)] {
        let mut a = matrices("0 0; 1/3 1/2 | 0 0; 0 0 | 0 0; 0 -1/5 | 0 0; 0 0 | 0 0; 0 1/7");
        a[0][(0, 0)] =
            Rational::from(side) * (Rational::ONE + if stable { -&hair } else { hair.clone() });
        let finding = discrete(&a, &ample()).unwrap();
        assert_eq!((finding.stable, finding.evidence), (stable, Evidence::Sign(side)));
    }
}

#[test]
fn a_large_system_is_decided_without_its_polynomial() {
    let system = |scale: &str| -> Vec<Matrix> {
        let entry =
            |seed: usize| Rational::from((seed * seed * 31 + seed) % 101) - Rational::from(50);
        (0..8)
            .map(|j| Matrix::from_fn(16, 16, |i, k| entry(257 * j + 16 * i + k) * number(scale)))
            .collect()
    };
    for (scale, stable) in [("1/1000", true), ("1/100", false)] {
        let finding = discrete(&system(scale), &ample()).unwrap();
        assert!(matches!(finding.evidence, Evidence::Response(_)), "{:?}", finding.evidence);
        assert_eq!((finding.stable, radius(&system(scale)) < 1.0), (stable, stable));
    }
    assert_eq!(discrete(&system("1/1000"), &Budget::new(1e4)).unwrap_err(), OutOfBudget);
}

#[test]
fn fractional_verdicts_agree_with_simulation() {
    // A scalar system is stable for −2^α < a < 0.
    let cases = [
        ("-1/4", "1/2", true),
        ("1/10", "1/2", false),
        ("-27/20", "1/2", true),
        ("-3/2", "1/2", false),
        ("-5/2", "3/2", true),
        ("-3", "3/2", false),
        ("-1", "1/100", true),
        ("-1/5 1/2; -1/2 -1/5", "4/5", true),
        ("1/5 1; -1 1/5", "4/5", false),
        ("-1/2 | -1/4", "6/5", true),
    ];
    for (text, order, stable) in cases {
        let (a, order) = (matrices(text), number(order));
        assert_eq!(fractional(&a, &order, &ample()).unwrap().unwrap().stable, stable, "{text}");
        assert_eq!(late_size(&a, to_f64(&order), 400) < 1.0, stable, "{text}");
    }
}

#[test]
fn a_fractional_zero_on_the_circle_is_too_close_to_call() {
    // With α = 1/2 and w = −1, the eigenvalue −√2 makes the characteristic function zero.
    let on_circle = matrices("0 2 0 0; 1 0 0 0; 0 0 -3 0; 0 0 0 1");
    assert!(fractional(&on_circle, &number("1/2"), &ample()).unwrap().is_none());
}

#[test]
fn continuous_systems_are_decided_when_positive() {
    let of =
        |text| continuous(&matrices(text), &ample()).unwrap().and_then(|finding| finding.behaviour);
    assert_eq!(of("-2 1; 0 -1 | 1 0; 1/2 0"), Some(Behaviour::Decays));
    assert_eq!(of("-1 | 1"), Some(Behaviour::Bounded));
    assert_eq!(of("0 1; 0 0"), Some(Behaviour::GrowsPolynomially));
    assert_eq!(of("-1 | 2"), Some(Behaviour::Grows));
    assert_eq!(of("-2 | -1"), None);
}

#[test]
fn a_transfer_function_is_judged_in_lowest_terms() {
    let of = |top, bottom| {
        transfer(&Matrix::filled(1, 1, function(top, bottom)), &ample()).unwrap().behaviour
    };
    assert_eq!(of("1 -2", "1 -2, 2 -1"), Some(Behaviour::Decays));
    assert_eq!(of("1", "1 0 1"), Some(Behaviour::Bounded));
    assert_eq!(of("1", "1 1, 1 1"), Some(Behaviour::GrowsPolynomially));
}

#[test]
fn a_transfer_matrix_with_too_many_poles_is_judged_entry_by_entry() {
    for (scale, stable) in [(101, true), (99, false)] {
        let t =
            Matrix::from_fn(10, 10, |i, j| function("1", &format!("{scale} {}", 10 * i + j + 1)));
        let finding = transfer(&t, &Budget::new(2e6)).unwrap();
        assert_eq!((finding.stable, finding.evidence), (stable, Evidence::Entries));
    }
}

#[test]
fn a_negative_lower_bound_is_not_left_to_the_upper_corner() {
    let of = |lower, upper| {
        let found =
            family(&IntervalFamily::new(matrices(lower), matrices(upper)).unwrap(), &ample());
        found.unwrap().map(|(finding, corner)| (finding.stable, corner))
    };
    assert_eq!(of("0", "1/2"), Some((true, Some(Corner::Upper))));
    assert_eq!(of("-1/2", "1/2"), Some((true, None)));
    assert_eq!(of("-2", "1/2"), Some((false, Some(Corner::Lower))));
    // Both corners are nilpotent, and the member with −2 and 2 is not stable.
    assert_eq!(of("0 -2; 0 0", "0 0; 2 0"), Some((false, None)));
    // Every member is stable, but the moduli are not.
    assert_eq!(of("3/5 -3/5; 3/5 3/5", "3/5 -1/2; 3/5 3/5"), None);
}

#[test]
fn a_corner_that_is_not_stable_decides_even_if_the_other_is_too_much_work() {
    let upper = vec![Matrix::from_fn(20, 20, |i, j| Rational::from(u8::from(i + j == 0)))];
    // Its root at −1 needs the whole polynomial.
    let lower = vec![Matrix::filled(20, 20, number("-1/20"))];
    let both = IntervalFamily::new(lower.clone(), upper.clone()).unwrap();
    // The comparison with the moduli may take 30% first.
    let suffices = |units: &f64| discrete(&upper, &Budget::new(0.7 * units)).is_ok();
    let units = (0..200).map(|power| 1.1f64.powi(power)).find(suffices).unwrap();
    assert!(discrete(&lower, &Budget::new(units)).is_err());
    let (finding, corner) = family(&both, &Budget::new(units)).unwrap().unwrap();
    assert_eq!((finding.stable, corner), (false, Some(Corner::Upper)));
}

/// The member that refutes a family, checked to lie within the bounds and to have a root of modulus 1 or more.
#[track_caller]
fn refuting_member(lower: Vec<Matrix>, upper: Vec<Matrix>) -> Vec<Matrix> {
    let found = family(&IntervalFamily::new(lower.clone(), upper.clone()).unwrap(), &ample());
    let member = found.unwrap().and_then(|(finding, _)| finding.member).unwrap();
    for ((a, low), high) in member.iter().zip(&lower).zip(&upper) {
        assert!((a - low).is_nonnegative() && (high - a).is_nonnegative());
    }
    let roots = Spectrum::new(&characteristic(&member, &ample()).unwrap(), &ample()).unwrap();
    assert!(to_f64(&roots.radius()) > 1.0 - 1e-10);
    member
}

#[test]
fn a_family_is_refuted_by_a_vertex_even_on_the_boundary() {
    assert_eq!(refuting_member(matrices("0 -1; 0 0"), matrices("0 0; 1 0")), matrices("0 -1; 1 0"));
    refuting_member(matrices("-3/5 | -1/10"), matrices("1/10 | 1/2"));
    // A ring of 20 states, each link with a sign of its own: one vertex in 2²⁰ has no link at zero.
    let ring = |is_upper: bool| {
        vec![Matrix::from_fn(20, 20, |i, j| match (j == (i + 1) % 20, (i % 3 == 0) == is_upper) {
            (true, true) => number(if is_upper { "21/20" } else { "-21/20" }),
            _ => Rational::ZERO,
        })]
    };
    refuting_member(ring(false), ring(true));
}

#[test]
fn a_family_with_stable_vertices_is_refuted_between_them() {
    // z⁴ + a z³ + 3z²/2 − 1/3 is stable at a = ±17/8 and not at a = 0.
    let [lower, upper] = ["-17/8", "17/8"].map(|a| matrices(&format!("{a} | -3/2 | 0 | 1/3")));
    assert!([&lower, &upper].iter().all(|a| discrete(a, &ample()).unwrap().stable));
    refuting_member(lower, upper);
}

#[test]
fn zeros_are_not_counted_where_rounding_has_changed_the_matrix() {
    // −I/2 plus a nilpotent matrix, which is stable. As floats the entries have lost the half.
    let large = number("1000000000000000000");
    let a =
        [&matrices("1 3; -1/3 -1")[0].map(|entry| entry * &large) - &matrices("1/2 0; 0 1/2")[0]];
    let found = fractional(&a, &number("1/2"), &ample()).unwrap();
    assert!(found.is_none_or(|finding| finding.stable));
}

#[test]
fn the_radius_by_bisection_is_that_of_the_exact_polynomial_at_any_scale() {
    let tiny = format!("1/1{}", "0".repeat(400));
    for a in [
        format!("0 {tiny}; 3{} 0", "0".repeat(400)),
        format!(
            "999999999/1000000000 1 0; 0 999999999/1000000000 1; {tiny} 0 999999999/1000000000"
        ),
        "1/2 1000000000000; 0 0 | 0 0; 1/3000000000000 1/7".to_owned(),
    ] {
        let a = matrices(&a);
        let exact =
            Spectrum::new(&characteristic(&a, &ample()).unwrap(), &ample()).unwrap().radius();
        assert!((to_f64(&(positive_radius(&a, &ample()).unwrap() / exact)) - 1.0).abs() < 1e-10);
    }
}
