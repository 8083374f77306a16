//! Integers and fractions of any size, and their conversion to and from floating point.

use dashu_base::{BitTest, Gcd, UnsignedAbs};
use dashu_int::UBig;

/// An integer of any size.
pub type Integer = dashu_int::IBig;

/// A fraction of any size, in lowest terms.
pub type Rational = dashu_ratio::RBig;

/// The value to within two units in the last place; infinite when it overflows.
pub fn to_f64(value: &Rational) -> f64 {
    quotient_to_f64(value.numerator(), value.denominator())
}

/// The exact value of a finite float.
pub fn from_f64(value: f64) -> Option<Rational> {
    Rational::try_from(value).ok()
}

/// `numerator / denominator` from the leading bits of each, so that the cost does not grow with their size.
pub(crate) fn quotient_to_f64(numerator: &Integer, denominator: &UBig) -> f64 {
    fn leading(value: &UBig) -> (f64, i64) {
        let shift = value.bit_len().saturating_sub(64);
        (u64::try_from(value >> shift).unwrap_or(u64::MAX) as f64, shift as i64)
    }
    let (top, top_shift) = match numerator.as_ubig() {
        Some(magnitude) => leading(magnitude),
        None => {
            let (magnitude, shift) = leading(&numerator.unsigned_abs());
            (-magnitude, shift)
        }
    };
    let (bottom, bottom_shift) = leading(denominator);
    // Three factors, so that none overflows unless the product does.
    let exponent = (top_shift - bottom_shift).clamp(-2400, 2400) as i32;
    let third = 2f64.powi(exponent / 3);
    top / bottom * third * third * 2f64.powi(exponent - 2 * (exponent / 3))
}

/// The length of the magnitude in bits.
pub(crate) fn bits(value: &Integer) -> usize {
    let words = value.as_sign_words().1;
    words.last().map_or(0, |top| {
        words.len() * dashu_int::Word::BITS as usize - top.leading_zeros() as usize
    })
}

/// The least common multiple of two positive integers; quick when one divides the other.
pub(crate) fn lcm(a: &UBig, b: &UBig) -> UBig {
    let (small, large) = if a < b { (a, b) } else { (b, a) };
    if small.is_one() || small == large {
        return large.clone();
    }
    let remainder = large % small;
    if remainder.is_zero() { large.clone() } else { large * (small / small.gcd(&remainder)) }
}

/// The length in bits of the longer of the numerator and the denominator.
pub(crate) fn fraction_bits(value: &Rational) -> usize {
    bits(value.numerator()).max(value.denominator().bit_len())
}

/// The fraction with the smallest denominator within `tolerance` of a value.
pub(crate) fn simplest_near(value: f64, tolerance: f64) -> Rational {
    let [low, high] =
        [value - tolerance, value + tolerance].map(|end| from_f64(end).unwrap_or_default());
    Rational::simplest_in(low, high)
}
