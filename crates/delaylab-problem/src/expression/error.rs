//! Why an entry has no value.

use std::fmt;
use std::ops::Range;

use super::{Function, TIME};
use crate::error::{Code, quoted};
use crate::limits;

/// A fault in an entry. It displays as a sentence that says what to change.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{fault}")]
#[non_exhaustive]
pub struct ExpressionError {
    pub fault: Fault,
    /// Where it is in the entry, in bytes.
    pub span: Range<usize>,
}

/// The kinds of fault in an entry.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    Empty,
    /// The entry stops after this sign.
    Unfinished(String),
    /// This sign stands where a value should.
    MissingValue(String),
    Unclosed,
    Unopened,
    Character(char),
    MalformedNumber(String),
    /// `1,234`: a decimal comma or a thousands separator.
    AmbiguousComma(String),
    /// `1/2k`: a factor that may be above or below the line.
    AmbiguousQuotient,
    /// `0.(3)`: a product, or a repeating decimal.
    RepeatingDecimal,
    /// `1·05` or `1.5×10−3`: a product, or one number as it is printed.
    PrintedNumber,
    /// `2 3`: a number directly after another value.
    MissingOperator,
    /// A function that entries cannot use.
    Function(String),
    /// A value that is irrational, where only an exact one will do.
    Irrational(String),
    NotFinite(String),
    UnknownName(String),
    DivisionByZero,
    /// A power that is not whole, of a variable of T.
    FractionalPower,
    TooLong,
    TooDeep,
    TooManyDigits,
    TooMuchWork,
    /// A function without parentheses, or with too few or too many arguments.
    Arguments(Function),
    /// `cycle(0,5, 1)`: a comma between digits may be a decimal comma or a separator.
    AmbiguousList,
    /// `pi`, where p and i are parameters.
    AmbiguousPi,
    /// A square root, or a power that is not whole, of a negative number.
    NegativeBase,
    /// The logarithm of a number that is not positive.
    Logarithm,
    /// `cycle` in an entry that may not depend on time.
    CycleWithoutTime,
    /// The highest working precision does not give the value, as for `sin(1e5000)`.
    Imprecise,
}

impl Fault {
    /// The code of a refusal that this fault causes.
    pub fn code(&self) -> Code {
        match self {
            Self::Empty => Code::MissingEntry,
            Self::Unfinished(_)
            | Self::MissingValue(_)
            | Self::Unclosed
            | Self::Unopened
            | Self::Character(_)
            | Self::MalformedNumber(_)
            | Self::MissingOperator
            | Self::Arguments(_) => Code::Syntax,
            Self::AmbiguousComma(_)
            | Self::AmbiguousQuotient
            | Self::RepeatingDecimal
            | Self::PrintedNumber
            | Self::AmbiguousList
            | Self::AmbiguousPi => Code::Ambiguous,
            Self::Function(_) => Code::Unsupported,
            Self::Irrational(_) => Code::Irrational,
            Self::FractionalPower => Code::InvalidTransfer,
            Self::NotFinite(_) | Self::DivisionByZero | Self::NegativeBase | Self::Logarithm => {
                Code::Undefined
            }
            Self::UnknownName(_) | Self::CycleWithoutTime => Code::UnknownName,
            Self::TooLong | Self::TooDeep | Self::TooManyDigits => Code::TooLarge,
            Self::TooMuchWork | Self::Imprecise => Code::TooMuchWork,
        }
    }

