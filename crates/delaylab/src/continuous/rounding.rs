//! A model rounded to some precision, for the computation that is listed or for the one that checks it.
//!
//! Two computations that start from the same rounded entries share that error, and can agree on a wrong value:
//! x₁ − x₂ is 0 in both if their rates differ in the fortieth digit. So the check moves every entry by its own
//! pseudo-random amount, far more than rounding does. A value that survives this does not depend on the lost digits.

use std::rc::Rc;

use super::model::{Excitation, Model};
use super::sparse::Sparse;
use crate::algebra::Rational;
use crate::algebra::field::Real;
use crate::dynamics::Floats;
use crate::{Budget, OutOfBudget};

/// The cost of a vector's allocation, and of the loops over it.
const VECTOR_WORK: f64 = 40.0;

/// Floating point of one precision.
#[derive(Clone)]
pub(super) struct Rounding<T> {
    pub bits: usize,
    /// 2^−bits
    pub epsilon: T,
    floats: Rc<Floats<T>>,
}

impl<T: Real> Rounding<T> {
    pub(super) fn new(bits: usize, is_check: bool) -> Self {
        let floats = if is_check { Floats::perturbed(bits) } else { Floats::new(bits) };
        Self { bits, epsilon: floats.tiny(bits), floats: Rc::new(floats) }
    }

    pub(super) fn is_check(&self) -> bool {
        self.floats.is_perturbed()
    }

    pub(super) fn fraction(&self, value: &Rational) -> T {
        self.floats.number(value)
    }

    /// For a finite float.
    pub(super) fn float(&self, value: f64) -> T {
        T::of_f64(value, self.bits)
    }

    /// The value itself, or in the check a neighbour of it.
    pub(super) fn perturbed(&self, value: T) -> T {
        if value == T::zero() { value } else { self.floats.perturb(value) }
    }

    /// Data of the problem, rounded and in the check perturbed.
    pub(super) fn vector(&self, values: &[Rational]) -> Vec<T> {
        values.iter().map(|value| self.perturbed(self.fraction(value))).collect()
    }

    pub(super) fn matrix(&self, matrix: &Sparse<Rational>) -> Sparse<T> {
        matrix.map(|value| self.perturbed(self.fraction(value)))
    }

    /// Pays for products with their sums, and for the vectors that hold them.
    pub(super) fn spend(
        &self,
        products: usize,
        vectors: usize,
        budget: &Budget,
    ) -> Result<(), OutOfBudget> {
        budget.spend(products as f64 * T::cost(self.bits) + vectors as f64 * VECTOR_WORK)
    }

    /// Pays for conversions from fractions, or for divisions.
    pub(super) fn spend_on_conversions(
        &self,
        count: usize,
        budget: &Budget,
    ) -> Result<(), OutOfBudget> {
        self.spend(10 * count, 2 * count, budget)
    }
}

/// The nearest float; zero or infinite beyond the range of floats.
pub(super) fn approximate<T: Real>(value: &T) -> f64 {
    match value.split() {
        (digits, 0) => digits,
        (digits, exponent) => {
            // Two factors, so that neither overflows unless the product does.
            let exponent = exponent.clamp(-2000, 2000) as i32;
            digits * 2f64.powi(exponent / 2) * 2f64.powi(exponent - exponent / 2)
        }
    }
}

pub(super) fn is_finite<T: Real>(value: &T) -> bool {
    value.split().0.is_finite()
}

/// The state equation with time counted in some unit, by which the A_j and the forcing are multiplied.
pub(super) struct Equation<T> {
    pub a: Vec<Sparse<T>>,
    /// x(0), for each excitation.
    pub starts: Vec<Vec<T>>,
    forcings: Vec<Vec<Vec<T>>>,
}

impl<T: Real> Equation<T> {
    pub(super) fn new(
        model: &Model,
        excitations: &[Excitation],
        unit: &Rational,
        rounding: &Rounding<T>,
        budget: &Budget,
    ) -> Result<Self, OutOfBudget> {
        let entries: usize = model.a.iter().map(|a| a.0.len()).sum();
        let vectors = excitations.len() * (model.longest_delay() + 2);
        rounding.spend_on_conversions(entries + vectors * model.states, budget)?;
        let unit = rounding.fraction(unit);
        let entry = |value: &Rational| rounding.perturbed(rounding.fraction(value));
        let rate = |value: &Rational| entry(value).times(&unit);
        let forcing = |of: &Excitation| {
            of.forcing.iter().map(|level| level.iter().map(rate).collect()).collect()
        };
        Ok(Self {
            a: model.a.iter().map(|a| a.map(rate)).collect(),
            starts: excitations.iter().map(|of| of.start.iter().map(entry).collect()).collect(),
            forcings: excitations.iter().map(forcing).collect(),
        })
    }

    /// The forcing of one excitation between `interval` · τ and the next multiple of τ.
    pub(super) fn forcing(&self, excitation: usize, interval: usize) -> &[T] {
        let levels = &self.forcings[excitation];
        &levels[interval.min(levels.len() - 1)]
    }
}

/// The output equation y = C x + D u.
pub(super) struct Readout<T> {
    c: Sparse<T>,
    /// D u, for each excitation.
    directs: Vec<Vec<T>>,
}

impl<T: Real> Readout<T> {
    pub(super) fn new(
        model: &Model,
        excitations: &[Excitation],
        rounding: &Rounding<T>,
        budget: &Budget,
    ) -> Result<Self, OutOfBudget> {
        let count = model.c.0.len() + excitations.len() * model.outputs;
        rounding.spend_on_conversions(count, budget)?;
        let entry = |value: &Rational| rounding.perturbed(rounding.fraction(value));
        Ok(Self {
            c: model.c.map(entry),
            directs: excitations.iter().map(|of| of.direct.iter().map(entry).collect()).collect(),
        })
    }

    /// The states and then the outputs.
    pub(super) fn series(&self, excitation: usize, state: &[T]) -> Vec<T> {
        let mut series = [state, &self.directs[excitation]].concat();
        self.c.add_product(&mut series[state.len()..], state);
        series
    }

    /// The number of products in [`Self::series`].
    pub(super) fn size(&self) -> usize {
        self.c.0.len() + self.directs[0].len()
    }
}
