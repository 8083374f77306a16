//! Keeps the report up with the problem: at once when that is quick, and in the worker for the rest.

use std::sync::Arc;
use std::time::Duration;

use delaylab_io::report::Verdict;
use delaylab_io::{InputError, Options, Problem, Report, Stage, check};
use leptos::prelude::*;

use super::draft::Draft;
use super::notice::{Notices, Severity};
use crate::browser::Timer;
use crate::jobs::{Scheduler, Task, Update, analyze_on_page};

/// A problem with more cells than this is not even checked until the typing pauses.
const MOST_CELLS_AT_ONCE: usize = 2000;
const TYPING_PAUSE: Duration = Duration::from_millis(250);
/// The details of an instant result wait this long, so that the worker does not compete with its repaint.
const REPAINT_TIME: Duration = Duration::from_millis(40);

/// A problem with its report, as far as that has come.
#[derive(Clone)]
pub(crate) struct Solved {
    pub problem: Arc<Problem>,
    pub report: Arc<Report>,
    pub stage: Stage,
}

#[derive(Clone, Copy)]
pub(super) struct Solver {
    pub errors: RwSignal<Vec<InputError>>,
    pub solved: RwSignal<Option<Solved>>,
    pub working: RwSignal<bool>,
    /// How many views need the details in every instant result.
    pub detailed_views: StoredValue<usize>,
    draft: RwSignal<Draft>,
    notices: Notices,
    scheduler: StoredValue<Option<Scheduler>, LocalStorage>,
    timer: Timer,
}

impl Solver {
    pub fn new(draft: RwSignal<Draft>, notices: Notices) -> Self {
        let solver = Self {
            errors: RwSignal::default(),
            solved: RwSignal::default(),
            working: RwSignal::default(),
            detailed_views: StoredValue::new(0),
            draft,
            notices,
            scheduler: StoredValue::new_local(None),
            timer: Timer::new(),
        };
        solver.scheduler.set_value(Some(Scheduler::new(move |update| solver.receive(update))));
        solver
    }

    /// Gives up the analysis that is running, and begins that of the draft as it now is.
    pub fn solve(self) {
        self.timer.cancel();
        if let Some(scheduler) = self.scheduler.get_value() {
            scheduler.cancel();
        }
        if self.draft.read_untracked().cell_count() > MOST_CELLS_AT_ONCE {
            self.working.set(true);
            self.timer.start(TYPING_PAUSE, move || self.solve_now());
        } else {
            self.solve_now();
        }
    }

    /// Hands a problem to the worker, which reports the stages from `first` on.
    pub fn submit(self, problem: Arc<Problem>, options: Options, first: Stage) {
        self.timer.cancel();
        self.working.set(true);
        if let Some(scheduler) = self.scheduler.get_value() {
            scheduler.submit(problem, Task::Analysis { full: options.full, first });
        }
    }

    fn solve_now(self) {
        let problem = self.draft.read_untracked().problem.clone();
        let checked = match check(&problem) {
            Ok(checked) => checked,
            Err(errors) => {
                self.working.set(false);
                return self.errors.set(errors);
            }
        };
        if !self.errors.read_untracked().is_empty() {
            self.errors.set(Vec::new());
        }
        let Some(report) = analyze_on_page(&checked, self.detailed_views.get_value() > 0) else {
            return self.submit(problem, Options::default(), Stage::Verdicts);
        };
        if self.update_automatic_bounds(&report) {
            return self.solve_now();
        }
        let (report, stage) = (Arc::new(report), Stage::Solution);
        self.publish(Solved { problem: problem.clone(), report, stage });
        self.working.set(true);
        let complete = move || self.submit(problem, Options::default(), Stage::Complete);
        self.timer.start(REPAINT_TIME, complete);
    }

    fn receive(self, update: Update) {
        match update {
            Update::Report { report, .. } if self.update_automatic_bounds(&report) => self.solve(),
            Update::Report { problem, stage, report } => {
                self.working.set(stage < Stage::Ranges);
                self.publish(Solved { problem, report, stage });
            }
            Update::Failed { message } => {
                self.working.set(false);
                self.notices.post(Severity::Warning, message);
            }
            Update::Chart { .. } | Update::Entry { .. } => {}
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

    /// Gives bounds that nobody chose their default: u ≥ 0 for a positive system that is steered,
    /// and otherwise none. Returns whether that changed the problem, whose report is then out of date.
    fn update_automatic_bounds(self, report: &Report) -> bool {
        let positive = report.model.inputs > 0
            && report.positivity.as_ref().is_some_and(|it| it.verdict == Verdict::Yes);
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
