//! Simulates the user's own input.

use delaylab::Plant;
use delaylab::algebra::{Matrix, Rational, to_f64};
use delaylab::continuous::{Input, Stop};
use delaylab::steering::Motion;
use delaylab::system::{Bounds, End, Goal, Weight};
use delaylab_problem::{Checked, Model, OwnInput};

use super::keys::Simulation;
use crate::effort::{Effort, share};
use crate::question::{Analysis, Stage};
use crate::report::{Number, Report, Signals, Table};
use crate::response::continuous::{ending, intervals_of};
use crate::wording::unconfirmed_after;

pub(super) fn compute(
    stage: Stage,
    Analysis { checked, plant, effort, report, .. }: &mut Analysis,
) {
    let Some(input) = checked.input.as_ref().filter(|_| stage == Stage::Solution) else { return };
    let weight = match &checked.goal {
        Some(goal) => goal.weight.clone(),
        None => Weight::identity(report.model.inputs),
    };
    let mut found = match (input, plant) {
        (OwnInput::InSteps(inputs), Some(plant)) => {
            in_steps(plant, checked, inputs, &weight, effort)
        }
        (OwnInput::InTime(input), _) => in_time(checked, input, &weight, report, effort),
        _ => return,
    };
    if let Some(goal) = checked.goal.as_ref().filter(|_| found.stopped.is_none()) {
        found.miss = miss(&found, goal).unwrap_or_default();
    }
    report.simulation = Some(found);
}

fn bounds(checked: &Checked) -> Option<&Bounds> {
    checked.goal.as_ref().map(|goal| &goal.bounds).filter(|bounds| !bounds.is_free())
}

fn in_steps(
    plant: &Plant,
    checked: &Checked,
    inputs: &Matrix,
    weight: &Weight,
    effort: &Effort,
) -> Simulation {
    let within =
        |bounds: &Bounds| inputs.indexed().all(|(_, i, value)| bounds.of_input(i).contains(value));
    let base = Simulation { within_bounds: bounds(checked).map(within), ..Simulation::default() };
    match effort.within(share::SIMULATION, |budget| {
        Motion::driven(plant, &checked.history, inputs, weight, budget)
    }) {
        Ok(motion) => Simulation {
            inputs: Number::value_table(&motion.inputs),
            states: Number::value_table(&motion.states),
            outputs: Number::value_table(&motion.outputs),
            energy: Some((&motion.energy).into()),
            stopped: Some(motion.outputs.rows())
                .filter(|&steps| steps < inputs.rows())
                .map(unconfirmed_after),
            ..base
        },
        Err(cause) => Simulation {
            stopped: Some(format!("The motion could not be computed: {cause}.")),
            ..base
        },
    }
}

fn in_time(
    checked: &Checked,
    input: &Input,
    weight: &Weight,
    report: &mut Report,
    effort: &Effort,
) -> Simulation {
    let intervals = intervals_of(&report.model);
    let driven = effort.within(share::SIMULATION, |budget| match &checked.model {
        Model::Continuous(system) => {
            Some(system.driven(&checked.history, input, intervals, budget))
        }
        Model::Discrete(_) | Model::Interval(_) | Model::Transfer(_) | Model::Impulse(_) => None,
        Model::ContinuousTransfer(_) | Model::ContinuousTransferMatrix(_) | _ => {
            checked.transfer_in_s()?.driven(input, intervals, budget)
        }
    });
    let stopped = |stop: Option<Stop>| {
        stop.map(|_| ending("responses to this input", stop).trim_start().to_owned())
    };
    let driven = match driven {
        Some(Ok(driven)) => driven,
        Some(Err(stop)) => {
            return Simulation { stopped: stopped(Some(stop)), ..Simulation::default() };
        }
        None => {
            let reason = "This T has no response to simulate: its output holds ever higher derivatives of the input.";
            return Simulation { stopped: Some(reason.to_owned()), ..Simulation::default() };
        }
    };
    if let Some(responses) = &mut report.responses {
        let rows = &driven.even_rows[..driven.even_rows.len().min(responses.times.len())];
        let even = |table: &[Vec<f64>]| {
            Number::float_table(
                &rows.iter().filter_map(|&row| table.get(row).cloned()).collect::<Vec<_>>(),
            )
        };
        responses.driven = Some(Signals {
            states: even(&driven.signals.states),
            outputs: even(&driven.signals.outputs),
        });
        responses.error = responses.error.max(driven.error);
    }
    let energy = effort.within(share::SIMULATION, |budget| input.energy(weight.matrix(), budget));
    Simulation {
        inputs: Number::float_table(&driven.inputs),
        states: Number::float_table(&driven.signals.states),
        outputs: Number::float_table(&driven.signals.outputs),
        energy: energy.ok().map(Number::Approximate),
        within_bounds: bounds(checked).map(|bounds| keeps_to(input, bounds)),
        stopped: stopped(driven.stop),
        miss: Vec::new(),
        times: driven.times,
    }
}

fn keeps_to(input: &Input, bounds: &Bounds) -> bool {
    input.profiles.iter().enumerate().all(|(index, profile)| {
        let ([lowest, highest], own) = (profile.extremes(), bounds.of_input(index));
        own.min().is_none_or(|min| lowest >= to_f64(min))
            && own.max().is_none_or(|max| highest <= to_f64(max))
    })
}

fn miss(found: &Simulation, goal: &Goal) -> Option<Vec<Number>> {
    let table: &Table = if goal.end == End::State { &found.states } else { &found.outputs };
    let difference = |(end, target): (&Number, &Rational)| match end.to_exact() {
        Some(end) => Some(Number::from(&(end - target))),
        None => {
            Some(end.to_f64() - to_f64(target)).filter(|it| it.is_finite()).map(Number::Approximate)
        }
    };
    table.last()?.iter().zip(goal.target.as_ref()?).map(difference).collect()
}
