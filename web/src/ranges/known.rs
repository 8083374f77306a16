//! The newest ranges of a parameter, the order or τ. They outlast the report that brought them.

use std::sync::Arc;

use delaylab_io::report::{Interval, Number, Property, Ranges, Stability};
use delaylab_io::{Problem, Stage};
use delaylab_report::chart::agree_but_for;
use delaylab_report::ranges::DELAY;
use leptos::prelude::*;

use crate::session::Session;

/// Ranges, with the problem that they were found for.
#[derive(Clone)]
pub(crate) struct Known {
    pub ranges: Arc<Ranges>,
    pub problem: Arc<Problem>,
}

impl PartialEq for Known {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.problem, &other.problem) && self.ranges == other.ranges
    }
}

impl Known {
    /// A range does not depend on its own parameter's value, nor on bounds that follow that value.
    pub fn is_stale(&self, session: Session, name: &str) -> bool {
        let draft = session.draft.read();
        !agree_but_for(&self.problem, &draft.problem, &[name], draft.automatic_bounds)
    }
}

/// `name` is a key of the report's `ranges`.
pub(crate) fn follow(session: Session, name: Signal<String>) -> Memo<Option<Known>> {
    let last_name = StoredValue::new(String::new());
    Memo::new(move |before: Option<&Option<Known>>| {
        let (solved, name) = (session.solved.get()?, name.get());
        let is_same = std::mem::replace(&mut *last_name.write_value(), name.clone()) == name;
        let before = before.cloned().flatten().filter(|_| is_same);
        let known = |ranges| Known { ranges: Arc::new(ranges), problem: solved.problem.clone() };
        let stability = solved.report.stability.as_ref().filter(|_| name == DELAY);
        let windows = || stability.and_then(stable_delays).map(known);
        if solved.stage == Stage::Ranges {
            return solved.report.ranges.get(&name).cloned().map(known).or_else(windows);
        }
        match before {
            Some(before) if agree_but_for(&before.problem, &solved.problem, &[&name], true) => {
                Some(before)
            }
            // Those of another example would be of no use, even marked as stale.
            before => windows().or(before.filter(|it| it.problem.title == solved.problem.title)),
        }
    })
}

/// The stable delays, which come before the ranges do.
fn stable_delays(stability: &Stability) -> Option<Ranges> {
    let interval = |from: Option<Number>, to: Option<Number>| {
        let mut interval = Interval::default();
        (interval.from, interval.to) = (from, to);
        interval
    };
    let windows = stability.stable_delays.as_ref()?;
    let mut ranges = Ranges::default();
    ranges.stable =
        Some(windows.iter().map(|(from, to)| interval(Some(from.clone()), to.clone())).collect());
    if stability.more_stable_delays {
        let last = windows.last().and_then(|(_, to)| to.clone());
        ranges.undecided.insert(Property::Stable, vec![interval(last, None)]);
    }
    Some(ranges)
}
