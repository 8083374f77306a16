//! The text field of one cell.

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Event, HtmlInputElement};

use crate::browser::closest;
use crate::editor::model::{Cell, Slot};
use crate::session::Session;

/// An empty field, in a box that gives it its width. A transfer function is long, so its field wraps.
#[component]
pub(super) fn CellField(cell: Cell) -> impl IntoView {
    let tag = if cell.slot == Slot::T { "textarea" } else { "input" };
    let field = leptos::html::custom(tag)
        .attr("id", field_id(cell))
        .attr("aria-label", cell.name())
        .attr("placeholder", placeholder(cell.slot))
        .attr("autocomplete", "off")
        .attr("autocapitalize", "off")
        .attr("spellcheck", "false");
    view! { <div class="cell">{field}</div> }
}

/// What an empty cell means, where it may be empty.
fn placeholder(slot: Slot) -> Option<&'static str> {
    match slot {
        Slot::Min => Some("−∞"),
        Slot::Max => Some("∞"),
        Slot::In(..)
        | Slot::C
        | Slot::D
        | Slot::T
        | Slot::Then
        | Slot::StateHistory
        | Slot::InputHistory
        | Slot::LaterInputs
        | Slot::Target
        | Slot::Weight => None,
    }
}

pub(crate) fn field_id(cell: Cell) -> String {
    format!("{}:{}:{}", cell.slot.key(), cell.row, cell.column)
}

/// The cell at which an event happened, and its field. A text area passes for an input, since it has
/// every member that is used here.
pub(super) fn target(slot: Slot, event: &Event) -> Option<(Cell, HtmlInputElement)> {
    let field = closest(event, "input, textarea")?;
    Some((cell_with_id(slot, &field.id())?, field.unchecked_into()))
}

pub(super) fn cell_with_id(slot: Slot, id: &str) -> Option<Cell> {
    let mut indices = id.rsplit(':').map(str::parse);
    let (column, row) = (indices.next()?.ok()?, indices.next()?.ok()?);
    Some(Cell::new(slot, row, column))
}

/// Changes a cell. A run of changes to the same cell is one step of undo.
pub(super) fn set(session: Session, cell: Cell, text: &str) {
    session.edit_merging(&field_id(cell), |problem| cell.set(problem, text));
}
