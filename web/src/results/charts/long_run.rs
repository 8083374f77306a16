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

fn by_state(
    view: ReportView,
    title: &str,
    quantity: &str,
    values: impl Fn(&LongRun) -> Vec<Number>,
) -> Chart {
    let mut chart = Chart::new(title, Domain::Time, Axis::whole("state i"), Axis::real(quantity));
    let found = view.report.long_run.as_ref();
    let values = found.map(values).unwrap_or_default();
    if values.is_empty() {
        chart.note = absent(view, found.map_or("", |found| &found.reason));
    }
    let are_named = values.len() <= MOST_NAMED;
    for (index, value) in values.iter().enumerate() {
        if are_named {
            let (label, colour) =
                (view.label(Variable::State, index), view.colour(Variable::State, index));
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
    by_state(view, "Lasting shares", "share", |found| found.shares.clone())
}

fn steady_state(view: ReportView) -> Chart {
    let title = format!("Steady state for {} = 1", Variable::Input.symbol(view.input));
    let column = |found: &LongRun| {
        found.steady_state.iter().filter_map(|row| row.get(view.input).cloned()).collect()
    };
    by_state(view, &title, "value", column)
}
