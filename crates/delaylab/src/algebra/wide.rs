//! Floating point of any precision and range, with digits of 64 bits on every platform, so that all round alike.
//!
//! Sums need no shifts that way, and up to about 600 bits nothing is allocated. That makes it several times
//! quicker than a correctly rounded library type, and a second run confirms its results anyway.

use std::cmp::Ordering;

use dashu_base::{BitTest, Sign};
use dashu_int::UBig;
use smallvec::{SmallVec, smallvec};

use super::field::{Field, Real};
use super::{Integer, Rational, bits, from_f64};

type Word = u64;

const WORD_BITS: usize = Word::BITS as usize;

type Digits = SmallVec<[Word; 768 / WORD_BITS]>;

/// ± Σ digits[i] × (2^WORD_BITS)^(exponent + i), cut off after `width` digits.
#[derive(Debug, Clone, Default)]
pub(crate) struct Wide {
    /// Neither the first nor the last is zero.
    digits: Digits,
    exponent: i64,
    width: u32,
    is_negative: bool,
}

impl Wide {
    fn new(digits: &[Word], exponent: i64, width: u32, is_negative: bool) -> Self {
        let Some(top) = digits.iter().rposition(|&digit| digit != 0) else {
            return Self::default();
        };
        let cut = (top + 1).saturating_sub(width as usize);
        let low = cut + digits[cut..].iter().take_while(|&&digit| digit == 0).count();
        Self {
            digits: Digits::from_slice(&digits[low..=top]),
            exponent: exponent + low as i64,
            width,
            is_negative,
        }
    }

    /// `numerator / denominator` × (2^WORD_BITS)^`exponent`
    fn of_quotient(numerator: &Integer, denominator: &UBig, exponent: i64, width: u32) -> Self {
        let shift = (width as usize + denominator.bit_len().div_ceil(WORD_BITS))
            .saturating_sub(bits(numerator) / WORD_BITS);
        let quotient = (numerator << (shift * WORD_BITS)) / denominator;
        let (sign, magnitude) = quotient.into_parts();
        let digit =
            |bytes: &[u8]| bytes.iter().rfold(0, |high, &byte| high << 8 | Word::from(byte));
        let digits: Digits = magnitude.to_le_bytes().chunks(WORD_BITS / 8).map(digit).collect();
        Self::new(&digits, exponent - shift as i64, width, sign == Sign::Negative)
    }

    /// One past the exponent of the highest digit.
    fn top(&self) -> i64 {
        self.exponent + self.digits.len() as i64
    }

    /// The digits as one whole number.
    fn mantissa(&self) -> UBig {
        UBig::from_le_bytes(
            &self.digits.iter().flat_map(|digit| digit.to_le_bytes()).collect::<Vec<_>>(),
        )
    }

    fn whole(&self, is_negative: bool) -> Integer {
        Integer::from_parts(Sign::from(is_negative), self.mantissa())
    }

    fn cmp_magnitude(&self, other: &Self) -> Ordering {
        let size = |number: &Self| (!number.digits.is_empty()).then(|| number.top());
        size(self)
            .cmp(&size(other))
            .then_with(|| self.digits.iter().rev().cmp(other.digits.iter().rev()))
    }

    /// The digits from the exponent `low` on, and how far above that they begin.
    fn digits_from(&self, low: i64) -> (&[Word], usize) {
        let skipped = (low - self.exponent).clamp(0, self.digits.len() as i64) as usize;
        (&self.digits[skipped..], (self.exponent - low).max(0) as usize)
    }

    /// The sum with `other`, taken to have the given sign.
    fn sum(&self, other: &Self, is_negative: bool) -> Self {
        let is_larger = self.cmp_magnitude(other).is_ge();
        let (large, small) = if is_larger { (self, other) } else { (other, self) };
        let (sign, width) =
            (if is_larger { self.is_negative } else { is_negative }, self.width.max(other.width));
        if small.digits.is_empty() {
            return Self::new(&large.digits, large.exponent, width, sign);
        }
        let low = large.exponent.min(small.exponent).max(large.top() - i64::from(width) - 1);
        let mut digits: Digits = smallvec![0; (large.top() + 1 - low) as usize];
        let (kept, at) = large.digits_from(low);
        digits[at..at + kept.len()].copy_from_slice(kept);
        let ((kept, at), mut carry) = (small.digits_from(low), false);
        let subtracts = self.is_negative != is_negative;
        for (digit, &other) in digits[at..].iter_mut().zip(kept.iter().chain(std::iter::repeat(&0)))
        {
            (*digit, carry) = if subtracts {
                digit.borrowing_sub(other, carry)
            } else {
                digit.carrying_add(other, carry)
            };
        }
        Self::new(&digits, low, width, sign)
    }
}

impl PartialEq for Wide {
    fn eq(&self, other: &Self) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

impl PartialOrd for Wide {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        let by_magnitude =
            || if self.is_negative { other.cmp_magnitude(self) } else { self.cmp_magnitude(other) };
        Some(other.is_negative.cmp(&self.is_negative).then_with(by_magnitude))
    }
}

impl Field for Wide {
    fn zero() -> Self {
        Self::default()
    }

