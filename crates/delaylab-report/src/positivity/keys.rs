//! The report's `positivity`.

use delaylab_problem::Place;
use serde::{Deserialize, Serialize};

use crate::number::Number;
use crate::verdict::Verdict;

/// Whether nonnegative histories and inputs always give nonnegative states and outputs, from any
/// starting instant.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct Positivity {
    pub verdict: Verdict,
    pub reason: String,
    /// True when it rests on rounded entries.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub approximate: bool,
    /// True when only the outputs are meant, as for a transfer or impulse matrix.
    pub external: bool,
    /// With a verdict of yes that is proved only for the horizon: its number of steps.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub within_steps: Option<usize>,
    /// The entries that break the criterion.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub negative: Vec<NegativeEntry>,
    /// A negative value that a nonnegative cause produces.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub response: Option<NegativeResponse>,
    /// The entries in k that an exact search for their changes of sign proves never negative.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub formulas: Vec<NonnegativeFormula>,
    /// With an order above 1: true when the delayed terms make up for a negative diagonal of A_0.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub delays_compensate: bool,
    /// With an order above 1: an entry of Σ Φ(k) w^k that falls at w = 1, and so has a negative coefficient.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub slope: Option<NegativeSlope>,
}

/// An entry in k that is never negative.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct NonnegativeFormula {
    pub place: Place,
    /// The term that dominates for large k, for each remainder of k modulo the formula's period.
    pub leading: Vec<LeadingTerm>,
}

/// coefficient · k^degree · base^k. The coefficient is 0 where the formula ends as zero.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct LeadingTerm {
    pub coefficient: Number,
    pub degree: i32,
    pub base: Number,
}

/// The derivative at w = 1 of an entry of Σ Φ(k) w^k.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct NegativeSlope {
    pub row: usize,
    pub column: usize,
    pub value: Number,
}

/// An entry that must not be negative, and is.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct NegativeEntry {
    /// The cell in the problem, such as `system.A[1]` with its row and column.
    pub place: Place,
    /// On the diagonal of a fractional system's A_0, the entry plus the order.
    pub value: Number,
    /// The first such time, for an entry that depends on k.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub time: Option<i64>,
}

/// A negative entry of T_k or of Φ(k).
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct NegativeResponse {
    /// `impulse` for T_k, `transition` for Φ(k).
    pub of: String,
    pub step: usize,
    pub row: usize,
    pub column: usize,
    pub value: Number,
}

impl NegativeResponse {
    /// The values of `of`.
    pub(crate) const IMPULSE: &str = "impulse";
    pub(crate) const TRANSITION: &str = "transition";
}
