//! Light and dark: as the device prefers, until the user says otherwise.

use leptos::prelude::*;

use crate::browser::{listen, local_storage, set_root_attribute};

const KEY: &str = "delaylab.theme";

fn device_preference() -> Option<web_sys::MediaQueryList> {
    window().match_media("(prefers-color-scheme: dark)").ok()?
}

fn device_is_dark() -> bool {
    device_preference().is_some_and(|query| query.matches())
}

fn name(dark: bool) -> &'static str {
    if dark { "dark" } else { "light" }
}

/// Applies the chosen theme, or else the device's, and returns a signal of whether it is dark.
pub(super) fn follow() -> RwSignal<bool> {
    let dark = RwSignal::new(false);
    let update = move || {
        let chosen = local_storage().and_then(|storage| storage.get_item(KEY).ok()?);
        apply(dark, chosen.map_or_else(device_is_dark, |theme| theme == name(true)));
    };
    update();
    if let Some(query) = device_preference() {
        listen(&query, "change", move |_| update());
    }
    dark
}

/// Changes to the other theme. Changing back to the device's follows the device again.
pub(super) fn switch(dark: RwSignal<bool>) {
    let is_dark = !dark.get_untracked();
    apply(dark, is_dark);
    if let Some(storage) = local_storage() {
        // Without storage the choice lasts for this visit.
        let _ = if is_dark == device_is_dark() {
            storage.remove_item(KEY)
        } else {
            storage.set_item(KEY, name(is_dark))
        };
    }
}

fn apply(dark: RwSignal<bool>, is_dark: bool) {
    set_root_attribute("data-theme", name(is_dark));
    dark.set(is_dark);
}
