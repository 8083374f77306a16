//! The line of a subject's values, cut into stretches and the points between them.

use delaylab::algebra::{Integer, Rational, RealRoot};

use super::plain::Outcome;
use crate::verdict::Verdict;

/// A value at which the line is cut.
#[derive(Clone)]
pub(super) enum Mark {
    Exact(RealRoot),
    Near(Rational),
}

/// The values strictly between two marks.
#[derive(Clone)]
pub(super) struct Stretch {
    pub outcome: Outcome,
    /// The value at which it was decided.
    pub test: Option<Rational>,
    pub is_scanned: bool,
}

/// A first stretch, and then each mark with its own outcome and the stretch after it.
#[derive(Clone)]
pub(super) struct Line {
    pub first: Stretch,
    pub rest: Vec<(Mark, Outcome, Stretch)>,
}

pub(super) const UNDECIDED: Outcome = Some(Verdict::Undecided);

impl Stretch {
    pub fn untested(outcome: Outcome) -> Self {
        Self { outcome, test: None, is_scanned: false }
    }
}

impl Line {
    pub fn new(first: Stretch) -> Self {
        Self { first, rest: Vec::new() }
    }

    pub fn last(&self) -> &Stretch {
        self.rest.last().map_or(&self.first, |(_, _, stretch)| stretch)
    }

    pub fn stretches(&self) -> impl Iterator<Item = &Stretch> {
        [&self.first].into_iter().chain(self.rest.iter().map(|(_, _, stretch)| stretch))
    }

    pub fn append(&mut self, mark: Mark, outcome: Outcome, line: Self) {
        self.rest.push((mark, outcome, line.first));
        self.rest.extend(line.rest);
    }

    /// Without the marks at which nothing changes.
    pub fn merged(&self) -> Self {
        let mut merged = Self::new(self.first.clone());
        for (mark, outcome, next) in &self.rest {
            let last = merged.rest.last_mut().map_or(&mut merged.first, |(_, _, stretch)| stretch);
            if last.outcome == *outcome && *outcome == next.outcome {
                last.is_scanned |= next.is_scanned;
                let tests = last.test.take().into_iter().chain(next.test.clone());
                last.test = tests.min_by_key(|test| test.to_string().len());
            } else {
                merged.rest.push((mark.clone(), *outcome, next.clone()));
            }
        }
        merged
    }
}

/// A decimal with few digits strictly between two fractions, of which either may be missing.
pub(super) fn decimal_between(low: Option<&Rational>, high: Option<&Rational>) -> Rational {
    if high.is_some_and(|high| *high <= Rational::ZERO) {
        return -decimal_between(high.map(|high| -high).as_ref(), low.map(|low| -low).as_ref());
    }
    let Some(low) = low.filter(|low| **low >= Rational::ZERO) else { return Rational::ZERO };
    let next_multiple =
        |scale: &Integer| Rational::from((low * scale).floor() + Integer::ONE) / scale;
    let Some(high) = high.filter(|high| low < *high) else { return next_multiple(&Integer::ONE) };
    // A spacing no finer than the width has at most one multiple there, which is then the shortest decimal.
    let places = (Rational::ONE / (high - low)).floor().to_string().len() - 1;
    let tried = (places..).map(|places| next_multiple(&Integer::from(10).pow(places)));
    tried.into_iter().find(|decimal| decimal < high).unwrap_or_default()
}
