//! Positivity and responses of x′(t) = Σ A_j x(t − jτ) + Σ B_j u(t − jτ), y(t) = C x(t) + D u(t).
//!
//! Every response is computed twice, with different steps and different rounding errors. The precision rises until
//! the two agree on each state and each output, on that series' own scale. What they do not agree on is not listed.

mod collocation;
mod comparison;
mod curve;
pub(crate) mod determining;
mod driven;
mod element;
mod excited;
mod exponential;
mod galerkin;
mod horizon;
mod impulse;
mod integrator;
mod known;
mod lu;
mod model;
mod monomial;
mod precision;
mod radau;
mod ranks;
mod reach;
mod rounding;
mod series;
mod signals;
mod sparse;
mod speed;
#[doc(hidden)]
pub mod steering;
mod steps;
mod taylor;
#[cfg(test)]
mod tests;
mod transfer;
mod transfer_entry;
mod vanishing;

#[doc(hidden)]
pub use driven::{Driven, Input};
pub use impulse::{Dirac, ImpulseResponses};
pub use signals::{Method, Responses, Signals, Stop};
pub use transfer::TransferResponses;
#[doc(hidden)]
pub use {ranks::Ranks, reach::Term};

use known::known_values;
use model::Model;
use precision::{Outcome, Task};

use crate::Budget;
use crate::algebra::{Rational, from_f64, to_f64};
use crate::settings::continuous::HORIZON_SHARE;
use crate::system::{ContinuousSystem, History, Role};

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
    /// Its profiles are added to that.
    pub fn responses(
        &self,
        history: &History,
        horizon: Option<f64>,
        intervals: usize,
        budget: &Budget,
    ) -> Responses {
        self.try_responses(history, horizon, intervals, budget)
            .unwrap_or_else(|stop| Responses { stop: Some(stop), ..Responses::default() })
    }

    fn try_responses(
        &self,
        history: &History,
        horizon: Option<f64>,
        intervals: usize,
        budget: &Budget,
    ) -> Result<Responses, Stop> {
        let model = &Model::new(self).ok_or(Stop::Overflow)?;
        let mut excitations = vec![model.excitation(history, None, budget)?];
        for input in 0..self.matrices().sizes().inputs {
            excitations.push(model.excitation(&History::default(), Some(input), budget)?);
        }
        let known = &known_values(model, &excitations, budget)?;
        let horizon = horizon.unwrap_or_else(|| {
            budget.with_share(HORIZON_SHARE, |share| horizon::natural_horizon(model, share))
        });
        let end = exact_time(horizon, &model.delay).ok_or(Stop::Overflow)?;
        let spacing = end / Rational::from(intervals.max(1));
        let times: Vec<_> = (0..=intervals).map(|i| &spacing * Rational::from(i)).collect();
        let later = &times[times.partition_point(|time| *time <= Rational::ZERO)..];
        let task = Task { model, excitations: &excitations, times: later, known };
        let Outcome { mut listing, method, bits } = task.solve(budget);
        if later.is_empty() {
            listing.rows.resize(times.len(), known.initial.clone());
        }
        let signals = |response: usize| {
            let first = response * (model.states + model.outputs);
            let columns = |from: usize, count: usize| {
                listing.rows.iter().map(|row| row[from..from + count].to_vec()).collect()
            };
            let outputs = columns(first + model.states, model.outputs);
            Signals { states: columns(first, model.states), outputs }
        };
        Ok(Responses {
            times: times[..listing.rows.len()].iter().map(to_f64).collect(),
            free: signals(0),
            step: (1..excitations.len()).map(signals).collect(),
            error: listing.error.of_peaks,
            stop: listing.stop,
            method,
            bits,
        })
    }
}

/// The simplest multiple of τ that a float can stand for, so that 3 × 0.1 ends on the third kink and not past it.
fn exact_time(time: f64, delay: &Rational) -> Option<Rational> {
    let in_delays = |factor: f64| Some(from_f64(time)? * from_f64(factor)? / delay);
    let slack = 4.0 * f64::EPSILON;
    let simplest = Rational::simplest_in(in_delays(1.0 - slack)?, in_delays(1.0 + slack)?);
    Some(simplest.max(Rational::ZERO) * delay)
}
