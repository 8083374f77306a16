//! Responses against solutions in closed form.

use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::algebra::{Integer, Matrix};
use crate::system::StateSpace;
use crate::testing::delays::{ample, drawn_from, matrices};
use crate::testing::{number, seeded};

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
    assert_follows(&stiff, &stiff.free, |t| ((-t).exp() - (-1e9 * t).exp()) / (1.0 - 1e-9));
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
    let humming = system("0 1000000; -1000000 0 | 0 0; 0 1", "0; 1", Rational::ONE);
    let found = humming.responses(&History::default(), Some(1000.0), 97, &Budget::new(1e6));
    assert_eq!(found.stop, Some(Stop::OutOfBudget));
}

fn with_output(a: &str, b: &str, c: &str) -> ContinuousSystem {
    let c = matrices(c).remove(0);
    let d = Matrix::zeros(c.rows(), 1);
    let matrices = StateSpace::new(matrices(a), matrices(b), c, d).unwrap();
    ContinuousSystem::new(matrices, Rational::ONE).unwrap()
}

fn outputs(signals: &Signals) -> Signals {
    Signals { states: signals.outputs.clone(), outputs: Vec::new() }
}

#[test]
fn a_start_on_the_stable_line_of_a_saddle_stays_on_it() {
    for horizon in [20.0, 300.0] {
        let found = responses(&system("0 1; 2 1", "0; 0", Rational::ONE), "1 -1", Some(horizon));
        assert_follows(&found, &found.free, |t| (-t).exp());
        assert!(found.bits > 53);
    }
    // The other mode overflows within one interval.
    let steep = responses(&system("0 1; 1000 999", "0; 0", Rational::ONE), "1 -1", Some(1.0));
    assert_follows(&steep, &steep.free, |t| (-t).exp());
}

#[test]
fn what_no_precision_confirms_is_not_listed() {
    let found = responses(&system("0 1; 1000 999", "0; 0", Rational::ONE), "1 -1", Some(9.7));
    assert_eq!(found.stop, Some(Stop::Unconfirmed));
    assert!((20..40).contains(&found.times.len()) && found.error <= 1e-3);
    for (t, x) in found.times.iter().zip(&found.free.states) {
        assert!((x[0] - (-t).exp()).abs() <= found.error);
    }
}

#[test]
fn a_small_fast_oscillation_is_not_damped() {
    let b = "1; 1/100000; 0";
    for (a, frequency, method) in [
        ("-1 0 0; 0 0 1000; 0 -1000 0", 1e3, Method::Exponential),
        ("-1 0 0; 0 0 1000000; 0 -1000000 0", 1e6, Method::Exponential),
        ("-1 0 0; 0 0 300; 0 -300 0 | 1/2 0 0; 0 0 0; 0 0 0", 300.0, Method::Steps),
        ("-1000000 0 0; 0 0 30; 0 -30 0 | 1/2 0 0; 0 0 0; 0 0 0", 30.0, Method::Collocation),
    ] {
        let found = responses(&with_output(a, b, "0 1 0"), "0 0 0", Some(97.0 / 32.0));
        assert_follows(&found, &outputs(&found.step[0]), |t| {
            1e-5 * (frequency * t).sin() / frequency
        });
        assert_eq!(found.method, method);
    }
}

#[test]
fn an_input_delay_is_kept_beside_a_slow_lag() {
    for a in ["-1/10000000000", "0", "0 | -1/10000000000"] {
        let found = responses(&system(a, "0 | 1", Rational::ONE), "0", Some(3.0));
        let rate = if a == "-1/10000000000" { 1e-10 } else { 0.0 };
        let delayed = if a.contains('|') { 1e-10 } else { 0.0 };
        let ramp = |t: f64| t.max(0.0);
        assert_follows(&found, &found.step[0], |t| {
            ramp(t - 1.0) - (rate * ramp(t - 1.0).powi(2) + delayed * ramp(t - 2.0).powi(2)) / 2.0
        });
    }
    // A pulse of the length τ, long before the first sample.
    let pulse = system("0 | -1/1000000", "1 | -1", Rational::ONE);
    let found = responses(&pulse, "0", Some(1e6));
    assert_eq!(found.method, Method::Collocation);
    assert!((found.step[0].states[97][0] - (-1f64).exp()).abs() < 1e-5);
}

#[test]
fn a_short_pulse_in_the_past_is_not_stepped_over() {
    // x₂ is a pulse of area 10⁻⁶, and x₁ adds it up one delay later.
    let a = "0 0; 0 -1000000 | 0 1; 0 0";
    let found = responses(&system(a, "0; 0", Rational::ONE), "0 1", Some(3.0));
    assert_follows(&found, &found.free, |t| if t > 1.0 { 1e-6 } else { 0.0 });
}

#[test]
fn digits_beyond_any_fixed_precision_count() {
    let zeros = "0".repeat(39);
    let a = format!("-1 0; 0 -1{zeros}1/1{zeros}0");
    let found = responses(&with_output(&a, "0; 0", "1 -1"), "1 1", Some(5.0));
    assert_follows(&found, &outputs(&found.free), |t| 1e-40 * t * (-t).exp());
    let stiff =
        responses(&system(&format!("-1 0; 0 -1{zeros}"), "0; 0", Rational::ONE), "1 1", Some(5.0));
    assert_follows(&stiff, &stiff.free, |t| (-t).exp());
}

