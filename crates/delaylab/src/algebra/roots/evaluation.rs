//! The value of a polynomial at a complex point, with a bound on its error.

use super::ExtendedComplex;
use crate::algebra::{Integer, IntegerPolynomial};
use crate::{Budget, OutOfBudget};

/// A value, and log₂ of a bound on its error.
#[derive(Clone, Copy)]
pub(super) struct Value {
    pub value: ExtendedComplex,
    pub error: f64,
}

/// A polynomial with exact and with rounded coefficients.
pub(super) struct Evaluator {
    exact: IntegerPolynomial,
    pub rounded: Vec<ExtendedComplex>,
}

impl Evaluator {
    pub(super) fn new(exact: IntegerPolynomial) -> Self {
        let rounded =
            exact.0.iter().map(|c| ExtendedComplex::from_integers(c, &Integer::ZERO, 0)).collect();
        Self { exact, rounded }
    }

    /// The value at a point of the grid, to nine digits or with log₂ of the error at most `allowed`.
    pub(super) fn at(
        &self,
        point: ExtendedComplex,
        allowed: f64,
        budget: &Budget,
    ) -> Result<Value, OutOfBudget> {
        let (mut value, mut size, modulus) =
            (ExtendedComplex::ZERO, ExtendedComplex::ZERO, point.modulus());
        for &c in self.rounded.iter().rev() {
            value = value * point + c;
            size = size * modulus + c.modulus();
        }
        // Each step of Horner's rule errs by less than 8 units of the last place of Σ |c_k| |z|^k.
        let spread = libm::log2(8.0 * self.rounded.len() as f64);
        let mut precision = 53.0;
        loop {
            let error = size.log() + spread - precision;
            if error <= allowed.max(value.log() - 30.0) {
                return Ok(Value { value, error });
            }
            precision = (3.0 * precision).min(size.log() + spread - allowed + 20.0);
            budget.spend(self.rounded.len() as f64 * (600.0 + precision / 4.0))?;
            value = self.in_fixed_point(point, size.log() - precision);
        }
    }

    /// Horner's rule on integers. Each step's last place, times |z|^k, is at most 2^`unit`.
    fn in_fixed_point(&self, point: ExtendedComplex, unit: f64) -> ExtendedComplex {
        let moved = |value: &Integer, by: i64| match by {
            0.. => value << by as usize,
            _ => value >> by.unsigned_abs() as usize,
        };
        let ((a, b, exponent), log) = (point.on_grid(), point.log());
        let (a, b) = (Integer::from(a), Integer::from(b));
        let (mut re, mut im, mut place) = (Integer::ZERO, Integer::ZERO, 0);
        for (power, c) in self.exact.0.iter().enumerate().rev() {
            let next = (unit - power as f64 * log).floor() as i64;
            let shift = place + exponent - next;
            (re, im) = (
                moved(&(&re * &a - &im * &b), shift) + moved(c, -next),
                moved(&(&re * &b + &im * &a), shift),
            );
            place = next;
        }
        ExtendedComplex::from_integers(&re, &im, place)
    }
}
