//! Results as they are handed out: exact where that is short enough to be of use.

use dashu_base::{BitTest, Gcd, UnsignedAbs};
use dashu_int::UBig;

use super::field::Real;
use super::{Integer, Matrix, Rational, Scaled, Wide, bits, from_f64, quotient_to_f64};

/// A number that is exact, or says that it is not.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// A numerator and a denominator in lowest terms.
    Exact(Integer, UBig),
    /// A finite approximation.
    Float(f64),
    /// digits × 10^exponent: an approximation with more digits than a float has.
    Decimal(Integer, isize),
    /// mantissa × 10^exponent: an approximation too large for a float.
    Huge(f64, i64),
    /// mantissa × 10^exponent: an approximation too small for a float, and not zero.
    Tiny(f64, i64),
}

impl Value {
    /// The longest numerator and denominator, together, that are kept exact: a little over 2,000 digits.
    pub(crate) const EXACT_BITS: usize = 6660;

    /// The significant digits of a float.
    #[doc(hidden)]
    pub const FLOAT_DIGITS: usize = 17;

    /// A fraction in lowest terms; rounded when it is long.
    pub(crate) fn of_reduced(numerator: &Integer, denominator: &UBig) -> Self {
        if bits(numerator) + denominator.bit_len() <= Self::EXACT_BITS {
            Self::Exact(numerator.clone(), denominator.clone())
        } else {
            Self::rounded(numerator, denominator)
        }
    }

    /// Any fraction, reduced; rounded when it is long.
    pub(crate) fn of_fraction(numerator: &Integer, denominator: &UBig) -> Self {
        let divisor = denominator.gcd(numerator.unsigned_abs());
        Self::of_reduced(&(numerator / &divisor), &(denominator / &divisor))
    }

    /// A fraction with a positive denominator, rounded.
    pub fn rounded(numerator: &Integer, denominator: &UBig) -> Self {
        // The longer of the two is shortened until the quotient is within the range of floats.
        const RANGE_BITS: usize = 1000;
        if numerator.is_zero() {
            return Self::Float(0.0);
        }
        let above = bits(numerator).saturating_sub(denominator.bit_len() + RANGE_BITS);
        let below = denominator.bit_len().saturating_sub(bits(numerator) + RANGE_BITS);
        if above + below == 0 {
            return Self::Float(quotient_to_f64(numerator, denominator));
        }
        let digits = quotient_to_f64(&(numerator >> above), &(denominator >> below));
        Self::of_binary(digits, above as i64 - below as i64)
    }

    /// log₂ of the magnitude of a fraction.
    pub(crate) fn log2_of(numerator: &Integer, denominator: &UBig) -> f64 {
        Wide::quotient(numerator, denominator, 64).log2()
    }

    /// The fraction to `digits` significant digits: a float for up to 17 if it fits one, else a decimal.
    pub(crate) fn with_digits(numerator: &Integer, denominator: &UBig, digits: usize) -> Self {
        let float = quotient_to_f64(numerator, denominator);
        if numerator.is_zero() || (digits <= Self::FLOAT_DIGITS && float.is_finite()) {
            return Self::Float(float);
        }
        Self::decimal(numerator, denominator, digits)
    }

    /// The fraction cut off after about `digits` significant digits.
    pub(crate) fn decimal(numerator: &Integer, denominator: &UBig, digits: usize) -> Self {
        let size =
            (bits(numerator) as f64 - denominator.bit_len() as f64) * std::f64::consts::LOG10_2;
        let exponent = size.floor() as isize - digits as isize;
        let power = UBig::from(10u8).pow(exponent.unsigned_abs());
        let kept = if exponent < 0 {
            numerator * power / denominator
        } else {
            numerator / (denominator * power)
        };
        Self::Decimal(kept, exponent)
    }

    /// The value must not have overflowed.
    pub(crate) fn of_real(value: &impl Real) -> Self {
        let (digits, exponent) = value.split();
        Self::of_binary(digits, exponent)
    }

    /// 2^`exponent`
    pub(crate) fn of_log2(exponent: f64) -> Self {
        if exponent.is_finite() {
            Self::of_binary(libm::exp2(exponent.fract()), exponent as i64)
        } else {
            Self::Float(0.0)
        }
    }

    /// digits × 2^exponent
    fn of_binary(digits: f64, exponent: i64) -> Self {
        let half = exponent.clamp(-2000, 2000) as i32 / 2;
        let float = digits * 2f64.powi(half) * 2f64.powi(exponent.clamp(-2000, 2000) as i32 - half);
        if float.is_normal() || digits == 0.0 {
            return Self::Float(float);
        }
        let size = libm::log10(digits.abs()) + exponent as f64 * std::f64::consts::LOG10_2;
        let mantissa = libm::pow(10.0, size - size.floor()).copysign(digits);
        if size > 0.0 {
            Self::Huge(mantissa, size.floor() as i64)
        } else {
            Self::Tiny(mantissa, size.floor() as i64)
        }
    }

    /// The number that the value spells, or `None` when it is huge.
    pub fn to_rational(&self) -> Option<Rational> {
        match self {
            Self::Exact(numerator, denominator) => {
                Some(Rational::from_parts(numerator.clone(), denominator.clone()))
            }
            Self::Float(value) => from_f64(*value),
            Self::Decimal(digits, exponent) => {
                let power = UBig::from(10u8).pow(exponent.unsigned_abs());
                Some(if *exponent < 0 {
                    Rational::from_parts(digits.clone(), power)
                } else {
                    (digits * power).into()
                })
            }
            Self::Tiny(mantissa, exponent) => {
                Some(from_f64(*mantissa)? / UBig::from(10u8).pow(exponent.unsigned_abs() as usize))
            }
            Self::Huge(..) => None,
        }
    }

    /// Infinite when the value is huge, and zero when it is tiny.
    pub fn to_f64(&self) -> f64 {
        match self {
            Self::Exact(numerator, denominator) => quotient_to_f64(numerator, denominator),
            Self::Float(value) => *value,
            Self::Decimal(..) => self.to_rational().map_or(0.0, |value| super::to_f64(&value)),
            Self::Huge(mantissa, _) => f64::INFINITY.copysign(*mantissa),
            Self::Tiny(..) => 0.0,
        }
    }

    /// The value as a float, unless it is too large or too small for one.
    pub fn to_float(&self) -> Option<f64> {
        let is_zero = match self {
            Self::Exact(digits, _) | Self::Decimal(digits, _) => digits.is_zero(),
            Self::Float(value) => *value == 0.0,
            Self::Huge(..) | Self::Tiny(..) => false,
        };
        Some(self.to_f64()).filter(|float| is_zero || float.is_normal())
    }

    pub fn is_exact(&self) -> bool {
        matches!(self, Self::Exact(..))
    }
}

impl From<&Rational> for Value {
    fn from(value: &Rational) -> Self {
        Self::of_reduced(value.numerator(), value.denominator())
    }
}

impl Scaled {
    /// Each entry in lowest terms, or rounded where that is long.
    pub fn to_values(&self) -> Matrix<Value> {
        self.lowest_terms()
            .map(|(numerator, denominator)| Value::of_reduced(numerator, denominator))
    }

    /// The work that `to_values` takes, at most.
    pub(crate) fn reduction_cost(&self) -> f64 {
        let size = self.bits();
        (self.numerators.entries().len() + 8) as f64 * 6.0 * crate::budget::product_cost(size, size)
    }
}
