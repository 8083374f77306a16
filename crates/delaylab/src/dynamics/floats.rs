//! Floating point of one precision as an arithmetic, either plain or with its data perturbed at random.
//!
//! Repeating a computation at a higher precision does not confirm it: both precisions round 1 + 10⁻⁶⁰ to 1. So the
//! second run gets data with independent random errors, well above rounding. Whatever amplifies rounding errors
//! amplifies those too, and the two results then differ.

use std::cell::Cell;

use dashu_int::UBig;

use super::arithmetic::Ring;
use crate::algebra::field::Real;
use crate::algebra::{Integer, Rational};
use crate::settings::precision::{
    LEAST_COEFFICIENT_BITS, UNDERFLOW_FLOOR_BITS, perturbation_guard_bits,
};
use crate::{Budget, Halted, OutOfBudget};

/// Floating point of type `T` with a precision in bits.
pub(crate) struct Floats<T> {
    pub bits: usize,
    perturbation: Option<Perturbation<T>>,
}

/// Relative errors of up to `size`, from a generator with a fixed seed.
struct Perturbation<T> {
    size: T,
    state: Cell<u64>,
}

impl<T> Perturbation<T> {
    /// Uniform in [−1, 1), by SplitMix64.
    fn random(&self) -> f64 {
        self.state.set(self.state.get().wrapping_add(0x9e37_79b9_7f4a_7c15));
        let mut mixed = self.state.get();
        mixed = (mixed ^ (mixed >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        f64::from((mixed >> 32) as i32) / 2f64.powi(31)
    }
}

impl<T: Real> Floats<T> {
    pub(crate) fn new(bits: usize) -> Self {
        Self { bits, perturbation: None }
    }

    /// The arithmetic of a confirming run. It perturbs all that it lifts, and lets nothing underflow to zero.
    pub(crate) fn perturbed(bits: usize) -> Self {
        let size = Self::new(bits).tiny(bits - perturbation_guard_bits(bits));
        Self { bits, perturbation: Some(Perturbation { size, state: Cell::new(0) }) }
    }

    /// The value rounded, and never perturbed.
    pub(crate) fn number(&self, value: &Rational) -> T {
        self.quotient(value.numerator(), value.denominator())
    }

    pub(crate) fn quotient(&self, numerator: &Integer, denominator: &UBig) -> T {
        T::quotient(numerator, denominator, self.bits)
    }

    pub(crate) fn is_perturbed(&self) -> bool {
        self.perturbation.is_some()
    }

    /// The value itself, or in a confirming run a neighbour of it.
    pub(crate) fn perturb(&self, value: T) -> T {
        let Some(perturbation) = &self.perturbation else { return value };
        let error = perturbation.size.times(&T::of_f64(perturbation.random(), self.bits));
        value.plus(&value.times(&error))
    }

    /// 2^−`bits`
    pub(crate) fn tiny(&self, bits: usize) -> T {
        self.quotient(&Integer::ONE, &(UBig::ONE << bits))
    }

    /// Takes the cost of `count` products and sums.
    pub(crate) fn spend(&self, count: usize, budget: &Budget) -> Result<(), OutOfBudget> {
        budget.spend(count as f64 * T::cost(self.bits))
    }
}

impl<T: Real> Ring for Floats<T> {
    type Element = T;

    const CANNOT_LIFT: Halted = Halted::Imprecise;

    fn zero(&self) -> T {
        T::zero()
    }

    /// `None` for a value that overflows or vanishes.
    fn lift(&self, value: &Rational) -> Option<T> {
        let mut number = self.number(value);
        if !value.is_zero() && !number.log2().is_finite() {
            return None;
        }
        number = self.perturb(number);
        self.finish(std::slice::from_mut(&mut number));
        Some(number)
    }

    /// A confirming run refuses a coefficient whose products could underflow.
    fn lift_coefficient(&self, value: &Rational) -> Option<T> {
        let must_be_large = T::CAN_UNDERFLOW && self.perturbation.is_some() && !value.is_zero();
        self.lift(value).filter(|number| !must_be_large || number.log2() > -LEAST_COEFFICIENT_BITS)
    }

    fn add_product(&self, sum: &mut T, a: &T, b: &T) {
        *sum = sum.plus(&a.times(b));
    }

    /// A confirming run replaces a value that is about to underflow by noise, which shows if it grows again.
    fn finish(&self, values: &mut [T]) {
        let Some(perturbation) = self.perturbation.as_ref().filter(|_| T::CAN_UNDERFLOW) else {
            return;
        };
        let floor = 2f64.powi(-UNDERFLOW_FLOOR_BITS);
        for value in values {
            let leading = value.split().0;
            if leading != 0.0 && leading.abs() < floor {
                let noise = floor * (2.0 + perturbation.random());
                *value = T::of_f64(noise.copysign(leading), self.bits);
            }
        }
    }

    fn cost(&self) -> f64 {
        T::cost(self.bits)
    }
}
