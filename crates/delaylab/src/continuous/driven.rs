//! The motion under an input that the user gives.

use std::collections::BTreeSet;

use super::known::known_values;
use super::model::{Model, Varying};
use super::precision::Task;
use super::signals::{Signals, Stop};
use super::transfer_entry::observer_form;
use crate::Budget;
use crate::algebra::{Matrix, Rational, to_f64};
use crate::settings::continuous::{LARGEST_ERROR, MOST_INPUT_CUTS, MOST_NEUTRAL_LAGS};
use crate::system::{ContinuousSystem, DelayedTransfer, Expansion, History, Profile};

/// Limits that differ by less than this part of an input's size are no jump.
const JUMP: f64 = 1e-9;

/// Each input as a function of the time, from 0 to `end`.
#[derive(Debug, Clone)]
pub struct Input {
    pub profiles: Vec<Profile>,
    pub end: Rational,
}

/// A row for each instant. A jump of the input is two rows at one time.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Driven {
    pub times: Vec<f64>,
    pub inputs: Vec<Vec<f64>>,
    pub signals: Signals,
    /// The rows of the evenly spaced instants.
    pub even_rows: Vec<usize>,
    /// As in [`super::Responses`].
    pub error: f64,
    pub stop: Option<Stop>,
}

/// A time, and which limit is meant there: 0 from the left, 1 from the right.
type Instant = (Rational, usize);

impl Input {
    /// ∫ uᵀQu dt, piece by piece between the cuts of all inputs.
    pub fn energy(&self, weight: &Matrix, budget: &Budget) -> Result<f64, Stop> {
        let (mut energy, start) = (0.0, Rational::ZERO);
        for (i, j, entry) in weight.indexed().filter(|it| !it.2.is_zero()) {
            let pair = [&self.profiles[i], &self.profiles[j]];
            let cuts = pair.iter().flat_map(|profile| profile.cuts());
            let cuts: BTreeSet<_> = cuts.chain([&start, &self.end]).collect();
            budget.spend(2e4 * cuts.len() as f64)?;
            let cuts: Vec<_> = cuts.into_iter().collect();
            for ends in cuts.windows(2) {
                let [a, b] = pair.map(|profile| profile.between([ends[0], ends[1]]));
                // The mean of P_k² is 1/(2k + 1), and that of any other product is 0.
                let mean: f64 =
                    a.iter().zip(&b).zip(0..).map(|((a, b), k)| a * b / f64::from(2 * k + 1)).sum();
                energy += to_f64(entry) * to_f64(&(ends[1] - ends[0])) * mean;
            }
        }
        if energy.is_finite() { Ok(energy) } else { Err(Stop::Overflow) }
    }

    /// The listing without its states and outputs, and its instants: evenly spaced ones, and the inputs' cuts.
    fn sampled(&self, intervals: usize) -> (Driven, Vec<Instant>) {
        let spacing = &self.end / Rational::from(intervals.max(1));
        let even: BTreeSet<_> =
            (0..=intervals.max(1)).map(|i| &spacing * Rational::from(i)).collect();
        let cuts = self.profiles.iter().flat_map(Profile::cuts).take(MOST_INPUT_CUTS);
        let times: BTreeSet<_> = cuts.chain(&even).collect();
        let sizes: Vec<_> = self.profiles.iter().map(Profile::size).collect();
        let (mut driven, mut instants) = (Driven::default(), Vec::new());
        for time in times {
            let limits: Vec<_> =
                self.profiles.iter().map(|profile| profile.limits_at(time)).collect();
            let jumps = limits
                .iter()
                .zip(&sizes)
                .any(|([left, right], size)| (left - right).abs() > JUMP * size);
            let is_end = *time == self.end;
            for (side, _) in [is_end || (jumps && !time.is_zero()), !is_end]
                .into_iter()
                .enumerate()
                .filter(|it| it.1)
            {
                driven.times.push(to_f64(time));
                driven.inputs.push(limits.iter().map(|limits| limits[side]).collect());
                instants.push((time.clone(), side));
            }
            driven.even_rows.extend(even.contains(time).then(|| instants.len() - 1));
        }
        (driven, instants)
    }
}

impl Driven {
    /// Drops the instants that the outputs do not reach.
    fn shortened(mut self) -> Self {
        let rows = self.signals.outputs.len();
        self.times.truncate(rows);
        self.inputs.truncate(rows);
        self.even_rows.retain(|&row| row < rows);
        self
    }
}

impl ContinuousSystem {
    /// The motion from a history under an input, at `intervals` + 1 evenly spaced instants and at the input's cuts.
    #[doc(hidden)]
    pub fn driven(
        &self,
        history: &History,
        input: &Input,
        intervals: usize,
        budget: &Budget,
    ) -> Result<Driven, Stop> {
        let (mut driven, instants) = input.sampled(intervals);
        driven.signals =
            self.integrated(history, &input.profiles, &instants, &mut driven, budget)?;
        for (outputs, inputs) in driven.signals.outputs.iter_mut().zip(&driven.inputs) {
            for (i, j, entry) in self.matrices().d().indexed().filter(|it| !it.2.is_zero()) {
                outputs[i] += to_f64(entry) * inputs[j];
            }
        }
        Ok(driven.shortened())
    }

