//! Small conveniences over the browser's own interfaces.

use std::time::Duration;

use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::{
    Blob, BlobPropertyBag, Element, Event, EventTarget, HtmlAnchorElement, HtmlElement,
    HtmlInputElement, Storage, Url,
};

/// Offers bytes to the user as a file.
pub(crate) fn download(name: &str, mime: &str, bytes: &[u8]) {
    let options = BlobPropertyBag::new();
    options.set_type(mime);
    let parts = js_sys::Array::of1(&js_sys::Uint8Array::from(bytes));
    let url = Blob::new_with_u8_array_sequence_and_options(&parts, &options)
        .and_then(|blob| Url::create_object_url_with_blob(&blob));
    if let (Ok(url), Ok(anchor)) = (url, document().create_element("a")) {
        let anchor: HtmlAnchorElement = anchor.unchecked_into();
        anchor.set_href(&url);
        anchor.set_download(name);
        anchor.click();
        set_timeout(move || drop(Url::revoke_object_url(&url)), Duration::from_secs(60));
    }
}

/// A name for a file, without its extension, from a problem's title.
pub(crate) fn file_stem(title: &str) -> String {
    let words = title.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let stem: String = words.take(8).collect::<Vec<_>>().join("-").chars().take(60).collect();
    if stem.is_empty() { "delay-lab".to_owned() } else { stem.to_ascii_lowercase() }
}

/// Handles an event for as long as the page lives.
pub(crate) fn listen(target: &EventTarget, event: &str, handler: impl Fn(Event) + 'static) {
    let handler = Closure::wrap(Box::new(handler) as Box<dyn Fn(Event)>).into_js_value();
    let _ = target.add_event_listener_with_callback(event, handler.unchecked_ref());
}

/// The browser's local storage, unless it is blocked.
pub(crate) fn local_storage() -> Option<Storage> {
    window().local_storage().ok()?
}

pub(crate) fn element(id: &str) -> Option<HtmlElement> {
    document().get_element_by_id(id).map(JsCast::unchecked_into)
}

/// Moves the focus to a text field, which may be about to appear, and selects its text.
pub(crate) fn focus(id: String) {
    let try_focus = move || {
        let field = element(&id).filter(|field| field.focus().is_ok());
        field.map(|field| field.unchecked_into::<HtmlInputElement>().select()).is_some()
    };
    if !try_focus() {
        request_animation_frame(move || _ = try_focus());
    }
}

/// Moves the focus to the first element that matches a selector.
pub(crate) fn focus_first(selector: &str) {
    if let Ok(Some(element)) = document().query_selector(selector) {
        let _ = element.unchecked_into::<HtmlElement>().focus();
    }
}

/// The element at which an event happened, or its nearest ancestor, that matches a selector.
pub(crate) fn closest(event: &Event, selector: &str) -> Option<Element> {
    event.target()?.dyn_into::<Element>().ok()?.closest(selector).ok()?
}

pub(crate) fn set_root_attribute(name: &str, value: &str) {
    if let Some(root) = document().document_element() {
        let _ = root.set_attribute(name, value);
    }
}

/// A timeout that each new start replaces.
#[derive(Clone, Copy)]
pub(crate) struct Timer(StoredValue<Option<TimeoutHandle>>);

impl Timer {
    pub fn new() -> Self {
        Self(StoredValue::new(None))
    }

    pub fn start(self, delay: Duration, action: impl FnOnce() + 'static) {
        self.cancel();
        self.0.set_value(set_timeout_with_handle(action, delay).ok());
    }

    pub fn cancel(self) {
        if let Some(handle) = self.0.get_value() {
            handle.clear();
        }
    }
}
