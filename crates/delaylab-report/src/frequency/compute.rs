//! Sweeps the frequency response: at once for a small system, and on request for a large one.

use delaylab::frequency::{self, FrequencyModel};
use delaylab::{Budget, OutOfBudget};
use delaylab_problem::{Checked, Model};

use super::keys::{Crossover, Frequency, FrequencyCurve, Sweep};
use crate::effort::share;
use crate::question::{Analysis, Stage};
use crate::report::Summary;

pub(super) const KEY: &str = "frequency";
/// With more entries of T or more stacked states than this, it waits for the full report.
const USUAL_ENTRIES: usize = 12;
const USUAL_DEGREE: usize = 24;
/// Even that has no more inputs or outputs.
const MOST_CHANNELS: usize = 12;

pub(super) fn arises(model: &Summary) -> bool {
    model.inputs > 0 && !model.time_varying
}

pub(super) fn compute(stage: Stage, Analysis { checked, effort, report, .. }: &mut Analysis) {
    let model = &report.model;
    if !arises(model) {
        return;
    }
    let is_usual = model.inputs * model.outputs <= USUAL_ENTRIES
        && model.states * (model.state_delays + 1) <= USUAL_DEGREE;
    let is_early = is_usual && effort.with_map;
    if stage != if is_early { Stage::Solution } else { Stage::Complete } {
        return;
    }
    let share = if effort.full { share::LISTING_IN_FULL } else { share::FREQUENCY };
    let sweep = || effort.within(share, |budget| response(checked, model, budget)).ok();
    let Some(found) = effort.if_quick(|| (is_usual || effort.full).then(sweep)) else { return };
    match found.flatten() {
        Some(found) => report.frequency = Some(found),
        None => report.leave_out(effort, [KEY.to_owned()]),
    }
}

fn plant(checked: &Checked, budget: &Budget) -> Result<Option<FrequencyModel>, OutOfBudget> {
    if let Some(transfer) = checked.transfer_in_s() {
        return Ok(Some(FrequencyModel::of_transfer_in_s(transfer.entries(), transfer.delay())));
    }
    match &checked.model {
        Model::Discrete(system) => FrequencyModel::of_discrete(system, MOST_CHANNELS, budget),
        Model::Continuous(system) => {
            FrequencyModel::of_continuous(system, MOST_CHANNELS, budget).map(Some)
        }
        Model::Transfer(transfer) => Ok(Some(FrequencyModel::of_transfer(transfer))),
        Model::Impulse(impulse) => FrequencyModel::of_impulse(impulse, budget),
        Model::Interval(_)
        | Model::ContinuousTransfer(_)
        | Model::ContinuousTransferMatrix(_)
        | _ => Ok(None),
    }
}

fn response(checked: &Checked, model: &Summary, budget: &Budget) -> Result<Frequency, OutOfBudget> {
    let Some(mut plant) = plant(checked, budget)? else {
        let reason = "No frequency response is given, as the formulas for g(k) do not show that its z-transform is a rational function.";
        return Ok(Frequency { reason: reason.to_owned(), ..Frequency::default() });
    };
    plant.truncate(MOST_CHANNELS);
    let sweeps = (0..plant.shape().1).map(|input| plant.sweep(input, budget));
    let sweeps = sweeps.collect::<Result<Vec<_>, _>>()?;
    let margins = match plant.shape() {
        (1, 1) => plant.margins(&sweeps[0], budget)?,
        _ => frequency::Margins::default(),
    };
    let mut reason = "Evaluated in floating point from the exact transfer function, with every delay exact and rounding errors below a millionth.".to_owned();
    if model.inputs.max(model.outputs) > MOST_CHANNELS {
        reason += &format!(" Only the first {MOST_CHANNELS} inputs and outputs are listed.");
    }
    if sweeps.iter().any(|sweep| sweep.ends_early) {
        reason += " It ends early, where the ripple of the delays becomes too dense to follow.";
    }
    let crossover = |found: frequency::Crossover| Crossover {
        frequency: found.frequency,
        margin: found.margin,
    };
    Ok(Frequency {
        reason,
        inputs: sweeps.into_iter().map(listed).collect(),
        phase_margin: margins.phase.map(crossover),
        gain_margin: margins.gain.map(crossover),
    })
}

fn listed(sweep: frequency::Sweep) -> Sweep {
    let curve = |found: Option<frequency::Curve>| {
        let frequency::Curve { gain, phase, jumps, .. } = found.unwrap_or_default();
        FrequencyCurve { gain: millionths(gain), phase: millionths(phase), jumps }
    };
    Sweep { frequencies: sweep.frequencies, outputs: sweep.curves.into_iter().map(curve).collect() }
}

/// Without the digits that are noise, so that an all-pass has the gain 0.
fn millionths(values: Vec<f64>) -> Vec<f64> {
    values.into_iter().map(|value| (value * 1e6).round() / 1e6 + 0.0).collect()
}
