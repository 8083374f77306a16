//! The verdict on reachability in a few words, for the end and the inputs that the goal names.

use delaylab_problem::problem::Of;

use super::keys::{AllowedInputs, Search};
use crate::continuous::{beyond, time_text};
use crate::document::{Answer, Term, Writer};
use crate::verdict::Verdict;
use crate::wording::count;

pub(super) fn answer(w: &Writer) -> Option<Answer> {
    let allowed = w.report.reachability.as_ref()?.allowed;
    let of = w.report.steered_end(w.problem);
    let reach = w.report.reach(of)?;
    let nonnegative = reach.nonnegative.as_ref().filter(|_| allowed != AllowedInputs::AnySign);
    let search = nonnegative.unwrap_or(&reach.free);
    let (subject, noun) = if of == Of::State { ("State", "state") } else { ("Output", "output") };
    let (inputs, with, term) = match nonnegative {
        Some(_) => {
            ("inputs\u{a0}≥\u{a0}0", " with nonnegative inputs", Term::NonnegativeReachability)
        }
        None if w.report.model.continuous => ("free inputs", "", Term::Determining),
        None => ("free inputs", "", Term::Reachability),
    };
    let detail = match (reach.lost_at, search.verdict) {
        (Some(steps), _) => format!("{noun}, {inputs}; lost at N = {steps}"),
        (None, Verdict::No) => format!("not every {noun}, by {inputs}"),
        (None, Verdict::Undecided) => format!("to reach every {noun} by {inputs}"),
        _ if nonnegative.is_none() => format!("every {noun}, by {inputs}"),
        _ if allowed == AllowedInputs::NonnegativeCapped => {
            format!("every {noun}\u{a0}≥\u{a0}0, if uncapped")
        }
        _ => format!("every {noun}\u{a0}≥\u{a0}0, by {inputs}"),
    };
    Some(Answer {
        question: format!("{subject} reachable{with}"),
        verdict: search.verdict,
        headline: headline_in(w, search),
        detail,
        reason: search.reason.clone(),
        term,
    })
}

/// The headline in the words of the problem's kind of time.
pub(super) fn headline_in(w: &Writer, search: &Search) -> String {
    match (w.report.model.continuous, search.steps.or(search.at_most)) {
        (false, _) => headline(search),
        // A dead time that is written with exp has no τ that the reader knows of.
        (true, Some(_)) if w.report.model.delay_derived && search.beyond.is_some() => {
            let time = search.beyond.as_ref().map(time_text).unwrap_or_default();
            format!("Reachable for any T\u{a0}>\u{a0}{time}")
        }
        (true, Some(intervals)) => format!("Reachable for any {}", beyond(intervals)),
        (true, None) => {
            search.verdict.choose("Reachable", "Not fully reachable", "Undecided").to_owned()
        }
    }
}

/// "Reachable in 3 steps", and the like.
pub(super) fn headline(search: &Search) -> String {
    match (search.verdict, search.steps, search.at_most, search.searched) {
        (Verdict::Yes, Some(steps), ..) => format!("Reachable in {}", count(steps, "step")),
        (Verdict::Yes, _, Some(steps), _) => format!("Reachable within {}", count(steps, "step")),
        (Verdict::Undecided, .., Some(steps)) => {
            format!("Undecided within {}", count(steps, "step"))
        }
        (verdict, ..) => verdict.choose("Reachable", "Not fully reachable", "Undecided").to_owned(),
    }
}
