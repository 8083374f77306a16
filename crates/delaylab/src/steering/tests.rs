//! Optima and proofs of failure, checked by their conditions; and the fast paths, held against the exact ones.

mod cancellation;
mod never;

use proptest::prelude::*;

use super::exact::{Patience, Program};
use super::limits::{Limits, Side};
use super::task::Wanted;
use super::*;
use crate::Budget;
use crate::algebra::{Matrix, Rational, Value, to_f64};
use crate::reachability::{Fewest, range};
use crate::system::{Bounds, DiscreteSystem, End, Goal, History, StateSpace, Weight};
use crate::testing::{Case, Kind, case, number, plain, seeded};

fn budget() -> Budget {
    Budget::new(4e9)
}

fn with_task<T>(case: &Case, work: impl FnOnce(&Task) -> T) -> T {
    work(&Task::new(&case.plant(), &case.history, &case.goal).unwrap())
}

fn steer(case: &Case) -> Steering {
    with_task(case, |task| task.steer(&budget()))
}

fn aimed_at(case: &Case, target: Vec<Rational>) -> Case {
    Case { goal: Goal { target: Some(target), ..case.goal.clone() }, ..case.clone() }
}

/// The bounds of each entry of the stacked input.
fn entry_bounds(case: &Case) -> impl Iterator<Item = &Bounds> {
    case.goal.bounds.pairs().iter().cycle()
}

fn keeps_bounds(case: &Case, inputs: &[Rational]) -> bool {
    inputs.iter().zip(entry_bounds(case)).all(|(input, bounds)| bounds.contains(input))
}

/// The inputs keep to the bounds and cause exactly the listed motion, which ends at `aim`.
fn check_motion(case: &Case, motion: &Motion, aim: &[Rational]) -> Vec<Rational> {
    let inputs = plain::spelled(motion.inputs.entries());
    assert!(keeps_bounds(case, &inputs));
    let listed =
        (plain::spelled(motion.states.entries()), plain::spelled(motion.outputs.entries()));
    assert_eq!(listed, plain::simulate(&case.system, &case.history, &inputs));
    assert_eq!(plain::end(&case.system, &case.history, &inputs, case.goal.end), aim);
    assert_eq!(
        motion.energy.to_rational().unwrap(),
        plain::energy(case.goal.weight.matrix(), &inputs)
    );
    inputs
}

/// The Karush–Kuhn–Tucker conditions, which prove a convex optimum.
fn check_optimum(case: &Case, optimum: &Optimum) {
    let inputs = check_motion(case, &optimum.motion, case.target());
    let (multiplier, weighted) =
        (plain::spelled(&optimum.multiplier), plain::weighted(case.goal.weight.matrix(), &inputs));
    for (((input, bounds), weighted), column) in inputs
        .iter()
        .zip(entry_bounds(case))
        .zip(weighted)
        .zip(plain::columns(&case.system, case.goal.end, case.goal.steps))
    {
        let bound_multiplier = weighted - plain::dot(&multiplier, &column);
        assert!(bound_multiplier <= Rational::ZERO || bounds.min() == Some(input));
        assert!(bound_multiplier >= Rational::ZERO || bounds.max() == Some(input));
    }
}

/// No allowed input gets as far along the direction as the target is. Returns how far the best one gets.
fn check_separation(case: &Case, miss: &Miss) -> Rational {
    let direction = plain::spelled(&miss.direction);
    let best = plain::columns(&case.system, case.goal.end, case.goal.steps)
        .into_iter()
        .zip(entry_bounds(case))
        .map(|(column, bounds)| match plain::dot(&direction, &column) {
            product if product > Rational::ZERO => {
                bounds.max().expect("a bound on that side").clone()
            }
            product if product < Rational::ZERO => {
                bounds.min().expect("a bound on that side").clone()
            }
            _ => Rational::ZERO,
        });
    let furthest = plain::dot(
        &direction,
        &plain::end(&case.system, &case.history, &best.collect::<Vec<_>>(), case.goal.end),
    );
    assert!(furthest < plain::dot(&direction, case.target()));
    assert_eq!(
        plain::spelled(&[miss.reachable.clone(), miss.target.clone()]),
        [furthest.clone(), plain::dot(&direction, case.target())]
    );
    furthest
}

