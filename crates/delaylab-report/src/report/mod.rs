//! The report: verdicts, each with a reason in plain words and its evidence.
//!
//! A part that does not apply is left out. Rows, columns and inputs count from 1, and steps from 0.

mod continuous;
mod number;
mod positivity;
mod reachability;
mod realization;
mod stability;
mod steering;
mod transfer;

use serde::{Deserialize, Serialize};

pub use continuous::{Responses, Signals};
pub use number::{Number, Numbers, Table};
pub use positivity::{NegativeEntry, NegativeResponse, Positivity};
pub use reachability::{Column, Condition, Reach, Reachability, Search};
pub use realization::{
    Attempt, Form, FormName, FormView, Minimality, Obstacle, ObstacleKind, Realization,
};
pub use stability::{
    Behaviour, Criterion, Envelope, Margin, Root, Stability, StabilityTest, SumTest,
};
pub use steering::{Accuracy, ClosedFormula, EnergyAt, Nearest, Separation, Steering, Trajectory};
pub use transfer::{Coefficients, Fraction};

/// The answer to a question of yes or no.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    Yes,
    No,
    #[default]
    Undecided,
}

impl Verdict {
    /// The verdict as the report spells it.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Yes => "yes",
            Self::No => "no",
            Self::Undecided => "undecided",
        }
    }
}

impl From<bool> for Verdict {
    fn from(holds: bool) -> Self {
        if holds { Self::Yes } else { Self::No }
    }
}

impl From<Option<bool>> for Verdict {
    fn from(holds: Option<bool>) -> Self {
        holds.map_or(Self::Undecided, Self::from)
    }
}

/// Everything that was found out about a problem.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Report {
    pub version: u32,
    pub model: Summary,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub positivity: Option<Positivity>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stability: Option<Stability>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reachability: Option<Reachability>,
    /// Present when the goal has a target.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub steering: Option<Steering>,
    /// The motion without any input, when there is a horizon and no input to show.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub free_response: Option<Trajectory>,
    /// Φ(0), Φ(1), …, from the start; only the first few of a long list.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub transition: Vec<Table>,
    /// T_0 … T_{N−1}.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub impulse: Vec<Table>,
    /// The transfer matrix, each entry in lowest terms with a monic denominator.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub transfer: Vec<Vec<Fraction>>,
    /// For a transfer function with one input and one output.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub realization: Option<Realization>,
    /// For a continuous system.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub responses: Option<Responses>,
    /// The keys of long listings that are left out or cut short unless the full report is asked for.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub deferred: Vec<String>,
    /// The keys of listings that are too large to give at all.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub omitted: Vec<String>,
}

/// The sizes of the system and its evaluated history.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Summary {
    /// The problem's `system.kind`.
    pub kind: String,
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
    /// N, when there is a goal.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub steps: Option<usize>,
    /// x(−1) … x(−h).
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub past_states: Table,
    /// u(−1) … u(−g).
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub past_inputs: Table,
}
