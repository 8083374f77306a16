//! Runs the questions on a problem, stage by stage.

use delaylab_problem::expression::{Offset, Rounding};
use delaylab_problem::{Checked, InputError, Model, Problem, check};

use crate::analyses::Analyses;
use crate::effort::Effort;
use crate::model::compute::{is_small, summary};
use crate::question::Stage;
use crate::questions::QUESTIONS;
use crate::ranges;
use crate::report::Report;
use crate::rounding;
use crate::symbolic;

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
/// The last is [`Stage::Complete`] when there is nothing to range.
pub fn analyze_in_stages(
    problem: &Problem,
    options: Options,
    on_stage: &mut dyn FnMut(Stage, &Report),
) -> Result<Report, InputError> {
    let checked = check(problem).map_err(|mut errors| errors.swap_remove(0))?;
    let effort = || Effort::thorough(options.full);
    let digits = Rounding::default().digits;
    let probes = rounding::probes(&checked, digits);
    let mut analyses = Analyses::new(&checked, &probes, digits, effort);
    for stage in [Stage::Verdicts, Stage::Solution] {
        analyses.run(stage, QUESTIONS);
        on_stage(stage, analyses.report());
    }
    analyses.run(Stage::Complete, QUESTIONS);
    let finer = analyses.needs_more_digits().then(|| with_more_digits(&checked, effort)).flatten();
    let mut report = finer.unwrap_or_else(|| analyses.into_report());
    // Letters need the problem as typed, and no rounding bears on them.
    report.symbolic = symbolic::of_problem(problem, &report, &effort());
    if (ranges::QUESTION.arises)(problem, &report.model) {
        on_stage(Stage::Complete, &report);
        report.ranges = ranges::of_problem(problem, &report, options.full);
    }
    Ok(report)
}

fn with_more_digits(checked: &Checked, effort: impl Fn() -> Effort) -> Option<Report> {
    let digits = rounding::MORE_DIGITS;
    let checked = checked.with_rounding(Rounding { digits, offset: Offset::None })?;
    let probes = rounding::probes(&checked, digits);
    let mut analyses = Analyses::new(&checked, &probes, digits, effort);
    [Stage::Verdicts, Stage::Solution, Stage::Complete]
        .into_iter()
        .for_each(|stage| analyses.run(stage, QUESTIONS));
    Some(analyses.into_report())
}

/// The report up to [`Stage::Solution`], if that takes no more than a few milliseconds.
/// It lists R_N, S and W only `with_map`.
pub fn analyze_instantly(checked: &Checked, with_map: bool) -> Option<Report> {
    instantly(checked, || Effort::instant(with_map))
}

/// Like [`analyze_instantly`] without the map, but a long fraction in a trajectory is rounded.
/// Writing those out takes a third of the time, and a plot does not need them.
#[doc(hidden)]
pub fn analyze_for_plots(checked: &Checked) -> Option<Report> {
    // The roundings of irrational entries are compared in more digits than a float has.
    let is_exact = checked.rounded.is_empty();
    instantly(checked, || if is_exact { Effort::for_plots() } else { Effort::instant(false) })
}

fn instantly(checked: &Checked, effort: impl Fn() -> Effort) -> Option<Report> {
    let model = summary(checked);
    // Irrational formulas in k are evaluated outside the budget.
    let may_vary = model.time_varying || matches!(checked.model, Model::Impulse(_));
    if !is_small(&model) || (may_vary && checked.is_system_rounded()) {
        return None;
    }
    let digits = Rounding::default().digits;
    let probes = rounding::probes(checked, digits);
    let mut analyses = Analyses::new(checked, &probes, digits, effort);
    for stage in [Stage::Verdicts, Stage::Solution] {
        analyses.run(stage, QUESTIONS);
        if !analyses.sufficed() {
            return None;
        }
    }
    Some(analyses.into_report())
}
