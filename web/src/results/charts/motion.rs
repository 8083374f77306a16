//! The states, inputs and outputs of a discrete system over time.

use delaylab_io::Stage;

use super::{Figure, absent, in_steps, signals, timed};
use crate::plots::{Chart, Mark, Series, numerals};
use crate::results::sight::{Cause, Sight, Variable};

pub const STATES: Figure = Figure { name: "states", stage: Stage::Solution, build: states };
pub const INPUTS: Figure = Figure { name: "inputs", stage: Stage::Solution, build: inputs };
pub const OUTPUTS: Figure = Figure { name: "outputs", stage: Stage::Solution, build: outputs };

fn states(sight: Sight) -> Chart {
    over_time(sight, "States", Variable::State)
}

fn outputs(sight: Sight) -> Chart {
    let title = if sight.outputs_are_states() { "Outputs (y = x)" } else { "Outputs" };
    over_time(sight, title, Variable::Output)
}

fn inputs(sight: Sight) -> Chart {
    let mut chart = over_time(sight, "Inputs", Variable::Input);
    if !chart.series.is_empty() {
        for (bound, relation) in sight.bounds().into_iter().zip(["≥", "≤"]) {
            let label = |value| format!("u {relation} {}", numerals::short(value, 6));
            chart.series.extend(bound.map(|value| Series::level(&label(value), value)));
        }
    }
    chart
}

fn over_time(sight: Sight, title: &str, variable: Variable) -> Chart {
    let (model, mut chart) = (&sight.report.model, in_steps(title, variable));
    let Some(motion) = sight.motion() else {
        chart.note = match sight.steering() {
            _ if model.steps.is_none() => "Give a number of steps to see the motion.".to_owned(),
            Some(steering) => absent(sight, &steering.reason),
            None => absent(sight, "The motion could not be computed."),
        };
        return chart;
    };
    let (past, table, mark) = match variable {
        Variable::State => (&model.past_states[..], motion.states, Mark::Samples),
        Variable::Input => (&model.past_inputs[..], motion.inputs, Mark::Stems),
        Variable::Output => (&[][..], motion.outputs, Mark::Samples),
    };
    chart.start = model.start as f64;
    chart.has_history = !past.is_empty();
    chart.series = signals(sight, variable, mark, &timed(chart.start, past, table));
    let steered = variable == sight.steered();
    if let Some(steering) = sight.steering().filter(|_| steered) {
        let end =
            chart.start + model.steps.unwrap_or(0) as f64 - f64::from(variable == Variable::Output);
        for (index, value) in steering.target.iter().enumerate() {
            let label = format!("{} target", variable.symbol(index));
            let mut ring =
                Series::new(&label, Mark::Target, sight.ink(variable, index), Vec::new());
            ring.legend = "target".to_owned();
            ring.push(end, value);
            chart.series.push(ring);
        }
    }
    chart.note = match (motion.cause, variable) {
        (Cause::Nearest, Variable::Input) => {
            "These lead to the nearest reachable point, not to the target."
        }
        (Cause::Nearest, _) if steered => {
            "This ends at the nearest reachable point, not at the target."
        }
        (Cause::History, Variable::Input) if sight.steering().is_none() => {
            "No input: give a target to steer to."
        }
        (Cause::History, Variable::Input) => "No input to the target was found.",
        (Cause::Unconfirmed, Variable::Input) => {
            "It is not proved that these reach the target exactly."
        }
        (Cause::History, _) if steered => "The motion without any input.",
        _ => "",
    }
    .to_owned();
    chart
}
