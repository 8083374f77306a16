//! Undo and redo.

use super::Draft;

/// The oldest steps are forgotten past this many, or past this many cells in all.
const MOST_STEPS: usize = 1000;
const MOST_CELLS: usize = 2_000_000;

#[derive(Default)]
pub(super) struct History {
    /// Each with its weight.
    past: Vec<(Draft, usize)>,
    future: Vec<Draft>,
    /// The drag or run of typing that made the last step, while it lasts.
    gesture: String,
}

impl History {
    /// Notes that `before` is being replaced. A gesture that goes on adds no step.
    pub fn record(&mut self, before: Draft, gesture: &str) {
        self.future.clear();
        if gesture.is_empty() || gesture != self.gesture {
            self.remember(before);
        }
        gesture.clone_into(&mut self.gesture);
    }

    fn remember(&mut self, draft: Draft) {
        let weight = draft.weight();
        let mut cells = self.past.iter().map(|(_, weight)| weight).sum::<usize>();
        while self.past.len() >= MOST_STEPS || cells > MOST_CELLS {
            cells -= self.past.remove(0).1;
        }
        self.past.push((draft, weight));
    }

    pub fn end_gesture(&mut self) {
        self.gesture.clear();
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
