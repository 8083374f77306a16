//! The plot of the inputs, in which the user's own input can be dragged.

use std::sync::Arc;

use delaylab::projection::Point;
use delaylab_io::Stage;
use delaylab_report::document::numerals;
use leptos::prelude::*;

use super::charts::motion;
use super::state::ResultsState;
use super::view::{ReportView, Variable};
use crate::editor::set_listed;
use crate::plots::{Chart, Frame, Handle, Moved, Places, Plot, shifts};

/// More handles than this would lie on top of each other.
const MOST_HANDLES: usize = 150;
const PLACES: Places = Places { drag: 100.0, keys: 20.0 };

/// A step, and the index of an input.
type Stem = [usize; 2];

#[component]
pub fn OwnInputs(state: ResultsState) -> impl IntoView {
    let dragging = RwSignal::new(false);
    // The axis keeps still under a drag.
    let last_range = StoredValue::new([0.0; 2]);
    let chart = Memo::new(move |_| {
        let mut chart = state.chart(state.solved(Stage::Solution), &motion::INPUTS.build);
        if dragging.get() && !chart.is_heat_map {
            Arc::make_mut(&mut chart).y.range = Some(last_range.get_value());
        }
        chart
    });
    let tips = Memo::new(move |_| {
        if chart.read().is_heat_map { Vec::new() } else { state.read(Stage::Solution, tips) }
    });
    let overlay = move |frame: Memo<Frame>| {
        Effect::new(move || last_range.set_value(frame.read().values[1]));
        let offsets = Memo::new(move |_| offsets(&chart.read(), &frame.read()));
        view! {
            <For each=move || { tips.read().iter().map(|tip| tip.0).collect::<Vec<_>>() } key=|stem| *stem let:stem>
                <StemHandle state stem tips offsets frame dragging />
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
    dragging: RwSignal<bool>,
) -> impl IntoView {
    let tip = Memo::new(move |_| tips.read().iter().find(|tip| tip.0 == stem).map(|tip| tip.1));
    let place = move |[_, text]: Moved| {
        let Some((solved, text)) = untrack(|| state.solved(Stage::Solution)).zip(text) else {
            return;
        };
        let Some(found) = &solved.report.simulation else { return };
        state
            .session
            .edit_merging("stem", |problem| set_listed(problem, &found.inputs, stem, &text));
    };
    let label = Signal::derive(move || {
        let [time, value] = tip.get().unwrap_or_default().map(|it| numerals::short(it, 6));
        format!("{}({time}) = {value}", Variable::Input.symbol(stem[1]))
    });
    let offset = Signal::derive(move || offsets.read().get(stem[1]).copied().unwrap_or(0.0));
    let moves = Signal::stored([false, true]);
    view! { <Handle frame point=tip moves places=PLACES label dragging place stem=offset /> }
}
