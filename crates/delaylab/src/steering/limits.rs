//! The bounds on each entry of the stacked input, in the number type of a solver.

use std::ops::Index;

use crate::algebra::Rational;
use crate::algebra::field::Field;
use crate::system::Bounds;

/// Where an entry of an input stands.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Side {
    Free,
    Min,
    Max,
    /// Zero lies between its bounds, and the search for the nearest point still holds it there.
    Zero,
}

/// The bounds on one entry.
#[derive(Debug, Clone)]
pub(crate) struct Interval<T> {
    pub min: Option<T>,
    pub max: Option<T>,
}

impl<T: Field> Interval<T> {
    /// The bound that `value` breaks, or `Side::Free`.
    pub(crate) fn broken_by(&self, value: &T) -> Side {
        match (&self.min, &self.max) {
            (Some(min), _) if value < min => Side::Min,
            (_, Some(max)) if value > max => Side::Max,
            _ => Side::Free,
        }
    }

    /// The value of an entry that stands at a bound; zero for a free one.
    pub(crate) fn at(&self, side: Side) -> T {
        let bound = match side {
            Side::Free | Side::Zero => None,
            Side::Min => self.min.clone(),
            Side::Max => self.max.clone(),
        };
        bound.unwrap_or_else(T::zero)
    }

    /// The allowed value nearest to zero.
    pub(crate) fn starting_side(&self) -> Side {
        let zero = T::zero();
        let holds_zero = self.min.as_ref().is_none_or(|min| *min < zero)
            && self.max.as_ref().is_none_or(|max| *max > zero);
        if holds_zero { Side::Zero } else { self.resting_side() }
    }

    /// The bound nearest to zero, if there is one.
    pub(crate) fn resting_side(&self) -> Side {
        match (&self.min, &self.max) {
            (Some(min), Some(max)) if max.magnitude() < min.magnitude() => Side::Max,
            (Some(_), _) => Side::Min,
            (None, Some(_)) => Side::Max,
            (None, None) => Side::Zero,
        }
    }
}

/// An interval for each entry of u(0) … u(N−1). The list repeats, so it may hold just one, or one step's.
#[derive(Debug, Clone)]
pub(crate) struct Limits<T>(pub Vec<Interval<T>>);

impl<T: Field> Limits<T> {
    pub(crate) fn new(bounds: &Bounds, convert: impl Fn(&Rational) -> T) -> Self {
        let interval = |pair: &Bounds| Interval {
            min: pair.min().map(&convert),
            max: pair.max().map(&convert),
        };
        Self(bounds.pairs().iter().map(interval).collect())
    }

    /// The intervals of the entries in their order, without end.
    pub(crate) fn iter(&self) -> impl Iterator<Item = &Interval<T>> {
        self.0.iter().cycle()
    }

    /// The value of each entry that stands at a bound, and zero for the others.
    pub(crate) fn values_at(&self, sides: &[Side]) -> Vec<T> {
        sides.iter().zip(self.iter()).map(|(&side, interval)| interval.at(side)).collect()
    }

    /// Every bound that occurs.
    pub(crate) fn bounds(&self) -> impl Iterator<Item = &T> {
        self.0.iter().flat_map(|interval| interval.min.iter().chain(&interval.max))
    }
}

impl<T> Index<usize> for Limits<T> {
    type Output = Interval<T>;

    fn index(&self, entry: usize) -> &Interval<T> {
        &self.0[entry % self.0.len()]
    }
}
