//! The report's `ranges`.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::number::{Number, Numbers};

/// For which values of one parameter each property holds, while all others stay put.
///
/// A list is absent where its property does not apply, is undecided for every value, or is `left_out`.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct Ranges {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub positive: Option<Vec<Interval>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stable: Option<Vec<Interval>>,
    /// Full rank at N for what the goal steers; without a goal, at some N.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reachable: Option<Vec<Interval>>,
    /// To zero in N steps, within the goal's bounds.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub controllable: Option<Vec<Interval>>,
    /// Where it is not known whether a property holds, as beyond a scan. Anywhere else outside its list it does not.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub undecided: BTreeMap<Property, Vec<Interval>>,
    /// The properties whose lists rest on a scan, or on rounded entries.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub approximate: Vec<Property>,
    /// The least and the greatest value of each scan.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub scanned: BTreeMap<Property, [Number; 2]>,
    /// The properties whose ranges would take too much work.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub left_out: Vec<Property>,
    /// Whether the parameter has no effect on the system, so that each list holds every value or none.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub unused: bool,
}

/// What a range is of.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Property {
    Positive,
    Stable,
    Reachable,
    Controllable,
}

/// The values between two ends. A single value has equal ends, both closed.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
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

impl Property {
    pub const ALL: [Self; 4] = [Self::Positive, Self::Stable, Self::Reachable, Self::Controllable];

    /// The property as the report spells it.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Positive => "positive",
            Self::Stable => "stable",
            Self::Reachable => "reachable",
            Self::Controllable => "controllable",
        }
    }
}

impl Ranges {
    /// The values for which a property holds.
    pub fn of(&self, property: Property) -> Option<&[Interval]> {
        match property {
            Property::Positive => self.positive.as_deref(),
            Property::Stable => self.stable.as_deref(),
            Property::Reachable => self.reachable.as_deref(),
            Property::Controllable => self.controllable.as_deref(),
        }
    }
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
