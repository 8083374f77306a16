//! The report's `responses`.

use serde::{Deserialize, Serialize};

use crate::number::{Number, Table};

/// The step, impulse and free responses of a continuous system, integrated in floating point. A transfer
/// matrix has no states and no free response.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct Responses {
    /// How they were found, from which history, and why they end early if they do.
    pub reason: String,
    /// The unit of delay τ.
    pub delay: Number,
    /// The instants t of the samples, evenly spaced from 0.
    pub times: Vec<f64>,
    /// For each input, the response from rest to a unit step in that input.
    pub step: Vec<Signals>,
    /// The response without input. The history is constant between multiples of τ: x(−j) holds on
    /// [−jτ, −(j−1)τ). Without a history it is 1 throughout.
    pub free: Signals,
    /// The motion under the problem's `input`, from its history. It may have fewer rows than `times`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub driven: Option<Signals>,
    /// An estimate of the largest error, relative to the largest value of that state or output.
    pub error: f64,
    /// For each input, the response from rest to a unit impulse, without its Dirac impulses. At a jump it has the
    /// value just after. For a state model it may have fewer rows than `times`.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub impulse: Vec<Signals>,
    /// The Dirac impulses in the outputs' impulse responses, up to the last instant. The step responses jump there.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub diracs: Vec<Dirac>,
    /// As `error`, for `impulse`.
    pub impulse_error: f64,
}

/// weight · δ(t − time) in the response of an output to a unit impulse in an input.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct Dirac {
    pub output: usize,
    pub input: usize,
    pub time: Number,
    pub weight: Number,
}

/// A response, with a row for each instant.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct Signals {
    pub states: Table,
    pub outputs: Table,
}
