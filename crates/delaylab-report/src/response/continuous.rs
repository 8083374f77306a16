//! The step, impulse and free responses in continuous time.

use delaylab::algebra::{Rational, from_f64, to_f64};
use delaylab::continuous::{self, ImpulseResponses, Method, Stop};
use delaylab::system::{ContinuousSystem, DelayedTransfer, History};
use delaylab_problem::{Checked, Model, OwnInput};

use super::keys::{Dirac, Responses, Signals};
use crate::effort::{Effort, share};
use crate::model::compute::summary;
use crate::report::{Number, Report, Summary};

/// The responses have this many intervals, or fewer where that would make more than the usual numbers.
const INTERVALS: usize = 240;
const USUAL_NUMBERS: usize = 100_000;
/// A curve needs this many, and gets them unless that passes the most numbers.
const FEWEST_INTERVALS: usize = 60;
const MOST_NUMBERS: usize = 600_000;
const FLOAT_BITS: usize = f64::MANTISSA_DIGITS as usize;

pub(super) fn responses(checked: &Checked, report: &mut Report, effort: &Effort) {
    if let Model::Continuous(system) = &checked.model {
        let mut responses = of_state_model(system, checked, effort);
        let sizes = system.matrices().sizes();
        let numbers = sizes.inputs * (sizes.states + sizes.outputs) * responses.times.len();
        if !checked.has_inputs {
            responses.step.clear();
        } else if effort.full || numbers <= USUAL_NUMBERS / 2 {
            add_impulses(&mut responses, system, effort);
        } else {
            report.leave_out(effort, ["responses.impulse".to_owned()]);
        }
        report.responses = Some(responses);
    } else if let Some(t) = checked.transfer_in_s() {
        report.responses = Some(of_transfer(&t, checked, effort));
    }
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

/// `start` is a sentence on what the responses start from.
fn integrated(
    system: &ContinuousSystem,
    history: &History,
    start: &str,
    checked: &Checked,
    effort: &Effort,
) -> Responses {
    let horizon = horizon(checked).as_ref().map(to_f64);
    let intervals = intervals_of(&summary(checked));
    let found = effort.within(share::CONTINUOUS_RESPONSES, |budget| {
        system.responses(history, horizon, intervals, budget)
    });
    let reason = format!("{}{start}{}", method(&found), ending("responses", found.stop));
    listed(found, system.delay(), reason)
}

/// The impulse responses, at the instants of the others.
fn add_impulses(responses: &mut Responses, system: &ContinuousSystem, effort: &Effort) {
    let last = responses.times.last().copied().unwrap_or_default();
    // The simplest multiple of τ that the float stands for, so that a sample at a jump comes after it.
    let near = |factor: f64| Some(from_f64(last * factor)? / system.delay());
    let Some((low, high)) = near(1.0 - 4.0 * f64::EPSILON).zip(near(1.0 + 4.0 * f64::EPSILON))
    else {
        return;
    };
    let horizon = Rational::simplest_in(low, high) * system.delay();
    let found = effort.within(share::IMPULSE_RESPONSES, |budget| {
        system.impulse_responses(&horizon, responses.times.len().saturating_sub(1), budget)
    });
    responses.reason += &ending("impulse responses", found.stop);
    list_impulses(responses, &found);
}

fn of_transfer(t: &DelayedTransfer, checked: &Checked, effort: &Effort) -> Responses {
    let intervals = intervals_of(&summary(checked));
    let found = effort.within(share::CONTINUOUS_RESPONSES + share::IMPULSE_RESPONSES, |budget| {
        t.responses(horizon(checked).as_ref(), intervals, budget)
    });
    let Some(found) = found else {
        let reason = "There are no responses to list. In a denominator of T the highest power of s occurs only with a delay, so the output holds ever higher derivatives of the input.";
        return Responses {
            reason: reason.to_owned(),
            delay: t.delay().into(),
            ..Responses::default()
        };
    };
    let how = match found.is_integrated {
        _ if found.steps.times.is_empty() => "No response could be computed.".to_owned(),
        true => method(&found.steps),
        false => "Up to the horizon the step responses are sums of delayed steps, so nothing is integrated.".to_owned(),
    };
    let reason = how + &ending("responses", found.steps.stop);
    let mut responses = listed(found.steps, t.delay(), reason);
    list_impulses(&mut responses, &found.impulses);
    responses
}

/// That of the goal, or else that to which the own input is followed.
fn horizon(checked: &Checked) -> Option<Rational> {
    match &checked.input {
        Some(OwnInput::InTime(input)) => Some(input.end.clone()),
        Some(OwnInput::InSteps(_)) | None => checked.horizon(),
    }
}

pub(crate) fn intervals_of(model: &Summary) -> usize {
    let per_instant = match model.states {
        0 => 2 * model.inputs * model.outputs,
        states => (model.inputs + 1) * (states + model.outputs),
    };
    (USUAL_NUMBERS / per_instant).clamp(FEWEST_INTERVALS, INTERVALS).min(MOST_NUMBERS / per_instant)
}

fn method(found: &continuous::Responses) -> String {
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
    format!(
        "Integrated in floating point{precision}, by {method}. A second computation, with other steps and other rounding, confirms each state and output on its own scale."
    )
}

pub(crate) fn ending(responses: &str, stop: Option<Stop>) -> String {
    let cause = match stop {
        None => return String::new(),
        Some(Stop::Overflow) => "a number is too large for floating point",
        Some(Stop::Unconfirmed) => {
            "the two computations disagree on later values at every precision that was tried"
        }
        Some(Stop::Amplified) => {
            "the system amplifies the rounding of the input until it hides the motion"
        }
        Some(Stop::OutOfBudget | _) => "they would take too long to integrate",
    };
    format!(" The {responses} end early, because {cause}.")
}

fn signals(signals: &continuous::Signals) -> Signals {
    Signals {
        states: Number::float_table(&signals.states),
        outputs: Number::float_table(&signals.outputs),
    }
}

fn listed(found: continuous::Responses, delay: &Rational, reason: String) -> Responses {
    Responses {
        reason,
        delay: delay.into(),
        step: found.step.iter().map(signals).collect(),
        free: signals(&found.free),
        error: found.error,
        times: found.times,
        ..Responses::default()
    }
}

fn list_impulses(responses: &mut Responses, found: &ImpulseResponses) {
    let dirac = |dirac: &continuous::Dirac| Dirac {
        output: dirac.output + 1,
        input: dirac.input + 1,
        time: (&dirac.time).into(),
        weight: (&dirac.weight).into(),
    };
    responses.impulse = found.signals.iter().map(signals).collect();
    responses.diracs = found.diracs.iter().map(dirac).collect();
    responses.impulse_error = found.error;
}
