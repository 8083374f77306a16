//! The left half of the page: the problem, as the user types it.

mod about;
mod bounds;
mod context;
mod delay;
mod equation;
mod error_list;
mod error_text;
mod field;
mod goal;
mod grid;
mod horizon;
mod input;
mod model;
mod numeral;
mod options;
mod paging;
mod parameters;
mod parts;
mod poles;
mod range;
mod sizes;
mod system;

use delaylab_io::report::Verdict;
use leptos::prelude::*;

pub(crate) use grid::{place, slot_under};
pub(crate) use model::{Kind, Slot, set_listed, title};

use crate::session::{Panel, Session};
use about::Heading;
use context::AskedCell;
use equation::Equation;
use error_list::ErrorList;
use goal::Task;
use paging::Paging;
use parameters::Parameters;
use poles::ChosenPoles;
use range::EntryRange;
use sizes::KindAndSizes;
use system::SystemMatrices;

#[component]
pub(crate) fn ProblemEditor() -> impl IntoView {
    provide_context(Paging::default());
    provide_context(AskedCell::default());
    let session = Session::get();
    let kind = Memo::new(move |_| Kind::of(&session.problem.get()));
    let panels = move || {
        let kind = kind.get();
        view! {
            <Show when=move || session.shows(Panel::Matrices)>
                <SystemMatrices kind />
                <EntryRange />
            </Show>
            <Parameters />
            <Show when=move || session.shows(Panel::Goal)>
                <Task kind />
            </Show>
            <ChosenPoles />
        }
    };
    view! {
        <section class="editor" aria-label="Problem">
            <Heading />
            <Equation />
            <VerdictStrip />
            <Show when=move || session.shows(Panel::Sizes)>
                <KindAndSizes kind />
            </Show>
            <div class="editor-panels">{panels}</div>
            <ErrorList />
        </section>
    }
}

/// The verdicts again, for a screen too narrow to show the results beside the editor.
#[component]
fn VerdictStrip() -> impl IntoView {
    let headlines = Session::get().headlines;
    let headline = |(verdict, words): (Verdict, String)| {
        view! { <span class=verdict.as_str() data-words=words></span> }
    };
    view! {
        <div class="glance" aria-hidden="true">
            {move || headlines.get().into_iter().map(headline).collect_view()}
        </div>
    }
}
