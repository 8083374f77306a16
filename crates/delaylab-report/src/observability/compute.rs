//! Puts the questions of observability: at once for a small system, and on request for a large one.

use delaylab::algebra::Matrix;
use delaylab::observability::{self as core, Outcome};
use delaylab::reachability::Fewest;
use delaylab::system::DiscreteSystem;
use delaylab::{Budget, Halted, Plant};
use delaylab_problem::{Checked, Model};

use super::keys::{HistoryEntry, Observability, Observation, Reading, StateObservability};
use super::reasons::{self, Asked};
use super::twins::twins;
use crate::effort::{Effort, share};
use crate::evidence::{scaled, unit};
use crate::question::{Analysis, Stage};
use crate::report::{Number, Summary, Verdict};

pub(super) const KEY: &str = "observability";
/// With more stacked states than this, it waits for the full report.
const USUAL_DEGREE: usize = 48;
/// Up to so many, the keys are given for y = x too, where there is nothing to show.
const UNASKED_DEGREE: usize = 16;
/// O_N is listed if it has no more entries.
const MOST_LISTED: usize = 600;

pub(super) fn compute(stage: Stage, Analysis { checked, effort, report, .. }: &mut Analysis) {
    let model = &report.model;
    let degree = model.states * (model.state_delays + 1);
    if stage != Stage::Complete || !(checked.has_own_outputs || degree <= UNASKED_DEGREE) {
        return;
    }
    if !effort.full && degree > USUAL_DEGREE {
        return report.leave_out(effort, [KEY.to_owned()]);
    }
    let Some((of_state, of_motion)) = observe(checked, effort) else { return };
    let mut free = listed(&of_state, Asked::State, checked, model, effort);
    let mut motion = match &of_motion {
        Ok(found) => listed(found, Asked::Motion, checked, model, effort),
        Err(_) => Observation { reason: reasons::TOO_LARGE.to_owned(), ..Observation::default() },
    };
    let hidden = |found: &core::Observation| match &found.outcome {
        Outcome::Hidden(history, _) => Some(twins(history, checked, effort)),
        Outcome::Steps(_)
        | Outcome::AtMost(_)
        | Outcome::InTheEnd
        | Outcome::HiddenMode
        | Outcome::Undecided { .. } => None,
    };
    match hidden(&of_state) {
        Some(twins) => free.twins = twins,
        None => motion.twins = of_motion.as_ref().ok().and_then(hidden).unwrap_or_default(),
    }
    let is_positive = report.positivity.as_ref().is_some_and(|it| it.verdict == Verdict::Yes);
    let nonnegative = if let (Model::Discrete(system), true) = (&checked.model, is_positive) {
        Some(by_monomial_rows(system, free.verdict, effort))
    } else {
        None
    };
    report.observability =
        Some(Observability { state: StateObservability { free, nonnegative }, motion });
}

/// What the core finds for the state and for the motion.
pub(crate) fn observe(
    checked: &Checked,
    effort: &Effort,
) -> Option<(core::Observation, Result<core::Observation, Halted>)> {
    let share = if effort.full { share::LISTING_IN_FULL } else { share::OBSERVABILITY };
    if let Model::Discrete(system) = &checked.model {
        let of_state = effort.within(share, |budget| core::state(system, budget));
        let of_motion = effort.within(share, |budget| core::motion(system, &of_state, budget));
        Some((of_state, of_motion))
    } else if let Model::Continuous(system) = &checked.model {
        let of_state = effort.within(share, |budget| core::continuous_state(system, budget));
        let of_motion =
            effort.within(share, |budget| core::continuous_motion(system, &of_state, budget));
        Some((of_state, of_motion.map_err(Halted::from)))
    } else {
        None
    }
}

/// O_N, for N = `steps`.
pub(crate) fn matrix(
    checked: &Checked,
    unknowns: &core::Unknowns,
    steps: usize,
    budget: &Budget,
) -> Option<Matrix> {
    if let Model::Discrete(system) = &checked.model {
        core::matrix(&Plant::from_system(system), unknowns, steps, budget).ok()
    } else if let Model::Continuous(system) = &checked.model {
        core::continuous_matrix(system, steps, budget).ok()
    } else {
        None
    }
}

fn listed(
    found: &core::Observation,
    asked: Asked,
    checked: &Checked,
    model: &Summary,
    effort: &Effort,
) -> Observation {
    let unknown = |&(lag, state): &(usize, usize)| HistoryEntry { lag, state: state + 1 };
    let mut listed =
        Observation { reason: reasons::of(found, asked, model), ..Observation::default() };
    let mut shown = found.ranks.len();
    match &found.outcome {
        Outcome::Steps(steps) => {
            (listed.verdict, listed.steps, shown) = (Verdict::Yes, Some(*steps), *steps)
        }
        Outcome::AtMost(steps) => (listed.verdict, listed.at_most) = (Verdict::Yes, Some(*steps)),
        Outcome::InTheEnd => listed.verdict = Verdict::Yes,
        Outcome::Hidden(history, _) => {
            let history = Matrix::from_rows(history.clone()).unwrap_or_default();
            listed.verdict = Verdict::No;
            listed.hidden = scaled(&history, &unit(history.entries(), checked));
            // The last rise, and one step that adds nothing.
            let top = found.ranks.iter().position(|rank| Some(rank) == found.ranks.last());
            shown = top.map_or(0, |top| top + 2);
        }
        Outcome::HiddenMode => listed.verdict = Verdict::No,
        Outcome::Undecided { .. } => {}
    }
    listed.ranks = found.ranks.iter().take(shown).copied().collect();
    if !listed.ranks.is_empty() {
        listed.unknowns = found.unknowns.entries.iter().map(unknown).collect();
    }
    let rows = listed.ranks.len() * model.outputs * if model.continuous { model.states } else { 1 };
    if (1..=MOST_LISTED).contains(&(rows * found.unknowns.count())) {
        let list = |budget: &Budget| matrix(checked, &found.unknowns, listed.ranks.len(), budget);
        listed.matrix =
            effort.within(share::LISTING, list).as_ref().map(Number::table).unwrap_or_default();
    }
    listed
}

fn by_monomial_rows(system: &DiscreteSystem, free: Verdict, effort: &Effort) -> Observation {
    let (fewest, readings) =
        effort.within(share::MONOMIALS, |budget| core::monomial_rows(system, budget));
    let (verdict, steps) = match fewest {
        Fewest::Steps(steps) => (Verdict::Yes, Some(steps)),
        Fewest::Never(_) => (Verdict::No, None),
        Fewest::AtMost(_) | Fewest::Undecided { .. } | _ if free == Verdict::No => {
            (Verdict::No, None)
        }
        Fewest::AtMost(_) | Fewest::Undecided { .. } | _ => (Verdict::Undecided, None),
    };
    let reading = |(found, state): (&Option<core::Reading>, usize)| {
        found.map(|found| Reading { state, step: found.step, output: found.output + 1 })
    };
    Observation {
        verdict,
        steps,
        reason: reasons::of_monomial_rows(&fewest, verdict),
        readings: readings.iter().zip(1..).filter_map(reading).collect(),
        ..Observation::default()
    }
}
