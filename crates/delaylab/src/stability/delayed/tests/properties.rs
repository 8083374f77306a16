//! Seeded systems, held against simulation and against the other methods.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::function;
use crate::Budget;
use crate::algebra::{Bivariate, Integer, Matrix, Polynomial, Rational, to_f64};
use crate::stability::delayed::count::pencil::Pencil;
use crate::stability::delayed::count::{Rectangle, matrix};
use crate::stability::delayed::crossings::Crossings;
use crate::stability::delayed::quasi_polynomial::QuasiPolynomial;
use crate::stability::delayed::{Characteristic, rightmost_roots, states};
use crate::system::DelayedFunction;
use crate::testing::delays::{ample, drawn_from, state_matrices};
use crate::testing::{number, seeded};

/// Up to four states and two delays. Small whole entries make degenerate systems, and damping makes stable ones.
fn system() -> impl Strategy<Value = (Vec<Matrix>, Rational)> {
    let matrices =
        prop_oneof![state_matrices("0 0 1 -1"), state_matrices("0 0 1/2 -7/10 -13/10 1 -1")];
    (matrices, 0..3i8, drawn_from("1/10 3/10 1 5/2", 1)).prop_map(|(mut a, damping, mut delay)| {
        (0..a[0].rows()).for_each(|i| a[0][(i, i)] -= Rational::from(damping));
        (a, delay.remove(0))
    })
}

/// The rate at which a motion grows, by Heun's method.
fn simulated_rate(a: &[Matrix], delay: f64) -> f64 {
    const HALF_TIME: f64 = 25.0;
    let a: Vec<_> = a.iter().map(|a| a.map(to_f64)).collect();
    let (n, per_delay) = (a[0].rows(), (delay / 0.025).ceil() as usize);
    let step = delay / per_delay as f64;
    let start = |k: usize| (0..n).map(|i| ((7 * i + 1) as f64 + k as f64 * step).sin()).collect();
    let mut x: Vec<Vec<f64>> = (0..=per_delay * a.len()).map(start).collect();
    let slope = |x: &[Vec<f64>], i: usize| -> f64 {
        let past = |lag: usize| &x[x.len() - 1 - lag * per_delay];
        (0..a.len())
            .map(|lag| a[lag].row(i).iter().zip(past(lag)).map(|(a, x)| a * x).sum::<f64>())
            .sum()
    };
    let mut sizes = [0.0; 2];
    for size in &mut sizes {
        for _ in 0..(HALF_TIME / step) as usize {
            let (last, first) = (x.len() - 1, (0..n).map(|i| slope(&x, i)).collect::<Vec<_>>());
            x.push((0..n).map(|i| x[last][i] + step * first[i]).collect());
            x[last + 1] =
                (0..n).map(|i| x[last][i] + step * first[i].midpoint(slope(&x, i))).collect();
        }
        *size = x
            .iter()
            .rev()
            .take((10.0 / step) as usize)
            .flatten()
            .fold(0.0, |most, x| x.abs().max(most));
    }
    (sizes[1] / sizes[0]).ln() / HALF_TIME
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 500, ..seeded() })]

    #[test]
    fn every_classroom_system_is_decided_within_a_keystroke((a, delay) in system()) {
        let budget = Budget::new(8e6);
        prop_assert!(states(&a, &delay, &budget).is_ok_and(|found| found.behaviour.is_some()));
        prop_assert!(!budget.ran_out());
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 100, ..seeded() })]

    #[test]
    fn verdicts_and_abscissas_agree_with_simulation((a, delay) in system()) {
        let stable = states(&a, &delay, &ample()).unwrap().stable;
        let abscissa = rightmost_roots(&a, &delay, &Budget::new(1.2e7)).unwrap().unwrap().abscissa.unwrap();
        prop_assert_eq!(stable, abscissa < Rational::ZERO);
        let (rate, abscissa) = (simulated_rate(&a, to_f64(&delay)), to_f64(&abscissa));
        // A repeated root adds a power of t, which looks like a slow growth.
        prop_assert!((rate - abscissa).abs() < 0.1 + 0.05 * abscissa.abs(), "{rate} against {abscissa}");
        prop_assert!(rate.abs() < 0.1 || stable == (rate < 0.0));
    }

    #[test]
    fn the_verdict_turns_at_the_ends_of_each_window((a, delay) in system()) {
        let function = Characteristic::of_states(&a, &delay, &ample()).unwrap();
        let sweep = function.sweep(&Budget::new(1.2e7)).unwrap().unwrap();
        let ends = sweep.windows.iter().take(3).flat_map(|(from, to)| [Some(from), to.as_ref()]).flatten();
        let beside = ends.flat_map(|end| ["999999/1000000", "1000001/1000000"].map(|factor| end * number(factor)));
        for delay in beside.chain([delay, number("1/1000"), number("7")]).filter(|delay| !delay.is_zero()) {
            let holds = |(from, to): &(Rational, Option<Rational>)| *from < delay && to.as_ref().is_none_or(|to| delay < *to);
            prop_assert_eq!(states(&a, &delay, &ample()).unwrap().stable, sweep.windows.iter().any(holds), "{}", delay);
        }
    }

    #[test]
    fn the_matrices_give_the_count_of_their_determinant((a, delay) in system()) {
        let function = Characteristic::of_states(&a, &delay, &ample()).unwrap();
        match matrix::right(&Pencil::new(&a, &delay), &ample()).unwrap() {
            Some(right) => prop_assert_eq!(function.roots_right(&ample()), Some(right.into())),
            None => prop_assert!(!states(&a, &delay, &ample()).unwrap().stable),
        }
    }

    /// (s² + 1)^k (s + a(w)) + c(w)(b₀ + b₁s), where c has chosen roots on the circle, or off it in reciprocal pairs.
    #[test]
    fn degenerate_crossings_give_the_count_of_the_argument_principle(
        tangency in select(vec!["1 0 1", "1 0 2 0 1", "1 0 2"]),
        circle in vec(select(vec!["1|1", "1|-1", "1|0|1", "1|1|1", "5|6|5", "2|-5|2", "0|1"]), 1..3),
        free in drawn_from("0 1 -1 2 1/2", 4),
    ) {
        let times = |a: &Bivariate, b: &Bivariate| a.times(b, &ample()).unwrap();
        let line = Bivariate::new(vec![Polynomial::new(free[..2].to_vec()), Polynomial::one()]);
        let weight = Bivariate::in_s(&Polynomial::new(free[2..].to_vec()));
        let p = &times(&function(tangency), &line) + &circle.iter().fold(weight, |c, text| times(&c, &function(text)));
        let t = DelayedFunction::new(crate::algebra::Quotient::from(p).reciprocal().unwrap()).unwrap();
        let poles = Characteristic::of_transfer(&[t], &Rational::ONE, &ample()).unwrap();
        for factor in poles.factors.iter().filter(|factor| factor.polynomial.degrees().1 > 0) {
            let mut crossings = Crossings::new(&factor.polynomial, &ample()).unwrap();
            for delay in ["1/5", "17/10", "4", "9"].map(number) {
                let f = QuasiPolynomial::new(&factor.polynomial, &delay, &ample()).unwrap();
                let radius = f.radius(0.0).unwrap();
                // A hair to the right, which leaves out a root at 0.
                if let Some(zeros) = Rectangle::symmetric(1e-9, radius, radius).zeros(&f, 20_000, &ample()).unwrap() {
                    prop_assert_eq!(crossings.right(&delay, &ample()), Ok(Integer::from(zeros)), "{}", delay);
                }
            }
        }
    }
}
