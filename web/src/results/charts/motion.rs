//! The states, inputs and outputs over time.

use delaylab_io::Stage;
use delaylab_io::report::Cause;
use delaylab_report::document::numerals;

use super::source::{ChartSource, absent, add_curves, in_steps, in_time, signals, timed};
use crate::plots::{Chart, Mark, Series};
use crate::results::view::{ReportView, Variable};

pub const STATES: ChartSource =
    ChartSource { name: "states", stage: Stage::Solution, build: states };
pub const INPUTS: ChartSource =
    ChartSource { name: "inputs", stage: Stage::Solution, build: inputs };
pub const OUTPUTS: ChartSource =
    ChartSource { name: "outputs", stage: Stage::Solution, build: outputs };

fn states(view: ReportView) -> Chart {
    over_time(view, "States", Variable::State)
}

fn outputs(view: ReportView) -> Chart {
    over_time(view, "Outputs", Variable::Output)
}

fn inputs(view: ReportView) -> Chart {
    let mut chart = over_time(view, "Inputs", Variable::Input);
    let bounds = if chart.series.is_empty() { Vec::new() } else { view.bounds() };
    for (side, relation) in ["≥", "≤"].into_iter().enumerate() {
        let is_shared = bounds.windows(2).all(|pair| pair[0][side] == pair[1][side]);
        for (input, pair) in bounds.iter().enumerate().take(if is_shared { 1 } else { usize::MAX })
        {
            let Some(value) = pair[side] else { continue };
            let symbol = if is_shared { "u".to_owned() } else { Variable::Input.symbol(input) };
            let label = format!("{symbol} {relation} {}", numerals::short(value, 6));
            let level = Series::level(&label, value);
            let colour = if is_shared { level.colour } else { view.colour(Variable::Input, input) };
            chart.series.push(Series { colour, ..level });
        }
    }
    chart
}

/// The motion under the input of least energy, drawn faintly.
fn optimum(view: ReportView, variable: Variable, mark: Mark) -> Vec<Series> {
    let Some(motion) = view.report.steered_motion().filter(|it| it.cause == Cause::Optimum) else {
        return Vec::new();
    };
    let table = match variable {
        Variable::State => motion.states,
        Variable::Input => motion.inputs,
        Variable::Output => motion.outputs,
    };
    let found = if view.report.model.continuous {
        let rows: Vec<_> = motion.times.iter().zip(table).map(|(t, row)| (*t, &row[..])).collect();
        signals(view, variable, Mark::Curve, &rows)
    } else {
        signals(view, variable, mark, &timed(view.report.model.start as f64, &[], table))
    };
    found.into_iter().map(|series| series.faded("optimum")).collect()
}

fn over_time(view: ReportView, title: &str, variable: Variable) -> Chart {
    let model = &view.report.model;
    let mut chart = if model.continuous { in_time } else { in_steps }(title, variable);
    let Some(motion) = view.report.motion() else {
        chart.note = match view.steering() {
            _ if !view.has_horizon() => "Give a number of steps to see the motion.".to_owned(),
            Some(steering) => absent(view, &steering.reason),
            None => absent(view, "The motion could not be computed."),
        };
        return chart;
    };
    let (past, table, mark) = match variable {
        Variable::State => (&model.past_states[..], motion.states, Mark::Samples),
        Variable::Input => (&model.past_inputs[..], motion.inputs, Mark::Stems),
        Variable::Output => (&[][..], motion.outputs, Mark::Samples),
    };
    if model.continuous {
        add_curves(&mut chart, view, variable, true, (motion.times, table));
    } else {
        chart.start = model.start as f64;
        chart.has_history = !past.is_empty();
        chart.series = signals(view, variable, mark, &timed(chart.start, past, table));
    }
    if motion.cause == Cause::Own {
        chart.series.splice(0..0, optimum(view, variable, mark));
    }
    let steered = variable == view.steered();
    if let Some(steering) = view.steering().filter(|_| steered) {
        let end = match &model.time {
            Some(time) => motion
                .times
                .last()
                .copied()
                .filter(|_| motion.stopped.is_none())
                .unwrap_or(time.to_f64()),
            None => {
                chart.start + model.steps.unwrap_or(0) as f64
                    - f64::from(variable == Variable::Output)
            }
        };
        for (index, value) in steering.target.iter().enumerate() {
            let label = format!("{} target", variable.symbol(index));
            let mut ring =
                Series::new(&label, Mark::Target, view.colour(variable, index), Vec::new());
            ring.legend = "target".to_owned();
            ring.push(end, value);
            chart.series.push(ring);
        }
    }
    chart.note = match (motion.cause, variable) {
        (Cause::History, Variable::Input) if view.steering().is_none() => {
            "No input: give a target to steer to."
        }
        (Cause::History, Variable::Input) => "No input to the target was found.",
        (Cause::History, _) if model.inputs == 0 => "",
        (cause, _) if steered || variable == Variable::Input => cause.caveat().unwrap_or_default(),
        _ => "",
    }
    .to_owned();
    if let Some(stopped) = motion.stopped.filter(|_| variable != Variable::Input) {
        chart.note = format!("{} {stopped}", chart.note).trim_start().to_owned();
    }
    chart
}
