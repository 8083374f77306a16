//! Floating point on problems that are built to cancel, held against exact arithmetic.

use dashu_base::Abs;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;

use super::super::exact::{Patience, Program};
use super::super::task::Wanted;
use super::{budget, keeps_bounds, modes, steer, with_task};
use crate::Budget;
use crate::algebra::{Integer, Matrix, Rational, Value};
use crate::dynamics::FloatSimulation;
use crate::reachability::range;
use crate::settings::precision::FLOAT_BITS;
use crate::stability::envelope;
use crate::steering::float::Sketch;
use crate::steering::{Motion, Steering};
use crate::system::{Bounds, End, Goal, History, IntervalFamily, StateSpace, Weight};
use crate::testing::{Case, number, plain, seeded};

fn power_of_ten(exponent: i32) -> Rational {
    let power = Rational::from(Integer::from(10).pow(exponent.unsigned_abs() as usize));
    if exponent < 0 { Rational::ONE / power } else { power }
}

fn matrix<const N: usize>(rows: &[[&str; N]]) -> Matrix {
    Matrix::from_fn(rows.len(), N, |i, j| number(rows[i][j]))
}

fn choice(texts: &'static [&'static str]) -> impl Strategy<Value = Rational> {
    select(texts).prop_map(number)
}

/// A stable, an unstable and a slow mode, seen in coordinates that mix them and whose scales may be far apart.
/// The start, the inputs and the target leave out the unstable mode altogether, or all but a trace of it.
fn cancelling() -> impl Strategy<Value = Case> {
    let rates = (
        choice(&["1/2", "21/25", "-9/10", "1/1000"]),
        choice(&["2", "87/50", "-5", "1000"]),
        choice(&["1", "99/100", "1/2"]),
    );
    let share = || choice(&["0", "0", "1", "1", "-1", "3/10"]);
    let trace = || select(&[None, None, Some(0), Some(-20), Some(-70)][..]);
    let in_modes = move || {
        (share(), trace(), share()).prop_map(|(stable, trace, slow)| {
            [stable, trace.map_or(Rational::ZERO, power_of_ten), slow]
        })
    };
    let scales = vec(select(&[0, 0, 0, 0, 0, -25, 25, -170][..]), 4);
    let bounds = select(&[("", ""), ("", ""), ("0", ""), ("-1", "1")][..]);
    (rates, vec(share(), 2), scales, vec(in_modes(), 4), bounds, 8..45usize, any::<bool>())
        .prop_map(|(rates, mixing, scales, vectors, bounds, steps, is_of_output)| {
            let diagonal = |entries: [Rational; 3]| {
                Matrix::from_fn(
                    3,
                    3,
                    |i, j| if i == j { entries[i].clone() } else { Rational::ZERO },
                )
            };
            let shear = |at: (usize, usize), factor: &Rational| {
                let mut shear = Matrix::identity(3);
                shear[at] = factor.clone();
                shear
            };
            let scaling = |sign: i32| diagonal([0, 1, 2].map(|i| power_of_ten(sign * scales[i])));
            let shears =
                [((0, 1), mixing[0].clone()), ((1, 0), Rational::ONE), ((2, 1), mixing[1].clone())];
            let basis =
                shears.iter().fold(scaling(1), |basis, (at, factor)| &basis * &shear(*at, factor));
            let inverse = shears
                .iter()
                .fold(scaling(-1), |inverse, (at, factor)| &shear(*at, &-factor) * &inverse);
            let a = &(&basis * &diagonal(rates.into())) * &inverse;
            let vectors = &basis * &Matrix::from_fn(3, 4, |i, j| vectors[j][i].clone());
            let b =
                Matrix::from_fn(3, 2, |i, j| &vectors[(i, j)] * power_of_ten(j as i32 * scales[3]));
            let c = &matrix(&[["1", "0", "1"], ["1", "1", "0"]]) * &inverse;
            let column = |j: usize| Matrix::from_column(vectors.column(j).cloned().collect());
            let (end, target) =
                if is_of_output { (End::Output, &c * &column(3)) } else { (End::State, column(3)) };
            let goal = Goal {
                target: Some(target.entries().to_vec()),
                bounds: Bounds::new(bounds.0.parse().ok(), bounds.1.parse().ok()).unwrap(),
                ..Goal::new(end, steps, Weight::identity(2))
            };
            let system = StateSpace::new(vec![a], vec![b], c, Matrix::zeros(2, 2)).unwrap().into();
            Case {
                system,
                history: History::new(vec![column(2).entries().to_vec()], Vec::new()),
                goal,
            }
        })
}

