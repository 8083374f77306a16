//! The report's `simulation`.

use serde::{Deserialize, Serialize};

use crate::number::{Number, Numbers, Table};

/// The motion under the problem's `input`. In continuous time it is approximate.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct Simulation {
    /// In continuous time, the instant of each row. A jump of the input is two rows at one time.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub times: Vec<f64>,
    /// u(0) … u(N−1).
    pub inputs: Table,
    /// x(0) … x(N).
    pub states: Table,
    /// y(0) … y(N−1).
    pub outputs: Table,
    /// With the goal's weight.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub energy: Option<Number>,
    /// With a target: the end point less the target.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub miss: Numbers,
    /// Whether the input keeps to the goal's bounds, if there are any. In continuous time, to about 11 digits of its peak.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub within_bounds: Option<bool>,
    /// Why the motion ends early, if it does.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stopped: Option<String>,
}
