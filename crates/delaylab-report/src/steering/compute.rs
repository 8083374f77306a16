//! The input of least energy and its alternatives, as keys of the report.

use delaylab::algebra::Rational;
use delaylab::steering::{self as core, Motion, Optimum, Task};
use delaylab::system::{Bounds, Goal};
use delaylab::{Budget, Plant};
use delaylab_problem::{Checked, limits};

use super::keys::{
    Accuracy, ClosedFormula, EnergyAt, InputBounds, Nearest, Separation, Steering, Trajectory,
};
use super::reasons::{fewest_reason, reason};
use crate::effort::{Effort, share};
use crate::reachability::compute::{counts_as_positive, search};
use crate::report::{Number, Report, Verdict};
use crate::wording::{as_decimal, unconfirmed_after};

pub(super) fn solution(plant: &Plant, checked: &Checked, report: &mut Report, effort: &Effort) {
    let Some(goal) = &checked.goal else { return };
    report.steering = task(plant, checked, goal).map(|task| {
        effort.within(share::STEERING, |budget| {
            steer(&task, goal, !checked.is_task_rounded(), effort, budget)
        })
    });
    // With rounded entries the input may yet be withdrawn.
    if checked.is_task_rounded()
        || report
            .steering
            .as_ref()
            .is_none_or(|steering| steering.inputs.is_empty() && steering.nearest.is_none())
    {
        let motion = effort.within(share::FREE_RESPONSE, |budget| {
            Motion::free_while_confirmed(plant, &checked.history, goal.steps, budget)
        });
        match motion.ok().filter(|motion| motion.inputs.rows() > 0) {
            Some(motion) => {
                let steps = motion.inputs.rows();
                let stopped = (steps < goal.steps).then(|| unconfirmed_after(steps));
                let mut free = Trajectory { stopped, ..trajectory(&motion, effort) };
                if !checked.has_inputs {
                    free.inputs.clear();
                }
                report.free_response = Some(free);
            }
            None => report.omitted.push("free_response".to_owned()),
        }
    }
}

fn task<'a>(plant: &'a Plant, checked: &'a Checked, goal: &'a Goal) -> Option<Task<'a>> {
    let task = Task::new(plant, &checked.history, goal).filter(|_| checked.has_inputs)?;
    Some(if checked.is_task_rounded() { task.with_rounded_data() } else { task })
}

/// The keys that say what is asked.
pub(super) fn asked(goal: &Goal) -> Steering {
    let own = |pair: &Bounds| InputBounds {
        min: pair.min().map(Number::from),
        max: pair.max().map(Number::from),
    };
    Steering {
        of: goal.end.into(),
        target: Number::list(goal.target.iter().flatten()),
        min: goal.bounds.min().map(Number::from),
        max: goal.bounds.max().map(Number::from),
        bounds: goal.bounds.each_input().unwrap_or_default().iter().map(own).collect(),
        ..Steering::default()
    }
}

fn steer(task: &Task, goal: &Goal, is_exact: bool, effort: &Effort, budget: &Budget) -> Steering {
    let outcome = task.steer(budget);
    let base = Steering { reason: reason(&outcome, goal, is_exact), ..asked(goal) };
    match outcome {
        core::Steering::Reached(optimum) => {
            with_optimum(Steering { verdict: Verdict::Yes, ..base }, optimum, effort)
        }
        core::Steering::Undecided(optimum) => with_optimum(base, optimum, effort),
        core::Steering::Missed(miss) => Steering {
            verdict: Verdict::No,
            separation: Some(Separation {
                direction: Number::values(&miss.direction),
                reachable: (&miss.reachable).into(),
                target: (&miss.target).into(),
            }),
            nearest: miss.nearest.map(|nearest| Nearest {
                point: Number::values(&nearest.point),
                distance: (&nearest.distance).into(),
                adopt: task
                    .reachable_substitute(&nearest, budget)
                    .and_then(|point| as_entries(&point))
                    .unwrap_or_default(),
                trajectory: trajectory(&nearest.motion, effort),
                least_energy: nearest.has_least_energy,
            }),
            ..base
        },
        _ => base,
    }
}

fn with_optimum(base: Steering, optimum: Option<Optimum>, effort: &Effort) -> Steering {
    let Some(optimum) = optimum else { return base };
    let Trajectory { inputs, energy, states, outputs, accuracy, .. } =
        trajectory(&optimum.motion, effort);
    Steering {
        inputs,
        energy: Some(energy),
        states,
        outputs,
        accuracy,
        multiplier: Number::values(&optimum.multiplier),
        ..base
    }
}

