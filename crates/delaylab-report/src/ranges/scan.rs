//! Tries values along a stretch about which theory says nothing, and bisects where the verdict changes.

use dashu_base::Abs;
use delaylab::algebra::{Integer, Rational};

use super::keys::Property;
use super::line::{Line, Mark, Stretch, UNDECIDED, decimal_between};
use super::plain::{Outcome, Trial};
use crate::effort::ranges::{BISECTION_DIGITS, SCAN_PARTS, SLIVER_DIGITS, VERDICTS_IN_A_SCAN};
use crate::verdict::Verdict;

/// A scan of one subject for one property.
pub(super) struct Scan<'a> {
    trial: &'a Trial<'a>,
    /// The values that are tried, in rising order. The first and the last are the ends of the span.
    grid: Vec<Rational>,
    /// The length of the slider.
    unit: Rational,
}

struct Sample {
    value: Rational,
    outcome: Outcome,
    /// Whether it is simple enough to be taken for the very border, if one is right beside it.
    is_round: bool,
}

fn fraction(top: i32, bottom: u32) -> Rational {
    Rational::from(top) / Rational::from(bottom)
}

fn negative_power(digits: usize) -> Rational {
    Rational::ONE / Integer::from(10).pow(digits)
}

/// The outcome at a border of which only the two sides are known. Stability and full rank hold on open sets, and
/// positivity on a closed one.
pub(super) fn at_a_border(property: Property, sides: [Outcome; 2]) -> Outcome {
    let prevailing = Some(Verdict::from(property == Property::Positive));
    match sides {
        [left, right] if left == right => left,
        _ if sides.contains(&None) => None,
        _ if sides.contains(&prevailing) => prevailing,
        _ => UNDECIDED,
    }
}

impl<'a> Scan<'a> {
    /// The span is the slider's, widened to hold the value. An end that is not given lies ten times as far from 0
    /// as the value or 1, with fewer trials out there.
    pub fn new(trial: &'a Trial<'a>) -> Self {
        let (value, [min, max]) = (&trial.subject.value, &trial.subject.slider);
        let low = min.clone().unwrap_or(Rational::ZERO).min(value.clone());
        let high = max.clone().unwrap_or(Rational::ONE).max(value.clone());
        let reach = low.clone().abs().max(high.clone().abs()).max(Rational::ONE);
        let unit = if low < high { &high - &low } else { reach.clone() };
        let parts =
            (0..=SCAN_PARTS).map(|part| &low + (&high - &low) * fraction(part as i32, SCAN_PARTS));
        let outer = [1, 2, 4, 7, 10, 12, 15, 20, 30, 40, 60, 80, 100]
            .map(|tenths| &reach * fraction(tenths, 10));
        let below = outer.iter().map(|far| -far).filter(|far| min.is_none() && *far < low);
        let above = outer.iter().filter(|far| max.is_none() && **far > high).cloned();
        let nearby = [fraction(1, 2), fraction(2, 1)].map(|factor| value * factor);
        let nearby = nearby.into_iter().filter(|near| low < *near && *near < high);
        let mut grid: Vec<_> =
            parts.chain(below).chain(above).chain(nearby).chain([value.clone()]).collect();
        grid.sort();
        grid.dedup();
        Self { trial, grid, unit }
    }

    pub fn span(&self) -> [&Rational; 2] {
        [&self.grid[0], &self.grid[self.grid.len() - 1]]
    }

    pub fn covers(&self, value: &Rational) -> bool {
        self.span()[0] <= value && value <= self.span()[1]
    }

    /// The line between two borders, of which either may be missing. Beyond the span it is undecided.
    pub fn between(&self, (low, high): (Option<&Rational>, Option<&Rational>)) -> Line {
        let ([from, to], unknown) = (self.span(), Stretch::untested(UNDECIDED));
        let is_outside = low.is_some_and(|low| low >= to) || high.is_some_and(|high| high <= from);
        if is_outside || !self.trial.subject.may_scan {
            return Line::new(unknown);
        }
        let mut samples = self.first_samples(low, high);
        self.bisect(&mut samples);
        let found = self.line(self.without_slivers(samples));
        let end = |at: &Rational| Mark::Exact(at.clone().into());
        let mut line = Line::new(unknown.clone());
        if low.is_none_or(|low| low < from) {
            line.append(end(from), found.first.outcome, found);
        } else {
            line = found;
        }
        if high.is_none_or(|high| high > to) {
            line.append(end(to), line.last().outcome, Line::new(unknown));
        }
        line
    }

    fn sample(&self, value: Rational, is_round: bool) -> Option<Sample> {
        let outcome = self.trial.at(&value, VERDICTS_IN_A_SCAN).ok()?;
        Some(Sample { value, outcome, is_round })
    }

    /// Those of the grid, and one right beside each border.
    fn first_samples(&self, low: Option<&Rational>, high: Option<&Rational>) -> Vec<Sample> {
        let mut step = &self.unit * negative_power(SLIVER_DIGITS);
        if let (Some(low), Some(high)) = (low, high) {
            step = step.min((high - low) / Rational::from(4));
        }
        let first = low.map(|low| {
            decimal_between(Some(&(low + &step / Rational::from(2))), Some(&(low + &step)))
        });
        let last = high.map(|high| {
            decimal_between(Some(&(high - &step)), Some(&(high - &step / Rational::from(2))))
        });
        let is_inside = |value: &&Rational| {
            low.is_none_or(|low| low < *value) && high.is_none_or(|high| *value < high)
        };
        let beside = first.iter().chain(&last).filter(|value| self.covers(value));
        let mut values: Vec<_> = self.grid.iter().filter(is_inside).chain(beside).collect();
        values.sort();
        values.dedup();
        let sample = |value: &Rational| {
            let is_round = self.grid.binary_search(value).is_ok();
            let unpaid = || Sample { value: value.clone(), outcome: UNDECIDED, is_round };
            self.sample(value.clone(), is_round).unwrap_or_else(unpaid)
        };
        values.into_iter().map(sample).collect()
    }

