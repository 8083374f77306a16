//! The buttons that the ordinary toolbar and the lecture's have in common.

use leptos::prelude::*;

use crate::session::Session;
use crate::widgets::{Glyph, Icon, IconButton};

/// On a narrow screen only its icon shows.
#[component]
pub(super) fn ToolButton(glyph: Glyph, name: &'static str) -> impl IntoView {
    view! {
        <button type="button" class="quiet tool">
            <Icon glyph />
            <span>{name}</span>
        </button>
    }
}

#[component]
pub(super) fn UndoRedo() -> impl IntoView {
    let session = Session::get();
    view! {
        <div class="tool-group">
            <IconButton
                glyph=Glyph::Undo
                label="Undo"
                enabled=move || session.can_undo()
                on_press=move || session.undo()
            />
            <IconButton
                glyph=Glyph::Redo
                label="Redo"
                enabled=move || session.can_redo()
                on_press=move || session.redo()
            />
        </div>
    }
}

#[component]
pub(super) fn ThemeButton() -> impl IntoView {
    let session = Session::get();
    view! {
        <IconButton
            glyph=Glyph::Theme
            label="Dark theme"
            attr:aria-pressed=move || session.dark.get().to_string()
            on_press=move || session.switch_theme()
        />
    }
}
