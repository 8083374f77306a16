//! The handle by which the target is moved, to short decimals, with a mouse, a finger or the arrow keys.

use delaylab::projection::Point;
use delaylab_io::problem::Entry;
use delaylab_report::document::numerals;
use leptos::prelude::*;
use web_sys::{Element, KeyboardEvent, PointerEvent};

use crate::plots::{Frame, span};
use crate::results::state::ResultsState;

/// The two coordinates in which the set is seen.
#[derive(Clone, Copy)]
pub struct Plane {
    /// The coordinates across and up. With only one, the second is past the end.
    pub axes: Memo<[usize; 2]>,
    pub names: Memo<Vec<String>>,
    pub dragging: RwSignal<bool>,
}

impl Plane {
    pub fn is_planar(self) -> bool {
        self.names.read().len() > 1
    }
}

/// About how many places there are along an axis for a dragged target, and for one moved by keys.
const DRAG_PLACES: f64 = 120.0;
const KEY_PLACES: f64 = 30.0;

/// The multiples of 1, 2 or 5 times a power of ten.
#[derive(Clone, Copy)]
pub struct Lattice {
    digit: f64,
    exponent: i32,
}

impl Lattice {
    /// The finest that has no more than `places` points in `length`.
    pub fn new(length: f64, places: f64) -> Self {
        let exponent = (length / places).log10().floor();
        let least = length / places / 10_f64.powf(exponent);
        let digit = [1.0, 2.0, 5.0].into_iter().find(|&digit| digit >= least).unwrap_or(10.0);
        Self { digit, exponent: exponent as i32 }
    }

    /// The point nearest to `value`, moved on by `shift` points, as an exact decimal.
    pub fn text(self, value: f64, shift: f64) -> String {
        let index = (value / (self.digit * 10_f64.powf(self.exponent.into()))).round() + shift;
        let value: f64 =
            format!("{}e{}", (index * self.digit) as i64, self.exponent).parse().unwrap_or(0.0);
        if value == 0.0 || (1e-6..1e9).contains(&value.abs()) {
            value.to_string()
        } else {
            format!("{value:e}")
        }
    }
}

#[component]
pub fn TargetHandle(
    state: ResultsState,
    plane: Plane,
    target: Memo<Option<Point>>,
    frame: Memo<Frame>,
) -> impl IntoView {
    let session = state.session;
    let place = move |texts: [Option<String>; 2]| {
        let axes = plane.axes.get_untracked();
        session.edit_merging("target", |problem| {
            let Some(target) = problem.goal.as_mut().and_then(|goal| goal.target.as_mut()) else {
                return;
            };
            for (axis, text) in axes.into_iter().zip(texts) {
                if let (Some(entry), Some(text)) = (target.get_mut(axis), text) {
                    *entry = Entry(text);
                }
            }
        });
    };
    // Where the handle is while it leads the report.
    let leading = RwSignal::new(None::<Point>);
    let position = move || leading.get().or(target.get());
    let lead = move |texts: [Option<String>; 2]| {
        let present = untrack(position).unwrap_or_default();
        let moved = |axis: usize| {
            texts[axis].as_ref().and_then(|text| text.parse().ok()).unwrap_or(present[axis])
        };
        leading.set(Some([moved(0), moved(1)]));
        place(texts);
    };
    Effect::new(move |_| {
        if !plane.dragging.get() && !state.is_behind(delaylab_io::Stage::Solution) {
            leading.set(None);
        }
    });
    let grab = move |event: PointerEvent| {
        let _ = event_target::<Element>(&event).set_pointer_capture(event.pointer_id());
        plane.dragging.set(true);
    };
    let drag = move |event: PointerEvent| {
        let area = event_target::<Element>(&event).parent_element();
        let Some(area) = area.filter(|_| plane.dragging.get_untracked()) else { return };
        let (corner, frame) = (area.get_bounding_client_rect(), frame.get_untracked());
        let pixel = [
            f64::from(event.client_x()) - corner.left(),
            f64::from(event.client_y()) - corner.top(),
        ];
        let point = frame.point(frame.clamp(pixel));
        let text = |axis: usize| {
            Lattice::new(span(frame.values[axis]), DRAG_PLACES).text(point[axis], 0.0)
        };
        lead([Some(text(0)), plane.is_planar().then(|| text(1))]);
    };
    let nudge = move |event: KeyboardEvent| {
        let (axis, sign) = match event.key().as_str() {
            "ArrowLeft" => (0, -1.0),
            "ArrowRight" => (0, 1.0),
            "ArrowDown" if plane.is_planar() => (1, -1.0),
            "ArrowUp" if plane.is_planar() => (1, 1.0),
            _ => return,
        };
        event.prevent_default();
        event.stop_propagation();
        let places = if event.shift_key() { 10.0 * KEY_PLACES } else { KEY_PLACES };
        let lattice = Lattice::new(span(frame.read_untracked().values[axis]), places);
        let mut texts = [None, None];
        texts[axis] = untrack(position).map(|point| lattice.text(point[axis], sign));
        lead(texts);
    };
    let style = move || {
        let frame = frame.read();
        match position().and_then(|point| frame.pixel(point)).map(|pixel| frame.clamp(pixel)) {
            Some([x, y]) => format!("left:{x:.1}px;top:{y:.1}px"),
            None => "display:none".to_owned(),
        }
    };
    let label = move || {
        let [x, y] = position().unwrap_or_default().map(|value| numerals::short(value, 6));
        let place = if plane.is_planar() { format!("{x}, {y}") } else { x };
        format!("Target at {place}. Drag it, or use the arrow keys.")
    };
    view! {
        <button
            type="button"
            class="target-handle"
            style=style
            aria-label=label
            on:pointerdown=grab
            on:pointermove=drag
            on:lostpointercapture=move |_| plane.dragging.set(false)
            on:keydown=nudge
        ></button>
    }
}

#[cfg(test)]
mod tests {
    use super::Lattice;

    #[test]
    fn a_place_is_a_short_decimal() {
        assert_eq!(Lattice::new(10.0, 120.0).text(0.29, 0.0), "0.3");
        assert_eq!(Lattice::new(5.0, 30.0).text(1.0 / 3.0, 1.0), "0.6");
        assert_eq!(Lattice::new(5.0, 30.0).text(-0.01, 0.0), "0");
        assert_eq!(Lattice::new(1e-40, 120.0).text(3.33e-41, 0.0), "3.3e-41");
    }
}
