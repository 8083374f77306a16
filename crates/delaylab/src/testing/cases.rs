//! Small random problems. Their entries are few and often zero, so that degenerate ones are common.

use std::rc::Rc;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::plain;
use crate::Plant;
use crate::algebra::{Matrix, Rational};
use crate::system::{Bounds, DiscreteSystem, End, Goal, History, Sequence, VaryingMatrix, Weight};

pub(crate) fn seeded() -> ProptestConfig {
    ProptestConfig {
        rng_seed: RngSeed::Fixed(2005),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

pub(crate) fn number(text: &str) -> Rational {
    text.parse().unwrap()
}

/// Which systems to draw.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Kind {
    Any,
    Positive,
    /// Constant, without an order.
    Plain,
}

#[derive(Debug, Clone)]
pub(crate) struct Case {
    pub system: DiscreteSystem,
    pub history: History,
    pub goal: Goal,
}

impl Case {
    pub(crate) fn plant(&self) -> Plant {
        Plant::from_system(&self.system)
    }

    pub(crate) fn target(&self) -> &[Rational] {
        self.goal.target.as_deref().unwrap()
    }
}

/// (k − shift)², which vanishes once.
#[derive(Debug)]
struct Square(i64);

impl Sequence for Square {
    fn at(&self, k: i64) -> Option<Rational> {
        Some(Rational::from((k - self.0).pow(2)))
    }
}

fn entries(kind: Kind, count: usize) -> impl Strategy<Value = Vec<Rational>> {
    let all = ["0", "0", "0", "0", "1", "1", "1/2", "3/10", "2", "-1", "-1/3", "-7/10"];
    vec(select(all[..if kind == Kind::Positive { 9 } else { 12 }].to_vec()).prop_map(number), count)
}

fn matrices(
    kind: Kind,
    count: usize,
    rows: usize,
    columns: usize,
) -> impl Strategy<Value = Vec<Matrix>> {
    vec(
        entries(kind, rows * columns)
            .prop_map(move |entries| Matrix::from_entries(columns, entries)),
        count,
    )
}

fn system(kind: Kind) -> impl Strategy<Value = DiscreteSystem> {
    let orders = [None, None, None, Some("1/2"), Some("3/10"), Some("1"), Some("3/2")];
    let orders = orders[..[7, 6, 1][kind as usize]].to_vec();
    let varying = if kind == Kind::Plain { 0..1usize } else { 0..12 };
    (1..=4usize, 1..=2usize, 1..=3usize, 1..=3usize, 1..=2usize).prop_flat_map(
        move |(n, m, p, a, b)| {
            let parts = (
                matrices(kind, a, n, n),
                matrices(kind, b, n, m),
                matrices(kind, 1, p, n),
                matrices(kind, 1, p, m),
            );
            (parts, select(orders.clone()), varying.clone(), 0..4i64, 0..2i32).prop_map(
                |((a, b, c, d), order, varying, shift, start)| {
                    let mut parts = [a, b, c, d]
                        .map(|part| part.into_iter().map(VaryingMatrix::from).collect::<Vec<_>>());
                    if let Some(part) = varying.checked_sub(8) {
                        parts[part].last_mut().unwrap().vary(0, 0, Rc::new(Square(shift)));
                    }
                    let [a, b, mut c, mut d] = parts;
                    let system = DiscreteSystem::new(a, b, c.remove(0), d.remove(0))
                        .unwrap()
                        .starting_at(start);
                    order
                        .into_iter()
                        .fold(system, |system, order| system.with_order(number(order)).unwrap())
                },
            )
        },
    )
}

/// A problem with free inputs or with bounds. Half of the targets are reached by some allowed input.
/// Half of the bounded problems with two inputs give the second one other bounds, or none.
pub(crate) fn case(kind: Kind, is_bounded: bool) -> impl Strategy<Value = Case> {
    let limits =
        [("0", ""), ("0", ""), ("0", "1"), ("-1/2", "1/2"), ("", "1/2"), ("1/3", ""), ("1", "1")];
    let limits = if is_bounded { limits.to_vec() } else { vec![("", "")] };
    (system(kind), 1..=7usize).prop_flat_map(move |(system, steps)| {
        let sizes = system.sizes();
        let past = (
            vec(entries(kind, sizes.states), sizes.state_delays + 1),
            vec(entries(kind, sizes.inputs), sizes.input_delays),
        );
        let numbers = (
            entries(kind, 4),
            entries(kind, steps * sizes.inputs),
            matrices(Kind::Any, 1, sizes.inputs, sizes.inputs),
        );
        let others = [limits.as_slice(), &[("", ""), ("", "")]].concat();
        (past, numbers, (select(limits.clone()), select(others)), any::<[bool; 4]>()).prop_map(
            move |(past, numbers, limits, choices)| {
                let ((target, inputs, roots), [is_at_rest, is_of_output, is_reachable, is_shared]) =
                    (numbers, choices);
                let history =
                    if is_at_rest { History::default() } else { History::new(past.0, past.1) };
                let weight =
                    &(&roots[0].transposed() * &roots[0]) + &Matrix::identity(sizes.inputs);
                let mut goal = Goal::new(
                    if is_of_output { End::Output } else { End::State },
                    steps,
                    Weight::new(weight).unwrap(),
                );
                let pairs = [limits.0, if is_shared { limits.0 } else { limits.1 }]
                    .map(|(min, max)| Bounds::new(min.parse().ok(), max.parse().ok()).unwrap());
                goal.bounds = Bounds::for_each_input(pairs[..sizes.inputs].to_vec());
                let allow =
                    |(input, bounds): (Rational, &Bounds)| match bounds.min().or(bounds.max()) {
                        Some(bound) if !bounds.contains(&input) => bound.clone(),
                        _ => input,
                    };
                let allowed: Vec<_> =
                    inputs.into_iter().zip(goal.bounds.pairs().iter().cycle()).map(allow).collect();
                let reached = plain::end(&system, &history, &allowed, goal.end);
                goal.target =
                    Some(if is_reachable { reached } else { target[..reached.len()].to_vec() });
                Case { system: system.clone(), history, goal }
            },
        )
    })
}
