//! Shows a long list a few items at a time, so that the largest problem has as few cells on the
//! page as a moderate one.

use std::ops::Range;

use leptos::prelude::*;

use super::Editor;
use crate::widgets::{Button, Icon, group, nothing, text};

/// A list that may be too long to show at once.
#[derive(Clone)]
pub(super) struct Window {
    /// Tells it from the others, and names it in its buttons: `rows of A0`.
    pub name: String,
    pub length: usize,
    /// The most items in view.
    pub size: usize,
}

impl Window {
    pub fn range(&self, editor: Editor) -> Range<usize> {
        let offsets = editor.offsets.read();
        let offset = offsets.iter().find(|(name, _)| *name == self.name).map_or(0, |it| it.1);
        let start = offset.min(self.length.saturating_sub(self.size));
        start..self.length.min(start + self.size)
    }

    fn start_at(&self, editor: Editor, start: usize) {
        let mut offsets = editor.offsets.write();
        offsets.retain(|(name, _)| *name != self.name);
        offsets.push((self.name.clone(), start));
    }

    /// Moves as little as brings an item into view.
    pub fn reveal(&self, editor: Editor, index: usize) {
        let range = untrack(|| self.range(editor));
        if !range.contains(&index) {
            self.start_at(editor, if index < range.start { index } else { index + 1 - self.size });
        }
    }

    /// Says which items are in view, between buttons for the others; nothing when all are.
    pub fn pager(&self, editor: Editor, items: &str) -> AnyView {
        if self.length <= self.size {
            return nothing();
        }
        let Range { start, end } = self.range(editor);
        let button = |icon, word: &str, possible: bool, to: usize| {
            let window = self.clone();
            Button::new("quiet small", "")
                .icon(icon)
                .label(&format!("{word} {}", self.name))
                .enabled(move || possible)
                .does(move || window.start_at(editor, to))
        };
        let parts = vec![
            button(Icon::Back, "Earlier", start > 0, start.saturating_sub(self.size)),
            text("", &format!("{items} {}–{end} of {}", start + 1, self.length)),
            button(Icon::Forward, "Later", end < self.length, end),
        ];
        group("pager", parts)
    }
}
