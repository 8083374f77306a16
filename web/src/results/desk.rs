//! The results' own state, and which report each part shows while a new one arrives in stages.

use std::sync::Arc;

use delaylab_io::Stage;
use leptos::prelude::*;

use super::sight::Sight;
use crate::plots::{Board, Chart};
use crate::session::{Session, Solved};

/// Handles to the state that the verdicts, tabs and plots share.
#[derive(Clone, Copy)]
pub struct Desk(&'static State);

pub struct State {
    pub session: Session,
    pub board: Board,
    /// The result that later ones are compared with.
    pub pinned: RwSignal<Option<Solved>>,
    /// The input whose responses are plotted.
    pub input: RwSignal<usize>,
    /// For each stage, the newest result that has come that far.
    held: [Memo<Option<Solved>>; 3],
}

impl std::ops::Deref for Desk {
    type Target = State;

    fn deref(&self) -> &State {
        self.0
    }
}

impl Desk {
    pub fn new(session: Session) -> Self {
        Self(Box::leak(Box::new(State {
            session,
            board: Board::provide(),
            pinned: RwSignal::default(),
            input: RwSignal::default(),
            held: [Stage::Verdicts, Stage::Solution, Stage::Complete]
                .map(|stage| session.hold(stage)),
        })))
    }

    /// A part that needs `stage` keeps its last result until the next has come as far, and so does not flicker.
    pub fn solved(self, stage: Stage) -> Option<Solved> {
        self.held[usize::from(stage > Stage::Verdicts) + usize::from(stage > Stage::Solution)].get()
    }

    /// Whether what such a part shows is of an earlier problem.
    pub fn is_behind(self, stage: Stage) -> bool {
        self.solved(stage).is_some_and(|solved| self.session.is_past(&solved))
    }

    pub fn sight(self, solved: &Solved) -> Sight<'_> {
        Sight {
            problem: &solved.problem,
            report: &solved.report,
            stage: solved.stage,
            decimals: self.session.decimals.get(),
            input: self.input.get().min(solved.report.model.inputs.saturating_sub(1)),
        }
    }

    /// What `read` makes of the result for `stage`; the default before there is any.
    pub fn read<T: Default>(self, stage: Stage, read: impl FnOnce(Sight) -> T) -> T {
        self.solved(stage).map(|solved| read(self.sight(&solved))).unwrap_or_default()
    }

    /// The chart of a result, over that of the pinned one. Its note would give a hidden verdict away.
    pub fn chart(self, solved: Option<Solved>, build: &dyn Fn(Sight) -> Chart) -> Arc<Chart> {
        let Some(solved) = solved else { return Arc::default() };
        let mut chart = build(self.sight(&solved));
        let pinned =
            self.pinned.get().filter(|pinned| !Arc::ptr_eq(&pinned.problem, &solved.problem));
        if let Some(pinned) =
            pinned.filter(|pinned| pinned.report.model.kind == solved.report.model.kind)
        {
            chart.compare_with(build(self.sight(&pinned)));
        }
        if self.session.concealed() {
            chart.note.clear();
        }
        Arc::new(chart)
    }
}
