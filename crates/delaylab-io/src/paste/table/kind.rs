//! Tells a table's values from its labels, cell by cell.

use crate::paste::cell::{is_among, is_digits};
use crate::paste::code::is_word;
use crate::paste::rows::Content;

/// Names that are far more likely parameters than labels.
const GREEK: &[&str] = &[
    "alpha", "beta", "gamma", "delta", "epsilon", "theta", "kappa", "lambda", "rho", "sigma",
    "tau", "phi", "omega",
];

/// What programs write for a number that is missing.
const MISSING: &[&str] = &["nan", "inf", "-inf", "na", "n/a", "null", "none", "true", "false"];

/// Cells that hold one of these are formulas, however they begin.
const CALLS: &[&str] =
    &["Rational(", "Fraction(", "sqrt(", "sin(", "cos(", "tan(", "exp(", "log(", "ln(", "abs("];

/// What follows the number of an age, a period or a group in East Asian labels.
const COUNTERS: [char; 9] = ['歳', '歲', '岁', '세', '齢', '期', '月', '年', '群'];

/// Whether it holds three letters in a row or an East Asian one, as no number does.
pub(super) fn has_word(text: &str) -> bool {
    let is_letter = |c: char| c.is_alphabetic() || c == char::REPLACEMENT_CHARACTER;
    let mut words = text.split(|c| !is_letter(c));
    let is_east_asian = |c: char| c >= '\u{2e80}' && c.is_alphabetic();
    text.contains(is_east_asian)
        || words.any(|word| {
            word.chars().nth(2).is_some() && !is_among(GREEK, word) && !is_among(MISSING, word)
        })
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Empty,
    /// A number or a formula, or a failed attempt at one.
    Value,
    /// A short name, which may be a parameter or a label.
    Name,
    Label,
}

pub(super) fn kind(cell: &str, content: Content) -> Kind {
    let stem = cell.trim_end_matches(|c: char| c.is_ascii_digit() || matches!(c, '_' | '₀'..='₉'));
    let is_variable =
        |name: &str| matches!(name, "x" | "y" | "u" | "t") || name.chars().all(char::is_uppercase);
    // `2rate` and `gain*2` are formulas, and `2024 data` is not.
    let is_prose = cell.split(' ').nth(1).is_some_and(|word| word.starts_with(char::is_alphabetic));
    let is_code = (cell.starts_with(|c: char| c.is_ascii_digit() || c == '-') && !is_prose)
        || (cell.contains(['*', '+']) && !cell.contains('[') && !is_prose)
        || CALLS.iter().any(|call| cell.contains(call));
    if cell.is_empty() {
        Kind::Empty
    } else if is_class(cell) || has_unit(cell) {
        Kind::Label
    } else if is_code
        || matches!(cell, "pi" | "π")
        || is_among(MISSING, cell)
        || (cell.starts_with('#') && cell.len() > 1 && !cell.starts_with("# "))
    {
        Kind::Value
    } else if has_word(cell) || cell.starts_with(['[', '#']) || cell.ends_with([':', '=']) {
        Kind::Label
    } else if !cell.starts_with(char::is_alphabetic) {
        Kind::Value
    } else if stem.chars().all(char::is_alphabetic) {
        if content == Content::Numbers || is_variable(stem) { Kind::Label } else { Kind::Name }
    } else if cell.split(|c: char| !c.is_alphabetic()).next().is_some_and(is_variable) {
        // Such as x1(k).
        Kind::Label
    } else {
        Kind::Value
    }
}

pub(super) fn filled(row: &[String]) -> impl Iterator<Item = &str> {
    row.iter().map(String::as_str).filter(|cell| !cell.is_empty())
}

/// A class of ages such as `0-4`, `85+` or `3歳`.
fn is_class(cell: &str) -> bool {
    let bounds = cell.strip_suffix(COUNTERS).or_else(|| cell.strip_suffix('+'));
    bounds.is_some_and(is_digits)
        || bounds
            .unwrap_or(cell)
            .split_once('-')
            .is_some_and(|(from, to)| is_digits(from) && is_digits(to))
}

/// A symbol with its unit, such as `v [m/s]` or `T (°C)`.
fn has_unit(cell: &str) -> bool {
    let in_brackets = || cell.strip_suffix(']')?.split_once('[');
    let in_parentheses = || {
        cell.strip_suffix(')')?
            .split_once(" (")
            .filter(|(_, unit)| !unit.contains([' ', '+', '-', '*', '.']))
    };
    in_brackets().or_else(in_parentheses).is_some_and(|(symbol, unit)| {
        is_word(symbol.trim_end())
            && !is_digits(unit)
            && !CALLS.iter().any(|call| call.strip_suffix('(') == Some(symbol))
    })
}
