//! How does the system answer a sine? The gain and the phase at each frequency.

mod compute;
pub(crate) mod keys;
mod working;

use crate::question::{Question, Stage, Topic};

pub(crate) const QUESTION: Question = Question {
    topic: Topic::Frequency,
    key: compute::KEY,
    name: "Frequency",
    title: "Frequency response",
    arises: |_, model| compute::arises(model),
    verdict: None,
    working_stage: Stage::Complete,
    compute: compute::compute,
    working: working::write,
};
