//! The evidence on reachability in continuous time, in words.

use delaylab::algebra::Rational;
use delaylab::reachability::Fewest;
use delaylab::system::End;

use crate::continuous::{Continuous, beyond, beyond_in_full, delays};
use crate::wording::{NO_ARGUMENT, noun};

/// "at any T > 0", or "at any T > 2τ, and at no earlier time".
fn when(intervals: usize, delay: &Rational) -> String {
    let earlier = if intervals > 1 { ", and at no earlier time" } else { "" };
    format!("at any {}{earlier}", beyond_in_full(intervals, delay))
}

pub(super) fn free_reason(found: &Continuous, end: End) -> String {
    let (ranks, noun) = (found.ranks(end), noun(end));
    let (dimension, last) = (ranks.dimension, ranks.last_rise());
    let highest = ranks.rank(last).unwrap_or(0);
    let has_feedthrough = end == End::Output && !found.system.matrices().d().is_zero();
    let matrices = match (found.system.has_delays(), found.state.is_some(), end) {
        (_, false, _) => "The derivatives of the impulse response",
        (true, _, End::State) => "The matrices of the determining equation",
        (true, _, End::Output) => "C times the matrices of the determining equation",
        (false, _, End::State) => "B, AB, A²B, …",
        (false, _, End::Output) => "CB, CAB, CA²B, …",
    };
    let subject = format!("{matrices}{}", if has_feedthrough { " together with D" } else { "" });
    let until = |intervals: usize| match intervals {
        _ if !found.system.has_delays() => String::new(),
        1 => " before any delay acts".to_owned(),
        _ => format!(" once the delay {} has acted", delays(intervals - 1)),
    };
    let verdict = match ranks.fewest() {
        Fewest::Steps(intervals) => format!(
            "{subject} have the full rank {dimension}{}, so inputs of any sign reach every {noun} {}.",
            until(intervals),
            when(intervals, found.system.delay())
        ),
        Fewest::AtMost(intervals) => format!(
            "{subject} have the full rank {dimension}{}, so inputs of any sign reach every {noun} at any {}. The numbers are too long to rule out less time.",
            until(intervals),
            beyond(intervals)
        ),
        Fewest::Never(_) => format!(
            "{subject} have rank {highest} of {dimension}{}, and by the Cayley–Hamilton theorem no longer time adds to it.",
            until(last)
        ),
        Fewest::Undecided { searched: 0 } => {
            "The numbers grow too long to find the rank within the limit on work.".to_owned()
        }
        Fewest::Undecided { searched } => format!(
            "Up to T = {} the rank is {highest} of {dimension}. The numbers grow too long to follow it further.",
            delays(searched)
        ),
        _ => NO_ARGUMENT.to_owned(),
    };
    match has_feedthrough {
        true => format!(
            "{verdict} As D is not zero, the input at the instant T sets part or all of the output, for no energy."
        ),
        false => verdict,
    }
}

/// `raised` has for each coordinate the fewest intervals in which it is raised alone.
pub(super) fn nonnegative_reason(raised: &[Option<usize>], end: End, delay: &Rational) -> String {
    let noun = noun(end);
    match raised.iter().position(Option::is_none) {
        Some(row) => format!(
            "No nonnegative input moves {noun} {} alone: none arrives there before it arrives elsewhere, and in a positive system nothing cancels.",
            row + 1
        ),
        None => format!(
            "Each {noun} has an input that for a while moves it alone, so nonnegative inputs reach every nonnegative {noun} {}.",
            when(raised.iter().flatten().max().copied().unwrap_or(1), delay)
        ),
    }
}
