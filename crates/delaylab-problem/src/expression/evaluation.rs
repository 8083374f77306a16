//! Exact evaluation, within the limit on digits and an allowance of work.

use std::cell::Cell;

use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::UBig;
use delaylab::algebra::Rational;

use super::{Expression, ExpressionError, Fault, Join, Node, Sign, TIME, Values};
use crate::limits;

/// The length in bits of 10^DIGITS, the first integer that is too long.
const LIMIT_BITS: usize = (limits::DIGITS as f64 * std::f64::consts::LOG2_10) as usize + 1;

/// An allowance of work, counted in products of 64-bit words.
#[derive(Debug)]
pub struct Meter(Cell<u64>);

impl Default for Meter {
    /// About a second.
    fn default() -> Self {
        Self(Cell::new(1_000_000_000))
    }
}

impl Meter {
    /// Pays for one operation that involves `value`, whose reduction to lowest terms takes quadratic time.
    pub(super) fn charge(&self, value: &Rational) -> Result<(), Fault> {
        let words = (size_in_bits(value) / 64) as u64;
        self.spend(100 + words * (20 + words))
    }

    fn spend(&self, units: u64) -> Result<(), Fault> {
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

fn quotient(top: Rational, bottom: &Rational) -> Result<Rational, Fault> {
    if bottom.is_zero() { Err(Fault::DivisionByZero) } else { Ok(top / bottom) }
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
    within_limit(if *exponent < Rational::ZERO {
        quotient(Rational::ONE, &raised)?
    } else {
        raised
    })
}

impl Expression {
    /// The exact value, when every name in it has one.
    pub fn value(&self, values: &Values) -> Result<Rational, ExpressionError> {
        self.metered_value(values, None, &Meter::default())
    }

    /// The value, with k standing for `time` if that is given.
    #[doc(hidden)]
    pub fn metered_value(
        &self,
        values: &Values,
        time: Option<i64>,
        meter: &Meter,
    ) -> Result<Rational, ExpressionError> {
        let value_of = |part: &Self| part.metered_value(values, time, meter);
        let here = |fault: Fault| fault.at(self.span.clone());
        let paid = |value| meter.charge(&value).and_then(|()| within_limit(value)).map_err(here);
        let copied = |value: Rational| {
            meter.spend(50 + size_in_bits(&value) as u64 / 64).map(|()| value).map_err(here)
        };
        match &self.node {
            Node::Number { value, .. } => copied(value.clone()),
            Node::Name(name) => {
                let time = time.filter(|_| name == TIME).map(Rational::from);
                let value = time.or_else(|| values.get(name).cloned());
                copied(value.ok_or_else(|| here(Fault::UnknownName(name.clone())))?)
            }
            Node::Group(inner) => value_of(inner),
            Node::Negation(inner) => Ok(-value_of(inner)?),
            Node::Sum(terms) => terms.iter().try_fold(Rational::ZERO, |sum, (sign, term)| {
                let term = value_of(term)?;
                paid(sum + if *sign == Sign::Plus { term } else { -term })
            }),
            Node::Product(factors) => {
                factors.iter().try_fold(Rational::ONE, |product, (join, factor)| {
                    let value = value_of(factor)?;
                    paid(match join {
                        Join::Over => quotient(product, &value)
                            .map_err(|fault| fault.at(factor.span.clone()))?,
                        Join::Beside | Join::Times => product * value,
                    })
                })
            }
            Node::Power(base, exponent) => {
                paid(power(&value_of(base)?, &value_of(exponent)?).map_err(here)?)
            }
        }
    }
}
