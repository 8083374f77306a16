//! From rest, can the inputs produce every target, and in how few steps?

mod answer;
pub(crate) mod compute;
mod conclusion;
mod continuous;
pub(crate) mod controllability;
pub(crate) mod keys;
mod listings;
pub(crate) mod matrix;
mod reasons;
mod working;

use crate::question::{Analysis, Asked, Question, Stage, Topic};

pub(crate) const QUESTION: Question = Question {
    topic: Topic::Reachability,
    key: "reachability",
    name: "Reachability",
    title: "Reachability",
    arises: |_, model| model.inputs > 0,
    verdict: Some(Asked {
        prompt: "Reachable?",
        stage: Stage::Verdicts,
        is_asked: |_| true,
        answer: answer::answer,
    }),
    working_stage: Stage::Complete,
    compute,
    working: working::write,
};

fn compute(stage: Stage, analysis: &mut Analysis) {
    if analysis.checked.model.is_continuous() && analysis.checked.has_inputs {
        return continuous::compute::compute(stage, analysis);
    }
    let Analysis { checked, plant, effort, report, .. } = analysis;
    let Some(plant) = plant else { return };
    match stage {
        Stage::Complete if !checked.has_inputs => {
            listings::transitions(plant, checked, report, effort)
        }
        _ if !checked.has_inputs => {}
        Stage::Verdicts => compute::verdicts(plant, checked, report, effort),
        Stage::Solution if effort.with_map => {
            listings::for_the_picture(plant, checked, report, effort);
        }
        Stage::Solution | Stage::Ranges => {}
        Stage::Complete => {
            compute::details(plant, checked, report, effort);
            listings::remaining(plant, checked, report, effort);
        }
    }
}