    pub(crate) fn at(self, span: Range<usize>) -> ExpressionError {
        ExpressionError { fault: self, span }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => f.write_str("this is empty; type a number such as 0, 0.5 or 1/3"),
            Self::Unfinished(sign) => write!(f, "a value is missing after {}", quoted(sign)),
            Self::MissingValue(sign) => write!(f, "a value is missing before {}", quoted(sign)),
            Self::Unclosed => f.write_str("a parenthesis is not closed"),
            Self::Unopened => f.write_str("a closing parenthesis has no opening one"),
            Self::Character(',' | ';' | '[' | ']') => {
                f.write_str("an entry holds one value, not a list; group with ( ) only")
            }
            Self::Character(sign) => write!(
                f,
                "{} (U+{:04X}) has no meaning here; use numbers, names and + - * / ^ ( )",
                quoted(sign.encode_utf8(&mut [0; 4])),
                u32::from(*sign)
            ),
            Self::MalformedNumber(text) => write!(
                f,
                "{} is not a number; write it like 1234.5 or 1e-3, without thousands separators",
                quoted(text)
            ),
            Self::AmbiguousComma(text) => write!(
                f,
                "the comma in {text} is ambiguous; write {} or {}",
                text.replace(',', "."),
                text.replace(',', "")
            ),
            Self::AmbiguousQuotient => f.write_str(
                "a factor after a division is ambiguous; add parentheses, as in (1/2)k or 1/(2k)",
            ),
            Self::RepeatingDecimal => f.write_str(
                "digits in parentheses are ambiguous; write a repeating decimal as a fraction, and a product with *",
            ),
            Self::PrintedNumber => f.write_str(
                "this is ambiguous: it may be a product or one number; write it like 1.05 or 1.5e-3, or multiply with *",
            ),
            Self::MissingOperator => {
                f.write_str("a sign such as + or * is missing before a number")
            }
            Self::Function(name) => write!(f, "the function {name} is not available; use sqrt, exp, ln, sin, cos, abs, mod, step or cycle"),
            Self::Irrational(name) => write!(f, "{name} is irrational, and only exact numbers will do here; write a decimal or a fraction with the digits you need"),
            Self::NotFinite(name) => write!(f, "{name} is not a finite number"),
            Self::UnknownName(name) => {
                write!(f, "{} is not defined; ", quoted(name))?;
                f.write_str(match name.as_str() {
                    TIME => "k is the time, and this entry may not depend on it",
                    "e" | "E" => "finish the exponent, as in 1e-3, or add it as a parameter",
                    "i" | "j" | "im" => "entries are real, so remove it or add it as a parameter",
                    _ => "correct it, or add it as a parameter",
                })
            }
            Self::DivisionByZero => f.write_str("division by zero"),
            Self::FractionalPower => f.write_str("the exponent of a variable must be a whole number"),
            Self::Arguments(Function::Mod) => f.write_str("mod takes two values in parentheses, as in mod(k, 7)"),
            Self::Arguments(function) => {
                write!(f, "{0} needs its argument in parentheses, as in {0}(2)", function.name())
            }
            Self::AmbiguousList => f.write_str(
                "these commas are ambiguous; write the decimals with points, as in (0.5, 1), or separate with semicolons, as in (0,5; 1)",
            ),
            Self::AmbiguousPi => f.write_str("pi is ambiguous, as its letters are parameters; write π, or multiply with *"),
            Self::NegativeBase => f.write_str(
                "a negative number has no real square root, nor any power that is not whole",
            ),
            Self::Logarithm => f.write_str("the argument of ln must be positive"),
            Self::CycleWithoutTime => f.write_str("cycle depends on the time k, and this entry may not"),
            Self::Imprecise => f.write_str(
                "this value passes the limit on working precision; use a smaller argument, or terms that do not nearly cancel",
            ),
            Self::TooLong => {
                write!(f, "the entry passes the limit of {} characters", limits::ENTRY_CHARACTERS)
            }
            Self::TooDeep => {
                write!(f, "the entry is nested deeper than the limit of {}", limits::NESTING)
            }
            Self::TooManyDigits => {
                write!(f, "a value passes the limit of {} digits", limits::DIGITS)
            }
            Self::TooMuchWork => f.write_str(
                "the entries pass the limit on the work of evaluating them; use shorter numbers, simpler formulas or fewer steps",
            ),
        }
    }
}
