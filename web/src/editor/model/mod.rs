//! Edits of a problem that keep its parts fitting together. Nothing here touches the page.

mod cell;
mod kind;
mod nudge;
mod reshape;
mod sizes;
mod slot;

pub(super) use cell::Cell;
pub(crate) use kind::Kind;
pub(super) use kind::{goal_mut, switch_kind};
pub(super) use nudge::nudged;
pub(super) use reshape::{include, put_aside, put_matrix, resize};
pub(super) use sizes::{Dimension, Sizes};
pub(super) use slot::Series;
pub(crate) use slot::Slot;

use delaylab_io::Problem;
use delaylab_io::expression::{self, TIME};
use delaylab_io::problem::{Discrete, Matrices, System};

pub(super) fn matrices(problem: &Problem) -> Option<&Matrices> {
    match &problem.system {
        System::Discrete(system) => Some(&system.matrices),
        System::Continuous(system) => Some(&system.matrices),
        _ => None,
    }
}

pub(super) fn discrete(problem: &Problem) -> Option<&Discrete> {
    if let System::Discrete(system) = &problem.system { Some(system) } else { None }
}

/// The parameters, defined or not, and the variables in an entry.
pub(super) fn names_in(problem: &Problem, text: &str) -> Vec<String> {
    expression::names(text, &|name| problem.parameters.contains_key(name))
}

fn entries(problem: &Problem, slot: Slot) -> impl Iterator<Item = &str> {
    slot.grid(problem).into_iter().flatten().flatten().map(|entry| entry.0.as_str())
}

/// Whether any entry of a matrix depends on the time.
pub(super) fn varies(problem: &Problem, slot: Slot) -> bool {
    entries(problem, slot).any(|text| {
        text.contains(['k', 'ᵏ']) && names_in(problem, text).iter().any(|it| it == TIME)
    })
}

/// Whether the problem is in continuous time: a state model, or a transfer function in s and w.
pub(super) fn is_continuous(problem: &Problem) -> bool {
    let is_variable =
        |name: &str| matches!(name, "s" | "w") && !problem.parameters.contains_key(name);
    let is_in_s = |text: &str| match names_in(problem, text) {
        // A half-typed entry goes by its letters, so that the editor does not flicker.
        names if names.is_empty() => !text.contains('z'),
        names => names.iter().any(|name| is_variable(name)),
    };
    Kind::of(problem) == Kind::Continuous
        || entries(problem, Slot::T).any(|text| text.contains(['s', 'w']) && is_in_s(text))
}
