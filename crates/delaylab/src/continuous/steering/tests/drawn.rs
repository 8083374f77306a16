//! Random systems against a plain simulation and a fine discretisation.

use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::algebra::{from_f64, to_f64};
use crate::testing::delays::drawn_from;
use crate::testing::seeded;

fn distance(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b).powi(2)).sum::<f64>().sqrt()
}

/// The steps in one τ of the plain simulation.
const FINE: usize = 100;

/// Heun's method from a constant history, for an input that is constant on each step and zero before.
fn simulated(system: &ContinuousSystem, start: &[f64], inputs: &[Vec<f64>]) -> Vec<Vec<f64>> {
    let in_floats = |list: &[Matrix]| list.iter().map(|it| it.map(to_f64)).collect::<Vec<_>>();
    let (a, b) = (in_floats(system.matrices().a()), in_floats(system.matrices().b()));
    let slope = |states: &[Vec<f64>], step: usize, i: usize| {
        let dot =
            |row: &[f64], vector: &[f64]| row.iter().zip(vector).map(|(a, x)| a * x).sum::<f64>();
        let past = |j: usize| &states[(states.len() - 1).saturating_sub(j * FINE)];
        let of_states = a.iter().enumerate().map(|(j, a)| dot(a.row(i), past(j)));
        let of_inputs = b
            .iter()
            .enumerate()
            .filter_map(|(j, b)| Some(dot(b.row(i), &inputs[step.checked_sub(j * FINE)?])));
        of_states.chain(of_inputs).sum::<f64>() / FINE as f64
    };
    let mut states = vec![start.to_vec()];
    for step in 0..inputs.len() {
        let first: Vec<f64> = (0..start.len()).map(|i| slope(&states, step, i)).collect();
        states.push(states[step].iter().zip(&first).map(|(x, slope)| x + slope).collect());
        let next =
            (0..start.len()).map(|i| states[step][i] + (first[i] + slope(&states, step, i)) / 2.0);
        states[step + 1] = next.collect();
    }
    states
}

/// For each step and input, the effect on the end point of that input held at 1 on that step.
fn held_effects(system: &ContinuousSystem, steps: usize) -> Vec<Vec<f64>> {
    let sizes = system.matrices().sizes();
    let pulse = |input: usize| {
        let mut inputs = vec![vec![0.0; sizes.inputs]; steps];
        inputs[0][input] = 1.0;
        simulated(system, &vec![0.0; sizes.states], &inputs)
    };
    let pulses: Vec<_> = (0..sizes.inputs).map(pulse).collect();
    (0..steps).flat_map(|step| pulses.iter().map(move |it| it[steps - step].clone())).collect()
}

/// The listed input at the middle of each step.
fn resampled(samples: &Samples, steps: usize) -> Vec<Vec<f64>> {
    let at = |step: usize| {
        let time = (step as f64 + 0.5) / FINE as f64;
        let next = samples.times.partition_point(|&listed| listed <= time);
        let part =
            (time - samples.times[next - 1]) / (samples.times[next] - samples.times[next - 1]);
        samples.inputs[next - 1]
            .iter()
            .zip(&samples.inputs[next])
            .map(|(a, b)| a + part * (b - a))
            .collect()
    };
    (0..steps).map(at).collect()
}

