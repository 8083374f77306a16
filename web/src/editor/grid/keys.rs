//! The keys of a grid: arrows and Enter move between cells, Alt with up or down steps a number, and ? asks
//! how far an entry can go.

use leptos::prelude::*;
use web_sys::{HtmlInputElement, KeyboardEvent};

use super::ask::has_ranges;
use super::field::{set, target};
use super::layout::go_to;
use crate::editor::context::Editor;
use crate::editor::model::{Cell, Sizes, Slot, nudged};

pub(super) fn press(editor: Editor, slot: Slot, event: &KeyboardEvent) {
    let Some((cell, field)) = target(slot, event).filter(|_| !event.is_composing()) else { return };
    let key = event.key();
    if key == "?" && has_ranges(slot) {
        event.prevent_default();
        return editor.asked.0.set(Some(cell));
    }
    if event.alt_key() && matches!(key.as_str(), "ArrowUp" | "ArrowDown") {
        let steps = if key == "ArrowUp" { 1 } else { -1 } * if event.shift_key() { 10 } else { 1 };
        if let Some(text) = nudged(&field.value(), steps) {
            event.prevent_default();
            set(editor.session, cell, &text);
        }
        return;
    }
    if event.alt_key() || event.ctrl_key() || event.meta_key() {
        return;
    }
    let (at_start, at_end) = caret_at_ends(&field);
    let (down, across) = match (key.as_str(), event.shift_key()) {
        ("ArrowUp", false) | ("Enter", true) => (-1, 0),
        ("ArrowDown" | "Enter", false) => (1, 0),
        ("ArrowLeft", false) if at_start => (0, -1),
        ("ArrowRight", false) if at_end => (0, 1),
        _ => return,
    };
    let problem = editor.session.problem.get_untracked();
    let (rows, columns) = slot.shape(&problem, Sizes::of(&problem));
    let row = cell.row.checked_add_signed(down).filter(|&row| row < rows);
    let column = cell.column.checked_add_signed(across).filter(|&column| column < columns);
    if let (Some(row), Some(column)) = (row, column) {
        event.prevent_default();
        go_to(editor, Cell::new(slot, row, column));
    } else if key == "Enter" {
        event.prevent_default();
    }
}

/// Whether the caret is at the start, and whether at the end. A whole selection is at both.
fn caret_at_ends(field: &HtmlInputElement) -> (bool, bool) {
    let position = |index: Result<Option<u32>, _>| index.ok().flatten().unwrap_or(0) as usize;
    let (start, end) = (position(field.selection_start()), position(field.selection_end()));
    let length = field.value().encode_utf16().count();
    let plain = start == end || end - start == length;
    (plain && start == 0, plain && end == length)
}
