//! The report's `positivity`.

use delaylab_problem::Place;
use serde::{Deserialize, Serialize};

use crate::number::{Number, Numbers};
use crate::polynomial::Fraction;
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
    /// For a T in s: a time at which an impulse response is negative.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub instant: Option<NegativeInstant>,
    /// For a T in s: the first steps of the proof of a yes, entry by entry. A step's parts follow it.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub proof: Vec<ProofStep>,
}

/// A negative value of the impulse response of an entry of T(s, w).
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct NegativeInstant {
    pub row: usize,
    pub column: usize,
    pub time: Number,
    /// An approximate one is proved to a millionth of itself.
    pub value: Number,
    /// True when the value is the weight of a Dirac impulse.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub dirac: bool,
}

/// Why an entry of T(s, w), or a part of one, has a nonnegative impulse response.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct ProofStep {
    pub row: usize,
    pub column: usize,
    /// 0 for the entry, 1 for its parts, and so on.
    pub depth: usize,
    pub function: Fraction,
    pub rule: ProofRule,
    /// The λ of each stage or of the series, or the number of holds.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub numbers: Numbers,
    /// How many parts the rule rests on.
    pub parts: usize,
}

/// An argument for a nonnegative impulse response.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ProofRule {
    /// Pure delays with nonnegative weights.
    #[default]
    Delays,
    /// A chain of stages 1/(s − λ).
    Stages,
    /// Such a chain with positive feedback.
    PositiveFeedback,
    /// Such a chain with delayed negative feedback that is too weak for an overshoot.
    WeakFeedback,
    /// Holds (1 − w)/s times the part.
    Hold,
    Product,
    Sum,
    /// No zero and three poles, of which a real one lies furthest right.
    Cubic,
    /// e^(λt) g(t) has no negative Taylor coefficient.
    Series,
    /// A positive realization, behind any dead time.
    Realization,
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
