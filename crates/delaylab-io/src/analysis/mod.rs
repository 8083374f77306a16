//! Runs the analyses that apply to a problem and words their evidence as a report.

mod effort;

pub(crate) use effort::Effort;

use crate::{InputError, Problem, Report};

/// How much a report holds.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// Include the long listings that a large system otherwise names under `deferred`.
    pub full: bool,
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
}

/// The whole report, or the first reason why the problem is refused.
pub fn analyze(problem: &Problem, options: Options) -> Result<Report, InputError> {
    analyze_in_stages(problem, options, &mut |_, _| {})
}

/// Like [`analyze`], and shows `on_stage` the report as it stands after each stage before the last.
pub fn analyze_in_stages(
    _problem: &Problem,
    _options: Options,
    _on_stage: &mut dyn FnMut(Stage, &Report),
) -> Result<Report, InputError> {
    todo!()
}

/// The report up to [`Stage::Solution`], if that takes no more than a few milliseconds.
pub fn analyze_instantly(_checked: &crate::Checked) -> Option<Report> {
    todo!()
}
