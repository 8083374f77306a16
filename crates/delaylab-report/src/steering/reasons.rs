//! The evidence on a target, in words.

use delaylab::reachability::{Fewest, LateSteps, Never};
use delaylab::steering as core;
use delaylab::system::{Bounds, Goal};

use crate::wording::{NO_ARGUMENT, count};

const WITHIN_BOUNDS: &str = " within the bounds";

/// "input", "nonnegative input" or "input within the bounds".
pub(super) fn allowed(bounds: &Bounds) -> &'static str {
    match bounds {
        _ if bounds.is_free() => "input",
        _ if *bounds == Bounds::nonnegative() => "nonnegative input",
        _ => "input within the bounds",
    }
}

/// Such as "input of least energy that does it", from what is [`allowed`].
pub(super) fn cheapest(input: &str) -> String {
    match input.strip_suffix(WITHIN_BOUNDS) {
        Some(input) => format!("{input} of least energy that does it{WITHIN_BOUNDS}"),
        None => format!("{input} of least energy that does it"),
    }
}

/// `is_exact` says that no entry of the problem is rounded.
pub(super) fn reason(outcome: &core::Steering, goal: &Goal, is_exact: bool) -> String {
    let (input, steps) = (allowed(&goal.bounds), count(goal.steps, "step"));
    match outcome {
        core::Steering::Reached(Some(optimum)) => {
            let accuracy = optimum.motion.accuracy.map_or(String::new(), |accuracy| {
                let origin = match (accuracy.rounded_from_exact, is_exact) {
                    (true, true) => "is exact but too long to list, so it is rounded",
                    (true, false) => "is rounded, as some entries are",
                    (false, _) => "was computed in floating point",
                };
                format!(" It {origin}: as listed, with {} digits, it lands within {:.1e} of the target.", accuracy.digits, accuracy.residual)
            });
            let cheapest = cheapest(input);
            format!("The target is reached in {steps}, and this is the {cheapest}.{accuracy}")
        }
        core::Steering::Reached(_) => {
            format!(
                "The target can be reached in {steps}, but no input accurate enough to do it could be computed within the limit on work. Try fewer steps."
            )
        }
        core::Steering::Missed(miss) => {
            let nearest = if miss.nearest.is_some() {
                ""
            } else {
                " No input to the nearest of them could be confirmed within the limit on work."
            };
            format!(
                "No {input} reaches the target in {steps}: a plane separates it from every point that can be reached.{nearest}"
            )
        }
        core::Steering::Undecided(Some(_)) => {
            format!(
                "This {input} reaches the target in {steps} as far as floating point can tell, but that could not be proved exactly."
            )
        }
        core::Steering::Undecided(_) => {
            "The numbers grow too long for a proof within the limit on work. Try fewer steps."
                .to_owned()
        }
        _ => NO_ARGUMENT.to_owned(),
    }
}

pub(super) fn fewest_reason(fewest: &Fewest) -> String {
    match fewest {
        Fewest::Steps(1) => "This target can be reached in 1 step.".to_owned(),
        Fewest::Steps(steps) => format!("This target can be reached in {}, and in no fewer.", count(*steps, "step")),
        Fewest::AtMost(steps) => format!("This target can be reached in {}; fewer could not be ruled out.", count(*steps, "step")),
        Fewest::Undecided { searched } => format!("Up to {}, no number reaches this target, and nothing proves that no larger one does.", count(*searched, "step")),
        Fewest::Never(Never::Separated { from, checked, later, .. }) => separated_reason(*from, *checked, *later),
        Fewest::Never(Never::Settled { .. } | Never::Confined { .. }) => "This target lies outside the range of every reachability matrix, so no number of steps reaches it.".to_owned(),
        Fewest::Never(_) | _ => NO_ARGUMENT.to_owned(),
    }
}

fn separated_reason(from: usize, checked: usize, later: LateSteps) -> String {
    let scope = match from {
        1 => "One plane separates it from all that can be reached, whatever the number.".to_owned(),
        _ => format!(
            "From {} on, one plane separates it from all that can be reached, and fewer fail too.",
            count(from, "step")
        ),
    };
    let argument = match later {
        LateSteps::Positivity => {
            "the system is positive, and whatever lies further back only leads away from the target"
        }
        LateSteps::Poles => {
            "the responses across the plane obey the characteristic recurrence, whose roots keep them short of it"
        }
        _ => return NO_ARGUMENT.to_owned(),
    };
    format!(
        "No number of steps reaches this target. {scope} That is computed up to {}. Beyond, {argument}.",
        count(checked, "step")
    )
}
