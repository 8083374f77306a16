//! The evidence on a target in continuous time, in words.

use delaylab::algebra::Rational;
use delaylab::continuous::steering::{Doubt, Horizon, Miss, Optimum, Steering};
use delaylab::system::{End, Goal};
use delaylab_problem::Checked;

use crate::continuous::{Continuous, at_time, beyond_in_full};
use crate::document::numerals::short;
use crate::number::Number;
use crate::steering::reasons::{allowed, cheapest};

pub(super) fn reason(
    outcome: &Steering,
    found: &Continuous,
    checked: &Checked,
    goal: &Goal,
) -> String {
    let (input, time) =
        (allowed(&goal.bounds), at_time(&Number::from(&checked.horizon().unwrap_or_default())));
    match outcome {
        Steering::Reached(Some(optimum)) => {
            let has_feedthrough = goal.end == End::Output && !found.system.matrices().d().is_zero();
            let instant = if has_feedthrough { " Its value at the instant T acts through D, and costs no energy." } else { "" };
            format!("The target is reached at {time}, and this is the {}.{instant} {}", cheapest(input), landing(optimum, checked))
        }
        Steering::Reached(None) => format!(
            "By the rank, the target can be reached at {time}. But no input accurate enough to do it could be computed within the limit on work."
        ),
        Steering::Missed(miss) => format!("No {input} reaches the target at {time}: {}", missed(miss, goal)),
        Steering::Undecided(Doubt::Border, None) => format!(
            "No {input} was found that reaches the target at {time}, and no plane that cuts it off. It seems to lie on the border of what can be reached, where it may take an impulse, or an input that only jumps between its bounds."
        ),
        Steering::Undecided(Doubt::Border, Some(optimum)) => format!(
            "This {input} reaches the target at {time} as far as floating point can tell. But the target lies on the border of what can be reached, so that is no proof. {}",
            landing(optimum, checked)
        ),
        Steering::Undecided(Doubt::Subspace, _) => format!(
            "The rank is not full at {time}, so the history must bring the target exactly into reach. It does as far as floating point can tell, but that is no proof."
        ),
        Steering::Undecided(Doubt::Work, _) => {
            "Neither an input nor a separating plane could be confirmed within the limit on work. Try a shorter horizon.".to_owned()
        }
    }
}

fn landing(optimum: &Optimum, checked: &Checked) -> String {
    let history = &checked.history;
    let is_fitted = history.state_profiles.len() + history.input_profiles.len() > 0;
    let start = if is_fitted { ", from the history to 13 digits," } else { "" };
    let samples = if optimum.motion.samples.times.is_empty() {
        " Its values are too large to list."
    } else {
        ""
    };
    format!(
        "It was computed in floating point, and a more precise simulation{start} misses the target by {}.{samples}",
        at_most(optimum.motion.residual)
    )
}

/// A miss in words. A float cannot hold every one.
pub(super) fn at_most(residual: f64) -> String {
    match residual.is_normal() && residual < f64::MAX {
        true => format!("at most {}", short(residual, 2)),
        false => "less than its digits show".to_owned(),
    }
}

fn missed(miss: &Miss, goal: &Goal) -> String {
    let proof = match miss.is_normal {
        true => "it lies off in a direction along which no input moves the end point by then.",
        false => {
            "a plane separates it from every point that can be reached. Two precisions agree on that."
        }
    };
    let is_closed =
        goal.bounds.is_free() || (goal.bounds.min().is_some() && goal.bounds.max().is_some());
    let nearest = match (&miss.nearest, is_closed) {
        (Some(_), _) => "",
        (None, true) => {
            " The nearest reachable point could not be confirmed within the limit on work."
        }
        (None, false) => " No nearest point was found; often only impulses come ever nearer.",
    };
    format!("{proof}{nearest}")
}

pub(super) fn horizon_reason(horizon: &Horizon, delay: &Rational) -> String {
    match horizon {
        Horizon::Beyond(delays, _) => {
            format!("This target can be reached at any {}, and at no earlier time.", beyond_in_full(delays + 1, delay))
        }
        Horizon::Enough(time) => {
            format!("This target can be reached at {}. A shorter time may do too.", at_time(&time.into()))
        }
        Horizon::Never(_) => {
            "Neither an input nor the history ever moves the end point along this direction, and the target lies off in it.".to_owned()
        }
        Horizon::Unknown(time) => format!(
            "None of the horizons that were tried, up to {}, reaches this target. Nothing proves that no other does.",
            at_time(&time.into())
        ),
    }
}
