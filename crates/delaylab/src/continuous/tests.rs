//! Responses against solutions in closed form.

use super::*;
use crate::algebra::{Integer, Matrix};
use crate::system::StateSpace;
use crate::testing::delays::{ample, matrices};
use crate::testing::number;

fn system(a: &str, b: &str, delay: Rational) -> ContinuousSystem {
    let (a, b) = (matrices(a), matrices(b));
    let (c, d) = (Matrix::identity(a[0].rows()), Matrix::zeros(a[0].rows(), 1));
    ContinuousSystem::new(StateSpace::new(a, b, c, d).unwrap(), delay).unwrap()
}

fn responses(system: &ContinuousSystem, history: &str, horizon: Option<f64>) -> Responses {
    system.responses(
        &History::new(matrices(history)[0].to_rows(), Vec::new()),
        horizon,
        97,
        &ample(),
    )
}

/// The first state must be within 10⁻⁶ of the solution's largest value, and within the stated error.
#[track_caller]
fn assert_follows(found: &Responses, signals: &Signals, solution: impl Fn(f64) -> f64) {
    assert_eq!((found.stop, found.times.len()), (None, 98));
    let size = found.times.iter().map(|&t| solution(t).abs()).fold(0.0, f64::max);
    let misses = found.times.iter().zip(&signals.states).map(|(&t, x)| (x[0] - solution(t)).abs());
    let error = misses.fold(0.0, f64::max) / size;
    assert!(
        error < 1e-6 && error <= found.error + 1e-13,
        "{error} against an estimate of {}",
        found.error
    );
}

/// Σ_k term(k, t − kτ)/k! over the k with kτ ≤ t: the method of steps.
fn by_steps(t: f64, delay: f64, term: impl Fn(i32, f64) -> f64) -> f64 {
    let factorial = |k: i32| (1..=k).map(f64::from).product::<f64>();
    let reached = (0..60).take_while(|&k| f64::from(k) * delay <= t);
    reached.map(|k| term(k, t - f64::from(k) * delay) / factorial(k)).sum()
}

#[test]
fn without_delays_they_are_exponentials() {
    let lag = responses(&system("-2", "1", Rational::ONE), "1", None);
    assert_follows(&lag, &lag.free, |t| (-2.0 * t).exp());
    assert_follows(&lag, &lag.step[0], |t| (1.0 - (-2.0 * t).exp()) / 2.0);
    assert!((1.5..=8.0).contains(&lag.times[97]));
    let spring = responses(&system("0 1; -1 0", "0; 1", Rational::ONE), "1 0", Some(30.0));
    assert_follows(&spring, &spring.free, f64::cos);
    assert_follows(&spring, &spring.step[0], |t| 1.0 - t.cos());
}

#[test]
fn delayed_states_follow_the_method_of_steps() {
    for (text, delay) in [("1", 1.0), ("3/10", 0.3), ("1/100", 0.01), ("1/100000", 1e-5)] {
        // From x(0) = 1 alone, x′ = a x + b x(t − τ) gives Σ bᵏ (t − kτ)ᵏ e^{a(t − kτ)}/k!.
        let found = responses(&system("-2 | 3/2", "1", number(text)), "1", Some(6.0));
        assert_follows(&found, &found.free, |t| {
            by_steps(t, delay, |k, t| (1.5 * t).powi(k) * (-2.0 * t).exp())
        });
    }
    // From a history of 1, x′ = −x(t − 1) gives Σ (−1)ᵏ (t + 1 − k)ᵏ/k!.
    let found = responses(&system("0 | -1", "1", Rational::ONE), "1; 1", Some(8.0));
    assert_follows(&found, &found.free, |t| by_steps(t + 1.0, 1.0, |k, t| (-t).powi(k)));
}

#[test]
fn a_delayed_input_acts_later_and_its_history_first() {
    let delayed = system("-1", "0 | 0 | 1", number("7/10"));
    let history = History::new(Vec::new(), matrices("0; 1")[0].to_rows());
    let found = delayed.responses(&history, Some(5.0), 97, &ample());
    let rise = |t: f64| 1.0 - (-t.max(0.0)).exp();
    assert_follows(&found, &found.step[0], |t| rise(t - 1.4));
    assert_follows(&found, &found.free, |t| rise(t) - rise(t - 0.7));
}

#[test]
fn stiffness_and_extreme_delays_cost_no_accuracy() {
    let stiff =
        responses(&system("-1 1000000000; 0 -1000000000", "0; 1", Rational::ONE), "0 1", Some(4.0));
    assert_follows(&stiff, &stiff.free, |t| (-t).exp() - (-1e9 * t).exp());
    let power = Rational::from(Integer::from(10).pow(400));
    let tiny = responses(&system("-2 | 1", "1", Rational::ONE / &power), "1; 1", None);
    assert_follows(&tiny, &tiny.free, |t| (-t).exp());
    // With a long delay the state halves at each multiple of it.
    let long = responses(&system("-2 | 1", "1", number("1000000000")), "1; 1", Some(4.5e9));
    assert_follows(&long, &long.free, |t| 0.5f64.powf((t / 1e9).ceil()));
    assert_eq!(responses(&system("-2 | 1", "1", power), "1", None).stop, Some(Stop::Overflow));
}

#[test]
fn they_end_before_they_overflow_or_take_too_long() {
    let growing = responses(&system("50", "1", Rational::ONE), "1", Some(100.0));
    assert_eq!(growing.stop, Some(Stop::Overflow));
    assert_eq!(growing.step[0].states.len(), growing.times.len());
    assert!(growing.times.len() > 1 && growing.free.states.concat().iter().all(|x| x.is_finite()));
    let humming = system("0 1000000; -1000000 0", "0; 1", Rational::ONE);
    let found = humming.responses(&History::default(), Some(1000.0), 97, &Budget::new(1e6));
    assert_eq!(found.stop, Some(Stop::OutOfBudget));
}
