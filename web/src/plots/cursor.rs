//! What all plots share: the time cursor, and the occasions to draw again.

use leptos::prelude::*;
use wasm_bindgen::JsCast;

use crate::browser::listen;

/// Times are counted from each chart's start.
#[derive(Clone, Copy)]
pub struct TimeCursor {
    /// The time that was stepped or played to.
    pub stepped: RwSignal<Option<f64>>,
    /// The time under the pointer.
    pub(super) hover: RwSignal<Option<f64>>,
    /// Fires when a font has arrived or the screen's resolution has changed.
    pub(super) repaint: Trigger,
}

impl TimeCursor {
    pub fn provide() -> Self {
        let cursor = Self {
            stepped: RwSignal::default(),
            hover: RwSignal::default(),
            repaint: Trigger::new(),
        };
        if let Ok(fonts) = js_sys::Reflect::get(&document(), &"fonts".into()) {
            listen(fonts.unchecked_ref(), "loadingdone", move |_| cursor.repaint.notify());
        }
        cursor.follow_resolution();
        provide_context(cursor);
        cursor
    }

    /// The time that every plot marks.
    pub fn time(self) -> Option<f64> {
        self.hover.get().or(self.stepped.get())
    }

    fn follow_resolution(self) {
        let query = format!("(resolution: {}dppx)", window().device_pixel_ratio());
        let Ok(Some(query)) = window().match_media(&query) else { return };
        let spent = std::cell::Cell::new(false);
        listen(&query, "change", move |_| {
            if !spent.replace(true) {
                self.repaint.notify();
                self.follow_resolution();
            }
        });
    }
}
