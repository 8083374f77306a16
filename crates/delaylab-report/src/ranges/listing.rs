//! A decided line as keys of the report.

use delaylab::algebra::{Polynomial, Rational};

use super::derivation::{Border, Derivation, Piece, Quantity};
use super::interval::Interval;
use super::keys::{Property, Ranges};
use super::line::{Line, Mark, Stretch};
use super::plain::Outcome;
use super::plans::{Condition, Plan};
use crate::number::{Number, Numbers};
use crate::verdict::Verdict;

/// A derivation lists no more than these. Beyond that many borders, only those at which the verdict turns.
const MOST_CONDITIONS: usize = 16;
const MOST_BORDERS: usize = 6;
const MOST_COEFFICIENTS: usize = 400;

/// An end's value, and the polynomial that it solves if it is irrational.
fn end(mark: &Mark) -> (Number, Numbers) {
    match mark {
        Mark::Exact(root) => match root.rational() {
            Some(value) => (value.into(), Vec::new()),
            None => (Number::rounded(root.bounds().0), Number::coefficients(&root.polynomial())),
        },
        Mark::Near(value) => (Number::rounded(value), Vec::new()),
    }
}

fn interval(from: Option<&Mark>, to: Option<&Mark>, closed: [bool; 2]) -> Interval {
    let ((from, from_solves), (to, to_solves)) = (from.map(end).unzip(), to.map(end).unzip());
    let [from_solves, to_solves] = [from_solves, to_solves].map(Option::unwrap_or_default);
    Interval { from, to, closed, from_solves, to_solves }
}

/// Every stretch and every mark, from the left. With `joins` a mark is part of a neighbour with its outcome.
fn pieces(line: &Line, joins: bool) -> Vec<Piece> {
    let mut pieces = Vec::new();
    let stretches: Vec<&Stretch> = line.stretches().collect();
    for (index, stretch) in stretches.iter().enumerate() {
        let ends = [index.checked_sub(1).and_then(|i| line.rest.get(i)), line.rest.get(index)];
        let closed = ends.map(|end| joins && end.is_some_and(|end| end.1 == stretch.outcome));
        let [from, to] = ends.map(|end| end.map(|end| &end.0));
        pieces.push(Piece {
            values: interval(from, to, closed),
            test: stretch.test.as_ref().map(Number::from),
            verdict: stretch.outcome,
            scanned: stretch.is_scanned,
        });
        if let Some((mark, outcome, next)) = ends[1]
            && !(joins && [stretch.outcome, next.outcome].contains(outcome))
        {
            let values = interval(Some(mark), Some(mark), [true; 2]);
            pieces.push(Piece { values, verdict: *outcome, ..Piece::default() });
        }
    }
    pieces
}

/// Adds a property's lists, and tells whether anything was decided.
pub(super) fn list(ranges: &mut Ranges, property: Property, line: &Line) -> bool {
    let pieces = pieces(&line.merged(), true);
    let with = |outcome: Outcome| -> Vec<Interval> {
        pieces.iter().filter(|it| it.verdict == outcome).map(|it| it.values.clone()).collect()
    };
    let [yes, no, undecided] =
        [Verdict::Yes, Verdict::No, Verdict::Undecided].map(|it| with(Some(it)));
    let is_decided = yes.len() + no.len() > 0;
    if is_decided {
        ranges.set(property, yes);
    }
    ranges.undecided.extend((!undecided.is_empty()).then_some((property, undecided)));
    is_decided
}

pub(super) fn derivation(plan: &Plan, line: &Line, is_rounded: bool) -> Derivation {
    let numbers = |polynomial: &Polynomial| {
        let is_short = |c: &Rational| c.to_string().len() < 12;
        let number =
            |c| if is_rounded && !is_short(c) { Number::rounded(c) } else { Number::from(c) };
        match polynomial.is_zero() {
            true => vec![Number::default()],
            false => polynomial.coefficients().iter().rev().map(number).collect::<Numbers>(),
        }
    };
    let border = |Condition { quantity, place, time, value }: &Condition| {
        let denominator = Some(value.denominator()).filter(|it| it.degree() > Some(0));
        let denominator = denominator.as_ref().map(numbers).unwrap_or_default();
        let numerator = numbers(value.numerator());
        Border { quantity: *quantity, place: place.clone(), time: *time, numerator, denominator }
    };
    let named: Vec<_> =
        plan.conditions.iter().filter(|it| it.quantity != Quantity::Other).collect();
    let is_short = |it: &&&Condition| it.value.numerator().degree() < Some(MOST_COEFFICIENTS);
    let conditions: Vec<_> =
        named.iter().filter(is_short).take(MOST_CONDITIONS).map(|it| border(it)).collect();
    let d = plan
        .characteristic
        .iter()
        .filter(|d| (d.degrees().0 + 1) * (d.degrees().1 + 1) <= MOST_COEFFICIENTS);
    let is_whole = line.rest.len() <= MOST_BORDERS && !line.stretches().any(|it| it.is_scanned);
    Derivation {
        method: plan.method,
        characteristic: d.flat_map(|d| d.coefficients().iter().rev().map(numbers)).collect(),
        more_conditions: named.len() - conditions.len(),
        conditions,
        pieces: if is_whole { pieces(line, false) } else { pieces(&line.merged(), true) },
    }
}
