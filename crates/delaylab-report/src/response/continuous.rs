//! The step and free responses in continuous time.

use delaylab::algebra::{Rational, to_f64};
use delaylab::continuous::{self, Method, Stop};
use delaylab::system::{ContinuousSystem, DelayedFunction, History};
use delaylab_problem::{Checked, Model, limits};

use super::keys::{Responses, Signals};
use crate::effort::{Effort, share};
use crate::report::{Number, Report};

/// The responses have this many intervals, or fewer where that would make more than the usual numbers.
const INTERVALS: usize = 240;
const USUAL_NUMBERS: usize = 100_000;
/// A curve needs this many, and gets them unless that passes the most numbers.
const FEWEST_INTERVALS: usize = 60;
const MOST_NUMBERS: usize = 600_000;
const FLOAT_BITS: usize = f64::MANTISSA_DIGITS as usize;

pub(super) fn responses(checked: &Checked, report: &mut Report, effort: &Effort) {
    report.responses = match &checked.model {
        Model::Continuous(system) => Some(of_state_model(system, checked, effort)),
        Model::ContinuousTransfer(t) => of_transfer(t, checked, effort),
        Model::Discrete(_) | Model::Interval(_) | Model::Transfer(_) | Model::Impulse(_) | _ => {
            None
        }
    };
}

fn of_state_model(system: &ContinuousSystem, checked: &Checked, effort: &Effort) -> Responses {
    let sizes = system.matrices().sizes();
    let ones =
        History::new(vec![vec![Rational::ONE; sizes.states]; sizes.state_delays + 1], Vec::new());
    let (history, start) = if !checked.has_history() {
        (
            &ones,
            " No history is given, so the free response starts from 1 in every state, at all past times.",
        )
    } else {
        (&checked.history, " The free response starts from the history.")
    };
    integrated(system, history, start, checked, effort)
}

/// The step response of T's observer form, whose states mean nothing to the user.
fn of_transfer(t: &DelayedFunction, checked: &Checked, effort: &Effort) -> Option<Responses> {
    let (states, delays) =
        (t.denominator().degrees().0, t.numerator().degrees().1.max(t.denominator().degrees().1));
    if states * (delays + 1) > limits::STACKED_STATES || states > limits::STATES {
        return None;
    }
    let system = ContinuousSystem::new(t.observer_form()?, checked.delay()?.clone()).ok()?;
    let mut responses = integrated(&system, &History::default(), "", checked, effort);
    responses.free = Signals::default();
    responses.step.iter_mut().for_each(|step| step.states.clear());
    Some(responses)
}

/// `start` is a sentence on what the responses start from.
fn integrated(
    system: &ContinuousSystem,
    history: &History,
    start: &str,
    checked: &Checked,
    effort: &Effort,
) -> Responses {
    let sizes = system.matrices().sizes();
    let horizon = checked.horizon().as_ref().map(to_f64);
    let per_instant = (sizes.inputs + 1) * (sizes.states + sizes.outputs);
    let intervals = (USUAL_NUMBERS / per_instant)
        .clamp(FEWEST_INTERVALS, INTERVALS)
        .min(MOST_NUMBERS / per_instant);
    let found = effort.within(share::CONTINUOUS_RESPONSES, |budget| {
        system.responses(history, horizon, intervals, budget)
    });
    let ending = match found.stop {
        None => "",
        Some(Stop::Overflow) => {
            " The responses end early, because a number is too large for floating point."
        }
        Some(Stop::Unconfirmed) => {
            " The responses end early, because the two computations disagree on later values at every precision that was tried."
        }
        Some(Stop::OutOfBudget | _) => {
            " The responses end early, because they would take too long to integrate."
        }
    };
    let method = match found.method {
        Method::Exponential => "the matrix exponential",
        Method::Steps => "the method of steps with Taylor series",
        Method::Galerkin => "the method of steps with Galerkin polynomials",
        Method::Collocation | _ => "Radau collocation with adaptive steps",
    };
    let precision = match found.bits {
        0..=FLOAT_BITS => String::new(),
        bits => format!(" of {bits} bits"),
    };
    let signals = |signals: &continuous::Signals| Signals {
        states: Number::float_table(&signals.states),
        outputs: Number::float_table(&signals.outputs),
    };
    Responses {
        reason: format!(
            "Integrated in floating point{precision}, by {method}. A second computation, with other steps and other rounding, confirms each state and output on its own scale.{start}{ending}"
        ),
        delay: system.delay().into(),
        step: found.step.iter().map(signals).collect(),
        free: signals(&found.free),
        error: found.error,
        times: found.times,
    }
}
