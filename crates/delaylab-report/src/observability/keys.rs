//! The report's `observability`.

use serde::{Deserialize, Serialize};

use crate::number::Table;
use crate::verdict::Verdict;

/// What the outputs determine when the inputs are known. In continuous time a step is one τ.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct Observability {
    /// Of x(0), when the older history is known.
    pub state: StateObservability,
    /// Of x(0), x(1), …, when none of the history is known.
    pub motion: Observation,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct StateObservability {
    /// By any combination of the outputs.
    pub free: Observation,
    /// By one output for each state; for a positive discrete system.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub nonnegative: Option<Observation>,
}

/// The answer to one question of observability.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct Observation {
    pub verdict: Verdict,
    pub reason: String,
    /// True when it rests on rounded entries.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub approximate: bool,
    /// The least N for which y(0) … y(N−1) are enough.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub steps: Option<usize>,
    /// In place of `steps`: a number that is enough, when fewer could not be ruled out.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub at_most: Option<usize>,
    /// The entries of the history that are to be found. They are the columns of O_N.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub unknowns: Vec<HistoryEntry>,
    /// The ranks of O_1, O_2, …, as far as they are known exactly.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub ranks: Vec<usize>,
    /// The last of those matrices, if it is small: a row for each output at each step. In continuous time, for each
    /// power of w in turn, its coefficients in C A(w)^k for k < n.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub matrix: Table,
    /// The monomial rows, one for each state that has any.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub readings: Vec<Reading>,
    /// With a verdict of no: x(0), x(−1), … that give zero outputs for ever, and a motion that is not zero.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub hidden: Table,
    /// Two motions whose histories differ by a multiple of `hidden`. Only the first question with a no has them.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub twins: Vec<Twin>,
}

/// An entry of x(−lag).
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct HistoryEntry {
    pub lag: usize,
    pub state: usize,
}

/// This entry of y(step) is a positive multiple of this entry of x(0).
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct Reading {
    pub state: usize,
    pub step: usize,
    pub output: usize,
}

/// A motion without input.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct Twin {
    /// x(0), x(−1), …. In continuous time x(−j) holds on [−jτ, −(j−1)τ).
    pub history: Table,
    /// In continuous time, the instants of the rows.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub times: Vec<f64>,
    pub states: Table,
    pub outputs: Table,
}
