//! The step and impulse responses of one T(s, w).
//!
//! Its pure delays give a staircase. The rest is integrated in its observer form, with a second input whose step
//! response is the impulse response.

use super::horizon::natural_horizon;
use super::impulse::{Instants, Samples};
use super::model::Model;
use super::signals::{Responses, Stop};
use crate::algebra::{Bivariate, Matrix, Polynomial, Rational, Spectrum, to_f64};
use crate::settings::continuous as settings;
use crate::settings::system::MOST_MODEL_ENTRIES;
use crate::system::{ContinuousSystem, DelayedFunction, Expansion, History, StateSpace};
use crate::{Budget, OutOfBudget};

/// A mode is followed for about so many time constants, or for so many radians.
const TIME_CONSTANTS: f64 = 4.0;
const RADIANS: f64 = 40.0;

/// One entry, in the longest unit of delay that it allows.
pub(super) struct Entry {
    t: DelayedFunction,
    pub delay: Rational,
}

pub(super) struct EntryResponses {
    /// To a step and to an impulse.
    pub curves: [Samples; 2],
    /// T(∞), whose coefficients are the weights of the Dirac impulses.
    pub direct: Polynomial,
    /// Why the curves end early, unless a jump overflows.
    pub stop: Option<Stop>,
    /// The integration, if there was one.
    pub run: Option<Responses>,
}

impl Entry {
    /// `None` if it is of advanced type.
    pub(super) fn new(t: &DelayedFunction, delay: &Rational) -> Option<Self> {
        let (t, delay) = t.in_own_unit(delay);
        Expansion::new(&t, 0, false)?;
        Some(Self { t, delay })
    }

    fn is_neutral(&self) -> bool {
        self.t.denominator().leading().order() > 0
    }

    /// The last dead time, and then the time that the denominator's motion needs. 0 for a constant.
    pub(super) fn natural_horizon(&self, budget: &Budget) -> f64 {
        let (delay, denominator) = (to_f64(&self.delay), self.t.denominator());
        let dead_time = delay * self.t.numerator().degrees().1 as f64;
        let lags =
            denominator.degrees().1 * if self.is_neutral() { settings::NEUTRAL_ROUNDS } else { 1 };
        // Without w it has the poles of T. With w those are near T's slow poles, if the delays are short.
        let undelayed = Spectrum::new(&denominator.at_w(&Rational::ONE), budget);
        let undelayed = undelayed.map_or(0.0, |poles| settling_time(&poles));
        let motion = match lags {
            0 => undelayed,
            _ => self.trial_horizon(lags, undelayed, budget).unwrap_or(0.0).max(undelayed),
        };
        let echoes = if self.is_neutral() { 4.0 * delay * lags as f64 } else { 0.0 };
        let horizon = (dead_time + motion.max(echoes)).max(2.0 * dead_time);
        // Rounding up adds less than the factor 2.
        let reach = delay * settings::MOST_NEUTRAL_LAGS as f64 / 2.0;
        if self.is_neutral() { horizon.min(reach) } else { horizon }
    }

    /// The horizon of a trial motion. That is made in a unit of time near `scale`, in which the states are alike in size.
    fn trial_horizon(&self, lags: usize, scale: f64, budget: &Budget) -> Option<f64> {
        let exponent =
            if scale.is_normal() { libm::log10(scale / TIME_CONSTANTS).round() } else { 0.0 };
        let unit = Rational::from(10).pow(exponent as isize);
        let monic = Expansion::new(&self.t, lags, false)?.denominator(budget).ok()?;
        // Integrators in front of the loop never settle.
        let loop_part = monic.coefficients().iter().skip_while(|c| c.is_zero());
        let degree = loop_part.clone().count() - 1;
        monic.spend(2, degree * 4 * exponent.abs() as usize, budget).ok()?;
        let rescaled =
            loop_part.zip((0..=degree).rev()).map(|(c, lost)| c.scaled(&unit.pow(lost as isize)));
        let rescaled = Some(Bivariate::new(rescaled.collect())).filter(|_| degree > 0)?;
        let system =
            observer_form(&rescaled, &[&Bivariate::default()], &(&self.delay / &unit), budget)
                .ok()?;
        Some(natural_horizon(&Model::new(&system)?, budget) * to_f64(&unit))
    }

    pub(super) fn responses(
        &self,
        instants: &Instants,
        budget: &Budget,
    ) -> Result<EntryResponses, Stop> {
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
                    Samples { values: outputs.iter().map(|row| row[0]).collect(), error: run.error }
                }
                None => {
                    Samples { values: vec![0.0; intervals + 1], error: settings::SMALLEST_ERROR }
                }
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

/// The time by which the modes have settled, grown or shown enough oscillations. Poles at 0 have no time scale.
fn settling_time(poles: &Spectrum) -> f64 {
    let mut poles = poles.roots();
    poles.retain(|pole| pole.re != 0.0 || pole.im != 0.0);
    let growth = poles.iter().map(|pole| pole.re).fold(0.0, f64::max);
    let (mut slowest, mut chain) = (0.0_f64, 0.0);
    for pole in poles.iter().filter(|pole| pole.im >= 0.0) {
        let constant = (1.0 / pole.re.abs()).min(RADIANS / TIME_CONSTANTS / pole.im);
        slowest = slowest.max(constant);
        chain += constant * pole.multiplicity as f64;
    }
    // Lags in a row delay by the sum of their time constants, and spread by less.
    let settled = chain + TIME_CONSTANTS * (slowest * chain).sqrt();
    settled.min(TIME_CONSTANTS / growth)
}

/// The system with an input for each numerator over a monic denominator of a higher degree n:
/// x_k′ = −a_{n−k}(w) x_1 + x_{k+1} + Σ b_{n−k}(w) u and y = x_1.
pub(super) fn observer_form(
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
