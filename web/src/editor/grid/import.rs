//! Whole matrices that arrive by paste, by drop or from a file.

use std::sync::Arc;

use delaylab_io::paste::{self, Contents, Variables};
use delaylab_io::problem::Grid;
use delaylab_io::{InputError, expression};
use delaylab_report::document::count;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, Event};

use super::field::{set, target};
use crate::browser::closest;
use crate::editor::model::{Series, Slot, put_inputs, put_matrix, put_variables};
use crate::session::Session;

/// Takes a pasted matrix in place of the whole grid, or several by their names. A single entry is left to the browser.
pub(super) fn paste(session: Session, slot: Slot, event: &Event) {
    let clipboard = event.unchecked_ref::<ClipboardEvent>().clipboard_data();
    let pasted = clipboard.and_then(|data| data.get_data("text/plain").ok()).unwrap_or_default();
    let Some((cell, _)) = target(slot, event).filter(|_| !is_one_entry(&pasted)) else { return };
    event.prevent_default();
    let outcome = paste::contents_of_text(&pasted).and_then(|contents| match contents {
        Contents::Matrix(grid)
            if grid.len() == 1 && grid[0].len() == 1 && !pasted.contains('[') =>
        {
            set(session, cell, &grid[0][0].0);
            Ok(())
        }
        contents => place(session, Some(slot), contents),
    });
    if let Err(error) = outcome {
        session.refuse(format!("Nothing was pasted into {}: {error}.", slot.name()));
    }
}

/// Whether text is an entry or a piece of one. `1 - 2` is, and `1 -2` is a row.
fn is_one_entry(pasted: &str) -> bool {
    let pasted = pasted.trim();
    if pasted.contains(['\n', '\r', '\t', ';', '[', '{', '&', '|'])
        || (pasted.starts_with("c(") && pasted.contains(','))
    {
        return false;
    }
    let is_signed = |word: &str| word.starts_with(['-', '−', '+']) && word.chars().count() > 1;
    let is_sum =
        || pasted.split_whitespace().any(|word| matches!(word, "+" | "-" | "−" | "*" | "/"));
    match expression::parse(pasted, &|_| false) {
        Ok(_) if pasted.contains(' ') && !is_sum() => {
            !pasted.split_whitespace().skip(1).any(is_signed) && pasted.contains('(')
        }
        Ok(_) => true,
        Err(_) => !pasted.contains([' ', ',']),
    }
}

fn put(session: Session, slot: Slot, grid: Grid) {
    let mut draft = session.draft.get_untracked();
    let notice = match slot {
        Slot::In(Series::OwnInputs, _) | Slot::LaterInputs => put_inputs(&mut draft, slot, grid)
            .map(|listed| format!("Your input now lists {}.", count(listed, "step"))),
        _ => put_matrix(&mut draft, slot, grid).map(|()| {
            format!("{} now holds the {} matrix.", slot.name(), shape(&slot.read(&draft.problem)))
        }),
    };
    match notice {
        Ok(notice) => {
            session.edit_draft(|present| *present = draft);
            session.notify(notice);
        }
        Err(message) => session.refuse(message),
    }
}

fn shape(grid: &Grid) -> String {
    format!("{}×{}", grid.len(), grid.first().map_or(0, Vec::len))
}

/// The grid on which something was dropped.
pub(crate) fn slot_under(session: Session, event: &Event) -> Option<Slot> {
    let cells = closest(event, ".matrix")?.query_selector(".cells").ok()??;
    let name = cells.get_attribute("aria-label")?;
    Slot::all(&session.problem.get_untracked()).into_iter().find(|slot| slot.name() == name)
}

/// Takes in what was pasted, dropped or opened. Named matrices go where their names say, whatever the `slot`.
pub(crate) fn place(
    session: Session,
    slot: Option<Slot>,
    contents: Contents,
) -> Result<(), InputError> {
    match contents {
        Contents::Matrix(grid) => place_matrix(session, slot, grid),
        Contents::Variables(variables) => fill(session, &variables)?,
    }
    Ok(())
}

fn fill(session: Session, variables: &Variables) -> Result<(), InputError> {
    let mut draft = session.draft.get_untracked();
    let filling = put_variables(&mut draft, variables)?;
    session.edit_draft(|present| *present = draft);
    if filling.is_complete {
        session.notify(filling.notice)
    } else {
        session.warn(filling.notice)
    }
    Ok(())
}

/// Puts a matrix into a grid, and asks which if none is given.
fn place_matrix(session: Session, slot: Option<Slot>, grid: Grid) {
    if let Some(slot) = slot {
        return put(session, slot, grid);
    }
    let grid = Arc::new(grid);
    let choices = move || view! { <Destinations grid=grid.clone() /> };
    session.open_dialog("Where does this matrix go?", choices);
}

#[component]
fn Destinations(grid: Arc<Grid>) -> impl IntoView {
    let session = Session::get();
    let choice = |slot: Slot| {
        let grid = grid.clone();
        let choose = move |_| {
            session.dialog.set(None);
            put(session, slot, Grid::clone(&grid));
        };
        view! { <button type="button" on:click=choose>{slot.name()}</button> }
    };
    let slots = Slot::all(&session.problem.get_untracked()).into_iter();
    let slots = slots.filter(|slot| !matches!(slot, Slot::In(Series::OwnInputs, 1..)));
    view! {
        <div class="stack">
            <span>{format!("The file holds a {} matrix. The others are resized to fit it.", shape(&grid))}</span>
            <div class="row">{slots.map(choice).collect_view()}</div>
        </div>
    }
}
