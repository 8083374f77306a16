//! A function of continuous time, as polynomials between cuts.

use crate::algebra::legendre::{self, Interpolation};
use crate::algebra::{Rational, to_f64};

/// The number of coefficients of each polynomial.
const TERMS: usize = 16;
/// A piece shorter than this part of the whole may err in proportion, since only integrals of it matter.
const SHORT_PIECE: f64 = 1.0 / 64.0;

/// One signal on an interval of time, to about 13 digits. It is zero outside.
#[doc(hidden)]
#[derive(Debug, Clone, PartialEq)]
pub struct Profile {
    /// The ends of each piece, and its coefficients in Legendre's polynomials.
    pub(crate) pieces: Vec<([Rational; 2], Vec<f64>)>,
}

/// Why a function has no [`Profile`].
#[doc(hidden)]
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Unfit {
    /// It has no finite value at this time.
    Undefined(f64),
    /// It would take more than [`Profile::MOST_PIECES`].
    Rough,
}

impl Profile {
    pub const MOST_PIECES: usize = 400;
    /// The error, as a part of the largest value.
    pub(crate) const ERROR: f64 = 1e-13;

    /// Fits a function that is smooth between the ascending `cuts`, of which the first and last are its ends.
    pub fn fit(function: &dyn Fn(f64) -> f64, cuts: &[Rational]) -> Result<Self, Unfit> {
        let interpolation = Interpolation::new(TERMS);
        let interpolate = |ends: [Rational; 2]| {
            let [from, to] = ends.each_ref().map(to_f64);
            let value = |node: &f64| {
                let time = from + (to - from) * (1.0 + node) / 2.0;
                Some(function(time)).filter(|it| it.abs() < 1e300).ok_or(Unfit::Undefined(time))
            };
            let values = interpolation.nodes.iter().map(value).collect::<Result<Vec<_>, _>>()?;
            Ok((ends, interpolation.series(&values)))
        };
        let whole = cuts.first().zip(cuts.last()).map(|(from, to)| to - from).unwrap_or_default();
        let given =
            cuts.windows(2).rev().map(|ends| interpolate([ends[0].clone(), ends[1].clone()]));
        let mut waiting = given.collect::<Result<Vec<_>, Unfit>>()?;
        let mut scale = waiting.iter().map(|(_, it)| legendre::size(it)).fold(0.0, f64::max);
        let mut pieces = Vec::new();
        while let Some(([from, to], mut series)) = waiting.pop() {
            if pieces.len() + waiting.len() >= Self::MOST_PIECES {
                return Err(Unfit::Rough);
            }
            scale = scale.max(legendre::size(&series));
            let leniency = leniency(&(&to - &from), &whole);
            if legendre::size(&series[TERMS - 2..]) <= Self::ERROR * scale * leniency {
                let noise = Self::ERROR / 10.0 * legendre::size(&series);
                series.truncate(series.iter().rposition(|c| c.abs() > noise).map_or(0, |k| k + 1));
                pieces.push(([from, to], series));
            } else {
                let middle = (&from + &to) / Rational::from(2u8);
                waiting.push(interpolate([middle.clone(), to])?);
                waiting.push(interpolate([from, middle])?);
            }
        }
        Ok(Self { pieces })
    }

    /// Values that each hold for the time `length` from 0 on, and then `rest`. It is cut off at `end`.
    pub fn held(values: &[f64], length: &Rational, rest: Option<Self>, end: &Rational) -> Self {
        let time = |index: usize| (length * Rational::from(index)).min(end.clone());
        let levels = values.iter().enumerate().filter(|(index, _)| time(*index) < *end);
        let levels = levels.map(|(index, &value)| ([time(index), time(index + 1)], vec![value]));
        Self { pieces: levels.chain(rest.into_iter().flat_map(|rest| rest.pieces)).collect() }
    }

    /// The times at which one piece ends and the next begins.
    pub fn cuts(&self) -> impl Iterator<Item = &Rational> {
        self.pieces.iter().skip(1).map(|([from, _], _)| from)
    }

    /// The limits from the left and from the right.
    pub fn limits_at(&self, time: &Rational) -> [f64; 2] {
        let before = self.pieces.partition_point(|([_, to], _)| to < time);
        let after = self.pieces.partition_point(|([_, to], _)| to <= time);
        let left = self.pieces.get(before).filter(|([from, _], _)| from < time);
        let right = self.pieces.get(after).filter(|([from, _], _)| from <= time);
        [left, right].map(|piece| {
            let Some(([from, to], series)) = piece else { return 0.0 };
            let value = legendre::value(series, 2.0 * to_f64(&((time - from) / (to - from))) - 1.0);
            if value.abs() > Self::ERROR * legendre::size(series) { value } else { 0.0 }
        })
    }

    /// The series on a part of one piece. It is empty outside the pieces.
    pub(crate) fn between(&self, [from, to]: [&Rational; 2]) -> Vec<f64> {
        let piece = self.pieces.get(self.pieces.partition_point(|([_, end], _)| end <= from));
        let Some(([start, end], series)) = piece.filter(|([start, _], _)| start <= from) else {
            return Vec::new();
        };
        if series.len() <= 1 || (start == from && end == to) {
            return series.clone();
        }
        let [low, high] =
            [from, to].map(|time| 2.0 * to_f64(&((time - start) / (end - start))) - 1.0);
        let interpolation = Interpolation::new(TERMS);
        let value = |node: &f64| legendre::value(series, low + (high - low) * (1.0 + node) / 2.0);
        interpolation.series(&interpolation.nodes.iter().map(value).collect::<Vec<_>>())
    }

    /// Values that it surely goes down to and up to, in spite of the errors of its polynomials.
    pub fn extremes(&self) -> [f64; 2] {
        const ERROR_MARGIN: f64 = 100.0;
        let Some((first, last)) = self.pieces.first().zip(self.pieces.last()) else {
            return [0.0; 2];
        };
        let (whole, error) = (&last.0[1] - &first.0[0], ERROR_MARGIN * Self::ERROR * self.size());
        let mut extremes = [f64::INFINITY, f64::NEG_INFINITY];
        for ([from, to], series) in &self.pieces {
            let error = error * leniency(&(to - from), &whole);
            let negated: Vec<_> = series.iter().map(|coefficient| -coefficient).collect();
            extremes[0] = extremes[0].min(error - legendre::maximum(&negated, -1.0));
            extremes[1] = extremes[1].max(legendre::maximum(series, -1.0) - error);
        }
        extremes
    }

    /// Its error as a part of its size. Constants are only rounded.
    pub(crate) fn relative_error(&self) -> f64 {
        let is_held = self.pieces.iter().all(|(_, series)| series.len() <= 1);
        if is_held { f64::EPSILON } else { Self::ERROR }
    }

    /// A bound on the modulus.
    pub fn size(&self) -> f64 {
        self.pieces.iter().map(|(_, series)| legendre::size(series)).fold(0.0, f64::max)
    }
}

/// How many times the usual error a piece of this length may have.
fn leniency(length: &Rational, whole: &Rational) -> f64 {
    (SHORT_PIECE / to_f64(&(length / whole))).max(1.0)
}