    fn plus(&self, other: &Self) -> Self {
        self.sum(other, other.is_negative)
    }

    fn minus(&self, other: &Self) -> Self {
        self.sum(other, !other.is_negative)
    }

    /// Leaves out the partial products that lie more than a digit below those that are kept.
    fn times(&self, other: &Self) -> Self {
        let (a, b, width) =
            (self.digits.as_slice(), other.digits.as_slice(), self.width.max(other.width));
        let dropped = (a.len() + b.len()).saturating_sub(width as usize + 2);
        let mut digits: Digits = smallvec![0; a.len() + b.len() - dropped];
        for (i, &factor) in a.iter().enumerate() {
            let first = dropped.saturating_sub(i).min(b.len());
            let Some(row) = (i + first).checked_sub(dropped).map(|at| &mut digits[at..]) else {
                continue;
            };
            let mut carry = 0;
            for (digit, &other) in row.iter_mut().zip(&b[first..]) {
                (*digit, carry) = factor.carrying_mul_add(other, *digit, carry);
            }
            row[b.len() - first] = carry;
        }
        Self::new(
            &digits,
            self.exponent + other.exponent + dropped as i64,
            width,
            self.is_negative != other.is_negative,
        )
    }

    fn over(&self, other: &Self) -> Self {
        let (numerator, denominator) =
            (self.whole(self.is_negative != other.is_negative), other.mantissa());
        Self::of_quotient(
            &numerator,
            &denominator,
            self.exponent - other.exponent,
            self.width.max(other.width),
        )
    }
}

impl Real for Wide {
    const CAN_UNDERFLOW: bool = false;

    fn of_f64(value: f64, bits: usize) -> Self {
        let exact = from_f64(value).unwrap_or_default();
        Self::quotient(exact.numerator(), exact.denominator(), bits)
    }

    fn quotient(numerator: &Integer, denominator: &UBig, bits: usize) -> Self {
        // The highest digit may hold a single bit.
        Self::of_quotient(numerator, denominator, 0, bits.div_ceil(WORD_BITS) as u32 + 1)
    }

    fn to_rational(&self) -> Option<Rational> {
        const LARGEST_EXPONENT: u64 = 1 << 18;
        let shift = Some(self.exponent.unsigned_abs() * WORD_BITS as u64)
            .filter(|&shift| shift <= LARGEST_EXPONENT)? as usize;
        let whole = self.whole(self.is_negative);
        Some(if self.exponent < 0 {
            Rational::from_parts(whole, UBig::ONE << shift)
        } else {
            (whole << shift).into()
        })
    }

    fn split(&self) -> (f64, i64) {
        let leading = &self.digits[self.digits.len().saturating_sub(3)..];
        let value = leading
            .iter()
            .fold(0.0, |lower, &digit| (lower + digit as f64) / (Word::MAX as f64 + 1.0));
        (if self.is_negative { -value } else { value }, self.top() * WORD_BITS as i64)
    }

    fn bytes(bits: usize) -> usize {
        128 + bits / 8
    }

    fn cost(bits: usize) -> f64 {
        let words = (bits / 64 + 2) as f64;
        (if words > 10.0 { 150.0 } else { 60.0 }) + words * (words * 0.6 + 4.0)
    }
}

#[cfg(test)]
mod tests {
    use dashu_base::Abs;
    use proptest::prelude::*;

    use super::*;
    use crate::algebra::Double;
    use crate::testing::seeded;

    fn fraction() -> impl Strategy<Value = Rational> {
        let whole = prop_oneof![Just(0), Just(1), Just(-1), any::<i128>()];
        (whole, prop_oneof![Just(1), 1..u64::MAX], 0..200usize, 0..200usize).prop_map(
            |(top, bottom, up, down)| {
                Rational::from_parts(Integer::from(top) << up, UBig::from(bottom) << down)
            },
        )
    }

    fn check<T: Real>(a: &Rational, b: &Rational, bits: usize) {
        let [x, y] = [a, b].map(|value| T::quotient(value.numerator(), value.denominator(), bits));
        let is_close = |found: T, exact: Rational, size: Rational| {
            (found.to_rational().unwrap() - exact).abs() * (Integer::ONE << (bits - 4))
                <= size.abs()
        };
        let both = a.clone().abs() + b.clone().abs();
        assert!(is_close(x.plus(&y), a + b, both.clone()) && is_close(x.minus(&y), a - b, both));
        assert!(is_close(x.times(&y), a * b, a * b));
        assert!(b.is_zero() || is_close(x.over(&y), a / b, a / b));
        assert_eq!(x.partial_cmp(&y), a.partial_cmp(b));
        assert!(x.minus(&x) == T::zero());
        assert!(a.is_zero() || (x.log2() - crate::algebra::to_f64(a).abs().log2()).abs() < 1e-9);
    }

    proptest! {
        #![proptest_config(seeded())]

        #[test]
        fn each_precision_keeps_its_bits(a in fraction(), b in fraction()) {
            check::<Double>(&a, &b, Double::BITS);
            for bits in [128, 256, 1000] {
                check::<Wide>(&a, &b, bits);
            }
        }
    }
}
