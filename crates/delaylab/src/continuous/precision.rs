//! Chooses the method, and raises the precision until two independent computations agree.

use super::collocation::Collocation;
use super::comparison::{Known, Listing, Run};
use super::excited::Excited;
use super::exponential::Exponential;
use super::galerkin::Galerkin;
use super::integrator::Integrator;
use super::model::{Excitation, Model};
use super::radau::Stages;
use super::rounding::{Readout, Rounding};
use super::signals::{Method, Stop};
use super::steps::{Steps, step_count};
use crate::Budget;
use crate::algebra::field::Real;
use crate::algebra::{Double, Rational, Wide, to_f64};
use crate::settings::continuous as settings;
use crate::settings::precision::FLOAT_BITS;

/// The responses to compute, and the times after 0 at which to sample them.
pub(super) struct Task<'a> {
    pub model: &'a Model,
    pub excitations: &'a [Excitation],
    pub times: &'a [Rational],
    pub known: &'a Known,
}

/// A listing, with how it was computed.
pub(super) struct Outcome {
    pub listing: Listing,
    pub method: Method,
    pub bits: usize,
}

/// One way to integrate.
#[derive(Clone, Copy)]
struct Plan {
    method: Method,
    /// The error to aim at.
    aim: f64,
    /// The work after which the next plan would have been quicker.
    most_work: f64,
}

