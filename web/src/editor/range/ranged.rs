//! A value of the problem together with its ranges.

use std::sync::Arc;

use delaylab_io::report::{Property, Ranges};
use delaylab_report::document::Notation;
use leptos::prelude::*;

use crate::editor::field::Binding;
use crate::ranges::{End, Known, ends, follow};
use crate::session::Session;

/// Stability, which is asked about most, comes first.
const PROPERTIES: [Property; 4] =
    [Property::Stable, Property::Positive, Property::Reachable, Property::Controllable];

#[derive(Clone, Copy)]
pub(crate) struct Ranged {
    pub(super) session: Session,
    pub(super) binding: StoredValue<Binding>,
    /// As in the report's `ranges`.
    pub(super) name: StoredValue<String>,
    pub ranges: Memo<Option<Arc<Ranges>>>,
    /// Whether the ranges are of an earlier problem.
    pub(super) is_stale: Memo<bool>,
}

impl Ranged {
    /// A parameter, the order or τ.
    pub(in crate::editor) fn named(name: &str, binding: Binding) -> Self {
        let (session, key) = (Session::get(), Signal::stored(name.to_owned()));
        let known = follow(session, key);
        let is_stale = Memo::new(move |_| {
            known.get().is_some_and(|it| !it.holds_for(&session.problem.get(), &key.read()))
        });
        Self::new(name, binding, known.into(), is_stale)
    }

    pub(super) fn new(
        name: &str,
        binding: Binding,
        known: Signal<Option<Known>>,
        is_stale: Memo<bool>,
    ) -> Self {
        Self {
            session: Session::get(),
            binding: StoredValue::new(binding),
            name: StoredValue::new(name.to_owned()),
            ranges: Memo::new(move |_| known.get().map(|known| known.ranges)),
            is_stale,
        }
    }

    /// The ranges, unless they would give hidden verdicts away.
    pub(super) fn revealed(self) -> Option<Arc<Ranges>> {
        self.ranges.get().filter(|_| !self.session.concealed())
    }

    /// The properties that have ranges, each with whether it is worth painting. Stability always is, and any other
    /// only if it changes somewhere.
    pub(super) fn properties(self, ranges: &Ranges) -> Vec<(Property, bool)> {
        let is_painted =
            |property| property == Property::Stable || !self.ends(ranges, property).is_empty();
        let known = PROPERTIES.into_iter().filter(|&it| ranges.of(it).is_some() && !ranges.unused);
        known.map(|property| (property, is_painted(property))).collect()
    }

    pub(super) fn ends(self, ranges: &Ranges, property: Property) -> Vec<End> {
        ends(ranges, property, &self.name.read_value())
    }

    /// It does not follow the problem, or an end would read 1/2 or 0.5 as the slider passed a whole number.
    pub(super) fn notation(self) -> Notation {
        Notation::of(&self.session.problem.get_untracked(), self.session.number_style.get())
    }

    /// The id of the ranges in words.
    pub(super) fn text_id(self) -> String {
        format!("ranges.{}", self.binding.read_value().key)
    }

    pub(super) fn go_to(self, end: &End) {
        self.binding.get_value().set(self.session, &end.entry(&untrack(|| self.notation())));
        if let Some(caveat) = end.caveat() {
            self.session.notify(caveat);
        }
    }
}
