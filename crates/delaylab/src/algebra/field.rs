//! Numbers with the four operations: exact fractions, and floating point of three precisions.

use dashu_int::UBig;

use super::{Integer, Rational, from_f64, quotient_to_f64};

/// An ordered field, or an approximation of one.
pub(crate) trait Field: Clone + PartialOrd {
    fn zero() -> Self;
    fn plus(&self, other: &Self) -> Self;
    fn minus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    /// `other` must not be zero.
    fn over(&self, other: &Self) -> Self;

    fn is_positive(&self) -> bool {
        *self > Self::zero()
    }

    fn magnitude(&self) -> Self {
        if self.is_positive() { self.clone() } else { Self::zero().minus(self) }
    }
}

/// Floating point.
pub(crate) trait Real: Field {
    /// Whether the exponent has the range of an `f64`'s.
    const CAN_UNDERFLOW: bool = true;

    /// A finite float.
    fn of_f64(value: f64, bits: usize) -> Self;
    /// The fraction to at least `bits` significant bits, or as many as the type has.
    fn quotient(numerator: &Integer, denominator: &UBig, bits: usize) -> Self;
    /// `None` when the value is not finite, or its exponent is too large to write out.
    fn to_rational(&self) -> Option<Rational>;
    /// (d, e) with the value about d × 2^e; d is not finite after an overflow.
    fn split(&self) -> (f64, i64);
    /// The cost of one product and one sum.
    fn cost(bits: usize) -> f64;

    /// The memory for one number, about.
    fn bytes(bits: usize) -> usize {
        bits.next_multiple_of(64) / 8
    }

    /// log₂ of the magnitude.
    fn log2(&self) -> f64 {
        let (digits, exponent) = self.split();
        libm::log2(digits.abs()) + exponent as f64
    }
}

macro_rules! field_from_operators {
    ($number:ty, $zero:expr) => {
        impl Field for $number {
            fn zero() -> Self {
                $zero
            }
            fn plus(&self, other: &Self) -> Self {
                self + other
            }
            fn minus(&self, other: &Self) -> Self {
                self - other
            }
            fn times(&self, other: &Self) -> Self {
                self * other
            }
            fn over(&self, other: &Self) -> Self {
                self / other
            }
        }
    };
}

field_from_operators!(f64, 0.0);
field_from_operators!(Rational, Rational::ZERO);

impl Real for f64 {
    fn of_f64(value: f64, _bits: usize) -> Self {
        value
    }

    fn quotient(numerator: &Integer, denominator: &UBig, _bits: usize) -> Self {
        quotient_to_f64(numerator, denominator)
    }

    fn to_rational(&self) -> Option<Rational> {
        from_f64(*self)
    }

    fn split(&self) -> (f64, i64) {
        (*self, 0)
    }

    fn cost(_bits: usize) -> f64 {
        1.5
    }
}

/// Σ aᵢ bᵢ, in four partial sums so that the additions can overlap.
pub(crate) fn dot<T: Field>(a: &[T], b: &[T]) -> T {
    let mut sums = [T::zero(), T::zero(), T::zero(), T::zero()];
    let ((a_fours, a_rest), (b_fours, b_rest)) = (a.as_chunks::<4>(), b.as_chunks::<4>());
    for (a, b) in a_fours.iter().zip(b_fours) {
        for lane in 0..4 {
            sums[lane] = sums[lane].plus(&a[lane].times(&b[lane]));
        }
    }
    let total = sums[0].plus(&sums[1]).plus(&sums[2].plus(&sums[3]));
    a_rest.iter().zip(b_rest).fold(total, |sum, (a, b)| sum.plus(&a.times(b)))
}

/// `target −= factor × vector`
pub(crate) fn subtract_multiple<T: Field>(target: &mut [T], factor: &T, vector: &[T]) {
    for (entry, other) in target.iter_mut().zip(vector) {
        *entry = entry.minus(&factor.times(other));
    }
}
