//! Verdicts against plain simulation, and fewest steps against brute force.

use std::rc::Rc;

use proptest::prelude::*;

use super::*;
use crate::algebra::{Matrix, Rational};
use crate::reachability::Fewest;
use crate::system::{
    ContinuousSystem, DiscreteSystem, History, Sequence, StateSpace, VaryingMatrix,
};
use crate::testing::delays::{ample, drawn_from, matrices, state_matrices};
use crate::testing::{Kind, case, number, plain, seeded};

/// Longer than any delay or period here, and than most searches.
const LONG: usize = 20;

/// The states and the outputs without input.
fn free(system: &DiscreteSystem, history: &[Vec<Rational>], steps: usize) -> [Vec<Rational>; 2] {
    let none = vec![Rational::ZERO; steps * system.sizes().inputs];
    plain::simulate(system, &History::new(history.to_vec(), Vec::new()), &none).into()
}

/// Those of each unit history that is zero before x(−`lags` + 1).
fn units(system: &DiscreteSystem, lags: usize, steps: usize) -> Vec<[Vec<Rational>; 2]> {
    let n = system.sizes().states;
    let history = |unit: &Vec<Rational>| unit.chunks(n).map(<[_]>::to_vec).collect::<Vec<_>>();
    let all = Matrix::identity(n * lags).to_rows();
    all.iter().map(|unit| free(system, &history(unit), steps)).collect()
}

fn is_zero(values: &[Rational]) -> bool {
    values.iter().all(Rational::is_zero)
}

fn hold_against_brute_force(system: &DiscreteSystem, found: &Observation, lags: usize) {
    let steps = if let Outcome::Steps(steps) = found.outcome { steps + 4 } else { 12 };
    let responses = units(system, lags, steps);
    let motions: Vec<_> = responses.iter().map(|[states, _]| states.clone()).collect();
    let rank = |steps: usize| {
        let seen =
            |[_, outputs]: &[Vec<Rational>; 2]| outputs[..steps * system.sizes().outputs].to_vec();
        plain::rank(&responses.iter().map(seen).collect::<Vec<_>>())
    };
    let full = plain::rank(&motions);
    let fewest = (1..=steps).find(|&steps| rank(steps) == full);
    match &found.outcome {
        Outcome::Steps(steps) => {
            assert_eq!(fewest, Some(*steps));
            assert_eq!(found.ranks[..*steps], (1..=*steps).map(rank).collect::<Vec<_>>());
        }
        Outcome::Hidden(history, _) => {
            let [states, outputs] = free(system, history, LONG);
            assert!(is_zero(&outputs) && !is_zero(&states));
            assert!(history[lags..].iter().all(|past| is_zero(past)));
        }
        Outcome::Undecided { .. } => {
            assert_eq!(fewest, None);
            assert!(system.is_time_varying() || system.order().is_some_and(|it| !it.is_one()));
        }
        other => panic!("{other:?}"),
    }
}

fn state_space(a: Vec<Matrix>, c: Matrix) -> StateSpace {
    let (outputs, states) = c.shape();
    StateSpace::new(a, vec![Matrix::zeros(states, 1)], c, Matrix::zeros(outputs, 1)).unwrap()
}

fn in_continuous_time(a: &str, c: &str) -> [Outcome; 2] {
    let system = state_space(matrices(a), matrices(c).remove(0));
    let system = ContinuousSystem::new(system, Rational::ONE).unwrap();
    let of_state = continuous_state(&system, &ample());
    [of_state.outcome.clone(), continuous_motion(&system, &of_state, &ample()).unwrap().outcome]
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn both_questions_agree_with_simulation(case in case(Kind::Any, false)) {
        let system = &case.system;
        let of_state = state(system, &ample());
        hold_against_brute_force(system, &of_state, 1);
        let of_motion = motion(system, &of_state, &ample()).unwrap();
        hold_against_brute_force(system, &of_motion, system.sizes().state_delays + 1);
    }

    #[test]
    fn monomial_rows_read_off_their_states_and_none_comes_sooner(case in case(Kind::Positive, false)) {
        let (system, sizes) = (&case.system, case.system.sizes());
        let (fewest, readings) = monomial_rows(system, &ample());
        let steps = if let Fewest::Steps(steps) = fewest { steps } else { LONG };
        let responses = units(system, 1, steps);
        let reads = |state: usize, row: usize| {
            responses.iter().enumerate().all(|(i, [_, outputs])| outputs[row].is_zero() != (i == state))
        };
        for (state, reading) in readings.iter().enumerate() {
            let first = (0..steps * sizes.outputs).find(|&row| reads(state, row));
            prop_assert_eq!(reading.map(|it| it.step * sizes.outputs + it.output), first);
        }
        let last = readings.iter().map(|it| it.map(|it| it.step + 1)).collect::<Option<Vec<_>>>();
        let expected = last.and_then(|all| all.into_iter().max());
        prop_assert_eq!(matches!(fewest, Fewest::Steps(_)).then_some(steps), expected);
    }

    #[test]
    fn a_hidden_history_gives_no_output_in_continuous_time(
        a in state_matrices("0 0 0 0 1 -1 1/2"),
        c in drawn_from("0 0 1 -1", 4),
    ) {
        let c = Matrix::from_column(c[..a[0].rows()].to_vec()).transposed();
        let system = ContinuousSystem::new(state_space(a, c), number("1/2")).unwrap();
        let of_motion = continuous_motion(&system, &continuous_state(&system, &ample()), &ample());
        if let Outcome::Hidden(history, _) = of_motion.unwrap().outcome {
            let motion = system.responses(&History::new(history, Vec::new()), Some(4.0), 32, &ample()).free;
            let largest = |table: &[Vec<f64>]| table.iter().flatten().fold(0.0, |all: f64, x| all.max(x.abs()));
            prop_assert_eq!(motion.outputs.len(), 33);
            prop_assert!(largest(&motion.outputs) < 1e-8 * largest(&motion.states));
        }
    }
}

