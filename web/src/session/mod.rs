//! The state that the whole page shares: one problem as typed, and what follows from it.

mod draft;
mod history;
mod lecture;
mod notice;
mod solver;
mod theme;

use std::sync::Arc;

use delaylab_io::report::Verdict;
use delaylab_io::{InputError, Options, Place, Problem, Stage};
use delaylab_report::document::Style;
use leptos::prelude::*;

pub(crate) use draft::{Draft, Stash, StashedProblem};
use history::History;
pub(crate) use lecture::Panel;
use notice::{Notices, Severity};
pub(crate) use solver::Solved;
use solver::Solver;

/// Handles to the page's state. Get it with [`Session::get`].
#[derive(Clone, Copy)]
pub(crate) struct Session {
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
    /// How strongly to shade each entry of each A_j, from 0 to 1, while the elasticities are on show.
    pub shading: RwSignal<Vec<Vec<Vec<f64>>>>,
    /// Whether exact numbers show as typed, as fractions or as decimals.
    pub number_style: RwSignal<Style>,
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
    pub notices: Notices,
    /// The dialog that is open.
    pub dialog: RwSignal<Option<Dialog>>,
    pub draft: RwSignal<Draft>,
    history: RwSignal<History>,
    solver: Solver,
}

#[derive(Clone)]
pub(crate) struct Dialog {
    pub title: &'static str,
    pub body: ViewFn,
}

impl Session {
    /// Makes the page's one session, provides it as context and starts the analysis.
    pub fn start(draft: Draft, embedded: bool) -> Self {
        let (draft, notices) = (RwSignal::new(draft), Notices::default());
        let solver = Solver::new(draft, notices);
        let problem = Signal::derive(move || draft.read().problem.clone());
        let stale = Memo::new(move |_| {
            let (problem, solved) = (problem.get(), solver.solved.read());
            solved.as_ref().is_none_or(|solved| !Arc::ptr_eq(&solved.problem, &problem))
        });
        let session = Self {
            problem,
            errors: solver.errors,
            solved: solver.solved,
            stale: stale.into(),
            busy: Memo::new(move |_| solver.working.get()).into(),
            headlines: RwSignal::default(),
            highlight: RwSignal::default(),
            shading: RwSignal::default(),
            number_style: RwSignal::default(),
            presenting: RwSignal::default(),
            revealed: RwSignal::default(),
            panels: RwSignal::new(Panel::DEFAULT.to_vec()),
            embedded,
            dark: theme::follow(),
            notices,
            dialog: RwSignal::default(),
            draft,
            history: RwSignal::default(),
            solver,
        };
        provide_context(session);
        solver.solve();
        session
    }

    /// The session, from inside a component. Event handlers capture it instead.
    pub fn get() -> Self {
        expect_context()
    }
}

/// Changing the problem.
impl Session {
    /// Changes the problem, as one step of undo.
    pub fn edit(self, change: impl FnOnce(&mut Problem)) {
        self.edit_draft(|draft| change(draft.problem_mut()));
    }

    /// Like [`Self::edit`], but successive edits with the same `gesture` are one step of undo, until
    /// [`Self::end_gesture`]. The page calls that whenever a pointer goes down or the focus moves.
    pub fn edit_merging(self, gesture: &str, change: impl FnOnce(&mut Problem)) {
        self.edit_draft_merging(gesture, |draft| change(draft.problem_mut()));
    }

    /// Like [`Self::edit`], for a change to the whole draft.
    pub fn edit_draft(self, change: impl FnOnce(&mut Draft)) {
        let mut draft = self.draft.get_untracked();
        change(&mut draft);
        self.commit(None, draft);
    }

    /// Like [`Self::edit_merging`], for a change to the whole draft.
    pub fn edit_draft_merging(self, gesture: &str, change: impl FnOnce(&mut Draft)) {
        let mut draft = self.draft.get_untracked();
        change(&mut draft);
        self.commit(Some(gesture), draft);
    }

    pub fn end_gesture(self) {
        self.history.write_untracked().end_gesture();
    }

    fn commit(self, gesture: Option<&str>, mut draft: Draft) {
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
        self.history.write().record(self.draft.get_untracked(), None);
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
        self.step_through_history(History::undo);
    }

    pub fn redo(self) {
        self.step_through_history(History::redo);
    }

    fn step_through_history(self, step: fn(&mut History, Draft) -> Option<Draft>) {
        let draft = step(&mut self.history.write(), self.draft.get_untracked());
        if let Some(draft) = draft {
            self.show(draft);
        }
    }

    fn show(self, draft: Draft) {
        self.notices.dismiss_refusals();
        self.draft.set(draft);
        self.solver.solve();
    }
}

/// The results.
impl Session {
    /// Analyses the problem again, with the long listings that were deferred.
    pub fn request_full(self) {
        if !self.stale.get_untracked() {
            let mut options = Options::default();
            options.full = true;
            self.solver.submit(self.problem.get_untracked(), options, Stage::Verdicts);
        }
    }

    /// The result for a view that needs `stage`. The last one is kept while a newer one of the same
    /// sizes has not come that far, so that the view does not go blank at each keystroke.
    pub fn hold(self, stage: Stage) -> Memo<Option<Solved>> {
        let shape = |solved: &Solved| {
            let model = &solved.report.model;
            (model.kind.clone(), model.states, model.inputs, model.outputs)
        };
        Memo::new_owning(move |old: Option<Option<Solved>>| {
            match (old.flatten(), self.solved.get()) {
                (Some(old), Some(new))
                    if new.stage < stage && old.stage >= stage && shape(&old) == shape(&new) =>
                {
                    (Some(old), false)
                }
                (_, new) => (new, true),
            }
        })
    }

    /// Whether a result is of an earlier problem.
    pub fn is_past(self, solved: &Solved) -> bool {
        !Arc::ptr_eq(&solved.problem, &self.problem.get())
    }

    /// Has instant results hold what only some views need, such as R_N and long fractions, for as long as the calling view is mounted.
    pub fn keep_details_current(self) {
        *self.solver.detailed_views.write_value() += 1;
        on_cleanup(move || *self.solver.detailed_views.write_value() -= 1);
    }
}

/// What the page shows besides the problem and its results.
impl Session {
    /// Whether a panel is on show: always, outside lecture mode.
    pub fn shows(self, panel: Panel) -> bool {
        !self.presenting.get() || self.panels.read().contains(&panel)
    }

    /// Whether the verdicts, and whatever gives them away, are hidden from the class.
    pub fn concealed(self) -> bool {
        self.presenting.get() && !self.revealed.get()
    }

    pub fn switch_theme(self) {
        theme::switch(self.dark);
    }

    pub fn open_dialog(self, title: &'static str, body: impl Into<ViewFn>) {
        self.dialog.set(Some(Dialog { title, body: body.into() }));
    }

    /// Says for a few seconds what has happened.
    pub fn notify(self, message: impl Into<String>) {
        self.notices.post(Severity::Information, message.into());
    }

    /// Says what went wrong.
    pub fn warn(self, message: impl Into<String>) {
        self.notices.post(Severity::Warning, message.into());
    }

    /// Says why something was not taken in. The next change to the problem dismisses that.
    pub fn refuse(self, message: impl Into<String>) {
        self.notices.post(Severity::Refusal, message.into());
    }
}
