//! What the outputs tell: the rank by step, or two motions that they cannot tell apart.

use delaylab_io::report::{Number, Observation, Table, Twin};

use super::source::{ChartSource, absent, in_steps, in_time, signals, timed, when_complete};
use crate::plots::{Axis, Chart, Colour, Domain, Mark, Series};
use crate::results::view::{ReportView, Variable};

pub const RANK: ChartSource = when_complete("observability-rank", rank);
pub const ONE_MOTION: ChartSource =
    when_complete("one-motion", |view| states(view, 0, "One motion"));
pub const ANOTHER_MOTION: ChartSource =
    when_complete("another-motion", |view| states(view, 1, "Another motion"));
pub const SAME_OUTPUTS: ChartSource = when_complete("same-outputs", outputs);

/// The second motion's outputs are rings on the first's, and no more than this many.
const MOST_RINGS: usize = 25;

/// Two motions with the same outputs, or none.
pub fn twins(view: ReportView<'_>) -> &[Twin] {
    let Some(found) = &view.report.observability else { return &[] };
    if found.state.free.twins.is_empty() { &found.motion.twins } else { &found.state.free.twins }
}

fn rank(view: ReportView) -> Chart {
    let model = &view.report.model;
    let span = if model.continuous { "time observed, in units of τ" } else { "number of steps N" };
    let mut chart =
        Chart::new("What the outputs tell", Domain::Time, Axis::whole(span), Axis::whole("rank"));
    let mut add = |found: &Observation, name: &str, colour| {
        if found.ranks.is_empty() {
            return;
        }
        let mut series = Series::new(name, Mark::Samples, colour, Vec::new());
        for (rank, steps) in [&0].into_iter().chain(&found.ranks).zip(0..) {
            series.push(f64::from(steps), &Number::Exact(rank.to_string()));
        }
        let full = Series::level(&format!("full, for the {name}"), found.unknowns.len() as f64);
        chart.series.extend([series, Series { colour, ..full }]);
    };
    if let Some(found) = &view.report.observability {
        if found.motion.unknowns != found.state.free.unknowns {
            add(&found.motion, "motion", Colour::Aside);
        }
        add(&found.state.free, "state", Colour::Text);
    }
    if chart.series.is_empty() {
        chart.note = absent(view, "No rank is listed.");
    }
    chart
}

fn over_time(view: ReportView, title: &str, variable: Variable) -> Chart {
    let model = &view.report.model;
    match model.continuous {
        true => in_time(title, variable),
        false => Chart { start: model.start as f64, ..in_steps(title, variable) },
    }
}

/// The rows of a table, each with its instant; in discrete time after those of `past`.
fn rows<'a>(
    chart: &Chart,
    twin: &Twin,
    past: &'a [Vec<Number>],
    table: &'a Table,
) -> Vec<(f64, &'a [Number])> {
    if twin.times.is_empty() {
        return timed(chart.start, past, table);
    }
    twin.times.iter().zip(table).map(|(time, row)| (*time, &row[..])).collect()
}

fn mark(view: ReportView) -> Mark {
    if view.report.model.continuous { Mark::Curve } else { Mark::Samples }
}

/// Both motions are drawn to one scale.
fn states(view: ReportView, which: usize, title: &str) -> Chart {
    let mut chart = over_time(view, title, Variable::State);
    let Some(twin) = twins(view).get(which) else { return chart };
    let past = twin.history.get(1..).unwrap_or_default();
    chart.series =
        signals(view, Variable::State, mark(view), &rows(&chart, twin, past, &twin.states));
    chart.has_history = !past.is_empty() && twin.times.is_empty();
    let values =
        twins(view).iter().flat_map(|twin| twin.states.iter().chain(&twin.history).flatten());
    let (low, high) =
        values.map(Number::to_f64).fold((0.0, 0.0), |(low, high), y| (y.min(low), y.max(high)));
    let margin = 0.06 * (high - low);
    chart.y.range = Some([low - margin, high + margin]).filter(|_| margin.is_normal());
    chart
}

fn outputs(view: ReportView) -> Chart {
    let mut chart = over_time(view, "The outputs of both", Variable::Output);
    let [first, second] = twins(view) else { return chart };
    chart.series =
        signals(view, Variable::Output, mark(view), &rows(&chart, first, &[], &first.outputs));
    let all = rows(&chart, second, &[], &second.outputs);
    let some: Vec<_> = all.iter().copied().step_by(all.len().div_ceil(MOST_RINGS).max(1)).collect();
    let rings =
        signals(view, Variable::Output, Mark::Target, &some).into_iter().map(|series| Series {
            label: format!("{}, other motion", series.label),
            legend: "the other motion's".to_owned(),
            ..series
        });
    chart.series.extend(rings);
    chart
}
