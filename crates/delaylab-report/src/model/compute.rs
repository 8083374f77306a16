//! The sizes of a checked problem.

use delaylab::algebra::Rational;
use delaylab::system::Sizes;
use delaylab_problem::{Checked, Model};

use super::keys::{Kind, Summary};
use crate::number::{Number, Table};

pub(crate) fn summary(checked: &Checked) -> Summary {
    let base = Summary {
        steps: checked.goal.as_ref().filter(|goal| goal.time.is_none()).map(|goal| goal.steps),
        time: checked.horizon().as_ref().map(Number::from),
        delay: checked.delay().map(Number::from),
        delay_derived: checked.is_delay_derived(),
        ..Summary::default()
    };
    let external = |kind: Kind, (outputs, inputs)| Summary {
        kind: kind.as_str().to_owned(),
        continuous: kind.is_continuous(),
        inputs,
        outputs,
        ..base.clone()
    };
    let state_model = |kind, sizes: Sizes| Summary {
        states: sizes.states,
        state_delays: sizes.state_delays,
        input_delays: sizes.input_delays,
        ..external(kind, (sizes.outputs, sizes.inputs))
    };
    let mut summary = match &checked.model {
        Model::Discrete(system) => Summary {
            order: system.order().map(Number::from),
            time_varying: system.is_time_varying(),
            start: system.start(),
            ..state_model(Kind::Discrete, system.sizes())
        },
        Model::Continuous(system) => state_model(Kind::Continuous, system.matrices().sizes()),
        Model::Interval(family) => Summary {
            states: family.lower()[0].rows(),
            state_delays: family.lower().len() - 1,
            ..external(Kind::Interval, (0, 0))
        },
        Model::Transfer(transfer) => external(Kind::Transfer, transfer.shape()),
        Model::ContinuousTransfer(_) => external(Kind::ContinuousTransfer, (1, 1)),
        Model::ContinuousTransferMatrix(t) => {
            external(Kind::ContinuousTransfer, t.entries().shape())
        }
        Model::Impulse(impulse) => external(Kind::Impulse, impulse.shape()),
        _ => base.clone(),
    };
    if !checked.has_inputs {
        summary.inputs = 0;
    }
    let history = &checked.history;
    summary.past_states =
        padded(history.states.get(1..).unwrap_or_default(), summary.state_delays, summary.states);
    summary.past_inputs = padded(&history.inputs, summary.input_delays, summary.inputs);
    summary
}

/// `count` vectors, of which the missing ones are zero.
fn padded(given: &[Vec<Rational>], count: usize, size: usize) -> Table {
    (0..count)
        .map(|back| given.get(back).map_or_else(|| vec![Number::default(); size], Number::list))
        .collect()
}

/// Whether an analysis could possibly be over within a frame.
pub(crate) fn is_small(model: &Summary) -> bool {
    let width = model.states + model.inputs + model.outputs;
    model.states * (model.state_delays + 1) <= 40
        && width * model.steps.unwrap_or(1) <= 1000
        && width <= 40
}
