//! What a reader must know beside the verdicts: rounded entries, and keys without effect.

use delaylab_io::{Problem, Stage};
use leptos::prelude::*;

use super::state::ResultsState;

#[component]
pub fn Cautions(state: ResultsState) -> impl IntoView {
    let sentences = Memo::new(move |_| state.read(Stage::Solution, |view| view.report.cautions()));
    let warnings =
        Memo::new(move |_| state.read(Stage::Solution, |view| view.report.warnings.clone()));
    let remove_keys = move |problem: &mut Problem| {
        warnings.read().iter().filter(|warning| warning.remove_key(problem)).count()
    };
    // The editor has no field for such a key, so it cannot be removed there.
    let has_keys = Memo::new(move |_| {
        !warnings.read().is_empty()
            && remove_keys(&mut Problem::clone(&state.session.problem.get())) > 0
    });
    let press = move |_| state.session.edit(|problem| _ = untrack(|| remove_keys(problem)));
    view! {
        <div class="cautions" role="status">
            {move || sentences.get().into_iter().map(|sentence| view! { <p>{sentence}</p> }).collect_view()}
            <Show when=move || has_keys.get()>
                <button type="button" class="link" on:click=press>"Remove what has no effect"</button>
            </Show>
        </div>
    }
}
