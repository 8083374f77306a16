//! A matrix as a bracketed grid of text fields, and a large one as a heat map too.
//!
//! The fields are plain elements. One effect for each grid paints what has changed in them, and the
//! grid handles their events, so a keystroke costs little however many cells there are.

mod ask;
mod drag;
mod field;
mod heat_map;
mod import;
mod keys;
mod layout;
mod paint;
mod values;

use std::ops::Range;

use leptos::prelude::*;
use web_sys::Event;

pub(super) use field::field_id;
pub(crate) use import::{place, slot_under};
pub(super) use layout::go_to;

use super::context::Editor;
use super::model::{Cell, Series, Slot, symbol};
use super::paging::Pager;
use crate::math::Math;
use ask::AskButton;
use field::{CellField, set, target};
use heat_map::HeatMap;
use layout::Layout;

/// The members of a series, side by side.
#[component]
pub(super) fn MatrixSeries(series: Series) -> impl IntoView {
    let editor = Editor::get();
    let list = Memo::new(move |_| layout::members(&editor.problem(), series));
    let in_view = Memo::new(move |_| editor.paging.in_view(&list.read()));
    view! {
        <div class="series">
            <Pager list items=series.plural() />
            <For each=move || in_view.get() key=|index| *index let:index>
                <Matrix of=Slot::In(series, index) />
            </For>
        </div>
    }
}

/// A matrix under its symbol.
#[component]
pub(super) fn Matrix(of: Slot) -> impl IntoView {
    let (editor, slot) = (Editor::get(), of);
    let layout = Memo::new(move |_| Layout::of(&editor.problem(), slot));
    let rows = Memo::new(move |_| layout.read().rows.clone());
    let columns = Memo::new(move |_| layout.read().columns.clone());
    let in_view =
        Memo::new(move |_| [rows, columns].map(|list| editor.paging.in_view(&list.read())));
    let fields = move || {
        let [rows, columns] = in_view.get();
        view! { <Fields of rows columns /> }
    };
    view! {
        <div class="matrix" class:matrix-wide={slot == Slot::T}>
            <span class="matrix-symbol">
                <Math tex=Signal::derive(move || symbol(&editor.problem(), slot)) />
                {ask::has_ranges(slot).then(|| view! { <AskButton of /> })}
            </span>
            <div class="matrix-body">
                <Show when=move || layout.read().has_heat_map>
                    <HeatMap of layout in_view />
                </Show>
                {fields}
            </div>
            <div class="pagers">
                <Pager list=rows items="rows" />
                <Pager list=columns items="columns" />
            </div>
        </div>
    }
}

#[component]
fn Fields(of: Slot, rows: Range<usize>, columns: Range<usize>) -> impl IntoView {
    let (editor, slot) = (Editor::get(), of);
    let session = editor.session;
    let in_row = |row| columns.clone().map(move |column| Cell::new(slot, row, column));
    let cells: Vec<Cell> = rows.flat_map(in_row).collect();
    let fields = cells.iter().map(|&cell| view! { <CellField cell /> }).collect_view();
    paint::keep_painted(session, cells);
    let highlight = move |event: Event| {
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
            style=format!("--columns:{}", columns.len())
            on:input=typed
            on:keydown=move |event| keys::press(editor, slot, &event)
            on:paste=move |event| import::paste(session, slot, &event.into())
            on:pointerdown=move |event| drag::begin(session, slot, &event)
            on:pointerover=move |event| highlight(event.into())
            on:focusin=move |event| highlight(event.into())
            on:pointerleave=move |_| session.highlight.set(None)
            on:focusout=move |_| _ = session.highlight.try_set(None)
        >
            {fields}
        </div>
    }
}