/// The number that any value spells.
fn spelled(value: &Value) -> Rational {
    match value {
        Value::Huge(mantissa, exponent) => {
            Value::Float(*mantissa).to_rational().unwrap() * power_of_ten(*exponent as i32)
        }
        Value::Exact(..) | Value::Float(_) | Value::Decimal(..) | Value::Tiny(..) => {
            value.to_rational().unwrap()
        }
    }
}

#[track_caller]
fn assert_near(found: &Value, exact: &Rational, scale: &Rational) {
    let is_near = (spelled(found) - exact).abs() <= scale.clone().abs() * power_of_ten(-8);
    assert!(is_near, "{found:?} for {:?}", Value::rounded(exact.numerator(), exact.denominator()));
}

#[track_caller]
fn assert_same(found: &Value, exact: &Value) {
    assert_near(found, &spelled(exact), &spelled(exact));
}

/// Each column on its own scale. With `entrywise`, each entry on its own, unless it has decayed to nothing.
#[track_caller]
fn assert_series(found: &Matrix<Value>, exact: Vec<Rational>, entrywise: bool) {
    let exact = Matrix::from_entries(found.columns(), exact);
    assert_eq!(found.shape(), exact.shape());
    for i in 0..found.columns() {
        let peak = exact.column(i).map(|entry| entry.clone().abs()).max().unwrap();
        for (found, exact) in found.column(i).zip(exact.column(i)) {
            let has_decayed =
                *found == Value::Float(0.0) && exact.clone().abs() < power_of_ten(-200);
            assert_near(found, exact, if entrywise && !has_decayed { exact } else { &peak });
        }
    }
}

/// The motion is the exact one, and its states and outputs are those of its inputs as listed.
fn assert_motion(case: &Case, found: &Motion, exact: &Motion) {
    assert_same(&found.energy, &exact.energy);
    assert_series(&found.inputs, exact.inputs.entries().iter().map(spelled).collect(), false);
    let inputs = plain::spelled(found.inputs.entries());
    assert!(keeps_bounds(case, &inputs));
    let (states, outputs) = plain::simulate(&case.system, &case.history, &inputs);
    assert_series(&found.states, states, true);
    assert_series(&found.outputs, outputs, true);
}

fn in_floats(case: &Case) -> Steering {
    with_task(case, |task| {
        let range = range(task.plant, task.end, task.steps, &budget()).unwrap();
        task.approximately(&range, Wanted::Everything, &Budget::new(2e8))
    })
}

fn exactly(case: &Case) -> Option<Steering> {
    with_task(case, |task| {
        let (range, budget) =
            (range(task.plant, task.end, task.steps, &budget()).unwrap(), Budget::new(3e9));
        let program = Program::new(task, Patience::Long, &budget).ok()?;
        if !task.bounds.is_free() {
            return program.bounded(&range, Wanted::Everything, &budget).ok();
        }
        Some(Steering::Reached(Some(program.free_optimum(&budget).ok()?)))
    })
}

