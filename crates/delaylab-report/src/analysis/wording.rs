//! Small pieces of the report's sentences.

use delaylab::algebra::{Rational, Root};
use delaylab::system::{End, Role};

use crate::report::Number;

/// A number in subscript digits, as in A₀.
pub(crate) fn subscript(number: usize) -> String {
    number
        .to_string()
        .bytes()
        .filter_map(|digit| char::from_u32(0x2080 + u32::from(digit - b'0')))
        .collect()
}

/// "1 step", "3 steps".
pub(crate) fn count(number: usize, noun: &str) -> String {
    crate::error::counted(number, noun, &format!("{noun}s"))
}

/// "state" or "output".
pub(super) fn noun(end: End) -> &'static str {
    match end {
        End::State => "state",
        End::Output => "output",
    }
}

/// A matrix's key in the problem file.
pub(super) fn key(role: Role) -> String {
    match role {
        Role::A(delay) => format!("system.A[{delay}]"),
        Role::B(delay) => format!("system.B[{delay}]"),
        Role::C => "system.C".to_owned(),
        Role::D => "system.D".to_owned(),
        Role::First(k) => format!("system.first[{k}]"),
        _ => "system.then".to_owned(),
    }
}

/// A matrix's name in a sentence.
pub(super) fn symbol(role: Role) -> String {
    match role {
        Role::A(delay) => format!("A{}", subscript(delay)),
        Role::B(delay) => format!("B{}", subscript(delay)),
        Role::C => "C".to_owned(),
        Role::D => "D".to_owned(),
        Role::First(k) => format!("g({k})"),
        _ => "g(k)".to_owned(),
    }
}

/// A value in a sentence: exact when that is short.
pub(super) fn brief(value: &Rational) -> String {
    let exact = Number::from(value).to_string();
    if exact.len() <= 14 { exact } else { Number::rounded(value).to_string() }
}

/// A root in a sentence, together with its conjugate.
pub(super) fn conjugates(root: &Root) -> String {
    let (re, im) = (Number::Approximate(root.re), Number::Approximate(root.im.abs()).to_string());
    if root.im == 0.0 {
        re.to_string()
    } else {
        format!("{re} ± {}i", im.trim_start_matches('≈'))
    }
}
