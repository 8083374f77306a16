//! The picture of the long run: the shares, the steady state, and the elasticities on the graph and the matrices.

use delaylab_io::Stage;
use delaylab_io::report::{LongRun, Number, Table};
use leptos::prelude::*;

use super::charts::long_run::{SHARES, STEADY_STATE};
use super::figure::Figure;
use super::graph::ElasticityGraph;
use super::state::ResultsState;
use super::tools::Tools;

#[component]
pub fn LongRunPicture(state: ResultsState) -> impl IntoView {
    let session = state.session;
    session.keep_details_current();
    // A small system's long run comes with the solution.
    let stage = Memo::new(move |_| {
        match state.read(Stage::Solution, |view| view.report.long_run.is_some()) {
            true => Stage::Solution,
            false => Stage::Complete,
        }
    });
    let has = move |part: fn(&LongRun) -> bool| {
        Memo::new(move |_| {
            state.read(stage.get(), |view| view.report.long_run.as_ref().is_some_and(part))
        })
    };
    let has_shares = has(|found| !found.shares.is_empty());
    let has_steady_state = has(|found| !found.steady_output.is_empty());
    let has_elasticities = has(|found| !found.elasticities.is_empty());
    Effect::new(move || {
        let found = state
            .read(stage.get(), |view| Some(view.report.long_run.as_ref()?.elasticities.clone()));
        session.shading.set(found.as_deref().map(shades).unwrap_or_default());
    });
    on_cleanup(move || _ = session.shading.try_set(Vec::new()));
    view! {
        <Show when=move || has_shares.get() || has_steady_state.get()>
            <Tools state by_input=true />
            <div class="long-run">
                <Show when=move || has_shares.get()><Figure state source=SHARES /></Show>
                <Show when=move || has_steady_state.get()><Figure state source=STEADY_STATE /></Show>
            </div>
        </Show>
        <Show when=move || has_elasticities.get()><ElasticityGraph state stage /></Show>
    }
}

/// Each elasticity as a part of the largest.
fn shades(elasticities: &[Table]) -> Vec<Vec<Vec<f64>>> {
    let largest = elasticities.iter().flatten().flatten().map(Number::to_f64).fold(0.0, f64::max);
    let row = |row: &Vec<Number>| row.iter().map(|entry| entry.to_f64() / largest).collect();
    elasticities.iter().map(|matrix| matrix.iter().map(row).collect()).collect()
}
