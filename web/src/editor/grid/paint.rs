//! Keeps each field's text and marks in step with the problem and its report.

use delaylab_io::report::NegativeEntry;
use delaylab_io::{InputError, Place, Problem};
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::HtmlInputElement;

use super::field::field_id;
use crate::browser::element;
use crate::editor::error_text::{ERROR_LIST_ID, sentence};
use crate::editor::model::{Cell, Series, Slot, nudged};
use crate::session::{Session, Solved};

/// Everything about a field that can change.
#[derive(PartialEq)]
struct Appearance {
    text: String,
    /// The characters that it has room for.
    length: usize,
    /// With the reason, as a sentence.
    mark: Option<(Mark, String)>,
    is_highlighted: bool,
    /// Its elasticity, in percent of the largest.
    shade: u8,
}

#[derive(Clone, Copy, PartialEq)]
enum Mark {
    /// The entry is refused, and must be fixed.
    Wrong,
    /// The entry is valid, and is why the system is not positive.
    Negative,
}

impl Mark {
    fn as_str(self) -> &'static str {
        match self {
            Self::Wrong => "wrong",
            Self::Negative => "negative",
        }
    }
}

pub(super) fn keep_painted(session: Session, cells: Vec<Cell>) {
    Effect::new(move |painted: Option<Vec<Appearance>>| {
        let sources = Sources {
            problem: &session.problem.get(),
            errors: &session.errors.read(),
            solved: session.solved.get().filter(|_| !session.concealed()),
            highlight: session.highlight.get(),
            shading: &session.shading.read(),
        };
        let repaint = |(index, &cell): (usize, &Cell)| {
            let before = painted.as_ref().map(|painted| &painted[index]);
            let look = sources.appearance(cell, before);
            if before != Some(&look) {
                paint(cell, &look, before);
            }
            look
        };
        cells.iter().enumerate().map(repaint).collect()
    });
}

/// What the fields' appearance follows from. Reading a signal is slow, so each is read once for all cells.
struct Sources<'a> {
    problem: &'a Problem,
    errors: &'a [InputError],
    /// `None` while the verdicts are concealed.
    solved: Option<Solved>,
    highlight: Option<Place>,
    shading: &'a [Vec<Vec<f64>>],
}

impl Sources<'_> {
    fn appearance(&self, cell: Cell, before: Option<&Appearance>) -> Appearance {
        let (place, text) = (cell.place(), cell.text(self.problem));
        let error = self.errors.iter().find(|error| error.place == place);
        let wrong = error.map(|error| (Mark::Wrong, sentence(&error.cause)));
        let negative = || Some((Mark::Negative, self.why_negative(cell, &place, text)?));
        let is_highlighted = self.highlight.as_ref() == Some(&place);
        // A cell does not shrink while it is edited, so its neighbours keep still.
        let least = before.filter(|_| is_highlighted).map_or(0, |before| before.length);
        Appearance {
            text: text.to_owned(),
            length: text.chars().count().max(least),
            mark: wrong.or_else(negative),
            is_highlighted,
            shade: self.shade(cell).map_or(0, |part| (100.0 * part).round() as u8),
        }
    }

    fn shade(&self, cell: Cell) -> Option<f64> {
        let Slot::In(Series::A, delay) = cell.slot else { return None };
        self.shading.get(delay)?.get(cell.row)?.get(cell.column).copied()
    }

    /// Says that the cell keeps the system from being positive, if the last report found that of this very text.
    fn why_negative(&self, cell: Cell, place: &Place, text: &str) -> Option<String> {
        let solved = self.solved.as_ref().filter(|solved| cell.text(&solved.problem) == text)?;
        // A large system has thousands of such entries, and rows are quicker to compare than keys.
        let is_here =
            |entry: &&NegativeEntry| entry.place.row == place.row && entry.place == *place;
        let entry = solved.report.positivity.as_ref()?.negative.iter().find(is_here)?;
        let time = entry.time.map(|k| format!(" at k = {k}")).unwrap_or_default();
        Some(format!("Negative{time}, so the system is not positive."))
    }
}

fn paint(cell: Cell, look: &Appearance, before: Option<&Appearance>) {
    let Some(field) = element(&field_id(cell)) else { return };
    let field: HtmlInputElement = field.unchecked_into();
    // Writing even the same text would interrupt an input method's composition.
    if field.value() != look.text {
        field.set_value(&look.text);
    }
    let (mark, reason) = look.mark.as_ref().map(|(mark, reason)| (*mark, reason.as_str())).unzip();
    let wrong = mark == Some(Mark::Wrong);
    if before.is_none_or(|before| (before.length, before.shade) != (look.length, look.shade))
        && let Some(holder) = field.parent_element()
    {
        let _ = holder
            .set_attribute("style", &format!("--length:{};--shade:{}", look.length, look.shade));
    }
    let attributes = [
        ("data-mark", mark.map(Mark::as_str)),
        ("title", reason),
        ("aria-invalid", wrong.then_some("true")),
        ("aria-describedby", wrong.then_some(ERROR_LIST_ID)),
        ("data-lit", look.is_highlighted.then_some("")),
        ("data-shaded", (look.shade > 0).then_some("")),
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
