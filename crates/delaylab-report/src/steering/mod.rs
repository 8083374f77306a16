//! Can this one target be reached in N steps or at the time T, and at what least cost?

mod answer;
mod compute;
mod continuous;
pub(crate) mod keys;
mod miss;
pub(crate) mod motion;
mod reasons;
mod task;
#[cfg(test)]
mod tests;
mod working;

pub(crate) use continuous::working::motion_table;

pub(crate) use answer::remedies;

use crate::question::{Analysis, Asked, Question, Stage, Topic};

pub(crate) const QUESTION: Question = Question {
    topic: Topic::Steering,
    key: "steering",
    name: "Energy",
    title: "Steering with least energy",
    arises: |_, model| model.inputs > 0 && (model.steps.is_some() || model.time.is_some()),
    verdict: Some(Asked {
        prompt: "What energy?",
        stage: Stage::Solution,
        is_asked: |problem| problem.goal.as_ref().is_some_and(|goal| goal.target.is_some()),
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
        Stage::Verdicts | Stage::Ranges => {}
        Stage::Solution => compute::solution(plant, checked, report, effort),
        Stage::Complete => compute::details(plant, checked, report, effort),
    }
}
