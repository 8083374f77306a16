//! Without input, does every motion die out?

mod answer;
mod compute;
pub(crate) mod continuous;
mod evidence;
mod interval;
pub(crate) mod keys;
mod reasons;
mod side_by_side;
mod spectrum;
pub(crate) mod varying;
mod working;

use crate::question::{Analysis, Asked, Question, Stage, Topic};

pub(crate) const QUESTION: Question = Question {
    topic: Topic::Stability,
    key: "stability",
    name: "Stability",
    title: "Stability",
    arises: |_, _| true,
    verdict: Some(Asked {
        prompt: "Stable?",
        stage: Stage::Verdicts,
        is_asked: |_| true,
        answer: answer::answer,
    }),
    working_stage: Stage::Complete,
    compute,
    working: working::write,
};

fn compute(stage: Stage, Analysis { checked, effort, report, .. }: &mut Analysis) {
    match stage {
        Stage::Verdicts => compute::verdict(checked, report, effort),
        Stage::Solution => continuous::compute::at_once(checked, report),
        Stage::Complete if report.model.continuous => {
            continuous::compute::complete(checked, report, effort)
        }
        Stage::Complete => compute::details(checked, report, effort),
        Stage::Ranges => {}
    }
}
