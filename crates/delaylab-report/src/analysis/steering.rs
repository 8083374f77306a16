//! The input of least energy and its alternatives, in words.

use delaylab::algebra::{Integer, Rational};
use delaylab::reachability::Fewest;
use delaylab::steering::{self as core, Motion, Optimum, Task};
use delaylab::system::{Bounds, End, Goal};
use delaylab::{Budget, Plant};

use super::Effort;
use super::reachability::{counts_as_positive, search};
use super::wording::count;
use crate::problem::Of;
use crate::report::{
    Accuracy, ClosedFormula, EnergyAt, Nearest, Number, Separation, Steering, Trajectory, Verdict,
};
use crate::{Checked, Report, limits};

pub(super) fn solution(plant: &Plant, checked: &Checked, report: &mut Report, effort: &Effort) {
    let Some(goal) = &checked.goal else { return };
    report.steering = Task::new(plant, &checked.history, goal)
        .map(|task| effort.within(3.0, |budget| steer(&task, goal, budget)));
    if report
        .steering
        .as_ref()
        .is_none_or(|steering| steering.inputs.is_empty() && steering.nearest.is_none())
    {
        let motion =
            effort.within(1.0, |budget| Motion::free(plant, &checked.history, goal.steps, budget));
        report.free_response = motion.ok().as_ref().map(trajectory);
    }
}

fn steer(task: &Task, goal: &Goal, budget: &Budget) -> Steering {
    let outcome = task.steer(budget);
    let base = Steering {
        reason: reason(&outcome, goal),
        of: if goal.end == End::State { Of::State } else { Of::Output },
        target: Number::list(goal.target.iter().flatten()),
        min: goal.bounds.min().map(Number::from),
        max: goal.bounds.max().map(Number::from),
        ..Steering::default()
    };
    match outcome {
        core::Steering::Reached(optimum) => {
            with_optimum(Steering { verdict: Verdict::Yes, ..base }, optimum)
        }
        core::Steering::Undecided(optimum) => with_optimum(base, optimum),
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
                trajectory: trajectory(&nearest.motion),
            }),
            ..base
        },
        _ => base,
    }
}

fn with_optimum(base: Steering, optimum: Option<Optimum>) -> Steering {
    let Some(optimum) = optimum else { return base };
    let Trajectory { inputs, energy, states, outputs, accuracy } = trajectory(&optimum.motion);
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

fn trajectory(motion: &Motion) -> Trajectory {
    let (states, steps) = (Number::value_table(&motion.states), motion.outputs.rows());
    // Writing long fractions out is slow, and the outputs are often just the states.
    let is_state = motion.states.columns() == motion.outputs.columns()
        && motion.states.entries().starts_with(motion.outputs.entries());
    let outputs =
        if is_state { states[..steps].to_vec() } else { Number::value_table(&motion.outputs) };
    Trajectory {
        inputs: Number::value_table(&motion.inputs),
        energy: (&motion.energy).into(),
        states,
        outputs,
        accuracy: motion.accuracy.map(|found| Accuracy {
            residual: found.residual,
            digits: found.digits,
            rounded_from_exact: found.rounded_from_exact,
        }),
    }
}

/// The values as they would be typed, unless one is too long for a cell.
fn as_entries(point: &[Rational]) -> Option<Vec<String>> {
    point
        .iter()
        .map(|value| {
            Some(as_decimal(value).unwrap_or_else(|| value.to_string()))
                .filter(|text| text.len() <= limits::ENTRY_CHARACTERS)
        })
        .collect()
}

/// The value's decimal expansion, if that ends.
fn as_decimal(value: &Rational) -> Option<String> {
    let mut rest = value.denominator().clone();
    let places = rest.remove_word(2)?.max(rest.remove_word(5)?);
    let (sign, digits) =
        (value.numerator() * Integer::from(10).pow(places) / value.denominator()).into_parts();
    let digits = format!("{:0>width$}", digits.to_string(), width = places + 1);
    let (whole, fraction) = digits.split_at(digits.len() - places);
    let minus = if sign == dashu_base::Sign::Negative { "-" } else { "" };
    (rest.is_one() && places > 0).then(|| format!("{minus}{whole}.{fraction}"))
}

/// "input", "nonnegative input" or "input within the bounds".
fn allowed(bounds: &Bounds) -> &'static str {
    match bounds {
        _ if bounds.is_free() => "input",
        _ if *bounds == Bounds::nonnegative() => "nonnegative input",
        _ => "input within the bounds",
    }
}

