//! The bar across the top of the page, and what its buttons do.

mod buttons;
mod export;
mod keys;
mod lecture;
mod open;
mod saved;
mod share;

use leptos::prelude::*;

use crate::gallery::GalleryMenu;
use crate::session::Session;
use crate::storage::link_to;
use crate::widgets::{Glyph, Icon};
use buttons::{ThemeButton, ToolButton, UndoRedo};
use export::ExportMenu;
use keys::KeysButton;
use lecture::LectureTools;
use open::{FileInput, OpenMenu};
use share::ShareButton;

#[component]
pub(crate) fn Toolbar() -> impl IntoView {
    let session = Session::get();
    keys::listen_for_keys(session);
    view! {
        <header class="toolbar">
            <h1>"Delay Lab"</h1>
            <Show when=move || !session.embedded fallback=EmbeddedTools>
                <GalleryMenu />
                <Show when=move || session.presenting.get() fallback=Tools>
                    <LectureTools />
                </Show>
                <FileInput />
            </Show>
        </header>
    }
}

#[component]
fn Tools() -> impl IntoView {
    let session = Session::get();
    view! {
        <div class="tools">
            <UndoRedo />
            <div class="tool-group">
                <OpenMenu />
                <ExportMenu />
                <ShareButton />
                <ToolButton
                    glyph=Glyph::Present
                    name="Present"
                    class:present=true
                    on:click=move |_| lecture::present(session, true)
                />
            </div>
            <div class="tool-group">
                <ThemeButton />
                <KeysButton />
            </div>
        </div>
    }
}

/// On a course page there is only undo, and a way to the whole explorer with the problem as it now is.
#[component]
fn EmbeddedTools() -> impl IntoView {
    let session = Session::get();
    let open_full_page = move |_| {
        let link = link_to(&session.problem.get_untracked(), false);
        let _ = window().open_with_url_and_target_and_features(&link, "_blank", "noopener");
    };
    view! {
        <div class="tools">
            <UndoRedo />
            <button type="button" class="quiet" on:click=open_full_page>
                <Icon glyph=Glyph::Share />
                <span>"Open in Delay Lab"</span>
            </button>
        </div>
    }
}
