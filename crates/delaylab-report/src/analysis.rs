//! Runs the questions on a problem, stage by stage.

use delaylab::Plant;
use delaylab_problem::{Checked, InputError, Model, Problem, check, problem};

use crate::effort::{Effort, share};
use crate::model::compute::{is_small, summary};
use crate::question::{Analysis, Stage};
use crate::questions::QUESTIONS;
use crate::report::Report;

/// How much a report holds.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// Include the long listings that a large system otherwise names under `deferred`.
    pub full: bool,
}

/// The whole report, or the first reason why the problem is refused.
pub fn analyze(problem: &Problem, options: Options) -> Result<Report, InputError> {
    analyze_in_stages(problem, options, &mut |_, _| {})
}

/// Like [`analyze`], and shows `on_stage` the report as it stands after each stage before the last.
pub fn analyze_in_stages(
    problem: &Problem,
    options: Options,
    on_stage: &mut dyn FnMut(Stage, &Report),
) -> Result<Report, InputError> {
    let checked = check(problem).map_err(|mut errors| errors.swap_remove(0))?;
    let mut analysis = Analysis::new(&checked, Effort::thorough(options.full));
    for stage in [Stage::Verdicts, Stage::Solution] {
        analysis.run(stage);
        on_stage(stage, &analysis.report);
    }
    analysis.run(Stage::Complete);
    Ok(analysis.report)
}

/// The report up to [`Stage::Solution`], if that takes no more than a few milliseconds.
/// It lists R_N, S and W only `with_map`.
pub fn analyze_instantly(checked: &Checked, with_map: bool) -> Option<Report> {
    let mut analysis = Analysis::new(checked, Effort::instant(with_map));
    if !is_small(&analysis.report.model) {
        return None;
    }
    for stage in [Stage::Verdicts, Stage::Solution] {
        analysis.run(stage);
        if !analysis.effort.sufficed() {
            return None;
        }
    }
    Some(analysis.report)
}

impl<'a> Analysis<'a> {
    fn new(checked: &'a Checked, effort: Effort) -> Self {
        let plant = match &checked.model {
            Model::Discrete(system) => Some(Plant::from_system(system)),
            Model::Impulse(impulse) => Some(Plant::from_impulse(impulse)),
            Model::Transfer(transfer) => Some(
                effort.within(share::RECURRENCE, |budget| Plant::from_transfer(transfer, budget)),
            ),
            Model::Interval(_) | Model::Continuous(_) | Model::ContinuousTransfer(_) | _ => None,
        };
        let report =
            Report { version: problem::VERSION, model: summary(checked), ..Report::default() };
        Self { checked, plant, effort, report }
    }

    fn run(&mut self, stage: Stage) {
        for question in QUESTIONS {
            (question.compute)(stage, self);
        }
    }
}
