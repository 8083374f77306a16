//! The step and impulse responses of a transfer matrix in s and w, entry by entry.
//!
//! An entry's pure delays give a staircase. The rest is integrated in its observer form, with a second input whose
//! step response is the impulse response.

use super::horizon::{natural_horizon, rounded};
use super::impulse::{Curve, Dirac, ImpulseResponses, Instants, rows};
use super::model::Model;
use super::signals::{Responses, Signals, Stop};
use crate::algebra::{Bivariate, Matrix, Polynomial, Rational, simplest_near, to_f64};
use crate::settings::continuous as settings;
use crate::settings::precision::FLOAT_BITS;
use crate::settings::system::MOST_MODEL_ENTRIES;
use crate::system::{
    ContinuousSystem, DelayedFunction, DelayedTransfer, Expansion, History, StateSpace,
};
use crate::{Budget, OutOfBudget};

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
    round.is_normal().then(|| simplest_near(round, round * 1e-14))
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
    let length = |[step, impulse]: &[Curve; 2]| step.values.len().min(impulse.values.len());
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

/// One entry, in the longest unit of delay that it allows.
struct Entry {
    t: DelayedFunction,
    delay: Rational,
}

struct EntryResponses {
    /// To a step and to an impulse.
    curves: [Curve; 2],
    /// T(∞), whose coefficients are the weights of the Dirac impulses.
    direct: Polynomial,
    /// Why the curves end early, unless a jump overflows.
    stop: Option<Stop>,
    /// The integration, if there was one.
    run: Option<Responses>,
}

impl Entry {
    /// `None` if it is of advanced type.
    fn new(t: &DelayedFunction, delay: &Rational) -> Option<Self> {
        let (t, delay) = t.in_own_unit(delay);
        Expansion::new(&t, 0, false)?;
        Some(Self { t, delay })
    }

    fn is_neutral(&self) -> bool {
        self.t.denominator().leading().order() > 0
    }

    /// The last dead time, and then the time that the denominator's motion needs. 0 for a constant.
    fn natural_horizon(&self, budget: &Budget) -> f64 {
        let (delay, denominator) = (to_f64(&self.delay), self.t.denominator());
        let dead_time = delay * self.t.numerator().degrees().1 as f64;
        let lags =
            denominator.degrees().1 * if self.is_neutral() { settings::NEUTRAL_ROUNDS } else { 1 };
        let motion = || {
            let monic = Expansion::new(&self.t, lags, false)?.denominator(budget).ok()?;
            let system =
                observer_form(&monic, &[&Bivariate::default()], &self.delay, budget).ok()?;
            Some(natural_horizon(&Model::new(&system)?, budget))
        };
        // Integrators have no time scale of their own.
        let has_scale = denominator.terms().any(|(power, ..)| power < denominator.degrees().0);
        let motion = has_scale.then(motion).flatten().unwrap_or(0.0);
        let echoes = if self.is_neutral() { 4.0 * delay * lags as f64 } else { 0.0 };
        let horizon = (dead_time + motion.max(echoes)).max(2.0 * dead_time);
        // Rounding up adds less than the factor 2.
        let reach = delay * settings::MOST_NEUTRAL_LAGS as f64 / 2.0;
        if self.is_neutral() { horizon.min(reach) } else { horizon }
    }

