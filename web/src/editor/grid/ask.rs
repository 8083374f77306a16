//! The button that asks how far the entry with the focus can go.

use leptos::prelude::*;

use super::field::cell_with_id;
use crate::editor::context::Editor;
use crate::editor::model::{Series, Slot};
use crate::widgets::{Glyph, Icon};

/// Whether the entries of a matrix are numbers of the system.
pub(super) fn has_ranges(slot: Slot) -> bool {
    use Series::{A, B, Lower, Terms, Upper};
    matches!(slot, Slot::In(A | B | Lower | Upper | Terms, _) | Slot::C | Slot::D)
}

/// It shows beside a matrix's symbol while a cell has the focus, and leaves the focus there.
#[component]
pub(super) fn AskButton(of: Slot) -> impl IntoView {
    let asked = Editor::get().asked;
    let ask = move |_| {
        if let Some(cell) = document().active_element().and_then(|it| cell_with_id(of, &it.id())) {
            asked.0.set(Some(cell));
        }
    };
    view! {
        <button
            type="button"
            class="link ask"
            tabindex="-1"
            title="How far can this entry go? Or type ?"
            aria-label="How far can this entry go?"
            aria-keyshortcuts="?"
            on:mousedown=|event| event.prevent_default()
            on:click=ask
        >
            <Icon glyph=Glyph::Range />
        </button>
    }
}
