//! Which positive system has this transfer function?

mod compute;
mod forms;
pub(crate) mod keys;
mod reasons;
mod working;

use crate::question::{Analysis, Asked, Question, Stage, Topic};
use crate::report::Kind;

pub(crate) const QUESTION: Question = Question {
    topic: Topic::Realization,
    key: "realization",
    name: "Realization",
    title: "Positive realization",
    arises: |_, model| {
        matches!(model.kind(), Kind::Transfer | Kind::ContinuousTransfer)
            && (model.outputs, model.inputs) == (1, 1)
    },
    verdict: Some(Asked {
        prompt: "Realizable?",
        stage: Stage::Solution,
        is_asked: |_| true,
        answer: working::answer,
    }),
    working_stage: Stage::Solution,
    compute,
    working: working::write,
};

fn compute(stage: Stage, Analysis { checked, effort, report, .. }: &mut Analysis) {
    if stage == Stage::Solution {
        compute::realize(checked, report, effort);
    }
}
