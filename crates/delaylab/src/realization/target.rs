//! The function to be realized, and the sizes that its degrees allow.

use crate::algebra::{Bivariate, Matrix, Polynomial, Rational, Time};
use crate::system::StateSpace;

/// The largest realization that is sought. It stays within the limits of a problem, so it can be analysed in turn.
pub(super) const MOST_STATES: usize = 64;
const MOST_DELAYS: usize = 64;
const MOST_STACKED: usize = 512;
const MOST_SIZES: usize = 60;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Size {
    pub states: usize,
    pub delays: usize,
}

impl Size {
    pub(super) fn is_allowed(self) -> bool {
        self.states <= MOST_STATES
            && self.delays <= MOST_DELAYS
            && self.states * (self.delays + 1) <= MOST_STACKED
    }
}

/// T = feedthrough + numerator/denominator in lowest terms. In discrete time z stands in the place of s.
#[derive(Clone)]
pub(super) struct Target {
    pub time: Time,
    pub feedthrough: Rational,
    pub numerator: Bivariate,
    pub denominator: Bivariate,
    /// The number of delays, if that is fixed.
    pub delays: Option<usize>,
}

impl Target {
    pub(super) fn new(
        time: Time,
        numerator: &Bivariate,
        denominator: &Bivariate,
        delays: Option<usize>,
    ) -> Self {
        let top = numerator.coefficient(denominator.degrees().0);
        let feedthrough = top.coefficient(denominator.leading().order());
        let numerator = numerator - &denominator.scaled(&feedthrough);
        Self { time, feedthrough, numerator, denominator: denominator.clone(), delays }
    }

    /// The degree in z or s.
    pub(super) fn degree(&self) -> usize {
        self.denominator.degrees().0
    }

    /// How often z must be multiplied in for the numerator to be divisible by z^q.
    pub(super) fn missing_zeros(&self, delays: usize) -> usize {
        match (self.time, self.numerator.terms().next()) {
            (Time::Discrete, Some((zeros, ..))) => delays.saturating_sub(zeros),
            _ => 0,
        }
    }

    /// The degree of v: q + 1 in z, and 1 in s.
    pub(super) fn stride(&self, delays: usize) -> usize {
        if self.time == Time::Discrete { delays + 1 } else { 1 }
    }

    /// A lower bound on the states of any realization, positive or not. A system has one state at least.
    pub(super) fn least_states(&self, delays: usize) -> usize {
        (self.degree() + self.missing_zeros(delays)).div_ceil(self.stride(delays)).max(1)
    }

    /// The sizes at which to try the canonical forms: the fewest states first, then the fewest delays.
    pub(super) fn sizes(&self) -> Vec<Size> {
        let in_w = self.denominator.degrees().1;
        let (delays, extra_states) = match (self.delays, self.time) {
            (Some(fixed), _) => (fixed.max(in_w)..=fixed, 2),
            (None, Time::Continuous) => (in_w..=in_w, 2),
            (None, Time::Discrete) => (0..=self.degree().saturating_sub(1), 1),
        };
        let mut sizes = std::collections::BTreeSet::new();
        for delays in delays {
            let least = self.least_states(delays);
            sizes.extend((least..=least + extra_states).map(|states| Size { states, delays }));
        }
        sizes.into_iter().filter(|size| size.is_allowed()).take(MOST_SIZES).collect()
    }

    /// Whether this polynomial may be an entry of the E of a positive system.
    pub(super) fn permits(&self, on_diagonal: bool, entry: &Polynomial) -> bool {
        let is_free = on_diagonal && self.time == Time::Continuous;
        entry.lowered(usize::from(is_free)).is_nonnegative()
    }

    /// With zero matrices up to the fixed number of delays, if the result is not too large.
    pub(super) fn padded(&self, mut system: StateSpace) -> StateSpace {
        let size = Size { states: system.sizes.states, delays: self.delays.unwrap_or(0) };
        if size.is_allowed() && size.delays > system.sizes.state_delays {
            system.a.resize(size.delays + 1, Matrix::zeros(size.states, size.states));
            system.sizes.state_delays = size.delays;
        }
        system
    }
}
