//! The gallery: the problem files in `examples/`, and the menu that opens them.

mod catalogue;

use delaylab_io::Problem;
use leptos::prelude::*;

use crate::session::Session;
use catalogue::GROUPS;

fn read(file: &str) -> Problem {
    Problem::from_json(file).expect("the gallery's files are tested")
}

/// The problem that a first visit opens on.
pub fn opening() -> Problem {
    read(GROUPS[0].1[0])
}

/// Every example, in the menu's order.
pub fn examples() -> Vec<Problem> {
    GROUPS.iter().flat_map(|(_, files)| *files).map(|file| read(file)).collect()
}

/// The toolbar's button, with its menu. The files are read when it is first opened.
#[component]
pub fn GalleryMenu() -> AnyView {
    let session = Session::get();
    let wanted = RwSignal::new(false);
    let groups = move || {
        let groups = if wanted.get() { GROUPS } else { &[] };
        groups.iter().map(|(heading, files)| group(session, heading, files)).collect_view()
    };
    view! {
        <button
            type="button"
            class="quiet gallery-button"
            popovertarget="gallery"
            on:click=move |_| {
                if !wanted.get_untracked() {
                    wanted.set(true);
                }
            }
        >
            "Examples"
        </button>
        <nav id="gallery" class="popover gallery" popover="auto" aria-label="Examples">
            <div class="gallery-groups">{groups}</div>
        </nav>
    }
    .into_any()
}

fn group(session: Session, heading: &'static str, files: &[&str]) -> AnyView {
    let items = files.iter().map(|file| item(session, read(file))).collect_view();
    view! {
        <div class="gallery-group" role="group" aria-label=heading>
            <h2 class="eyebrow">{heading}</h2>
            {items}
        </div>
    }
    .into_any()
}

fn item(session: Session, problem: Problem) -> AnyView {
    let (label, title, notes) =
        (problem.title.clone(), problem.title.clone(), problem.notes.clone());
    let current = move || {
        let shown = session.problem.read();
        (shown.title == title && shown.notes == notes).then_some("true")
    };
    view! {
        <button
            type="button"
            popovertarget="gallery"
            popovertargetaction="hide"
            aria-current=current
            on:click=move |_| session.load(problem.clone())
        >
            {label}
        </button>
    }
    .into_any()
}
