//! A range as plain text.

use super::keys::{Interval, Property, Ranges};
use super::subject::{DELAY, ORDER};
use crate::document::Notation;
use crate::number::Number;

/// What stands for a key of the report's `ranges` in a formula: α, τ, or the parameter's name.
pub fn symbol(name: &str) -> &str {
    match name {
        ORDER => "α",
        DELAY => "τ",
        _ => name,
    }
}

impl Ranges {
    /// The values of `symbol` for which a property holds: "−1/2 < K < 1/4", "a ≠ 1/2", "only α = 0.3", "every a"
    /// or "no a". Each reads on from "stable for".
    #[doc(hidden)]
    pub fn words(&self, property: Property, symbol: &str, notation: &Notation) -> Option<String> {
        let intervals = self.of(property)?;
        Some(match intervals {
            [] if self.undecided.contains_key(&property) => format!("no {symbol} that was decided"),
            [] => format!("no {symbol}"),
            _ if intervals.iter().all(Interval::is_single)
                && !self.undecided.contains_key(&property) =>
            {
                format!("only {}", union(intervals, symbol, notation))
            }
            _ => union(intervals, symbol, notation),
        })
    }
}

/// Intervals that only single values part are given as one, with those exceptions.
pub(super) fn union(intervals: &[Interval], symbol: &str, notation: &Notation) -> String {
    let touch = |left: &Interval, right: &Interval| left.to == right.from;
    let runs = intervals.chunk_by(touch).map(|run| {
        let (first, last) = (&run[0], &run[run.len() - 1]);
        let closed = [first.closed[0], last.closed[1]];
        let whole = Interval { to: last.to.clone(), closed, ..first.clone() };
        let gaps = run[1..].iter().flat_map(|next| &next.from).map(|gap| notation.text(gap));
        let gaps = gaps.collect::<Vec<_>>().join(", ");
        match (&whole.from, &whole.to) {
            _ if gaps.is_empty() => inequality(&whole, symbol, notation),
            (None, None) => format!("{symbol} ≠ {gaps}"),
            _ => format!("{} with {symbol} ≠ {gaps}", inequality(&whole, symbol, notation)),
        }
    });
    runs.collect::<Vec<_>>().join(" or ")
}

fn inequality(interval: &Interval, symbol: &str, notation: &Notation) -> String {
    let text = |number: &Number| notation.text(number);
    let [below_from, below_to] = interval.closed.map(|closed| if closed { '≤' } else { '<' });
    match (&interval.from, &interval.to) {
        (None, None) => format!("every {symbol}"),
        (Some(value), _) if interval.is_single() => {
            format!("{symbol} = {}", text(value)).replace("= ≈", "≈ ")
        }
        (Some(from), None) => {
            format!("{symbol} {} {}", if interval.closed[0] { '≥' } else { '>' }, text(from))
        }
        (None, Some(to)) => format!("{symbol} {below_to} {}", text(to)),
        (Some(from), Some(to)) => {
            format!("{} {below_from} {symbol} {below_to} {}", text(from), text(to))
        }
    }
}
