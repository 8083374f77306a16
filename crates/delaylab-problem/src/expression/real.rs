//! Real numbers: exact fractions, or irrational values that are known closely and have a rounded form.
//!
//! Only the results of functions are rounded. Sums and products of them are then exact, so that
//! `exp(-1)` and `1 - exp(-1)` still add up to 1.

use std::rc::Rc;

use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::UBig;
use delaylab::algebra::Rational;
use delaylab::algebra::ball::{self, Ball, Elementary};

use super::Fault;
use super::exact::{LIMIT_BITS, Meter, power, size_in_bits, within_limit};
use super::rounding::{Identity, Rounding, identity};

/// A value is taken for a short fraction when it agrees with it to this many binary places, and to
/// twice its [`Inexact::scale`] more. The second part keeps cos(1e-100) = 1 − 5e-201 apart from 1.
const GUARD_BITS: usize = 160;
/// The longest denominator of a short fraction: 12 digits.
const SHORT_BITS: usize = 40;
/// A sum that cancels more bits than this (8 digits) is rounded afresh from its true value.
const MOST_CANCELLED_BITS: usize = 27;
/// So is a power higher than this, and any rounded form longer than this.
const HIGHEST_KEPT_POWER: u8 = 8;
const LONGEST_KEPT_BITS: usize = 8192;
/// The cost of an elementary function, for each square of the precision in words.
const FUNCTION_COST: u64 = 2000;

#[derive(Debug, Clone)]
pub(super) enum Real {
    Exact(Rational),
    Inexact(Rc<Inexact>),
}

/// A value that is not zero, and not a short fraction as far as can be told.
#[derive(Debug)]
pub(super) struct Inexact {
    ball: Ball,
    rounded: Rational,
    /// The most bits by which this value, or one that it came from, is larger or smaller than 1.
    scale: usize,
    /// The leading bits of `rounded` that sums have cancelled since it was rounded.
    cancelled: usize,
}

impl Real {
    pub const ZERO: Self = Self::Exact(Rational::ZERO);
    pub const ONE: Self = Self::Exact(Rational::ONE);

    /// The value itself, or its rounded form.
    pub fn fraction(&self) -> &Rational {
        match self {
            Self::Exact(value) => value,
            Self::Inexact(value) => &value.rounded,
        }
    }

    pub fn into_fraction(self) -> Rational {
        match self {
            Self::Exact(value) => value,
            Self::Inexact(value) => value.rounded.clone(),
        }
    }

    /// What tells an irrational modulus from every other, unless its parts differ too much in size.
    pub fn identity(&self) -> Option<Identity> {
        let Self::Inexact(value) = self else { return None };
        (value.scale <= 64).then(|| identity(&value.ball))
    }

    pub fn is_zero(&self) -> bool {
        matches!(self, Self::Exact(value) if value.is_zero())
    }

    pub fn is_negative(&self) -> bool {
        match self {
            Self::Exact(value) => *value < Rational::ZERO,
            Self::Inexact(value) => value.ball.is_negative(),
        }
    }

    pub fn negated(self) -> Self {
        match self {
            Self::Exact(value) => Self::Exact(-value),
            Self::Inexact(value) => Self::Inexact(Rc::new(Inexact {
                ball: value.ball.negated(),
                rounded: -&value.rounded,
                ..*value
            })),
        }
    }

    fn magnitude(&self) -> isize {
        match self {
            Self::Exact(value) => ball::magnitude(value),
            Self::Inexact(value) => value.ball.magnitude(),
        }
    }

    fn scale(&self) -> usize {
        match self {
            Self::Exact(value) => {
                value.numerator().unsigned_abs().bit_len().max(value.denominator().bit_len())
            }
            Self::Inexact(value) => value.scale,
        }
    }

    fn inexact(&self) -> Option<&Inexact> {
        if let Self::Inexact(value) = self { Some(value) } else { None }
    }
}

/// Operations on real numbers at one working precision. [`Fault::Imprecise`] asks for a higher one.
#[derive(Clone, Copy)]
pub(super) struct Arithmetic<'a> {
    pub bits: usize,
    pub rounding: Rounding,
    pub meter: &'a Meter,
}

