//! A matrix as a bracketed grid of text fields.
//!
//! The fields are plain elements. One effect for each grid paints what has changed in them, and the
//! grid handles their events, so a keystroke costs little however many cells there are.

mod import;
mod keys;
mod paint;
mod scrub;

use delaylab_io::Problem;
use leptos::prelude::*;
use web_sys::{Event, HtmlInputElement};

pub(crate) use import::{place_matrix, slot_under};

use super::Editor;
use super::model::{Cell, Kind, Series, Sizes, Slot};
use super::window::Window;
use crate::browser::{closest, focus};
use crate::session::Session;
use crate::widgets::{group, markup, outlined};

/// The most rows, and the most columns, in view.
const SIDE: usize = 12;
/// Of a series, about this many cells are in view, in at most so many matrices.
const SERIES_CELLS: usize = 400;
const SERIES_MEMBERS: usize = 8;

fn windows(problem: &Problem, slot: Slot) -> [Window; 2] {
    let (rows, columns) = slot.shape(problem, Sizes::of(problem));
    let size = if slot == Slot::T { SIDE / 3 } else { SIDE };
    [("rows", rows), ("columns", columns)].map(|(items, length)| Window {
        name: format!("{items} of {}", slot.name()),
        length,
        size,
    })
}

fn series_window(problem: &Problem, series: Series) -> Window {
    let [rows, columns] = windows(problem, Slot::In(series, 0));
    let cells = rows.length.min(SIDE) * columns.length.min(SIDE);
    let size = (SERIES_CELLS / cells.max(1)).min(SERIES_MEMBERS);
    Window { name: series.plural().to_owned(), length: series.shown(problem), size }
}

/// The members of a series, side by side.
pub(super) fn series(editor: Editor, series: Series) -> AnyView {
    let window = move || series_window(&editor.problem(), series);
    let outline = move || {
        let (window, range) = (window(), window().range(editor));
        vec![range.start, range.end, window.length]
    };
    outlined(outline, move || {
        let members = window().range(editor).map(|index| grid(editor, Slot::In(series, index)));
        group(
            "series",
            [window().pager(editor, series.plural())].into_iter().chain(members).collect(),
        )
    })
}

/// A matrix under its symbol.
pub(super) fn grid(editor: Editor, slot: Slot) -> AnyView {
    let outline = move || {
        let problem = editor.problem();
        let mut outline = vec![symbol(&problem, slot).len()];
        for window in windows(&problem, slot) {
            outline.extend([window.length, window.range(editor).start]);
        }
        outline
    };
    outlined(outline, move || {
        let problem = editor.problem();
        let [rows, columns] = windows(&problem, slot);
        let in_row = |row| columns.range(editor).map(move |column| slot.cell(row, column));
        let cells = rows.range(editor).flat_map(in_row).collect();
        let parts = vec![
            markup("matrix-symbol", &crate::math::mathml(&symbol(&problem, slot), false)),
            fields(editor, slot, cells, columns.range(editor).len()),
            group("pagers", vec![rows.pager(editor, "rows"), columns.pager(editor, "columns")]),
        ];
        group(if slot == Slot::T { "matrix matrix-wide" } else { "matrix" }, parts)
    })
}

