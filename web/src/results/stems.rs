//! The plot of the inputs, in which the user's own input can be dragged.

use std::sync::Arc;

use delaylab::projection::Point;
use delaylab_io::Stage;
use delaylab_report::document::numerals;
use leptos::prelude::*;
use web_sys::{Element, KeyboardEvent, PointerEvent};

use super::charts::motion;
use super::set::Lattice;
use super::state::ResultsState;
use super::view::{ReportView, Variable};
use crate::editor::set_listed;
use crate::plots::{Chart, Frame, Plot, shifts, span};

/// More handles than this would lie on top of each other.
const MOST_HANDLES: usize = 150;
/// About how many places there are along the axis for a dragged value, and for one moved by keys.
const DRAG_PLACES: f64 = 100.0;
const KEY_PLACES: f64 = 20.0;

/// A step, and the index of an input.
type Stem = [usize; 2];

/// A stem as it was taken. It follows the pointer's travel, so the page may move meanwhile.
#[derive(Clone, Copy)]
struct Grip {
    pointer: f64,
    value: f64,
    per_pixel: f64,
    range: [f64; 2],
}

#[component]
pub fn OwnInputs(state: ResultsState) -> impl IntoView {
    let grip = RwSignal::new(None::<Grip>);
    let chart = Memo::new(move |_| {
        let mut chart = state.chart(state.solved(Stage::Solution), &motion::INPUTS.build);
        if let Some(grip) = grip.get().filter(|_| !chart.is_heat_map) {
            Arc::make_mut(&mut chart).y.range = Some(grip.range);
        }
        chart
    });
    let tips = Memo::new(move |_| {
        if chart.read().is_heat_map { Vec::new() } else { state.read(Stage::Solution, tips) }
    });
    let overlay = move |frame: Memo<Frame>| {
        let offsets = Memo::new(move |_| offsets(&chart.read(), &frame.read()));
        view! {
            <For each=move || { tips.read().iter().map(|tip| tip.0).collect::<Vec<_>>() } key=|stem| *stem let:stem>
                <StemHandle state stem tips offsets frame grip />
            </For>
        }
        .into_any()
    };
    view! {
        <div class="figure" class:behind=move || state.is_behind(Stage::Solution)>
            <Plot name=motion::INPUTS.name chart overlay />
        </div>
    }
}

/// Each value that can be dragged, and its point. In continuous time that is the middle of a listed value's hold.
fn tips(view: ReportView) -> Vec<(Stem, Point)> {
    let (Some(found), model) = (&view.report.simulation, &view.report.model) else {
        return Vec::new();
    };
    let listed = view.problem.input.as_ref().map_or(0, |input| input.first.len());
    let delay = model.delay.as_ref().map_or(1.0, |delay| delay.to_f64());
    let row = |step: usize| match model.continuous {
        true => {
            let time = (step as f64 + 0.5) * delay;
            let later = found.times.partition_point(|&it| it <= time);
            let row = found.inputs.get(later.checked_sub(1)?)?;
            (step < listed && later < found.times.len()).then_some((time, row))
        }
        false => Some((model.start as f64 + step as f64, found.inputs.get(step)?)),
    };
    let rows = (0..).map_while(|step| Some((step, row(step)?)));
    let all = rows.flat_map(|(step, (time, row))| {
        row.iter().enumerate().map(move |(index, value)| ([step, index], [time, value.to_f64()]))
    });
    Some(all.take(MOST_HANDLES + 1).collect::<Vec<_>>())
        .filter(|all| all.len() <= MOST_HANDLES)
        .unwrap_or_default()
}

/// How far each input's stems stand from their step.
fn offsets(chart: &Chart, frame: &Frame) -> Vec<f64> {
    let all = chart.series.iter().zip(shifts(chart, frame, 1.0));
    all.filter(|(series, _)| !series.faint).map(|(_, shift)| shift).collect()
}

#[component]
fn StemHandle(
    state: ResultsState,
    stem: Stem,
    tips: Memo<Vec<(Stem, Point)>>,
    offsets: Memo<Vec<f64>>,
    frame: Memo<Frame>,
    grip: RwSignal<Option<Grip>>,
) -> impl IntoView {
    let tip = Memo::new(move |_| {
        tips.read().iter().find(|tip| tip.0 == stem).map_or([0.0; 2], |tip| tip.1)
    });
    let set = move |text: String| {
        let Some(solved) = untrack(|| state.solved(Stage::Solution)) else { return };
        let Some(found) = &solved.report.simulation else { return };
        state
            .session
            .edit_merging("stem", |problem| set_listed(problem, &found.inputs, stem, &text));
    };
    let grab = move |event: PointerEvent| {
        let _ = event_target::<Element>(&event).set_pointer_capture(event.pointer_id());
        let Frame { pixels: [_, [bottom, top]], values: [_, range], .. } = frame.get_untracked();
        let (pointer, value) = (event.client_y().into(), tip.get_untracked()[1]);
        grip.set(Some(Grip { pointer, value, per_pixel: span(range) / (bottom - top), range }));
    };
    let drag = move |event: PointerEvent| {
        let Some(grip) = grip.get_untracked() else { return };
        let travel = grip.pointer - f64::from(event.client_y());
        set(Lattice::new(span(grip.range), DRAG_PLACES)
            .text(grip.value + travel * grip.per_pixel, 0.0));
    };
    let release = move |_| {
        grip.try_set(None);
        state.session.end_gesture();
    };
    let nudge = move |event: KeyboardEvent| {
        let sign = match event.key().as_str() {
            "ArrowUp" => 1.0,
            "ArrowDown" => -1.0,
            _ => return,
        };
        event.prevent_default();
        event.stop_propagation();
        let places = if event.shift_key() { 10.0 * KEY_PLACES } else { KEY_PLACES };
        set(Lattice::new(span(frame.read_untracked().values[1]), places)
            .text(tip.get_untracked()[1], sign));
    };
    let style = move || {
        let (frame, offset) = (frame.read(), offsets.read().get(stem[1]).copied().unwrap_or(0.0));
        match frame.pixel(tip.get()).map(|pixel| frame.clamp(pixel)) {
            Some([x, y]) => format!("left:{:.1}px;top:{y:.1}px", x + offset),
            None => "display:none".to_owned(),
        }
    };
    let label = move || {
        let [time, value] = tip.get().map(|it| numerals::short(it, 6));
        let symbol = Variable::Input.symbol(stem[1]);
        format!("{symbol}({time}) = {value}. Drag it, or use the arrow keys up and down.")
    };
    view! {
        <button
            type="button"
            class="target-handle stem-handle"
            style=style
            aria-label=label
            on:pointerdown=grab
            on:pointermove=drag
            on:lostpointercapture=release
            on:keydown=nudge
        ></button>
    }
}
