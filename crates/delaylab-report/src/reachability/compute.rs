//! The searches over the number of steps, the rank at the horizon, and controllability.

use delaylab::algebra::{Integer, Rational};
use delaylab::reachability::{self as core, Criterion, Fewest, Never};
use delaylab::system::{Bounds, End};
use delaylab::{Halted, Plant};
use delaylab_problem::{Checked, Model};

use super::controllability;
use super::keys::{AllowedInputs, Column, Reach, Reachability, Search};
use super::reasons::{condition, criterion_reason, free_reason, nonnegative_reason};
use crate::effort::{Effort, share};
use crate::report::{Number, Numbers, Report, Verdict};
use crate::wording::noun;

/// The ends that the plant has, each with its part of the report.
pub(super) fn reaches(report: &mut Report) -> impl Iterator<Item = (End, &mut Reach)> {
    let parts = report
        .reachability
        .iter_mut()
        .flat_map(|both| [(End::State, &mut both.state), (End::Output, &mut both.output)]);
    parts.filter_map(|(end, reach)| Some((end, reach.as_mut()?)))
}

/// A state model must be positive. Monomial columns prove as much for an external description that may be.
pub(crate) fn counts_as_positive(report: &Report) -> bool {
    (report.positivity.as_ref()).is_some_and(|found| {
        found.verdict == Verdict::Yes || (found.external && found.verdict != Verdict::No)
    })
}

pub(super) fn verdicts(plant: &Plant, checked: &Checked, report: &mut Report, effort: &Effort) {
    let (steps, is_positive) =
        (checked.goal.as_ref().map(|goal| goal.steps), counts_as_positive(report));
    let reach = |end| {
        let mut reach = over_all_steps(plant, end, steps.unwrap_or(0), is_positive, effort);
        if let Some(steps) = steps {
            at_horizon(&mut reach, plant, end, steps, effort);
        }
        reach
    };
    report.reachability = Some(Reachability {
        state: plant.has_state().then(|| reach(End::State)),
        output: Some(reach(End::Output)),
        allowed: checked.goal.as_ref().map(|goal| allowed(&goal.bounds)).unwrap_or_default(),
    });
}

pub(super) fn allowed(bounds: &Bounds) -> AllowedInputs {
    match (bounds.min(), bounds.max()) {
        (Some(min), None) if *min >= Rational::ZERO => AllowedInputs::Nonnegative,
        (Some(min), Some(_)) if *min >= Rational::ZERO => AllowedInputs::NonnegativeCapped,
        _ => AllowedInputs::AnySign,
    }
}

fn over_all_steps(
    plant: &Plant,
    end: End,
    horizon: usize,
    is_positive: bool,
    effort: &Effort,
) -> Reach {
    let dimension = plant.dimension(end);
    let free =
        effort.within(share::RANK_SEARCH, |budget| core::search_free(plant, end, horizon, budget));
    let nonnegative = is_positive.then(|| {
        effort.within(share::MONOMIALS, |budget| {
            core::search_nonnegative(plant, end, horizon, budget)
        })
    });
    let worded = nonnegative.as_ref().map(|found| match (&free.fewest, &found.fewest) {
        (Fewest::Never(_), Fewest::Undecided { .. }) => Search {
            verdict: Verdict::No,
            reason: format!("Not even inputs of any sign reach every {}.", noun(end)),
            ..Search::default()
        },
        _ => search(&found.fewest, nonnegative_reason(&found.fewest, end)),
    });
    let shown = |found: &core::Search| {
        let fewest = if let Fewest::Steps(steps) = found.fewest { steps } else { dimension + 10 };
        let steps = horizon.max(found.lost_at().unwrap_or(fewest));
        found.counts.iter().take(steps).copied().collect()
    };
    Reach {
        dimension,
        free: search(&free.fewest, free_reason(&free, plant, end)),
        nonnegative: worded,
        lost_at: free.lost_at(),
        ranks: shown(&free),
        covered: nonnegative.as_ref().map(shown).unwrap_or_default(),
        ..Reach::default()
    }
}

