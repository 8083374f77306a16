//! The T of random positive systems, realized again. Each result is checked by its signs and by solving at points.

use super::general::uniform;
use super::matrix::{self, MatrixOutcome, MatrixRealization, Request};
use crate::algebra::{Matrix, Polynomial, Rational, Time};
use crate::system::{ContinuousSystem, StateSpace};
use crate::testing::delays::ample;
use crate::testing::number;

/// The sets that entries other than 0 are drawn from, and the chances that an entry is not 0.
const POOLS: [&str; 4] =
    ["1 2 3", "1/10 1/2 7/10 13/10", "1/4 1/3 1/2 2/3 1 3/2", "1/20 17/100 2/5 83/100 12/5 5"];
const DENSITIES: [f64; 4] = [0.3, 0.5, 0.75, 1.0];

/// A positive system with up to so many states, delays, and inputs and outputs. No row of C or column of B is zero.
fn drawn(time: Time, seed: usize, [states, delays, ports]: [usize; 3]) -> StateSpace {
    let mut random = uniform(seed);
    let mut below = |count: usize| (random() * count as f64) as usize;
    let (n, q, m, p) = (1 + below(states), below(delays + 1), 1 + below(ports), 1 + below(ports));
    let pool: Vec<_> = POOLS[below(POOLS.len())].split(' ').map(number).collect();
    let density = (DENSITIES[below(DENSITIES.len())] * 100.0) as usize;
    let mut matrix = |rows, columns, has_no_zero_row: bool| loop {
        let entry = |_, _| {
            if below(100) < density { pool[below(pool.len())].clone() } else { Rational::ZERO }
        };
        let matrix = Matrix::from_fn(rows, columns, entry);
        if !has_no_zero_row || (0..rows).all(|i| matrix.row(i).iter().any(|x| !x.is_zero())) {
            break matrix;
        }
    };
    let mut a: Vec<_> = (0..=q).map(|_| matrix(n, n, false)).collect();
    if time == Time::Continuous {
        let rates = matrix(n, 2, true);
        (0..n).for_each(|i| a[0][(i, i)] = -(&rates[(i, 0)] + &rates[(i, 1)]));
    }
    StateSpace::new(
        a,
        vec![matrix(m, n, true).transposed()],
        matrix(p, n, true),
        matrix(p, m, false),
    )
    .unwrap()
}

/// T at three points, by solving (vI − Σ A_j w^j) x = Σ B_j w^j there.
pub(super) fn values(system: &StateSpace, time: Time) -> Vec<Matrix> {
    let at = |(v, w): (&str, &str)| {
        let (v, w) =
            (number(v), if time == Time::Discrete { Rational::ONE / number(v) } else { number(w) });
        let sum = |matrices: &[Matrix], i, j| {
            Polynomial::new(matrices.iter().map(|m| m[(i, j)].clone()).collect()).at(&w)
        };
        let (n, inputs) = system.b[0].shape();
        let pencil = Matrix::from_fn(n, n, |i, j| {
            &v * Rational::from(u8::from(i == j)) - sum(&system.a, i, j)
        });
        let states =
            pencil.solve(&Matrix::from_fn(n, inputs, |i, j| sum(&system.b, i, j)), &ample());
        let outputs = &system.c * &states.unwrap().unwrap();
        Matrix::from_fn(outputs.rows(), inputs, |i, j| &outputs[(i, j)] + &system.d[(i, j)])
    };
    [("1009/3", "2/7"), ("-47/11", "5/3"), ("613/7", "-9/13")].map(at).to_vec()
}

pub(super) fn realized(system: &StateSpace, time: Time, request: Request) -> MatrixRealization {
    if time == Time::Discrete {
        return matrix::discrete(&system.transfer_matrix(&ample()).unwrap(), request, &ample());
    }
    let t = ContinuousSystem::new(system.clone(), Rational::ONE).unwrap().transfer_matrix(&ample());
    matrix::continuous(&t.unwrap(), request, &ample())
}

/// The realization of the T of `original`, once it is seen to be positive and to have that T.
pub(super) fn checked<'a>(
    found: &'a MatrixRealization,
    original: &StateSpace,
    time: Time,
) -> Option<&'a StateSpace> {
    let MatrixOutcome::Found { system, least_states, .. } = &found.outcome else { return None };
    assert_eq!(values(system, time), values(original, time));
    assert_eq!(
        ContinuousSystem::new(system.clone(), Rational::ONE).unwrap().negative_entries().count(),
        0
    );
    assert!(time == Time::Continuous || system.a[0].is_nonnegative());
    assert!(*least_states <= system.sizes.states);
    Some(system)
}

/// How many of these draws are left undecided, and how many get more states than they had. For every other one the
/// number of delays is given, and only those are compared in size.
fn shortfalls(time: Time, seeds: std::ops::Range<usize>, most: [usize; 3]) -> (usize, usize) {
    let (mut undecided, mut larger) = (0, 0);
    for seed in seeds {
        let system = drawn(time, seed, most);
        let delays = (seed % 2 == 0).then_some(system.sizes.state_delays);
        let found = realized(&system, time, Request { delays, own: None });
        assert!(!matches!(found.outcome, MatrixOutcome::Impossible { .. }), "seed {seed}");
        undecided += usize::from(checked(&found, &system, time).is_none());
        if let (MatrixOutcome::Found { system: again, least_states, .. }, Some(_)) =
            (&found.outcome, delays)
        {
            assert!(*least_states <= system.sizes.states, "seed {seed}");
            larger += usize::from(again.sizes.states > system.sizes.states);
        }
    }
    (undecided, larger)
}

#[test]
fn the_function_of_a_random_positive_system_is_realized() {
    for time in [Time::Discrete, Time::Continuous] {
        assert!(shortfalls(time, 500..540, [3, 2, 1]).0 <= 1, "{time:?}");
    }
}

#[test]
fn the_matrix_of_a_random_positive_system_is_realized() {
    for time in [Time::Discrete, Time::Continuous] {
        assert!(shortfalls(time, 600..620, [3, 1, 2]).0 <= 1, "{time:?}");
    }
}

#[test]
#[ignore = "takes minutes, and prints the figures of docs/realization.md"]
fn fewer_than_three_in_a_hundred_are_undecided() {
    const DRAWS: usize = 400;
    for time in [Time::Discrete, Time::Continuous] {
        let (undecided, larger) = shortfalls(time, 10_000..10_000 + DRAWS, [4, 2, 1]);
        println!("{time:?}: {undecided} of {DRAWS} undecided, {larger} of {} larger", DRAWS / 2);
        assert!(100 * undecided < 3 * DRAWS);
    }
}
