//! A handle over a plot, by which a point is moved to short decimals with a mouse, a finger or the arrow keys.

use delaylab::projection::Point;
use leptos::prelude::*;
use web_sys::{Element, KeyboardEvent, PointerEvent};

use super::frame::{Frame, span};

/// The new value along each axis that has moved.
pub type Moved = [Option<String>; 2];

/// About how many places there are along an axis for a dragged point, and for one moved by keys.
#[derive(Clone, Copy)]
pub struct Places {
    pub drag: f64,
    pub keys: f64,
}

/// The multiples of 1, 2 or 5 times a power of ten.
#[derive(Clone, Copy)]
struct Lattice {
    digit: f64,
    exponent: i32,
}

impl Lattice {
    /// The finest that has no more than `places` points in `length`.
    fn new(length: f64, places: f64) -> Self {
        let exponent = (length / places).log10().floor();
        let least = length / places / 10_f64.powf(exponent);
        let digit = [1.0, 2.0, 5.0].into_iter().find(|&digit| digit >= least).unwrap_or(10.0);
        Self { digit, exponent: exponent as i32 }
    }

    /// The point nearest to `value`, moved on by `shift` points, as an exact decimal.
    fn text(self, value: f64, shift: f64) -> String {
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

/// The handle as it was taken. The point follows the pointer's travel, so it does not jump, and the page may move meanwhile.
#[derive(Clone)]
struct Grip {
    frame: Frame,
    /// From the pointer to the point's pixel.
    offset: Point,
}

#[component]
pub fn Handle(
    frame: Memo<Frame>,
    #[prop(into)] point: Signal<Option<Point>>,
    /// Whether it moves across, and whether up.
    #[prop(into)]
    moves: Signal<[bool; 2]>,
    places: Places,
    #[prop(into)] label: Signal<String>,
    dragging: RwSignal<bool>,
    #[prop(into)] place: Callback<Moved>,
    /// For the tip of a stem: how many pixels that stands right of its point. It is slim, and can be dragged out of the frame.
    #[prop(optional, into)]
    stem: Option<Signal<f64>>,
) -> impl IntoView {
    let pixel = move || frame.with(|frame| Some(frame.clamp(frame.pixel(point.get()?)?)));
    let pointer = |event: &PointerEvent| [event.client_x(), event.client_y()].map(f64::from);
    let grip = StoredValue::new(None::<Grip>);
    let grab = move |event: PointerEvent| {
        let _ = event_target::<Element>(&event).set_pointer_capture(event.pointer_id());
        let centre = untrack(pixel).unwrap_or_default();
        let offset = [0, 1].map(|axis| centre[axis] - pointer(&event)[axis]);
        grip.set_value(Some(Grip { frame: frame.get_untracked(), offset }));
        dragging.set(true);
    };
    let drag = move |event: PointerEvent| {
        let Some(Grip { frame, offset }) = grip.get_value() else { return };
        let pixel = [0, 1].map(|axis| pointer(&event)[axis] + offset[axis]);
        let to = frame.point(if stem.is_some() { pixel } else { frame.clamp(pixel) });
        let text =
            |axis: usize| Lattice::new(span(frame.values[axis]), places.drag).text(to[axis], 0.0);
        place.run([0, 1].map(|axis| moves.get_untracked()[axis].then(|| text(axis))));
    };
    let release = move |_| {
        grip.try_set_value(None);
        dragging.try_set(false);
    };
    let nudge = move |event: KeyboardEvent| {
        let (axis, sign) = match (event.key().as_str(), moves.get_untracked()) {
            ("ArrowLeft", [true, _]) => (0, -1.0),
            ("ArrowRight", [true, _]) => (0, 1.0),
            ("ArrowDown", [_, true]) => (1, -1.0),
            ("ArrowUp", [_, true]) => (1, 1.0),
            _ => return,
        };
        event.prevent_default();
        event.stop_propagation();
        let places = if event.shift_key() { 10.0 * places.keys } else { places.keys };
        let lattice = Lattice::new(span(frame.read_untracked().values[axis]), places);
        let mut moved = [None, None];
        moved[axis] = point.get_untracked().map(|point| lattice.text(point[axis], sign));
        place.run(moved);
    };
    let style = move || match pixel() {
        Some([x, y]) => format!("left:{:.1}px;top:{y:.1}px", x + stem.map_or(0.0, |it| it.get())),
        None => "display:none".to_owned(),
    };
    view! {
        <button
            type="button"
            class="target-handle"
            class:stem-handle=stem.is_some()
            style=style
            aria-label=move || format!("{}. Drag it, or use the arrow keys.", label.read())
            on:pointerdown=grab
            on:pointermove=drag
            on:lostpointercapture=release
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
