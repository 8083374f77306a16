//! A range as plain text.

use super::interval::Interval;
use super::keys::{Property, Ranges};
use super::subject::{DELAY, ORDER};
use crate::document::numerals::superscript;
use crate::document::{Notation, count};
use crate::number::Number;

/// More ends than these are left to the report in JSON.
const MOST_INTERVALS: usize = 12;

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
        let is_whole = !self.undecided.contains_key(&property);
        let listed = union(intervals, symbol, notation);
        Some(match intervals {
            [] if is_whole => format!("no {symbol}"),
            [] if self.scanned.contains_key(&property) => format!("no {symbol} that was tried"),
            [] => format!("no {symbol} that was decided"),
            _ if is_whole && intervals.iter().all(Interval::is_single) => format!("only {listed}"),
            _ => listed + self.sequel(property),
        })
    }

    /// Says so if an interval ends only because a scan does.
    fn sequel(&self, property: Property) -> &'static str {
        let Some([first, last]) = self.scanned.get(&property) else { return "" };
        let holds = self.of(property).unwrap_or_default();
        let undecided = self.undecided.get(&property).map_or(&[][..], Vec::as_slice);
        let meet_at = |lower: &[Interval], upper: &[Interval], end: &Number| {
            lower.iter().any(|it| it.to.as_ref() == Some(end))
                && upper.iter().any(|it| it.from.as_ref() == Some(end))
        };
        match (meet_at(undecided, holds, first), meet_at(holds, undecided, last)) {
            (true, true) => " and perhaps beyond",
            (true, false) => " and perhaps below",
            (false, true) => " and perhaps above",
            (false, false) => "",
        }
    }

    /// What a reader must know beside those words, in sentences.
    pub(super) fn remarks(&self, property: Property, symbol: &str, notation: &Notation) -> String {
        let mut sentences = solved(self.of(property).unwrap_or_default(), symbol, notation);
        let span = self.scanned.get(&property);
        if let Some([from, to]) = span {
            let [from, to] = [from, to].map(|end| notation.text(end));
            let is_of_rank = matches!(property, Property::Reachable | Property::Controllable);
            let caveat = if is_of_rank { ", which can miss single exceptions" } else { "" };
            sentences.push(format!("Approximate: it rests on a scan from {from} to {to}{caveat}."));
        } else if self.approximate.contains(&property) {
            sentences.push("Approximate, as entries are rounded.".to_owned());
        }
        let is_scanned = |it: &&Interval| {
            span.is_none_or(|[from, to]| {
                it.bounds().1 > from.to_f64() && it.bounds().0 < to.to_f64()
            })
        };
        let undecided = self.undecided.get(&property).into_iter().flatten();
        let undecided: Vec<_> = undecided.filter(is_scanned).cloned().collect();
        if !undecided.is_empty() {
            sentences
                .push(format!("It is not decided for {}.", union(&undecided, symbol, notation)));
        }
        sentences.join(" ")
    }
}

/// Names the polynomial of each irrational end, if that is short.
fn solved(intervals: &[Interval], symbol: &str, notation: &Notation) -> Vec<String> {
    const LONGEST: usize = 80;
    let ends = intervals.iter().take(MOST_INTERVALS);
    let ends = ends.flat_map(|it| [(&it.from, &it.from_solves), (&it.to, &it.to_solves)]);
    let mut ends: Vec<_> = ends.filter_map(|(end, solves)| Some((end.as_ref()?, solves))).collect();
    ends.retain(|(_, solves)| !solves.is_empty());
    ends.dedup();
    let sentence = |same: &[(&Number, &Vec<Number>)]| {
        let values: Vec<_> = same.iter().map(|(end, _)| notation.text(end)).collect();
        let (ends, solve) = if same.len() == 1 { ("end", "solves") } else { ("ends", "solve") };
        let (coefficients, text) = (same[0].1, polynomial(same[0].1, symbol));
        let equation = match text.chars().count() <= LONGEST {
            true => format!("{text} = 0"),
            false => format!("an equation of degree {}", coefficients.len() - 1),
        };
        format!("The {ends} {} {solve} {equation}.", values.join(" and "))
    };
    ends.chunk_by(|a, b| a.1 == b.1).map(sentence).collect()
}

/// From whole coefficients, of which the first is positive.
fn polynomial(coefficients: &[Number], symbol: &str) -> String {
    let mut text = String::new();
    for (coefficient, power) in coefficients.iter().zip((0..coefficients.len()).rev()) {
        let digits = coefficient.to_string();
        let (sign, size) = digits.strip_prefix('-').map_or((" + ", &*digits), |size| (" − ", size));
        if size != "0" {
            text += if text.is_empty() { "" } else { sign };
            text += if size == "1" && power > 0 { "" } else { size };
            text += if size != "1" && power > 0 && symbol.chars().count() > 1 { "·" } else { "" };
            text += if power > 0 { symbol } else { "" };
            text += &if power > 1 { superscript(&power.to_string()) } else { String::new() };
        }
    }
    text
}

/// Intervals that only single values part are given as one, with those exceptions.
fn union(intervals: &[Interval], symbol: &str, notation: &Notation) -> String {
    let text = |number: &Number| notation.text(number);
    let touch = |left: &Interval, right: &Interval| left.to == right.from;
    let (shown, others) = intervals.split_at(intervals.len().min(MOST_INTERVALS));
    let runs = shown.chunk_by(touch).map(|run| {
        let (first, last) = (&run[0], &run[run.len() - 1]);
        let closed = [first.closed[0], last.closed[1]];
        let whole = Interval { to: last.to.clone(), closed, ..first.clone() };
        let gaps: Vec<_> = run[1..].iter().flat_map(|next| &next.from).map(text).collect();
        match (&whole.from, &whole.to) {
            (None, None) if gaps.is_empty() => format!("every {symbol}"),
            (None, None) => format!("{symbol} ≠ {}", gaps.join(", ")),
            _ if gaps.is_empty() => inequality(&whole, symbol, &text),
            _ => {
                format!("{} with {symbol} ≠ {}", inequality(&whole, symbol, &text), gaps.join(", "))
            }
        }
    });
    let more =
        (!others.is_empty()).then(|| format!("in {}", count(others.len(), "further interval")));
    runs.chain(more).collect::<Vec<_>>().join(" or ").replace("= ≈", "≈ ")
}

/// An interval that has an end, with each end as `show` sets it.
pub(super) fn inequality(
    interval: &Interval,
    symbol: &str,
    show: &dyn Fn(&Number) -> String,
) -> String {
    let [after_from, before_to] = interval.closed.map(|closed| if closed { '≤' } else { '<' });
    match (interval.from.as_ref().map(show), interval.to.as_ref().map(show)) {
        (None, None) => symbol.to_owned(),
        (Some(value), _) if interval.is_single() => format!("{symbol} = {value}"),
        (Some(from), None) => {
            format!("{symbol} {} {from}", if interval.closed[0] { '≥' } else { '>' })
        }
        (None, Some(to)) => format!("{symbol} {before_to} {to}"),
        (Some(from), Some(to)) => format!("{from} {after_from} {symbol} {before_to} {to}"),
    }
}
