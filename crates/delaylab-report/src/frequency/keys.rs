//! The report's `frequency`.

use serde::{Deserialize, Serialize};

/// The frequency response of a constant system, in floating point: T at s = iω, or at z = e^(iω).
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct Frequency {
    /// How it was found, and what is left out.
    pub reason: String,
    /// The responses to each input.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub inputs: Vec<Sweep>,
    /// With one input and one output: where |T| = 1, and by how many degrees the phase lies above −180° there.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub phase_margin: Option<Crossover>,
    /// Likewise where T is real and negative, and by how many dB the gain lies below 0 there.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub gain_margin: Option<Crossover>,
}

/// The responses of the outputs to one input.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct Sweep {
    /// ω, rising, in radians per unit of time or per step. They crowd where the response changes fast.
    pub frequencies: Vec<f64>,
    pub outputs: Vec<FrequencyCurve>,
}

/// One entry of T at each frequency. Its lists are empty if the entry is zero.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct FrequencyCurve {
    /// 20 log₁₀ |T|, in dB.
    pub gain: Vec<f64>,
    /// In degrees, unwrapped.
    pub phase: Vec<f64>,
    /// The frequencies of zeros and poles on the boundary of stability, where the phase jumps.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub jumps: Vec<f64>,
}

/// Of several crossovers, the one with the least margin.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct Crossover {
    pub frequency: f64,
    pub margin: f64,
}
