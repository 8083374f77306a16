//! The evidence on reachability and controllability, in words.

use delaylab::reachability::{self as core, Criterion, Fewest, Never};
use delaylab::system::{End, Goal};
use delaylab::{Halted, Plant};

use super::keys::Condition;
use crate::model::keys::Summary;
use crate::wording::{NO_ARGUMENT, count, noun, subscript};

pub(super) fn free_reason(found: &core::Search, plant: &Plant, end: End) -> String {
    let dimension = plant.dimension(end);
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
        Fewest::Never(Never::Settled { steps, .. }) if !plant.has_state() => format!(
            "After {} the rank is {highest} of {dimension}. Further steps add nothing, because the later terms of the impulse response, over a common denominator, obey a linear recurrence.",
            count(*steps, "step")
        ),
        Fewest::Never(Never::Settled { steps, .. }) => format!(
            "After {} the rank is {highest} of {dimension}, and by the Cayley–Hamilton theorem further steps add nothing.",
            count(*steps, "step")
        ),
        Fewest::Never(Never::Confined { .. }) => format!(
            "In any number of steps the inputs move the {noun} only within a subspace, which misses at least one direction."
        ),
        Fewest::Undecided { .. } => format!(
            "Within {} the rank reaches {highest} of {dimension}, and nothing proves that it stays short.",
            count(found.counts.len(), "step")
        ),
        Fewest::Never(_) | _ => NO_ARGUMENT.to_owned(),
    }
}

pub(super) fn nonnegative_reason(fewest: &Fewest, end: End) -> String {
    match fewest {
        Fewest::Steps(steps) => format!(
            "R{} has a monomial column in every row, so nonnegative inputs reach every nonnegative {} in {}{}.",
            subscript(*steps),
            noun(end),
            count(*steps, "step"),
            if *steps > 1 { ", and in no fewer" } else { "" }
        ),
        Fewest::Never(Never::Repeats { steps, row }) => format!(
            "No nonnegative input ever moves {} {} alone: its row has no monomial column, and after {} the pattern of zeros only repeats.",
            noun(end),
            row + 1,
            count(*steps, "step")
        ),
        Fewest::Undecided { searched } => {
            format!(
                "Within {} some row has no monomial column, and nothing proves that none comes.",
                count(*searched, "step")
            )
        }
        Fewest::AtMost(_) | Fewest::Never(_) | _ => NO_ARGUMENT.to_owned(),
    }
}

pub(super) fn condition(found: &core::Condition, model: &Summary) -> Option<Condition> {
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

pub(super) fn criterion_reason(criterion: Result<Criterion, Halted>, goal: &Goal) -> String {
    let (matrix, noun, after) =
        (format!("R{}", subscript(goal.steps)), noun(goal.end), count(goal.steps, "step"));
    match criterion {
        Ok(Criterion::FullRank) => {
            format!("{matrix} has full rank, so inputs of any sign can make up for any history.")
        }
        Ok(Criterion::HistoryFades) => {
            format!("After {after} no history has any effect left on the {noun}.")
        }
        Ok(Criterion::HistoryCancelled) => format!(
            "Whatever a history does to the {noun} in {after}, the allowed inputs can cancel."
        ),
        Ok(Criterion::Monomials) => format!(
            "After {after} no history has any effect left, and {matrix} has a monomial column in every row."
        ),
        Ok(Criterion::ConeIsSpace) => {
            format!("The allowed inputs can push the {noun} in every direction, as far as needed.")
        }
        Ok(Criterion::HistoryRemains) => format!(
            "After {after} some history still has an effect on the {noun} that no allowed input cancels."
        ),
        Ok(Criterion::ZeroExcluded) => {
            format!("Even from rest, no input within the bounds leaves the {noun} at zero.")
        }
        Ok(Criterion::RankShort) => format!(
            "{matrix} does not have full rank, so some targets are out of reach even from rest."
        ),
        Ok(Criterion::MonomialMissing) => format!(
            "Some row of {matrix} has no monomial column, so some targets are out of reach even from rest."
        ),
        Ok(Criterion::Bounded) => {
            "Inputs bounded on both sides reach only a bounded set of targets.".to_owned()
        }
        Ok(Criterion::ConeIsPartial) => {
            format!(
                "There is a direction in which the allowed inputs cannot push the {noun} as far as needed."
            )
        }
        Ok(_) => NO_ARGUMENT.to_owned(),
        Err(_) => "The exact numbers are too long.".to_owned(),
    }
}
