//! The analyses at the limit of 128 states, inputs and outputs: sparse systems get their answer, and dense ones end.

use crate::algebra::{Matrix, Rational};
use crate::continuous::Stop;
use crate::reachability::{Fewest, search_free, search_nonnegative};
use crate::system::{ContinuousSystem, DiscreteSystem, End, History, IntervalFamily, StateSpace};
use crate::testing::number;
use crate::{Budget, Plant, Positivity, stability};

const N: usize = 128;

fn ring(link: &str) -> Matrix {
    Matrix::from_fn(N, N, |i, j| if i == (j + 1) % N { number(link) } else { Rational::ZERO })
}

fn model(a: Vec<Matrix>, inputs: usize) -> StateSpace {
    let b = Matrix::from_fn(N, inputs, |i, j| u8::from(i == j).into());
    StateSpace::new(a, vec![b], Matrix::identity(N), Matrix::zeros(N, inputs)).unwrap()
}

#[test]
fn a_ring_gets_every_answer() {
    let budget = || Budget::new(2e9);
    let plant = Plant::from_system(&model(vec![ring("1/2")], 1).into());
    assert_eq!(search_free(&plant, End::State, 0, &budget()).fewest, Fewest::Steps(N));
    assert_eq!(search_nonnegative(&plant, End::Output, 0, &budget()).fewest, Fewest::Steps(N + 1));
    // Its corners have a link of 0, and one vertex has none.
    let (mut lower, mut upper) = (ring("0"), ring("11/10"));
    (lower[(1, 0)], upper[(1, 0)]) = (number("-1"), Rational::ZERO);
    let family = IntervalFamily::new(vec![lower], vec![upper]).unwrap();
    assert!(!stability::family(&family, &budget()).unwrap().unwrap().0.stable);
    // The last state of the step response is t¹²⁸/128! at first.
    let system = ContinuousSystem::new(model(vec![ring("1")], 1), Rational::ONE).unwrap();
    let found = system.responses(&History::default(), Some(1.0), 4, &budget());
    let wanted: f64 = (1..=128).map(|k| 1.0 / f64::from(k)).product();
    assert!((found.step[0].states[4][N - 1] / wanted - 1.0).abs() <= found.error);
}

#[test]
fn a_dense_system_ends_undecided_on_a_small_budget() {
    let budget = || Budget::new(2e7);
    let entry = |i: usize, j: usize| {
        Rational::from((i * i + 7 * i * j + j) % 19) / Rational::from(50) - number("9/50")
    };
    let a = vec![Matrix::from_fn(N, N, entry), ring("1/3")];
    assert!(stability::fractional(&a, &number("1/2"), &budget()).is_err());
    let system = ContinuousSystem::new(model(a, N), Rational::ONE).unwrap();
    let found = system.responses(&History::default(), Some(10.0), 60, &budget());
    assert_eq!((found.stop, found.step.len()), (Some(Stop::OutOfBudget), N));
    let draining = Matrix::from_fn(N, N, |i, j| number(if i == j { "-1/10" } else { "1/100" }));
    let system = DiscreteSystem::from(model(vec![draining], N)).with_order(number("3/2")).unwrap();
    assert_eq!(Positivity::of_system(&system, None, &budget()).holds(), None);
}
