//! Runs the analyses that apply to a problem and words their evidence as a report.

mod continuous;
mod effort;
mod listings;
mod positivity;
mod reachability;
mod realization;
mod stability;
mod steering;
mod summary;
mod transfer;
pub(crate) mod wording;

pub(crate) use effort::Effort;

use delaylab::Plant;

use crate::{Checked, InputError, Model, Problem, Report, check};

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
    problem: &Problem,
    options: Options,
    on_stage: &mut dyn FnMut(Stage, &Report),
) -> Result<Report, InputError> {
    let checked = check(problem).map_err(|mut errors| errors.swap_remove(0))?;
    let mut analysis = Analysis::new(&checked, Effort::thorough(options.full));
    analysis.verdicts();
    on_stage(Stage::Verdicts, &analysis.report);
    analysis.solution();
    analysis.map();
    on_stage(Stage::Solution, &analysis.report);
    analysis.details();
    Ok(analysis.report)
}

/// The report up to [`Stage::Solution`], if that takes no more than a few milliseconds.
/// It lists R_N, S and W only `with_map`.
pub fn analyze_instantly(checked: &Checked, with_map: bool) -> Option<Report> {
    let mut analysis = Analysis::new(checked, Effort::instant());
    if !summary::is_small(&analysis.report.model) {
        return None;
    }
    let map = with_map.then_some(Analysis::map as fn(&mut _));
    for stage in [Analysis::verdicts, Analysis::solution].into_iter().chain(map) {
        stage(&mut analysis);
        if !analysis.effort.sufficed() {
            return None;
        }
    }
    Some(analysis.report)
}

/// A report in the making.
struct Analysis<'a> {
    checked: &'a Checked,
    /// The system as a recurrence, if it is discrete and has inputs.
    plant: Option<Plant>,
    effort: Effort,
    report: Report,
}

impl<'a> Analysis<'a> {
    fn new(checked: &'a Checked, effort: Effort) -> Self {
        let plant = match &checked.model {
            Model::Discrete(system) => Some(Plant::from_system(system)),
            Model::Impulse(impulse) => Some(Plant::from_impulse(impulse)),
            Model::Transfer(transfer) => {
                Some(effort.within(0.2, |budget| Plant::from_transfer(transfer, budget)))
            }
            _ => None,
        };
        let report = Report {
            version: crate::problem::VERSION,
            model: summary::of(checked),
            ..Report::default()
        };
        Self { checked, plant, effort, report }
    }

    fn verdicts(&mut self) {
        let Self { checked, plant, effort, report } = self;
        positivity::verdict(checked, report, effort);
        transfer::positivity(checked, report, effort);
        continuous::positivity(checked, report);
        stability::verdict(checked, report, effort);
        if let Some(plant) = plant {
            reachability::verdicts(plant, checked, report, effort);
        }
    }

    fn solution(&mut self) {
        let Self { checked, plant, effort, report } = self;
        if let Some(plant) = plant {
            steering::solution(plant, checked, report, effort);
        }
        continuous::responses(checked, report, effort);
        realization::realize(checked, report, effort);
    }

    fn map(&mut self) {
        if let Some(plant) = &self.plant {
            listings::for_the_picture(plant, self.checked, &mut self.report, &self.effort);
        }
    }

    fn details(&mut self) {
        let Self { checked, plant, effort, report } = self;
        if let Some(plant) = plant {
            reachability::details(plant, checked, report, effort);
            steering::details(plant, checked, report, effort);
            listings::remaining(plant, checked, report, effort);
        }
        stability::details(checked, report, effort);
        transfer::matrix(checked, report, effort);
    }
}
