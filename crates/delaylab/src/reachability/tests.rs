//! Each kind of evidence on reachability, held against the numbers themselves.

use proptest::prelude::*;

use super::*;
use crate::algebra::modular::Prime;
use crate::algebra::{Integer, Matrix, Rational};
use crate::system::{DiscreteSystem, End, Goal, StateSpace, Weight};
use crate::testing::{Kind, case, number, plain, seeded};
use crate::{Budget, Plant, Positivity};

fn budget() -> Budget {
    Budget::new(1e9)
}

fn is_orthogonal(direction: &[Integer], columns: &[Vec<Rational>]) -> bool {
    let direction: Vec<Rational> = direction.iter().cloned().map(Rational::from).collect();
    direction.iter().any(|entry| !entry.is_zero())
        && columns.iter().all(|column| plain::dot(&direction, column).is_zero())
}

fn is_monomial_in(row: usize, column: &[Rational]) -> bool {
    column
        .iter()
        .enumerate()
        .all(|(i, entry)| if i == row { *entry > Rational::ZERO } else { entry.is_zero() })
}

fn covered_rows(columns: &[Vec<Rational>]) -> usize {
    (0..columns[0].len())
        .filter(|&row| columns.iter().any(|column| is_monomial_in(row, column)))
        .count()
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn the_listed_matrix_is_what_unit_inputs_do(case in case(Kind::Any, false)) {
        let Goal { end, steps, .. } = case.goal;
        let blocks = case.plant().reachability_matrix(end, steps, &budget()).unwrap().blocks(&budget()).unwrap();
        let listed: Vec<_> = blocks.iter().flat_map(|block| block.transposed().to_rows()).map(|column| plain::spelled(&column)).collect();
        prop_assert_eq!(listed, plain::columns(&case.system, end, steps));
    }

    #[test]
    fn ranks_and_their_evidence_match_plain_elimination(case in case(Kind::Any, false)) {
        let (Goal { end, steps, .. }, plant) = (case.goal.clone(), case.plant());
        let search = search_free(&plant, end, steps, &budget());
        let ranks: Vec<_> = (1..=steps).map(|steps| plain::rank(&plain::columns(&case.system, end, steps))).collect();
        prop_assert_eq!(&search.counts[..steps], &ranks[..]);

        let (columns, range) = (plain::columns(&case.system, end, steps), range(&plant, end, steps, &budget()).unwrap());
        let pivots: Vec<_> = range.pivots.iter().map(|at| columns[at.step * plant.inputs + at.input].clone()).collect();
        prop_assert_eq!((range.rank(), plain::rank(&pivots)), (ranks[steps - 1], ranks[steps - 1]));
        prop_assert_eq!(range.rank() + range.normals.len(), plant.dimension(end));
        prop_assert!(range.normals.iter().all(|normal| is_orthogonal(normal, &columns)));

        match search.fewest {
            Fewest::Steps(fewest) => {
                let is_full = |steps| plain::rank(&plain::columns(&case.system, end, steps)) == plant.dimension(end);
                prop_assert!(is_full(fewest) && !(1..fewest).any(is_full));
            }
            Fewest::Never(Never::Settled { direction, .. } | Never::Confined { direction }) => {
                prop_assert!(is_orthogonal(&direction, &plain::columns(&case.system, end, 17)));
            }
            _ => prop_assert_eq!(plant.settles_after(end), None),
        }
    }

    #[test]
    fn monomial_columns_match_the_numbers(case in case(Kind::Positive, false)) {
        let (Goal { end, steps, .. }, plant) = (case.goal.clone(), case.plant());
        prop_assert_eq!(Positivity::of_system(&case.system, Some(steps), &budget()).holds(), Some(true));
        let (columns, found) = (plain::columns(&case.system, end, steps), monomial_columns(&plant, end, steps, &budget()).unwrap());
        prop_assert_eq!(found.iter().flatten().count(), covered_rows(&columns));
        for (row, at) in found.iter().enumerate().filter_map(|(row, at)| Some((row, (*at)?))) {
            prop_assert!(is_monomial_in(row, &columns[at.step * plant.inputs + at.input]));
        }
        let is_covered = |steps| covered_rows(&plain::columns(&case.system, end, steps)) == plant.dimension(end);
        match search_nonnegative(&plant, end, steps, &budget()).fewest {
            Fewest::Steps(fewest) => prop_assert!(is_covered(fewest) && !(1..fewest).any(is_covered)),
            Fewest::Never(Never::Repeats { row, .. }) => {
                prop_assert!(!plain::columns(&case.system, end, 16).iter().any(|column| is_monomial_in(row, column)));
            }
            _ => prop_assert!(plant.is_time_varying()),
        }
    }

    #[test]
    fn free_inputs_reach_zero_when_the_range_holds_every_history(case in case(Kind::Any, false)) {
        let (Goal { end, steps, .. }, plant) = (case.goal.clone(), case.plant());
        let found = controllability(&plant, &case.goal, &range(&plant, end, steps, &budget()).unwrap(), false, &budget());
        let columns = plain::columns(&case.system, end, steps);
        let joint = plain::rank(&[columns.clone(), plain::history_columns(&case.system, end, steps)].concat());
        prop_assert_eq!(found.to_zero.unwrap().holds(), joint == plain::rank(&columns));
        prop_assert_eq!(found.from_any_start.unwrap().holds(), plain::rank(&columns) == plant.dimension(end));
    }

    #[test]
    fn nonnegative_inputs_reach_zero_when_the_history_fades(mut case in case(Kind::Positive, false)) {
        case.goal.bounds = crate::system::Bounds::nonnegative();
        let (Goal { end, steps, .. }, plant) = (case.goal.clone(), case.plant());
        let found = controllability(&plant, &case.goal, &range(&plant, end, steps, &budget()).unwrap(), true, &budget());
        let fades = plain::rank(&plain::history_columns(&case.system, end, steps)) == 0;
        let is_covered = covered_rows(&plain::columns(&case.system, end, steps)) == plant.dimension(end);
        prop_assert_eq!((found.to_zero.unwrap().holds(), found.from_any_start.unwrap().holds()), (fades, fades && is_covered));
    }
}