impl Task<'_> {
    /// The first listing that is complete and accurate, or else the longest.
    pub(super) fn solve(&self, budget: &Budget) -> Outcome {
        let stop = (!self.times.is_empty()).then_some(Stop::OutOfBudget);
        let (listing, bits) = (Listing::initial(self.known, stop), FLOAT_BITS);
        let mut best = Outcome { listing, method: Method::default(), bits };
        let Some(horizon) = self.times.last() else { return best };
        let needs_range = self.needs_unlimited_range(horizon);
        let precisions = settings::PRECISIONS_BITS.into_iter();
        let precisions = precisions.filter(|&bits| bits > Double::BITS || !needs_range);
        for plan in self.plans(horizon) {
            let suits = |&bits: &usize| {
                plan.method != Method::Galerkin || self.model.is_precise_enough(bits, horizon)
            };
            for (rises, bits) in precisions.clone().filter(suits).enumerate() {
                let listing = budget.with_share(settings::ATTEMPT_SHARE, |share| {
                    share.with_at_most(plan.most_work, |share| {
                        self.attempt(plan, bits, rises, share)
                    })
                });
                if plan.accepts(&listing, bits) {
                    return Outcome { listing, method: plan.method, bits };
                }
                let is_out_of_budget = listing.stop == Some(Stop::OutOfBudget);
                // More bits only cost more, unless it was noise that made the steps short.
                let is_last = is_out_of_budget && listing.error.of_peaks <= plan.aim;
                if listing.is_better_than(&best.listing) {
                    best = Outcome { listing, method: plan.method, bits };
                }
                if is_last {
                    break;
                }
            }
        }
        best
    }

    /// The methods to try, the quickest first.
    fn plans(&self, horizon: &Rational) -> Vec<Plan> {
        let plan = |method, aim| Plan { method, aim, most_work: f64::INFINITY };
        if self.excitations.iter().any(|excitation| !excitation.varying.is_empty()) {
            return vec![plan(Method::Galerkin, settings::SERIES_AIM)];
        }
        if self.model.state_delay() == 0 {
            return vec![plan(Method::Exponential, settings::SERIES_AIM)];
        }
        let (by_steps, steps) =
            (plan(Method::Steps, settings::SERIES_AIM), step_count(self.model, horizon));
        if steps <= settings::FEW_STEPS {
            return vec![by_steps];
        }
        let entries: usize = self.model.a.iter().map(|a| a.0.len()).sum();
        let per_step = self.excitations.len() * (entries + 6 * self.model.states + 30);
        let most_work = steps * per_step as f64 * settings::SERIES_TERMS_WORK;
        let [fine, coarse] = settings::COLLOCATION_AIMS.map(|aim| plan(Method::Collocation, aim));
        if most_work > settings::MOST_STEPS_WORK {
            return vec![fine, coarse];
        }
        vec![Plan { most_work, ..fine }, by_steps, coarse]
    }

    /// Whether products of the data could underflow in floats, which both computations would do alike.
    fn needs_unlimited_range(&self, horizon: &Rational) -> bool {
        let of_excitations = self.excitations.iter().flat_map(|excitation| {
            excitation.start.iter().chain(excitation.forcing.iter().flatten())
        });
        // With delayed states a tiny τ goes to collocation, which guards against it.
        let delay = (self.model.state_delay() == 0).then_some(&self.model.delay);
        let mut data = self.model.entries().chain(of_excitations).chain([horizon]).chain(delay);
        data.any(|value| !value.is_zero() && to_f64(value).abs() < settings::SMALLEST_FLOAT_ENTRY)
    }

    fn attempt(&self, plan: Plan, bits: usize, rises: usize, budget: &Budget) -> Listing {
        let listing = match bits {
            ..=FLOAT_BITS => self.compare::<f64>(plan, bits, rises, budget),
            Double::BITS => self.compare::<Double>(plan, bits, rises, budget),
            _ => self.compare::<Wide>(plan, bits, rises, budget),
        };
        listing.unwrap_or_else(|stop| Listing::initial(self.known, Some(stop)))
    }

    fn compare<T: Real + 'static>(
        &self,
        plan: Plan,
        bits: usize,
        rises: usize,
        budget: &Budget,
    ) -> Result<Listing, Stop> {
        let Self { model, excitations, times, known } = *self;
        let peaks = match (plan.method, times.last()) {
            (Method::Collocation, Some(horizon)) => {
                Collocation::<T>::trial_peaks(model, excitations, horizon, bits, budget)?
            }
            _ => Vec::new(),
        };
        let run = |is_check: bool| -> Result<Run<T>, Stop> {
            let rounding = Rounding::new(bits, is_check);
            let readout = Readout::new(model, excitations, &rounding, budget)?;
            let own = rounding.clone();
            let integrator: Box<dyn Integrator<T>> = match plan.method {
                Method::Exponential => {
                    Box::new(Exponential::new(model, excitations, &times[0], own, budget)?)
                }
                Method::Steps => Box::new(Steps::new(model, excitations, own, budget)?),
                Method::Galerkin => {
                    let galerkin = Galerkin::new(model, &times[times.len() - 1], own, budget)?;
                    Box::new(Excited::new(galerkin, excitations, budget)?)
                }
                Method::Collocation => {
                    let (stages, tolerance) = plan.collocation(model.states, rises, is_check);
                    let uniform =
                        Collocation::new(model, excitations, stages, tolerance, own, budget)?;
                    Box::new(uniform.scaled_by(&peaks))
                }
            };
            Ok(Run { integrator, readout, rounding })
        };
        Ok(Listing::compare([run(false)?, run(true)?], times, known, budget))
    }
}

impl Plan {
    /// Whether a higher precision is not worth trying.
    fn accepts(&self, listing: &Listing, bits: usize) -> bool {
        // More bits do not show collocation the tail of a transient, because its tolerance limits it.
        let can_sharpen = self.method != Method::Collocation && bits < settings::TRANSIENT_BITS;
        let error = if can_sharpen { listing.error.of_samples } else { listing.error.of_peaks };
        listing.is_complete && error <= self.aim
    }

    /// The stages and the tolerance of one step, after the precision has risen so many times.
    fn collocation(&self, states: usize, rises: usize, is_check: bool) -> (Stages, f64) {
        let tightened = settings::TIGHTENING.powi(rises.min(settings::MOST_TIGHTENINGS) as i32);
        let tolerance = self.aim * settings::STEP_TOLERANCE * tightened;
        match (states <= settings::FEW_STATES, is_check) {
            (true, false) => (Stages::Five, tolerance / 10.0),
            (true, true) => (Stages::Four, tolerance),
            (false, false) => (Stages::Four, tolerance / 10.0),
            (false, true) => (Stages::Three, tolerance),
        }
    }
}
