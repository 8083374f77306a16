//! Ranks and least energies against closed forms.

mod drawn;

use super::*;
use crate::algebra::{Matrix, Rational, Value};
use crate::reachability::Fewest;
use crate::system::{Bounds, ContinuousSystem, End, Goal, History, StateSpace, Weight};
use crate::testing::delays::{ample, matrices};
use crate::testing::number;

fn system_of(a: Vec<Matrix>, b: Vec<Matrix>) -> ContinuousSystem {
    let (c, d) = (Matrix::identity(b[0].rows()), Matrix::zeros(b[0].rows(), b[0].columns()));
    ContinuousSystem::new(StateSpace::new(a, b, c, d).unwrap(), Rational::ONE).unwrap()
}

/// A task, written out.
#[derive(Clone)]
struct Case {
    system: ContinuousSystem,
    history: History,
    goal: Goal,
}

impl Case {
    fn of(system: ContinuousSystem, time: Rational, target: Vec<Rational>) -> Self {
        let mut goal = Goal::new(End::State, 1, Weight::identity(system.matrices().sizes().inputs));
        (goal.time, goal.target) = (Some(time), Some(target));
        Self { system, history: History::default(), goal }
    }

    fn new(a: &str, b: &str, time: &str, target: &str) -> Self {
        Self::of(
            system_of(matrices(a), matrices(b)),
            number(time),
            target.split(' ').map(number).collect(),
        )
    }

    /// An empty text is no bound.
    fn within(mut self, min: &str, max: &str) -> Self {
        let [min, max] = [min, max].map(|text| (!text.is_empty()).then(|| number(text)));
        self.goal.bounds = Bounds::new(min, max).unwrap();
        self
    }

    fn starting(self, states: &str) -> Self {
        Self { history: History::new(matrices(states)[0].to_rows(), Vec::new()), ..self }
    }

    fn seen(mut self, c: &str, d: &str) -> Self {
        let (a, b) = (self.system.matrices().a().to_vec(), self.system.matrices().b().to_vec());
        let model = StateSpace::new(a, b, matrices(c).remove(0), matrices(d).remove(0)).unwrap();
        (self.system, self.goal.end) =
            (ContinuousSystem::new(model, Rational::ONE).unwrap(), End::Output);
        self
    }

    fn ask<T>(&self, question: impl FnOnce(&Task) -> T) -> T {
        let ranks = &self.system.ranks(&ample())[usize::from(self.goal.end == End::Output)];
        question(&Task::new(&self.system, ranks, &self.history, &self.goal).unwrap())
    }

    fn steer(&self) -> Steering {
        self.ask(|task| task.steer(&ample()))
    }

    #[track_caller]
    fn motion(&self) -> Motion {
        match self.steer() {
            Steering::Reached(Some(optimum)) => optimum.motion,
            other => panic!("{other:?}"),
        }
    }

    #[track_caller]
    fn miss(&self) -> Miss {
        match self.steer() {
            Steering::Missed(miss) => *miss,
            other => panic!("{other:?}"),
        }
    }

    #[track_caller]
    fn costs(&self, energy: f64) {
        let found = self.motion().energy.to_f64();
        assert!((found - energy).abs() <= 1e-8 * energy, "{found} against {energy}");
    }
}

fn floats(values: &[Value]) -> Vec<f64> {
    values.iter().map(Value::to_f64).collect()
}

const MASS: (&str, &str) = ("0 1; 0 0", "0; 1");
const TANKS: (&str, &str) = ("-1 0; 1 -1", "1; 0");

#[test]
fn free_energies_have_their_closed_forms() {
    Case::new(MASS.0, MASS.1, "2", "1 0").costs(1.5);
    // K is 1 and then 2 − t, and from the history 1 the state ends at −1/2.
    Case::new("0 | -1", "1", "2", "1").starting("1; 1").costs(2.25 * 3.0 / 4.0);
    // The input has only the last half unit of time to act.
    Case::new("0", "0 | 1", "3/2", "1").costs(2.0);
}

