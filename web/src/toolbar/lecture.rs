//! Lecture mode's controls.

use delaylab_io::Problem;
use leptos::prelude::*;
use wasm_bindgen::JsCast;

use super::buttons::{ThemeButton, UndoRedo};
use super::share::ShareButton;
use crate::browser::set_root_attribute;
use crate::gallery;
use crate::session::{Panel, Session};
use crate::widgets::{Glyph, IconButton, Menu};

pub(super) fn present(session: Session, on: bool) {
    set_root_attribute("data-presenting", if on { "true" } else { "false" });
    session.revealed.set(false);
    session.presenting.set(on);
    // The button that was pressed is gone, so the focus goes to the one that takes its place.
    request_animation_frame(|| {
        if let Ok(Some(button)) = document().query_selector(".toolbar :is(.primary, .present)") {
            let _ = button.unchecked_into::<web_sys::HtmlElement>().focus();
        }
    });
    if on {
        session.notify("R reveals the verdicts. ← and → change the example. Esc ends the lecture.");
    }
}

pub(super) fn toggle_verdicts(session: Session) {
    session.revealed.update(|revealed| *revealed = !*revealed);
}

pub(super) fn next_example(session: Session) {
    open_next_of(session, gallery::examples());
}

pub(super) fn previous_example(session: Session) {
    open_next_of(session, gallery::examples().into_iter().rev().collect());
}

/// Opens the example after the present one, or the first if other work is open.
fn open_next_of(session: Session, mut examples: Vec<Problem>) {
    let title = session.problem.get_untracked().title.clone();
    let present = examples.iter().position(|example| example.title == title);
    let next = present.map_or(0, |index| (index + 1) % examples.len());
    session.open(gallery::draft(examples.swap_remove(next)));
}

#[component]
pub(super) fn LectureTools() -> impl IntoView {
    let session = Session::get();
    view! {
        <div class="tools">
            <UndoRedo />
            <div class="tool-group">
                <IconButton glyph=Glyph::Back label="Previous example" on_press=move || previous_example(session) />
                <IconButton glyph=Glyph::Forward label="Next example" on_press=move || next_example(session) />
                <button type="button" class="primary" on:click=move |_| toggle_verdicts(session)>
                    {move || if session.revealed.get() { "Hide verdicts" } else { "Reveal verdicts" }}
                </button>
            </div>
            <div class="tool-group">
                <Menu id="panel-menu" glyph=Glyph::Panels name="Panels">
                    {Panel::NAMED.into_iter().map(|(panel, name)| view! { <PanelCheckbox panel name /> }).collect_view()}
                </Menu>
                <ShareButton />
                <ThemeButton />
                <IconButton glyph=Glyph::Close label="End the lecture" on_press=move || present(session, false) />
            </div>
        </div>
    }
}

#[component]
fn PanelCheckbox(panel: Panel, name: &'static str) -> impl IntoView {
    let panels = Session::get().panels;
    let toggle = move |event| {
        let mut panels = panels.write();
        panels.retain(|other| *other != panel);
        panels.extend(event_target_checked(&event).then_some(panel));
    };
    view! {
        <label>
            <input type="checkbox" prop:checked=move || panels.read().contains(&panel) on:change=toggle />
            {name}
        </label>
    }
}
