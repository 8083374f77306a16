use std::f64::consts::FRAC_PI_2;

use super::*;
use crate::algebra::{Rational, to_f64};
use crate::stability;

fn scalars(values: &[f64]) -> Vec<Matrix<f64>> {
    values.iter().map(|&value| Matrix::filled(1, 1, value)).collect()
}

/// Seeded systems with up to 4 states and 2 delays, exactly and in floats.
fn systems(count: usize) -> impl Iterator<Item = (Vec<Matrix>, Vec<Matrix<f64>>)> {
    let mut seed = 7_u64;
    let mut below = move |limit: usize| {
        seed = seed.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (seed >> 33) as usize % limit
    };
    (0..count).map(move |_| {
        let (n, terms, lowest) = (1 + below(4), 1 + below(3), [0, -50, -70][below(3)]);
        let mut entry =
            |_, _| Rational::from(lowest + below(100) as i32) / Rational::from(29 * (n + terms));
        let a: Vec<Matrix> = (0..terms).map(|_| Matrix::from_fn(n, n, &mut entry)).collect();
        let floats = a.iter().map(|a| a.map(to_f64)).collect();
        (a, floats)
    })
}

#[test]
fn both_discrete_tests_agree_with_the_exact_verdict() {
    let (budget, mut stable) = (&Budget::unlimited(), 0);
    for (a, floats) in systems(150) {
        let exact = stability::discrete(&a, budget).unwrap().stable;
        assert_eq!(discrete(&floats, budget), Some(exact), "{floats:?}");
        assert_eq!(winding::in_disc(&floats, None, budget), Some(exact), "{floats:?}");
        stable += usize::from(exact);
    }
    assert!((30..120).contains(&stable), "{stable}");
}

#[test]
fn the_fractional_test_agrees_with_the_verdict() {
    let budget = &Budget::unlimited();
    for ((mut a, _), tenths) in systems(60).zip([1, 5, 9, 14].into_iter().cycle()) {
        let order = Rational::from(tenths) / Rational::from(10);
        (0..a[0].rows()).for_each(|i| a[0][(i, i)] -= Rational::from(3) / Rational::from(5));
        let floats: Vec<_> = a.iter().map(|a| a.map(to_f64)).collect();
        let exact = stability::fractional(&a, &order, budget).unwrap().map(|found| found.stable);
        assert_eq!(fractional(&floats, to_f64(&order), budget), exact, "{order} {floats:?}");
    }
}

#[test]
fn rouths_table_agrees_with_the_count_of_zeros() {
    let (budget, mut stable) = (&Budget::unlimited(), 0);
    for (_, mut a) in systems(150) {
        a.truncate(1);
        (0..a[0].rows()).for_each(|i| a[0][(i, i)] -= 0.21);
        let counted = winding::in_half_plane(&a, 1.0, budget).unwrap();
        assert_eq!(continuous(&a, 1.0, budget), Some(counted), "{a:?}");
        stable += usize::from(counted);
    }
    assert!((30..120).contains(&stable), "{stable}");
}

#[test]
fn the_delayed_loop_turns_at_half_pi_also_when_its_zeros_are_double() {
    let budget = &Budget::unlimited();
    let twice = [0.0, -1.0].map(|a| Matrix::from_fn(2, 2, |i, j| if i == j { a } else { 0.0 }));
    let quasi = Matrix::from_rows(vec![vec![0.0, 1.0], vec![1.0, 0.0]]).unwrap();
    for delay in [0.01, 1.0, FRAC_PI_2 - 1e-6, FRAC_PI_2 + 1e-6, 2.0, 50.0] {
        let expected = Some(delay < FRAC_PI_2);
        assert_eq!(continuous(&scalars(&[0.0, -1.0]), delay, budget), expected, "{delay}");
        assert_eq!(continuous(&twice, delay, budget), expected, "{delay}");
        assert_eq!(poles_in_s(&quasi, delay, budget), expected, "{delay}");
    }
}

#[test]
fn a_neutral_system_needs_a_stable_leading_coefficient() {
    // s(1 + c w) + 1
    let of = |c| Matrix::from_rows(vec![vec![1.0, 0.0], vec![1.0, c]]).unwrap();
    let found = [0.5, 1.0, 1.5].map(|c| poles_in_s(&of(c), 1.0, &Budget::unlimited()));
    assert_eq!(found, [Some(true), None, Some(false)]);
}

#[test]
fn the_boundary_and_what_floats_cannot_hold_get_no_answer() {
    let budget = &Budget::unlimited();
    assert_eq!(discrete(&scalars(&[0.3, 0.7]), budget), None);
    assert_eq!(discrete(&scalars(&[1.3, -0.3]), budget), None);
    assert_eq!(continuous(&scalars(&[0.3, -0.3]), 1.0, budget), None);
    assert_eq!(continuous(&scalars(&[0.0, -1e300]), 1.0, budget), None);
    assert_eq!(continuous(&scalars(&[0.0, -1.0]), 1e300, &Budget::new(1e5)), None);
}
