//! Do nonnegative histories and inputs keep everything nonnegative?

mod delayed;
mod delayed_working;
mod external;
mod high_order;
pub(crate) mod keys;
pub(crate) mod obstacle;
mod state;
mod working;

use delaylab_problem::Model;

use crate::question::{Analysis, Asked, Question, Stage, Topic};
use crate::report::Kind;

pub(crate) const QUESTION: Question = Question {
    topic: Topic::Positivity,
    key: "positivity",
    name: "Positivity",
    title: "Positivity",
    arises: |_, model| model.kind() != Kind::Interval,
    verdict: Some(Asked {
        prompt: "Positive?",
        stage: Stage::Verdicts,
        is_asked: |_| true,
        answer: working::answer,
    }),
    working_stage: Stage::Verdicts,
    compute,
    working: working::write,
};

fn compute(stage: Stage, Analysis { checked, effort, report, .. }: &mut Analysis) {
    if stage != Stage::Verdicts {
        return;
    }
    let horizon = report.model.steps;
    report.positivity = Some(match &checked.model {
        Model::Discrete(system) => state::discrete(system, horizon, effort),
        Model::Continuous(system) => state::continuous(system),
        Model::Impulse(impulse) => state::impulse(impulse, horizon, effort),
        Model::Transfer(t) => external::in_z(t, effort),
        Model::ContinuousTransfer(_) | Model::ContinuousTransferMatrix(_) => {
            let Some(t) = checked.transfer_in_s() else { return };
            delayed::in_s(&t, checked, effort)
        }
        Model::Interval(_) | _ => return,
    });
}
