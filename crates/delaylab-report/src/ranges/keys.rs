//! The report's `ranges`.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::derivation::Derivation;
use super::interval::Interval;
use crate::number::Number;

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
    /// How each list was found.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub derivations: BTreeMap<Property, Derivation>,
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

    pub(super) fn set(&mut self, property: Property, intervals: Vec<Interval>) {
        *match property {
            Property::Positive => &mut self.positive,
            Property::Stable => &mut self.stable,
            Property::Reachable => &mut self.reachable,
            Property::Controllable => &mut self.controllable,
        } = Some(intervals);
    }
}
