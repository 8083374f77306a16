//! Decimal numbers, read exactly.

use std::ops::Range;

use delaylab::algebra::{Integer, Rational};

use super::Fault;
use super::exact::within_limit;
use crate::limits;

/// The length in bytes of the number that `text` begins with, well formed or not.
pub(super) fn length(text: &str, has_decimal_comma: bool) -> usize {
    let bytes = text.as_bytes();
    let digit = |at: usize| bytes.get(at).is_some_and(u8::is_ascii_digit);
    let mut end = 0;
    let is_point = |byte: &u8| *byte == b'.' || (*byte == b',' && has_decimal_comma);
    while digit(end) || bytes.get(end).is_some_and(is_point) {
        end += 1;
    }
    if matches!(bytes.get(end), Some(b'e' | b'E')) {
        let sign = text[end + 1..].chars().next().filter(|c| matches!(c, '+' | '-' | '−'));
        let first_digit = end + 1 + sign.map_or(0, char::len_utf8);
        if digit(first_digit) {
            end = (first_digit..).find(|&at| !digit(at)).unwrap_or(end);
        }
    }
    end + usize::from(bytes.get(end) == Some(&b'%'))
}

/// The fault if the number at `span` and its neighbours could be one number as well as a product.
pub(super) fn other_reading(text: &str, span: &Range<usize>) -> Option<Fault> {
    let (before, number, after) = (&text[..span.start], &text[span.clone()], &text[span.end..]);
    let is_digit = |c: char| c.is_ascii_digit();
    let period = after.strip_prefix('(').filter(|rest| rest.starts_with(is_digit));
    if number.contains(['.', ','])
        && period.is_some_and(|rest| rest.trim_start_matches(is_digit).starts_with(')'))
    {
        return Some(Fault::RepeatingDecimal);
    }
    let then_digit = |rest: Option<&str>| rest.is_some_and(|rest| rest.starts_with(is_digit));
    // `1·05` has a raised decimal point, and `1.5×10−3` lost its superscript when it was copied.
    let is_printed = then_digit(number.strip_prefix('0'))
        || (number == "10" && then_digit(after.strip_prefix(['-', '−', '–'])));
    (is_printed && before.trim_end().ends_with(['×', '·', '⋅'])).then_some(Fault::PrintedNumber)
}

/// The value of a number as typed, and its spelling in ASCII with a decimal point.
pub(super) fn read(typed: &str) -> Result<(Rational, String), Fault> {
    if let Ok(small) = typed.parse::<u32>() {
        return Ok((small.into(), typed.to_owned()));
    }
    let (number, percent) = typed.strip_suffix('%').map_or((typed, 0), |number| (number, 2));
    let (mantissa, exponent) = number.split_once(['e', 'E']).unwrap_or((number, "0"));
    let (whole, fraction) = mantissa.split_once(['.', ',']).unwrap_or((mantissa, ""));
    if fraction.contains(['.', ',']) || mantissa.ends_with(',') || mantissa == "." {
        return Err(Fault::MalformedNumber(typed.to_owned()));
    }
    let could_be_thousands =
        (1..=3).contains(&whole.len()) && !whole.starts_with('0') && fraction.len() == 3;
    if could_be_thousands && mantissa == number && mantissa.contains(',') {
        return Err(Fault::AmbiguousComma(typed.to_owned()));
    }
    let text = typed.replace(',', ".").replace('−', "-");
    let digits: Integer = [whole, fraction].concat().parse().unwrap_or_default();
    if digits.is_zero() {
        return Ok((Rational::ZERO, text));
    }
    let exponent: i32 = exponent.replace('−', "-").parse().map_err(|_| Fault::TooManyDigits)?;
    let shift = i64::from(exponent) - fraction.len() as i64 - percent;
    if shift.unsigned_abs() > (limits::DIGITS + mantissa.len()) as u64 {
        return Err(Fault::TooManyDigits);
    }
    let scale = dashu_int::UBig::from(10u8).pow(shift.unsigned_abs() as usize);
    let value =
        if shift < 0 { Rational::from_parts(digits, scale) } else { (digits * scale).into() };
    Ok((within_limit(value)?, text))
}

/// The shortest decimal that gives this float.
pub fn shortest_decimal(float: f64) -> String {
    format!("{float:?}").trim_end_matches(".0").to_owned()
}

/// The value and the spelling of a character such as `½`.
pub(super) fn vulgar_fraction(sign: char) -> Option<(Rational, String)> {
    let (top, bottom): (u8, u8) = match sign {
        '½' => (1, 2),
        '⅓' => (1, 3),
        '⅔' => (2, 3),
        '¼' => (1, 4),
        '¾' => (3, 4),
        '⅕' => (1, 5),
        '⅖' => (2, 5),
        '⅗' => (3, 5),
        '⅘' => (4, 5),
        '⅙' => (1, 6),
        '⅚' => (5, 6),
        '⅛' => (1, 8),
        '⅜' => (3, 8),
        '⅝' => (5, 8),
        '⅞' => (7, 8),
        _ => return None,
    };
    Some((Rational::from_parts(top.into(), bottom.into()), format!("{top}/{bottom}")))
}
