//! Double-double floating point (Dekker): about 104 bits at a tenth of the speed of `f64`.
//!
//! It needs no fused multiply-add, which WebAssembly lacks.

use dashu_int::UBig;

use super::field::{Field, Real};
use super::{Integer, Rational, from_f64, quotient_to_f64};

/// The unevaluated sum of a float and a much smaller one.
#[derive(Debug, Clone, Copy, PartialEq, PartialOrd)]
pub(crate) struct Double(f64, f64);

impl Double {
    pub(crate) const BITS: usize = 104;

    fn normalised(high: f64, low: f64) -> Self {
        let sum = high + low;
        Self(sum, low - (sum - high))
    }
}

/// Two floats of 26 bits that sum to the value.
fn halves(value: f64) -> (f64, f64) {
    let spread = 134_217_729.0 * value;
    let high = spread - (spread - value);
    (high, value - high)
}

impl Field for Double {
    fn zero() -> Self {
        Self(0.0, 0.0)
    }

    fn plus(&self, other: &Self) -> Self {
        let sum = self.0 + other.0;
        let part = sum - self.0;
        let error = (self.0 - (sum - part)) + (other.0 - part);
        Self::normalised(sum, error + self.1 + other.1)
    }

    fn minus(&self, other: &Self) -> Self {
        self.plus(&Self(-other.0, -other.1))
    }

    fn times(&self, other: &Self) -> Self {
        let product = self.0 * other.0;
        let ((a, a_low), (b, b_low)) = (halves(self.0), halves(other.0));
        let error = ((a * b - product) + a * b_low + a_low * b) + a_low * b_low;
        Self::normalised(product, error + (self.0 * other.1 + self.1 * other.0))
    }

    fn over(&self, other: &Self) -> Self {
        let first = self.0 / other.0;
        Self::normalised(first, self.minus(&other.times(&Self(first, 0.0))).0 / other.0)
    }
}

impl Real for Double {
    fn of_f64(value: f64, _bits: usize) -> Self {
        Self(value, 0.0)
    }

    fn quotient(numerator: &Integer, denominator: &UBig, _bits: usize) -> Self {
        let high = quotient_to_f64(numerator, denominator);
        let low = from_f64(high).map_or(0.0, |high| {
            let rest = numerator * high.denominator() - high.numerator() * denominator;
            quotient_to_f64(&rest, &(denominator * high.denominator()))
        });
        Self::normalised(high, low)
    }

    fn to_rational(&self) -> Option<Rational> {
        Some(from_f64(self.0)? + from_f64(self.1)?)
    }

    fn split(&self) -> (f64, i64) {
        (self.0, 0)
    }

    fn cost(_bits: usize) -> f64 {
        12.0
    }
}
