//! The handle by which the present point is moved, to short decimals, with a mouse, a finger or the arrow keys.

use delaylab::projection::Point;
use delaylab_report::chart::{is_allowed, set_value};
use delaylab_report::document::numerals;
use delaylab_report::ranges::symbol;
use leptos::prelude::*;
use web_sys::{Element, KeyboardEvent, PointerEvent};

use super::axes::Axes;
use crate::plots::{Frame, span};
use crate::results::set::Lattice;
use crate::session::Session;

/// About how many places there are along an axis for a dragged point, and for one moved by keys.
const DRAG_PLACES: f64 = 200.0;
const KEY_PLACES: f64 = 50.0;

#[component]
pub fn PointHandle(
    session: Session,
    axes: Axes,
    point: Memo<Point>,
    frame: Memo<Frame>,
    is_planar: bool,
) -> impl IntoView {
    let place = move |texts: [Option<String>; 2]| {
        let names = axes.chosen.get_untracked();
        session.edit_merging("chart", |problem| {
            for (name, text) in names.iter().zip(texts) {
                if let Some(text) =
                    text.filter(|it| it.parse().is_ok_and(|it| is_allowed(name, it)))
                {
                    set_value(problem, name, &text);
                }
            }
        });
    };
    let lattice =
        move |axis: usize, places| Lattice::new(span(axes.window.get_untracked()[axis]), places);
    // From the pointer to the point's centre, so that the point does not jump when it is taken.
    let grip = StoredValue::new([0.0; 2]);
    let pointer = |event: &PointerEvent| [event.client_x(), event.client_y()].map(f64::from);
    let grab = move |event: PointerEvent| {
        let _ = event_target::<Element>(&event).set_pointer_capture(event.pointer_id());
        let frame = frame.read_untracked();
        let centre = frame.clamp(frame.pixel(point.get_untracked()).unwrap_or_default());
        grip.set_value([0, 1].map(|axis| centre[axis] - pointer(&event)[axis]));
        axes.dragging.set(true);
    };
    let drag = move |event: PointerEvent| {
        if axes.dragging.get_untracked() {
            let pixel = [0, 1].map(|axis| pointer(&event)[axis] + grip.get_value()[axis]);
            let to = frame.with_untracked(|frame| frame.point(frame.clamp(pixel)));
            let text = |axis: usize| lattice(axis, DRAG_PLACES).text(to[axis], 0.0);
            place([Some(text(0)), is_planar.then(|| text(1))]);
        }
    };
    let nudge = move |event: KeyboardEvent| {
        let (axis, sign) = match event.key().as_str() {
            "ArrowLeft" => (0, -1.0),
            "ArrowRight" => (0, 1.0),
            "ArrowDown" if is_planar => (1, -1.0),
            "ArrowUp" if is_planar => (1, 1.0),
            _ => return,
        };
        event.prevent_default();
        event.stop_propagation();
        let places = if event.shift_key() { 10.0 * KEY_PLACES } else { KEY_PLACES };
        let [low, high] = axes.window.get_untracked()[axis];
        let text = lattice(axis, places).text(point.get_untracked()[axis].clamp(low, high), sign);
        let mut texts = [None, None];
        texts[axis] = Some(text).filter(|it| it.parse().is_ok_and(|it| (low..=high).contains(&it)));
        place(texts);
    };
    let style = move || {
        let frame = frame.read();
        match frame.pixel(point.get()).map(|pixel| frame.clamp(pixel)) {
            Some([x, y]) => format!("left:{x:.1}px;top:{y:.1}px"),
            None => "display:none".to_owned(),
        }
    };
    let label = move || {
        let (names, point) = (axes.chosen.read(), point.get());
        let value =
            |axis: usize| format!("{} = {}", symbol(&names[axis]), numerals::short(point[axis], 6));
        let place = if is_planar { format!("{}, {}", value(0), value(1)) } else { value(0) };
        format!("This system, at {place}. Drag it, or use the arrow keys.")
    };
    view! {
        <button
            type="button"
            class="target-handle"
            style=style
            aria-label=label
            on:pointerdown=grab
            on:pointermove=drag
            on:lostpointercapture=move |_| _ = axes.dragging.try_set(false)
            on:keydown=nudge
        ></button>
    }
}