    /// x and C x, as far as they are confirmed. The error and the stop are noted in `driven`.
    fn integrated(
        &self,
        history: &History,
        profiles: &[Profile],
        instants: &[Instant],
        driven: &mut Driven,
        budget: &Budget,
    ) -> Result<Signals, Stop> {
        let model = &Model::new(self).ok_or(Stop::Overflow)?;
        let mut times: Vec<_> = instants.iter().map(|(time, _)| time.clone()).collect();
        times.dedup();
        let end = &times[times.len() - 1];
        let mut excitation = model.excitation(history, None, budget)?;
        // The inputs are rounded, and an unstable system amplifies that. This response tells by how much.
        let mut probe = model.excitation(&History::default(), None, budget)?;
        for (input, profile) in profiles.iter().enumerate() {
            let gains = || model.b.iter().map(|b| b.column(input)).collect();
            excitation.varying.push(Varying { gains: gains(), profile: profile.clone() });
            // The weights differ, so that the errors of two inputs do not cancel.
            let level = profile.size() * (1.0 + 1.0 / (input as f64 + 2.0).sqrt());
            probe
                .varying
                .push(Varying { gains: gains(), profile: Profile::held(&[level], end, None, end) });
        }
        let excitations = &[excitation, probe];
        let known = &known_values(model, excitations, budget)?;
        let mut listing =
            Task { model, excitations, times: &times[1..], known }.solve(budget).listing;
        let rounding = profiles.iter().map(Profile::relative_error).fold(0.0, f64::max);
        let (count, error) = trusted_rows(&listing.rows, rounding);
        driven.error = driven.error.max(listing.error.of_peaks).max(error);
        driven.stop = driven
            .stop
            .or((count < listing.rows.len()).then_some(Stop::Amplified))
            .or(listing.stop);
        listing.rows.truncate(count);
        let rows = instants
            .iter()
            .map_while(|(time, _)| listing.rows.get(times.binary_search(time).ok()?));
        let parts = |row: &Vec<f64>| {
            (row[..model.states].to_vec(), row[model.states..row.len() / 2].to_vec())
        };
        let (states, outputs) = rows.map(parts).unzip();
        Ok(Signals { states, outputs })
    }
}

/// The most rows in which each series stands clear of `rounding` times the probe's beside it, and their error.
fn trusted_rows(rows: &[Vec<f64>], rounding: f64) -> (usize, f64) {
    let mut peaks = vec![0.0_f64; rows.first().map_or(0, Vec::len)];
    let mut trusted = (0, 0.0);
    for (row, count) in rows.iter().zip(1..) {
        peaks.iter_mut().zip(row).for_each(|(peak, value)| *peak = peak.max(value.abs()));
        let (series, probes) = peaks.split_at(peaks.len() / 2);
        let moving = series.iter().zip(probes).filter(|(peak, _)| **peak > 0.0);
        let error = moving.map(|(peak, probe)| rounding * probe / peak).fold(0.0, f64::max);
        if error <= LARGEST_ERROR {
            trusted = (count, error);
        }
    }
    trusted
}

impl DelayedTransfer {
    /// The outputs from rest under an input, entry by entry. `None` if an entry is of advanced type.
    #[doc(hidden)]
    pub fn driven(
        &self,
        input: &Input,
        intervals: usize,
        budget: &Budget,
    ) -> Option<Result<Driven, Stop>> {
        let is_causal = |t| Expansion::new(t, 0, false).is_some();
        self.entries()
            .entries()
            .iter()
            .all(is_causal)
            .then(|| self.summed(input, intervals, budget))
    }

    fn summed(&self, input: &Input, intervals: usize, budget: &Budget) -> Result<Driven, Stop> {
        let (mut driven, instants) = input.sampled(intervals);
        let mut outputs = vec![vec![0.0; self.entries().rows()]; instants.len()];
        for (output, column, entry) in self.entries().indexed() {
            let profile = &input.profiles[column];
            let (t, delay) = entry.in_own_unit(self.delay());
            let lags = usize::try_from((&input.end / &delay).floor()).unwrap_or(usize::MAX);
            if t.denominator().leading().order() > 0 && lags > MOST_NEUTRAL_LAGS {
                return Err(Stop::OutOfBudget);
            }
            let expansion = Expansion::new(&t, lags, false).ok_or(Stop::Overflow)?;
            let parts = expansion.function(budget)?;
            if !parts.numerator.is_zero() && profile.size() > 0.0 {
                let system = observer_form(
                    &expansion.denominator(budget)?,
                    &[&parts.numerator],
                    &delay,
                    budget,
                )?;
                let profiles = std::slice::from_ref(profile);
                let smooth = system.integrated(
                    &History::default(),
                    profiles,
                    &instants,
                    &mut driven,
                    budget,
                )?;
                outputs.truncate(smooth.outputs.len());
                outputs
                    .iter_mut()
                    .zip(smooth.outputs)
                    .for_each(|(sum, part)| sum[output] += part[0]);
            }
            for (lag, weight) in
                parts.direct.coefficients().iter().enumerate().filter(|it| !it.1.is_zero())
            {
                budget.spend(2e3 * instants.len() as f64)?;
                let dead_time = &delay * Rational::from(lag);
                for (sum, (time, side)) in outputs.iter_mut().zip(&instants) {
                    sum[output] += to_f64(weight) * profile.limits_at(&(time - &dead_time))[*side];
                }
            }
        }
        driven.signals.outputs = outputs;
        Ok(driven.shortened())
    }
}
