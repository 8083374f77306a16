//! Refusals of bad input, each with its code, place and cause; and warnings.

use std::fmt;

use serde::{Deserialize, Serialize};

/// Where in the input something is.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Place {
    /// The key in the problem file, such as `system.A[1]` or `goal.weight`; empty for the input as a whole.
    pub key: String,
    /// The row of a matrix or the entry of a vector, from 1.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub row: Option<usize>,
    /// The column of a matrix, from 1.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub column: Option<usize>,
}

impl Place {
    pub fn key(key: impl Into<String>) -> Self {
        Self { key: key.into(), row: None, column: None }
    }

    /// An entry of a vector, by its index from 0.
    pub fn entry(key: impl Into<String>, index: usize) -> Self {
        Self { row: Some(index + 1), ..Self::key(key) }
    }

    /// A cell of a matrix, by its indices from 0.
    pub fn cell(key: impl Into<String>, row: usize, column: usize) -> Self {
        Self { column: Some(column + 1), ..Self::entry(key, row) }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let gap = if self.key.is_empty() { "" } else { ", " };
        match (self.row, self.column) {
            (Some(row), Some(column)) => write!(f, "{}{gap}row {row}, column {column}", self.key),
            (Some(entry), None) => write!(f, "{}{gap}entry {entry}", self.key),
            _ => f.write_str(&self.key),
        }
    }
}

/// The kind of a refusal. Sentences may be reworded; a code keeps its name and its meaning.
///
/// It displays as it is serialised, in snake case. Later releases may add codes.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Code {
    /// A file cannot be opened or read.
    Unreadable,
    /// The bytes are not text in a known encoding.
    Encoding,
    /// A file or a link is cut off or corrupt.
    Damaged,
    /// A file format, a notation or a function that Delay Lab does not read.
    Unsupported,
    /// The text is not valid JSON.
    InvalidJson,
    /// The input is something other than a problem.
    NotAProblem,
    /// The input holds no matrix.
    NotAMatrix,
    /// The input holds several matrices where one is wanted.
    SeveralMatrices,
    /// The format version is later than this release reads.
    LaterVersion,
    UnknownKey,
    DuplicateKey,
    MissingKey,
    /// A key holds the wrong type of value, such as a number in place of a list.
    WrongType,
    /// Sizes that do not fit together.
    WrongShape,
    /// An entry is empty or left out.
    MissingEntry,
    /// An entry or a matrix is not well formed.
    Syntax,
    /// The text can be read in two ways.
    Ambiguous,
    /// A pasted cell holds text, a date or a spreadsheet's error.
    NotANumber,
    /// An entry uses a name that has no value there.
    UnknownName,
    /// A parameter may not have this name.
    InvalidName,
    /// A parameter is defined in terms of itself.
    CircularParameter,
    /// An entry has no finite real value, as after a division by zero.
    Undefined,
    /// An entry is irrational where only an exact number will do.
    Irrational,
    /// A value is not among those that its key allows.
    InvalidValue,
    /// A lower bound exceeds its upper bound.
    CrossedBounds,
    /// The weight is not symmetric and positive definite.
    InvalidWeight,
    /// The history reaches further back than the delays do.
    UnusedHistory,
    /// T is not a proper rational function of its variables.
    InvalidTransfer,
    /// A size or a length passes its limit.
    TooLarge,
    /// Evaluating the entries passes the limit on work.
    TooMuchWork,
    /// The report holds nothing that this export could write.
    NothingToExport,
    /// A refusal that was made without a code.
    #[default]
    Other,
}

impl Code {
    /// A refusal of what stands at `place`.
    pub fn at(self, place: Place, cause: impl Into<String>) -> InputError {
        InputError { code: self, place, cause: cause.into() }
    }

    /// A refusal of everything under a key of the problem file.
    pub fn at_key(self, key: &str, cause: impl Into<String>) -> InputError {
        self.at(Place::key(key), cause)
    }

    /// A refusal of the input as a whole.
    pub fn whole(self, cause: impl Into<String>) -> InputError {
        self.at(Place::default(), cause)
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}

/// Input that is refused. Two refusals are equal when their places and causes are.
#[derive(Debug, Clone, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct InputError {
    #[serde(default)]
    pub code: Code,
    pub place: Place,
    /// What is wrong and what to change.
    pub cause: String,
}

impl InputError {
    /// A refusal with the code [`Code::Other`]. [`Code::at`] makes one with a code of its own.
    pub fn new(place: Place, cause: impl Into<String>) -> Self {
        Code::Other.at(place, cause)
    }
}

impl PartialEq for InputError {
    fn eq(&self, other: &Self) -> bool {
        self.place == other.place && self.cause == other.cause
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.place == Place::default() {
            f.write_str(&self.cause)
        } else {
            write!(f, "{}: {}", self.place, self.cause)
        }
    }
}

impl std::error::Error for InputError {}

/// Input that is accepted, but does not do what its author may expect.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Warning {
    pub place: Place,
    /// Why, such as "has no effect, as an interval family is not steered".
    pub cause: String,
}

impl Warning {
    pub fn new(place: Place, cause: impl Into<String>) -> Self {
        Self { place, cause: cause.into() }
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.place, self.cause)
    }
}

/// A user's text for a message: in quotes, cut short if it is long, and without control characters.
pub fn quoted(text: &str) -> String {
    const LONGEST: usize = 40;
    let shown: String =
        text.chars().take(LONGEST).map(|c| if c.is_control() { '�' } else { c }).collect();
    let cut = if text.chars().nth(LONGEST).is_some() { "…" } else { "" };
    format!("\"{shown}{cut}\"")
}

/// `1 row`, `2 rows`.
pub fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}