    /// A width that is negligible between two samples, to so many digits.
    fn tolerance(&self, left: &Sample, right: &Sample, digits: usize) -> Rational {
        let size = left.value.clone().abs().max(right.value.clone().abs());
        size.max(&self.unit / Rational::from(100)) * negative_power(digits)
    }

    /// How near two samples with different outcomes must come. Where knowledge ends need not be known so well.
    fn precision(&self, left: &Sample, right: &Sample) -> Rational {
        match [left.outcome, right.outcome].contains(&UNDECIDED) {
            true => self.tolerance(left, right, SLIVER_DIGITS) / Rational::from(4),
            false => self.tolerance(left, right, BISECTION_DIGITS),
        }
    }

    fn is_open(&self, left: &Sample, right: &Sample) -> bool {
        left.outcome != right.outcome && &right.value - &left.value > self.precision(left, right)
    }

    /// Each round halves every open bracket, so that all are equally narrow if the budget runs out.
    fn bisect(&self, samples: &mut Vec<Sample>) {
        loop {
            let open =
                (1..samples.len()).rev().filter(|&i| self.is_open(&samples[i - 1], &samples[i]));
            let open: Vec<usize> = open.collect();
            if open.is_empty() {
                return;
            }
            for i in open {
                let (value, is_round) = self.next_value(&samples[i - 1], &samples[i]);
                let Some(sample) = self.sample(value, is_round) else { return };
                samples.insert(i, sample);
            }
        }
    }

    /// The middle. But a fraction that is far simpler than the bracket's width explains is probably the border:
    /// that is tried, and then the value right beside it.
    fn next_value(&self, left: &Sample, right: &Sample) -> (Rational, bool) {
        let (low, high) = (&left.value, &right.value);
        let width = high - low;
        let is_striking =
            |value: &Rational| &width * value.denominator().pow(2) < fraction(1, 2000);
        let beside = self.precision(left, right) / Rational::from(2);
        let simplest = Rational::simplest_in(low.clone(), high.clone());
        let within =
            |from: Rational, to: Rational| (decimal_between(Some(&from), Some(&to)), false);
        if left.is_round && is_striking(low) {
            within(low.clone(), low + beside)
        } else if right.is_round && is_striking(high) {
            within(high - beside, high.clone())
        } else if is_striking(&simplest) {
            (simplest, true)
        } else {
            within(low + &width * fraction(9, 20), low + &width * fraction(11, 20))
        }
    }

    /// A verdict in floating point is undecided right at its border. That is no piece of its own.
    fn without_slivers(&self, samples: Vec<Sample>) -> Vec<Sample> {
        let (mut kept, mut sliver) = (Vec::<Sample>::new(), Vec::new());
        for sample in samples {
            if sample.outcome == UNDECIDED {
                sliver.push(sample);
                continue;
            }
            let is_sliver = kept.last().is_some_and(|last| {
                last.outcome != sample.outcome
                    && &sample.value - &last.value <= self.tolerance(last, &sample, SLIVER_DIGITS)
            });
            kept.extend(sliver.drain(..).filter(|_| !is_sliver));
            kept.push(sample);
        }
        kept.extend(sliver);
        kept
    }

    fn line(&self, samples: Vec<Sample>) -> Line {
        let runs: Vec<_> = samples.chunk_by(|a, b| a.outcome == b.outcome).collect();
        let stretch = |run: &[Sample]| {
            let round: Vec<_> = run.iter().filter(|sample| sample.is_round).collect();
            let middle = round.get(round.len() / 2).copied().unwrap_or(&run[run.len() / 2]);
            Stretch { outcome: middle.outcome, test: Some(middle.value.clone()), is_scanned: true }
        };
        let Some(first) = runs.first() else { return Line::new(Stretch::untested(UNDECIDED)) };
        let mut line = Line::new(stretch(first));
        let mut add = |value: Rational, outcome, next| {
            // One value that stands alone is the border on both of its sides.
            let is_alone =
                matches!(line.rest.last(), Some((Mark::Near(last), ..)) if *last == value);
            line.rest.truncate(line.rest.len() - usize::from(is_alone));
            let mark = if is_alone { Mark::Exact(value.into()) } else { Mark::Near(value) };
            line.rest.push((mark, outcome, next));
        };
        for pair in runs.windows(2) {
            let (left, right, next) = (&pair[0][pair[0].len() - 1], &pair[1][0], stretch(pair[1]));
            if &right.value - &left.value > self.tolerance(left, right, SLIVER_DIGITS) {
                add(left.value.clone(), left.outcome, Stretch::untested(UNDECIDED));
                add(right.value.clone(), right.outcome, next);
                continue;
            }
            let is_border = |own: &Sample, other: &Sample| {
                own.is_round || (other.outcome == UNDECIDED && !other.is_round)
            };
            match [(left, right), (right, left)]
                .into_iter()
                .find(|(own, other)| is_border(own, other))
            {
                Some((own, _)) => add(own.value.clone(), own.outcome, next),
                None => {
                    let middle = decimal_between(Some(&left.value), Some(&right.value));
                    add(
                        middle,
                        at_a_border(self.trial.property, [left.outcome, right.outcome]),
                        next,
                    );
                }
            }
        }
        line
    }
}
