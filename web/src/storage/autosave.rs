//! Saves the work as it changes, and finds it again after a reload.
//!
//! A tab notes what it was showing as it closes, and takes that note away as it starts. A reload
//! therefore carries on with its own record, and a duplicated tab, which copies no note, makes a new one.

use std::time::Duration;

use leptos::prelude::*;
use web_sys::Storage;

use super::persistence::request_persistence_silently;
use super::record::{self, Saved, saved_work};
use crate::browser::{Timer, listen, local_storage};
use crate::session::{Draft, Session};

const TAB_KEY: &str = "delaylab.tab";
const TYPING_PAUSE: Duration = Duration::from_millis(300);

const BLOCKED: &str = "This browser blocks storage, so your work is not being saved. \
    To keep it, export the problem file or copy a link under Share.";
const FULL: &str = "The browser's storage is full, so your latest changes are not saved. \
    Export the problem file, or delete something under Open, Saved work.";

fn tab_storage() -> Option<Storage> {
    window().session_storage().ok()?
}

fn take_tab_note() -> Option<Saved> {
    let storage = tab_storage()?;
    let text = storage.get_item(TAB_KEY).ok()??;
    storage.remove_item(TAB_KEY).ok()?;
    Some(Saved::read(TAB_KEY.to_owned(), &text))
}

/// What this tab showed before it was reloaded, or else the latest work of any tab.
pub(super) fn resume(warnings: &mut Vec<String>) -> Option<Draft> {
    let own = take_tab_note()
        .and_then(|note| Some(Draft { id: note.id().to_owned(), ..note.draft().ok()? }));
    own.or_else(|| {
        let refused =
            |why| format!("Your saved work was not opened, and is left as it was: {why}.");
        saved_work().first()?.draft().map_err(|why| warnings.push(refused(why))).ok()
    })
}

#[derive(Default)]
struct Saver {
    unsaved: Option<Draft>,
    /// Why the last attempt failed. The user is told once, and not at every keystroke.
    failure: Option<&'static str>,
    has_requested_persistence: bool,
}

/// `link` holds the id of a draft that the address will open again by itself.
pub(super) fn keep_saving(session: Session, link: RwSignal<Option<String>>) {
    let saver = StoredValue::new(Saver::default());
    let flush = move || saver.update_value(|saver| saver.save(session));
    let timer = Timer::new();
    Effect::new(move || {
        let draft = session.draft.get();
        if saver.read_value().unsaved.as_ref().is_some_and(|unsaved| unsaved.id != draft.id) {
            flush();
        }
        // Undo can lead back to a draft as it was opened, which then replaces its own record.
        let has_record = || local_storage()?.get_item(&record::key(&draft.id)).ok()?;
        let is_pending = saver.read_value().unsaved.is_some();
        if draft.edited || is_pending || has_record().is_some() {
            saver.write_value().unsaved = Some(draft);
            timer.start(TYPING_PAUSE, flush);
        }
    });
    listen(&document(), "visibilitychange", move |_| flush());
    listen(&window(), "pagehide", move |_| {
        flush();
        let draft = session.draft.get_untracked();
        if let Some(storage) =
            tab_storage().filter(|_| link.get_untracked() != Some(draft.id.clone()))
        {
            // Without the note, the next start falls back on the latest record.
            let _ = storage.set_item(TAB_KEY, &record::to_text(&draft));
        }
    });
}

impl Saver {
    fn save(&mut self, session: Session) {
        let Some(draft) = self.unsaved.take() else { return };
        let failure = match local_storage() {
            Some(storage) => {
                storage.set_item(&record::key(&draft.id), &record::to_text(&draft)).err()
            }
            None => Some(wasm_bindgen::JsValue::NULL),
        };
        let failure = failure.map(|error| if is_quota_error(&error) { FULL } else { BLOCKED });
        match (std::mem::replace(&mut self.failure, failure), failure) {
            (None, Some(message)) => session.warn(message),
            (Some(message), None) => session.notices.dismiss(message),
            _ => {}
        }
        if failure.is_none() && !self.has_requested_persistence {
            self.has_requested_persistence = true;
            request_persistence_silently();
        }
    }
}

fn is_quota_error(error: &wasm_bindgen::JsValue) -> bool {
    let name =
        error.is_object().then(|| js_sys::Reflect::get(error, &"name".into()).ok()).flatten();
    name.is_some_and(|name| name == "QuotaExceededError")
}
