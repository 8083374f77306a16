//! The page's frame: the toolbar over the problem and its results.

use std::time::Duration;

use delaylab_io::Stage;
use leptos::prelude::*;

use crate::browser::Timer;
use crate::editor::editor;
use crate::results::Results;
use crate::session::{Panel, Session};
use crate::storage::start_session;
use crate::toolbar::toolbar;
use crate::why::PrintedSolution;
use crate::widgets::{dialog, notices, when};

/// Progress shows once the work has taken this long.
const PATIENCE: Duration = Duration::from_millis(400);

#[component]
pub(crate) fn App() -> impl IntoView {
    let session = start_session();
    let is_bare = move || !session.shows(Panel::Matrices) && !session.shows(Panel::Goal);
    view! {
        {toolbar(session)}
        <main class="desk" class:desk-bare=is_bare>
            <div class="desk-editor">{editor(session)}</div>
            <div class="desk-results">
                {progress_when_slow(session)}
                <Results />
            </div>
            {notices(session)}
        </main>
        {dialog(session)}
        <PrintedSolution />
    }
}

fn progress_when_slow(session: Session) -> AnyView {
    let (is_slow, timer) = (RwSignal::new(false), Timer::new());
    Effect::new(move || {
        session.problem.track();
        if session.busy.get() {
            timer.start(PATIENCE, move || is_slow.set(true));
        } else {
            timer.cancel();
            is_slow.set(false);
        }
    });
    when(move || is_slow.get(), move || progress(session))
}

/// How far the analysis has come.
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
