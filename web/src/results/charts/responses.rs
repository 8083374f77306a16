//! The impulse response, and the step and free responses of a continuous system.

use delaylab_io::Stage;
use delaylab_io::report::{Number, Table};

use super::source::{ChartSource, absent, in_steps, signals, timed};
use crate::plots::{Axis, Chart, Colour, Domain, Mark, Series};
use crate::results::view::{ReportView, Variable};

pub const IMPULSE: ChartSource = source("impulse", impulse);
pub const IMPULSE_SIGNS: ChartSource = source("impulse-signs", impulse_signs);
pub const STEP_STATES: ChartSource =
    source("step-states", |view| continuous(view, true, Variable::State));
pub const FREE_STATES: ChartSource =
    source("free-states", |view| continuous(view, false, Variable::State));
pub const STEP_OUTPUTS: ChartSource =
    source("step-outputs", |view| continuous(view, true, Variable::Output));
pub const FREE_OUTPUTS: ChartSource =
    source("free-outputs", |view| continuous(view, false, Variable::Output));

const fn source(name: &'static str, build: fn(ReportView) -> Chart) -> ChartSource {
    ChartSource { name, stage: Stage::Complete, build }
}

/// The impulse response against the line that it must not cross, with a ring where it does.
fn impulse_signs(view: ReportView) -> Chart {
    let mut chart = impulse(view);
    chart.title =
        format!("Sign of the response to a pulse in {}", Variable::Input.symbol(view.input));
    if chart.series.is_empty() {
        return chart;
    }
    let mut rings = Series::new("negative", Mark::Target, Colour::Text, Vec::new());
    for series in &chart.series {
        rings.points.extend(series.points.iter().filter(|point| point[1] < 0.0));
    }
    rings.points.sort_by(|a, b| a[0].total_cmp(&b[0]));
    chart.series.push(Series::level("y ≥ 0", 0.0));
    chart.series.extend((!rings.points.is_empty()).then_some(rings));
    chart
}

pub(super) fn impulse(view: ReportView) -> Chart {
    let title = format!("Impulse response to {}", Variable::Input.symbol(view.input));
    let mut chart = in_steps(&title, Variable::Output);
    let column =
        |term: &Table| term.iter().filter_map(|row| row.get(view.input).cloned()).collect();
    let terms: Table = view.report.impulse.iter().map(column).collect();
    chart.series = signals(view, Variable::Output, Mark::Stems, &timed(0.0, &[], &terms));
    if view.report.defers("impulse") {
        chart.note = "The full listing waits until it is asked for.".to_owned();
    } else if terms.is_empty() {
        chart.note = absent(view, "No impulse response is listed for this system.");
    }
    chart
}

fn continuous(view: ReportView, step: bool, variable: Variable) -> Chart {
    let title = match step {
        true => format!("Step in {}: {}s", Variable::Input.symbol(view.input), variable.noun()),
        false => format!("Free response: {}s", variable.noun()),
    };
    let name = format!("{} {}(t)", variable.noun(), variable.letter());
    let mut chart = Chart::new(&title, Domain::Time, Axis::real("time t"), Axis::real(&name));
    let Some(responses) = &view.report.responses else {
        chart.note = absent(
            view,
            "The response is not computed for a T that is very large, or has w with its highest power of s.",
        );
        return chart;
    };
    if let Some(response) =
        if step { responses.step.get(view.input) } else { Some(&responses.free) }
    {
        let table = if variable == Variable::State { &response.states } else { &response.outputs };
        let rows: Vec<(f64, &[Number])> =
            responses.times.iter().zip(table).map(|(t, row)| (*t, &row[..])).collect();
        chart.series = signals(view, variable, Mark::Curve, &rows);
    }
    chart
}