fn check_evidence(case: &Case) {
    match steer(case) {
        Steering::Reached(Some(optimum)) => check_optimum(case, &optimum),
        Steering::Missed(miss) => {
            // A reachable point on the separating plane, with the target straight ahead of it, is the nearest.
            let (furthest, nearest) = (check_separation(case, &miss), miss.nearest.unwrap());
            let (direction, point) =
                (plain::spelled(&miss.direction), plain::spelled(&nearest.point));
            check_motion(case, &nearest.motion, &point);
            assert_eq!(plain::dot(&direction, &point), furthest);
            assert_eq!(
                plain::rank(&[
                    direction,
                    case.target().iter().zip(&point).map(|(a, b)| a - b).collect()
                ]),
                1
            );
            let Steering::Reached(Some(there)) = steer(&aimed_at(case, point)) else {
                panic!("the nearest point is not reached")
            };
            assert_eq!(there.motion, nearest.motion);
            let substitute =
                with_task(case, |task| task.reachable_substitute(&nearest, &budget())).unwrap();
            assert!(matches!(steer(&aimed_at(case, substitute)), Steering::Reached(_)));
        }
        other @ (Steering::Reached(None) | Steering::Undecided(_)) => {
            panic!("a small problem is left as {other:?}")
        }
    }
}

/// The inputs as listed land within their stated residual, and that is small.
fn check_approximate(case: &Case, motion: &Motion) {
    let inputs = plain::spelled(motion.inputs.entries());
    assert!(keeps_bounds(case, &inputs));
    let end = plain::end(&case.system, &case.history, &inputs, case.goal.end);
    let miss = end
        .iter()
        .zip(case.target())
        .map(|(end, target)| to_f64(&(end - target)).abs())
        .fold(0.0, f64::max);
    let scale = case.target().iter().map(|target| to_f64(target).abs()).fold(2.0, f64::max);
    let stated = motion.accuracy.unwrap().residual;
    assert!(
        stated <= 1e-9 * scale && miss <= 1.001 * stated + 1e-22 * scale,
        "misses by {miss:e}, states {stated:e}"
    );
}

fn check_floating_point(case: &Case) {
    let approximate = with_task(case, |task| {
        let range = range(task.plant, task.end, task.steps, &budget()).unwrap();
        task.approximately(&range, Wanted::Everything, &Budget::new(3e7))
    });
    match (steer(case), approximate) {
        (
            Steering::Reached(Some(exact)),
            Steering::Reached(Some(found)) | Steering::Undecided(Some(found)),
        ) => {
            check_approximate(case, &found.motion);
            let scale = exact.motion.energy.to_f64().sqrt().max(1.0);
            for (exact, found) in
                exact.motion.inputs.entries().iter().zip(found.motion.inputs.entries())
            {
                assert!(
                    (exact.to_f64() - found.to_f64()).abs() <= 1e-7 * scale,
                    "{exact:?} against {found:?}"
                );
            }
        }
        (Steering::Missed(_), Steering::Missed(miss)) => drop(check_separation(case, &miss)),
        (Steering::Missed(_), Steering::Undecided(_)) => {}
        (exact, Steering::Undecided(None)) if !case.goal.bounds.is_free() => {
            assert!(matches!(exact, Steering::Reached(_)))
        }
        (exact, approximate) => panic!("{exact:?} against {approximate:?}"),
    }
}

