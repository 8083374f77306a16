//! The handle by which the target is moved.

use delaylab::projection::Point;
use delaylab_io::problem::Entry;
use delaylab_report::document::numerals;
use leptos::prelude::*;

use crate::plots::{Frame, Handle, Moved, Places};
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

const PLACES: Places = Places { drag: 120.0, keys: 30.0 };

#[component]
pub fn TargetHandle(
    state: ResultsState,
    plane: Plane,
    target: Memo<Option<Point>>,
    frame: Memo<Frame>,
) -> impl IntoView {
    let session = state.session;
    let place = move |texts: Moved| {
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
    let lead = move |texts: Moved| {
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
    let label = Signal::derive(move || {
        let [x, y] = position().unwrap_or_default().map(|value| numerals::short(value, 6));
        if plane.is_planar() { format!("Target at {x}, {y}") } else { format!("Target at {x}") }
    });
    let (point, moves) =
        (Signal::derive(position), Signal::derive(move || [true, plane.is_planar()]));
    view! { <Handle frame point moves places=PLACES label dragging=plane.dragging place=lead /> }
}
