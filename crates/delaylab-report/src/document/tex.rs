//! Numbers and polynomials in TeX.
//!
//! A rounded number begins with `≈`. Whatever sets it either keeps that as its sign, or takes
//! it off and says "approximately" for the whole.

use delaylab::algebra::{Integer, Rational, to_f64};
use delaylab_problem::expression::{Values, evaluate};

use crate::number::Number;
use crate::polynomial::Coefficients;

pub(crate) const ROUNDED: char = '≈';

/// A numerator or denominator with more characters than this is no help to a reader, and is rounded.
const LONGEST_PART: usize = 24;

pub(crate) fn number(value: &Number, decimals: bool) -> String {
    if let Number::Exact(text) = value
        && text.split('/').all(|part| part.len() <= LONGEST_PART && !part.contains('e'))
    {
        match text.split_once('/') {
            None => return text.clone(),
            Some((top, bottom)) if !decimals => {
                let (sign, top) = top.strip_prefix('-').map_or(("", top), |top| ("-", top));
                return format!(r"{sign}\frac{{{top}}}{{{bottom}}}");
            }
            Some(_) => {}
        }
    }
    let (scientific, exact) = match (value.to_exact(), value) {
        (Some(exact), _) => short_decimal(&exact),
        (None, Number::Huge(text)) => {
            let (digits, power) = split_scientific(text);
            (scientific(digits.parse().unwrap_or(1.0), power, 5), false)
        }
        (None, _) => (scientific(value.to_f64(), 0, 5), false),
    };
    let (digits, power) = split_scientific(&scientific);
    let tex = if (-4..7).contains(&power) {
        scientific.parse::<f64>().unwrap_or(0.0).to_string()
    } else {
        format!(r"{} \cdot 10^{{{power}}}", digits.trim_end_matches('0').trim_end_matches('.'))
    };
    if exact { tex } else { format!("{ROUNDED}{tex}") }
}

fn split_scientific(text: &str) -> (&str, i64) {
    text.split_once('e').map_or((text, 0), |(digits, power)| (digits, power.parse().unwrap_or(0)))
}

/// value × 10^power as `1.25e3`, with so many digits after the point.
fn scientific(value: f64, power: i64, places: usize) -> String {
    let text = format!("{value:.places$e}");
    let (digits, more) = split_scientific(&text);
    format!("{digits}e{}", power + more)
}

/// The value exactly if ten digits can give it, and else to six; also beyond the range of floats.
fn short_decimal(value: &Rational) -> (String, bool) {
    let power =
        value.numerator().to_string().len() as i64 - value.denominator().to_string().len() as i64;
    let scale = Integer::from(10).pow(power.unsigned_abs() as usize);
    let scaled = to_f64(&if power < 0 { value * scale } else { value / scale });
    let long = scientific(scaled, power, 9);
    if evaluate(&long, &Values::new()).is_ok_and(|decimal| decimal == *value) {
        (long, true)
    } else {
        (scientific(scaled, power, 5), false)
    }
}

/// `left = right`, or `left ≈ right` if anything on the right is rounded.
pub(crate) fn equation(left: &str, right: &str) -> String {
    let relation = if right.contains(ROUNDED) { r"\approx" } else { "=" };
    format!("{left} {relation} {}", right.replace(ROUNDED, ""))
}

pub(crate) fn power(variable: &str, exponent: usize) -> String {
    match exponent {
        0 => String::new(),
        1 => variable.to_owned(),
        _ => format!("{variable}^{{{exponent}}}"),
    }
}

/// A polynomial in `variable` and w, with an ellipsis in the middle of a very long one.
pub(crate) fn polynomial(
    coefficients: &Coefficients,
    variable: &str,
    number: impl Fn(&Number) -> String,
) -> String {
    const ENDS: usize = 20;
    let terms = coefficients.terms();
    let mut sum = String::new();
    for (index, &(coefficient, exponent, lag)) in terms.iter().enumerate() {
        if index >= ENDS && index + ENDS < terms.len() {
            sum += if index == ENDS { r" + \cdots" } else { "" };
            continue;
        }
        let coefficient = number(coefficient);
        let negative = coefficient.trim_start_matches(ROUNDED).starts_with('-');
        let size = if negative { coefficient.replacen('-', "", 1) } else { coefficient };
        let powers = power(variable, exponent) + &power("w", lag);
        sum += match (index, negative) {
            (0, false) => "",
            (0, true) => "-",
            (_, false) => " + ",
            (_, true) => " - ",
        };
        sum += if size == "1" && !powers.is_empty() { "" } else { &size };
        sum += &powers;
    }
    if sum.is_empty() { "0".to_owned() } else { sum }
}

/// About how many digits wide a formula is.
pub(crate) fn width(tex: &str) -> usize {
    let visible = |part: &str| {
        let mut in_command = false;
        let shows = |c: &char| {
            in_command = *c == '\\' || (in_command && c.is_ascii_alphabetic());
            *c == '\\' || !(in_command || "{}^_".contains(*c))
        };
        part.chars().filter(shows).count()
    };
    match tex.matches(r"\frac").count() {
        1 => tex.split("}{").map(visible).max().unwrap_or(0),
        _ => visible(tex),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn exact(text: &str) -> Number {
        Number::Exact(text.to_owned())
    }

    #[test]
    fn only_rounded_numbers_are_marked() {
        assert_eq!(number(&exact("-5/4"), false), r"-\frac{5}{4}");
        assert_eq!(number(&exact("-5/4"), true), "-1.25");
        assert_eq!(number(&exact("2/3"), true), "≈0.666667");
        assert_eq!(number(&Number::Approximate(0.5), false), "≈0.5");
        assert_eq!(number(&Number::Huge("1.5e400".to_owned()), false), r"≈1.5 \cdot 10^{400}");
        assert_eq!(equation("E", "≈0.5"), r"E \approx 0.5");
    }

    #[test]
    fn a_tiny_number_is_not_zero() {
        let tiny = exact(&format!("1/1{}", "0".repeat(560)));
        assert_eq!(number(&tiny, false), r"1 \cdot 10^{-560}");
    }

    #[test]
    fn polynomials_read_as_on_paper() {
        let coefficients = Coefficients::Plain(["-1", "0", "1/2", "-1"].map(exact).to_vec());
        assert_eq!(
            polynomial(&coefficients, "z", |it| number(it, false)),
            r"-z^{3} + \frac{1}{2}z - 1"
        );
    }
}
