//! The characteristic roots, and the envelope of an interval family.

use std::f64::consts::TAU;

use delaylab_io::Stage;
use delaylab_io::report::{Kind, Table};

use super::characteristic::CHARACTERISTIC;
use super::rightmost;
use super::source::{ChartSource, absent, complex_plane, in_steps, root_markers, signals, timed};
use crate::plots::{Axis, Chart, Colour, Domain, Mark, Series};
use crate::results::view::{ReportView, Variable};

const ROOTS: ChartSource = ChartSource { name: "roots", stage: Stage::Complete, build: roots };
pub const ENVELOPE: ChartSource =
    ChartSource { name: "envelope", stage: Stage::Complete, build: envelope };

const GROWTH: ChartSource = ChartSource { name: "growth", stage: Stage::Complete, build: growth };

/// The chart that shows why this kind of system is stable or is not.
pub fn picture(view: ReportView) -> ChartSource {
    let model = &view.report.model;
    let has_no_roots = view.report.stability.as_ref().is_none_or(|found| {
        found.multipliers.is_empty() && (found.variation.is_some() || found.criterion.is_none())
    });
    if model.kind() == Kind::Impulse || (model.time_varying && has_no_roots) {
        GROWTH
    } else if model.is_fractional() {
        CHARACTERISTIC
    } else {
        ROOTS
    }
}

/// The largest entry of each Φ(k), or of each term of an impulse matrix.
fn growth(view: ReportView) -> Chart {
    let (title, name, matrices) = match view.report.model.states {
        0 => ("Size of the impulse response", "largest entry of g(k)", &view.report.impulse),
        _ => ("Size of the free motion", "largest entry of Φ(k)", &view.report.transition),
    };
    let mut chart = Chart::new(title, Domain::Time, Axis::whole("step k"), Axis::real(name));
    chart.start = view.report.model.start as f64;
    let point = |(matrix, k): (&Table, i32)| {
        let sizes = matrix.iter().flatten().map(|entry| entry.to_f64().abs());
        [chart.start + f64::from(k), sizes.fold(0.0, f64::max)]
    };
    let points: Vec<_> = matrices.iter().zip(0..).map(point).collect();
    if points.is_empty() {
        chart.note = absent(view, "Give a number of steps to see the motion.");
        return chart;
    }
    chart.series.push(Series::new(name, Mark::Samples, Colour::Aside, points));
    chart.note = "The first steps are a hint, and no proof.".to_owned();
    chart
}

fn roots(view: ReportView) -> Chart {
    if view.report.model.continuous {
        return rightmost::chart(view);
    }
    let stability = view.report.stability.as_ref();
    let member = stability.and_then(|it| it.member.as_ref()).map(|member| &*member.stability);
    let multipliers = stability.map(|it| &it.multipliers[..]).filter(|it| !it.is_empty());
    let title = match view.report.model.kind() {
        _ if multipliers.is_some() => "Multipliers over one period",
        Kind::Transfer => "Poles",
        Kind::Interval if member.is_some() => "Roots of a member that is not stable",
        Kind::Interval => "Roots of the upper corner",
        _ => "Characteristic roots",
    };
    let mut chart = complex_plane(title);
    let roots = member.or(stability).map_or(&[][..], |stability| &stability.roots);
    let roots = multipliers.unwrap_or(roots);
    if roots.is_empty() {
        chart.note = absent(view, "No roots are listed for this system.");
    }
    let circle = (0..120).map(|i| (TAU * f64::from(i) / 120.0).sin_cos().into()).collect();
    chart.series.push(Series::new("unit circle", Mark::Region, Colour::Muted, circle));
    chart.series.extend(root_markers(roots));
    chart
}

fn envelope(view: ReportView) -> Chart {
    let mut chart = in_steps("Envelope of free responses", Variable::State);
    let Some(envelope) = view.report.stability.as_ref().and_then(|it| it.envelope.as_ref()) else {
        chart.note = absent(view, "The envelope could not be computed.");
        return chart;
    };
    let past = envelope.history.get(1..).unwrap_or_default();
    let corner = |table| signals(view, Variable::State, Mark::Samples, &timed(0.0, past, table));
    for (lower, upper) in corner(&envelope.lower).into_iter().zip(corner(&envelope.upper)) {
        let outline = lower.points.iter().chain(upper.points.iter().rev()).copied().collect();
        chart.series.insert(0, Series::new("", Mark::Region, lower.colour, outline));
        for (series, side) in [(lower, "lower"), (upper, "upper")] {
            let [label, brief] =
                [&series.label, &series.brief].map(|name| format!("{name}, {side}"));
            chart.series.push(Series { label, brief, ..series });
        }
    }
    chart.has_history = !past.is_empty();
    chart.heat_if_crowded();
    let bound = if chart.is_heat_map { "below these values" } else { "inside the bands" };
    chart.note = format!("From this history, every member of the family stays {bound}.");
    if let Some(stopped) = &envelope.stopped {
        chart.note = format!("{} {stopped}", chart.note);
    }
    chart
}
