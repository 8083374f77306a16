//! How far one entry of the system can go: its ranges, from a worker of their own, and a slider to try them.

use std::sync::Arc;

use delaylab_io::Problem;
use delaylab_report::chart::agree_but_for;
use delaylab_report::document::{numerals, subscript};
use leptos::html::Section;
use leptos::prelude::*;

use super::ranged::Ranged;
use super::slider::PaintedSlider;
use super::text::RangeText;
use crate::browser::focus;
use crate::editor::context::Editor;
use crate::editor::field::{Binding, Scale};
use crate::editor::grid::field_id;
use crate::editor::model::{Cell, Series, Sizes, Slot, symbol};
use crate::jobs::{Scheduler, Task, Update};
use crate::math::Math;
use crate::ranges::{Known, fitting_span};
use crate::session::Session;
use crate::widgets::{Glyph, IconButton};

/// The answer stays, and follows the problem, until it is closed, its cell is gone or other work is opened.
#[component]
pub(crate) fn EntryRange() -> impl IntoView {
    let Editor { session, asked, .. } = Editor::get();
    let work = Memo::new(move |_| session.draft.read().id.clone());
    Effect::new(move || {
        work.with(|_| ());
        asked.0.set(None);
    });
    let cell = Memo::new(move |_| {
        let (cell, problem) = (asked.0.get()?, session.problem.get());
        let (rows, columns) = cell.slot.shape(&problem, Sizes::of(&problem));
        Cell::at(&problem, &cell.place()).filter(|_| cell.row < rows && cell.column < columns)
    });
    view! { <div class="entry-answer" role="status">{move || cell.get().map(|cell| view! { <Answer cell /> })}</div> }
}

#[component]
fn Answer(cell: Cell) -> impl IntoView {
    let Editor { session, asked, .. } = Editor::get();
    let binding = Binding::new(
        field_id(cell),
        format!("Entry {}", cell.name()),
        move |problem| Some(cell.text(problem).to_owned()),
        move |draft, text| cell.set(draft.problem_mut(), text),
    );
    let (known, failure) = ask(session, cell);
    let is_stale = Memo::new(move |_| {
        known.get().is_some_and(|known| !agree(&known.problem, &session.problem.get(), cell))
    });
    let ranged = Ranged::new(&letter(cell), binding, known.into(), is_stale);
    let scale = scale(ranged);
    let status = move || match failure.get() {
        _ if session.concealed() => "This is hidden until the verdicts are revealed.".to_owned(),
        Some(message) => message,
        None if known.read().is_some() => String::new(),
        None if session.errors.read().is_empty() => "Working…".to_owned(),
        None => "Fix the marked cell first.".to_owned(),
    };
    let close = move || {
        focus(field_id(cell));
        asked.0.set(None);
    };
    let section = NodeRef::<Section>::new();
    section.on_load(|section| request_animation_frame(move || reveal(&section)));
    view! {
        <section
            class="entry-range"
            aria-label="How far this entry can go"
            node_ref=section
            on:pointerenter=move |_| session.highlight.set(Some(cell.place()))
            on:pointerleave=move |_| session.highlight.set(None)
            on:keydown=move |event| if event.key() == "Escape" {
                event.prevent_default();
                close();
            }
        >
            <div class="row">
                <span class="caption">
                    <var>{letter(cell)}</var>
                    " in "
                    <Math tex=Signal::derive(move || symbol(&session.problem.get(), cell.slot)) />
                </span>
                <span class="slider-limit">{move || numerals::short(scale.get().min, 6)}</span>
                <PaintedSlider ranged scale has_limit=true />
                <IconButton class="quiet small" glyph=Glyph::Close label="Close this range" on_press=close />
            </div>
            <RangeText ranged scale in_full=true />
            <p class="range-status">{status}</p>
        </section>
    }
}

/// What stands for an entry in its ranges, such as a₁₂.
fn letter(cell: Cell) -> String {
    let letter = match cell.slot {
        Slot::In(Series::B, _) => 'b',
        Slot::In(Series::Terms, _) => 'g',
        Slot::C => 'c',
        Slot::D => 'd',
        _ => 'a',
    };
    let comma = if cell.row.max(cell.column) < 9 { "" } else { "," };
    format!("{letter}{}{comma}{}", subscript(cell.row + 1), subscript(cell.column + 1))
}

/// Scrolls only if the answer is below the window.
fn reveal(section: &web_sys::Element) {
    let height = window().inner_height().ok().and_then(|height| height.as_f64()).unwrap_or(0.0);
    if section.get_bounding_client_rect().bottom() > height {
        section.scroll_into_view_with_bool(false);
    }
}

/// Whether an entry has the same ranges in both problems.
fn agree(before: &Problem, now: &Problem, cell: Cell) -> bool {
    let mut before = before.clone();
    cell.set(&mut before, cell.text(now));
    agree_but_for(&before, now, &[], false)
}

/// The entry's newest ranges, or why it has none.
fn ask(session: Session, cell: Cell) -> (RwSignal<Option<Known>>, RwSignal<Option<String>>) {
    let (known, failure) = (RwSignal::new(None), RwSignal::new(None));
    let receive = move |update| match update {
        Update::Entry { problem, ranges } => {
            failure.set(
                ranges.is_none().then(|| "An entry that depends on k has no ranges.".to_owned()),
            );
            known.set(ranges.map(|ranges| Known { ranges: Arc::from(ranges), problem }));
        }
        Update::Failed { message } => failure.set(Some(message)),
        Update::Report { .. } | Update::Chart { .. } => {}
    };
    let scheduler = StoredValue::new_local(Scheduler::new(receive));
    // A problem that has been solved has passed its check.
    Effect::new(move |submitted: Option<Option<Arc<Problem>>>| {
        let (submitted, problem) = (submitted.flatten(), session.solved.get()?.problem);
        if submitted.as_ref().is_some_and(|submitted| agree(submitted, &problem, cell)) {
            return submitted;
        }
        scheduler.get_value().submit(problem.clone(), Task::Entry(cell.place()));
        Some(problem)
    });
    (known, failure)
}

/// It changes with the ranges, or when a typed value leaves it, and so never under the pointer.
fn scale(ranged: Ranged) -> Memo<Scale> {
    let problem = ranged.session.problem;
    let fitted_to = StoredValue::new(None);
    Memo::new(move |before: Option<&Scale>| {
        let value = ranged.binding.read_value().number(&problem.get());
        let ranges = ranged.revealed();
        let is_same = std::mem::replace(&mut *fitted_to.write_value(), ranges.clone()) == ranges;
        let fits =
            |it: &Scale| is_same && value.is_none_or(|value| it.min <= value && value <= it.max);
        before.copied().filter(fits).unwrap_or_else(|| {
            let [min, max] =
                fitting_span(value.unwrap_or(0.0), ranges.as_deref(), &ranged.name.read_value());
            Scale::between(min, max)
        })
    })
}