#[test]
fn stiff_unstable_and_long_problems_keep_their_digits() {
    for (rate, time) in [(-1e9, 1.0), (-1.0, 1e6), (30.0, 10.0)] {
        let gramian = f64::exp_m1(2.0 * rate * time) / (2.0 * rate);
        Case::new(&rate.to_string(), "1", &time.to_string(), "1").costs(1.0 / gramian);
    }
    // To hold an unstable state at zero in the long run costs 2a x(0)², and takes far more than a float's digits.
    let held = Case::new("5", "1", "20", "1").starting("1");
    held.costs(10.0);
    assert!(held.motion().digits > 40 && held.motion().residual < 1e-9);
}

#[test]
fn sizes_beyond_floats_are_not_taken_for_zero() {
    let power = format!("1{}", "0".repeat(500));
    let tiny = Case::new(MASS.0, MASS.1, "1", &format!("1/{power} 0")).motion();
    assert!(matches!(tiny.energy, Value::Tiny(digits, -999) if (digits - 1.2).abs() < 1e-9));
    let far = Case::new(MASS.0, MASS.1, "1", &format!("{power} 0")).within("-1", "1").miss();
    assert_eq!(
        (far.reachable.to_f64(), floats(&far.nearest.unwrap().point)),
        (0.5, vec![0.5, 1.0])
    );
    let faded = Case::new("-1", "1", "70", "0").starting("1");
    faded.costs(2.0 * (-140f64).exp());
    assert!(faded.within("0", "").miss().reachable.to_f64() < 0.0);
}

#[test]
fn a_chain_of_integrators_has_the_inverse_of_a_hilbert_matrix() {
    let n = 9;
    let a = Matrix::from_fn(n, n, |i, j| Rational::from(u8::from(j == i + 1)));
    let unit = |at: usize| (0..n).map(|i| Rational::from(u8::from(i == at))).collect::<Vec<_>>();
    let system = system_of(vec![a], vec![Matrix::from_column(unit(n - 1))]);
    // The last diagonal entry of that inverse is (2n − 1) × C(2n − 2, n − 1)², here over 1/(n − 1)!².
    Case::of(system, Rational::ONE, unit(0)).costs(17.0 * (12870.0f64 * 40320.0).powi(2));
}

#[test]
fn a_bound_is_met_cut_off_or_too_tight() {
    let moved =
        |bound: &str| Case::new(MASS.0, MASS.1, "1", "1 0").within(&format!("-{bound}"), bound);
    moved("7").costs(12.0);
    // A ramp of half-width z between the bounds ±b moves the mass by b (1/4 − z²/3), for the energy b² (1 − 4z/3).
    for (text, bound) in [("5", 5.0f64), ("40001/10000", 4.0001)] {
        let ramp = (3.0 * (0.25 - 1.0 / bound)).sqrt();
        moved(text).costs(bound * bound * (1.0 - 4.0 * ramp / 3.0));
    }
    assert_eq!(moved("4").steer(), Steering::Undecided(Doubt::Border, None));
    let miss = moved("39999/10000").miss();
    assert!(miss.reachable.to_f64() < miss.target.to_f64());
    let nearest = miss.nearest.unwrap();
    assert!((nearest.distance.to_f64() - 2.5e-5 / 1.25f64.sqrt()).abs() < 1e-8);
}

#[test]
fn nonnegative_inputs_reach_the_inside_of_a_cone() {
    let filled = |target| Case::new(TANKS.0, TANKS.1, "3", target).within("0", "");
    assert!(filled("1 1").motion().samples.inputs.iter().all(|row| row[0] >= 0.0));
    // Only an impulse fills the first tank alone, and only one at the start comes nearest to filling the second.
    assert_eq!(filled("1 0").steer(), Steering::Undecided(Doubt::Border, None));
    assert_eq!(filled("0 1").miss().nearest, None);
    assert_eq!(floats(&filled("-1 -1").miss().nearest.unwrap().point), [0.0, 0.0]);
    // On the border too, where an input can stay idle.
    Case::new("0 0; 0 0", "1 0; 0 1", "2", "1 0").within("0", "").costs(0.5);
}