/// Whatever floating point lists is right. Tells whether it listed a motion.
fn floats_agree(case: &Case, exact: Steering) -> bool {
    match (in_floats(case), exact) {
        (
            Steering::Reached(Some(found)) | Steering::Undecided(Some(found)),
            Steering::Reached(Some(exact)),
        ) => {
            assert_motion(case, &found.motion, &exact.motion);
            let inputs = plain::spelled(found.motion.inputs.entries());
            let end = plain::end(&case.system, &case.history, &inputs, case.goal.end);
            let stated = spelled(&Value::Float(1.001 * found.motion.accuracy.unwrap().residual));
            assert!(
                end.iter().zip(case.target()).all(|(end, target)| (end - target).abs() <= stated)
            );
            let rank =
                range(&case.plant(), case.goal.end, case.goal.steps, &budget()).unwrap().rank();
            if case.goal.bounds.is_free() && rank == case.target().len() {
                found.multiplier.iter().zip(&exact.multiplier).for_each(|(a, b)| assert_same(a, b));
            }
            true
        }
        (Steering::Missed(found), Steering::Missed(exact)) => {
            let (Some(found), Some(exact)) = (found.nearest, exact.nearest) else { return false };
            assert_same(&found.distance, &exact.distance);
            if found.has_least_energy {
                found.point.iter().zip(&exact.point).for_each(|(a, b)| assert_same(a, b));
                assert_motion(case, &found.motion, &exact.motion);
            }
            found.has_least_energy
        }
        (Steering::Undecided(_), Steering::Missed(_)) | (Steering::Undecided(None), _) => false,
        (found, exact) => panic!("{found:?} against {exact:?}"),
    }
}

#[test]
fn optima_and_nearest_points_are_right_and_seldom_withheld() {
    let mut runner = proptest::test_runner::TestRunner::new(seeded());
    let (mut solved, mut listed) = (0, 0);
    for _ in 0..seeded().cases / 4 {
        let case = cancelling().new_tree(&mut runner).unwrap().current();
        let Some(exact) = exactly(&case) else { continue };
        solved += 1;
        listed += usize::from(floats_agree(&case, exact));
    }
    assert!(solved >= 30 && 10 * listed >= 8 * solved, "{listed} of {solved}");
}

proptest! {
    #![proptest_config(ProptestConfig { cases: seeded().cases / 4, ..seeded() })]

    #[test]
    fn every_entry_of_a_free_response_is_right(case in cancelling()) {
        let (plant, steps) = (case.plant(), 2 * case.goal.steps);
        let simulation = FloatSimulation { plant: &plant, history: &case.history, inputs: None, steps, aim: None };
        let found = simulation.run(FLOAT_BITS, &budget()).unwrap().trajectory;
        let (states, outputs) = plain::simulate(&case.system, &case.history, &vec![Rational::ZERO; 2 * steps]);
        assert_series(&found.states, states, true);
        assert_series(&found.outputs, outputs, true);
    }

    #[test]
    fn the_envelope_of_a_family_of_one_is_its_response(case in cancelling()) {
        let a = case.system.constant().unwrap().a().to_vec();
        let family = IntervalFamily::new(a.clone(), a).unwrap();
        let found = envelope(&family, &case.history.states, case.goal.steps, &budget()).unwrap();
        prop_assert!(found.overflows || found.lower.len() == case.goal.steps + 1);
        let (states, _) = plain::simulate(&case.system, &case.history, &vec![Rational::ZERO; 2 * (found.lower.len() - 1)]);
        for side in [found.lower, found.upper] {
            assert_series(&Matrix::from_rows(side).unwrap().map(|&bound| Value::Float(bound)), states.clone(), true);
        }
    }

    #[test]
    fn the_energy_at_another_horizon_is_right_or_left_out(case in cancelling()) {
        let Ok(Some(found)) = with_task(&case, |task| Sketch::new(*task, &budget()).energy(task)) else { return Ok(()) };
        let Some(exact) = exactly(&case) else { return Ok(()) };
        let Steering::Reached(Some(exact)) = exact else { panic!("{found} for a target out of reach") };
        prop_assert!((found - exact.motion.energy.to_float().unwrap()).abs() <= 1e-3 * found);
    }
}

