//! What every part of the editor works with.

use std::sync::Arc;

use delaylab_io::Problem;
use leptos::prelude::*;

use super::model::Cell;
use super::paging::Paging;
use crate::session::Session;

/// The cell that has been asked how far it can go.
#[derive(Clone, Copy, Default)]
pub(super) struct AskedCell(pub RwSignal<Option<Cell>>);

#[derive(Clone, Copy)]
pub(super) struct Editor {
    pub session: Session,
    pub paging: Paging,
    pub asked: AskedCell,
}

impl Editor {
    /// From inside a component of the editor. Event handlers capture it instead.
    pub fn get() -> Self {
        Self { session: Session::get(), paging: expect_context(), asked: expect_context() }
    }

    pub fn problem(self) -> Arc<Problem> {
        self.session.problem.get()
    }
}
