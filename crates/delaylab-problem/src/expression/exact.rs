//! Exact arithmetic, within the limit on digits and an allowance of work.

use std::cell::Cell;

use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::UBig;
use delaylab::algebra::Rational;

use super::Fault;
use crate::limits;

/// The length in bits of 10^DIGITS, the first integer that is too long.
pub(super) const LIMIT_BITS: usize =
    (limits::DIGITS as f64 * std::f64::consts::LOG2_10) as usize + 1;

/// An allowance of work, counted in products of 64-bit words.
#[derive(Debug)]
pub struct Meter(Cell<u64>);

impl Default for Meter {
    /// About a second.
    fn default() -> Self {
        Self::new(Self::USUAL_UNITS)
    }
}

impl Meter {
    const USUAL_UNITS: u64 = 1_000_000_000;

    /// What has been taken from the default allowance.
    pub(crate) fn used(&self) -> f64 {
        Self::USUAL_UNITS.saturating_sub(self.0.get()) as f64
    }

    pub(crate) fn new(units: u64) -> Self {
        Self(Cell::new(units))
    }

    /// Pays for one operation that involves `value`, whose reduction to lowest terms takes quadratic time.
    pub(super) fn charge(&self, value: &Rational) -> Result<(), Fault> {
        let words = (size_in_bits(value) / 64) as u64;
        self.spend(100 + words * (20 + words))
    }

    pub(super) fn spend(&self, units: u64) -> Result<(), Fault> {
        self.0.set(self.0.get().saturating_sub(units));
        if self.is_spent() { Err(Fault::TooMuchWork) } else { Ok(()) }
    }

    pub(crate) fn is_spent(&self) -> bool {
        self.0.get() == 0
    }
}

/// The length of the numerator and the denominator together.
pub(crate) fn size_in_bits(value: &Rational) -> usize {
    value.numerator().bit_len() + value.denominator().bit_len()
}

pub(super) fn within_limit(value: Rational) -> Result<Rational, Fault> {
    let fits = |part: &UBig| match part.bit_len() {
        LIMIT_BITS => *part < UBig::from(10u8).pow(limits::DIGITS),
        bits => bits < LIMIT_BITS,
    };
    let short = size_in_bits(&value) < LIMIT_BITS - 1
        || (fits(&value.numerator().unsigned_abs()) && fits(value.denominator()));
    if short { Ok(value) } else { Err(Fault::TooManyDigits) }
}

/// `base` to a whole power, refused before it is computed if it is sure to be too long. 0^0 is 1.
pub(super) fn power(base: &Rational, exponent: &Rational) -> Result<Rational, Fault> {
    if !exponent.denominator().is_one() {
        return Err(Fault::FractionalPower);
    }
    let count = exponent.numerator().unsigned_abs();
    let bits = base.numerator().unsigned_abs().bit_len().max(base.denominator().bit_len());
    let count = if bits > 1 {
        let count = usize::try_from(count).ok();
        count
            .filter(|count| count.saturating_mul(bits - 1) < LIMIT_BITS)
            .ok_or(Fault::TooManyDigits)?
    } else if count.is_zero() {
        0
    } else {
        // For 0, 1 and −1 only the parity matters.
        2 - usize::from(count.bit(0))
    };
    let raised = base.pow(count as _);
    within_limit(match *exponent < Rational::ZERO {
        true if raised.is_zero() => return Err(Fault::DivisionByZero),
        true => Rational::ONE / raised,
        false => raised,
    })
}
