//! The report's `ranges.NAME.derivations`: how each range was found.

use delaylab_problem::Place;
use serde::{Deserialize, Serialize};

use super::interval::Interval;
use crate::number::{Number, Numbers, Table};
use crate::verdict::Verdict;

/// The values at which a verdict can turn, and the verdict between them. Polynomials have their highest power first.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct Derivation {
    pub method: Method,
    /// d(z) or d(s), with a polynomial in the parameter for each power.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub characteristic: Table,
    /// The verdict can turn at their zeros and poles. A long list is cut short.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub conditions: Vec<Border>,
    /// How many more there are.
    pub more_conditions: usize,
    /// All values, from the left.
    pub pieces: Vec<Piece>,
}

/// The argument that finds the ends.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Method {
    /// The parameter has no bearing on the property.
    #[default]
    Constant,
    /// The signs of entries, or of the coefficients of T.
    Signs,
    /// Where roots of d can cross the unit circle or the imaginary axis.
    Roots,
    /// The same, for the map through one period.
    Monodromy,
    /// The sum test, wherever the system is positive.
    Sum,
    /// The gains and bases of the formulas of an impulse response.
    Terms,
    /// The crossings of `stability.stable_delays`.
    Delays,
    /// The minors of R_N, and for controllability those with the history's effects.
    Minors,
    /// The delays that fit in the horizon.
    Horizon,
    /// Nothing but trials.
    Scan,
}

/// A rational function of the parameter, at whose zeros and poles a verdict can turn.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct Border {
    pub quantity: Quantity,
    /// The entry that it is, or that it belongs to.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub place: Option<Place>,
    /// The instant, for an entry that depends on k.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub time: Option<i64>,
    pub numerator: Numbers,
    /// Left out when it is 1.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub denominator: Numbers,
}

/// What a [`Border`] is.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Quantity {
    /// An entry; on the diagonal of A_0, plus the order.
    Entry,
    /// d(1)
    AtOne,
    /// d(−1)
    AtMinusOne,
    /// d(0)
    AtZero,
    /// Zero where two roots have the product 1, or in continuous time the sum 0.
    Pairs,
    /// Zero where a pole of T cancels.
    Cancellation,
    /// det(−Σ A_j), or without an order in discrete time det(I − Σ A_j).
    Sum,
    /// A multiple of the common divisor of the largest minors of R_N.
    Minors,
    /// The same with the history's effects as further columns.
    MinorsWithHistory,
    /// The common divisor of the history's effects.
    History,
    /// A further one, which the report does not list.
    #[default]
    Other,
}

/// Values that share one verdict.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct Piece {
    pub values: Interval,
    /// The value at which the verdict was computed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub test: Option<Number>,
    /// Left out where the problem is refused.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub verdict: Option<Verdict>,
    /// Whether only a scan says that they share it.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub scanned: bool,
}
