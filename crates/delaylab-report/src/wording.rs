//! Small pieces of the report's sentences.

use delaylab::algebra::{Integer, Rational, Root};
use delaylab::system::{End, Role};

use crate::document::numerals::{short, show_within, signed};
use crate::number::Number;

/// The reason for evidence of a kind that the core has added, and that has no words here yet.
pub(crate) const NO_ARGUMENT: &str = "The argument cannot be put into words here.";

/// A number in subscript digits, as in A₀.
pub fn subscript(number: usize) -> String {
    number
        .to_string()
        .bytes()
        .filter_map(|digit| char::from_u32(0x2080 + u32::from(digit - b'0')))
        .collect()
}

/// "1 step", "3 steps".
pub fn count(number: usize, noun: &str) -> String {
    delaylab_problem::error::counted(number, noun, &format!("{noun}s"))
}

/// "state" or "output".
pub(crate) fn noun(end: End) -> &'static str {
    match end {
        End::State => "state",
        End::Output => "output",
    }
}

/// A matrix's key in the problem file.
pub(crate) fn key(role: Role) -> String {
    match role {
        Role::A(delay) => format!("system.A[{delay}]"),
        Role::B(delay) => format!("system.B[{delay}]"),
        Role::C => "system.C".to_owned(),
        Role::D => "system.D".to_owned(),
        Role::First(k) => format!("system.first[{k}]"),
        Role::Lower(delay) => format!("system.lower[{delay}]"),
        Role::Upper(delay) => format!("system.upper[{delay}]"),
        Role::Then | _ => "system.then".to_owned(),
    }
}

/// A matrix's name in a sentence.
pub(crate) fn symbol(role: Role) -> String {
    match role {
        Role::A(delay) => format!("A{}", subscript(delay)),
        Role::B(delay) => format!("B{}", subscript(delay)),
        Role::C => "C".to_owned(),
        Role::D => "D".to_owned(),
        Role::First(k) => format!("g({k})"),
        Role::Lower(delay) => format!("A{}⁻", subscript(delay)),
        Role::Upper(delay) => format!("A{}⁺", subscript(delay)),
        Role::Then | _ => "g(k)".to_owned(),
    }
}

/// A value in a sentence: a decimal where that ends soon, else a fraction where that is short.
pub(crate) fn brief(value: &Rational) -> String {
    const LONGEST_DECIMAL: usize = 7;
    const LONGEST_FRACTION: usize = 14;
    let fraction = Number::from(value).to_string();
    if fraction.len() > LONGEST_FRACTION {
        return show_within(&Number::rounded(value), 0, 6);
    }
    signed(
        &as_decimal(value).filter(|decimal| decimal.len() <= LONGEST_DECIMAL).unwrap_or(fraction),
    )
}

/// The value's decimal expansion, if that ends and the value is not whole.
pub(crate) fn as_decimal(value: &Rational) -> Option<String> {
    let mut rest = value.denominator().clone();
    let places = rest.remove_word(2)?.max(rest.remove_word(5)?);
    let (sign, digits) =
        (value.numerator() * Integer::from(10).pow(places) / value.denominator()).into_parts();
    let digits = format!("{:0>width$}", digits.to_string(), width = places + 1);
    let (whole, fraction) = digits.split_at(digits.len() - places);
    let minus = if sign == dashu_base::Sign::Negative { "-" } else { "" };
    (rest.is_one() && places > 0).then(|| format!("{minus}{whole}.{fraction}"))
}

/// A root in a sentence, together with its conjugate.
pub(crate) fn conjugates(root: &Root) -> String {
    let [re, im] = [root.re, root.im.abs()].map(|part| short(part, 6));
    if root.im == 0.0 { format!("≈{re}") } else { format!("≈{re} ± {im}i") }
}

/// Why a listing in floating point ends early.
pub(crate) fn unconfirmed_after(steps: usize) -> String {
    format!(
        "The listing stops after {}: later values could not be confirmed within the limit on work.",
        count(steps, "step")
    )
}
