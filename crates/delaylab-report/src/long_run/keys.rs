//! The report's `long_run`.

use serde::{Deserialize, Serialize};

use crate::number::{Number, Numbers, Table};

/// Where a constant state model or a transfer matrix ends up. All but the steady state are given if the A_j are those of a positive system.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct LongRun {
    /// Why the steady state or the shares are missing, if they are.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub reason: String,
    /// For a stable system: where the states settle under a constant unit input, with a column for each input.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub steady_state: Table,
    /// Likewise the outputs.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub steady_output: Table,
    /// Whether every state influences every other.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub irreducible: Option<bool>,
    /// If not: the classes of states that influence one another, counted from 1.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub classes: Vec<Vec<usize>>,
    /// In discrete time: the gcd of the lengths of the cycles, where an entry of A_j has the length j + 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub period: Option<usize>,
    /// The factor λ of each step, or in continuous time the σ of e^(σt).
    #[serde(skip_serializing_if = "Option::is_none")]
    pub growth_rate: Option<Number>,
    /// The right Perron vector, which sums to 1: the shares that the states tend to without input.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub shares: Numbers,
    /// The period of the class that grows fastest, if it is above 1. The shares then hold on average only.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub shares_period: Option<usize>,
    /// The left Perron vector, whose product with the shares is 1: what a unit of each state is worth in the long run.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub worth: Numbers,
    /// E_0 … E_h, in discrete time: by how many percent λ rises when an entry of A_j rises by one percent.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub elasticities: Vec<Table>,
}
