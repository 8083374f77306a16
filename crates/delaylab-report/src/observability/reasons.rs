//! Why the outputs do or do not tell.

use delaylab::observability::{Observation, Outcome, Proof};
use delaylab::reachability::{Fewest, Never};

use crate::document::numerals::signed;
use crate::report::{Summary, Verdict};
use crate::wording::{count, subscript};

pub(super) const TOO_LARGE: &str = "The exact test did not end within the limit on work.";

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Asked {
    State,
    Motion,
}

pub(super) fn of(found: &Observation, asked: Asked, model: &Summary) -> String {
    let start = format!("x({})", signed(&model.start.to_string()));
    let (given, sought) = match asked {
        _ if model.state_delays == 0 => ("The outputs", start.as_str()),
        Asked::State => ("With the older history known, the outputs", start.as_str()),
        Asked::Motion => {
            ("With none of the history known, the outputs", "every state from the start on")
        }
    };
    match &found.outcome {
        Outcome::Steps(1) if model.continuous => {
            format!("{given} of any first interval, however short, determine {sought}.")
        }
        Outcome::Steps(steps) if model.continuous => format!(
            "{given} up to any time past {} determine {sought}, and those up to an earlier time do not.",
            delays(steps - 1)
        ),
        Outcome::Steps(1) => format!("{given} of the first step determine {sought}."),
        Outcome::Steps(steps) => {
            format!("{given} of the first {steps} steps determine {sought}, and fewer do not.")
        }
        Outcome::AtMost(steps) => {
            let span = if model.continuous { delays(*steps) } else { count(*steps, "step") };
            format!("{given} of the first {span} determine {sought}. Fewer could not be ruled out.")
        }
        Outcome::InTheEnd => format!("{given} over all time determine {sought}."),
        Outcome::Hidden(history, proof) => {
            let is_start = history[1..].iter().flatten().all(|entry| entry.is_zero());
            let cause = if is_start { format!("A change of {start}") } else { "A change of the history".to_owned() };
            format!("{cause} alters the motion and never shows in the outputs: {}", argument(*proof))
        }
        Outcome::HiddenMode => "The outputs never show a motion that grows or decays exponentially, as the rows of C A(w)ᵏ are dependent for every w. Its history is not constant between multiples of τ, and is not listed.".to_owned(),
        Outcome::Undecided { searched: 0 } if model.continuous && asked == Asked::Motion => "No lasting motion hides from the outputs, but one that vanishes in a finite time could not be ruled out.".to_owned(),
        Outcome::Undecided { searched: 0 } => TOO_LARGE.to_owned(),
        Outcome::Undecided { searched } => {
            let span = if model.continuous { delays(*searched) } else { count(*searched, "step") };
            format!("{given} of the first {span} do not determine {sought}, and nothing proves that later ones never do.")
        }
    }
}

fn delays(number: usize) -> String {
    if number == 1 { "τ".to_owned() } else { format!("{number}τ") }
}

fn argument(proof: Proof) -> String {
    match proof {
        Proof::Settled(steps) => {
            format!(
                "it does not within {}, and after those the rank cannot grow.",
                count(steps, "step")
            )
        }
        Proof::Confined => {
            "it stays among states that C does not see and that pass nothing to the others."
                .to_owned()
        }
        Proof::Determining => {
            "all its paths to an output cancel, delay by delay, or it has none.".to_owned()
        }
    }
}

pub(super) fn of_monomial_rows(fewest: &Fewest, verdict: Verdict) -> String {
    match fewest {
        Fewest::Steps(steps) => format!(
            "For each state, one output of the first {} depends on no other state of the start, so nothing need be subtracted.",
            if *steps == 1 { "step".to_owned() } else { count(*steps, "step") }
        ),
        Fewest::Never(Never::Repeats { steps, row }) => format!(
            "No output depends on x{} alone within {}, and from there the pattern of zeros repeats.",
            subscript(row + 1),
            count(*steps, "step")
        ),
        Fewest::Undecided { searched } if verdict == Verdict::Undecided => format!(
            "Within {} some state has no output that depends on it alone, and nothing proves that none comes later.",
            count(*searched, "step")
        ),
        Fewest::AtMost(_) | Fewest::Never(_) | Fewest::Undecided { .. } | _ => {
            "Not even combinations of the outputs determine the state.".to_owned()
        }
    }
}
