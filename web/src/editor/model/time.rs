//! How a problem depends on time.

use delaylab::algebra::to_f64;
use delaylab_io::expression::{TIME, parse};
use delaylab_io::problem::Entry;
use delaylab_io::{Problem, check};
use delaylab_report::document::numerals::round;

use super::access::names_in;
use super::kind::Kind;
use super::slot::Slot;

fn entries(problem: &Problem, slot: Slot) -> impl Iterator<Item = &str> {
    slot.grid(problem).into_iter().flatten().flatten().map(|entry| entry.0.as_str())
}

/// Whether any entry of a matrix depends on the time.
pub(crate) fn varies(problem: &Problem, slot: Slot) -> bool {
    entries(problem, slot).any(|text| {
        text.contains(char::is_alphabetic) && names_in(problem, text).iter().any(|it| it == TIME)
    })
}

/// Whether the problem is in continuous time: a state model, or a transfer function in s and w.
pub(crate) fn is_continuous(problem: &Problem) -> bool {
    let is_variable =
        |name: &str| matches!(name, "s" | "w") && !problem.parameters.contains_key(name);
    let is_half_typed =
        |text: &str| parse(text, &|name| problem.parameters.contains_key(name)).is_err();
    let is_in_s = |text: &str| match names_in(problem, text) {
        // A half-typed entry goes by its letters, so that the editor does not flicker.
        names if names.is_empty() => !text.contains('z') && is_half_typed(text),
        names => names.iter().any(|name| is_variable(name)),
    };
    Kind::of(problem) == Kind::Continuous
        || entries(problem, Slot::T).any(|text| text.contains(['s', 'w']) && is_in_s(text))
}

/// Turns a horizon of N·τ into that time, so that it stays put when τ changes.
pub(crate) fn pin_horizon(problem: &mut Problem) {
    if problem.goal.as_ref().is_some_and(|goal| goal.time.is_none())
        && let Some(time) = check(problem).ok().and_then(|checked| checked.horizon())
        && let Some(goal) = &mut problem.goal
    {
        goal.time = Some(Entry(round(to_f64(&time), 12).to_string()));
        goal.steps = Entry::default();
    }
}