#[test]
fn a_response_that_cannot_be_confirmed_ends_early() {
    let a = matrix(&[["121/100", "37/100"], ["53/100", "137/100"]]);
    let system = StateSpace::new(
        vec![a],
        vec![matrix(&[["1"], ["1"]])],
        Matrix::identity(2),
        Matrix::zeros(2, 1),
    );
    let plant = crate::Plant::from_system(&system.unwrap().into());
    let history = History::new(vec![vec![Rational::ONE, Rational::NEG_ONE]], Vec::new());
    let simulation =
        FloatSimulation { plant: &plant, history: &history, inputs: None, steps: 1500, aim: None };
    for (units, steps) in [(1e7, 30..1500), (1e9, 1500..1501)] {
        let found = simulation.run(FLOAT_BITS, &Budget::new(units)).unwrap();
        assert!(steps.contains(&found.steps), "{} steps", found.steps);
        let exact = number("21/25").pow(found.steps as _);
        assert_near(&found.trajectory.states[(found.steps, 0)], &exact, &exact);
    }
}

#[test]
fn a_value_that_underflows_and_grows_again_is_not_lost() {
    let chain = matrix(&[["1/1000", "0"], ["0", "1000"]]);
    let a = vec![chain];
    let system =
        StateSpace::new(a, vec![Matrix::zeros(2, 1)], Matrix::identity(2), Matrix::zeros(2, 1));
    let plant = crate::Plant::from_system(&system.unwrap().into());
    let history = History::new(vec![vec![Rational::ONE, power_of_ten(-321)]], Vec::new());
    let simulation =
        FloatSimulation { plant: &plant, history: &history, inputs: None, steps: 120, aim: None };
    let states = simulation.run(FLOAT_BITS, &budget()).unwrap().trajectory.states;
    assert_eq!(states[(120, 0)], Value::Float(0.0));
    assert_near(&states[(120, 1)], &power_of_ten(39), &power_of_ten(39));
}

#[test]
fn an_energy_below_the_range_of_floats_is_not_zero() {
    // The least energy that takes x(k+1) = x(k)/10 + u(k) from 1 to 0 is 0.99 × 10^−2N, up to a trace.
    for steps in [200, 2000] {
        let case = modes(&["1/10"], steps, Bounds::FREE, &["0"]);
        let case = Case { history: History::new(vec![vec![Rational::ONE]], Vec::new()), ..case };
        let last_input = number("-99/100") * power_of_ten(-(steps as i32));
        let energy = number("99/100") * power_of_ten(-2 * steps as i32);
        for steering in [steer(&case), in_floats(&case)] {
            let Steering::Reached(Some(optimum)) = steering else { panic!("{steering:?}") };
            assert_near(&optimum.motion.energy, &energy, &energy);
            assert_near(&optimum.motion.inputs[(steps - 1, 0)], &last_input, &last_input);
        }
    }
}

#[test]
fn a_start_on_the_stable_mode_is_steered_to_zero_within_bounds() {
    let a = matrix(&[["121/100", "37/100"], ["53/100", "137/100"]]);
    let system = StateSpace::new(
        vec![a],
        vec![Matrix::identity(2)],
        Matrix::identity(2),
        Matrix::zeros(2, 2),
    );
    let goal = Goal {
        target: Some(vec![Rational::ZERO; 2]),
        bounds: Bounds::new(Some(Rational::NEG_ONE), Some(Rational::ONE)).unwrap(),
        ..Goal::new(End::State, 200, Weight::identity(2))
    };
    let history = History::new(vec![vec![Rational::ONE, Rational::NEG_ONE]], Vec::new());
    let case = Case { system: system.unwrap().into(), history, goal };
    let unbounded =
        Case { goal: Goal { bounds: Bounds::FREE, ..case.goal.clone() }, ..case.clone() };
    assert!(floats_agree(&case, exactly(&unbounded).unwrap()));
}
