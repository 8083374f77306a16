//! The fewest steps after a miss: every proof is checked, and few small problems are left undecided.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use super::{budget, modes, with_task};
use crate::Budget;
use crate::algebra::{Integer, Matrix, Rational};
use crate::reachability::{Fewest, LateSteps, Never};
use crate::system::{Bounds, End, Goal, History, StateSpace, Weight};
use crate::testing::{Case, Kind, case, number, plain, seeded};

/// Up to 4 states, 2 delays and 2 inputs, with entries of two digits. Two in three are positive systems.
fn classroom() -> impl Strategy<Value = Case> {
    let bounds = [("0", ""), ("0", ""), ("0", "1"), ("-1/2", "1/2")];
    let sizes = (2..=4usize, 1..=3usize, 1..=2usize, 3..=20usize);
    (sizes, 0..3, select(bounds.to_vec()), 0..3).prop_flat_map(
        |((n, depth, m, steps), signs, bounds, start)| {
            let hundredths = move |count: usize, most: i32| {
                let entry = prop_oneof![Just(0), if signs == 0 { -most..most } else { 0..most }];
                vec(entry.prop_map(|entry| Rational::from(entry) / Rational::from(100)), count)
            };
            let parts =
                (vec(hundredths(n * n, 350 / (n * depth) as i32), depth), hundredths(n * m, 100));
            (parts, hundredths(n, 100), vec(1..30, n)).prop_map(move |((a, b), state, target)| {
                let a = a.into_iter().map(|entries| Matrix::from_entries(n, entries)).collect();
                let matrices = StateSpace::new(
                    a,
                    vec![Matrix::from_entries(m, b)],
                    Matrix::identity(n),
                    Matrix::zeros(n, m),
                );
                let goal = Goal {
                    target: Some(
                        target
                            .into_iter()
                            .map(|entry| Rational::from(entry) / Rational::from(10))
                            .collect(),
                    ),
                    bounds: Bounds::new(bounds.0.parse().ok(), bounds.1.parse().ok()).unwrap(),
                    ..Goal::new(End::State, steps, Weight::identity(m))
                };
                let history = if start == 0 {
                    History::new(vec![state], Vec::new())
                } else {
                    History::default()
                };
                Case { system: matrices.unwrap().into(), history, goal }
            })
        },
    )
}

fn is_possible(case: &Case, steps: usize) -> bool {
    let case = Case { goal: Goal { steps, ..case.goal.clone() }, ..case.clone() };
    with_task(&case, |task| task.is_possible(&budget())).unwrap()
}

/// The direction separates at every horizon from `from` through `last`, by the plain definitions.
fn check_separation(case: &Case, direction: &[Integer], from: usize, last: usize) {
    let direction: Vec<Rational> = direction.iter().cloned().map(Rational::from).collect();
    let (inputs, dimension) = (case.system.sizes().inputs, direction.len());
    let ends = |history: &History, unit: Option<usize>| -> Vec<Rational> {
        let pulse: Vec<_> =
            (0..last * inputs).map(|at| Rational::from(u8::from(Some(at) == unit))).collect();
        let (states, outputs) = plain::simulate(&case.system, history, &pulse);
        let ends = if case.goal.end == End::State { &states[dimension..] } else { &outputs };
        ends.chunks(dimension).map(|end| plain::dot(&direction, end)).collect()
    };
    let effects: Vec<_> = (0..inputs).map(|input| ends(&History::default(), Some(input))).collect();
    let mut furthest = Rational::ZERO;
    for (k, free_end) in ends(&case.history, None).iter().enumerate() {
        for (input, effects) in
            effects.iter().enumerate().filter(|(_, effects)| !effects[k].is_zero())
        {
            let bounds = case.goal.bounds.of_input(input);
            furthest += &effects[k]
                * if effects[k] > Rational::ZERO { bounds.max() } else { bounds.min() }.unwrap();
        }
        assert!(k + 1 < from || free_end + &furthest < plain::dot(&direction, case.target()));
    }
}

/// The answer, once its evidence is checked.
fn checked_fewest(case: &Case, units: f64) -> Fewest {
    let fewest = with_task(case, |task| task.fewest_steps(&Budget::new(units)));
    if let Fewest::Never(Never::Separated { from, checked, direction, .. }) = &fewest {
        check_separation(case, direction, *from, checked + 30);
        assert!(!(1..*from).any(|steps| is_possible(case, steps)));
    }
    if let Fewest::Steps(steps) = fewest {
        assert!(is_possible(case, steps) && (steps == 1 || !is_possible(case, steps - 1)));
    }
    fewest
}

#[test]
fn few_misses_of_classroom_size_are_left_undecided() {
    let mut runner = TestRunner::new(seeded());
    let cases = std::iter::repeat_with(|| classroom().new_tree(&mut runner).unwrap().current());
    let count = seeded().cases as usize / 4;
    let misses = cases.filter(|case| !is_possible(case, case.goal.steps)).take(count);
    let undecided =
        misses.filter(|case| matches!(checked_fewest(case, 8e8), Fewest::Undecided { .. })).count();
    assert!(10 * undecided <= count, "{undecided} of {count}");
}

proptest! {
    #![proptest_config(ProptestConfig { cases: seeded().cases / 4, ..seeded() })]

    #[test]
    fn the_evidence_holds_in_degenerate_problems(case in prop_oneof![case(Kind::Any, false), case(Kind::Any, true), case(Kind::Positive, true)]) {
        checked_fewest(&case, 5e7);
    }
}

#[test]
fn a_limit_that_is_never_attained_is_out_of_reach() {
    let later = |case: &Case| match checked_fewest(case, 8e8) {
        Fewest::Never(Never::Separated { later, .. }) => later,
        other @ (Fewest::Steps(_)
        | Fewest::AtMost(_)
        | Fewest::Never(_)
        | Fewest::Undecided { .. }) => panic!("{other:?}"),
    };
    let capped = Bounds::new(Some(Rational::ZERO), Some(Rational::ONE)).unwrap();
    assert_eq!(later(&modes(&["1/2"], 3, capped.clone(), &["2"])), LateSteps::Poles);
    assert_eq!(checked_fewest(&modes(&["1/2"], 3, capped, &["1999/1000"]), 8e8), Fewest::Steps(11));
    let decaying = modes(&["1/2"], 3, Bounds::nonnegative(), &["0"]);
    let history = History::new(vec![vec![number("1")]], Vec::new());
    assert_eq!(later(&Case { history, ..decaying }), LateSteps::Poles);
    assert_eq!(later(&modes(&["3", "2"], 3, Bounds::nonnegative(), &["1", "2"])), LateSteps::Poles);
}

#[test]
fn a_positive_system_never_leaves_its_cone_even_with_a_memory() {
    let a = Matrix::from_entries(2, ["1/2", "1/4", "1/8", "1/2"].map(number).to_vec());
    let b = Matrix::from_column(vec![Rational::ONE, Rational::ZERO]);
    let matrices = StateSpace::new(vec![a], vec![b], Matrix::identity(2), Matrix::zeros(2, 1));
    let plain = Case {
        system: matrices.unwrap().into(),
        ..modes(&["0"], 3, Bounds::nonnegative(), &["1", "3"])
    };
    let fractional =
        Case { system: plain.system.clone().with_order(number("1/2")).unwrap(), ..plain.clone() };
    for case in [plain, fractional] {
        let fewest = checked_fewest(&case, 8e8);
        assert!(
            matches!(
                fewest,
                Fewest::Never(Never::Separated { from: 1, later: LateSteps::Positivity, .. })
            ),
            "{fewest:?}"
        );
    }
}