    fn responses(&self, instants: &Instants, budget: &Budget) -> Result<EntryResponses, Stop> {
        let needed =
            usize::try_from((&instants.horizon / &self.delay).floor()).unwrap_or(usize::MAX);
        let lags = if self.is_neutral() { self.neutral_reach(needed, budget)? } else { needed };
        let (intervals, cut) = match lags < needed {
            true => (instants.before(&(&self.delay * Rational::from(lags + 1))) - 1, true),
            false => (instants.intervals, false),
        };
        let expansion = Expansion::new(&self.t, lags, false).ok_or(Stop::Overflow)?;
        let parts = [expansion.function(budget)?, expansion.derivative(budget)?];
        let integrate = || {
            let numerators = parts.each_ref().map(|part| &part.numerator);
            let system =
                observer_form(&expansion.denominator(budget)?, &numerators, &self.delay, budget)?;
            let end = to_f64(&instants.time(intervals));
            Ok::<_, Stop>(system.responses(&History::default(), Some(end), intervals, budget))
        };
        let moves = parts.iter().any(|part| !part.numerator.is_zero());
        let run = moves.then(integrate).transpose()?;
        let curve = |which: usize| {
            let smooth = match &run {
                Some(run) => {
                    let outputs = run.step.get(which).map_or(&[][..], |step| &step.outputs);
                    Curve { values: outputs.iter().map(|row| row[0]).collect(), error: run.error }
                }
                None => Curve { values: vec![0.0; intervals + 1], error: settings::SMALLEST_ERROR },
            };
            smooth.with_jumps(parts[which].direct.coefficients(), &self.delay, instants, budget)
        };
        let curves = [curve(0)?, curve(1)?];
        let is_too_long = cut && lags == settings::MOST_NEUTRAL_LAGS;
        let stop =
            run.as_ref().and_then(|run| run.stop).or(is_too_long.then_some(Stop::OutOfBudget));
        let [function, _] = parts;
        Ok(EntryResponses { curves, direct: function.direct, stop, run })
    }

    /// How many of the `needed` powers of w are followed: not too many, and none whose coefficient overflows.
    fn neutral_reach(&self, needed: usize, budget: &Budget) -> Result<usize, OutOfBudget> {
        let mut lags = needed.min(settings::MOST_NEUTRAL_LAGS);
        if let Some(expansion) = Expansion::new(&self.t, lags, false) {
            let is_large = |c: &Rational| to_f64(c).abs() > settings::LARGEST_NEUTRAL_COEFFICIENT;
            let denominator = expansion.denominator(budget)?;
            let direct = expansion.function(budget)?.direct;
            for series in denominator.coefficients().iter().chain([&direct]) {
                let first = series.coefficients().iter().skip(1).position(is_large);
                lags = lags.min(first.unwrap_or(lags));
            }
        }
        Ok(lags)
    }
}

/// The system with an input for each numerator over a monic denominator of a higher degree n:
/// x_k′ = −a_{n−k}(w) x_1 + x_{k+1} + Σ b_{n−k}(w) u and y = x_1.
fn observer_form(
    denominator: &Bivariate,
    numerators: &[&Bivariate],
    delay: &Rational,
    budget: &Budget,
) -> Result<ContinuousSystem, Stop> {
    let (states, state_lags) = denominator.degrees();
    let input_lags = numerators.iter().map(|numerator| numerator.degrees().1).max().unwrap_or(0);
    let width =
        states as f64 * (state_lags + 1) as f64 + (numerators.len() * (input_lags + 1)) as f64;
    if states as f64 * width > MOST_MODEL_ENTRIES {
        return Err(Stop::OutOfBudget);
    }
    budget.spend(50.0 * states as f64 * width)?;
    let coefficient = |p: &Bivariate, row: usize, lag: usize| {
        p.coefficients().get(states - 1 - row).map(|c| c.coefficient(lag)).unwrap_or_default()
    };
    let a = |lag: usize| {
        Matrix::from_fn(states, states, |row, column| match column {
            0 => -coefficient(denominator, row, lag),
            _ => Rational::from(u8::from(lag == 0 && column == row + 1)),
        })
    };
    let b = |lag| {
        Matrix::from_fn(states, numerators.len(), |row, input| {
            coefficient(numerators[input], row, lag)
        })
    };
    let c = Matrix::from_fn(1, states, |_, column| Rational::from(u8::from(column == 0)));
    let (a, b) = ((0..=state_lags).map(a).collect(), (0..=input_lags).map(b).collect());
    StateSpace::new(a, b, c, Matrix::zeros(1, numerators.len()))
        .and_then(|matrices| ContinuousSystem::new(matrices, delay.clone()))
        .map_err(|_| Stop::Overflow)
}
