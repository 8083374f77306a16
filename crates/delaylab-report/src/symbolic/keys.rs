//! The report's `symbolic`.

use serde::{Deserialize, Serialize};

/// A matrix of formulas, as a list of rows.
pub type Formulas = Vec<Vec<String>>;

/// Results with the parameters kept as letters. Each formula is text in the syntax of an entry, such as `a0*a1^2 - 1/2*b`.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct Symbolic {
    /// The name of z; in continuous time, those of s and w. They differ from these only where a parameter has the name.
    pub variables: Vec<String>,
    /// The letter that stands for an order that was typed as a number.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub order: Option<String>,
    /// The parts of entries that are not rational in the parameters, such as `sqrt(a)`. Each is carried along as a
    /// letter of its own, so no identity among them is used.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub opaque: Vec<String>,
    /// Φ(0), Φ(1), …, while they are short.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub transition: Vec<Formulas>,
    /// d(z), or in continuous time det(sI − Σ A_j w^j).
    #[serde(skip_serializing_if = "Option::is_none")]
    pub characteristic: Option<String>,
    /// The transfer matrix, with the factors cancelled that are common for all values of the letters.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub transfer: Formulas,
    /// Of x(N).
    #[serde(skip_serializing_if = "Option::is_none")]
    pub state: Option<SymbolicReach>,
    /// Of y(N−1), if the system has a C or a D.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub output: Option<SymbolicReach>,
    /// The keys that are too long to give, such as `transfer` or `state.matrix`.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub too_long: Vec<String>,
}

/// The reachability of the state or of the output, in letters.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct SymbolicReach {
    /// R_N, when there is a goal.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub matrix: Formulas,
    /// With constant matrices that some values of the letters make positive, and no order above 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub nonnegative: Option<ReachConditions>,
}

/// The fewest steps in which nonnegative inputs reach every nonnegative target, for all values of the letters.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct ReachConditions {
    /// The entries that are assumed not to be negative. A fractional order is assumed to stay between 0 and 1.
    pub assumed: Vec<String>,
    /// By rising steps. No two hold together.
    pub cases: Vec<ReachCase>,
    /// Whether values may be left that meet no case. For those no number of steps is enough.
    pub otherwise_never: bool,
}

/// The values of the letters for which the fewest steps are `steps`.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct ReachCase {
    pub steps: usize,
    /// All comparisons of some list hold. An empty list always holds.
    pub any_of: Vec<Vec<Comparison>>,
}

/// Two formulas and how they compare.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct Comparison {
    pub left: String,
    pub relation: Relation,
    pub right: String,
}

/// How the left side compares with the right one.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
pub enum Relation {
    #[serde(rename = ">")]
    Greater,
    #[serde(rename = "<")]
    Less,
    #[serde(rename = "!=")]
    Unequal,
    #[default]
    #[serde(rename = "=")]
    Equal,
}
