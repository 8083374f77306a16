//! The left half of the page: the problem, as the user types it.

mod about;
mod equation;
mod faults;
mod field;
mod goal;
mod grid;
mod model;
mod parameters;
mod parts;
mod system;
mod window;

use std::sync::Arc;

use delaylab_io::Problem;
use delaylab_io::report::Verdict;
use leptos::prelude::*;

pub(crate) use grid::{place_matrix, slot_under};
pub(crate) use model::{Kind, Slot};

use crate::session::{Panel, Session};
use crate::widgets::{group, live, outlined, when};

/// The session, and which parts of large grids are in view.
#[derive(Clone, Copy)]
struct Editor {
    session: Session,
    /// The first index in view of each list that has been paged, by the list's name.
    offsets: RwSignal<Vec<(String, usize)>>,
}

impl Editor {
    fn problem(self) -> Arc<Problem> {
        self.session.problem.get()
    }
}

pub(crate) fn editor(session: Session) -> AnyView {
    let editor = Editor { session, offsets: RwSignal::default() };
    let of_kind = move || {
        let matrices = move || system::matrices(editor);
        let task = move || goal::task(editor);
        let panels = vec![
            when(move || session.shows(Panel::Matrices), matrices),
            parameters::sliders(editor),
            when(move || session.shows(Panel::Goal), task),
        ];
        group("editor-panels", panels)
    };
    let parts = vec![
        about::heading(session),
        equation::equation(session),
        glance(session),
        system::sizes(editor),
        outlined(move || vec![Kind::of(&editor.problem()) as usize], of_kind),
        faults::list(editor),
    ];
    view! { <section class="editor" aria-label="Problem">{parts}</section> }.into_any()
}

/// The verdicts again, for a screen too narrow to show the results beside the editor.
fn glance(session: Session) -> AnyView {
    let headlines = live(move || {
        let headline = |(verdict, words): (Verdict, String)| {
            view! { <span class=verdict.as_str() data-words=words></span> }.into_any()
        };
        session.headlines.get().into_iter().map(headline).collect::<Vec<_>>().into_any()
    });
    view! { <div class="glance" aria-hidden="true">{headlines}</div> }.into_any()
}
