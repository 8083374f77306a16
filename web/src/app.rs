//! The page's frame: the toolbar over the problem and its results.

use std::time::Duration;

use delaylab_io::Stage;
use leptos::prelude::*;

use crate::browser::Timer;
use crate::document::PrintedSolution;
use crate::editor::ProblemEditor;
use crate::results::Results;
use crate::session::{Panel, Session};
use crate::storage::start_session;
use crate::toolbar::Toolbar;
use crate::widgets::{ModalDialog, NoticeList};

/// Progress shows once the analysis has taken this long.
const PROGRESS_DELAY: Duration = Duration::from_millis(400);
/// A page that is not in sight paints no frame, and waits this long instead.
const UNSEEN_DELAY: Duration = Duration::from_millis(500);

#[component]
pub(crate) fn App() -> impl IntoView {
    let session = start_session();
    let is_whole = after_first_frame();
    let is_stacked = move || !session.shows(Panel::Matrices) && !session.shows(Panel::Goal);
    view! {
        <Toolbar />
        <main class="workspace" class:workspace-stacked=is_stacked>
            <div class="workspace-editor">
                <Show when=move || is_whole.get()><ProblemEditor /></Show>
            </div>
            <div class="workspace-results">
                <Progress />
                <Results is_whole />
            </div>
            <NoticeList />
        </main>
        <ModalDialog />
        <PrintedSolution />
    }
}

/// Turns true once a frame has been painted. Most of the start goes to the editor and the plots, so the
/// verdicts do not wait for them.
fn after_first_frame() -> ReadSignal<bool> {
    let (has_passed, passed) = signal(false);
    let pass = move || passed.maybe_update(|it| !std::mem::replace(it, true));
    request_animation_frame(move || set_timeout(pass, Duration::ZERO));
    set_timeout(pass, UNSEEN_DELAY);
    has_passed
}

/// How far a slow analysis has come.
#[component]
fn Progress() -> impl IntoView {
    let session = Session::get();
    let (is_slow, timer) = (RwSignal::new(false), Timer::new());
    Effect::new(move || {
        session.problem.track();
        if session.busy.get() {
            timer.start(PROGRESS_DELAY, move || is_slow.set(true));
        } else {
            timer.cancel();
            is_slow.set(false);
        }
    });
    let state = move || {
        let stage = session.solved.read().as_ref().map(|solved| solved.stage);
        match stage.filter(|_| !session.stale.get()) {
            None => (0, "Deciding the verdicts…"),
            Some(Stage::Verdicts) => (1, "Finding the solution…"),
            Some(Stage::Solution) => (2, "Finishing the details…"),
            Some(_) => (3, "Finding the ranges…"),
        }
    };
    view! {
        <Show when=move || is_slow.get()>
            <div class="progress" role="progressbar" aria-label="Analysis" aria-valuemax="4" aria-valuenow=move || state().0>
                {move || state().1}
            </div>
        </Show>
    }
}