/// The same system without delays, whose state also holds the past states and inputs, and whose output is x.
fn stacked(case: &Case) -> Case {
    let (matrices, sizes) = (case.system.constant().unwrap(), case.system.sizes());
    let (n, m, states) = (sizes.states, sizes.inputs, sizes.states * (sizes.state_delays + 1));
    let (size, unit) =
        (states + m * sizes.input_delays, |is_one: bool| Rational::from(u8::from(is_one)));
    let a = Matrix::from_fn(size, size, |i, j| match j.checked_sub(states) {
        None if i < n => matrices.a()[j / n][(i, j % n)].clone(),
        None => unit(i < states && i == j + n),
        Some(past) if i < n => matrices.b()[1 + past / m][(i, past % m)].clone(),
        Some(_) => unit(i == j + m),
    });
    let b = Matrix::from_fn(size, m, |i, j| {
        if i < n { matrices.b()[0][(i, j)].clone() } else { unit(i == states + j) }
    });
    let system = StateSpace::new(
        vec![a],
        vec![b],
        Matrix::from_fn(n, size, |i, j| unit(i == j)),
        Matrix::zeros(n, m),
    );
    let start = [case.history.states.concat(), case.history.inputs.concat()].concat();
    let goal = Goal { end: End::Output, steps: case.goal.steps + 1, ..case.goal.clone() };
    Case { system: system.unwrap().into(), history: History::new(vec![start], Vec::new()), goal }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn evidence_holds_for_free_inputs(case in case(Kind::Any, false)) {
        check_evidence(&case);
    }

    #[test]
    fn evidence_holds_for_bounded_inputs(case in prop_oneof![case(Kind::Any, true), case(Kind::Positive, true)]) {
        check_evidence(&case);
    }

    #[test]
    fn no_step_within_the_null_space_lowers_the_energy(case in case(Kind::Any, false), step in -9..9i32) {
        let Steering::Reached(Some(optimum)) = steer(&case) else { return Ok(()) };
        let (inputs, weight) = (plain::spelled(optimum.motion.inputs.entries()), case.goal.weight.matrix());
        for null in plain::null_space(&plain::columns(&case.system, case.goal.end, case.goal.steps)) {
            let moved: Vec<_> = inputs.iter().zip(&null).map(|(input, null)| input + null * Rational::from(step) / Rational::from(1000)).collect();
            prop_assert_eq!(&plain::end(&case.system, &case.history, &moved, case.goal.end), case.target());
            prop_assert!(plain::energy(weight, &moved) >= plain::energy(weight, &inputs));
        }
    }

    #[test]
    fn the_delay_form_agrees_with_the_stacked_form(case in case(Kind::Plain, false).prop_filter("of the state", |case| case.goal.end == End::State)) {
        match (steer(&case), steer(&stacked(&case))) {
            (Steering::Reached(Some(delayed)), Steering::Reached(Some(stacked))) => {
                prop_assert!(stacked.motion.inputs.entries().starts_with(delayed.motion.inputs.entries()));
                prop_assert_eq!((delayed.motion.states, delayed.motion.energy), (stacked.motion.outputs, stacked.motion.energy));
            }
            (Steering::Missed(delayed), Steering::Missed(stacked)) => prop_assert_eq!(delayed.direction, stacked.direction),
            different => prop_assert!(false, "{:?}", different),
        }
    }

    #[test]
    fn pivoting_needs_no_good_guess(case in case(Kind::Any, true), free in any::<[bool; 14]>()) {
        let pivoted = with_task(&case, |task| {
            let (entries, budget) = (task.steps * task.plant.inputs, budget());
            let limits = Limits::new(task.bounds, Rational::clone);
            let sides = (0..entries).map(|entry| if free[entry] { Side::Free } else { limits[entry].resting_side() }).collect();
            let program = Program::new(task, Patience::Long, &budget).unwrap();
            let point = program.pivot(sides, &vec![false; entries], task.target.len(), &budget).unwrap();
            point.map(|point| program.optimum(&point, &budget).unwrap())
        });
        match pivoted {
            Some(optimum) => check_optimum(&case, &optimum),
            None => prop_assert!(matches!(steer(&case), Steering::Missed(_))),
        }
    }

    #[test]
    fn floating_point_agrees_with_exact_arithmetic(case in prop_oneof![case(Kind::Any, false), case(Kind::Any, true), case(Kind::Positive, true)]) {
        if !case.goal.bounds.is_free() || matches!(steer(&case), Steering::Reached(_)) {
            check_floating_point(&case);
        }
    }

    #[test]
    fn the_alternatives_cost_what_they_must(case in case(Kind::Positive, true)) {
        let Steering::Reached(Some(optimum)) = steer(&case) else { return Ok(()) };
        let least = optimum.motion.energy.to_rational();
        let formula = with_task(&case, |task| task.closed_formula(&budget())).unwrap().unwrap();
        prop_assert!(formula.motion.energy.to_rational() <= least);
        prop_assert_eq!(formula.keeps_bounds, Some(formula.motion == optimum.motion));
        if let Some(motion) = with_task(&case, |task| task.monomial_motion(&budget())).unwrap() {
            check_motion(&case, &motion, case.target());
            prop_assert!(motion.energy.to_rational() >= least);
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: seeded().cases / 8, ..seeded() })]

    #[test]
    fn other_horizons_agree_with_steering_in_each(case in prop_oneof![case(Kind::Plain, false), case(Kind::Plain, true)]) {
        let energy = |steps| match steer(&Case { goal: Goal { steps, ..case.goal.clone() }, ..case.clone() }) {
            Steering::Reached(optimum) => Some(optimum.unwrap().motion.energy.to_f64()),
            Steering::Missed(_) | Steering::Undecided(_) => None,
        };
        let energies: Vec<_> = (1..=10).map(energy).collect();
        let fewest = with_task(&case, |task| task.fewest_steps(&Budget::new(1e8)));
        match energies.iter().position(Option::is_some) {
            Some(at) => prop_assert_eq!(fewest, Fewest::Steps(at + 1)),
            None => prop_assert!(!matches!(fewest, Fewest::Steps(..=10))),
        }
        for ((_, rough), exact) in with_task(&case, |task| task.energy_by_steps(&budget())).into_iter().zip(energies) {
            prop_assert_eq!(rough.is_some(), exact.is_some());
            prop_assert!(rough.zip(exact).is_none_or(|(rough, exact)| (rough - exact).abs() <= 1e-3 * exact.max(1e-9)));
        }
    }
}

