//! The form of the history, and the one that the analysis uses when the problem gives none.
//!
//! From rest nothing would move, so the free response of a continuous system and the envelope of an
//! interval family start from 1 in every state. The editor shows those ones, unless there is a target
//! or an own input: those act from rest.

use delaylab_io::Problem;
use delaylab_io::expression::parse;
use delaylab_io::parameter_scope;
use delaylab_io::problem::Entry;

use super::kind::Kind;
use super::sizes::{Dimension, Sizes};

/// Whether the plots start from ones when the history is missing or zero.
pub(crate) fn starts_from_ones(problem: &Problem) -> bool {
    match Kind::of(problem) {
        Kind::Interval => true,
        Kind::Continuous => {
            problem.input.is_none()
                && problem.goal.as_ref().is_none_or(|goal| goal.target.is_none())
        }
        Kind::Discrete | Kind::Transfer | Kind::Impulse => false,
    }
}

/// Whether the history is a function of t, and not a vector for each delay.
pub(crate) fn is_history_a_function(problem: &Problem) -> bool {
    let initial = &problem.initial;
    Kind::of(problem) == Kind::Continuous && initial.x.is_empty() && initial.u.is_empty()
}

pub(super) fn has_implied_ones(problem: &Problem) -> bool {
    problem.initial.is_empty() && starts_from_ones(problem)
}

/// Writes the implied ones into the problem, so that they stay when one entry is changed.
pub(super) fn write_implied_ones(problem: &mut Problem) {
    if has_implied_ones(problem) {
        let sizes = Sizes::of(problem);
        let ones = vec!["1".into(); sizes[Dimension::States]];
        if is_history_a_function(problem) {
            problem.initial.x_of_t = Some(ones);
        } else {
            problem.initial.x = vec![ones; sizes[Dimension::Delays] + 1];
        }
    }
}

/// Whether the editor shows a history of zeros, for which the free response takes ones all the same.
pub(crate) fn is_zero_history_replaced(problem: &Problem) -> bool {
    let initial = &problem.initial;
    let has_free_response = matches!(Kind::of(problem), Kind::Continuous | Kind::Interval);
    let is_function_given = initial.x_of_t.is_some() || initial.u_of_t.is_some();
    if !has_free_response || is_function_given || has_implied_ones(problem) {
        return false;
    }
    let scope = parameter_scope(problem);
    let is_zero = |entry: &Entry| {
        let expression = parse(&entry.0, &|name| problem.parameters.contains_key(name));
        expression.is_ok_and(|it| scope.value(&it).is_ok_and(|it| it.value.is_zero()))
    };
    initial.x.iter().chain(&initial.u).flatten().all(is_zero)
}
