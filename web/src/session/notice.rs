//! Short messages over the page.

use std::time::Duration;

use leptos::prelude::*;

const INFORMATION_LIFETIME: Duration = Duration::from_secs(8);
const MOST_AT_ONCE: usize = 3;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Severity {
    /// Goes after a few seconds, or with the next notice.
    Information,
    /// Stays until it is dismissed.
    Warning,
    /// Stays until it is dismissed or the problem changes.
    Refusal,
}

#[derive(Clone, PartialEq)]
pub(crate) struct Notice {
    pub message: String,
    severity: Severity,
}

impl Notice {
    /// Whether something went wrong.
    pub fn is_alert(&self) -> bool {
        self.severity != Severity::Information
    }
}

/// The notices on show, the oldest first.
#[derive(Clone, Copy, Default)]
pub(crate) struct Notices(RwSignal<Vec<Notice>>);

impl Notices {
    pub fn list(self) -> Vec<Notice> {
        self.0.get()
    }

    pub(super) fn post(self, severity: Severity, message: String) {
        let mut notices = self.0.write();
        notices.retain(|old| old.is_alert() && old.message != message);
        if notices.len() == MOST_AT_ONCE {
            notices.remove(0);
        }
        notices.push(Notice { message: message.clone(), severity });
        if severity == Severity::Information {
            set_timeout(move || self.dismiss(&message), INFORMATION_LIFETIME);
        }
    }

    pub fn dismiss(self, message: &str) {
        self.0.write().retain(|notice| notice.message != message);
    }

    pub(super) fn dismiss_refusals(self) {
        let is_refusal = |notice: &Notice| notice.severity == Severity::Refusal;
        if self.0.read_untracked().iter().any(is_refusal) {
            self.0.write().retain(|notice| !is_refusal(notice));
        }
    }
}
