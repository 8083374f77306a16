//! Do the outputs tell the state, or the whole motion, and in how few steps?

pub(crate) mod compute;
pub(crate) mod keys;
mod reasons;
mod twins;
mod working;

use crate::question::{Question, Stage, Topic};

pub(crate) const QUESTION: Question = Question {
    topic: Topic::Observability,
    key: compute::KEY,
    name: "Observability",
    title: "Observability",
    arises: |problem, _| problem.system.matrices().is_some_and(|it| it.c.is_some()),
    verdict: None,
    working_stage: Stage::Complete,
    compute: compute::compute,
    working: working::write,
};
