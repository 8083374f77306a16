//! The handle by which the present point is moved.

use delaylab::projection::Point;
use delaylab_report::chart::{is_allowed, set_value};
use delaylab_report::document::numerals;
use delaylab_report::ranges::symbol;
use leptos::prelude::*;

use super::axes::Axes;
use crate::plots::{Frame, Handle, Moved, Places};
use crate::session::Session;

const PLACES: Places = Places { drag: 200.0, keys: 50.0 };

#[component]
pub fn PointHandle(
    session: Session,
    axes: Axes,
    point: Memo<Point>,
    frame: Memo<Frame>,
    is_planar: bool,
) -> impl IntoView {
    let place = move |texts: Moved| {
        let (names, window) = (axes.chosen.get_untracked(), axes.window.get_untracked());
        session.edit_merging("chart", |problem| {
            for ((name, text), [low, high]) in names.iter().zip(texts).zip(window) {
                let fits = |value: f64| (low..=high).contains(&value) && is_allowed(name, value);
                if let Some(text) = text.filter(|it| it.parse().is_ok_and(fits)) {
                    set_value(problem, name, &text);
                }
            }
        });
    };
    let label = Signal::derive(move || {
        let (names, point) = (axes.chosen.read(), point.get());
        let value =
            |axis: usize| format!("{} = {}", symbol(&names[axis]), numerals::short(point[axis], 6));
        let place = if is_planar { format!("{}, {}", value(0), value(1)) } else { value(0) };
        format!("This system, at {place}")
    });
    let in_view = Signal::derive(move || {
        let (point, window) = (point.get(), axes.window.get());
        Some([0, 1].map(|axis| point[axis].max(window[axis][0]).min(window[axis][1])))
    });
    let moves = Signal::stored([true, is_planar]);
    view! { <Handle frame point=in_view moves places=PLACES label dragging=axes.dragging place /> }
}
