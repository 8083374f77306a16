//! The page's frame: the toolbar over the problem and its results.

use delaylab_io::Stage;
use leptos::prelude::*;

use crate::editor::editor;
use crate::results::Results;
use crate::session::{Panel, Session};
use crate::storage::start_session;
use crate::toolbar::toolbar;
use crate::why::PrintedSolution;
use crate::widgets::{dialog, notices, when};

#[component]
pub(crate) fn App() -> impl IntoView {
    let session = start_session();
    let is_bare = move || !session.shows(Panel::Matrices) && !session.shows(Panel::Goal);
    view! {
        {toolbar(session)}
        <main class="desk" class:desk-bare=is_bare>
            <div class="desk-editor">{editor(session)}</div>
            <div class="desk-results">
                {when(move || session.busy.get(), move || progress(session))}
                <Results />
            </div>
            {notices(session)}
        </main>
        {dialog(session)}
        <PrintedSolution />
    }
}

/// How far the analysis has come. The style sheet shows it only once the work has taken a while.
fn progress(session: Session) -> AnyView {
    let state = move || {
        let stage = session.solved.read().as_ref().map(|solved| solved.stage);
        match stage.filter(|_| !session.stale.get()) {
            None => (0, "Deciding the verdicts…"),
            Some(Stage::Verdicts) => (1, "Finding the solution…"),
            Some(_) => (2, "Finishing the details…"),
        }
    };
    view! {
        <div class="progress" role="progressbar" aria-label="Analysis" aria-valuemax="3" aria-valuenow=move || state().0>
            {move || state().1}
        </div>
    }
    .into_any()
}
