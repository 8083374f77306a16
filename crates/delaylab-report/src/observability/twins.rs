//! Two motions with the same outputs.

use dashu_base::Abs;
use delaylab::Plant;
use delaylab::algebra::{Matrix, Rational, to_f64};
use delaylab::observability::free_motion;
use delaylab::system::{ContinuousSystem, History};
use delaylab_problem::{Checked, Model};

use super::keys::Twin;
use crate::effort::{Effort, share};
use crate::number::Number;

/// The steps of a discrete motion, and the intervals of a continuous one.
const FEWEST_STEPS: usize = 8;
const MOST_STEPS: usize = 24;
const INTERVALS: usize = 120;

/// Both start from ones. One adds the hidden history's negative part and the other its positive part, so that in a
/// positive system neither is ever negative. There are none if they take too long.
pub(super) fn twins(hidden: &[Vec<Rational>], checked: &Checked, effort: &Effort) -> Vec<Twin> {
    let moduli = hidden.iter().flatten().map(|entry| entry.clone().abs());
    let largest = moduli.max().unwrap_or(Rational::ONE);
    let histories = [-largest.clone(), largest].map(|unit| {
        let raised = |entry: &Rational| Rational::ONE + (entry / &unit).max(Rational::ZERO);
        History::new(
            hidden.iter().map(|row| row.iter().map(raised).collect()).collect(),
            Vec::new(),
        )
    });
    let found = if let Model::Discrete(system) = &checked.model {
        let steps = checked.goal.as_ref().map_or(0, |goal| goal.steps).max(2 * hidden.len());
        let (plant, steps) = (Plant::from_system(system), steps.clamp(FEWEST_STEPS, MOST_STEPS));
        let twin = |history: &History| {
            let motion =
                effort.within(share::TWINS, |budget| free_motion(&plant, history, steps, budget));
            let [states, outputs] = motion.ok()?.each_ref().map(Number::value_table);
            Some(Twin { states, outputs, ..starting_from(history) })
        };
        histories.iter().map(twin).collect()
    } else if let Model::Continuous(system) = &checked.model {
        integrated(system, &histories, checked, effort)
    } else {
        None
    };
    found.unwrap_or_default()
}

fn starting_from(history: &History) -> Twin {
    let rows = Matrix::from_rows(history.states.clone()).unwrap_or_default();
    Twin { history: Number::table(&rows), ..Twin::default() }
}

/// The second motion takes the horizon that the first has found.
fn integrated(
    system: &ContinuousSystem,
    histories: &[History],
    checked: &Checked,
    effort: &Effort,
) -> Option<Vec<Twin>> {
    let mut horizon = checked.horizon().as_ref().map(to_f64);
    let twin = |history: &History| {
        let found = effort
            .within(share::TWINS, |budget| system.responses(history, horizon, INTERVALS, budget));
        horizon = Some(*found.times.last().filter(|end| **end > 0.0)?);
        Some(Twin {
            states: Number::float_table(&found.free.states),
            outputs: Number::float_table(&found.free.outputs),
            times: found.times,
            ..starting_from(history)
        })
    };
    histories.iter().map(twin).collect()
}
