//! Short messages and dialogs over the page.

use std::sync::Arc;
use std::time::Duration;

use leptos::prelude::*;

use super::Session;

const LINGER: Duration = Duration::from_secs(8);
const MOST_AT_ONCE: usize = 3;

#[derive(Clone, PartialEq)]
pub(crate) struct Notice {
    pub message: String,
    /// Whether something went wrong. Such a notice stays until it is dismissed.
    pub warning: bool,
    /// Whether the next change to the problem dismisses it.
    is_refusal: bool,
}

#[derive(Clone)]
pub(crate) struct Dialog {
    pub title: &'static str,
    pub body: Arc<dyn Fn() -> AnyView + Send + Sync>,
}

impl Session {
    pub fn open_dialog(
        self,
        title: &'static str,
        body: impl Fn() -> AnyView + Send + Sync + 'static,
    ) {
        self.dialog.set(Some(Dialog { title, body: Arc::new(body) }));
    }

    /// Says for a few seconds what has happened.
    pub fn notify(self, message: impl Into<String>) {
        let message = message.into();
        self.post(Notice { message: message.clone(), warning: false, is_refusal: false });
        set_timeout(move || self.dismiss(&message), LINGER);
    }

    /// Says what went wrong.
    pub fn warn(self, message: impl Into<String>) {
        self.post(Notice { message: message.into(), warning: true, is_refusal: false });
    }

    /// Says why something was not taken in.
    pub fn refuse(self, message: String) {
        self.post(Notice { message, warning: true, is_refusal: true });
    }

    pub(super) fn dismiss_refusals(self) {
        if self.notices.read_untracked().iter().any(|notice| notice.is_refusal) {
            self.notices.write().retain(|notice| !notice.is_refusal);
        }
    }

    pub fn dismiss(self, message: &str) {
        self.notices.write().retain(|notice| notice.message != message);
    }

    fn post(self, notice: Notice) {
        let mut notices = self.notices.write();
        notices.retain(|old| old.warning && old.message != notice.message);
        if notices.len() == MOST_AT_ONCE {
            notices.remove(0);
        }
        notices.push(notice);
    }
}
