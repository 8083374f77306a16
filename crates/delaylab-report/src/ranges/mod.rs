//! For which values of a parameter is the system positive, stable, reachable or controllable?
//!
//! What is ranged is the *subject*. For each property a plan names the values at which its verdict can turn. They
//! cut the line into stretches, and each stretch gets the report's own verdict at one fraction in it. A stretch on
//! which no theorem holds the verdict constant is scanned.

mod argument;
mod compute;
mod delays;
pub(crate) mod derivation;
mod domain;
mod formulas;
pub(crate) mod interval;
pub(crate) mod keys;
mod line;
mod listing;
mod partition;
mod plain;
mod plans;
mod scan;
mod subject;
mod words;
mod working;

use crate::question::{Question, Stage, Topic};
pub use compute::of_entry;
pub(crate) use compute::{of_problem, properties, without_scan};
pub(crate) use plain::decide;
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
    working: working::write,
};
