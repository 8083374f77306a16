//! Refusals of bad input, each with its place and cause.

use std::fmt;

use serde::{Deserialize, Serialize};

/// Where in the input something is.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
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

/// Input that is refused.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct InputError {
    pub place: Place,
    /// What is wrong and what to change.
    pub cause: String,
}

impl InputError {
    pub fn new(place: Place, cause: impl Into<String>) -> Self {
        Self { place, cause: cause.into() }
    }

    /// A refusal of the input as a whole.
    #[doc(hidden)]
    pub fn whole(cause: impl Into<String>) -> Self {
        Self::new(Place::default(), cause)
    }

    /// A refusal of everything under a key of the problem file.
    #[doc(hidden)]
    pub fn at(key: &str, cause: impl Into<String>) -> Self {
        Self::new(Place::key(key), cause)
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
