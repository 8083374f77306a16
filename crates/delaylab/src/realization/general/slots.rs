//! The coefficients that a system's numerator or denominator can have, numbered and weighed.

use super::centred::{Scales, Term};
use crate::algebra::Time;
use crate::realization::blocks::Shape;

/// A slot for each term v^{n−depth} w^lag but the leading vⁿ. In discrete time w is 1/z, so that terms with the
/// same depth + lag share one.
pub(super) struct Slots {
    /// For depth = 1, 2, …, the slot of its term without w.
    starts: Vec<usize>,
    /// The modulus of each term on the circles of the [`Scales`], beside that of vⁿ.
    pub weights: Vec<f64>,
}

impl Slots {
    /// For a polynomial whose term of depth 1 has the degree `first_lags` in w.
    pub(super) fn new(time: Time, shape: Shape, first_lags: usize, scales: Scales) -> Self {
        let lags = |depth: usize| first_lags + (depth - 1) * shape.delays;
        let of_depth = |depth: usize| scales.radius.powi(-(depth as i32));
        let (mut starts, mut weights) = (Vec::new(), Vec::new());
        match time {
            Time::Discrete => {
                starts.extend(0..shape.states + lags(shape.states));
                weights.extend((1..=starts.len()).map(of_depth));
            }
            Time::Continuous => {
                for depth in 1..=shape.states {
                    starts.push(weights.len());
                    weights.extend(
                        (0..=lags(depth)).map(|lag| of_depth(depth) * scales.lag.powi(lag as i32)),
                    );
                }
            }
        }
        Self { starts, weights }
    }

    pub(super) fn len(&self) -> usize {
        self.weights.len()
    }

    pub(super) fn at(&self, depth: usize, lag: usize) -> usize {
        self.starts[depth - 1] + lag
    }

    /// The depth and the lag of a slot.
    pub(super) fn powers(&self, slot: usize) -> (usize, usize) {
        let depth = self.starts.partition_point(|&start| start <= slot);
        (depth, slot - self.starts[depth - 1])
    }

    /// The weighted norm of a polynomial.
    pub(super) fn norm(&self, terms: &[Term]) -> f64 {
        let weighted = |term: &Term| match term.depth {
            0 => term.value,
            depth => term.value * self.weights[self.at(depth, term.lag)],
        };
        terms.iter().map(|term| weighted(term).powi(2)).sum::<f64>().sqrt()
    }
}
