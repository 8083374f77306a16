//! What all the charts of a report share.

use delaylab_io::Stage;
use delaylab_io::report::{Number, Root, Table};

use crate::plots::{Axis, Chart, Colour, Domain, Mark, Series};
use crate::results::view::{ReportView, Variable};

/// A chart, with the name of its figure and files, and the stage by which its data has come.
#[derive(Clone, Copy)]
pub struct ChartSource {
    pub name: &'static str,
    pub stage: Stage,
    pub build: fn(ReportView) -> Chart,
}

/// A chart whose data comes with the complete report.
pub(super) const fn when_complete(
    name: &'static str,
    build: fn(ReportView) -> Chart,
) -> ChartSource {
    ChartSource { name, stage: Stage::Complete, build }
}

impl PartialEq for ChartSource {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

/// An empty chart of a variable in discrete time.
pub(super) fn in_steps(title: &str, variable: Variable) -> Chart {
    let name = format!("{} {}(k)", variable.noun(), variable.letter());
    Chart::new(title, Domain::Time, Axis::whole("step k"), Axis::real(&name))
}

/// An empty chart of a variable in continuous time.
pub(super) fn in_time(title: &str, variable: Variable) -> Chart {
    let name = format!("{} {}(t)", variable.noun(), variable.letter());
    Chart::new(title, Domain::Time, Axis::real("time t"), Axis::real(&name))
}

/// Draws a variable in continuous time, after its history if it `has_past`.
pub(super) fn add_curves(
    chart: &mut Chart,
    view: ReportView,
    variable: Variable,
    has_past: bool,
    (times, table): (&[f64], &Table),
) {
    let history = view.report.history.as_ref().filter(|_| has_past && !table.is_empty());
    let past = history.and_then(|history| match variable {
        Variable::State => history.states.as_ref(),
        Variable::Input => history.inputs.as_ref(),
        Variable::Output => None,
    });
    chart.has_history = past.is_some();
    let earlier = past.into_iter().flat_map(|past| past.times.iter().zip(&past.values));
    let rows: Vec<_> =
        earlier.chain(times.iter().zip(table)).map(|(t, row)| (*t, &row[..])).collect();
    chart.series = signals(view, variable, Mark::Curve, &rows);
}

pub(super) fn complex_plane(title: &str) -> Chart {
    Chart::new(title, Domain::Complex, Axis::real("real part"), Axis::real("imaginary part"))
}

/// A marker on each root, and a ring round a repeated one.
pub(super) fn root_markers(roots: &[Root]) -> Vec<Series> {
    let place = |root: &Root| [root.re, root.im];
    let all = Series::new("root", Mark::Points, Colour::Aside, roots.iter().map(place).collect());
    let ring = |root: &Root| {
        let label = format!("root of multiplicity {}", root.multiplicity);
        let ring = Series::new(&label, Mark::Target, Colour::Aside, vec![place(root)]);
        Series { legend: "repeated root".to_owned(), ..ring }
    };
    [all].into_iter().chain(roots.iter().filter(|root| root.multiplicity > 1).map(ring)).collect()
}

/// A series for each entry of a variable, from its value at each time.
pub(super) fn signals(
    view: ReportView,
    variable: Variable,
    mark: Mark,
    rows: &[(f64, &[Number])],
) -> Vec<Series> {
    let signal = |index| {
        let mut series = Series::new(
            &view.label(variable, index),
            mark,
            view.colour(variable, index),
            Vec::new(),
        );
        series.brief = variable.symbol(index);
        for (time, row) in rows {
            if let Some(number) = row.get(index) {
                series.push(*time, number);
            }
        }
        series
    };
    (0..if rows.is_empty() { 0 } else { view.count(variable) }).map(signal).collect()
}

/// The rows of `past`, which go back in time, and then those of `table` from `start` on.
pub(super) fn timed<'a>(
    start: f64,
    past: &'a [Vec<Number>],
    table: &'a Table,
) -> Vec<(f64, &'a [Number])> {
    let first = start - past.len() as f64;
    past.iter()
        .rev()
        .chain(table)
        .zip(0..)
        .map(|(row, k)| (first + f64::from(k), &row[..]))
        .collect()
}

/// Why a chart is empty: its data is still to come, or else for the reason given.
pub fn absent(view: ReportView, reason: &str) -> String {
    if view.stage < Stage::Complete { "Working…" } else { reason }.to_owned()
}
