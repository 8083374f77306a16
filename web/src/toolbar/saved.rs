//! The list of work that has been saved in this browser.

use leptos::either::Either;
use leptos::prelude::*;
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::spawn_local;

use crate::browser::local_storage;
use crate::editor::{Kind, title};
use crate::session::Session;
use crate::storage::{Persistence, Saved, request_persistence, saved_work};

#[component]
pub(super) fn SavedWork() -> impl IntoView {
    let deleted = Trigger::new();
    let list = move || {
        deleted.track();
        let all = saved_work();
        let opening = if all.is_empty() { "Nothing yet. " } else { "" };
        view! {
            <p class="muted">{opening} "Whatever you edit is saved in this browser as you type."</p>
            <div class="saved-list">
                {all.into_iter().map(|saved| view! { <SavedRow saved deleted /> }).collect_view()}
            </div>
        }
    };
    view! { <div class="stack">{list} <Durability /></div> }
}

/// Says how long the browser keeps the work, and offers to ask it for longer.
#[component]
fn Durability() -> impl IntoView {
    let persistence = RwSignal::new(Persistence::Unavailable);
    let was_asked = RwSignal::new(false);
    spawn_local(async move { _ = persistence.try_set(Persistence::current().await) });
    let ask = move |_| {
        spawn_local(async move {
            persistence.try_set(request_persistence().await);
            was_asked.try_set(true);
        });
    };
    let answer = move || match persistence.get() {
        Persistence::Granted => "This browser has agreed to keep it.",
        Persistence::NotGranted if was_asked.get() => "This browser has not agreed to keep it.",
        Persistence::NotGranted | Persistence::Unavailable => "",
    };
    view! {
        <p class="hint">
            "A browser may erase what it has saved: Safari may after seven days without a visit. "
            "To keep a problem for good, export its file. "
            <span role="status">{answer}</span>
        </p>
        <Show when=move || persistence.get() == Persistence::NotGranted>
            <div>
                <button type="button" on:click=ask>"Ask this browser to keep my work"</button>
            </div>
        </Show>
    }
}

#[component]
fn SavedRow(saved: Saved, deleted: Trigger) -> impl IntoView {
    let session = Session::get();
    let (name, detail) = match saved.draft() {
        Ok(draft) => {
            let detail =
                format!("{}, {}", Kind::of(&draft.problem).title(), local_time(saved.time()));
            let name = title(&draft.problem).to_owned();
            let open = move |_| {
                session.dialog.set(None);
                session.open(draft.clone());
            };
            (
                Either::Left(
                    view! { <button type="button" class="link" on:click=open>{name}</button> },
                ),
                detail,
            )
        }
        Err(why) => (Either::Right(view! { <span>"Cannot be opened"</span> }), why),
    };
    // Deleting cannot be undone, so it takes a second press.
    let was_pressed = RwSignal::new(false);
    let delete = move |_| {
        if !was_pressed.get_untracked() {
            was_pressed.set(true);
        } else if local_storage().is_some_and(|storage| storage.remove_item(&saved.key).is_ok()) {
            deleted.notify();
        }
    };
    view! {
        <div class="saved">
            <div class="saved-name">{name} <span class="hint">{detail}</span></div>
            <button type="button" on:click=delete>
                {move || if was_pressed.get() { "Delete for good" } else { "Delete" }}
            </button>
        </div>
    }
}

fn local_time(milliseconds: f64) -> String {
    let language = window().navigator().language().unwrap_or_else(|| "en".to_owned());
    js_sys::Date::new(&milliseconds.into()).to_locale_string(&language, &JsValue::UNDEFINED).into()
}
