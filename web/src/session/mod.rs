//! The state that the whole page shares: one problem as typed, and what follows from it.

mod draft;
mod history;
mod lecture;
mod notice;
mod solver;
mod theme;

use std::sync::Arc;

use delaylab_io::report::Verdict;
use delaylab_io::{InputError, Place, Problem};
use leptos::prelude::*;

pub(crate) use draft::{Draft, Spare};
use history::History;
pub(crate) use lecture::Panel;
pub(crate) use notice::{Dialog, Notice};
pub(crate) use solver::Solved;
use solver::Solver;

/// Handles to the page's state. Get it with [`Session::get`].
///
/// It is a reference, so the hundreds of closures that capture it stay small.
#[derive(Clone, Copy)]
pub(crate) struct Session(&'static State);

pub(crate) struct State {
    /// The problem, with its text as typed.
    pub problem: Signal<Arc<Problem>>,
    /// Why the problem is refused; empty when it is not.
    pub errors: RwSignal<Vec<InputError>>,
    /// The last good result, which may be of an earlier problem.
    pub solved: RwSignal<Option<Solved>>,
    /// Whether `solved` is of an earlier problem.
    pub stale: Signal<bool>,
    /// Whether more of the report is still to come.
    pub busy: Signal<bool>,
    /// Each verdict on show, in a few words.
    pub headlines: RwSignal<Vec<(Verdict, String)>>,
    /// The cell, and so the edge of the influence graph, that is pointed at.
    pub highlight: RwSignal<Option<Place>>,
    /// Whether numbers show as decimals and not as fractions.
    pub decimals: RwSignal<bool>,
    /// Whether lecture mode is on.
    pub presenting: RwSignal<bool>,
    /// Whether the lecturer has revealed the verdicts: see [`Session::concealed`].
    pub revealed: RwSignal<bool>,
    /// The panels chosen for lecture mode: see [`Session::shows`].
    pub panels: RwSignal<Vec<Panel>>,
    /// Whether this is the view for course pages, which has no toolbar and saves nothing.
    pub embedded: bool,
    /// Whether the theme is dark. The style sheet's colours have changed by the time this does.
    pub dark: RwSignal<bool>,
    pub notices: RwSignal<Vec<Notice>>,
    /// The dialog that is open.
    pub dialog: RwSignal<Option<Dialog>>,
    pub draft: RwSignal<Draft>,
    history: RwSignal<History>,
    solver: Solver,
}

impl std::ops::Deref for Session {
    type Target = State;

    fn deref(&self) -> &State {
        self.0
    }
}

impl Session {
    /// Makes the page's one session, provides it as context and starts the analysis.
    pub fn start(draft: Draft, embedded: bool) -> Self {
        let draft = RwSignal::new(draft);
        let solved = RwSignal::new(None::<Solved>);
        let solver = Solver::new();
        let (working, problem) =
            (solver.working, Signal::derive(move || draft.read().problem.clone()));
        let stale = Memo::new(move |_| {
            let problem = problem.get();
            solved.read().as_ref().is_none_or(|solved| !Arc::ptr_eq(&solved.problem, &problem))
        });
        let session = Self(Box::leak(Box::new(State {
            problem,
            errors: RwSignal::default(),
            solved,
            stale: stale.into(),
            busy: Memo::new(move |_| working.get()).into(),
            headlines: RwSignal::default(),
            highlight: RwSignal::default(),
            decimals: RwSignal::default(),
            presenting: RwSignal::default(),
            revealed: RwSignal::default(),
            panels: RwSignal::new(Panel::AT_FIRST.to_vec()),
            embedded,
            dark: RwSignal::default(),
            notices: RwSignal::default(),
            dialog: RwSignal::default(),
            draft,
            history: RwSignal::default(),
            solver,
        })));
        provide_context(session);
        session.follow_theme();
        session.start_solver();
        session
    }

    /// The session, from inside a component. Event handlers capture it instead.
    pub fn get() -> Self {
        expect_context()
    }

    /// Changes the problem, as one step of undo.
    pub fn edit(self, change: impl FnOnce(&mut Problem)) {
        self.edit_merging("", change);
    }

    /// Like [`Self::edit`], but successive edits with the same `gesture` are one step of undo, until
    /// [`Self::end_gesture`]. The page calls that whenever a pointer goes down or the focus moves.
    pub fn edit_merging(self, gesture: &str, change: impl FnOnce(&mut Problem)) {
        let mut draft = self.draft.get_untracked();
        change(draft.problem_mut());
        self.commit(gesture, draft);
    }

    /// Like [`Self::edit_merging`], for a change to the whole draft.
    pub fn revise(self, gesture: &str, change: &dyn Fn(&mut Draft)) {
        let mut draft = self.draft.get_untracked();
        change(&mut draft);
        self.commit(gesture, draft);
    }

    pub fn end_gesture(self) {
        self.history.write_untracked().end_gesture();
    }

    /// Takes an edited copy of the draft; an empty `gesture` merges with nothing.
    pub fn commit(self, gesture: &str, mut draft: Draft) {
        let before = self.draft.get_untracked();
        if draft.problem != before.problem || draft.automatic_bounds != before.automatic_bounds {
            draft.edited = true;
            self.history.write().record(before, gesture);
            self.show(draft);
        }
    }

    /// Opens another problem, as one step of undo. Saved work on the present one is kept.
    pub fn load(self, problem: Problem) {
        self.open(Draft::new(problem));
    }

    /// Like [`Self::load`], for a draft.
    pub fn open(self, draft: Draft) {
        self.history.write().record(self.draft.get_untracked(), "");
        self.revealed.set(false);
        self.highlight.set(None);
        self.show(draft);
        // What is on show would be of an unrelated problem.
        if self.stale.get_untracked() {
            self.solved.set(None);
        }
    }

    pub fn can_undo(self) -> bool {
        self.history.read().can_undo()
    }

    pub fn can_redo(self) -> bool {
        self.history.read().can_redo()
    }

    pub fn undo(self) {
        self.travel(History::undo);
    }

    pub fn redo(self) {
        self.travel(History::redo);
    }

    fn travel(self, step: fn(&mut History, Draft) -> Option<Draft>) {
        let draft = step(&mut self.history.write(), self.draft.get_untracked());
        if let Some(draft) = draft {
            self.show(draft);
        }
    }

    fn show(self, draft: Draft) {
        self.dismiss_refusals();
        self.draft.set(draft);
        self.solve();
    }
}
