//! Small components that the editor's sections share.

use leptos::prelude::*;

use super::context::Editor;
use super::grid::go_to;
use super::model::{Cell, Slot, include};
use crate::help::{Help, Term};
use crate::math::prose;
use crate::session::{Draft, Session};
use crate::widgets::{Glyph, Icon, IconButton};

/// Words beside a control, with TeX between dollar signs.
#[component]
pub(super) fn Caption(
    words: &'static str,
    #[prop(default = "caption")] class: &'static str,
) -> impl IntoView {
    view! { <span class=class inner_html=prose(words)></span> }
}

/// A row of the task: its name, its help and its controls.
#[component]
pub(super) fn Setting(title: &'static str, term: Term, children: Children) -> impl IntoView {
    view! {
        <div class="row setting">
            <div class="row tight setting-name">
                <span class="eyebrow">{title}</span>
                <Help term />
            </div>
            {children()}
        </div>
    }
}

/// Some matrices under a heading.
#[component]
pub(super) fn TaskPart(
    title: &'static str,
    term: Term,
    /// Buttons beside the heading.
    #[prop(optional, into)]
    controls: ViewFn,
    children: Children,
) -> impl IntoView {
    view! {
        <div class="end" role="group" aria-label=title>
            <div class="row tight">
                <span class="eyebrow">{title}</span>
                <Help term />
                {controls.run()}
            </div>
            <div class="matrices">{children()}</div>
        </div>
    }
}

/// A button that adds an optional part to the problem.
#[component]
pub(super) fn AddButton(part: &'static str, on_press: impl Fn() + 'static) -> impl IntoView {
    let label = format!("Add {part}");
    view! {
        <button type="button" class="link adder" title=label.clone() aria-label=label on:click=move |_| on_press()>
            <Icon glyph=Glyph::Plus />
            <span>{part}</span>
        </button>
    }
}

/// A button that adds an optional matrix, and hands the focus to its first cell.
#[component]
pub(super) fn AddMatrixButton(part: &'static str, matrix: Slot) -> impl IntoView {
    let editor = Editor::get();
    let add = move || {
        editor.session.edit_draft(|draft| include(draft, matrix));
        go_to(editor, Cell::new(matrix, 0, 0));
    };
    view! { <AddButton part on_press=add /> }
}

/// A button that takes an optional part away again.
#[component]
pub(super) fn RemoveButton(
    #[prop(into)] part: String,
    remove: impl Fn(&mut Draft) + 'static,
) -> impl IntoView {
    let session = Session::get();
    view! {
        <IconButton
            class="quiet small remover"
            glyph=Glyph::Close
            label=format!("Remove {part}")
            on_press=move || session.edit_draft(&remove)
        />
    }
}