fn systems(most_states: usize) -> impl Strategy<Value = ContinuousSystem> {
    (1..=most_states, 1..=2usize, 1..=3usize, 1..=2usize).prop_flat_map(|(n, m, h, g)| {
        drawn_from("0 0 0 1 -1 1/2", n * (n * h + m * g)).prop_map(move |entries| {
            let (a, b) = entries.split_at(n * n * h);
            let list = |all: &[Rational], columns: usize| {
                all.chunks(n * columns)
                    .map(|it| Matrix::from_entries(columns, it.to_vec()))
                    .collect()
            };
            system_of(list(a, n), list(b, m))
        })
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 40, ..seeded() })]

    #[test]
    fn the_rank_is_that_of_a_numeric_gramian(system in systems(3), intervals in 1..=4usize) {
        let (effects, n) = (held_effects(&system, intervals * FINE), system.matrices().sizes().states);
        let sizes = nalgebra::DMatrix::from_fn(n, effects.len(), |i, j| effects[j][i]).singular_values();
        let [state, _] = system.ranks(&ample());
        prop_assert_eq!(state.rank(intervals), Some(sizes.iter().filter(|&&size| size > 1e-9).count()));
    }

    /// The target is where a wave leads, which keeps to the bounds and so costs no less.
    #[test]
    fn the_optimum_lands_and_no_allowed_input_is_cheaper(
        system in systems(2),
        intervals in 1..=3usize,
        (min, max) in select(vec![("", ""), ("0", ""), ("0", "2"), ("", "2")]),
        frequency in 1..5u8,
    ) {
        let (sizes, steps) = (system.matrices().sizes(), intervals * FINE);
        prop_assume!(system.ranks(&ample())[0].rank(intervals) == Some(sizes.states));
        let wave = |step: usize, input: usize| 1.0 + 0.9 * (f64::from(frequency) * step as f64 / FINE as f64 + input as f64).sin();
        let waves: Vec<Vec<f64>> = (0..steps).map(|step| (0..sizes.inputs).map(|i| wave(step, i)).collect()).collect();
        let start = vec![1.0; sizes.states];
        let target = simulated(&system, &start, &waves).pop().unwrap();
        let mut case = Case::of(system.clone(), intervals.into(), target.iter().map(|&x| from_f64(x).unwrap()).collect()).within(min, max);
        case.history = History::new(vec![vec![Rational::ONE; sizes.states]; sizes.state_delays + 1], Vec::new());
        let Steering::Reached(Some(Optimum { motion, multiplier })) = case.steer() else { panic!("not reached") };
        let inputs = resampled(&motion.samples, steps);
        let end = simulated(&system, &start, &inputs).pop().unwrap();
        prop_assert!(distance(&end, &target) < 2e-3 * (1.0 + distance(&target, &start)));
        let energy_of = |inputs: &[Vec<f64>]| inputs.iter().flatten().map(|u| u * u).sum::<f64>() / FINE as f64;
        let energy = motion.energy.to_f64();
        prop_assert!((energy_of(&inputs) - energy).abs() < 2e-3 * (1.0 + energy) && energy <= 1.001 * energy_of(&waves));
        // Weak duality: for any λ, the discretised problem costs at least this.
        let (multiplier, effects) = (floats(&multiplier), held_effects(&system, steps));
        let limit = |text: &str, none: f64| text.parse().unwrap_or(none);
        let gain = |(effect, used): (&Vec<f64>, &f64)| {
            let p = FINE as f64 * effect.iter().zip(&multiplier).map(|(a, b)| a * b).sum::<f64>();
            let u = p.clamp(limit(min, f64::MIN), limit(max, f64::MAX));
            (u * u + 2.0 * p * (used - u)) / FINE as f64
        };
        let least: f64 = effects.iter().zip(waves.iter().flatten()).map(gain).sum();
        prop_assert!((least - energy).abs() < 2e-3 * (1.0 + energy), "{} against {}", least, energy);
    }

    #[test]
    fn no_allowed_input_crosses_the_plane_or_comes_nearer(system in systems(2), intervals in 1..=2usize, target in drawn_from("9 -9 30", 2)) {
        let target = target[..system.matrices().sizes().states].to_vec();
        let aim: Vec<f64> = target.iter().map(to_f64).collect();
        let effects = held_effects(&system, intervals * FINE);
        let Steering::Missed(miss) = Case::of(system, intervals.into(), target).within("0", "1/4").steer() else { panic!("not missed") };
        let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
        let most_along = |v: &[f64]| effects.iter().map(|effect| dot(effect, v).max(0.0) / 4.0).sum::<f64>();
        prop_assert!((most_along(&floats(&miss.direction)) - miss.reachable.to_f64()).abs() < 1e-3);
        prop_assert!(miss.reachable.to_f64() < dot(&floats(&miss.direction), &aim));
        let point = floats(&miss.nearest.unwrap().point);
        let away: Vec<f64> = aim.iter().zip(&point).map(|(a, b)| (a - b) / distance(&aim, &point)).collect();
        prop_assert!((most_along(&away) - dot(&away, &point)).abs() < 1e-3);
    }
}
