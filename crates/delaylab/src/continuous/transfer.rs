//! The step and impulse responses of a transfer matrix in s and w, entry by entry.

use super::horizon::rounded;
use super::impulse::{Dirac, ImpulseResponses, Instants, Samples, rows};
use super::signals::{Responses, Signals, Stop};
use super::transfer_entry::Entry;
use crate::Budget;
use crate::algebra::{Matrix, Rational, to_f64};
use crate::settings::continuous as settings;
use crate::settings::precision::FLOAT_BITS;
use crate::system::DelayedTransfer;

/// The responses of a transfer matrix, which has no states and no free response.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct TransferResponses {
    /// The instants, the step responses, and how all were found.
    pub steps: Responses,
    /// At the same instants.
    pub impulses: ImpulseResponses,
    /// Whether any equation was integrated, which pure delays do not need.
    pub is_integrated: bool,
}

impl DelayedTransfer {
    /// The responses at `intervals` + 1 instants up to a positive `horizon`, or else until they settle or have grown.
    ///
    /// `None` if an entry is of advanced type: w divides the leading coefficient of its denominator, so its
    /// response holds derivatives of Dirac impulses.
    pub fn responses(
        &self,
        horizon: Option<&Rational>,
        intervals: usize,
        budget: &Budget,
    ) -> Option<TransferResponses> {
        let entries = self.entries().try_map(|t| Entry::new(t, self.delay()))?;
        let horizon = horizon.filter(|&time| *time > Rational::ZERO).cloned().or_else(|| {
            budget
                .with_share(settings::HORIZON_SHARE, |share| horizon_for(entries.entries(), share))
        });
        let found = horizon.filter(|time| to_f64(time).is_normal()).ok_or(Stop::Overflow);
        let found = found
            .and_then(|horizon| of_entries(&entries, &Instants { horizon, intervals }, budget));
        Some(found.unwrap_or_else(|stop| {
            let mut none = TransferResponses::default();
            (none.steps.stop, none.impulses.stop) = (Some(stop), Some(stop));
            none
        }))
    }

    /// A round time by which the responses have settled, grown or shown enough oscillations.
    pub(crate) fn natural_horizon(&self, budget: &Budget) -> Option<Rational> {
        horizon_for(self.entries().try_map(|t| Entry::new(t, self.delay()))?.entries(), budget)
    }
}

fn horizon_for(entries: &[Entry], budget: &Budget) -> Option<Rational> {
    let of_entry = |(i, entry): (usize, &Entry)| {
        budget.with_share(fair_share(entries.len() - i), |share| entry.natural_horizon(share))
    };
    let longest = entries.iter().enumerate().map(of_entry).fold(0.0, f64::max);
    let round = rounded(if longest > 0.0 { longest } else { settings::IDLE_HORIZON });
    // The decimal of one digit that the float stands for.
    let text = format!("{round:.0e}");
    let (digit, exponent) = text.split_once('e')?;
    Some(digit.parse::<Rational>().ok()? * Rational::from(10).pow(exponent.parse().ok()?))
}

/// The part of what is left that the next of so many entries may take. Most take far less than they may.
fn fair_share(remaining: usize) -> f64 {
    (settings::ENTRY_SHARES / remaining as f64).min(1.0)
}

fn of_entries(
    entries: &Matrix<Entry>,
    instants: &Instants,
    budget: &Budget,
) -> Result<TransferResponses, Stop> {
    let mut found = TransferResponses::default();
    found.steps.bits = FLOAT_BITS;
    let mut curves = Vec::new();
    for (output, input, entry) in entries.indexed() {
        let part = fair_share(entries.entries().len() - curves.len());
        let own = budget.with_share(part, |share| entry.responses(instants, share))?;
        let weights = own.direct.coefficients().iter().enumerate().filter(|(_, c)| !c.is_zero());
        found.impulses.diracs.extend(weights.map(|(lag, weight)| {
            Dirac::of_series(output, input, &entry.delay * Rational::from(lag), weight)
        }));
        if let Some(run) = own.run {
            found.is_integrated = true;
            found.steps.bits = found.steps.bits.max(run.bits);
            found.steps.method =
                std::cmp::max_by_key(found.steps.method, run.method, |it| *it as u8);
        }
        curves.push((own.curves, own.stop));
    }
    let length = |[step, impulse]: &[Samples; 2]| step.values.len().min(impulse.values.len());
    let lengths = curves.iter().map(|(pair, stop)| (length(pair), *stop));
    let (count, stop) = lengths.min_by_key(|(length, _)| *length).unwrap_or_default();
    let stop = (count <= instants.intervals).then(|| stop.unwrap_or(Stop::Overflow));
    let listed = |which: usize| {
        let of_input = |input: usize| {
            let column = curves.iter().skip(input).step_by(entries.columns());
            let column: Vec<_> = column.map(|(pair, _)| &pair[which]).collect();
            Signals { states: Vec::new(), outputs: rows(&column, count) }
        };
        let error = curves.iter().map(|(pair, _)| pair[which].error).fold(0.0, f64::max);
        ((0..entries.columns()).map(of_input).collect(), error)
    };
    (found.steps.step, found.steps.error) = listed(0);
    (found.impulses.signals, found.impulses.error) = listed(1);
    (found.steps.stop, found.impulses.stop) = (stop, stop);
    found.steps.times = (0..count).map(|i| to_f64(&instants.time(i))).collect();
    let end = instants.time(count.saturating_sub(1));
    found.impulses.diracs.retain(|dirac| dirac.time <= end);
    Ok(found)
}
