//! Undo and redo.

use super::draft::Draft;

/// The oldest steps are forgotten past this many, or past this many cells in all.
const MOST_STEPS: usize = 1000;
const MOST_CELLS: usize = 2_000_000;

#[derive(Default)]
pub(super) struct History {
    /// Each with its number of cells.
    past: Vec<(Draft, usize)>,
    future: Vec<Draft>,
    /// The drag or run of typing that made the last step, while it lasts.
    gesture: Option<String>,
}

impl History {
    /// Notes that `before` is being replaced. A gesture that goes on adds no step.
    pub fn record(&mut self, before: Draft, gesture: Option<&str>) {
        self.future.clear();
        if gesture.is_none() || gesture != self.gesture.as_deref() {
            self.remember(before);
        }
        self.gesture = gesture.map(str::to_owned);
    }

    fn remember(&mut self, draft: Draft) {
        let count = draft.cell_count();
        let mut cells = self.past.iter().map(|(_, count)| count).sum::<usize>();
        while self.past.len() >= MOST_STEPS || cells > MOST_CELLS {
            cells -= self.past.remove(0).1;
        }
        self.past.push((draft, count));
    }

    pub fn end_gesture(&mut self) {
        self.gesture = None;
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    pub fn undo(&mut self, present: Draft) -> Option<Draft> {
        let (draft, _) = self.past.pop()?;
        self.future.push(present);
        self.end_gesture();
        Some(draft)
    }

    pub fn redo(&mut self, present: Draft) -> Option<Draft> {
        let draft = self.future.pop()?;
        self.remember(present);
        self.end_gesture();
        Some(draft)
    }
}
