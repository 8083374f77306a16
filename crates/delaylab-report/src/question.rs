//! What a question provides: when it arises, how it is computed, and its words.

use std::cell::OnceCell;

use delaylab::Plant;
use delaylab_problem::{Checked, Problem};

use crate::continuous::Continuous;
use crate::document::{Answer, Writer};
use crate::effort::Effort;
use crate::report::{Report, Summary};

/// A question about a problem, and its part of the worked solution.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Topic {
    Positivity,
    Stability,
    Reachability,
    Steering,
    Realization,
    Transfer,
    Ranges,
    Frequency,
    LongRun,
    Observability,
    Feedback,
    Simulation,
}

/// How far an analysis has come. Each stage adds to the report of the one before.
#[derive(
    Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, serde::Serialize, serde::Deserialize,
)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Stage {
    /// The model, and the verdicts on positivity, stability and reachability.
    Verdicts,
    /// The input and the trajectories, or the realization.
    Solution,
    /// Listings, comparisons and searches over the number of steps.
    Complete,
    /// The values of each parameter for which each verdict is yes.
    Ranges,
}

/// One question. Each folder defines its own, and `questions.rs` lists them.
pub struct Question {
    pub topic: Topic,
    /// Its key in the report.
    pub key: &'static str,
    /// The name of its place on the page.
    pub name: &'static str,
    /// The heading of its section on paper.
    pub title: &'static str,
    /// Whether it has anything to say about this problem.
    pub arises: fn(&Problem, &Summary) -> bool,
    /// Its verdict, if it is a question of yes or no.
    pub verdict: Option<Asked>,
    /// The stage by which its working has all its sections.
    pub working_stage: Stage,
    /// Adds to the report what belongs to a stage.
    pub(crate) compute: fn(Stage, &mut Analysis),
    pub(crate) working: fn(&mut Writer),
}

/// A question of yes or no.
pub struct Asked {
    /// What stands in for the answer while that is hidden or still to come.
    pub prompt: &'static str,
    /// The stage that brings the answer.
    pub stage: Stage,
    /// Whether the problem asks it.
    pub is_asked: fn(&Problem) -> bool,
    pub(crate) answer: fn(&Writer) -> Option<Answer>,
}

/// A report in the making.
pub(crate) struct Analysis<'a> {
    pub checked: &'a Checked,
    /// The system as a recurrence, if it is discrete and has inputs.
    pub plant: Option<Plant>,
    /// In continuous time its state model and ranks, once a question has needed them.
    pub continuous: OnceCell<Option<Continuous>>,
    pub effort: Effort,
    pub report: Report,
}

impl Report {
    /// Names listings that are missing: they wait for the full report, or are too large even for that.
    pub(crate) fn leave_out(&mut self, effort: &Effort, keys: impl IntoIterator<Item = String>) {
        if effort.full { &mut self.omitted } else { &mut self.deferred }.extend(keys);
    }
}
