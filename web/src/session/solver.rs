//! Keeps the report up with the problem: at once when that is quick, and in the worker for the rest.

use std::sync::Arc;
use std::time::Duration;

use delaylab_io::report::Verdict;
use delaylab_io::{Options, Problem, Report, Stage, check};
use leptos::prelude::*;

use super::Session;
use crate::browser::Timer;
use crate::jobs::{Analyst, Update, analyze_on_page};

/// A problem with more cells than this is not even checked until the typing pauses.
const MOST_CELLS_AT_ONCE: usize = 2000;
const PAUSE: Duration = Duration::from_millis(250);
/// The details of an instant result wait this long, so that the worker does not compete with its repaint.
const REPAINT: Duration = Duration::from_millis(40);

/// A problem with its report, as far as that has come.
#[derive(Clone)]
pub(crate) struct Solved {
    pub problem: Arc<Problem>,
    pub report: Arc<Report>,
    pub stage: Stage,
}

pub(super) struct Solver {
    pub working: RwSignal<bool>,
    analyst: StoredValue<Option<Analyst>, LocalStorage>,
    pause: Timer,
    /// How many pictures of the reachable set are mounted.
    map_views: StoredValue<usize>,
}

impl Solver {
    pub fn new() -> Self {
        Self {
            working: RwSignal::default(),
            analyst: StoredValue::new_local(None),
            pause: Timer::new(),
            map_views: StoredValue::new(0),
        }
    }

    fn submit(&self, problem: Arc<Problem>, options: Options, first: Stage) {
        self.pause.cancel();
        self.working.set(true);
        if let Some(analyst) = self.analyst.get_value() {
            analyst.submit(problem, options, first);
        }
    }

    fn cancel(&self) {
        self.pause.cancel();
        if let Some(analyst) = self.analyst.get_value() {
            analyst.cancel();
        }
    }
}

impl Session {
    pub(super) fn start_solver(self) {
        self.solver.analyst.set_value(Some(Analyst::new(move |update| self.hear(update))));
        self.solve();
    }

    /// Analyses the problem again, with the long listings that were deferred.
    pub fn request_full(self) {
        if !self.stale.get_untracked() {
            let mut options = Options::default();
            options.full = true;
            self.solver.submit(self.problem.get_untracked(), options, Stage::Verdicts);
        }
    }

    /// The newest result, but for one that has not yet come as far as `stage` when the last had.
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

    /// Has instant results list R_N, S and W, for as long as the calling view is mounted.
    pub fn keep_map_current(self) {
        *self.solver.map_views.write_value() += 1;
        on_cleanup(move || *self.solver.map_views.write_value() -= 1);
    }

    pub(super) fn solve(self) {
        self.solver.cancel();
        if self.draft.read_untracked().weight() > MOST_CELLS_AT_ONCE {
            self.solver.working.set(true);
            self.solver.pause.start(PAUSE, move || self.solve_now());
        } else {
            self.solve_now();
        }
    }

    fn solve_now(self) {
        let problem = self.problem.get_untracked();
        let checked = match check(&problem) {
            Ok(checked) => checked,
            Err(errors) => {
                self.solver.working.set(false);
                return self.errors.set(errors);
            }
        };
        if !self.errors.read_untracked().is_empty() {
            self.errors.set(Vec::new());
        }
        let Some(report) = analyze_on_page(&checked, self.solver.map_views.get_value() > 0) else {
            return self.solver.submit(problem, Options::default(), Stage::Verdicts);
        };
        if self.follow_positivity(&report) {
            return self.solve_now();
        }
        let (report, stage) = (Arc::new(report), Stage::Solution);
        self.publish(Solved { problem: problem.clone(), report, stage });
        self.solver.working.set(true);
        let complete = move || self.solver.submit(problem, Options::default(), Stage::Complete);
        self.solver.pause.start(REPAINT, complete);
    }

    fn hear(self, update: Update) {
        match update {
            Update::Report { report, .. } if self.follow_positivity(&report) => self.solve(),
            Update::Report { problem, stage, report } => {
                self.solver.working.set(stage < Stage::Complete);
                self.publish(Solved { problem, report, stage });
            }
            Update::Failed { message } => {
                self.solver.working.set(false);
                self.warn(message);
            }
        }
    }

    /// Shows a result, unless as much is known about the same problem already.
    fn publish(self, new: Solved) {
        let known = self.solved.read_untracked().as_ref().is_some_and(|old| {
            Arc::ptr_eq(&old.problem, &new.problem)
                && old.stage >= new.stage
                && new.stage < Stage::Complete
        });
        if !known {
            self.solved.set(Some(new));
        }
    }

    /// Gives bounds that nobody chose their default: u ≥ 0 for a positive system, and otherwise
    /// none. Returns whether that changed the problem, whose report is then out of date.
    fn follow_positivity(self, report: &Report) -> bool {
        let positive = report.positivity.as_ref().is_some_and(|it| it.verdict == Verdict::Yes);
        let mut draft = self.draft.get_untracked();
        let differs = draft.automatic_bounds
            && draft.problem.goal.as_ref().is_some_and(|goal| goal.min.is_some() != positive);
        if differs && let Some(goal) = &mut draft.problem_mut().goal {
            goal.min = positive.then(|| "0".into());
            self.draft.set(draft);
        }
        differs
    }
}
