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
    /// `wrong` or `negative`, with the reason.
    mark: Option<(&'static str, String)>,
    lit: bool,
}

pub(super) fn keep_painted(session: Session, cells: Vec<Cell>) {
    Effect::new(move |painted: Option<Vec<Look>>| {
        let problem = session.problem.get();
        let looks: Vec<Look> = cells.iter().map(|&cell| look(session, &problem, cell)).collect();
        for (index, (&cell, look)) in cells.iter().zip(&looks).enumerate() {
            if painted.as_ref().is_none_or(|painted| painted[index] != *look) {
                paint(cell, look);
            }
        }
        looks
    });
}

fn look(session: Session, problem: &Problem, cell: Cell) -> Look {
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
    Look {
        text: text.to_owned(),
        mark: wrong.map(|error| ("wrong", sentence(&error.cause))).or_else(negative),
        lit: session.highlight.read().as_ref() == Some(&place),
    }
}

fn paint(cell: Cell, look: &Look) {
    let Some(field) = element(&field_id(cell)) else { return };
    let field: HtmlInputElement = field.unchecked_into();
    // Writing even the same text would end a composition.
    if field.value() != look.text {
        field.set_value(&look.text);
    }
    let (mark, reason) = look.mark.as_ref().map(|(mark, reason)| (*mark, reason.as_str())).unzip();
    let wrong = mark == Some("wrong");
    let style = format!("--length:{}", look.text.chars().count());
    let attributes = [
        ("style", Some(style.as_str())),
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
