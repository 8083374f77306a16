//! The menu of examples.

use delaylab_io::Problem;
use leptos::prelude::*;

use super::catalogue::{GROUPS, draft, read};
use crate::session::Session;

/// The toolbar's button, with its menu. The files are read when it is first opened.
#[component]
pub(crate) fn GalleryMenu() -> impl IntoView {
    let was_opened = RwSignal::new(false);
    let groups =
        || GROUPS.iter().map(|&(heading, files)| view! { <Group heading files /> }).collect_view();
    view! {
        <button
            type="button"
            class="quiet gallery-button"
            popovertarget="gallery"
            on:click=move |_| was_opened.set(true)
        >
            "Examples"
        </button>
        <nav id="gallery" class="popover gallery" popover="auto" aria-label="Examples">
            <div class="gallery-groups">
                <Show when=move || was_opened.get()>{groups()}</Show>
            </div>
        </nav>
    }
}

#[component]
fn Group(heading: &'static str, files: &'static [&'static str]) -> impl IntoView {
    view! {
        <div class="gallery-group" role="group" aria-label=heading>
            <h2 class="eyebrow">{heading}</h2>
            {files.iter().map(|file| view! { <Example problem=read(file) /> }).collect_view()}
        </div>
    }
}

#[component]
fn Example(problem: Problem) -> impl IntoView {
    let session = Session::get();
    let label = problem.title.clone();
    let (title, notes) = (problem.title.clone(), problem.notes.clone());
    let is_open = move || {
        let shown = session.problem.read();
        shown.title == title && shown.notes == notes
    };
    view! {
        <button
            type="button"
            popovertarget="gallery"
            popovertargetaction="hide"
            aria-current=move || is_open().then_some("true")
            on:click=move |_| session.open(draft(problem.clone()))
        >
            {label}
        </button>
    }
}
