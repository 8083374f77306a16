//! The picture of the ranges: a map of the regions over two parameters, or the bands of one on a number line.

mod axes;
mod bands;
mod handle;
mod layers;
mod look;
mod surveyor;

use std::sync::Arc;

use delaylab::projection::Point;
use delaylab_io::Stage;
use delaylab_report::chart::value;
use leptos::prelude::*;

use super::select::Select;
use super::state::ResultsState;
use crate::plots::{Frame, Plot};
use axes::Axes;
use handle::PointHandle;
use look::axis_name;

#[component]
pub fn Regions(state: ResultsState) -> impl IntoView {
    let axes = Axes::new(state);
    let is_map = Memo::new(move |_| axes.names.read().len() > 1);
    view! {
        <div class="regions">
            <Show when=move || is_map.get() fallback=move || view! { <NumberLine state axes /> }>
                <RegionMap state axes />
            </Show>
        </div>
    }
}

/// The present values on the axes. They stay where they were while one is half-typed.
fn present_point(state: ResultsState, axes: Axes) -> Memo<Point> {
    Memo::new(move |before: Option<&Point>| {
        let (problem, names) = (state.session.problem.get(), axes.chosen.read());
        [0, 1]
            .map(|axis| value(&problem, &names[axis]).or(before.map(|it| it[axis])).unwrap_or(0.0))
    })
}

#[component]
fn RegionMap(state: ResultsState, axes: Axes) -> impl IntoView {
    let session = state.session;
    let point = present_point(state, axes);
    let survey = surveyor::follow(state, axes);
    let regions = Memo::new(move |_| {
        let (names, window) = (axes.chosen.read(), axes.window.get());
        let map = survey.map.get().filter(|_| !session.concealed());
        layers::chart(&names, window, map.as_ref().filter(|it| it.request.axes == *names))
    });
    let chart = Memo::new(move |_| {
        let mut chart = regions.get();
        chart.series.push(look::present_point(point.get()));
        Arc::new(chart)
    });
    let overlay = move |frame: Memo<Frame>| {
        view! { <PointHandle session axes point frame is_planar=true /> }.into_any()
    };
    let options = Memo::new(move |_| axes.names.read().iter().map(|it| axis_name(it)).collect());
    let chooser = move |label, axis: usize| {
        let chosen = Signal::derive(move || {
            axes.names.read().iter().position(|it| *it == axes.chosen.read()[axis]).unwrap_or(0)
        });
        view! { <Select label options chosen choose=move |index| axes.choose(axis, index) /> }
    };
    view! {
        <div class="choices">
            {chooser("Across", 0)}
            {chooser("Up", 1)}
            <span class="hint">"Drag the point. To zoom, type the ends of the sliders."</span>
        </div>
        <div class="figure" class:behind=survey.is_behind aria-busy=move || survey.is_busy.get().to_string()>
            <Plot name="regions" chart overlay has_csv=true />
        </div>
    }
}

#[component]
fn NumberLine(state: ResultsState, axes: Axes) -> impl IntoView {
    let (session, known) = (state.session, axes.known[0]);
    let values = present_point(state, axes);
    let point = Memo::new(move |_| [values.get()[0], bands::POINT_HEIGHT]);
    let ranges =
        Memo::new(move |_| known.get().map(|it| it.ranges).filter(|_| !session.concealed()));
    let chart = Memo::new(move |_| {
        let (name, span) = (&axes.chosen.read()[0], axes.window.get()[0]);
        let problem = state.solved(Stage::Verdicts).map(|solved| solved.problem);
        let shown = ranges.get().zip(problem);
        let shown = shown.as_ref().map(|(ranges, problem)| (&**ranges, &**problem));
        Arc::new(bands::chart(name, span, point.get(), shown))
    });
    let is_behind =
        move || known.get().is_some_and(|it| it.is_stale(session, &axes.chosen.read()[0]));
    let overlay = move |frame: Memo<Frame>| {
        view! { <PointHandle session axes point frame is_planar=false /> }.into_any()
    };
    view! {
        <div class="figure number-line" class:behind=is_behind>
            <Plot name="bands" chart overlay has_csv=true />
        </div>
    }
}
