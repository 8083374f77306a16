//! Where does the system end up? Its steady state, and for a positive one its growth and lasting shares.

mod compute;
pub(crate) mod keys;
mod working;

use crate::question::{Question, Stage, Topic};

pub(crate) const QUESTION: Question = Question {
    topic: Topic::LongRun,
    key: "long_run",
    name: "Long run",
    title: "The long run",
    arises: |_, model| compute::arises(model),
    verdict: None,
    working_stage: Stage::Complete,
    compute: compute::compute,
    working: working::write,
};
