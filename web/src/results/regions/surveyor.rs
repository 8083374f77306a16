//! Keeps the map up with the problem, in a worker of its own.

use std::sync::Arc;

use delaylab_io::{Problem, Stage};
use delaylab_report::chart::{Extent, Map, Request, agree_but_for};
use leptos::prelude::*;

use super::axes::Axes;
use crate::jobs::{Scheduler, Task, Update};
use crate::results::state::ResultsState;

/// About one cell of the finest lattice to a pixel.
const CELLS: usize = 512;

/// What a map is of.
#[derive(Clone)]
struct Subject {
    problem: Arc<Problem>,
    request: Request,
}

impl Subject {
    fn covers(&self, problem: &Problem) -> bool {
        let axes = self.request.axes.each_ref().map(String::as_str);
        agree_but_for(&self.problem, problem, &axes, self.request.automatic_bounds)
    }
}

/// Two subjects are equal if they have the same map, as when only the point has moved.
impl PartialEq for Subject {
    fn eq(&self, other: &Self) -> bool {
        self.request == other.request && self.covers(&other.problem)
    }
}

/// A map, with what it is of.
#[derive(Clone)]
pub struct Surveyed {
    pub problem: Arc<Problem>,
    pub request: Request,
    pub map: Arc<Map>,
}

#[derive(Clone, Copy)]
pub struct Survey {
    pub map: RwSignal<Option<Surveyed>>,
    /// Whether the map is of an earlier problem or window.
    pub is_behind: Memo<bool>,
    /// Whether a sharper or a newer map is still to come.
    pub is_busy: Memo<bool>,
}

/// How far the worker has come with the subject that it was given last.
#[derive(Clone, Copy, PartialEq)]
enum Progress {
    Blank,
    Rough,
    Ended,
}

pub fn follow(state: ResultsState, axes: Axes) -> Survey {
    let session = state.session;
    // A problem that has been solved has passed its check.
    let wanted = Memo::new(move |_| {
        let (axes, window) = (axes.chosen.get(), axes.window.get());
        let automatic_bounds = session.draft.read().automatic_bounds;
        let request = Request { axes, window, cells: CELLS, automatic_bounds };
        let problem = state.solved(Stage::Verdicts)?.problem;
        request.axes.iter().all(|name| !name.is_empty()).then_some(Subject { problem, request })
    });
    let submitted = RwSignal::new(None::<Subject>);
    let (map, progress) = (RwSignal::new(None::<Surveyed>), RwSignal::new(Progress::Ended));
    let receive = move |update| match (update, submitted.get_untracked()) {
        (Update::Chart { map: new, is_sharp }, Some(Subject { problem, request })) => {
            // An earlier map of the same problem stays until the new one has all its layers.
            let is_partial = new.layers.iter().any(|layer| layer.extent == Extent::Awaited);
            let is_akin =
                |old: &Surveyed| old.request == request && old.problem.title == problem.title;
            if !(is_partial && map.read_untracked().as_ref().is_some_and(is_akin)) {
                map.set(Some(Surveyed { problem, request, map: new }));
                progress.set(if is_sharp { Progress::Ended } else { Progress::Rough });
            }
        }
        (Update::Failed { message }, _) => {
            progress.set(Progress::Ended);
            session.warn(message);
        }
        _ => {}
    };
    let scheduler = StoredValue::new_local(Scheduler::new(receive));
    let is_pending =
        Memo::new(move |_| wanted.read().is_some() && *wanted.read() != *submitted.read());
    // Each subject gets as far as a first picture, so that the map follows a slider that keeps moving.
    Effect::new(move || {
        if is_pending.get()
            && progress.get() != Progress::Blank
            && let Some(subject) = wanted.get_untracked()
        {
            progress.set(Progress::Blank);
            submitted.set(Some(subject.clone()));
            scheduler.get_value().submit(subject.problem, Task::Chart(subject.request));
        }
    });
    let is_behind = Memo::new(move |_| {
        map.get().is_some_and(|Surveyed { problem, request, .. }| {
            request.window != axes.window.get()
                || !Subject { problem, request }.covers(&session.problem.get())
        })
    });
    let is_busy = Memo::new(move |_| is_pending.get() || progress.get() != Progress::Ended);
    Survey { map, is_behind, is_busy }
}