/// Independent modes with these rates, all driven by one input.
fn modes(rates: &[&str], steps: usize, bounds: Bounds, target: &[&str]) -> Case {
    let n = rates.len();
    let a = Matrix::from_fn(n, n, |i, j| if i == j { number(rates[i]) } else { Rational::ZERO });
    let matrices = StateSpace::new(
        vec![a],
        vec![Matrix::filled(n, 1, Rational::ONE)],
        Matrix::identity(n),
        Matrix::zeros(n, 1),
    );
    let target = Some(target.iter().map(|entry| number(entry)).collect());
    let goal = Goal { target, bounds, ..Goal::new(End::State, steps, Weight::identity(1)) };
    Case { system: DiscreteSystem::from(matrices.unwrap()), history: History::default(), goal }
}

#[test]
fn an_unstable_system_gets_as_many_digits_as_reaching_the_target_takes() {
    for steps in [200, 700] {
        let case = modes(&["21/10", "37/10", "1/2"], steps, Bounds::FREE, &["1", "1", "1"]);
        let range = range(&case.plant(), End::State, steps, &budget()).unwrap();
        for steering in [
            steer(&case),
            with_task(&case, |task| task.approximately(&range, Wanted::Everything, &budget())),
        ] {
            let Steering::Reached(Some(optimum)) = steering else { panic!("{steering:?}") };
            assert!(optimum.motion.accuracy.unwrap().digits > Value::FLOAT_DIGITS);
            check_approximate(&case, &optimum.motion);
        }
    }
}

