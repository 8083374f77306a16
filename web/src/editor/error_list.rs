//! Lists what is wrong with the problem, with a link to each place.

use delaylab_io::expression::TIME;
use delaylab_io::{InputError, Problem};
use leptos::prelude::*;

use super::context::Editor;
use super::error_text::{ERROR_LIST_ID, place_name, sentence};
use super::model::{Cell, Kind, Slot, names_in};
use super::{grid, parameters};
use crate::browser::focus;
use crate::session::Session;

const MOST_LISTED: usize = 2;
/// Of the undefined names in one entry, this many are offered for definition.
const MOST_OFFERED: usize = 3;

#[component]
pub(super) fn ErrorList() -> impl IntoView {
    let errors = Session::get().errors;
    let lines = move || {
        let listed: Vec<_> = errors.read().iter().take(MOST_LISTED).cloned().collect();
        listed.into_iter().map(|error| view! { <ErrorLine error /> }).collect_view()
    };
    let unlisted = move || errors.read().len().saturating_sub(MOST_LISTED);
    view! {
        <div id=ERROR_LIST_ID class="faults" role="status">
            {lines}
            <Show when={move || unlisted() > 0}>
                <span class="fault muted">{move || format!("and {} more", unlisted())}</span>
            </Show>
        </div>
    }
}

#[component]
fn ErrorLine(error: InputError) -> impl IntoView {
    let editor = Editor::get();
    let problem = editor.session.problem.get_untracked();
    let cell = Cell::at(&problem, &error.place);
    let key = error.place.key.clone();
    let place = match cell {
        Some(Cell { slot, row, column }) => {
            format!("{}, row {}, column {}", slot.name(), row + 1, column + 1)
        }
        None => place_name(&key),
    };
    let offer = |name: String| {
        let words = format!("Define {name}");
        view! { <button type="button" on:click=move |_| parameters::define(editor, &name)>{words}</button> }
    };
    let offers = undefined_names(&problem, cell, &key).into_iter().take(MOST_OFFERED).map(offer);
    let go_there = move |_| match cell {
        Some(cell) => grid::go_to(editor, cell),
        None => focus(key.clone()),
    };
    view! {
        <div class="fault">
            <button type="button" class="link" on:click=go_there>{place}</button>
            <span class="fault-cause">{sentence(&error.cause)}</span>
            {offers.collect_view()}
        </div>
    }
}

/// The names that are neither parameters nor variables, in a cell or else in the parameter at `key`.
fn undefined_names(problem: &Problem, cell: Option<Cell>, key: &str) -> Vec<String> {
    let parameter = || Some(&*problem.parameters.get(key.strip_prefix("parameters.")?)?.value.0);
    let text = cell.map(|cell| cell.text(problem)).or_else(parameter);
    let is_transfer = cell.is_some_and(|cell| cell.slot == Slot::T);
    let variables: &[&str] = match Kind::of(problem) {
        _ if is_transfer => &["z", "s", "w"],
        _ if cell.is_some_and(|cell| cell.slot.is_function_of_time()) => &["t"],
        Kind::Discrete | Kind::Impulse => &[TIME],
        Kind::Interval | Kind::Transfer | Kind::Continuous => &[],
    };
    let mut names = names_in(problem, text.unwrap_or_default());
    names.retain(|name| !problem.parameters.contains_key(name) && !variables.contains(&&**name));
    names
}
