//! How tables and readouts write exact numbers, and the switch for that.

use delaylab_report::document::{Notation, Style};
use leptos::prelude::*;

use crate::session::Session;

/// Gives the components below the notation of the problem whose results are shown.
pub fn provide_notation(session: Session) {
    provide_context(Memo::new(move |_| {
        let style = session.number_style.get();
        session
            .solved
            .read()
            .as_ref()
            .map(|it| Notation::of(&it.problem, style))
            .unwrap_or_default()
    }));
}

pub(super) fn use_notation() -> Memo<Notation> {
    expect_context()
}

#[component]
pub fn NumberStyleSwitch() -> impl IntoView {
    let chosen = Session::get().number_style;
    let styles = [
        (Style::AsTyped, "As typed"),
        (Style::Fractions, "Fractions"),
        (Style::Decimals, "Decimals"),
    ];
    let button = move |(style, text)| {
        view! {
            <button type="button" aria-pressed=move || (chosen.get() == style).to_string() on:click=move |_| chosen.set(style)>
                {text}
            </button>
        }
    };
    view! { <div class="segmented number-style" role="group" aria-label="Numbers">{styles.map(button)}</div> }
}
