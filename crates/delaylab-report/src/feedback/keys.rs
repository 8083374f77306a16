//! The report's `feedback`.

use delaylab_problem::problem::System;
use serde::{Deserialize, Serialize};

use crate::number::{Numbers, Table};
use crate::stability::keys::Root;
use crate::verdict::Verdict;

/// State feedback u(k) = Σ K_j x(k − j) + v(k), for constant matrices. In continuous time the delays are jτ.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct Feedback {
    /// Whether some gains make the system stable. In discrete time they are deadbeat ones.
    pub free: Gains,
    /// Whether some make it stable and leave its A_j those of a positive system.
    pub positive: Gains,
    /// Whether some give it the problem's `feedback.poles`, stable or not.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub placed: Option<Gains>,
}

/// Gains, or the proof that there are none.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct Gains {
    pub verdict: Verdict,
    pub reason: String,
    /// True when it rests on rounded entries, or on a count of zeros in floating point.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub approximate: bool,
    /// K_0 … K_h.
    #[serde(rename = "K", skip_serializing_if = "Vec::is_empty")]
    pub k: Vec<Table>,
    /// With input delays in discrete time: L_1 … L_g, which add Σ L_j u(k − j) to the law.
    #[serde(rename = "L", skip_serializing_if = "Vec::is_empty")]
    pub l: Vec<Table>,
    /// Where eigenvalues were placed: how many of them each input moves.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub indices: Vec<usize>,
    /// The polynomial of those eigenvalues, highest power first.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub moved: Numbers,
    /// The polynomial of the eigenvalues that no gain moves, if there are any.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub fixed: Numbers,
    /// The roots of the closed loop; the rightmost of infinitely many. With a no, those of `unreached`.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub poles: Vec<Root>,
    /// For positive gains: a d > 0 that the sum S of the closed loop's A_j shrinks.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub witness: Numbers,
    /// S d − d; in continuous time or with an order, S d. It is negative.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub image: Numbers,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub closed_loop: Option<ClosedLoop>,
    /// With a no for free gains: a part that is not stable.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unreached: Option<UnreachedPart>,
    /// Or else a row other than 0 that annihilates Σ A_j and Σ B_j.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub annihilator: Numbers,
    /// With a no for positive gains.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub certificate: Option<Certificate>,
}

/// The system from v to y, and a history to start it from.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct ClosedLoop {
    /// With `L`, its state is the stack of x(k) … x(k−h) and u(k−1) … u(k−g).
    pub system: System,
    /// The problem's history, or ones in place of a start from rest.
    pub history: Table,
    /// True when its output is C x, because D u would depend on past states.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub without_feedthrough: bool,
}

/// W B_j = 0 and W A_j = M_j W, so no input moves W x. In discrete time that holds for the stack, with one M.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct UnreachedPart {
    #[serde(rename = "W")]
    pub w: Table,
    #[serde(rename = "M")]
    pub m: Vec<Table>,
}

/// Nonnegative weights of the linear programme's inequalities, under which d and the Z_j cancel and 0 > 0 is left.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct Certificate {
    /// Of each entry of M_j = A_j diag(d) + B Z_j ≥ 0.
    pub entries: Vec<Table>,
    /// Of each row of d − Σ M_j 1 > 0.
    pub decay: Numbers,
    /// Of each entry of d > 0.
    pub scale: Numbers,
}
