//! Small parts that the editor's sections share.

use leptos::prelude::*;

use super::Editor;
use super::grid::go_to;
use super::model::{Slot, include};
use crate::help::{Help, Term};
use crate::math::prose;
use crate::session::{Draft, Session};
use crate::widgets::{Button, Icon, markup};

pub(super) fn help(term: Term) -> AnyView {
    view! { <Help term=term /> }.into_any()
}

/// Words beside a control, with TeX between dollar signs.
pub(super) fn caption(words: &str) -> AnyView {
    markup("caption", &prose(words))
}

/// A button that adds an optional part of the problem.
pub(super) fn adder(words: &str) -> Button {
    Button::new("link adder", words).icon(Icon::Plus).label(&format!("Add {words}"))
}

/// One that adds a matrix, and hands the focus to its first cell.
pub(super) fn matrix_adder(editor: Editor, words: &str, slot: Slot) -> AnyView {
    adder(words).does(move || {
        editor.session.revise("", &|draft| include(draft, slot));
        go_to(editor, slot.cell(0, 0));
    })
}

/// A button that takes an optional part away again.
pub(super) fn remover(session: Session, words: &str, remove: fn(&mut Draft)) -> AnyView {
    let button = Button::new("quiet small remover", "").icon(Icon::Close);
    button.label(&format!("Remove {words}")).does(move || session.revise("", &remove))
}