/// The TeX of a matrix's symbol.
fn symbol(problem: &Problem, slot: Slot) -> String {
    let unit = if Kind::of(problem) == Kind::Continuous { "\\tau" } else { "" };
    let before = |lag: usize| match lag {
        0 => "0".to_owned(),
        1 if !unit.is_empty() => format!("-{unit}"),
        _ => format!("-{lag}{unit}"),
    };
    let origin = if super::equation::starts_at_zero(problem) { "" } else { "k_0" };
    let time = |lag| {
        if lag == 0 && !origin.is_empty() {
            origin.to_owned()
        } else {
            format!("{origin}{}", before(lag))
        }
    };
    match slot {
        Slot::In(Series::A, j) => format!("A_{{{j}}}"),
        Slot::In(Series::B, j) => format!("B_{{{j}}}"),
        Slot::In(Series::Lower, j) => format!("A_{{{j}}}^{{-}}"),
        Slot::In(Series::Upper, j) => format!("A_{{{j}}}^{{+}}"),
        Slot::In(Series::PastStates, j) => format!("x({})", time(j)),
        Slot::In(Series::PastInputs, j) => format!("u({})", time(j + 1)),
        Slot::Target => {
            let origin = if origin.is_empty() { "" } else { "k_0+" };
            if super::goal::steers_output(problem) {
                format!("y({origin}N-1)")
            } else {
                format!("x({origin}N)")
            }
        }
        _ => slot.name(),
    }
}

fn fields(editor: Editor, slot: Slot, cells: Vec<Cell>, columns: usize) -> AnyView {
    let session = editor.session;
    let views: Vec<AnyView> = cells.iter().map(|&cell| field(cell)).collect();
    paint::keep_painted(session, cells);
    let point = move |event: Event| {
        let place = target(slot, &event).map(|(cell, _)| cell.place());
        if *session.highlight.read_untracked() != place {
            session.highlight.set(place);
        }
    };
    let typed = move |event: Event| {
        if let Some((cell, field)) = target(slot, &event) {
            set(session, cell, &field.value().replace('\n', " "));
        }
    };
    view! {
        <div
            class="cells"
            role="group"
            aria-label=slot.name()
            style=format!("--columns:{columns}")
            on:input=typed
            on:keydown=move |event| keys::press(editor, slot, &event)
            on:paste=move |event| import::paste(session, slot, &event.into())
            on:pointerdown=move |event| scrub::begin(session, slot, &event)
            on:pointerover=move |event| point(event.into())
            on:focusin=move |event| point(event.into())
            on:pointerleave=move |_| session.highlight.set(None)
            on:focusout=move |_| _ = session.highlight.try_set(None)
        >
            {views}
        </div>
    }
    .into_any()
}

/// An empty field, in a box that gives it its width. A transfer function is long, so its field wraps.
fn field(cell: Cell) -> AnyView {
    let tag = if cell.slot == Slot::T { "textarea" } else { "input" };
    let field = leptos::html::custom(tag)
        .attr("id", field_id(cell))
        .attr("aria-label", cell.name())
        .attr("autocomplete", "off")
        .attr("autocapitalize", "off")
        .attr("spellcheck", "false");
    group("cell", vec![field.into_any()])
}

fn field_id(cell: Cell) -> String {
    format!("{}:{}:{}", cell.slot.key(), cell.row, cell.column)
}

/// The cell at which an event happened, and its field. A text area has the members of an input that
/// are used here.
fn target(slot: Slot, event: &Event) -> Option<(Cell, HtmlInputElement)> {
    let field = closest(event, "input, textarea")?;
    let id = field.id();
    let mut indices = id.rsplit(':').map(str::parse);
    let (column, row) = (indices.next()?.ok()?, indices.next()?.ok()?);
    Some((slot.cell(row, column), wasm_bindgen::JsCast::unchecked_into(field)))
}

/// Changes a cell. A run of changes to the same cell is one step of undo.
fn set(session: Session, cell: Cell, text: &str) {
    session.revise(&field_id(cell), &|draft| cell.set(draft.problem_mut(), text));
}

/// Brings a cell into view, and moves the focus to it with its text selected.
pub(super) fn go_to(editor: Editor, cell: Cell) {
    let problem = editor.session.problem.get_untracked();
    if let Slot::In(series, index) = cell.slot {
        series_window(&problem, series).reveal(editor, index);
    }
    let [rows, columns] = windows(&problem, cell.slot);
    rows.reveal(editor, cell.row);
    columns.reveal(editor, cell.column);
    focus(field_id(cell));
}
