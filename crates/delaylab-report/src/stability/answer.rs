//! The verdict on stability in a few words.

use super::continuous;
use super::keys::{Behaviour, Criterion, Stability};
use crate::document::{Answer, Term, Writer, numerals};
use crate::report::{Kind, Summary, Verdict};

pub(super) fn answer(w: &Writer) -> Option<Answer> {
    let (found, model) = (w.report.stability.as_ref()?, &w.report.model);
    let (yes, no, term) = match model.kind() == Kind::Interval {
        true => ("Robustly stable", "Not robustly stable", Term::RobustStability),
        false => ("Stable", "Not stable", Term::Stability),
    };
    Some(Answer {
        question: if is_counted_in_floats(found) { "Stable (approximately)" } else { "Stable" }
            .to_owned(),
        verdict: found.verdict,
        headline: found.verdict.choose(yes, no, "Undecided").to_owned(),
        detail: detail(found, model),
        reason: found.reason.clone(),
        term,
    })
}

fn is_counted_in_floats(found: &Stability) -> bool {
    found.criterion == Some(Criterion::Winding)
}

fn detail(found: &Stability, model: &Summary) -> String {
    if let Some(window) = continuous::delays::detail(found, model) {
        return window;
    }
    let is_family = model.kind() == Kind::Interval;
    let margin = found.margin.as_ref().and_then(|margin| margin.factor.as_ref());
    let words = match (found.verdict, found.behaviour) {
        (Verdict::Undecided, _) => "whether it is stable",
        _ if is_counted_in_floats(found) => "approximate, no proof",
        (Verdict::Yes, _) if is_family => {
            let shown = margin.map(|factor| numerals::show_within(factor, 7, 4));
            let margin = shown.map(|factor| format!(", with the margin {factor}"));
            return format!("every member decays{}", margin.unwrap_or_default());
        }
        (Verdict::No, _) if is_family => "some member does not decay",
        (Verdict::Yes, _) if model.states == 0 => "the response dies out",
        (Verdict::Yes, _) => "free motion dies out",
        (_, Some(Behaviour::Bounded)) => "bounded, no decay",
        (_, Some(Behaviour::Marginal)) => "on the boundary",
        (_, Some(Behaviour::GrowsPolynomially)) if model.continuous => "grows like a power of t",
        (_, Some(Behaviour::GrowsPolynomially)) => "grows like a power of k",
        (_, Some(Behaviour::Grows)) => "grows exponentially",
        // With a memory, a zero at z = 1 does not keep a motion from dying out slowly.
        (_, None) if model.is_fractional() => "on the boundary or beyond",
        (_, None | Some(Behaviour::Decays)) => "does not die out",
    };
    words.to_owned()
}
