//! The input of least energy in continuous time, as keys of the report.

use delaylab::algebra::{Rational, to_f64};
use delaylab::continuous::steering::{self as core, Horizon, Motion, Optimum};
use delaylab::system::Goal;
use delaylab_problem::Checked;

use super::reasons::{horizon_reason, reason};
use crate::continuous::{Continuous, NO_STATE_MODEL};
use crate::effort::{Effort, share};
use crate::question::{Analysis, Stage};
use crate::reachability::compute::whole_numbers;
use crate::report::{Number, Report, Search, Table, Verdict};
use crate::steering::compute::{as_entries, asked};
use crate::steering::keys::{Accuracy, EnergyAt, Nearest, Separation, Steering, Trajectory};

pub(crate) fn compute(stage: Stage, analysis: &mut Analysis) {
    let Analysis { checked, continuous, effort, report, .. } = analysis;
    let Some(goal) = &checked.goal else { return };
    let found = continuous.get_or_init(|| Continuous::new(checked, effort)).as_ref();
    match (stage, found) {
        (Stage::Solution, _) => {
            report.steering = goal.target.is_some().then(|| steer(found, checked, goal, effort));
            // With rounded entries the input may yet be withdrawn.
            if checked.is_task_rounded() || report.steered_motion().is_none() {
                report.free_response = free_response(checked, report);
            }
        }
        (Stage::Complete, Some(found)) => details(found, checked, report, effort),
        (Stage::Verdicts | Stage::Complete | Stage::Ranges, _) => {}
    }
}

fn steer(found: Option<&Continuous>, checked: &Checked, goal: &Goal, effort: &Effort) -> Steering {
    let Some((found, task)) = found.and_then(|found| Some((found, found.task(checked)?))) else {
        return Steering { reason: NO_STATE_MODEL.to_owned(), ..asked(goal) };
    };
    let has_state = found.state.is_some();
    effort.within(share::STEERING, |budget| {
        let outcome = task.steer(budget);
        // The exact rank proves a verdict for free inputs; a history's end point is only integrated.
        let approximate = match &outcome {
            core::Steering::Reached(_) => !goal.bounds.is_free(),
            core::Steering::Missed(miss) => !miss.is_normal || !checked.history.is_rest(),
            core::Steering::Undecided(..) => false,
        };
        let base =
            Steering { reason: reason(&outcome, found, checked, goal), approximate, ..asked(goal) };
        match outcome {
            core::Steering::Reached(optimum) => {
                with_optimum(Steering { verdict: Verdict::Yes, ..base }, optimum, has_state)
            }
            core::Steering::Undecided(_, optimum) => with_optimum(base, optimum, has_state),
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
                        .and_then(|it| as_entries(&it))
                        .unwrap_or_default(),
                    trajectory: nearest
                        .motion
                        .as_ref()
                        .map(|it| trajectory(it, has_state))
                        .unwrap_or_default(),
                    least_energy: nearest.motion.is_some(),
                }),
                ..base
            },
        }
    })
}

fn with_optimum(base: Steering, optimum: Option<Optimum>, has_state: bool) -> Steering {
    let Some(optimum) = optimum else { return base };
    let Trajectory { times, inputs, energy, states, outputs, accuracy, .. } =
        trajectory(&optimum.motion, has_state);
    let multiplier = Number::values(&optimum.multiplier);
    Steering { times, inputs, energy: Some(energy), states, outputs, accuracy, multiplier, ..base }
}

fn trajectory(motion: &Motion, has_state: bool) -> Trajectory {
    let samples = &motion.samples;
    Trajectory {
        times: samples.times.clone(),
        inputs: Number::float_table(&samples.inputs),
        energy: (&motion.energy).into(),
        states: if has_state { Number::float_table(&samples.states) } else { Table::new() },
        outputs: Number::float_table(&samples.outputs),
        accuracy: Some(Accuracy {
            residual: motion.residual,
            digits: motion.digits,
            rounded_from_exact: false,
        }),
        stopped: None,
    }
}

/// The free response under `responses`, which from rest shows another motion and is replaced by zeros.
fn free_response(checked: &Checked, report: &Report) -> Option<Trajectory> {
    let model = &report.model;
    let horizon = Some(to_f64(&checked.horizon()?)).filter(|horizon| horizon.is_finite())?;
    let zeros =
        |rows: usize, columns: usize| vec![vec![Number::default(); columns]; rows * columns.min(1)];
    if checked.history.is_rest() {
        return Some(Trajectory {
            times: vec![0.0, horizon],
            inputs: zeros(2, model.inputs),
            states: zeros(2, model.states),
            outputs: zeros(2, model.outputs),
            ..Trajectory::default()
        });
    }
    let responses = report.responses.as_ref()?;
    let is_complete = *responses.times.last()? >= horizon * (1.0 - 1e-9);
    Some(Trajectory {
        times: responses.times.clone(),
        inputs: zeros(responses.times.len(), model.inputs),
        states: responses.free.states.clone(),
        outputs: responses.free.outputs.clone(),
        stopped: (!is_complete).then(|| {
            "The listing stops before the horizon: later values could not be confirmed.".to_owned()
        }),
        ..Trajectory::default()
    })
}

fn details(found: &Continuous, checked: &Checked, report: &mut Report, effort: &Effort) {
    let (Some(task), Some(steering)) = (found.task(checked), &mut report.steering) else { return };
    let system = &found.system;
    if steering.verdict == Verdict::No {
        let horizon = effort.within(share::FEWEST_STEPS, |budget| task.longer_horizon(budget));
        let base = Search {
            verdict: Verdict::Yes,
            reason: horizon_reason(&horizon, system.delay()),
            ..Search::default()
        };
        let adopt = |time: Rational| as_entries(&[time])?.pop();
        steering.fewest_steps = Some(match horizon {
            Horizon::Beyond(delays, time) => Search {
                steps: Some(delays + 1),
                beyond: Some(Number::from(&(system.delay() * Rational::from(delays)))),
                adopt: adopt(time),
                ..base
            },
            Horizon::Enough(time) => {
                Search { at_most: Some(system.intervals(&time)), adopt: adopt(time), ..base }
            }
            Horizon::Never(direction) => {
                Search { verdict: Verdict::No, direction: whole_numbers(&direction), ..base }
            }
            Horizon::Unknown(_) => Search { verdict: Verdict::Undecided, ..base },
        });
    }
    let samples = effort.within(share::ENERGY_BY_TIME, |budget| task.energy_by_time(budget));
    let listed = samples.into_iter().filter(|(time, _)| to_f64(time).is_finite());
    steering.energy_by_steps = listed
        .map(|(time, energy)| EnergyAt {
            steps: system.intervals(&time),
            time: Some(to_f64(&time)),
            energy,
        })
        .collect();
}