fn scalar_chain(a: &[&str], b: &[&str]) -> DiscreteSystem {
    let (n, entries) = (b.len(), |texts: &[&str]| texts.iter().map(|text| number(text)).collect());
    let (a, b) = (Matrix::from_entries(n, entries(a)), Matrix::from_column(entries(b)));
    StateSpace::new(vec![a], vec![b], Matrix::identity(n), Matrix::zeros(n, 1)).unwrap().into()
}

#[test]
fn an_entry_that_the_prime_divides_is_not_taken_for_zero() {
    let prime = Prime::ARBITRARY.modulus();
    for entry in [format!("{prime}"), format!("1/{prime}")] {
        let plant = Plant::from_system(&scalar_chain(&["0", "0", &entry, "0"], &["1", "0"]));
        assert_eq!(search_free(&plant, End::State, 0, &budget()).fewest, Fewest::Steps(2));
        assert_eq!(range(&plant, End::State, 5, &budget()).unwrap().rank(), 2);
    }
}

#[test]
fn nonnegative_inputs_control_a_system_whose_sign_alternates() {
    for (a, steps, expected) in [("-1", 1, false), ("-1", 2, true), ("1", 2, false)] {
        let plant = Plant::from_system(&scalar_chain(&[a], &["1"]));
        let mut goal = Goal::new(End::State, steps, Weight::identity(1));
        goal.bounds = crate::system::Bounds::nonnegative();
        let found = controllability(
            &plant,
            &goal,
            &range(&plant, End::State, steps, &budget()).unwrap(),
            false,
            &budget(),
        );
        assert_eq!(
            (found.to_zero.unwrap().holds(), found.from_any_start.unwrap().holds()),
            (expected, expected)
        );
    }
}

