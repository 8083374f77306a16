//! The report's `stability.variation`.

use serde::{Deserialize, Serialize};

use crate::number::{Numbers, Table};

/// How the A_j vary in time, and the periodic system that `period` and `multipliers` belong to.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct Variation {
    pub kind: VariationKind,
    /// The first instant of the period that is listed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub from: Option<i64>,
    /// A_0 … A_h at each instant of that period, if they are few. With order 1, A_0 + I stands for A_0.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub seasons: Vec<Vec<Table>>,
    /// The product of their block companion matrices, the latest on the left.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub monodromy: Table,
    /// Its characteristic polynomial, whose roots are the multipliers.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub characteristic: Numbers,
}

/// What the formulas of the A_j show.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum VariationKind {
    /// They are periodic from the start.
    Periodic,
    /// They are constant or periodic from the instant `from` on.
    EventuallyPeriodic,
    /// They tend to a constant or periodic system.
    Settling,
    /// In the long run their moduli stay below a stable positive system: a periodic one, or that of `sum_test`.
    BoundedAbove,
    /// They never fall below the positive system of `sum_test`, which is not stable.
    BoundedBelow,
    /// None of these was found.
    #[default]
    Other,
}
