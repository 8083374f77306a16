//! Asks the browser not to erase the saved work when it runs short of space or the site goes unvisited.

use js_sys::Promise;
use leptos::prelude::window;
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::StorageManager;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Persistence {
    Granted,
    NotGranted,
    /// The browser cannot be asked, as on a site without HTTPS.
    Unavailable,
}

impl Persistence {
    pub async fn current() -> Self {
        ask(StorageManager::persisted).await
    }
}

/// The browser may put the question to the user, so this should follow a press of theirs.
pub(crate) async fn request_persistence() -> Persistence {
    ask(StorageManager::persist).await
}

/// Makes the request where the browser decides by itself. Firefox would interrupt the typing with a
/// question, and only its name tells it apart, so there the request waits for a press in Saved work.
pub(super) fn request_persistence_silently() {
    if window().navigator().user_agent().is_ok_and(|agent| !agent.contains("Firefox/")) {
        spawn_local(async { _ = request_persistence().await });
    }
}

async fn ask(question: fn(&StorageManager) -> Result<Promise, JsValue>) -> Persistence {
    let Ok(answer) = question(&window().navigator().storage()) else {
        return Persistence::Unavailable;
    };
    match JsFuture::from(answer).await {
        Ok(granted) if granted.is_truthy() => Persistence::Granted,
        Ok(_) => Persistence::NotGranted,
        Err(_) => Persistence::Unavailable,
    }
}
