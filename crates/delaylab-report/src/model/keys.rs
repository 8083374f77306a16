//! The report's `model`.

use serde::{Deserialize, Serialize};

use crate::number::{Number, Table};

/// The sizes of the system and its evaluated history.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct Summary {
    /// The problem's `system.kind`.
    pub kind: String,
    /// Whether time is continuous, as for a continuous system or a transfer function in s.
    pub continuous: bool,
    /// 0 for a system given by its transfer or impulse matrix.
    pub states: usize,
    pub inputs: usize,
    pub outputs: usize,
    pub state_delays: usize,
    pub input_delays: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub order: Option<Number>,
    pub time_varying: bool,
    /// The time k of step 0.
    pub start: i64,
    /// N, when there is a goal and its horizon is not given as a time.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub steps: Option<usize>,
    /// In continuous time, the horizon when there is a goal: its time, or else N·τ.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub time: Option<Number>,
    /// In continuous time, the unit of delay τ, for which w = e^(−τs).
    #[serde(skip_serializing_if = "Option::is_none")]
    pub delay: Option<Number>,
    /// True when τ is the greatest common divisor of dead times written with exp, and not the typed `system.delay`.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub delay_derived: bool,
    /// x(−1) … x(−h).
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub past_states: Table,
    /// u(−1) … u(−g).
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub past_inputs: Table,
}

/// A continuous system's history, in samples.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct History {
    /// From −hτ until just before 0; left out when no state is delayed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub states: Option<Past>,
    /// From −gτ until just before 0; left out when no input is delayed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub inputs: Option<Past>,
}

/// A signal before t = 0, to be drawn with straight lines. A jump is two rows at one time.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct Past {
    pub times: Vec<f64>,
    /// A row for each of the times.
    pub values: Table,
}

/// A kind of system, as far as the questions that it raises differ.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    Discrete,
    Continuous,
    Interval,
    /// A transfer matrix in z.
    Transfer,
    /// A transfer function or matrix in s and w.
    ContinuousTransfer,
    Impulse,
}

impl Kind {
    const ALL: [Self; 6] = [
        Self::Discrete,
        Self::Continuous,
        Self::Interval,
        Self::Transfer,
        Self::ContinuousTransfer,
        Self::Impulse,
    ];

    /// The kind as the problem file spells it.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Discrete => "discrete",
            Self::Continuous => "continuous",
            Self::Interval => "interval",
            Self::Transfer | Self::ContinuousTransfer => "transfer",
            Self::Impulse => "impulse",
        }
    }

    pub fn is_continuous(self) -> bool {
        matches!(self, Self::Continuous | Self::ContinuousTransfer)
    }
}

impl Summary {
    /// The keys `kind` and `continuous` as one value.
    pub fn kind(&self) -> Kind {
        let is_meant =
            |kind: &Kind| kind.as_str() == self.kind && kind.is_continuous() == self.continuous;
        Kind::ALL.into_iter().find(is_meant).unwrap_or(Kind::Discrete)
    }

    /// Whether it is a state model with a rational T.
    pub(crate) fn has_own_transfer_matrix(&self) -> bool {
        self.states > 0 && self.inputs > 0 && self.order.is_none() && !self.time_varying
    }

    /// Whether the system has a memory, which one of order 1 has not.
    pub fn is_fractional(&self) -> bool {
        self.order.as_ref().is_some_and(|order| *order != Number::Exact("1".to_owned()))
    }
}