/// 1 at this instant, and else 0.
#[derive(Debug)]
struct Once(i64);

impl Sequence for Once {
    fn at(&self, k: i64) -> Option<Rational> {
        Some(u8::from(k == self.0).into())
    }
}

/// y = x₁, where x₂ passes to x₁ at one instant and x₃ to x₂ at another.
fn relay(to_first: i64, to_second: i64) -> DiscreteSystem {
    let mut a = VaryingMatrix::from(matrices("0 0 0; 0 1 0; 0 0 1").remove(0));
    a.vary(0, 1, Rc::new(Once(to_first)));
    a.vary(1, 2, Rc::new(Once(to_second)));
    let c = matrices("1 0 0; 0 0 0").remove(0);
    let (b, d) = (Matrix::zeros(3, 1), Matrix::zeros(2, 1));
    DiscreteSystem::new(vec![a], vec![b.into()], c.into(), d.into()).unwrap()
}

#[test]
fn the_order_of_varying_matrices_matters() {
    // Only if x₃ moves on first does it ever show, which the transposed products would have the other way round.
    for (system, shows) in [(relay(1, 0), true), (relay(0, 1), false)] {
        let unknowns = state(&system, &ample()).unknowns;
        let rows = matrix(&crate::Plant::from_system(&system), &unknowns, 4, &ample()).unwrap();
        assert_eq!(rows.column(2).any(|entry| !entry.is_zero()), shows);
    }
}

#[test]
fn a_varying_motion_that_dies_unseen_is_hidden() {
    let mut a = VaryingMatrix::from(Matrix::zeros(2, 2));
    a.vary(0, 1, Rc::new(Once(3)));
    let [b, c, d] = ["0; 0", "1 0", "0"].map(|text| VaryingMatrix::from(matrices(text).remove(0)));
    let system = DiscreteSystem::new(vec![a], vec![b], c, d).unwrap();
    let hidden = Outcome::Hidden(matrices("0 1")[0].to_rows(), Proof::Confined);
    assert_eq!(state(&system, &ample()).outcome, hidden);
}

#[test]
fn delayed_paths_that_cancel_hide_a_state_of_a_fractional_system() {
    // x₄ reaches y = x₁ through x₂ and, with the other sign, through x₃; each way has one delay.
    let a = matrices("0 1 0 0; 0 0 0 0; 0 0 0 1; 0 0 0 0 | 0 0 -1 0; 0 0 0 1; 0 0 0 0; 0 0 0 0");
    let system = DiscreteSystem::from(state_space(a, matrices("1 0 0 0").remove(0)));
    let system = system.with_order(number("1/2")).unwrap();
    let found = state(&system, &ample());
    assert!(matches!(found.outcome, Outcome::Hidden(_, Proof::Determining)), "{found:?}");
    hold_against_brute_force(&system, &found, 1);
}

#[test]
fn continuous_motions_are_decided_where_the_argument_reaches() {
    use Outcome::{Hidden, HiddenMode, InTheEnd, Steps};
    assert_eq!(in_continuous_time("0 1; -1 0", "1 0"), [Steps(1), Steps(1)]);
    // y′(t) = x₂(t − τ)
    assert_eq!(in_continuous_time("0 0; 0 -1 | 0 1; 0 0", "1 0"), [Steps(2), InTheEnd]);
    // y′(t) = x₂(t) − x₂(t − τ), so a constant x₂ hides.
    let [of_state, of_motion] = in_continuous_time("0 1; 0 0 | 0 -1; 0 0", "1 0");
    assert_eq!(of_state, Steps(1));
    assert!(
        matches!(of_motion, Hidden(history, _) if history == matrices("0 1; 0 1")[0].to_rows())
    );
    // y′(t) = x₂(t) + x₃(t − τ), and both decay alike.
    let a = "0 1 0; 0 -1 0; 0 0 -1 | 0 0 1; 0 0 0; 0 0 0";
    assert_eq!(in_continuous_time(a, "1 0 0"), [Steps(2), HiddenMode]);
}
