//! Dragging sideways on a cell's number.
//!
//! Only a mouse does it, and only on a cell without the focus: a finger scrolls, a click selects the
//! text, and inside the cell being typed in a drag selects as usual.

use leptos::ev;
use leptos::prelude::*;
use web_sys::PointerEvent;

use super::field::{field_id, set, target};
use crate::browser::focus;
use crate::editor::model::{Slot, nudged};
use crate::session::Session;

const PIXELS_PER_STEP: i32 = 8;

pub(super) fn begin(session: Session, slot: Slot, event: &PointerEvent) {
    let Some((cell, field)) = target(slot, event) else { return };
    let text = field.value();
    let is_focused = field.matches(":focus").unwrap_or(true);
    if event.pointer_type() != "mouse"
        || event.button() != 0
        || is_focused
        || nudged(&text, 0).is_none()
    {
        return;
    }
    let _ = field.set_pointer_capture(event.pointer_id());
    let origin = event.client_x();
    let dragged = StoredValue::new(false);
    let listeners = StoredValue::new(Vec::<WindowListenerHandle>::new());
    let moved = move |event: PointerEvent| {
        let steps = (event.client_x() - origin) / PIXELS_PER_STEP;
        if (steps != 0 || dragged.get_value())
            && let Some(text) = nudged(&text, steps.into())
        {
            dragged.set_value(true);
            set(session, cell, &text);
        }
    };
    let ended = move |_| {
        listeners.write_value().drain(..).for_each(WindowListenerHandle::remove);
        if !dragged.get_value() {
            focus(field_id(cell));
        }
    };
    listeners.set_value(vec![
        window_event_listener(ev::pointermove, moved),
        window_event_listener(ev::pointerup, ended),
        window_event_listener(ev::pointercancel, ended),
        // Keeps the browser from placing a caret and selecting text.
        window_event_listener(ev::mousedown, |event| event.prevent_default()),
    ]);
}
