//! Shows a long list a few items at a time, so that the largest problem has as few cells on the
//! page as a moderate one.

use std::collections::BTreeMap;
use std::ops::Range;

use leptos::prelude::*;

use crate::widgets::{Glyph, IconButton};

/// A list that may be too long to show at once.
#[derive(Clone, PartialEq)]
pub(super) struct PagedList {
    /// Tells it from the others, and names it in its buttons: `rows of A0`.
    pub name: String,
    pub length: usize,
    pub page_size: usize,
}

/// The first index in view of each list that has been paged, by the list's name.
#[derive(Clone, Copy, Default)]
pub(super) struct Paging(RwSignal<BTreeMap<String, usize>>);

impl Paging {
    pub fn in_view(self, list: &PagedList) -> Range<usize> {
        let wanted = self.0.read().get(&list.name).copied().unwrap_or(0);
        let start = wanted.min(list.length.saturating_sub(list.page_size));
        start..list.length.min(start + list.page_size)
    }

    fn start_at(self, list: &PagedList, start: usize) {
        self.0.write().insert(list.name.clone(), start);
    }

    /// Moves as little as brings an item into view.
    pub fn reveal(self, list: &PagedList, index: usize) {
        let range = untrack(|| self.in_view(list));
        if index < range.start {
            self.start_at(list, index);
        } else if index >= range.end {
            self.start_at(list, (index + 1).saturating_sub(list.page_size));
        }
    }

    /// Brings an item into the middle of the view, unless it is in view already.
    pub fn centre(self, list: &PagedList, index: usize) {
        if !untrack(|| self.in_view(list)).contains(&index) {
            self.start_at(list, index.saturating_sub(list.page_size / 2));
        }
    }
}

/// Says which items are in view, between buttons for the others; nothing when all are.
#[component]
pub(super) fn Pager(
    list: Memo<PagedList>,
    /// What the items are called.
    #[prop(optional)]
    items: &'static str,
) -> impl IntoView {
    let paging: Paging = expect_context();
    let range = move || paging.in_view(&list.read());
    let go_to = move |start| paging.start_at(&list.get_untracked(), start);
    let label = move |word| format!("{word} {}", list.read_untracked().name);
    view! {
        <Show when=move || list.with(|list| list.length > list.page_size)>
            <div class="pager">
                <IconButton
                    class="quiet small"
                    glyph=Glyph::Back
                    label=label("Earlier")
                    enabled={move || range().start > 0}
                    on_press=move || go_to(range().start.saturating_sub(range().len()))
                />
                <span>{move || format!("{items} {}–{} of {}", range().start + 1, range().end, list.read().length)}</span>
                <IconButton
                    class="quiet small"
                    glyph=Glyph::Forward
                    label=label("Later")
                    enabled={move || range().end < list.read().length}
                    on_press=move || go_to(range().end)
                />
            </div>
        </Show>
    }
}
