//! The page's end: it keeps the worker on the newest problem, and passes on only that problem's answers.

use std::cell::RefCell;
use std::rc::{Rc, Weak};
use std::sync::Arc;
use std::time::Duration;

use delaylab_io::report::Ranges;
use delaylab_io::{Problem, Report, Stage};
use delaylab_report::chart::Map;
use leptos::prelude::set_timeout;

use super::connection::Connection;
use super::message::{Content, Reply, Request, Task};

/// How long an unwanted job may run on. A short one ends sooner than a new worker starts.
const GRACE_PERIOD: Duration = Duration::from_millis(120);

/// How many workers one problem may crash.
const ATTEMPTS: u8 = 2;

const CRASHED: &str = "The analysis of this problem stopped unexpectedly, twice. \
    Your work is intact; change anything to try again.";
const NO_WORKER: &str =
    "This browser or site does not allow the background worker that the analysis needs.";

/// An update on the problem that was submitted last.
pub(crate) enum Update {
    /// The report as it stands after `stage`.
    Report {
        problem: Arc<Problem>,
        stage: Stage,
        report: Arc<Report>,
    },
    Chart {
        map: Arc<Map>,
        is_sharp: bool,
    },
    /// `None` if the entry has no ranges.
    Entry {
        problem: Arc<Problem>,
        ranges: Option<Box<Ranges>>,
    },
    /// No more will come for this problem.
    Failed {
        message: String,
    },
}

impl Update {
    fn read(problem: Arc<Problem>, content: Content, json: &str) -> serde_json::Result<Self> {
        Ok(match content {
            Content::Report(stage) => {
                Self::Report { problem, stage, report: Arc::new(serde_json::from_str(json)?) }
            }
            Content::Chart { is_sharp } => {
                Self::Chart { map: Arc::new(serde_json::from_str(json)?), is_sharp }
            }
            Content::Entry => Self::Entry { problem, ranges: serde_json::from_str(json)? },
        })
    }
}

/// Works on problems in a worker of its own. Clones share that worker, which ends with the last of them.
#[derive(Clone)]
pub(crate) struct Scheduler(Rc<Shared>);

struct Shared {
    on_update: Box<dyn Fn(Update)>,
    state: RefCell<State>,
}

#[derive(Default)]
struct State {
    connection: Option<Connection>,
    activity: Activity,
    /// The job whose answer is wanted: running if the activity is `Wanted`, and otherwise waiting.
    job: Option<Job>,
    /// Counts the requests sent, so that a timer can tell whether its job is still the one running.
    sent: u32,
}

/// What the worker is doing.
#[derive(Clone, Copy, Default, PartialEq)]
enum Activity {
    #[default]
    Idle,
    Wanted,
    Unwanted,
}

struct Job {
    problem: Arc<Problem>,
    task: Task,
    crashes: u8,
    /// Where the last crash happened, if it was a panic.
    panic: Option<String>,
}

impl Scheduler {
    pub fn new(on_update: impl Fn(Update) + 'static) -> Self {
        Self(Rc::new(Shared { on_update: Box::new(on_update), state: RefCell::default() }))
    }

    /// Works on `problem` in place of any earlier one, which gets no more updates.
    pub fn submit(&self, problem: Arc<Problem>, task: Task) {
        self.cancel();
        self.0.state.borrow_mut().job = Some(Job { problem, task, crashes: 0, panic: None });
        self.start_waiting_job();
    }

    /// Gives up the current problem: it gets no more updates.
    pub fn cancel(&self) {
        let mut state = self.0.state.borrow_mut();
        state.job = None;
        if state.activity == Activity::Wanted {
            state.activity = Activity::Unwanted;
            let (shared, request) = (Rc::downgrade(&self.0), state.sent);
            set_timeout(
                move || Self::with(&shared, |scheduler| scheduler.end_grace_period(request)),
                GRACE_PERIOD,
            );
        }
    }

    fn with(shared: &Weak<Shared>, action: impl FnOnce(Self)) {
        if let Some(shared) = shared.upgrade() {
            action(Self(shared));
        }
    }

    fn end_grace_period(&self, request: u32) {
        let mut state = self.0.state.borrow_mut();
        if state.activity == Activity::Unwanted && state.sent == request {
            state.end_worker();
            drop(state);
            self.start_waiting_job();
        }
    }

    fn start_waiting_job(&self) {
        let mut state = self.0.state.borrow_mut();
        let (Activity::Idle, Some(job)) = (state.activity, &state.job) else { return };
        let request = Request { problem: job.problem.to_compact_json(), task: job.task.clone() };
        if state.connection.is_none() {
            let shared = Rc::downgrade(&self.0);
            let on_reply = move |reply| Self::with(&shared, |scheduler| scheduler.receive(reply));
            state.connection = Connection::open(on_reply).ok();
        }
        if state.connection.as_ref().is_some_and(|connection| connection.send(&request).is_ok()) {
            state.activity = Activity::Wanted;
            state.sent = state.sent.wrapping_add(1);
        } else {
            state.job = None;
            drop(state);
            (self.0.on_update)(Update::Failed { message: NO_WORKER.to_owned() });
        }
    }

    fn receive(&self, reply: Option<Reply>) {
        let mut state = self.0.state.borrow_mut();
        let update = match reply {
            Some(reply) => state.after_reply(reply),
            None => state.after_crash(),
        };
        drop(state);
        if let Some(update) = update {
            (self.0.on_update)(update);
        }
        self.start_waiting_job();
    }
}

impl State {
    fn end_worker(&mut self) {
        self.connection = None;
        self.activity = Activity::Idle;
    }

    fn after_reply(&mut self, reply: Reply) -> Option<Update> {
        match reply {
            Reply::Answer { content, json } => {
                let problem = self.answered_problem(content.is_last())?;
                Some(Update::read(problem, content, &json).unwrap_or_else(|error| Update::Failed {
                    message: format!("The result of the analysis could not be read: {error}."),
                }))
            }
            Reply::Refused { cause } => {
                self.answered_problem(true).map(|_| Update::Failed { message: cause })
            }
            Reply::Panicked { description } => {
                self.job.as_mut().filter(|_| self.activity == Activity::Wanted)?.panic =
                    Some(description);
                None
            }
        }
    }

    /// The problem that an answer belongs to, if it is still wanted. A last answer frees the worker.
    fn answered_problem(&mut self, is_last: bool) -> Option<Arc<Problem>> {
        let job = self.job.as_ref().filter(|_| self.activity == Activity::Wanted);
        let problem = job.map(|job| job.problem.clone());
        if is_last {
            self.activity = Activity::Idle;
            self.job.take_if(|_| problem.is_some());
        }
        problem
    }

    /// Leaves the wanted job waiting for a new worker, unless it has crashed too many already.
    fn after_crash(&mut self) -> Option<Update> {
        let wanted = self.activity == Activity::Wanted;
        self.end_worker();
        let job = self.job.as_mut().filter(|_| wanted)?;
        job.crashes += 1;
        if job.crashes < ATTEMPTS {
            return None;
        }
        let message = match self.job.take()?.panic {
            Some(panic) => format!("{CRASHED} The error was at {panic}"),
            None => CRASHED.to_owned(),
        };
        Some(Update::Failed { message })
    }
}