fn trajectory(motion: &Motion, effort: &Effort) -> Trajectory {
    let table = if effort.only_draws { Number::table_to_draw } else { Number::value_table };
    let (states, steps) = (table(&motion.states), motion.outputs.rows());
    // Writing long fractions out is slow, and the outputs are often just the states.
    let is_state = motion.states.columns() == motion.outputs.columns()
        && motion.states.entries().starts_with(motion.outputs.entries());
    let outputs = if is_state { states[..steps].to_vec() } else { table(&motion.outputs) };
    Trajectory {
        times: Vec::new(),
        inputs: table(&motion.inputs),
        energy: (&motion.energy).into(),
        states,
        outputs,
        accuracy: motion.accuracy.map(|found| Accuracy {
            residual: found.residual,
            digits: found.digits,
            rounded_from_exact: found.rounded_from_exact,
        }),
        stopped: None,
    }
}

/// The values as they would be typed, unless one is too long for a cell.
pub(super) fn as_entries(point: &[Rational]) -> Option<Vec<String>> {
    point
        .iter()
        .map(|value| {
            Some(as_decimal(value).unwrap_or_else(|| value.to_string()))
                .filter(|text| text.len() <= limits::ENTRY_CHARACTERS)
        })
        .collect()
}

pub(super) fn details(plant: &Plant, checked: &Checked, report: &mut Report, effort: &Effort) {
    let is_positive = counts_as_positive(report);
    let (Some(goal), Some(steering)) = (&checked.goal, &mut report.steering) else { return };
    let Some(task) = task(plant, checked, goal) else { return };
    if steering.verdict == Verdict::No {
        let fewest = effort.within(share::FEWEST_STEPS, |budget| task.fewest_steps(budget));
        steering.fewest_steps = Some(search(&fewest, fewest_reason(&fewest)));
    } else if is_positive {
        let motion = effort.within(share::MONOMIAL_INPUT, |budget| task.monomial_motion(budget));
        steering.monomial_input = motion.ok().flatten().map(|it| trajectory(&it, effort));
    }
    if !goal.bounds.is_free() {
        steering.closed_formula = effort
            .within(share::CLOSED_FORMULA, |budget| closed_formula(&task, is_positive, budget));
    }
    let samples = effort.within(share::ENERGY_BY_STEPS, |budget| task.energy_by_steps(budget));
    steering.energy_by_steps =
        samples.into_iter().map(|(steps, energy)| EnergyAt { steps, time: None, energy }).collect();
    // At N itself the solution overrules the estimate.
    let Some(at) = steering.energy_by_steps.iter().position(|sample| sample.steps == goal.steps)
    else {
        return;
    };
    match steering.energy.as_ref().map(Number::to_f64) {
        Some(energy) if energy.is_normal() => steering.energy_by_steps[at].energy = Some(energy),
        None if steering.verdict == Verdict::No => steering.energy_by_steps[at].energy = None,
        Some(_) | None => {}
    }
}

fn closed_formula(task: &Task, is_positive: bool, budget: &Budget) -> Option<ClosedFormula> {
    let formula = task.closed_formula(budget).ok()??;
    let condition = is_positive.then(|| Verdict::from(task.formula_is_nonnegative(budget).ok()));
    let outcome = match formula.keeps_bounds {
        Some(true) => {
            "The papers' closed formula would have done: its input happens to keep to the bounds."
        }
        Some(false) => "The papers' closed formula would not have done: its input breaks a bound.",
        None => {
            "The papers' closed formula is known here in floating point only, so whether it keeps to the bounds is undecided."
        }
    };
    let in_general = match condition {
        Some(Verdict::Yes) => {
            " Their condition Q̄RᵀW⁻¹ ≥ 0 holds, so it is nonnegative for every nonnegative target from rest."
        }
        Some(Verdict::No) => {
            " Their condition, that W has an inverse and Q̄RᵀW⁻¹ ≥ 0, fails, so it does not serve every nonnegative target."
        }
        _ => "",
    };
    Some(ClosedFormula {
        suffices: formula.keeps_bounds.into(),
        condition,
        reason: format!("{outcome}{in_general}"),
        inputs: if formula.keeps_bounds == Some(true) {
            Vec::new()
        } else {
            Number::value_table(&formula.motion.inputs)
        },
        energy: Some((&formula.motion.energy).into()),
    })
}