#[test]
fn only_inputs_without_a_cap_give_controllability() {
    use crate::system::Bounds;
    let pair = |(min, max): (&str, &str)| Bounds::new(min.parse().ok(), max.parse().ok()).unwrap();
    let (zero, unit) = (Matrix::zeros(2, 2), Matrix::identity(2));
    let b = Matrix::from_entries(3, ["1", "0", "1", "0", "1", "1"].map(number).to_vec());
    let matrices = crate::system::StateSpace::new(vec![zero], vec![b], unit, Matrix::zeros(2, 3));
    let plant = Plant::from_system(&matrices.unwrap().into());
    let (free, up, down, capped) = (("", ""), ("0", ""), ("", "0"), ("0", "1"));
    for (bounds, expected) in [
        ([up, up, capped], Criterion::Monomials),
        ([up, capped, up], Criterion::ConeIsPartial),
        ([up, up, down], Criterion::ConeIsSpace),
        ([free, capped, free], Criterion::ConeIsSpace),
        ([free, up, capped], Criterion::ConeIsPartial),
        ([capped, capped, ("0", "2")], Criterion::Bounded),
    ] {
        let mut goal = Goal::new(End::State, 1, Weight::identity(3));
        goal.bounds = Bounds::for_each_input(bounds.map(pair).to_vec());
        let range = range(&plant, End::State, 1, &budget()).unwrap();
        let found = controllability(&plant, &goal, &range, true, &budget());
        assert_eq!(found.from_any_start, Ok(expected), "{bounds:?}");
    }
}

#[test]
fn an_order_above_one_is_not_positive_once_it_overshoots_and_positive_without_a_negative_entry() {
    let positivity = |a| {
        Positivity::of_system(
            &scalar_chain(&[a], &["1"]).with_order(number("3/2")).unwrap(),
            Some(3),
            &budget(),
        )
    };
    // Φ(1) = 1/2 and Φ(2) = 1/4 − 3/8.
    assert_eq!(
        positivity("-1"),
        Positivity::NegativeTransition { step: 2, row: 0, column: 0, value: number("-1/8") }
    );
    assert_eq!(positivity("0"), Positivity::Always);
}

#[test]
fn a_spent_budget_leaves_a_search_undecided() {
    let plant = Plant::from_system(&scalar_chain(&["0", "0", "1", "0"], &["1", "0"]));
    assert_eq!(
        search_free(&plant, End::State, 4, &Budget::new(0.0)).fewest,
        Fewest::Undecided { searched: 0 }
    );
}

#[test]
fn an_order_above_one_has_the_monomial_columns_of_its_exact_values() {
    use crate::testing::delays::matrices;
    let system = |a: &str, b: &str| {
        let model = crate::system::StateSpace::new(
            matrices(a),
            matrices(b),
            Matrix::identity(2),
            Matrix::zeros(2, 1),
        );
        Plant::from_system(&DiscreteSystem::from(model.unwrap()).with_order(number("3/2")).unwrap())
    };
    // Once the first state is positive it stays so, and the second is never moved alone.
    let chain = system("0 0; 1 0", "1; 0");
    let found = search_nonnegative(&chain, End::State, 3, &budget()).fewest;
    assert!(matches!(found, Fewest::Never(Never::Repeats { row: 1, .. })));
    let mut goal = Goal::new(End::State, 3, Weight::identity(1));
    goal.bounds = crate::system::Bounds::nonnegative();
    let range = range(&chain, End::State, 3, &budget()).unwrap();
    assert_eq!(
        controllability(&chain, &goal, &range, true, &budget()).to_zero,
        Ok(Criterion::HistoryRemains)
    );
    // A negative diagonal that the delay makes up for goes by the exact values.
    let compensated = system("-1/10 0; 0 0 | 1 0; 0 0", "1; 0 | 0; 1");
    let found = search_nonnegative(&compensated, End::State, 3, &budget());
    assert_eq!(found.counts[..3], [1, 1, 1]);
    assert!(matches!(found.fewest, Fewest::Undecided { searched: 30.. }));
}
