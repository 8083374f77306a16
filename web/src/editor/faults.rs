//! Says what is wrong with the problem, and offers the way to each mend.

use delaylab_io::expression::TIME;
use delaylab_io::{InputError, Problem};
use leptos::prelude::*;

use super::model::{Cell, Slot, names_in};
use super::{Editor, grid, parameters};
use crate::browser::focus;
use crate::widgets::{Button, group, live, text};

/// The id of the list, to which wrong fields refer.
pub(super) const LIST_ID: &str = "faults";
const MOST_LISTED: usize = 2;

/// A cause as a sentence. It may begin with a symbol, so only a word gets a capital.
pub(super) fn sentence(cause: &str) -> String {
    let mut sentence = format!("{}.", cause.trim_end_matches('.'));
    if cause.split(' ').next().is_some_and(|word| word.len() > 1 || word == "a")
        && let Some(first) = sentence.get_mut(..1)
    {
        first.make_ascii_uppercase();
    }
    sentence
}

pub(super) fn list(editor: Editor) -> AnyView {
    let faults = live(move || {
        let errors = editor.session.errors.read();
        let problem = editor.session.problem.get_untracked();
        let mut lines: Vec<AnyView> =
            errors.iter().take(MOST_LISTED).map(|error| line(editor, &problem, error)).collect();
        if errors.len() > MOST_LISTED {
            lines.push(text("fault muted", &format!("and {} more", errors.len() - MOST_LISTED)));
        }
        lines.into_any()
    });
    view! { <div id=LIST_ID class="faults" role="status">{faults}</div> }.into_any()
}

fn line(editor: Editor, problem: &Problem, error: &InputError) -> AnyView {
    let cell = Cell::at(problem, &error.place);
    let key = error.place.key.clone();
    let name = match cell {
        Some(cell) => {
            format!("{}, row {}, column {}", cell.slot.name(), cell.row + 1, cell.column + 1)
        }
        None => place_name(&key),
    };
    let entry = cell
        .map(|cell| cell.text(problem))
        .or_else(|| Some(&problem.parameters.get(key.strip_prefix("parameters.")?)?.value.0));
    let mut undefined = names_in(problem, entry.unwrap_or_default());
    let variables: &[&str] = if cell.is_some_and(|cell| cell.slot == Slot::T) {
        &[TIME, "z", "s", "w"]
    } else {
        &[TIME]
    };
    undefined.retain(|name| {
        !problem.parameters.contains_key(name) && !variables.contains(&name.as_str())
    });
    let go = move || match cell {
        Some(cell) => grid::go_to(editor, cell),
        None => focus(key.clone()),
    };
    let mut parts =
        vec![Button::new("link", &name).does(go), text("fault-cause", &sentence(&error.cause))];
    parts.extend(undefined.into_iter().take(3).map(|name| {
        Button::new("", &format!("Define {name}")).does(move || parameters::define(editor, &name))
    }));
    group("fault", parts)
}

/// A key of the problem file, as the page calls it.
fn place_name(key: &str) -> String {
    match key {
        "goal.steps" => "Steps N",
        "goal.min" => "Lower bound",
        "goal.max" => "Upper bound",
        "goal.weight" => "Weight Q",
        "system.order" => "Order α",
        "system.start" => "Start time",
        "system.delay" => "Delay τ",
        "realize.delays" => "Delays of the realization",
        _ => {
            return key
                .replace("parameters.", "Parameter ")
                .replace("system.", "")
                .replace('.', ", ");
        }
    }
    .to_owned()
}
