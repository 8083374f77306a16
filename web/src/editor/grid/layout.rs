//! How much of a matrix, and of a series of matrices, has fields on the page.

use delaylab_io::Problem;
use leptos::prelude::*;

use super::field::field_id;
use crate::browser::focus;
use crate::editor::context::Editor;
use crate::editor::model::{Cell, Series, Sizes, Slot};
use crate::editor::paging::PagedList;

/// A matrix with more rows or columns than this is drawn as a heat map, with fields for a part of it.
const MOST_SIDE: usize = 12;
const COLUMNS_BESIDE_HEAT_MAP: usize = 4;
/// The entries of a transfer matrix are long.
const MOST_TRANSFER_SIDE: usize = 4;
/// The members of a series that are in view stand for about this many cells.
const SERIES_CELLS: usize = 400;
const MOST_MEMBERS: usize = 8;
const MOST_HEAT_MAPS: usize = 3;

#[derive(Clone, PartialEq)]
pub(super) struct Layout {
    pub rows: PagedList,
    pub columns: PagedList,
    pub has_heat_map: bool,
}

impl Layout {
    pub fn of(problem: &Problem, slot: Slot) -> Self {
        let (rows, columns) = slot.shape(problem, Sizes::of(problem));
        let has_heat_map = slot != Slot::T && rows.max(columns) > MOST_SIDE;
        let (most_rows, most_columns) = match slot {
            Slot::T => (MOST_TRANSFER_SIDE, MOST_TRANSFER_SIDE),
            _ if has_heat_map => (MOST_SIDE, COLUMNS_BESIDE_HEAT_MAP),
            _ => (MOST_SIDE, MOST_SIDE),
        };
        let list = |items, length, page_size| PagedList {
            name: format!("{items} of {}", slot.name()),
            length,
            page_size,
        };
        let (rows, columns) =
            (list("rows", rows, most_rows), list("columns", columns, most_columns));
        Self { rows, columns, has_heat_map }
    }
}

pub(super) fn members(problem: &Problem, series: Series) -> PagedList {
    let Layout { rows, columns, has_heat_map } = Layout::of(problem, Slot::In(series, 0));
    let cells = rows.length.min(MOST_SIDE) * columns.length.min(MOST_SIDE);
    let most = if has_heat_map { MOST_HEAT_MAPS } else { MOST_MEMBERS };
    let page_size = (SERIES_CELLS / cells.max(1)).min(most);
    PagedList { name: series.plural().to_owned(), length: series.shown(problem), page_size }
}

/// Brings a cell into view, and moves the focus to it with its text selected.
pub(in crate::editor) fn go_to(editor: Editor, cell: Cell) {
    let problem = editor.session.problem.get_untracked();
    if let Slot::In(series, index) = cell.slot {
        editor.paging.reveal(&members(&problem, series), index);
    }
    let layout = Layout::of(&problem, cell.slot);
    editor.paging.reveal(&layout.rows, cell.row);
    editor.paging.reveal(&layout.columns, cell.column);
    focus(field_id(cell));
}
