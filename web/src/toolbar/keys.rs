//! The keys that work anywhere on the page, and the list of all keys.

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::KeyboardEvent;

use super::{export, lecture};
use crate::browser::{closest, listen};
use crate::session::Session;
use crate::widgets::{Glyph, IconButton};

pub(super) fn listen_for_keys(session: Session) {
    listen(&window(), "keydown", move |event| {
        // A browser's autofill sends a `keydown` that is not a keyboard event.
        if event.dyn_ref().is_some_and(|event| press(session, event)) {
            event.prevent_default();
        }
    });
    for event in ["pointerdown", "focusin"] {
        listen(&window(), event, move |_| session.end_gesture());
    }
}

/// Acts on a key, and says whether it was one of the page's.
fn press(session: Session, event: &KeyboardEvent) -> bool {
    let key = event.key().to_ascii_lowercase();
    if event.default_prevented() || event.alt_key() {
        return false;
    }
    if event.ctrl_key() || event.meta_key() {
        match (key.as_str(), event.shift_key()) {
            ("z", false) => session.undo(),
            ("z", true) | ("y", false) => session.redo(),
            ("s", false) => export::save_problem(session),
            _ => return false,
        }
        return true;
    }
    let is_covered =
        || document().query_selector("dialog[open], :popover-open").is_ok_and(|it| it.is_some());
    if !session.presenting.get_untracked() || is_covered() {
        return false;
    }
    let field = closest(event, "input, textarea, select");
    match (key.as_str(), field) {
        // On the time controls, a lecturer expects the arrows to move the time and not to change the example.
        ("arrowright" | "arrowleft", _) if closest(event, ".transport").is_some() => return false,
        // A presenter's remote sends these two, wherever the focus is.
        ("pagedown", _) | ("arrowright", None) => lecture::next_example(session),
        ("pageup", _) | ("arrowleft", None) => lecture::previous_example(session),
        ("r", None) => lecture::toggle_verdicts(session),
        ("escape", None) => lecture::present(session, false),
        ("escape", Some(field)) => drop(field.unchecked_into::<web_sys::HtmlElement>().blur()),
        _ => return false,
    }
    true
}

#[component]
pub(super) fn KeysButton() -> impl IntoView {
    const TITLE: &str = "Keys and tips";
    let session = Session::get();
    let tips = || view! { <div class="tips" inner_html=include_str!("tips.html")></div> };
    view! { <IconButton glyph=Glyph::Keys label=TITLE on_press=move || session.open_dialog(TITLE, tips) /> }
}
