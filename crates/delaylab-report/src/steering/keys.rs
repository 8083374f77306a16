//! The report's `steering`.

use delaylab_problem::problem::Of;
use serde::{Deserialize, Serialize};

use crate::number::{Number, Numbers, Table};
use crate::reachability::keys::Search;
use crate::verdict::Verdict;

/// Whether the target can be reached in N steps or at the time T, and the input of least energy that does it.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct Steering {
    pub verdict: Verdict,
    pub reason: String,
    /// True when it rests on rounded entries, or in continuous time on floating point.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub approximate: bool,
    pub of: Of,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub target: Numbers,
    /// The lowest value that any input may take; left out when some input has no lower bound.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub min: Option<Number>,
    /// The highest, likewise.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max: Option<Number>,
    /// The bounds of each input, where they differ.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub bounds: Vec<InputBounds>,
    /// In continuous time, the instants from 0 to T. `inputs`, `states` and `outputs` then have a row for each,
    /// and a jump is two rows at one time.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub times: Vec<f64>,
    /// The optimal u(0) … u(N−1).
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub inputs: Table,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub energy: Option<Number>,
    /// x(0) … x(N).
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub states: Table,
    /// y(0) … y(N−1).
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub outputs: Table,
    /// Present unless the inputs are listed exactly.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub accuracy: Option<Accuracy>,
    /// λ: u = Q̄ R_Nᵀ λ for free inputs; with bounds, u(k) minimises ½ uᵀQu − λᵀ(R_N's block k) u within them.
    /// In continuous time K(T − t) stands for that block. Left out when many would do and floating point has confirmed none.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub multiplier: Numbers,
    /// How the papers' closed formula fares; for bounded inputs.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub closed_formula: Option<ClosedFormula>,
    /// The input on monomial columns alone, where they suffice and it keeps to the bounds.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub monomial_input: Option<Trajectory>,
    /// The proof of a verdict of no.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub separation: Option<Separation>,
    /// With a verdict of no: the reachable point nearest to the target.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub nearest: Option<Nearest>,
    /// With a verdict of no: the fewest steps in which this target can be reached.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fewest_steps: Option<Search>,
    /// The least energy for other numbers of steps, to about four digits. One that could not be confirmed is not listed.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub energy_by_steps: Vec<EnergyAt>,
}

/// The bounds of one input.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct InputBounds {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub min: Option<Number>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max: Option<Number>,
}

impl Steering {
    /// The lower and the upper bound of one input, counted from 0.
    #[doc(hidden)]
    pub fn bounds_of(&self, input: usize) -> [Option<&Number>; 2] {
        let own = self.bounds.get(input).map(|own| [own.min.as_ref(), own.max.as_ref()]);
        own.unwrap_or([self.min.as_ref(), self.max.as_ref()])
    }
}

/// An input and the motion that it causes.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct Trajectory {
    /// In continuous time, the instants from 0 to T. `inputs`, `states` and `outputs` then have a row for each,
    /// and a jump is two rows at one time.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub times: Vec<f64>,
    /// u(0) … u(N−1).
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub inputs: Table,
    pub energy: Number,
    /// x(0) … x(N).
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub states: Table,
    /// y(0) … y(N−1).
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub outputs: Table,
    /// Present unless the inputs are listed exactly.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub accuracy: Option<Accuracy>,
    /// Why a free response ends before N, if it does.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stopped: Option<String>,
}

/// How good an input is that is not listed exactly.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct Accuracy {
    /// A close bound on the distance, in any coordinate, by which the inputs as listed miss their aim. In
    /// continuous time it is that of the function u(t) whose samples are listed.
    pub residual: f64,
    /// The significant digits listed. Past 17 the inputs are decimal strings, because floats would miss.
    /// In continuous time, the digits that u(t) needs in order to land; its samples are floats in any case.
    pub digits: usize,
    /// Whether the inputs are the exact optimum rounded, or were computed in floating point.
    pub rounded_from_exact: bool,
}

/// The formula u = Q̄ Rᵀ W⁻¹ (target − S), which knows no bounds.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct ClosedFormula {
    /// Whether its input keeps to the bounds for this target, and so is the optimum.
    pub suffices: Verdict,
    /// Whether Q̄ Rᵀ W⁻¹ ≥ 0, the papers' condition for every nonnegative target; for a positive system.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub condition: Option<Verdict>,
    pub reason: String,
    /// Its input, where that differs from the optimum.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub inputs: Table,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub energy: Option<Number>,
}

/// A plane with the target on one side and every reachable point on the other.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct Separation {
    /// y
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub direction: Numbers,
    /// The largest yᵀ·end that an allowed input gives.
    pub reachable: Number,
    /// yᵀ·target, which is larger.
    pub target: Number,
}

/// The reachable point nearest to the target, and an input that reaches it.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct Nearest {
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub point: Numbers,
    /// The Euclidean distance to the target.
    pub distance: Number,
    /// A target that is certain to be reachable, as text for `goal.target`: the point itself, or one beside it.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub adopt: Vec<String>,
    pub trajectory: Trajectory,
    /// Whether no other input reaches the point with less energy. False when that could not be confirmed.
    pub least_energy: bool,
}

/// The least energy for one number of steps, or for one horizon.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct EnergyAt {
    /// In continuous time, the whole τ's that cover `time`.
    pub steps: usize,
    /// In continuous time, the horizon.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub time: Option<f64>,
    /// Left out where no input was found.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub energy: Option<f64>,
}
