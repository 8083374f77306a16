//! The history, the goal and the number of delays of a realization.

use delaylab::algebra::Rational;
use delaylab::system::{Bounds, Goal, History, Weight, WeightError};

use super::Model;
use super::cells::{Cells, every};
use super::shapes::Sizes;
use crate::error::counted;
use crate::problem::{self, Entry, Grid, Initial};
use crate::{Code, Place, Problem, limits};

/// N; 1 without a goal, and in place of a faulty one, so that the other entries can still be checked.
pub(super) fn steps(cells: &mut Cells, problem: &Problem) -> usize {
    let allowed = 1..=limits::STEPS as i32;
    let goal = problem.goal.as_ref().filter(|goal| goal.has_steps());
    goal.and_then(|goal| cells.integer("goal.steps", &goal.steps, allowed)).unwrap_or(1) as usize
}

/// `goal.time`, where it is the horizon.
pub(super) fn time(
    cells: &mut Cells,
    problem: &Problem,
    model: Option<&Model>,
) -> Option<Rational> {
    let key = "goal.time";
    let goal = problem.goal.as_ref()?;
    let entry = goal.time.as_ref()?;
    if model.is_some_and(|model| !model.is_continuous()) {
        let cause = "is for continuous time, and this system is discrete; give goal.steps";
        return if goal.has_steps() {
            None
        } else {
            cells.refuse(Code::InvalidValue.at_key(key, cause))
        };
    }
    let time = cells.scalar(key, entry)?;
    if time <= Rational::ZERO {
        return cells.refuse(Code::InvalidValue.at_key(key, "must be positive"));
    }
    Some(time)
}

pub(super) fn realization_delays(cells: &mut Cells, problem: &Problem) -> Option<usize> {
    let delays = problem.realize.as_ref()?.delays.as_ref()?;
    Some(cells.integer("realize.delays", delays, 0..=limits::DELAYS as i32)? as usize)
}

pub(super) fn history(cells: &mut Cells, initial: &Initial, sizes: &Sizes) -> Option<History> {
    let states = past(cells, "initial.x", &initial.x, sizes.past_states);
    let inputs = past(cells, "initial.u", &initial.u, sizes.past_inputs);
    Some(History::new(states?, inputs?))
}

/// The first `needed` vectors. Any further ones would be ignored, so they must be zero.
fn past(cells: &mut Cells, key: &str, grid: &Grid, needed: usize) -> Option<Vec<Vec<Rational>>> {
    let mut rows = cells.rows(key, grid, None)?;
    for (i, row) in rows.iter().enumerate().skip(needed) {
        if let Some(j) = row.iter().position(|value| !value.is_zero()) {
            let used = counted(needed, "row", "rows");
            let advice = if needed == 0 && key == "initial.x" { "" } else { ", or add a delay" };
            let cause = format!(
                "this would have no effect, as the system uses {used} of its history; remove it{advice}"
            );
            return cells.refuse(Code::UnusedHistory.at(Place::cell(key, i, j), cause));
        }
    }
    rows.truncate(needed);
    Some(rows)
}

pub(super) fn goal(
    cells: &mut Cells,
    goal: &problem::Goal,
    sizes: &Sizes,
    steps: usize,
) -> Option<Goal> {
    let target = goal.target.as_ref().map(|target| cells.vector("goal.target", target));
    let weight = match goal.weight.as_ref().filter(|_| sizes.inputs > 0) {
        Some(grid) => weight(cells, grid),
        None => Some(Weight::identity(sizes.inputs.max(1))),
    };
    let bounds = bounds(cells, goal, sizes.inputs)?;
    let mut checked = Goal::new(goal.of.into(), steps, weight?);
    checked.target = target.map_or(Some(None), |target| target.map(Some))?;
    checked.bounds = bounds;
    Some(checked)
}

fn bounds(cells: &mut Cells, goal: &problem::Goal, inputs: usize) -> Option<Bounds> {
    let has_lists = inputs > 0 && (goal.min_each.is_some() || goal.max_each.is_some());
    let pairs = if has_lists { inputs } else { 1 };
    let mut side = |key, shared: &Option<Entry>, each: &Option<Vec<Entry>>| match each {
        Some(each) if has_lists => every(each, |i, entry| match is_no_bound(key, entry) {
            true => Some(None),
            false => cells.entry(entry, None, &|| Place::entry(key, i)).map(Some),
        }),
        _ => cells.optional(key, shared.as_ref()).map(|bound| vec![bound; pairs]),
    };
    let min = side("goal.min", &goal.min, &goal.min_each);
    let (max, min) = (side("goal.max", &goal.max, &goal.max_each)?, min?);
    let each = every(&min, |i, min| {
        Bounds::new(min.clone(), max[i].clone()).or_else(|| {
            let (place, cause) = match (has_lists, &goal.min_each) {
                (false, _) => (
                    Place::key("goal.min"),
                    "exceeds the upper bound, so no input is allowed; lower it, or raise that",
                ),
                (true, Some(_)) => (
                    Place::entry("goal.min", i),
                    "exceeds this input's upper bound; lower it, or raise that",
                ),
                (true, None) => (
                    Place::entry("goal.max", i),
                    "is below the lower bound; raise it, or lower that",
                ),
            };
            cells.refuse(Code::CrossedBounds.at(place, cause))
        })
    });
    each.map(Bounds::for_each_input)
}

/// Whether an entry of a list of bounds is empty, or infinite on the side of `key`.
fn is_no_bound(key: &str, entry: &Entry) -> bool {
    let text = entry.0.trim().to_lowercase();
    let modulus = if key == "goal.min" { text.strip_prefix(['-', '−']) } else { Some(&*text) };
    text.is_empty() || matches!(modulus, Some("∞" | "inf" | "infinity"))
}

fn weight(cells: &mut Cells, grid: &Grid) -> Option<Weight> {
    let key = "goal.weight";
    let (place, cause) = match Weight::new(cells.matrix(key, grid)?) {
        Ok(weight) => return Some(weight),
        Err(WeightError::NotSymmetric { row, column }) => (
            Place::cell(key, row, column),
            format!(
                "the weight must be symmetric; make this equal to row {}, column {}",
                column + 1,
                row + 1
            ),
        ),
        Err(WeightError::NotDefinite { order }) => (
            Place::cell(key, order - 1, order - 1),
            format!(
                "the weight must be positive definite, and its leading minor of order {order} is not positive; raise this entry"
            ),
        ),
        Err(WeightError::TooLarge) => {
            return cells.refuse(Code::TooMuchWork.at_key(key, WeightError::TooLarge.to_string()));
        }
        Err(other) => (Place::key(key), other.to_string()),
    };
    cells.refuse(Code::InvalidWeight.at(place, cause))
}
