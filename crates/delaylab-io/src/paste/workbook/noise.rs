//! The number that a spreadsheet's float stands for.
//!
//! A spreadsheet computes in binary and shows 15 digits, so that `=1-0.9` shows as 0.1 and is saved as
//! 0.09999999999999998. Taken exactly, that error would turn a verdict.

use dashu_base::Abs;
use delaylab::algebra::{Rational, from_f64, to_f64};

use crate::expression::{Values, evaluate, shortest_decimal};

/// The digits that a spreadsheet shows, and keeps of what is typed.
const SHOWN_DIGITS: usize = 15;

/// Half a unit in the last digit shown, at its largest.
const RELATIVE_NOISE: f64 = 5e-15;

/// A simple number is taken for a float only if it is this much simpler than one that is near by chance.
const ODDS: f64 = 1e4;

/// The shortest decimal that gives this float, as a fraction.
pub(super) fn as_typed(float: f64) -> Rational {
    evaluate(&shortest_decimal(float), &Values::new()).unwrap_or_default()
}

/// A cell without a formula. More digits than can be typed come from a result that was pasted as a value.
pub(super) fn constant(float: f64) -> f64 {
    if rounded(float, SHOWN_DIGITS) == float {
        return float;
    }
    short_decimal_near(float, RELATIVE_NOISE * float.abs()).unwrap_or(float)
}

/// The result of a formula that cannot be computed exactly, and whose terms are as large as `scale`.
pub(super) fn result(float: f64, scale: f64) -> Rational {
    let noise = RELATIVE_NOISE * scale.max(float.abs());
    if float.abs() <= noise {
        return Rational::ZERO;
    }
    match short_decimal_near(float, noise) {
        Some(decimal) => as_typed(decimal),
        None => simple_fraction_near(float, noise).unwrap_or_else(|| as_typed(float)),
    }
}

fn rounded(float: f64, digits: usize) -> f64 {
    format!("{float:.*e}", digits - 1).parse().unwrap_or(float)
}

/// Of how many equally likely numbers `float` singles out one, less the odds.
fn resolution(float: f64, noise: f64) -> f64 {
    float.abs() / noise / ODDS
}

fn short_decimal_near(float: f64, noise: f64) -> Option<f64> {
    let digits = (1..SHOWN_DIGITS).take_while(|&digits| {
        digits == 1 || 10u64.pow(digits as u32) as f64 <= resolution(float, noise)
    });
    Some(rounded(float, digits.last()?)).filter(|decimal| (decimal - float).abs() <= noise)
}

fn simple_fraction_near(float: f64, noise: f64) -> Option<Rational> {
    let fraction = Rational::simplest_in(from_f64(float - noise)?, from_f64(float + noise)?);
    let size = Rational::from(fraction.numerator().abs() * fraction.denominator());
    (to_f64(&size) <= resolution(float, noise)).then_some(fraction)
}

/// A value as an entry: a decimal if a short one is exact, and otherwise a fraction.
pub(super) fn written(value: &Rational) -> String {
    let float = to_f64(value);
    if as_typed(float) == *value { shortest_decimal(float) } else { value.to_string() }
}
