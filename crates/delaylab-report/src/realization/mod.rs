//! Which positive system has this transfer matrix?

mod compute;
mod cyclicity;
mod forms;
pub(crate) mod keys;
mod methods;
mod procedure;
mod reasons;
mod working;

use crate::question::{Analysis, Asked, Question, Stage, Topic};
use crate::report::{Kind, Summary};

pub(crate) const QUESTION: Question = Question {
    topic: Topic::Realization,
    key: "realization",
    name: "Realization",
    title: "Positive realization",
    arises: |problem, model| arises(problem.realize.is_some(), model),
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

/// A given T is always realized, and that of a state model on request.
fn arises(is_asked: bool, model: &Summary) -> bool {
    match model.kind() {
        Kind::Transfer | Kind::ContinuousTransfer => true,
        Kind::Discrete | Kind::Continuous => is_asked && model.has_own_transfer_matrix(),
        Kind::Interval | Kind::Impulse => false,
    }
}

/// The stage that brings the realization. For a single given function it is one of the verdicts. That of a matrix or
/// a state model may take long, and comes last.
pub fn realization_stage(model: &Summary) -> Stage {
    match (model.states, model.outputs, model.inputs) {
        (0, 1, 1) => Stage::Solution,
        _ => Stage::Complete,
    }
}

fn compute(stage: Stage, Analysis { checked, effort, report, .. }: &mut Analysis) {
    if stage == realization_stage(&report.model) && arises(checked.asks_realization, &report.model)
    {
        compute::realize(checked, report, effort);
    }
}
