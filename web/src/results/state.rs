//! The results' own state, and which report each part shows while a new one arrives in stages.

use std::sync::Arc;

use delaylab_io::Stage;
use delaylab_io::working::Topic;
use delaylab_report::working::realization_stage;
use leptos::prelude::*;

use super::place::Place;
use super::view::ReportView;
use crate::plots::{Chart, TimeCursor};
use crate::session::{Panel, Session, Solved};

const STAGES: [Stage; 4] = [Stage::Verdicts, Stage::Solution, Stage::Complete, Stage::Ranges];

/// Handles to the state that the verdicts, tabs and plots share.
#[derive(Clone, Copy)]
pub struct ResultsState(&'static State);

pub struct State {
    pub session: Session,
    pub cursor: TimeCursor,
    /// The result that later ones are compared with.
    pub pinned: RwSignal<Option<Solved>>,
    /// The input whose responses are plotted.
    pub input: RwSignal<usize>,
    /// The two parameters that were last chosen to span the chart of regions.
    pub chart_axes: RwSignal<[String; 2]>,
    /// The places that the problem has.
    pub places: Memo<Vec<Place>>,
    /// The place that was asked for last, which shows whenever the problem has it.
    pub wanted: RwSignal<Option<Place>>,
    /// The place that shows.
    pub place: Memo<Option<Place>>,
    /// For each stage, the newest result that has come that far.
    held: [Memo<Option<Solved>>; STAGES.len()],
}

impl std::ops::Deref for ResultsState {
    type Target = State;

    fn deref(&self) -> &State {
        self.0
    }
}

impl ResultsState {
    pub fn new(session: Session) -> Self {
        let held = STAGES.map(|stage| session.hold(stage));
        let places = Memo::new(move |_| {
            held[0].read().as_ref().map(|it| Place::all(ReportView::new(it, 0))).unwrap_or_default()
        });
        let wanted = RwSignal::new(None);
        let place = Memo::new(move |_| {
            let places = places.read();
            wanted.get().filter(|place| places.contains(place)).or(places.first().copied())
        });
        // Without the tabs, a lecture would have no way back from a place that a card does not lead to.
        let has_tabs = Memo::new(move |_| session.shows(Panel::Details));
        Effect::new(move || {
            if !has_tabs.get() {
                wanted.set(None);
            }
        });
        // Asking a state model for a realization leads to its place.
        Effect::new(move |had_it: Option<bool>| {
            let realization = Place::Question(Topic::Realization);
            let has_it = places.read().contains(&realization);
            let is_asked = session.problem.read_untracked().realize.is_some();
            if has_it && is_asked && had_it == Some(false) && wanted.read_untracked().is_some() {
                wanted.set(Some(realization));
            }
            has_it
        });
        let pinned = RwSignal::new(None::<Solved>);
        // A result that was pinned before it was complete is completed in its place.
        Effect::new(move || {
            let Some(solved) = session.solved.get() else { return };
            let same = |it: &Solved| Arc::ptr_eq(&it.problem, &solved.problem);
            if pinned.read_untracked().as_ref().is_some_and(same) {
                pinned.set(Some(solved));
            }
        });
        let (cursor, input) = (TimeCursor::provide(), RwSignal::default());
        Self(Box::leak(Box::new(State {
            session,
            cursor,
            pinned,
            input,
            chart_axes: RwSignal::default(),
            places,
            wanted,
            place,
            held,
        })))
    }

    /// A part that needs `stage` keeps its last result until the next has come as far, and so does not flicker.
    pub fn solved(self, stage: Stage) -> Option<Solved> {
        self.held[STAGES.partition_point(|&earlier| earlier < stage)].get()
    }

    /// The stage that a part of a question waits for: the `usual` one, unless it is a realization that comes later.
    pub fn stage_for(self, topic: Topic, usual: Stage) -> Stage {
        let of_realization = |view: ReportView| Some(realization_stage(&view.report.model));
        let later =
            (topic == Topic::Realization).then(|| self.read(Stage::Verdicts, of_realization));
        later.flatten().unwrap_or(usual)
    }

    /// Whether what such a part shows is of an earlier problem.
    pub fn is_behind(self, stage: Stage) -> bool {
        self.solved(stage).is_some_and(|solved| self.session.is_past(&solved))
    }

    pub fn view(self, solved: &Solved) -> ReportView<'_> {
        ReportView::new(solved, self.input.get())
    }

    /// What `read` makes of the result for `stage`; the default before there is any.
    pub fn read<T: Default>(self, stage: Stage, read: impl FnOnce(ReportView) -> T) -> T {
        self.solved(stage).map(|solved| read(self.view(&solved))).unwrap_or_default()
    }

    /// The chart of a result, over that of the pinned one. Its note would give a hidden verdict away.
    pub fn chart(self, solved: Option<Solved>, build: &dyn Fn(ReportView) -> Chart) -> Arc<Chart> {
        let Some(solved) = solved else { return Arc::default() };
        let mut chart = build(self.view(&solved));
        let pinned =
            self.pinned.get().filter(|pinned| !Arc::ptr_eq(&pinned.problem, &solved.problem));
        if let Some(pinned) =
            pinned.filter(|pinned| pinned.report.model.kind() == solved.report.model.kind())
        {
            chart.compare_with(build(self.view(&pinned)));
        }
        chart.heat_if_crowded();
        if self.session.concealed() {
            chart.note.clear();
        }
        Arc::new(chart)
    }
}