impl Arithmetic<'_> {
    fn paid(&self, value: Rational) -> Result<Real, Fault> {
        self.meter.charge(&value)?;
        within_limit(value).map(Real::Exact)
    }

    /// A ball for `value`. An exact one gets `bits`, or the working precision if that is more.
    fn ball(&self, value: &Real, bits: usize) -> Ball {
        match value {
            Real::Exact(value) => Ball::around(value, bits.max(self.bits) + 8),
            Real::Inexact(value) => value.ball.clone(),
        }
    }

    /// The number in `ball`. `derived` is the same operation's result on the operands' rounded
    /// forms, and the bits that it has cancelled.
    fn identify(
        &self,
        ball: Ball,
        scale: usize,
        derived: Option<(Rational, usize)>,
    ) -> Result<Real, Fault> {
        let words = (ball.bits() / 64) as u64;
        self.meter.spend(5000 + words * (100 + words))?;
        let is_narrow = |scale: usize| ball.error() < -((GUARD_BITS + 2 * scale) as isize);
        if ball.contains_zero() {
            return if is_narrow(scale) { Ok(Real::ZERO) } else { Err(Fault::Imprecise) };
        }
        if ball.accuracy() < self.rounding.accuracy() as isize {
            return Err(Fault::Imprecise);
        }
        if ball.magnitude().unsigned_abs() > LIMIT_BITS {
            return Err(Fault::TooManyDigits);
        }
        let scale = scale.max(ball.magnitude().unsigned_abs());
        if is_narrow(scale)
            && let Some(fraction) = ball.short_fraction(SHORT_BITS)
        {
            return Ok(Real::Exact(fraction));
        }
        let is_usable = |(rounded, cancelled): &(Rational, usize)| {
            *cancelled <= MOST_CANCELLED_BITS && size_in_bits(rounded) <= LONGEST_KEPT_BITS
        };
        let (rounded, cancelled) =
            derived.filter(is_usable).unwrap_or_else(|| (self.rounding.apply(&ball), 0));
        self.meter.charge(&rounded)?;
        let rounded = within_limit(rounded)?;
        Ok(Real::Inexact(Rc::new(Inexact { ball, rounded, scale, cancelled })))
    }

    pub fn pi(&self) -> Result<Real, Fault> {
        self.identify(Ball::pi(self.bits), 0, None)
    }

    pub fn sum(&self, a: Real, b: Real) -> Result<Real, Fault> {
        let (a, b) = match (a, b) {
            (Real::Exact(a), Real::Exact(b)) => return self.paid(a + b),
            (zero, other) | (other, zero) if zero.is_zero() => return Ok(other),
            operands => operands,
        };
        let inexact = || [&a, &b].into_iter().filter_map(Real::inexact);
        // An exact term is taken to the last place of the other, however small that is.
        let last_place = inexact().map(|term| term.ball.error()).min().unwrap_or(0);
        let ball = |term: &Real| self.ball(term, (term.magnitude() - last_place).max(0) as usize);
        let sum = ball(&a).plus(&ball(&b));
        let cancelled = inexact().map(|term| {
            term.cancelled.saturating_add_signed(term.ball.magnitude() - sum.magnitude())
        });
        let derived = (a.fraction() + b.fraction(), cancelled.max().unwrap_or(0));
        self.identify(sum, a.scale().max(b.scale()), Some(derived))
    }

    pub fn product(&self, a: Real, b: Real) -> Result<Real, Fault> {
        let (a, b) = match (a, b) {
            (Real::Exact(a), Real::Exact(b)) => return self.paid(a * b),
            (a, b) if a.is_zero() || b.is_zero() => return Ok(Real::ZERO),
            (Real::Exact(one), other) if one.is_one() => return Ok(other),
            operands => operands,
        };
        let inexact = || [&a, &b].into_iter().filter_map(Real::inexact);
        let bits = inexact().map(|factor| factor.ball.bits()).max().unwrap_or(0);
        let cancelled = inexact().map(|factor| factor.cancelled).max().unwrap_or(0);
        let product = self.ball(&a, bits).times(&self.ball(&b, bits));
        self.identify(
            product,
            a.scale().max(b.scale()),
            Some((a.fraction() * b.fraction(), cancelled)),
        )
    }

    pub fn reciprocal(&self, value: Real) -> Result<Real, Fault> {
        if value.fraction().is_zero() {
            return Err(Fault::DivisionByZero);
        }
        let inverse = Rational::ONE / value.fraction();
        match value {
            Real::Exact(_) => Ok(Real::Exact(inverse)),
            Real::Inexact(value) => self.identify(
                value.ball.reciprocal(),
                value.scale,
                Some((inverse, value.cancelled)),
            ),
        }
    }

    /// a − b⌊a/b⌋, which has the sign of b.
    pub fn modulo(&self, a: Real, b: Real) -> Result<Real, Fault> {
        let floor = match self.product(a.clone(), self.reciprocal(b.clone())?)? {
            Real::Exact(quotient) => quotient.floor(),
            Real::Inexact(quotient) => quotient.ball.floor().ok_or(Fault::Imprecise)?,
        };
        self.sum(a, self.product(Real::Exact((-floor).into()), b)?)
    }

    pub fn power(&self, base: Real, exponent: Real) -> Result<Real, Fault> {
        match (&base, &exponent) {
            (Real::Exact(base), Real::Exact(count)) if count.denominator().is_one() => {
                self.paid(power(base, count)?)
            }
            (Real::Inexact(_), Real::Exact(count))
                if count.denominator().is_one()
                    && count.numerator().unsigned_abs() <= HIGHEST_KEPT_POWER.into() =>
            {
                let factors = u8::try_from(count.numerator().unsigned_abs()).unwrap_or(0);
                let raised = (0..factors)
                    .try_fold(Real::ONE, |so_far, _| self.product(so_far, base.clone()))?;
                if exponent.is_negative() { self.reciprocal(raised) } else { Ok(raised) }
            }
            (_, Real::Exact(count)) if base.is_negative() && count.denominator().is_one() => {
                let is_odd = count.numerator().bit(0);
                let modulus = self.power(base.negated(), exponent)?;
                Ok(if is_odd { modulus.negated() } else { modulus })
            }
            _ if base.is_negative() => Err(Fault::NegativeBase),
            _ if base.is_zero() && exponent.is_negative() => Err(Fault::DivisionByZero),
            _ if base.is_zero() => Ok(Real::ZERO),
            _ => {
                if let (Real::Exact(base), Real::Exact(exponent)) = (&base, &exponent)
                    && let Some(root) = self.exact_root(base, exponent.denominator())?
                {
                    return self.paid(power(&root, &exponent.numerator().clone().into())?);
                }
                let logarithm = self.elementary(Elementary::Ln, base)?;
                self.elementary(Elementary::Exp, self.product(exponent, logarithm)?)
            }
        }
    }

    /// The root of this degree of a positive fraction, if it is a fraction too.
    fn exact_root(&self, value: &Rational, degree: &UBig) -> Result<Option<Rational>, Fault> {
        const HIGHEST_DEGREE: usize = 64;
        let Some(degree) = usize::try_from(degree).ok().filter(|degree| *degree <= HIGHEST_DEGREE)
        else {
            return Ok(None);
        };
        (0..degree).try_for_each(|_| self.meter.charge(value))?;
        let root =
            |part: &UBig| Some(part.nth_root(degree)).filter(|root| root.pow(degree) == *part);
        let parts = root(&value.numerator().unsigned_abs()).zip(root(value.denominator()));
        Ok(parts.map(|(top, bottom)| Rational::from_parts(top.into(), bottom)))
    }

    pub fn elementary(&self, function: Elementary, argument: Real) -> Result<Real, Fault> {
        use Elementary::{Cos, Exp, Ln, Sin, Sqrt};
        match (function, &argument) {
            (Ln, _) if argument.is_zero() || argument.is_negative() => {
                return Err(Fault::Logarithm);
            }
            (Sqrt, _) if argument.is_negative() => return Err(Fault::NegativeBase),
            (Sqrt | Sin, _) if argument.is_zero() => return Ok(Real::ZERO),
            (Exp | Cos, _) if argument.is_zero() => return Ok(Real::ONE),
            (Ln, Real::Exact(value)) if value.is_one() => return Ok(Real::ZERO),
            (Sqrt, Real::Exact(value)) => {
                if let Some(root) = self.exact_root(value, &2u8.into())? {
                    return Ok(Real::Exact(root));
                }
            }
            // e to the ±2^16 has more than 28,000 digits.
            (Exp, _) if argument.magnitude() > 17 => return Err(Fault::TooManyDigits),
            _ => {}
        }
        let words = self.bits.div_ceil(64) as u64;
        self.meter.spend(FUNCTION_COST * words * words)?;
        let image = self.ball(&argument, 0).image(function, self.bits);
        self.identify(image.ok_or(Fault::Imprecise)?, argument.scale(), None)
    }
}
