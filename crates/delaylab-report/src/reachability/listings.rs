//! The long listings: R_N, W, S, the transition matrices and the impulse response.

use delaylab::algebra::{Matrix, Value};
use delaylab::steering::gramian;
use delaylab::system::{End, Goal};
use delaylab::{Budget, Halted, Plant};
use delaylab_problem::Checked;

use super::compute::reaches;
use super::keys::Reach;
use crate::effort::{Effort, share};
use crate::report::{Number, Report, Table};
use crate::wording::noun;

/// The most entries of R_N that come with the solution, for the picture of the reachable set.
const PICTURE_ENTRIES: usize = 600;
/// The most entries of one listing, without and with the full report.
const USUAL_ENTRIES: usize = 6000;
const FULL_ENTRIES: usize = 300_000;
/// The most entries of the transition matrices without the full report; there are always three.
const TRANSITION_ENTRIES: usize = 600;
const TERMS_WITHOUT_GOAL: usize = 16;

pub(super) fn for_the_picture(
    plant: &Plant,
    checked: &Checked,
    report: &mut Report,
    effort: &Effort,
) {
    let (Some(goal), inputs) = (&checked.goal, report.model.inputs) else { return };
    for (end, reach) in reaches(report) {
        if end == goal.end && reach.dimension * goal.steps * inputs <= PICTURE_ENTRIES {
            // What does not fit the budget now is tried again with the other listings.
            let _ = effort.within(share::REACHABLE_SET, |budget| {
                list_map(reach, plant, checked, (goal, end), budget)
            });
        }
    }
}

pub(super) fn remaining(plant: &Plant, checked: &Checked, report: &mut Report, effort: &Effort) {
    let Some(goal) = &checked.goal else {
        return report.impulse = first_impulse_terms(plant, report.model.inputs, effort);
    };
    let ((most, share), inputs) = (allowance(effort), report.model.inputs);
    let (mut left_out, mut impulse) = (Vec::new(), Vec::new());
    for (end, reach) in reaches(report) {
        if reach.gramian.is_empty() && reach.dimension * goal.steps * inputs <= most {
            let _ =
                effort.within(share, |budget| list_map(reach, plant, checked, (goal, end), budget));
        }
        let parts = [
            ("matrix", reach.matrix.is_empty()),
            ("free_end", reach.free_end.is_empty()),
            ("gramian", reach.gramian.is_empty()),
        ];
        left_out.extend(
            parts
                .iter()
                .filter(|part| part.1)
                .map(|(key, _)| format!("reachability.{}.{key}", noun(end))),
        );
        if end == End::Output && !plant.is_time_varying() {
            left_out.extend(reach.matrix.is_empty().then(|| "impulse".to_owned()));
            impulse = impulse_terms(&reach.matrix, inputs);
        }
    }
    report.impulse = impulse;
    report.leave_out(effort, left_out);
    transitions(plant, checked, report, effort);
}

/// The most entries of one listing, and its share of the budget.
fn allowance(effort: &Effort) -> (usize, f64) {
    if effort.full {
        (FULL_ENTRIES, share::LISTING_IN_FULL)
    } else {
        (USUAL_ENTRIES, share::LISTING)
    }
}

pub(super) fn transitions(plant: &Plant, checked: &Checked, report: &mut Report, effort: &Effort) {
    let Some(goal) = checked.goal.as_ref().filter(|_| plant.has_state()) else { return };
    let ((most, share), states) = (allowance(effort), report.model.states);
    let entries = if effort.full { most } else { TRANSITION_ENTRIES };
    let count = (goal.steps + 1).min((entries / (states * states)).max(3));
    let listed = effort.within(share, |budget| plant.transition(count, budget)).unwrap_or_default();
    report.leave_out(effort, (listed.len() <= goal.steps).then(|| "transition".to_owned()));
    report.transition = listed.iter().map(Number::value_table).collect();
}

/// The start of the impulse response, for a problem that has no horizon.
fn first_impulse_terms(plant: &Plant, inputs: usize, effort: &Effort) -> Vec<Table> {
    let outputs = plant.dimension(End::Output);
    if plant.is_time_varying() || outputs * inputs * TERMS_WITHOUT_GOAL > USUAL_ENTRIES {
        return Vec::new();
    }
    let blocks = effort.within(share::LISTING, |budget| {
        plant.reachability_matrix(End::Output, TERMS_WITHOUT_GOAL, budget).ok()?.blocks(budget).ok()
    });
    blocks.iter().flatten().rev().map(Number::value_table).collect()
}

/// Lists whichever of R_N, S and W are still missing.
fn list_map(
    reach: &mut Reach,
    plant: &Plant,
    checked: &Checked,
    (goal, end): (&Goal, End),
    budget: &Budget,
) -> Result<(), Halted> {
    let matrix = plant.reachability_matrix(end, goal.steps, budget)?;
    if reach.matrix.is_empty() {
        reach.matrix = side_by_side(&matrix.blocks(budget)?, reach.dimension);
    }
    reach.free_end = Number::values(&plant.free_end(&checked.history, end, goal.steps, budget)?);
    reach.gramian = Number::value_table(&gramian(&matrix, &goal.weight, budget)?);
    Ok(())
}

fn side_by_side(blocks: &[Matrix<Value>], rows: usize) -> Table {
    (0..rows).map(|row| Number::values(blocks.iter().flat_map(|block| block.row(row)))).collect()
}

/// The output's R_N is [T_{N−1} … T_1 T_0].
fn impulse_terms(matrix: &Table, inputs: usize) -> Vec<Table> {
    let steps = matrix.first().map_or(0, |row| row.len() / inputs);
    (0..steps)
        .rev()
        .map(|block| matrix.iter().map(|row| row[block * inputs..][..inputs].to_vec()).collect())
        .collect()
}
