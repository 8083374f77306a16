//! How does the system answer a pulse or a step? The transfer matrix, and the responses in time.

pub(crate) mod continuous;
pub(crate) mod keys;
mod transfer;
mod working;

use delaylab_problem::Problem;

use crate::question::{Analysis, Question, Stage, Topic};
use crate::report::{Kind, Summary};

pub(crate) const QUESTION: Question = Question {
    topic: Topic::Transfer,
    key: "transfer",
    name: "Response",
    title: "Transfer matrix and impulse response",
    arises,
    verdict: None,
    working_stage: Stage::Complete,
    compute,
    working: working::write,
};

/// A state model that varies in time has neither a transfer matrix nor one impulse response.
fn arises(_: &Problem, model: &Summary) -> bool {
    match model.kind() {
        Kind::Discrete => !model.time_varying && model.inputs > 0,
        Kind::Continuous | Kind::Transfer | Kind::ContinuousTransfer | Kind::Impulse => true,
        Kind::Interval => false,
    }
}

fn compute(stage: Stage, Analysis { checked, effort, report, .. }: &mut Analysis) {
    match stage {
        Stage::Verdicts | Stage::Ranges => {}
        Stage::Solution => continuous::responses(checked, report, effort),
        Stage::Complete if checked.has_inputs => transfer::matrix(checked, report, effort),
        Stage::Complete => {}
    }
}
