//! Light and dark: as the device prefers, until the user says otherwise.

use leptos::prelude::*;

use super::Session;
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

impl Session {
    pub(super) fn follow_theme(self) {
        let apply = move || {
            let chosen = local_storage().and_then(|storage| storage.get_item(KEY).ok()?);
            self.set_dark(chosen.map_or_else(device_is_dark, |theme| theme == name(true)));
        };
        apply();
        if let Some(query) = device_preference() {
            listen(&query, "change", move |_| apply());
        }
    }

    /// Changes to the other theme. Changing back to the device's follows the device again.
    pub fn switch_theme(self) {
        let dark = !self.dark.get_untracked();
        self.set_dark(dark);
        if let Some(storage) = local_storage() {
            // Without storage the choice lasts for this visit.
            let _ = if dark == device_is_dark() {
                storage.remove_item(KEY)
            } else {
                storage.set_item(KEY, name(dark))
            };
        }
    }

    fn set_dark(self, dark: bool) {
        set_root_attribute("data-theme", name(dark));
        self.dark.set(dark);
    }
}