fn reason(outcome: &core::Steering, goal: &Goal) -> String {
    let (input, steps) = (allowed(&goal.bounds), count(goal.steps, "step"));
    match outcome {
        core::Steering::Reached(Some(optimum)) => {
            let accuracy = optimum.motion.accuracy.map_or(String::new(), |accuracy| {
                let origin = if accuracy.rounded_from_exact { "is exact but too long to list, so it is rounded" } else { "was computed in floating point" };
                format!(" It {origin}: as listed, with {} digits, it lands within {:.1e} of the target.", accuracy.digits, accuracy.residual)
            });
            format!("The target is reached in {steps}, and this is the {input} of least energy that does it.{accuracy}")
        }
        core::Steering::Reached(None) => {
            format!("The target can be reached in {steps}, but no input accurate enough to do it could be computed within the limit on work. Try fewer steps.")
        }
        core::Steering::Missed(_) => format!("No {input} reaches the target in {steps}: a plane separates it from every point that can be reached."),
        core::Steering::Undecided(Some(_)) => {
            format!("Undecided: this {input} reaches the target in {steps} as far as floating point can tell, but that could not be proved exactly.")
        }
        _ => "Undecided: the numbers grow too long for a proof within the limit on work. Try fewer steps.".to_owned(),
    }
}

pub(super) fn details(plant: &Plant, checked: &Checked, report: &mut Report, effort: &Effort) {
    let is_positive = counts_as_positive(report);
    let (Some(goal), Some(steering)) = (&checked.goal, &mut report.steering) else { return };
    let Some(task) = Task::new(plant, &checked.history, goal) else { return };
    if steering.verdict == Verdict::No {
        let fewest = effort.within(0.4, |budget| task.fewest_steps(budget));
        steering.fewest_steps = Some(search(&fewest, fewest_reason(&fewest)));
    } else if is_positive {
        let motion = effort.within(0.1, |budget| task.monomial_motion(budget));
        steering.monomial_input = motion.ok().flatten().as_ref().map(trajectory);
    }
    if !goal.bounds.is_free() {
        steering.closed_formula =
            effort.within(0.5, |budget| closed_formula(&task, is_positive, budget));
    }
    let samples = effort.within(0.15, |budget| task.energy_by_steps(budget));
    steering.energy_by_steps =
        samples.into_iter().map(|(steps, energy)| EnergyAt { steps, energy }).collect();
    // Where the verdict is known, it overrules the estimate.
    if let Some(sample) =
        steering.energy_by_steps.iter_mut().find(|sample| sample.steps == goal.steps)
    {
        sample.energy =
            steering.energy.as_ref().map(Number::to_f64).filter(|energy| energy.is_finite());
    }
}

fn fewest_reason(fewest: &Fewest) -> String {
    match fewest {
        Fewest::Steps(steps) => format!("This target can be reached in {}, and in no fewer.", count(*steps, "step")),
        Fewest::AtMost(steps) => format!("This target can be reached in {}; fewer could not be ruled out.", count(*steps, "step")),
        Fewest::Undecided { searched } => format!("Undecided within {}: none up to that number reaches this target.", count(*searched, "step")),
        _ => "This target lies outside the range of every reachability matrix, so no number of steps reaches it.".to_owned(),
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
            " Their condition Q̄RᵀW⁻¹ ≥ 0 fails, so it does not serve every nonnegative target."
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
