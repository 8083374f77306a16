//! The outcome of a search as a finding.

use super::answer::{answer, headline_in};
use super::keys::Search;
use crate::document::{Term, Writer};

pub(super) const FREE: (&str, Term) = ("inputs of any sign", Term::Reachability);
pub(super) const NONNEGATIVE: (&str, Term) = ("nonnegative inputs", Term::NonnegativeReachability);

/// The outcome of a search, without its reason if the answer above has given that.
pub(super) fn conclude(w: &mut Writer, search: &Search, (inputs, term): (&str, Term)) {
    let is_answer = answer(w).is_some_and(|answer| answer.reason == search.reason);
    let reason = if is_answer { "" } else { &search.reason };
    w.finding(search.verdict, &format!("{} with {inputs}", headline_in(w, search)), reason, term);
}
