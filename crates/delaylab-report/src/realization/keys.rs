//! The report's `realization`.

use delaylab_problem::problem::System;
use serde::{Deserialize, Serialize};

use crate::number::{Number, Numbers, Table};
use crate::polynomial::{Coefficients, Fraction};
use crate::stability::keys::Root;
use crate::verdict::Verdict;

/// Whether a positive system with delays has the given transfer function, and how it was found.
///
/// With q delays, v is z^{q+1} for a discrete system and s for a continuous one. The keys from `dead_time` to
/// `attempts` are about one function. Of a matrix, that is the entry of the `witness`, or else the first.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct Realization {
    pub verdict: Verdict,
    pub reason: String,
    /// True when it rests on rounded entries.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub approximate: bool,
    /// True for T(s, w), false for T(z).
    pub continuous: bool,
    /// The realization, whose transfer function has been recomputed exactly and is T.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub system: Option<System>,
    /// n, of the realization or else of the canonical forms shown.
    pub states: usize,
    /// q, likewise.
    pub delays: usize,
    /// The delays of the realization's input, which has B_0 … B_g.
    #[serde(skip_serializing_if = "is_zero")]
    pub input_delays: usize,
    /// How `system` was made.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub method: Option<MethodName>,
    /// Each way that gave a realization.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub candidates: Vec<Candidate>,
    /// Of a matrix: the states of each entry's own realization, or null where none was found or needed.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub entry_states: Vec<Vec<Option<usize>>>,
    /// The states and the delays at which the general search was started on a matrix or a state model's T.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub searched: Vec<[usize; 2]>,
    /// Of the A_j of a small discrete realization.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cyclicity: Option<Cyclicity>,
    /// Whether no realization with q delays has fewer states.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub minimal: Option<Minimality>,
    /// The k of a factor w^k that goes to the input. The keys below are then those of T/w^k.
    #[serde(skip_serializing_if = "is_zero")]
    pub dead_time: usize,
    /// d = T(∞).
    pub feedthrough: Number,
    /// T − d, in lowest terms.
    pub strictly_proper: Fraction,
    /// What its numerator and denominator are multiplied by: a power of z, or a further common factor.
    pub factor: Coefficients,
    /// The products. The denominator is vⁿ − Σ d_j v^j, and in z the numerator is divisible by z^q.
    pub extended: Fraction,
    /// d_0 … d_{n−1}, each a polynomial in z or in w.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub coefficients: Table,
    /// The canonical forms that hold these d_j, and last a form beyond the paper's, if that was needed.
    /// Such a form may have another size.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub forms: Vec<Form>,
    /// The form of `system`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub form: Option<FormName>,
    /// The sizes that were tried without success, in order.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub attempts: Vec<Attempt>,
    /// The proof of a verdict of no.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub witness: Option<Obstacle>,
}

fn is_zero(count: &usize) -> bool {
    *count == 0
}

/// A way to a realization of the whole of T.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum MethodName {
    /// The entries' own realizations side by side. For a single function, that of its `form`.
    #[default]
    Joined,
    /// The entries of a column share states, and a linear programme gives C.
    Columns,
    /// The entries of a row share states, and a linear programme gives B.
    Rows,
    /// The state model itself, less the states on no path from an input to an output.
    Own,
    /// The search over all entries of the matrices.
    Search,
}

/// A realization that was found, whether or not it is the smallest.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct Candidate {
    pub method: MethodName,
    pub states: usize,
}

/// The inverse N(z)/d(z) of z^{q+1} I − Σ A_j z^{q−j}, and what cancels from it.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct Cyclicity {
    /// Whether nothing does. Exactly then the A_j are cyclic and the inverse is normal (Kaczorek's 5.2 and 5.3).
    pub cyclic: bool,
    /// N(z), each entry a polynomial. Left out when large.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub adjugate: Vec<Table>,
    /// The greatest common divisor of its entries.
    pub common_divisor: Numbers,
    /// d(z) over that divisor.
    pub minimal_polynomial: Numbers,
}

/// Whether a realization is as small as can be.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct Minimality {
    /// Yes or undecided.
    pub verdict: Verdict,
    pub reason: String,
    /// True when it rests on rounded entries.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub approximate: bool,
    /// The fewest states that any realization with this many delays can have.
    pub least_states: usize,
}

/// A way to place the d_j in a matrix E with det(vI − E) = vⁿ − Σ d_j v^j.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum FormName {
    /// In the last row (Kaczorek's 6.11a).
    #[default]
    Companion,
    /// In the first column, and d_{n−1} in the last corner (5.12e, 6.11b).
    Cyclic,
    /// As the cyclic form, with d_{n−2} moved to the last column (5.12a); for n ≥ 3.
    Split,
    /// Beyond the paper: first-order stages in a row, with feedback from the last. It has no d_j.
    Chain,
    /// Beyond the paper: the companion form of T(v + λ), with λ added to its diagonal. It has no d_j.
    Shifted,
    /// Beyond the paper: any pattern, from a search over all entries. It has no d_j.
    General,
}

/// One canonical form, and the search for b and c on it.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct Form {
    pub name: FormName,
    /// Yes when b, c ≥ 0 were found, no when this form cannot have any, else undecided.
    pub verdict: Verdict,
    pub reason: String,
    /// True when it rests on rounded entries.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub approximate: bool,
    /// A_0 … A_q.
    pub matrices: Vec<Table>,
    /// H of Hx = g, where x = (b_1c_1, b_1c_2, … b_nc_n). Left out when large.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub equations: Table,
    /// g.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub right_side: Numbers,
    /// For each equation, the power of z or s and the power of w whose coefficients it compares.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub powers: Vec<[usize; 2]>,
    /// The solution x of least norm, on which the paper's recipe rests.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub least_norm: Numbers,
    /// Whether that x is nonnegative and of rank one, so that no search was needed.
    pub recipe_suffices: bool,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub b: Numbers,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub c: Numbers,
    /// With b and c: this realization as it is, transposed, reversed, and both.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub views: Vec<FormView>,
}

/// A realization in one of the paper's equivalent arrangements.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct FormView {
    /// Each A_j transposed, and b and c exchanged.
    pub transposed: bool,
    /// The states numbered backwards.
    pub reversed: bool,
    pub system: System,
}

/// A size at which no realization was found.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct Attempt {
    pub states: usize,
    pub delays: usize,
    pub reason: String,
}

/// Why no positive system has this transfer function.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct Obstacle {
    pub kind: ObstacleKind,
    /// The k of a negative T_k, or the number of delays that a negative jump or kink comes after.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub step: Option<usize>,
    /// The negative value.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub value: Option<Number>,
    /// The dominant pole.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pole: Option<Root>,
    /// Of a matrix, the row and the column of the entry that has the obstacle, counted from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub entry: Option<[usize; 2]>,
}

/// A kind of proof that no positive realization exists.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ObstacleKind {
    /// T(∞) < 0.
    #[default]
    NegativeFeedthrough,
    /// The impulse response is negative somewhere.
    NegativeResponse,
    /// No dominant pole is real and, in z, nonnegative.
    DominantPole,
    /// T(s, w) needs more delays than are allowed, or a delayed direct path or derivative.
    Structure,
    /// In T(s, w), the part with some power of w has a response that is negative somewhere. The
    /// response of the whole need not be: that of (1 − w)/s is not.
    NegativePart,
}
