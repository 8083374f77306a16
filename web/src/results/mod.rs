//! The right half of the page: a card for each verdict, and a place for each question.
//!
//! The words come from the report. `charts`, `graph`, `regions` and `set` add the pictures. The views keep their
//! elements and draw again only what has changed, which is what lets them follow every keystroke.

mod cards;
mod cautions;
mod charts;
mod figure;
mod graph;
mod long_run;
mod panel;
mod pictures;
mod place;
mod regions;
mod select;
mod set;
mod state;
mod stems;
mod tabs;
mod tools;
mod transport;
mod view;

use leptos::prelude::*;

use crate::plots::provide_notation;
use crate::session::{Panel, Session};
use cards::Cards;
use cautions::Cautions;
use state::ResultsState;
use tabs::Tabs;

#[component]
pub(crate) fn Results(
    /// Whether more than the verdicts is shown.
    is_whole: ReadSignal<bool>,
) -> impl IntoView {
    let session = Session::get();
    provide_notation(session);
    let state = ResultsState::new(session);
    let refused = Memo::new(move |_| !session.errors.read().is_empty());
    let status = move || match (refused.get(), session.solved.read().is_some()) {
        (true, true) => "These results are from before the last change. Fix the marked cell.",
        (true, false) => "Fix the marked cell, and the results will show here.",
        (false, false) if session.busy.get() => "Working…",
        (false, _) => "",
    };
    view! {
        <section
            class="results"
            aria-labelledby="results-title"
            aria-busy=move || session.busy.get().to_string()
            data-stale=move || session.stale.get().to_string()
        >
            <h2 id="results-title" class="visually-hidden">"Results"</h2>
            <div hidden=move || !session.shows(Panel::Verdicts)><Cards state /></div>
            <Cautions state />
            <p class="results-state" role="status"><span>{status}</span></p>
            <Show when=move || is_whole.get()><Tabs state /></Show>
        </section>
    }
}
