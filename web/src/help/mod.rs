//! Short help for a term, beside the place where it appears.

use std::sync::atomic::{AtomicUsize, Ordering};

use leptos::html::Span;
use leptos::prelude::*;
use web_sys::{Element, MouseEvent};

use crate::math::prose;
pub use delaylab_report::document::Term;

/// The note's width in the style sheet, and its least distance from the window's edge, in rems.
const WIDTH: f64 = 21.0;
const MARGIN: f64 = 0.5;

/// A question mark that opens a note. The note is a popover, so Escape or a click elsewhere closes it.
#[component]
pub fn Help(term: Term) -> AnyView {
    static COUNT: AtomicUsize = AtomicUsize::new(0);
    let id = format!("help-{}", COUNT.fetch_add(1, Ordering::Relaxed));
    let (title, text) = term.entry();
    let note = NodeRef::<Span>::new();
    let fill = move |event: MouseEvent| {
        if let Some(note) = note.get_untracked() {
            note.set_inner_html(&format!("<strong>{title}</strong> {}", prose(text)));
            let _ = note.set_attribute("style", &placement(&event_target(&event)));
        }
    };
    view! {
        <span class="help">
            <button
                type="button"
                class="help-button"
                aria-label=format!("Help: {title}")
                popovertarget=id.clone()
                on:click=fill
            ></button>
            <span class="help-note" id=id popover="auto" role="status" node_ref=note></span>
        </span>
    }
    .into_any()
}

/// Below a button in the window's upper half and above one in its lower half, and always inside the window.
fn placement(button: &Element) -> String {
    let button = button.get_bounding_client_rect();
    let height = window().inner_height().ok().and_then(|height| height.as_f64()).unwrap_or(0.0);
    let (side, offset) = if button.top() < height / 2.0 {
        ("top", button.bottom())
    } else {
        ("bottom", height - button.top())
    };
    let (left, spare) = (button.left(), WIDTH + MARGIN);
    format!("{side}:{offset}px;left:clamp({MARGIN}rem,{left}px - 2rem,100vw - {spare}rem)")
}
