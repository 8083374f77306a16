//! Reachability and controllability, in words.

use delaylab::algebra::{Integer, Rational};
use delaylab::reachability::{self as core, Fewest, Ground, Never};
use delaylab::system::{End, Goal};
use delaylab::{Halted, Plant};

use super::Effort;
use super::wording::{count, noun, subscript};
use crate::report::{
    Column, Condition, Number, Numbers, Reach, Reachability, Search, Summary, Verdict,
};
use crate::{Checked, Model, Report};

/// The ends that the plant has, each with its part of the report.
pub(super) fn reaches(report: &mut Report) -> impl Iterator<Item = (End, &mut Reach)> {
    let parts = report
        .reachability
        .iter_mut()
        .flat_map(|both| [(End::State, &mut both.state), (End::Output, &mut both.output)]);
    parts.filter_map(|(end, reach)| Some((end, reach.as_mut()?)))
}

/// A state model must be positive. Monomial columns prove as much for an external description that may be.
pub(super) fn counts_as_positive(report: &Report) -> bool {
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
    });
}

fn over_all_steps(
    plant: &Plant,
    end: End,
    horizon: usize,
    is_positive: bool,
    effort: &Effort,
) -> Reach {
    let dimension = plant.dimension(end);
    let free = effort.within(0.6, |budget| core::search_free(plant, end, horizon, budget));
    let nonnegative = is_positive.then(|| {
        effort.within(0.25, |budget| core::search_nonnegative(plant, end, horizon, budget))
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
        free: search(&free.fewest, free_reason(&free, end, dimension)),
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
    if let Ok(mut range) = effort.within(0.5, |budget| core::range(plant, end, steps, budget)) {
        range.pivots.sort_unstable();
        reach.rank = Some(range.rank());
        reach.pivots = range.pivots.iter().map(|pivot| column(pivot, None)).collect();
        reach.unreachable_direction =
            range.normals.first().map(|normal| whole_numbers(normal)).unwrap_or_default();
    }
    if reach.nonnegative.is_some() {
        let found = effort
            .within(0.25, |budget| core::monomial_columns(plant, end, steps, budget))
            .unwrap_or_default();
        reach.monomials = found
            .iter()
            .zip(1..)
            .filter_map(|(found, row)| Some(column(found.as_ref()?, Some(row))))
            .collect();
    }
}

fn whole_numbers(vector: &[Integer]) -> Numbers {
    vector.iter().map(|entry| Number::from(&Rational::from(entry.clone()))).collect()
}

pub(super) fn search(fewest: &Fewest, reason: String) -> Search {
    let base = Search { reason, ..Search::default() };
    match fewest {
        Fewest::Steps(steps) => Search { verdict: Verdict::Yes, steps: Some(*steps), ..base },
        Fewest::AtMost(steps) => Search { verdict: Verdict::Yes, at_most: Some(*steps), ..base },
        Fewest::Never(Never::Settled { steps, direction }) => Search {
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
        _ => base,
    }
}

fn free_reason(found: &core::Search, end: End, dimension: usize) -> String {
    let (noun, highest) = (noun(end), found.counts.iter().max().copied().unwrap_or(0));
    match &found.fewest {
        Fewest::Steps(steps) => {
            let fewer = if *steps > 1 { ", and in no fewer" } else { "" };
            let lost = found.lost_at().map_or(String::new(), |lost| {
                format!(
                    " The matrices vary in time, and at N = {lost} the full rank is lost again."
                )
            });
            format!(
                "R{} has the full rank {dimension}, so inputs of any sign reach every {noun} in {}{fewer}.{lost}",
                subscript(*steps),
                count(*steps, "step")
            )
        }
        Fewest::AtMost(steps) => format!(
            "R{} has the full rank {dimension}, so inputs of any sign reach every {noun} in {}. The numbers are too long to rule out fewer.",
            subscript(*steps),
            count(*steps, "step")
        ),
        Fewest::Never(Never::Settled { steps, .. }) => format!(
            "After {} the rank is {highest} of {dimension}, and by the Cayley–Hamilton theorem further steps add nothing.",
            count(*steps, "step")
        ),
        Fewest::Never(_) => format!(
            "In any number of steps the inputs move the {noun} only within a subspace, which misses at least one direction."
        ),
        _ => format!(
            "Undecided within {}: the rank reaches {highest} of {dimension}, and nothing proves that it stays short.",
            count(found.counts.len(), "step")
        ),
    }
}

fn nonnegative_reason(fewest: &Fewest, end: End) -> String {
    match fewest {
        Fewest::Steps(steps) => format!(
            "R{} has a monomial column in every row, so nonnegative inputs reach every nonnegative {} in {}{}.",
            subscript(*steps),
            noun(end),
            count(*steps, "step"),
            if *steps > 1 { ", and in no fewer" } else { "" }
        ),
        Fewest::Never(Never::Repeats { steps, row }) => format!(
            "No input ever moves {} {} alone: its row has no monomial column, and after {} the pattern of zeros only repeats.",
            noun(end),
            row + 1,
            count(*steps, "step")
        ),
        Fewest::Undecided { searched } => {
            format!(
                "Undecided within {}: some row has no monomial column so far, and nothing proves that none comes.",
                count(*searched, "step")
            )
        }
        _ => "Undecided.".to_owned(),
    }
}

pub(super) fn details(plant: &Plant, checked: &Checked, report: &mut Report, effort: &Effort) {
    let Model::Discrete(system) = &checked.model else { return };
    let (is_positive, model) = (counts_as_positive(report), report.model.clone());
    for (end, reach) in reaches(report) {
        let conditions = effort
            .within(0.05, |budget| core::necessary_conditions(system, end, budget))
            .unwrap_or_default();
        reach.conditions = conditions.iter().filter_map(|found| condition(found, &model)).collect();
        let Some(goal) = &checked.goal else { continue };
        let mut goal = goal.clone();
        goal.end = end;
        let (to_zero, from_any_start) =
            effort.within(0.5, |budget| match core::range(plant, end, goal.steps, budget) {
                Ok(range) => {
                    let found = core::controllability(plant, &goal, &range, is_positive, budget);
                    (found.to_zero, found.from_any_start)
                }
                Err(halted) => (Err(halted), Err(halted)),
            });
        let verdict = |ground: Result<Ground, Halted>| Some(ground.ok().map(Ground::holds).into());
        (reach.to_zero, reach.to_zero_reason) =
            (verdict(to_zero), Some(ground_reason(to_zero, &goal)));
        (reach.from_any_start, reach.from_any_start_reason) =
            (verdict(from_any_start), Some(ground_reason(from_any_start, &goal)));
    }
}

fn condition(found: &core::Condition, model: &Summary) -> Option<Condition> {
    let (statement, holds, source) = match *found {
        core::Condition::JointRank(rank) => (
            format!(
                "All A and B matrices side by side have rank {rank}; {} is needed.",
                model.states
            ),
            rank == model.states,
            "Busłowicz, Lemma 1",
        ),
        core::Condition::InputRank(0) => {
            ("B is zero, so no number of steps is enough.".to_owned(), false, "Busłowicz, Lemma 2")
        }
        core::Condition::InputRank(rank) => {
            let least = model.states.div_ceil(rank);
            let statement = format!(
                "B has rank {rank}, so N must be at least ⌈{}/{rank}⌉ = {least}.",
                model.states
            );
            (statement, model.steps.is_none_or(|steps| steps >= least), "Busłowicz, Lemma 2")
        }
        core::Condition::OutputRank(rank) => (
            format!("[C D] has rank {rank}; {} is needed.", model.outputs),
            rank == model.outputs,
            "Kaczorek, Output-reachability, Theorem 3; Kociszewski, Theorem 6",
        ),
        _ => return None,
    };
    Some(Condition { statement, holds, source: source.to_owned() })
}

fn ground_reason(ground: Result<Ground, Halted>, goal: &Goal) -> String {
    let (matrix, noun, after) =
        (format!("R{}", subscript(goal.steps)), noun(goal.end), count(goal.steps, "step"));
    match ground {
        Ok(Ground::FullRank) => {
            format!("{matrix} has full rank, so inputs of any sign can make up for any history.")
        }
        Ok(Ground::HistoryFades) => {
            format!("After {after} no history has any effect left on the {noun}.")
        }
        Ok(Ground::HistoryCancelled) => format!(
            "Whatever a history does to the {noun} in {after}, the allowed inputs can cancel."
        ),
        Ok(Ground::Monomials) => format!(
            "After {after} no history has any effect left, and {matrix} has a monomial column in every row."
        ),
        Ok(Ground::ConeIsSpace) => {
            format!("The allowed inputs can push the {noun} in every direction, as far as needed.")
        }
        Ok(Ground::HistoryRemains) => format!(
            "After {after} some history still has an effect on the {noun} that no allowed input cancels."
        ),
        Ok(Ground::ZeroExcluded) => {
            format!("Even from rest, no input within the bounds leaves the {noun} at zero.")
        }
        Ok(Ground::RankShort) => format!(
            "{matrix} does not have full rank, so some targets are out of reach even from rest."
        ),
        Ok(Ground::MonomialMissing) => format!(
            "Some row of {matrix} has no monomial column, so some targets are out of reach even from rest."
        ),
        Ok(Ground::Bounded) => {
            "Inputs bounded on both sides reach only a bounded set of targets.".to_owned()
        }
        Ok(Ground::ConeIsPartial) => {
            format!("There is a direction in which the allowed inputs cannot push the {noun}.")
        }
        _ => "Undecided: the exact numbers are too long.".to_owned(),
    }
}