fn at_horizon(reach: &mut Reach, plant: &Plant, end: End, steps: usize, effort: &Effort) {
    let column =
        |column: &core::Column, row| Column { step: column.step, input: column.input + 1, row };
    reach.rank = reach.ranks.get(steps - 1).copied();
    if let Ok(mut range) =
        effort.within(share::RANK_AT_HORIZON, |budget| core::range(plant, end, steps, budget))
    {
        range.pivots.sort_unstable();
        reach.rank = Some(range.rank());
        reach.pivots = range.pivots.iter().map(|pivot| column(pivot, None)).collect();
        reach.unreachable_direction =
            range.normals.first().map(|normal| whole_numbers(normal)).unwrap_or_default();
    }
    if reach.nonnegative.is_some() {
        let found = effort
            .within(share::MONOMIALS, |budget| core::monomial_columns(plant, end, steps, budget))
            .unwrap_or_default();
        reach.monomials = found
            .iter()
            .zip(1..)
            .filter_map(|(found, row)| Some(column(found.as_ref()?, Some(row))))
            .collect();
    }
}

pub(crate) fn whole_numbers(vector: &[Integer]) -> Numbers {
    vector.iter().map(|entry| Number::from(&Rational::from(entry.clone()))).collect()
}

pub(crate) fn search(fewest: &Fewest, reason: String) -> Search {
    let base = Search { reason, ..Search::default() };
    match fewest {
        Fewest::Steps(steps) => Search { verdict: Verdict::Yes, steps: Some(*steps), ..base },
        Fewest::AtMost(steps) => Search { verdict: Verdict::Yes, at_most: Some(*steps), ..base },
        Fewest::Never(
            Never::Settled { steps, direction }
            | Never::Separated { checked: steps, direction, .. },
        ) => Search {
            verdict: Verdict::No,
            searched: Some(*steps),
            direction: whole_numbers(direction),
            ..base
        },
        Fewest::Never(Never::Confined { direction }) => {
            Search { verdict: Verdict::No, direction: whole_numbers(direction), ..base }
        }
        Fewest::Never(Never::Repeats { steps, .. }) => {
            Search { verdict: Verdict::No, searched: Some(*steps), ..base }
        }
        Fewest::Undecided { searched } => Search { searched: Some(*searched), ..base },
        Fewest::Never(_) => Search { verdict: Verdict::No, ..base },
        _ => base,
    }
}

pub(super) fn details(plant: &Plant, checked: &Checked, report: &mut Report, effort: &Effort) {
    let Model::Discrete(system) = &checked.model else { return };
    let (is_positive, model) = (counts_as_positive(report), report.model.clone());
    for (end, reach) in reaches(report) {
        let conditions = effort
            .within(share::NECESSARY_CONDITIONS, |budget| {
                core::necessary_conditions(system, end, budget)
            })
            .unwrap_or_default();
        reach.conditions = conditions.iter().filter_map(|found| condition(found, &model)).collect();
        let Some(goal) = &checked.goal else { continue };
        let mut goal = goal.clone();
        goal.end = end;
        let (to_zero, from_any_start) = effort.within(share::CONTROLLABILITY, |budget| {
            match core::range(plant, end, goal.steps, budget) {
                Ok(range) => {
                    let found = core::controllability(plant, &goal, &range, is_positive, budget);
                    (found.to_zero, found.from_any_start)
                }
                Err(halted) => (Err(halted), Err(halted)),
            }
        });
        let verdict = |criterion: Result<Criterion, Halted>| {
            Some(criterion.ok().map(Criterion::holds).into())
        };
        (reach.to_zero, reach.to_zero_reason) =
            (verdict(to_zero), Some(criterion_reason(to_zero, &goal)));
        (reach.from_any_start, reach.from_any_start_reason) =
            (verdict(from_any_start), Some(criterion_reason(from_any_start, &goal)));
    }
    for (end, reach) in reaches(report) {
        let goal = controllability::goal_for(checked, &model, end);
        controllability::search(reach, plant, &goal, is_positive, effort);
    }
}
