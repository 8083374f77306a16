//! The report's `reachability`.

use serde::{Deserialize, Serialize};

use crate::number::{Number, Numbers, Table};
use crate::verdict::Verdict;

/// Which states and outputs the inputs can produce.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct Reachability {
    /// Of x(N).
    #[serde(skip_serializing_if = "Option::is_none")]
    pub state: Option<Reach>,
    /// Of y(N−1).
    #[serde(skip_serializing_if = "Option::is_none")]
    pub output: Option<Reach>,
    /// The inputs that the goal allows, which say whether `free` or `nonnegative` answers for it.
    pub allowed: AllowedInputs,
}

/// What a goal's bounds leave of the inputs.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum AllowedInputs {
    /// Some input may be negative.
    #[default]
    AnySign,
    /// None may be negative, and none has an upper bound.
    Nonnegative,
    /// None may be negative, and some has an upper bound.
    NonnegativeCapped,
}

/// The reachability of the state or of the output. What concerns one N is left out without a goal.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct Reach {
    /// The number of rows of R_N, which a full rank equals.
    pub dimension: usize,
    /// True when `to_zero` and `from_any_start` rest on rounded entries.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub approximate: bool,
    /// With inputs of any sign, over all N.
    pub free: Search,
    /// Every nonnegative target with nonnegative inputs, over all N; for a positive system.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub nonnegative: Option<Search>,
    /// The ranks of R_1, R_2, …, up to N or to where the search ended, as far as they are known exactly.
    /// In continuous time the j-th, counted from 1, is the rank for every T with (j − 1)τ < T ≤ jτ.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub ranks: Vec<usize>,
    /// The first number of steps at which a full rank is lost again, in a time-varying system.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lost_at: Option<usize>,
    /// The number of rows of R_1, R_2, … that have a monomial column; for a positive system.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub covered: Vec<usize>,
    /// In continuous time, for a small system: the first matrices of the determining equation that are not zero.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub determining: Vec<DeterminingTerm>,
    /// The quick necessary conditions.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub conditions: Vec<Condition>,
    /// The rank of R_N.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rank: Option<usize>,
    /// R_N, whose columns belong to u(0) … u(N−1) in that order. In continuous time it only serves to draw the
    /// reachable set: its columns are the effects of inputs held on equal parts of the horizon, and then those of D.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub matrix: Table,
    /// As many independent columns of R_N as its rank.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub pivots: Vec<Column>,
    /// One monomial column of R_N for each row that has any; for a positive system.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub monomials: Vec<Column>,
    /// A direction y ≠ 0 with yᵀR_N = 0, when the rank is not full.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub unreachable_direction: Numbers,
    /// The Gramian W = R_N Q̄ R_Nᵀ, with the goal's weight. In continuous time it is ∫ K Q⁻¹ Kᵀ dt.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub gramian: Table,
    /// The response S to the history alone, so that end = S + R_N u.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub free_end: Numbers,
    /// Whether every start can be brought to zero at N, by the inputs that the goal allows.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub to_zero: Option<Verdict>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub to_zero_reason: Option<String>,
    /// Whether every start can be brought to every target at N, by the inputs that the goal allows.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub from_any_start: Option<Verdict>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub from_any_start_reason: Option<String>,
    /// The least N at which every start can be brought to zero, by the inputs that the goal allows or else by free ones.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fewest_to_zero: Option<Search>,
    /// The same for every target from every start.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fewest_from_any_start: Option<Search>,
}

/// The outcome of a search over the number of steps.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct Search {
    pub verdict: Verdict,
    pub reason: String,
    /// True when it rests on rounded entries.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub approximate: bool,
    /// The fewest steps, with a verdict of yes. In continuous time, the fewest whole τ's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub steps: Option<usize>,
    /// In continuous time, with `steps`: every horizon beyond this time is enough, and no other.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub beyond: Option<Number>,
    /// In continuous time, for one target: a horizon that is enough, as text for `goal.time`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub adopt: Option<String>,
    /// In place of `steps`: a number of steps that is enough, when fewer could not be ruled out.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub at_most: Option<usize>,
    /// For controllability: a larger number of steps at which it was found to fail again.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lost_at: Option<usize>,
    /// The number of steps that were searched, with any other verdict.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub searched: Option<usize>,
    /// With a verdict of no for free inputs: a direction y ≠ 0 with yᵀR_N = 0 for every N. For one target it may
    /// instead be a y with yᵀ·end < yᵀ·target for every N from `searched` on.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub direction: Numbers,
}

/// Q_k(j), the coefficient of w^j in A(w)^k B(w); for the output, C times that.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct DeterminingTerm {
    pub k: usize,
    pub j: usize,
    pub matrix: Table,
    /// Its columns that are independent of D and of all columns before them.
    pub independent: Vec<usize>,
}

/// A column of R_N.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct Column {
    /// The column multiplies an entry of u(step).
    pub step: usize,
    /// That entry.
    pub input: usize,
    /// The row of a monomial column's one positive entry.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub row: Option<usize>,
}

/// A necessary condition for reachability.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct Condition {
    /// The condition with this system's numbers.
    pub statement: String,
    pub holds: bool,
    pub source: String,
}
