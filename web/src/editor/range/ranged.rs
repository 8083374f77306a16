//! A value of the problem together with its ranges.

use std::sync::Arc;

use delaylab_io::report::{Property, Ranges};
use delaylab_report::document::Notation;
use leptos::prelude::*;

use crate::editor::field::{Binding, Scale};
use crate::ranges::{End, Known, ends, follow};
use crate::session::Session;

/// Stability, which is asked about most, comes first.
const PROPERTIES: [Property; 4] =
    [Property::Stable, Property::Positive, Property::Reachable, Property::Controllable];

/// How much a slider makes of a property.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Prominence {
    /// It holds for every value or for none, and is told to screen readers only.
    Spoken,
    Written,
    Painted,
}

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
        let is_stale =
            Memo::new(move |_| known.get().is_some_and(|it| it.is_stale(session, &key.read())));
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

    /// The properties that have ranges. Stability is always painted, and any other only if it changes on the scale.
    pub(super) fn properties(self, ranges: &Ranges, scale: Scale) -> Vec<(Property, Prominence)> {
        let is_visible = |end: &End| match end.value == scale.min || end.value == scale.max {
            true => !end.is_closed || end.is_exception(),
            false => scale.min < end.value && end.value < scale.max,
        };
        let prominence = |property| match self.ends(ranges, property) {
            _ if property == Property::Stable => Prominence::Painted,
            ends if ends.iter().any(is_visible) => Prominence::Painted,
            ends if ends.is_empty() => Prominence::Spoken,
            _ => Prominence::Written,
        };
        let is_listed = |&property: &Property| {
            let is_twin = property == Property::Controllable && has_twins(ranges);
            ranges.of(property).is_some() && !ranges.unused && !is_twin
        };
        PROPERTIES.into_iter().filter(is_listed).map(|it| (it, prominence(it))).collect()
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

/// Whether controllability has the very ranges of reachability, as it often has with free inputs.
pub(super) fn has_twins(ranges: &Ranges) -> bool {
    let all = |it| (ranges.of(it), ranges.undecided.get(&it), ranges.approximate.contains(&it));
    all(Property::Reachable) == all(Property::Controllable)
}
