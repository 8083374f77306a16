//! The exact verdict at one point of a chart, without the searches and listings that a report adds.

use delaylab::reachability::{controllability, range};
use delaylab::{Halted, Plant};
use delaylab_problem::Checked;
use delaylab_problem::problem::Of;

use crate::effort::{Effort, share};
use crate::question::{Analysis, Stage, Topic};
use crate::ranges::keys::Property;
use crate::reachability::compute::counts_as_positive;
use crate::report::{Report, Verdict};

/// With whether its budget sufficed. Rounded entries are taken as they are, since a chart is approximate anyway.
pub(super) fn exact_verdict(checked: &Checked, property: Property) -> (Verdict, bool) {
    let mut analysis = Analysis::new(checked, Effort::instant(false));
    let is_steered = analysis.plant.is_some() && checked.goal.is_some();
    let topic = match property {
        Property::Positive | Property::Controllable => Some(Topic::Positivity),
        Property::Stable => Some(Topic::Stability),
        Property::Reachable => (!is_steered).then_some(Topic::Reachability),
    };
    analysis.run(Stage::Verdicts, topic.map(Topic::question).as_slice());
    let Analysis { plant, effort, report, .. } = &analysis;
    let verdict = match (property, plant.as_ref().filter(|_| is_steered)) {
        (Property::Positive, _) => report.positivity.as_ref().map(|found| found.verdict),
        (Property::Stable, _) => report.stability.as_ref().map(|found| found.verdict),
        (_, Some(plant)) => at_horizon(property, plant, &analysis).ok().map(Verdict::from),
        (Property::Reachable, None) => is_reachable(report),
        (Property::Controllable, None) => None,
    };
    (verdict.unwrap_or_default(), effort.sufficed())
}

fn at_horizon(property: Property, plant: &Plant, analysis: &Analysis) -> Result<bool, Halted> {
    let goal = analysis.checked.goal.as_ref().ok_or(Halted::Undefined)?;
    analysis.effort.within(share::CONTROLLABILITY, |budget| {
        let range = range(plant, goal.end, goal.steps, budget)?;
        if property == Property::Reachable {
            return Ok(range.normals.is_empty());
        }
        let is_positive = counts_as_positive(&analysis.report);
        Ok(controllability(plant, goal, &range, is_positive, budget).to_zero?.holds())
    })
}

fn is_reachable(report: &Report) -> Option<Verdict> {
    let reach = report.reach(Of::State).or(report.reach(Of::Output))?;
    Some(reach.rank.map_or(reach.free.verdict, |rank| (rank == reach.dimension).into()))
}
