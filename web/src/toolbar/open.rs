//! Opening things: a new problem, a chosen or dropped file, or saved work.

use delaylab_io::{Problem, limits, paste};
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{DragEvent, Event, File, HtmlInputElement};

use super::saved::SavedWork;
use crate::browser::{element, listen, set_root_attribute};
use crate::editor::{Kind, Slot, place, slot_under};
use crate::session::{Draft, Session};
use crate::storage::within_size_limits;
use crate::widgets::{Glyph, Menu, MenuItem};

const INPUT: &str = "file-input";

#[component]
pub(super) fn OpenMenu() -> impl IntoView {
    let session = Session::get();
    let new_problem = move || session.open(Draft::from_template(Kind::Discrete.starter()));
    let choose_file = || element(INPUT).iter().for_each(|input| input.click());
    view! {
        <Menu id="open-menu" glyph=Glyph::Open name="Open">
            <MenuItem on_press=new_problem>"New problem"</MenuItem>
            <MenuItem on_press=choose_file>"File…"</MenuItem>
            <MenuItem on_press=move || session.open_dialog("Saved work", SavedWork)>"Saved work…"</MenuItem>
            <span class="hint">
                "A file may be a problem, a matrix (CSV, xlsx, xls, ods, npy), or a script or MAT-file with A, B and C. You can also drop it on the page or on a matrix."
            </span>
        </Menu>
    }
}

/// The hidden file input. From now on the page also takes dropped files.
#[component]
pub(super) fn FileInput() -> impl IntoView {
    let session = Session::get();
    take_drops(session);
    let chosen = move |event: Event| {
        let input: HtmlInputElement = event_target(&event);
        if let Some(file) = input.files().and_then(|files| files.get(0)) {
            read(session, file, None);
        }
        // So that choosing the same file again is a change.
        input.set_value("");
    };
    view! { <input id=INPUT type="file" hidden on:change=chosen /> }
}

fn take_drops(session: Session) {
    let files = |event: &Event| {
        let data = event.unchecked_ref::<DragEvent>().data_transfer();
        data.filter(|data| data.types().includes(&"Files".into(), 0))
    };
    let show_drop_zones =
        |shown| set_root_attribute("data-dropping", if shown { "true" } else { "false" });
    listen(&window(), "dragover", move |event| {
        if files(&event).is_some() {
            event.prevent_default();
            show_drop_zones(true);
        }
    });
    listen(&window(), "dragleave", move |_| show_drop_zones(false));
    listen(&window(), "drop", move |event| {
        show_drop_zones(false);
        let Some(files) = files(&event).and_then(|data| data.files()) else { return };
        event.prevent_default();
        match files.get(0) {
            Some(file) if files.length() == 1 => read(session, file, slot_under(session, &event)),
            _ => session.warn("Nothing was opened: drop one file at a time."),
        }
    });
}

fn read(session: Session, file: File, slot: Option<Slot>) {
    spawn_local(async move {
        let outcome = if file.size() > limits::FILE_BYTES as f64 {
            Err(format!("it passes the size limit of {} MB", limits::FILE_BYTES >> 20))
        } else if let Ok(buffer) = JsFuture::from(file.array_buffer()).await {
            let bytes = js_sys::Uint8Array::new(&buffer).to_vec();
            take(session, &file.name(), &bytes, slot).map_err(|error| error.to_string())
        } else {
            Err("the browser could not read it".to_owned())
        };
        if let Err(why) = outcome {
            session.refuse(format!("{} was not opened: {why}.", file.name()));
        }
    });
}

fn take(
    session: Session,
    name: &str,
    bytes: &[u8],
    slot: Option<Slot>,
) -> Result<(), delaylab_io::InputError> {
    if is_problem_file(name, bytes) {
        session.load(within_size_limits(Problem::from_bytes(bytes)?)?);
    } else {
        place(session, slot, paste::contents_of_bytes(bytes)?)?;
    }
    Ok(())
}

/// Whether a file is meant as a problem, in any Unicode encoding. Wolfram's matrices begin `{{`.
fn is_problem_file(name: &str, bytes: &[u8]) -> bool {
    let mut signs = bytes.iter().filter(|byte| byte.is_ascii_graphic());
    match (signs.next(), signs.next()) {
        (Some(b'{'), Some(b'"')) => true,
        (Some(b'['), _) => false,
        _ => name.to_ascii_lowercase().ends_with(".json"),
    }
}