#[test]
fn a_series_that_cancels_to_zero_is_zero_and_costs_nothing() {
    for a in ["-7/10 1/10; 3/10 -9/10", "-7/10 1/10; 3/10 -9/10 | 1/10 1/5; 3/10 0"] {
        let found = responses(&with_output(a, "1; 1", "1 -1"), "1 1", Some(5.0));
        assert_eq!((found.stop, found.bits), (None, 53));
        let all = [&found.free, &found.step[0]].map(|signals| signals.outputs.concat());
        assert_eq!(all.concat(), vec![0.0; 2 * 98]);
    }
}

#[test]
fn the_end_of_a_long_chain_is_accurate_on_its_own_scale() {
    // x_i′ = x_{i+1} from a last state of 1: the first is t³⁹/39!, which stays below 10⁻⁴⁶.
    let a = Matrix::from_fn(40, 40, |i, j| Rational::from(u8::from(j == i + 1)));
    let matrices = StateSpace::new(
        vec![a],
        vec![Matrix::zeros(40, 1)],
        Matrix::zeros(1, 40),
        Matrix::zeros(1, 1),
    );
    let chain = ContinuousSystem::new(matrices.unwrap(), Rational::ONE).unwrap();
    let found = responses(&chain, &("0 ".repeat(39) + "1"), Some(1.0));
    assert_follows(&found, &found.free, |t| (1..40).map(|k| t / f64::from(k)).product());
}

#[test]
fn classroom_systems_fit_the_work_of_a_keystroke() {
    for a in ["0 1 0; 0 0 1; -2 -3 -2", "-2 1 0; 0 -3 1; 1 0 -2 | 0 0 1/2; 1 0 0; 0 1/2 0"] {
        for horizon in [None, Some(20.0)] {
            let (budget, start) = (Budget::new(8e6), matrices("1 1 1")[0].to_rows());
            let found = system(a, "0; 0; 1", Rational::ONE).responses(
                &History::new(start, Vec::new()),
                horizon,
                240,
                &budget,
            );
            assert!(!budget.ran_out() && found.stop.is_none() && found.error < 1e-8, "{a}");
        }
    }
}

/// Three modes z′ = a z + b z(t − τ), mixed into states of very different sizes. The first is unstable, and the
/// start leaves it out, so only exact cancellation keeps it away. The last may be stiff.
#[derive(Debug)]
struct Modes {
    rates: [Rational; 3],
    delayed: Vec<Rational>,
    mixing: Vec<Rational>,
    scales: Vec<Rational>,
}

fn modes() -> impl Strategy<Value = Modes> {
    let rate = |pool: &str| select(pool.split(' ').map(number).collect::<Vec<_>>());
    let rates = [rate("1/3 27/10 9"), rate("-1/10 -7/10 -3"), rate("-11/10 -40 -1000000")];
    let delayed = prop_oneof![drawn_from("0", 3), drawn_from("0 1/10 -3/10", 3)];
    let scales = drawn_from("1 1/1000000000000 1000000000/7", 3);
    (rates, delayed, drawn_from("1 -2 3/10 0", 6), scales)
        .prop_map(|(rates, delayed, mixing, scales)| Modes { rates, delayed, mixing, scales })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 14, max_shrink_iters: 0, ..seeded() })]

    #[test]
    fn systems_built_to_cancel_follow_their_modes(modes in modes()) {
        let Modes { rates, delayed, mixing, scales } = modes;
        let diagonal = |of: &[Rational]| Matrix::from_fn(3, 3, |i, j| &of[i] * Rational::from(u8::from(i == j)));
        let triangle = |of: &[Rational]| Matrix::from_fn(3, 3, |i, j| match i.cmp(&j) {
            std::cmp::Ordering::Greater => of[i + j - 1].clone(),
            order => u8::from(order.is_eq()).into(),
        });
        let basis = &(&diagonal(&scales) * &triangle(&mixing[..3])) * &triangle(&mixing[3..]).transposed();
        let inverse = basis.solve(&Matrix::identity(3), &ample()).unwrap().unwrap();
        let a = [&rates[..], &delayed].map(|of| &(&basis * &diagonal(of)) * &inverse);
        let model = StateSpace::new(a.to_vec(), vec![Matrix::zeros(3, 1)], inverse, Matrix::zeros(3, 1));
        let start = (0..3).map(|i| &basis[(i, 1)] + &basis[(i, 2)]).collect();
        let found = ContinuousSystem::new(model.unwrap(), number("13/10")).unwrap()
            .responses(&History::new(vec![start], Vec::new()), Some(5.0), 20, &Budget::new(1e9));
        prop_assert_eq!((found.stop, found.times.len()), (None, 21));
        prop_assert!(found.error <= 1e-6);
        let mode = |j: usize, t: f64| {
            by_steps(t, 1.3, |k, t| (to_f64(&delayed[j]) * t).powi(k) * (to_f64(&rates[j]) * t).exp())
        };
        // The outputs are the modes themselves.
        for (table, weights) in [(&found.free.states, basis), (&found.free.outputs, Matrix::identity(3))] {
            for i in 0..3 {
                let wanted = |t: &f64| (1..3).map(|j| to_f64(&weights[(i, j)]) * mode(j, *t)).sum::<f64>();
                let size = found.times.iter().map(|t| wanted(t).abs()).fold(0.0, f64::max);
                for (t, row) in found.times.iter().zip(table) {
                    prop_assert!((row[i] - wanted(t)).abs() <= found.error * size, "{} at {t}", row[i]);
                }
            }
        }
    }
}
