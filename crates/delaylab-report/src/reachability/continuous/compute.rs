//! The ranks for every horizon, and the listings.

use delaylab::algebra::Rational;
use delaylab::reachability::Fewest;
use delaylab::system::End;
use delaylab_problem::Checked;

use super::reasons::{free_reason, nonnegative_reason};
use crate::continuous::{Continuous, NO_STATE_MODEL};
use crate::effort::{Effort, share};
use crate::question::{Analysis, Stage};
use crate::reachability::compute::{allowed, reaches, search, whole_numbers};
use crate::reachability::keys::{DeterminingTerm, Reach, Reachability, Search};
use crate::report::{Number, Report, Verdict};
use crate::wording::noun;

/// The ranks are listed for so many intervals at least, and for the horizon's up to so many.
const FEWEST_RANKS: usize = 3;
const MOST_RANKS: usize = 2000;
/// The Q_k(j) are listed for so many states, inputs and values of j at most.
const LISTED_STATES: usize = 6;
const LISTED_INPUTS: usize = 3;
const LISTED_INTERVALS: usize = 6;
/// The picture of the reachable set holds the inputs on so many parts of the horizon, within so many entries.
const PICTURE_PARTS: usize = 64;
const PICTURE_ENTRIES: usize = 4000;
/// With more states it waits for the full report.
const PICTURE_STATES: usize = 24;

pub(crate) fn compute(stage: Stage, analysis: &mut Analysis) {
    let Analysis { checked, continuous, effort, report, .. } = analysis;
    let found = continuous.get_or_init(|| Continuous::new(checked, effort)).as_ref();
    match (stage, found) {
        (Stage::Verdicts, _) => {
            report.reachability = Some(verdicts(found, checked, report.model.outputs))
        }
        (Stage::Solution, Some(found)) if effort.with_map => {
            picture(found, checked, report, effort)
        }
        (Stage::Complete, Some(found)) => terms(found, report, effort),
        (Stage::Solution | Stage::Complete | Stage::Ranges, _) => {}
    }
}

fn verdicts(found: Option<&Continuous>, checked: &Checked, outputs: usize) -> Reachability {
    let unknown = || Reach {
        dimension: outputs,
        free: Search { reason: NO_STATE_MODEL.to_owned(), ..Search::default() },
        ..Reach::default()
    };
    Reachability {
        state: found.filter(|it| it.state.is_some()).map(|it| reach(it, checked, End::State)),
        output: Some(found.map_or_else(unknown, |it| reach(it, checked, End::Output))),
        allowed: checked.goal.as_ref().map(|goal| allowed(&goal.bounds)).unwrap_or_default(),
    }
}

fn reach(found: &Continuous, checked: &Checked, end: End) -> Reach {
    let (system, ranks) = (&found.system, found.ranks(end));
    let horizon = checked.horizon().map(|horizon| system.intervals(&horizon));
    let timed = |search: Search| Search {
        beyond: search
            .steps
            .map(|steps| Number::from(&(system.delay() * Rational::from(steps - 1)))),
        ..search
    };
    let raised = system.raised_alone(end);
    let nonnegative = raised.as_ref().map(|raised| {
        let steps = raised.iter().try_fold(1, |most, own| Some(most.max((*own)?)));
        let reason = nonnegative_reason(raised, end, system.delay());
        timed(Search {
            verdict: Verdict::from(steps.is_some()),
            steps,
            reason,
            ..Search::default()
        })
    });
    let last_raised = raised.iter().flatten().flatten().max().copied().unwrap_or(0);
    let listed = 1..=horizon
        .unwrap_or(0)
        .min(MOST_RANKS)
        .max(ranks.last_rise().max(last_raised) + 1)
        .max(FEWEST_RANKS);
    let covered = |raised: &Vec<Option<usize>>| {
        let count = |intervals| raised.iter().flatten().filter(|own| **own <= intervals).count();
        listed.clone().map(count).collect()
    };
    Reach {
        dimension: ranks.dimension,
        free: timed(search(&ranks.fewest(), free_reason(found, end))),
        nonnegative,
        ranks: listed.clone().map_while(|intervals| ranks.rank(intervals)).collect(),
        covered: raised.as_ref().map(covered).unwrap_or_default(),
        rank: horizon.and_then(|intervals| ranks.rank(intervals)),
        unreachable_direction: horizon
            .and_then(|it| ranks.normal(it))
            .map(whole_numbers)
            .unwrap_or_default(),
        ..Reach::default()
    }
}

fn picture(found: &Continuous, checked: &Checked, report: &mut Report, effort: &Effort) {
    let (Some(goal), Some(task)) = (&checked.goal, found.task(checked)) else { return };
    let key = format!("reachability.{}.gramian", noun(goal.end));
    if found.system.matrices().sizes().states > PICTURE_STATES && !effort.full {
        return report.deferred.push(key);
    }
    let per_part = found.ranks(goal.end).dimension * report.model.inputs;
    let parts = if per_part * PICTURE_PARTS <= PICTURE_ENTRIES { PICTURE_PARTS } else { 0 };
    let Some(picture) =
        effort.within(share::CONTINUOUS_PICTURE, |budget| task.picture(parts, budget))
    else {
        return report.omitted.push(key);
    };
    for (_, reach) in reaches(report).filter(|(end, _)| *end == goal.end) {
        let row =
            |i: usize| picture.held.iter().map(|column| Number::Approximate(column[i])).collect();
        reach.matrix = (0..reach.dimension).filter(|_| !picture.held.is_empty()).map(row).collect();
        reach.gramian = Number::value_table(&picture.gramian);
        reach.free_end = Number::values(&picture.free_end);
    }
}

/// The Q_k(j) of a small system, until the rank stops rising.
fn terms(found: &Continuous, report: &mut Report, effort: &Effort) {
    let sizes = found.system.matrices().sizes();
    if sizes.states.max(sizes.outputs) > LISTED_STATES || sizes.inputs > LISTED_INPUTS {
        return;
    }
    for (end, reach) in reaches(report) {
        let ranks = found.ranks(end);
        let intervals =
            ranks.last_rise() + usize::from(!matches!(ranks.fewest(), Fewest::Steps(_)));
        let terms = effort.within(share::LISTING, |budget| {
            found.system.determining_terms(end, intervals.min(LISTED_INTERVALS), budget)
        });
        let listed = terms.unwrap_or_default().into_iter().map(|term| DeterminingTerm {
            k: term.k,
            j: term.j,
            matrix: Number::table(&term.matrix),
            independent: term.new_columns.iter().map(|column| column + 1).collect(),
        });
        reach.determining = listed.collect();
    }
}
