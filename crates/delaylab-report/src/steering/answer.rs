//! The verdict on a target in a few words, and what can be done about one that is out of reach.

use super::keys::Steering;
use crate::continuous::at_time;
use crate::document::{Answer, Change, Term, Writer, numerals};
use crate::number::Number;
use crate::verdict::Verdict;
use crate::wording::count;

pub(super) fn answer(w: &Writer) -> Option<Answer> {
    let found = w.report.steering.as_ref()?;
    let when = match &w.report.model.time {
        Some(time) => format!("at {}", at_time(time)),
        None => format!("in {}", count(w.report.model.steps.unwrap_or(0), "step")),
    };
    let (headline, detail) = match (found.verdict, &found.energy) {
        (Verdict::Yes, Some(energy)) => {
            let decimal = numerals::show_within(energy, 0, 5);
            let detail = energy_detail(w, found, energy, &decimal, &when);
            (format!("Energy {decimal}"), detail)
        }
        (Verdict::Yes, None) => ("Target reachable".to_owned(), when.clone()),
        (Verdict::No, _) => ("Target out of reach".to_owned(), when.clone()),
        (Verdict::Undecided, _) => ("Undecided".to_owned(), format!("this target {when}")),
    };
    let target: Vec<_> = found.target.iter().map(|it| numerals::show_within(it, 12, 6)).collect();
    Some(Answer {
        question: format!("Target ({}) reached", target.join(", ")),
        verdict: found.verdict,
        headline,
        detail,
        reason: found.reason.clone(),
        term: match (found.verdict == Verdict::Yes, w.report.model.continuous) {
            (true, _) => Term::Energy,
            (false, false) => Term::Steering,
            (false, true) => Term::Horizon,
        },
    })
}

/// The exact energy, where that is short and says more than its decimal.
fn energy_detail(
    w: &Writer,
    found: &Steering,
    energy: &Number,
    decimal: &str,
    when: &str,
) -> String {
    // What fits one line of a card, alone and with the steps.
    const LONGEST_ALONE: usize = 16;
    const LONGEST_WITH_STEPS: usize = 7;
    let exact = w.notation().text_within(energy, LONGEST_ALONE, 5);
    if found.accuracy.as_ref().is_some_and(|accuracy| !accuracy.rounded_from_exact) {
        format!("approximate input, {when}")
    } else if exact == decimal || exact.starts_with('≈') {
        format!("to the target {when}")
    } else if exact.len() > LONGEST_WITH_STEPS {
        format!("exactly {exact}")
    } else {
        format!("exactly {exact}, {when}")
    }
}

pub(crate) fn remedies(w: &mut Writer) {
    const MOST_COORDINATES: usize = 4;
    let Some(steering) = w.report.steering.as_ref().filter(|it| it.verdict == Verdict::No) else {
        return;
    };
    w.text(&match &steering.nearest {
        Some(nearest) if nearest.point.len() > MOST_COORDINATES => {
            "The nearest reachable point is plotted.".to_owned()
        }
        Some(nearest) => {
            let short = |number| w.notation().text_within(number, 7, 3);
            let point: Vec<_> = nearest.point.iter().map(short).collect();
            format!("The nearest reachable point is ({}).", point.join(", "))
        }
        None => "The target is out of reach.".to_owned(),
    });
    offer_nearest(w, steering);
    offer_steps(w, steering);
}

pub(super) fn offer_nearest(w: &mut Writer, steering: &Steering) {
    if let Some(nearest) = steering.nearest.as_ref().filter(|it| !it.adopt.is_empty()) {
        w.offer("Steer to the nearest point", Change::SetTarget(nearest.adopt.clone()));
    }
}

pub(super) fn offer_steps(w: &mut Writer, steering: &Steering) {
    let Some(search) = &steering.fewest_steps else { return };
    if let Some(time) = &search.adopt {
        let label = delaylab_problem::expression::evaluate(time, &Default::default());
        let label = format!("Take {}", at_time(&Number::from(&label.unwrap_or_default())));
        w.offer(&label, Change::SetTime(time.clone()));
    } else if let Some(steps) = search.steps.or(search.at_most) {
        w.offer(&format!("Take {}", count(steps, "step")), Change::SetSteps(steps));
    }
}
