//! Complex floating point that neither overflows nor underflows.

use std::ops::{Add, Mul, Sub};

use dashu_int::UBig;

use crate::algebra::{Integer, Rational, bits, from_f64, quotient_to_f64};

const UNIT_BITS: i64 = 256;
const UNIT: f64 = two_to(UNIT_BITS);

/// 2^exponent, for an exponent within the range of floats.
const fn two_to(exponent: i64) -> f64 {
    f64::from_bits(((1023 + exponent) as u64) << 52)
}

/// (re + i·im) × 2^(256·scale). Most numbers have the scale 0, and cost little more than floats.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct ExtendedComplex {
    re: f64,
    im: f64,
    scale: i64,
}

impl ExtendedComplex {
    pub(crate) const ZERO: Self = Self { re: 0.0, im: 0.0, scale: i32::MIN as i64 };
    pub(crate) const ONE: Self = Self { re: 1.0, im: 0.0, scale: 0 };

    /// (re + i·im) × 2^exponent.
    pub(crate) fn new(re: f64, im: f64, exponent: i64) -> Self {
        let factor = two_to(exponent.rem_euclid(UNIT_BITS));
        Self::normalized(re * factor, im * factor, exponent.div_euclid(UNIT_BITS))
    }

    /// The number with this log₂ of its modulus and this argument.
    pub(crate) fn polar(log: f64, angle: f64) -> Self {
        let modulus = libm::exp2(log - log.floor());
        Self::new(modulus * libm::cos(angle), modulus * libm::sin(angle), log.floor() as i64)
    }

    /// (re + i·im) × 2^exponent, rounded.
    pub(crate) fn from_integers(re: &Integer, im: &Integer, exponent: i64) -> Self {
        let shift = bits(re).max(bits(im)).saturating_sub(100);
        let part = |value: &Integer| quotient_to_f64(&(value >> shift), &UBig::ONE);
        Self::new(part(re), part(im), exponent + shift as i64)
    }

    #[inline]
    fn normalized(re: f64, im: f64, scale: i64) -> Self {
        let size = re.abs() + im.abs();
        if (two_to(-128)..two_to(128)).contains(&size) {
            Self { re, im, scale }
        } else {
            Self { re, im, scale }.rescaled(size)
        }
    }

    #[cold]
    fn rescaled(self, size: f64) -> Self {
        if size == 0.0 || !size.is_finite() {
            return Self::ZERO;
        }
        let (factor, step) = if size < 1.0 { (UNIT, -1) } else { (1.0 / UNIT, 1) };
        Self::normalized(self.re * factor, self.im * factor, self.scale + step)
    }

    /// The integers a and b of about 60 bits and the exponent e for which (a + ib) × 2^e is nearest.
    pub(crate) fn on_grid(self) -> (i64, i64, i64) {
        let exponent = ((self.re.abs() + self.im.abs()).to_bits() >> 52) as i64 - 1023 - 60;
        let whole = |part: f64| (part * two_to((-exponent).min(1000))).round() as i64;
        (whole(self.re), whole(self.im), exponent + self.scale * UNIT_BITS)
    }

    /// Zero for zero.
    #[inline]
    pub(crate) fn reciprocal(self) -> Self {
        let scale = 1.0 / (self.re * self.re + self.im * self.im);
        Self::normalized(self.re * scale, -self.im * scale, -self.scale)
    }

    #[inline]
    pub(crate) fn modulus(self) -> Self {
        Self::normalized((self.re * self.re + self.im * self.im).sqrt(), 0.0, self.scale)
    }

    /// log₂ of the modulus.
    pub(crate) fn log(self) -> f64 {
        libm::log2(self.re * self.re + self.im * self.im) / 2.0 + (self.scale * UNIT_BITS) as f64
    }

    /// The cosine and the sine of the argument of a number other than zero.
    pub(crate) fn direction(self) -> (f64, f64) {
        let modulus = libm::hypot(self.re, self.im);
        (self.re / modulus, self.im / modulus)
    }

    pub(crate) fn is_zero(self) -> bool {
        self.re == 0.0 && self.im == 0.0
    }

    pub(crate) fn has_positive_real_part(self) -> bool {
        self.re > 0.0
    }

    /// The real part, exactly.
    pub(crate) fn to_rational(self) -> Rational {
        if self.is_zero() {
            return Rational::ZERO;
        }
        let power = UBig::ONE << (self.scale * UNIT_BITS).unsigned_abs() as usize;
        let digits = from_f64(self.re).unwrap_or_default();
        if self.scale < 0 { digits / power } else { digits * power }
    }
}

impl From<&Rational> for ExtendedComplex {
    fn from(value: &Rational) -> Self {
        let real = |part: &Integer| Self::from_integers(part, &Integer::ZERO, 0);
        real(value.numerator()) * real(&value.denominator().clone().into()).reciprocal()
    }
}

impl Add for ExtendedComplex {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        let (large, small) = if self.scale >= other.scale { (self, other) } else { (other, self) };
        let factor = match large.scale - small.scale {
            0 => 1.0,
            1 => 1.0 / UNIT,
            _ => return large,
        };
        Self::normalized(large.re + small.re * factor, large.im + small.im * factor, large.scale)
    }
}

impl Sub for ExtendedComplex {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self.add(Self { re: -other.re, im: -other.im, ..other })
    }
}

impl Mul for ExtendedComplex {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        Self::normalized(
            self.re * other.re - self.im * other.im,
            self.re * other.im + self.im * other.re,
            self.scale + other.scale,
        )
    }
}
