//! An interval of values in the report.

use serde::{Deserialize, Serialize};

use crate::number::{Number, Numbers};

/// The values between two ends. A single value has equal ends, both closed.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(rename = "RangeInterval"))]
#[serde(default)]
#[non_exhaustive]
pub struct Interval {
    /// `null` for no end.
    pub from: Option<Number>,
    /// `null` for no end.
    pub to: Option<Number>,
    /// Whether each end belongs to it.
    pub closed: [bool; 2],
    /// A polynomial of which an irrational `from` is a root, highest power first.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub from_solves: Numbers,
    /// Likewise for `to`.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub to_solves: Numbers,
}

impl Interval {
    /// Its ends as floats, which are infinite where it has none.
    pub fn bounds(&self) -> (f64, f64) {
        let from = self.from.as_ref().map_or(f64::NEG_INFINITY, Number::to_f64);
        (from, self.to.as_ref().map_or(f64::INFINITY, Number::to_f64))
    }

    /// Whether it is one value.
    pub fn is_single(&self) -> bool {
        self.from.is_some() && self.from == self.to && self.closed == [true; 2]
    }
}
