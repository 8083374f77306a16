//! The right half of the page: the verdicts, and tabs of plots, tables and explanations.
//!
//! `charts` and `notes` turn a report into plain descriptions. The views keep their elements and show
//! a description anew only when it has changed, which is what lets them follow every keystroke.

mod blocks;
mod charts;
mod desk;
mod graph;
mod notes;
mod panels;
mod set;
mod sight;
mod summary;
mod tabs;
mod tex;
mod tools;
mod transport;
mod verdicts;

use leptos::prelude::*;
use wasm_bindgen::JsCast;

use crate::session::{Panel, Session};

#[component]
pub(crate) fn Results() -> impl IntoView {
    let session = Session::get();
    let desk = desk::Desk::new(session);
    let refused = Memo::new(move |_| !session.errors.read().is_empty());
    let state = move || match (refused.get(), session.solved.read().is_some()) {
        (true, true) => {
            "These results are from before the last change. Mend what is marked to renew them."
        }
        (true, false) => "Mend what is marked, and the results will show here.",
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
            <div hidden=move || !session.shows(Panel::Verdicts)>{verdicts::verdicts(desk)}</div>
            <p class="results-state" role="status"><span>{state}</span></p>
            {tabs::tabs(desk)}
        </section>
    }
}

fn focus(selector: &str) {
    if let Ok(Some(element)) = document().query_selector(selector) {
        let _ = element.unchecked_into::<web_sys::HtmlElement>().focus();
    }
}
