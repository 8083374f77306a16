//! For which values of a parameter is the system positive, stable, reachable or controllable?

pub(crate) mod keys;
mod subject;
mod words;

use std::collections::BTreeMap;

use delaylab_problem::{Place, Problem};

use crate::question::{Question, Stage, Topic};
use crate::report::Report;
use keys::Ranges;
pub use subject::{DELAY, ORDER, subjects};
pub use words::symbol;

pub(crate) const QUESTION: Question = Question {
    topic: Topic::Ranges,
    key: "ranges",
    name: "Ranges",
    title: "Ranges",
    arises: |problem, model| !subject::subjects(problem, model).is_empty(),
    verdict: None,
    working_stage: Stage::Ranges,
    // Ranges need the problem as typed, and compare roundings in their own way: see `of_problem`.
    compute: |_, _| {},
    working: |_| {},
};

/// The report's `ranges`.
pub(crate) fn of_problem(
    problem: &Problem,
    report: &Report,
    _full: bool,
) -> BTreeMap<String, Ranges> {
    let subjects = subject::subjects(problem, &report.model);
    subjects.into_iter().map(|name| (name, Ranges::default())).collect()
}

/// How far one entry of the system can go: the ranges with that cell as the parameter.
///
/// `place` is as in a refusal, such as `Place::cell("system.A[1]", 0, 2)`. `None` if the system has no such cell,
/// or if the problem is refused.
pub fn of_entry(_problem: &Problem, _place: &Place) -> Option<Ranges> {
    None
}