#[test]
fn long_horizons_with_bounds_are_proved_either_way() {
    let rates = ["93/100", "71/100", "37/100"];
    let inside = modes(&rates, 400, Bounds::nonnegative(), &["3", "3/2", "1"]);
    let outside = aimed_at(&inside, ["1", "2", "1"].map(number).to_vec());
    let range = range(&inside.plant(), End::State, 400, &budget()).unwrap();
    let approximately =
        |case| with_task(case, |task| task.approximately(&range, Wanted::Everything, &budget()));
    let Steering::Reached(Some(optimum)) = approximately(&inside) else {
        panic!("the target inside the cone is not proved")
    };
    check_approximate(&inside, &optimum.motion);
    assert!(matches!(approximately(&outside), Steering::Missed(miss) if miss.nearest.is_some()));
}

#[test]
fn a_short_input_that_is_put_off_proves_a_long_horizon() {
    let is_possible = |target: &[&str]| {
        let case = modes(&["3", "2"], 2000, Bounds::nonnegative(), target);
        with_task(&case, |task| task.is_possible_after_waiting(&budget()))
    };
    assert!(is_possible(&["2", "1"]));
    assert!(!is_possible(&["1", "2"]));
}

#[test]
fn a_target_outside_the_cone_by_less_than_rounding_is_missed() {
    let just_outside = format!("{}/1{}", "9".repeat(60), "0".repeat(60));
    let case = modes(&["1/2", "1/3"], 6, Bounds::nonnegative(), &[&just_outside, "1"]);
    assert!(matches!(steer(&case), Steering::Missed(_)));
    check_evidence(&case);
}

#[test]
fn exact_inputs_are_given_whatever_their_length() {
    let case = modes(&["93/100", "71/100", "37/100"], 150, Bounds::FREE, &["1", "2", "3"]);
    let inputs = with_task(&case, |task| task.exact_free_inputs(&budget())).unwrap().unwrap();
    assert_eq!(
        plain::end(&case.system, &case.history, &plain::spelled(inputs.entries()), End::State),
        case.target()
    );
    let Steering::Reached(Some(optimum)) = steer(&case) else { panic!("a full rank must reach") };
    assert!(optimum.motion.accuracy.unwrap().rounded_from_exact);
    assert_eq!(plain::spelled(optimum.motion.states.row(150)), case.target());
}

#[test]
fn the_largest_sizes_end_in_an_answer_or_undecided() {
    const SIZE: usize = 128;
    let ring = Matrix::from_fn(SIZE, SIZE, |i, j| {
        if i == (j + 1) % SIZE { number("1/2") } else { Rational::ZERO }
    });
    let matrices = StateSpace::new(
        vec![ring],
        vec![Matrix::identity(SIZE)],
        Matrix::identity(SIZE),
        Matrix::zeros(SIZE, SIZE),
    );
    let in_steps = |steps| Case {
        system: matrices.clone().unwrap().into(),
        history: History::default(),
        goal: Goal {
            target: Some(vec![Rational::ONE; SIZE]),
            ..Goal::new(End::State, steps, Weight::identity(SIZE))
        },
    };
    // Each state takes 1 / (1 + 1/4).
    let Steering::Reached(Some(optimum)) = steer(&in_steps(2)) else {
        panic!("a full rank must reach")
    };
    assert!((optimum.motion.energy.to_f64() - 0.8 * SIZE as f64).abs() < 1e-9);

    // R_N would have 33 million entries.
    let mut longest = in_steps(2000);
    assert_eq!(
        with_task(&longest, |task| task.estimate(&Budget::unlimited())),
        Err(crate::Halted::OutOfBudget)
    );
    longest.goal.bounds = Bounds::new(Some(Rational::ONE), None).unwrap();
    assert_eq!(
        with_task(&longest, |task| task.steer(&Budget::new(1e8))),
        Steering::Undecided(None)
    );
}
