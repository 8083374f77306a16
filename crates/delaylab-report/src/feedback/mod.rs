//! Can state feedback make the system stable, and keep it positive too?

mod closed_loop;
mod compute;
pub(crate) mod keys;
mod reasons;
mod working;

use crate::question::{Question, Stage, Topic};

pub(crate) const QUESTION: Question = Question {
    topic: Topic::Feedback,
    key: compute::KEY,
    name: "Feedback",
    title: "Feedback",
    arises: |_, model| compute::arises(model),
    verdict: None,
    working_stage: Stage::Complete,
    compute: compute::compute,
    working: working::write,
};
