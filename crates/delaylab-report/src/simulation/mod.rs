//! What does the user's own input do, and how does it compare with the cheapest one?

mod compute;
pub(crate) mod keys;
mod working;

use crate::question::{Question, Stage, Topic};

pub(crate) const QUESTION: Question = Question {
    topic: Topic::Simulation,
    key: "simulation",
    name: "Own input",
    title: "Your own input",
    arises: |problem, model| problem.input.is_some() && model.inputs > 0,
    verdict: None,
    working_stage: Stage::Solution,
    compute: compute::compute,
    working: working::write,
};
