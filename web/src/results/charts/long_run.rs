//! The lasting shares and the steady state, by state.

use delaylab_io::Stage;
use delaylab_io::report::{LongRun, Number};

use super::source::{ChartSource, absent};
use crate::plots::{Axis, Chart, Colour, Domain, Mark, Series};
use crate::results::view::{ReportView, Variable};

pub const SHARES: ChartSource =
    ChartSource { name: "shares", stage: Stage::Complete, build: shares };
pub const STEADY_STATE: ChartSource =
    ChartSource { name: "steady-state", stage: Stage::Complete, build: steady_state };

/// With more states than this, they share one colour and have no legend.
const MOST_NAMED: usize = 12;

fn by_entry(
    view: ReportView,
    variable: Variable,
    title: &str,
    quantity: &str,
    values: impl Fn(&LongRun) -> Vec<Number>,
) -> Chart {
    let across = Axis::whole(&format!("{} i", variable.noun()));
    let mut chart = Chart::new(title, Domain::Time, across, Axis::real(quantity));
    let found = view.report.long_run.as_ref();
    let values = found.map(values).unwrap_or_default();
    if values.is_empty() {
        chart.note = absent(view, found.map_or("", |found| &found.reason));
    }
    let are_named = values.len() <= MOST_NAMED;
    for (index, value) in values.iter().enumerate() {
        if are_named {
            let (label, colour) = (view.label(variable, index), view.colour(variable, index));
            chart.series.push(Series::new(&label, Mark::Stems, colour, Vec::new()));
        } else if index == 0 {
            chart.series.push(Series::new(quantity, Mark::Stems, Colour::Aside, Vec::new()));
        }
        if let Some(series) = chart.series.last_mut() {
            series.push((index + 1) as f64, value);
        }
    }
    chart
}

fn shares(view: ReportView) -> Chart {
    by_entry(view, Variable::State, "Lasting shares", "share", |found| found.shares.clone())
}

fn steady_state(view: ReportView) -> Chart {
    let has_state = view.report.model.states > 0;
    let variable = if has_state { Variable::State } else { Variable::Output };
    let title =
        format!("Steady {} for {} = 1", variable.noun(), Variable::Input.symbol(view.input));
    let column = |found: &LongRun| {
        let table = if has_state { &found.steady_state } else { &found.steady_output };
        table.iter().filter_map(|row| row.get(view.input).cloned()).collect()
    };
    by_entry(view, variable, &title, "value", column)
}
