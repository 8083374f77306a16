//! The history that the analysis uses when the problem gives none.
//!
//! From rest nothing would move, so the free response of a continuous system and the envelope of an
//! interval family start from 1 in every state. The editor shows those ones.

use delaylab_io::Problem;
use delaylab_io::expression::parse;
use delaylab_io::parameter_scope;
use delaylab_io::problem::Entry;

use super::kind::Kind;
use super::sizes::{Dimension, Sizes};

/// Whether the analysis puts ones in place of a history that is missing or zero.
pub(crate) fn starts_from_ones(kind: Kind) -> bool {
    matches!(kind, Kind::Continuous | Kind::Interval)
}

pub(super) fn has_implied_ones(problem: &Problem) -> bool {
    problem.initial.is_empty() && starts_from_ones(Kind::of(problem))
}

/// Writes the implied ones into the problem, so that they stay when one entry is changed.
pub(super) fn write_implied_ones(problem: &mut Problem) {
    if has_implied_ones(problem) {
        let sizes = Sizes::of(problem);
        let ones = vec!["1".into(); sizes[Dimension::States]];
        problem.initial.x = vec![ones; sizes[Dimension::Delays] + 1];
    }
}

/// Whether the problem spells out a history of zeros, for which the analysis takes ones all the same.
pub(crate) fn is_zero_history_replaced(problem: &Problem) -> bool {
    let initial = &problem.initial;
    if initial.is_empty() || !starts_from_ones(Kind::of(problem)) {
        return false;
    }
    let scope = parameter_scope(problem);
    let is_zero = |entry: &Entry| {
        let expression = parse(&entry.0, &|name| problem.parameters.contains_key(name));
        expression.is_ok_and(|it| scope.value(&it).is_ok_and(|it| it.value.is_zero()))
    };
    initial.x.iter().chain(&initial.u).flatten().all(is_zero)
}
