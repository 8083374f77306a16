//! The list of work that has been saved in this browser.

use delaylab_io::Problem;
use leptos::prelude::*;
use wasm_bindgen::JsValue;

use crate::browser::local_storage;
use crate::editor::Kind;
use crate::session::Session;
use crate::storage::{Saved, saved_work};
use crate::widgets::{Button, group, live, text};

pub(super) fn show(session: Session) {
    session.open_dialog("Saved work", move || {
        let deleted = Trigger::new();
        live(move || {
            deleted.track();
            let all = saved_work();
            let about = if all.is_empty() {
                "Nothing yet. Whatever you edit is saved in this browser as you type."
            } else {
                "Whatever you edit is saved in this browser as you type. To keep a problem for good, export its file."
            };
            let rows = all.into_iter().map(|saved| row(session, saved, deleted));
            group("stack", vec![text("muted", about), group("saved-list", rows.collect())])
        })
    });
}

fn title(problem: &Problem) -> &str {
    if problem.title.is_empty() { "Untitled" } else { &problem.title }
}

fn row(session: Session, saved: Saved, deleted: Trigger) -> AnyView {
    let date = js_sys::Date::new(&saved.time().into());
    let language = window().navigator().language().unwrap_or_else(|| "en".to_owned());
    let time = String::from(date.to_locale_string(&language, &JsValue::UNDEFINED));
    let (name, detail) = match saved.draft() {
        Ok(draft) => {
            let detail = format!("{}, {time}", Kind::of(&draft.problem).title());
            let open = Button::new("link", title(&draft.problem)).does(move || {
                session.dialog.set(None);
                session.open(draft.clone());
            });
            (open, detail)
        }
        Err(why) => (text("", "Cannot be opened"), why),
    };
    // Deleting cannot be undone, so it takes a second press.
    let armed = RwSignal::new(false);
    let delete = live(move || {
        let key = saved.key.clone();
        Button::new("", if armed.get() { "Delete for good" } else { "Delete" }).does(move || {
            if !armed.get_untracked() {
                armed.set(true);
            } else if local_storage().is_some_and(|storage| storage.remove_item(&key).is_ok()) {
                deleted.notify();
            }
        })
    });
    group("saved", vec![group("saved-name", vec![name, text("hint", &detail)]), delete])
}