#[test]
fn a_sign_change_below_the_noise_is_not_denied() {
    // The response e^(−40t) cos t turns negative only at 10⁻²⁸ of its size.
    let case = Case::new("-40 1; -1 -40", "1; 0", "2", "-1").seen("1 0", "0").within("0", "");
    let found = case.ask(|task| task.steer(&crate::Budget::new(3e7)));
    assert!(!matches!(found, Steering::Missed(_)), "{found:?}");
}

#[test]
fn a_short_rank_is_decided_exactly_where_the_history_allows() {
    Case::new("0 0; 0 0", "1; 1", "1", "2 2").costs(4.0);
    let beside = Case::new("0 0; 0 0", "1; 1", "1", "2 0");
    let exactly = |texts: [&str; 2]| texts.map(|text| Value::from(&number(text))).to_vec();
    assert_eq!(beside.miss().nearest.unwrap().point, exactly(["1", "1"]));
    assert!(matches!(beside.ask(|task| task.longer_horizon(&ample())), Horizon::Never(_)));
    // The sum of two tanks is conserved.
    let exchanged = |target| Case::new("-1 1; 1 -1", "1; -1", "1", target).starting("2 1");
    assert!(exchanged("0 3").motion().residual < 1e-12);
    assert!(exchanged("0 3000000000000000000001/1000000000000000000000").miss().is_normal);
    // Here the history's part is 1 − 1 = 0, which only floating point sees.
    let faded = Case::new("0 0; 0 0 | 0 0; 0 -1", "1; 0", "1", "1 0").starting("0 1; 0 1");
    assert!(matches!(faded.steer(), Steering::Undecided(Doubt::Subspace, Some(_))));
}

#[test]
fn the_last_instant_is_free_within_its_bounds() {
    let direct = |target| Case::new("0", "1", "1", target).seen("1", "1");
    let motion = direct("3").motion();
    assert_eq!(motion.energy, Value::from(&Rational::ZERO));
    assert!((motion.samples.inputs.last().unwrap()[0] - 3.0).abs() < 1e-9);
    direct("3/2").within("0", "1").costs(0.25);
    assert_eq!(direct("5/2").within("0", "1").miss().reachable.to_f64(), 2.0);
    Case::new(MASS.0, MASS.1, "1", "1 5").seen("1 0; 0 1", "0; 1").costs(3.0);
}

#[test]
fn the_rank_waits_for_the_delays() {
    let chain = system_of(
        matrices("0 0 0; 0 0 0; 0 0 0 | 0 0 0; 0 0 0; 0 1 0 | 0 0 0; 1 0 0; 0 0 0"),
        matrices("1; 0; 0"),
    );
    let [state, _] = chain.ranks(&ample());
    assert_eq!([1, 2, 3, 4, 900].map(|intervals| state.rank(intervals).unwrap()), [1, 1, 2, 3, 3]);
    assert_eq!(state.fewest(), Fewest::Steps(4));
    assert_eq!(chain.raised_alone(End::State), Some(vec![Some(1), None, None]));
    let late = Case::of(chain, number("2"), ["0", "1", "0"].map(number).to_vec());
    assert_eq!(late.ask(|task| task.longer_horizon(&ample())), Horizon::Beyond(2, number("3")));
    // The two paths to the last state cancel, though no subspace that holds B is invariant under each A_j.
    let a = "0 0 0 0; 1 0 0 0; 0 0 0 0; 0 0 -1 0 | 0 0 0 0; 0 0 0 0; 1 0 0 0; 0 1 0 0";
    let [state, _] = system_of(matrices(a), matrices("1; 0; 0; 0")).ranks(&ample());
    assert!(matches!(state.fewest(), Fewest::Never(_)) && state.rank(99) == Some(3));
}
