//! A chart of the present result.

use delaylab_io::Stage;
use leptos::prelude::*;

use super::charts::ChartSource;
use super::state::ResultsState;
use crate::plots::Plot;

/// It fades while it shows an earlier problem.
#[component]
pub fn Figure(state: ResultsState, source: ChartSource) -> impl IntoView {
    let ChartSource { name, stage, build } = source;
    // A small system's report has some data sooner than a large one's.
    let staged = Memo::new(move |_| {
        let at = |stage| (stage, state.chart(state.solved(stage), &build));
        Some(at(Stage::Verdicts))
            .filter(|(_, chart)| chart.series.iter().any(|it| !it.faint))
            .unwrap_or_else(|| at(stage))
    });
    let chart = Memo::new(move |_| staged.get().1);
    view! {
        <div class="figure" class:behind=move || state.is_behind(staged.read().0)>
            <Plot name chart />
        </div>
    }
}
