//! Do nonnegative histories and inputs keep everything nonnegative?

pub(crate) mod external;
mod high_order;
pub(crate) mod keys;
pub(crate) mod obstacle;
mod state;
mod working;

use delaylab_problem::Model;

use crate::effort::share;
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
        Model::ContinuousTransfer(t) => {
            effort.within(share::POSITIVITY_IN_S, |budget| external::in_s(t, budget))
        }
        Model::Interval(_) | _ => return,
    });
}
