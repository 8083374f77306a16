//! Positivity and responses of x′(t) = Σ A_j x(t − jτ) + Σ B_j u(t − jτ), y(t) = C x(t) + D u(t).

mod integration;
mod model;
#[cfg(test)]
mod tests;

use integration::{Cause, Motion};
use model::Model;

use crate::Budget;
use crate::algebra::{Rational, to_f64};
use crate::system::{ContinuousSystem, History, Role};

/// The errors allowed in one step, relative to the largest value so far: the aim, and the fallback.
const TOLERANCES: [f64; 2] = [1e-8, 1e-4];

/// A response, with a row for each instant.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Signals {
    pub states: Vec<Vec<f64>>,
    pub outputs: Vec<Vec<f64>>,
}

/// Why responses end before their horizon.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stop {
    /// A value, an entry or τ is too large for floating point.
    Overflow,
    OutOfBudget,
}

/// The step and free responses, in floating point.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Responses {
    /// Evenly spaced from 0.
    pub times: Vec<f64>,
    /// From rest, for a unit step in each input.
    pub step: Vec<Signals>,
    /// From the history, without further input.
    pub free: Signals,
    /// The sum of the steps' estimated errors, relative to the largest value of each response.
    pub error: f64,
    pub stop: Option<Stop>,
}

impl ContinuousSystem {
    /// The entries that keep the system from being positive, with their rows and columns from 0.
    /// The diagonal of A_0 may be negative: A_0 need only be a Metzler matrix.
    pub fn negative_entries(&self) -> impl Iterator<Item = (Role, usize, usize, &Rational)> {
        let entries = self.matrices().matrices().flat_map(|(role, matrix)| {
            matrix.indexed().map(move |(i, j, entry)| (role, i, j, entry))
        });
        entries.filter(|&(role, i, j, entry)| {
            *entry < Rational::ZERO && (role != Role::A(0) || i != j)
        })
    }

    /// The responses at `intervals` + 1 instants up to `horizon`, or else until they settle or have grown.
    ///
    /// The history is constant between multiples of τ: x(−j) holds on [−jτ, −(j−1)τ), and likewise u(−j).
    pub fn responses(
        &self,
        history: &History,
        horizon: Option<f64>,
        intervals: usize,
        budget: &Budget,
    ) -> Responses {
        let Some(model) = Model::new(self) else {
            return Responses { stop: Some(Stop::Overflow), ..Responses::default() };
        };
        let floats = |rows: &[Vec<Rational>]| {
            rows.iter().map(|row| row.iter().map(to_f64).collect()).collect()
        };
        let sizes = self.matrices().sizes();
        let free = Cause {
            states: floats(&history.states),
            inputs: floats(&history.inputs),
            level: vec![0.0; sizes.inputs],
        };
        let step = |input| Cause {
            level: (0..sizes.inputs).map(|i| f64::from(u8::from(i == input))).collect(),
            ..Cause::default()
        };
        let causes: Vec<Cause> = [free].into_iter().chain((0..sizes.inputs).map(step)).collect();
        let end = match horizon {
            Some(time) => time / model.unit,
            None => budget.with_share(0.2, |share| natural_horizon(&model, share)),
        };
        let times: Vec<f64> =
            (0..=intervals).map(|i| end * (i as f64 / intervals.max(1) as f64)).collect();
        let [fine, coarse] = TOLERANCES;
        let responses =
            budget.with_share(0.7, |share| integrate(&model, &causes, &times, fine, share));
        if responses.stop != Some(Stop::OutOfBudget) {
            return responses;
        }
        integrate(&model, &causes, &times, coarse, budget)
    }
}

/// All responses, cut to the shortest. The times are in units of τ.
fn integrate(
    model: &Model,
    causes: &[Cause],
    times: &[f64],
    tolerance: f64,
    budget: &Budget,
) -> Responses {
    let (mut responses, mut count) = (Responses::default(), times.len());
    for (done, cause) in causes.iter().enumerate() {
        let mut motion = Motion::new(model, cause, tolerance);
        let mut signals = Signals::default();
        let sample = |share: &Budget| {
            times[..count].iter().try_for_each(|&time| {
                let (state, output) = motion.sample(time, share)?;
                signals.states.push(state);
                signals.outputs.push(output);
                Ok(())
            })
        };
        let stop = budget.with_share(1.0 / (causes.len() - done) as f64, sample).err();
        (count, responses.stop) = (signals.states.len(), stop.or(responses.stop));
        responses.error = responses.error.max(motion.error());
        responses.step.push(signals);
    }
    for signals in &mut responses.step {
        signals.states.truncate(count);
        signals.outputs.truncate(count);
    }
    responses.free = responses.step.remove(0);
    responses.times = times[..count].iter().map(|time| time * model.unit).collect();
    responses
}

/// A round time, in units of τ, by which a trial motion has settled, grown or shown enough oscillations.
fn natural_horizon(model: &Model, budget: &Budget) -> f64 {
    const PROBES: usize = 8;
    // So many steps in one doubling of the time mean a few periods of an oscillation.
    const ENOUGH_STEPS: usize = 16;
    let n = model.states;
    // Unequal entries, so that the trial is no equilibrium by symmetry.
    let start = (0..n).map(|i| 1.0 + (i as f64 * 0.618).fract()).collect();
    let cause = Cause { states: vec![start; model.longest_delay + 1], ..Cause::default() };
    let mut motion = Motion::new(model, &cause, 1e-4);
    let shortest = 4.0 * model.longest_delay as f64;
    let mut end = if model.rate > 0.0 { 1.0 / model.rate } else { shortest.max(5.0 / model.unit) };
    for _ in 0..2000 {
        let earlier_steps = motion.steps();
        // The range of each state over the later half.
        let mut ranges = vec![(f64::MAX, f64::MIN); n];
        for probe in 0..=PROBES {
            let Ok((state, _)) =
                motion.sample(end * (0.5 + 0.5 * probe as f64 / PROBES as f64), budget)
            else {
                return rounded(end / 2.0, model.unit);
            };
            ranges
                .iter_mut()
                .zip(state)
                .for_each(|(range, x)| *range = (range.0.min(x), range.1.max(x)));
        }
        let change =
            ranges.iter().map(|(low, high)| high - low).fold(0.0, f64::max) / motion.peak();
        let size =
            ranges.iter().map(|(low, high)| high.max(-low)).fold(0.0, f64::max) / motion.peak();
        // Short of zero it must be still, for a slow mode changes little too.
        let has_settled = size < 0.05 || change < 1e-6;
        let shows_enough = has_settled || motion.steps() - earlier_steps > ENOUGH_STEPS;
        let enough_growth = if 2.0 * end >= shortest { 30.0 } else { 1e6 };
        if (end >= shortest && shows_enough) || motion.peak() > enough_growth {
            break;
        }
        end *= 2.0;
    }
    rounded(end, model.unit)
}

/// In real time, the next number whose digits are 1, 2, 3, 5 or 8 and zeros.
fn rounded(end: f64, unit: f64) -> f64 {
    let power = 10f64.powf((end * unit).log10().floor());
    let round = [1.0, 2.0, 3.0, 5.0, 8.0]
        .map(|digit| digit * power)
        .into_iter()
        .find(|x| *x >= end * unit * 0.999);
    round.unwrap_or(10.0 * power) / unit
}
