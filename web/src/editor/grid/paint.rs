//! Keeps each field's text and marks in step with the problem and its report.

use delaylab_io::Problem;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::HtmlInputElement;

use super::field_id;
use crate::browser::element;
use crate::editor::faults::{LIST_ID, sentence};
use crate::editor::model::{Cell, nudged};
use crate::session::Session;

/// Everything about a field that can change.
#[derive(PartialEq)]
struct Look {
    text: String,
    /// The characters that it has room for.
    length: usize,
    /// `wrong` or `negative`, with the reason.
    mark: Option<(&'static str, String)>,
    lit: bool,
}

pub(super) fn keep_painted(session: Session, cells: Vec<Cell>) {
    Effect::new(move |painted: Option<Vec<Look>>| {
        let problem = session.problem.get();
        let repaint = |(index, &cell): (usize, &Cell)| {
            let before = painted.as_ref().map(|painted| &painted[index]);
            let look = look(session, &problem, cell, before);
            if before != Some(&look) {
                paint(cell, &look, before);
            }
            look
        };
        cells.iter().enumerate().map(repaint).collect()
    });
}

fn look(session: Session, problem: &Problem, cell: Cell, before: Option<&Look>) -> Look {
    let (place, text) = (cell.place(), cell.text(problem));
    let errors = session.errors.read();
    let wrong = errors.iter().find(|error| error.place == place);
    let negative = || {
        let solved = session.solved.read();
        let solved = solved.as_ref().filter(|solved| cell.text(&solved.problem) == text)?;
        let entry =
            solved.report.positivity.as_ref()?.negative.iter().find(|it| it.place == place)?;
        let time = entry.time.map(|k| format!(" at k = {k}")).unwrap_or_default();
        let reason = format!("Negative{time}, which a positive system does not allow here.");
        (!session.concealed()).then_some(("negative", reason))
    };
    let lit = session.highlight.read().as_ref() == Some(&place);
    // A cell does not shrink while it is edited, so its neighbours keep still.
    let least = before.filter(|_| lit).map_or(0, |before| before.length);
    Look {
        text: text.to_owned(),
        length: text.chars().count().max(least),
        mark: wrong.map(|error| ("wrong", sentence(&error.cause))).or_else(negative),
        lit,
    }
}

fn paint(cell: Cell, look: &Look, before: Option<&Look>) {
    let Some(field) = element(&field_id(cell)) else { return };
    let field: HtmlInputElement = field.unchecked_into();
    // Writing even the same text would end a composition.
    if field.value() != look.text {
        field.set_value(&look.text);
    }
    let (mark, reason) = look.mark.as_ref().map(|(mark, reason)| (*mark, reason.as_str())).unzip();
    let wrong = mark == Some("wrong");
    if before.is_none_or(|before| before.length != look.length)
        && let Some(holder) = field.parent_element()
    {
        let _ = holder.set_attribute("style", &format!("--length:{}", look.length));
    }
    let attributes = [
        ("data-mark", mark),
        ("title", reason),
        ("aria-invalid", wrong.then_some("true")),
        ("aria-describedby", wrong.then_some(LIST_ID)),
        ("data-lit", look.lit.then_some("")),
        ("data-zero", (look.text == "0").then_some("")),
        ("data-number", nudged(&look.text, 0).map(|_| "")),
    ];
    for (name, value) in attributes {
        let _ = match value {
            Some(value) => field.set_attribute(name, value),
            None => field.remove_attribute(name),
        };
    }
}
