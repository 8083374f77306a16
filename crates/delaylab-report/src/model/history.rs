//! Samples of a continuous system's history, for plots.

use delaylab::algebra::{Rational, to_f64};
use delaylab::system::Profile;
use delaylab_problem::{Checked, Model};

use super::keys::{History, Past};
use crate::number::Number;

/// A history that is a formula gets so many intervals, and so many of its cuts.
const INTERVALS: usize = 96;
const MOST_CUTS: usize = 200;
/// Limits that differ by less than this part of a signal's size are no jump.
const JUMP: f64 = 1e-6;

/// `None` unless a continuous system is given a history.
pub(crate) fn history(checked: &Checked) -> Option<History> {
    let Model::Continuous(system) = &checked.model else { return None };
    let (sizes, given) = (system.matrices().sizes(), &checked.history);
    let states = Signal {
        rows: given.states.get(1..).unwrap_or_default(),
        profiles: &given.state_profiles,
        size: sizes.states,
    };
    let inputs =
        Signal { rows: &given.inputs, profiles: &given.input_profiles, size: sizes.inputs };
    checked.has_history().then(|| History {
        states: states.samples(sizes.state_delays, system.delay()),
        inputs: inputs.samples(sizes.input_delays, system.delay()),
    })
}

/// The sum of a row for each τ into the past, and of the profiles.
struct Signal<'a> {
    rows: &'a [Vec<Rational>],
    profiles: &'a [(usize, Profile)],
    size: usize,
}

impl Signal<'_> {
    fn samples(&self, delays: usize, delay: &Rational) -> Option<Past> {
        let whole = delay * Rational::from(delays);
        let mut times: Vec<_> = (0..=delays).map(|j| -(delay * Rational::from(j))).collect();
        if !self.profiles.is_empty() {
            times.extend(
                (1..INTERVALS).map(|i| -(&whole * Rational::from(i) / Rational::from(INTERVALS))),
            );
            times.extend(
                self.profiles.iter().flat_map(|(_, it)| it.cuts()).take(MOST_CUTS).cloned(),
            );
        }
        times.sort();
        times.dedup();
        let mut scales = vec![0.0; self.size];
        self.profiles.iter().for_each(|(i, profile)| scales[*i] = profile.size());
        let mut past = Past::default();
        for (at, time) in times.iter().enumerate() {
            let [left, right] = self.limits_at(time, delay);
            let jumps = (0..self.size).any(|i| (left[i] - right[i]).abs() > JUMP * scales[i]);
            let rows = [(left, at > 0), (right, at + 1 < times.len() && (at == 0 || jumps))];
            for (row, _) in rows.into_iter().filter(|(_, is_listed)| *is_listed) {
                past.times.push(to_f64(time));
                past.values.push(row.into_iter().map(Number::Approximate).collect());
            }
        }
        let numbers = past.values.iter().flatten().map(Number::to_f64);
        let is_finite = numbers.chain(past.times.iter().copied()).all(f64::is_finite);
        (delays > 0 && is_finite).then_some(past)
    }

    /// From the left and from the right.
    fn limits_at(&self, time: &Rational, delay: &Rational) -> [Vec<f64>; 2] {
        let back = -time / delay;
        let mut limits = [back.floor(), back.ceil() - 1].map(|row| {
            let row = usize::try_from(row).ok().and_then(|row| self.rows.get(row));
            row.map_or_else(|| vec![0.0; self.size], |row| row.iter().map(to_f64).collect())
        });
        for (i, profile) in self.profiles {
            limits
                .iter_mut()
                .zip(profile.limits_at(time))
                .for_each(|(sum, value)| sum[*i] += value);
        }
        limits
    }
}
