//! Numbers as a reader wants them: short, with a true minus sign, and marked when rounded.

use crate::number::Number;

/// A longer exact form is shown as a decimal until it is asked for.
pub const LONGEST_SHOWN: usize = 24;

pub fn signed(text: &str) -> String {
    text.replace('-', "−")
}

pub(crate) fn superscript(digits: &str) -> String {
    const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    digits.chars().map(|c| c.to_digit(10).map_or('⁻', |digit| RAISED[digit as usize])).collect()
}

/// `1.5e-7` as `1.5×10⁻⁷`.
fn power_of_ten(scientific: &str) -> String {
    let Some((digits, exponent)) = scientific.split_once('e') else { return signed(scientific) };
    let power = superscript(exponent);
    match digits {
        "1" | "-1" => signed(&format!("{digits}0{power}")),
        _ => signed(&format!("{digits}×10{power}")),
    }
}

/// The float nearest to `value` with that many significant digits.
pub fn round(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits - 1).parse::<f64>().unwrap_or(value) + 0.0
}

/// A float with at most that many significant digits.
pub fn short(value: f64, digits: usize) -> String {
    let rounded = round(value, digits);
    if rounded == 0.0 || (1e-4..1e6).contains(&rounded.abs()) {
        signed(&rounded.to_string())
    } else {
        power_of_ten(&format!("{rounded:e}"))
    }
}

/// An instant: a step in full, and a time to six digits.
pub fn abscissa(x: f64) -> String {
    if x.fract() == 0.0 && x.abs() < 1e15 { signed(&(x as i64).to_string()) } else { short(x, 6) }
}

/// An exact form of up to `longest` characters, or else a decimal of `digits` digits, after `≈` unless it is exact.
pub fn show_within(number: &Number, longest: usize, digits: usize) -> String {
    let value = number.to_f64();
    match number {
        Number::Exact(text) if text.len() <= longest => power_of_ten(text),
        Number::Exact(text) if is_short_decimal(text, value, digits) => short(value, digits),
        Number::Exact(text) | Number::Huge(text) if !value.is_normal() => {
            format!("≈{}", beyond_floats(text))
        }
        Number::Exact(_) | Number::Huge(_) | Number::Approximate(_) => {
            format!("≈{}", short(value, digits))
        }
    }
}

/// Whether that many digits give the exact value.
fn is_short_decimal(text: &str, value: f64, digits: usize) -> bool {
    let rounded = || Number::Exact(as_integer_with_exponent(value, digits)).to_exact();
    text.len() <= LONGEST_SHOWN
        && value.is_finite()
        && rounded() == Number::Exact(text.to_owned()).to_exact()
}

/// 1.25 to four digits as `1250e-3`.
fn as_integer_with_exponent(value: f64, digits: usize) -> String {
    let (mantissa, exponent) = split_exponent(&format!("{value:.*e}", digits - 1));
    format!("{}e{}", mantissa.replace('.', ""), exponent + 1 - digits as i64)
}

fn split_exponent(text: &str) -> (String, i64) {
    let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
    (mantissa.to_owned(), exponent.parse().unwrap_or(0))
}

/// Four digits of a fraction or a decimal that is too large or too small for a float.
fn beyond_floats(text: &str) -> String {
    let leading = |text: &str| {
        let (mantissa, exponent) = split_exponent(text);
        let dropped = if mantissa.contains('.') { 0 } else { mantissa.len().saturating_sub(17) };
        let kept = mantissa.get(..mantissa.len() - dropped).and_then(|kept| kept.parse().ok());
        (kept.unwrap_or(1.0_f64), exponent + dropped as i64)
    };
    let (top, bottom) = text.split_once('/').unwrap_or((text, "1"));
    let (top, bottom) = (leading(top), leading(bottom));
    let (mantissa, exponent) = split_exponent(&format!("{:e}", round(top.0 / bottom.0, 4)));
    power_of_ten(&format!("{mantissa}e{}", exponent + top.1 - bottom.1))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn show(number: &Number, decimals: bool) -> String {
        show_within(number, if decimals { 0 } else { LONGEST_SHOWN }, 6)
    }

    fn exact(text: &str) -> Number {
        Number::Exact(text.to_owned())
    }

    #[test]
    fn only_a_rounded_value_is_marked() {
        assert_eq!(show(&exact("-5/4"), false), "−5/4");
        assert_eq!(show(&exact("-5/4"), true), "−1.25");
        assert_eq!(show(&exact("0"), true), "0");
        assert_eq!(show(&exact("1/3"), true), "≈0.333333");
        assert_eq!(show(&exact("1000000000000000000001"), true), "≈10²¹");
        assert_eq!(show(&Number::Approximate(0.5), false), "≈0.5");
    }

    #[test]
    fn values_beyond_floats_keep_their_size() {
        let zeros = "0".repeat(400);
        assert_eq!(show(&exact(&format!("-25{zeros}")), false), "≈−2.5×10⁴⁰¹");
        assert_eq!(show(&exact(&format!("1/4{zeros}")), false), "≈2.5×10⁻⁴⁰¹");
        assert_eq!(show(&Number::Huge("1.500000000000e400".to_owned()), false), "≈1.5×10⁴⁰⁰");
    }
}
