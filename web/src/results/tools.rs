//! The controls over the plots: stepping through time, the input that is responded to, and pinning.

use delaylab_io::Stage;
use leptos::prelude::*;

use super::select::Select;
use super::state::ResultsState;
use super::transport::Transport;
use super::view::Variable;

#[component]
pub fn Tools(
    state: ResultsState,
    /// The stage that brings the instants of the plots, if the time cursor runs through them.
    #[prop(optional, into)]
    timed: Option<Stage>,
    /// Whether the plots show the responses to one input.
    #[prop(optional)]
    by_input: bool,
) -> impl IntoView {
    let inputs = Memo::new(move |_| {
        state.read(Stage::Verdicts, |view| {
            let labels = (0..view.count(Variable::Input)).map(|it| view.label(Variable::Input, it));
            labels.collect::<Vec<_>>()
        })
    });
    let is_pinned = move || state.pinned.read().is_some();
    let pin = move |_| {
        let was_pinned = untrack(is_pinned);
        state.pinned.set(state.session.solved.get_untracked().filter(|_| !was_pinned));
    };
    view! {
        <div class="results-tools">
            {timed.map(|stage| view! { <Transport state stage /> })}
            <Show when=move || by_input && inputs.read().len().gt(&1)>
                <Select label="Response to" options=inputs chosen=state.input choose=move |index| state.input.set(index) />
            </Show>
            <button
                type="button"
                class="quiet pin"
                title="Keep this result in view, to compare it with the next"
                class:on=is_pinned
                on:click=pin
            >
                {move || if is_pinned() { "Unpin" } else { "Pin to compare" }}
            </button>
        </div>
    }
}
