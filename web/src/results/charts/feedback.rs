//! The roots before and after feedback. With a fractional order, the characteristic curves.

use std::f64::consts::TAU;

use delaylab::Budget;
use delaylab::stability::fractional_curve;
use delaylab_io::problem::System;
use delaylab_io::report::{Feedback, Gains, Root, Verdict};
use delaylab_io::{Model, Problem, Stage};

use super::source::{ChartSource, absent, complex_plane};
use crate::plots::{Chart, Colour, Mark, Series};
use crate::results::view::ReportView;

pub const BEFORE_AND_AFTER: ChartSource =
    ChartSource { name: "feedback", stage: Stage::Complete, build };

/// The work that a curve may take on the page's own thread.
const CURVE_WORK: f64 = 1e7;
/// Of infinitely many roots, so many of the rightmost decide the scale.
const LEADING_ROOTS: usize = 4;

fn build(view: ReportView) -> Chart {
    match &view.report.feedback {
        None => Chart {
            note: absent(view, "No gains are computed."),
            ..complex_plane("Roots before and after")
        },
        Some(found) if view.report.model.is_fractional() => curves(view, found),
        Some(found) => roots(view, found),
    }
}

/// Each closed loop, with its name and its colour.
fn loops<'a>(view: ReportView, found: &'a Feedback) -> Vec<(&'a Gains, &'static str, Colour)> {
    let model = &view.report.model;
    let is_deadbeat = !found.free.moved.is_empty() && !model.continuous && !model.is_fractional();
    let free = if is_deadbeat { "deadbeat gains" } else { "stabilizing gains" };
    let is_repeated = found.free.k == found.positive.k && found.free.l.is_empty();
    let all = [
        (Some(&found.free).filter(|_| !is_repeated), free),
        (Some(&found.positive), "positive gains"),
        (found.placed.as_ref(), "chosen poles"),
    ];
    let coloured = all
        .into_iter()
        .zip(0..)
        .filter_map(|((gains, name), index)| Some((gains?, name, Colour::Variable(index))));
    coloured.filter(|(gains, ..)| gains.verdict == Verdict::Yes).collect()
}

fn roots(view: ReportView, found: &Feedback) -> Chart {
    let mut chart = complex_plane("Roots before and after");
    let marked = |name: &str, mark, colour, roots: &[Root]| {
        Series::new(name, mark, colour, roots.iter().map(|root| [root.re, root.im]).collect())
    };
    let open = view.report.stability.as_ref().map_or(&[][..], |it| &it.roots);
    chart.series.push(marked("without feedback", Mark::Points, Colour::Text, open));
    for (gains, name, colour) in loops(view, found) {
        chart.series.push(marked(name, Mark::Points, colour, &gains.poles));
    }
    if found.free.verdict == Verdict::No {
        let origin = [Root::default()];
        let stuck = if found.free.annihilator.is_empty() { &found.free.poles[..] } else { &origin };
        chart.series.push(marked("no gain moves it", Mark::Target, Colour::Aside, stuck));
    }
    chart.series.retain(|series| !series.points.is_empty());
    let stable = if view.report.model.continuous {
        left_half_plane(&mut chart, view)
    } else {
        unit_circle()
    };
    chart.series.insert(0, stable);
    chart
}

fn unit_circle() -> Series {
    let circle = (0..120).map(|i| (TAU * f64::from(i) / 120.0).sin_cos().into()).collect();
    Series::new("unit circle", Mark::Region, Colour::Muted, circle)
}

/// It goes on beyond the edges of the plot, so it also sets those.
fn left_half_plane(chart: &mut Chart, view: ReportView) -> Series {
    let model = &view.report.model;
    let has_delays = model.state_delays + model.input_delays > 0;
    let leading = if has_delays { LEADING_ROOTS.max(model.states) } else { usize::MAX };
    let points = chart.series.iter().flat_map(|series| series.points.iter().take(leading));
    let largest = points.flatten().fold(0.0, |largest: f64, part| largest.max(part.abs()));
    let reach = if largest > 0.0 { 1.25 * largest } else { 1.0 };
    (chart.x.range, chart.y.range) = (Some([-reach, reach]), Some([-reach, reach]));
    if has_delays {
        chart.note = "Of infinitely many roots, the rightmost are shown.".to_owned();
    }
    let far = 100.0 * reach;
    let corners = vec![[-far, -far], [0.0, -far], [0.0, far], [-far, far]];
    Series::new("left half-plane", Mark::Region, Colour::Muted, corners)
}

fn curves(view: ReportView, found: &Feedback) -> Chart {
    let curve = |problem: &Problem, name: &str, colour| {
        let Model::Discrete(system) = delaylab_io::check(problem).ok()?.model else { return None };
        let points =
            fractional_curve(system.constant()?.a(), system.order()?, &Budget::new(CURVE_WORK));
        Some(Series::new(name, Mark::Curve, colour, points.ok()?))
    };
    let mut chart = complex_plane("Characteristic curves before and after");
    chart.series.extend(curve(view.problem, "without feedback", Colour::Text));
    for (gains, name, colour) in loops(view, found) {
        let system: Option<&System> = gains.closed_loop.as_ref().map(|closed| &closed.system);
        chart.series.extend(system.and_then(|it| curve(&Problem::new(it.clone()), name, colour)));
    }
    chart.series.push(Series::new("origin", Mark::Target, Colour::Text, vec![[0.0; 2]]));
    chart.note =
        "A curve turns round the origin once for each zero outside the unit circle.".to_owned();
    chart
}
