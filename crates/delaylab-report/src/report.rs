//! The report: verdicts, each with a reason in plain words and its evidence.
//!
//! A part that does not apply is left out. Rows, columns and inputs count from 1, and steps from 0.

use std::collections::BTreeMap;

use delaylab_problem::problem::Of;
use delaylab_problem::{Place, Problem, Warning};
use serde::{Deserialize, Serialize};

pub use crate::feedback::keys::{Certificate, ClosedLoop, Feedback, Gains, UnreachedPart};
pub use crate::frequency::keys::{Crossover, Frequency, FrequencyCurve, Sweep};
pub use crate::long_run::keys::LongRun;
pub use crate::model::keys::{History, Kind, Past, Summary};
pub use crate::number::{Number, Numbers, Table};
pub use crate::observability::keys::{
    HistoryEntry, Observability, Observation, Reading, StateObservability, Twin,
};
pub use crate::polynomial::{Coefficients, Fraction};
pub use crate::positivity::keys::{
    LeadingTerm, NegativeEntry, NegativeInstant, NegativeResponse, NegativeSlope,
    NonnegativeFormula, Positivity, ProofRule, ProofStep,
};
pub use crate::ranges::derivation::{Border, Derivation, Method, Piece, Quantity};
pub use crate::ranges::interval::Interval;
pub use crate::ranges::keys::{Property, Ranges};
pub use crate::reachability::keys::{
    AllowedInputs, Column, Condition, DeterminingTerm, Reach, Reachability, Search,
};
pub use crate::realization::keys::{
    Attempt, Candidate, Cyclicity, Form, FormName, FormView, MethodName, Minimality, Obstacle,
    ObstacleKind, Realization,
};
pub use crate::response::keys::{Dirac, Responses, Signals};
pub use crate::simulation::keys::Simulation;
pub use crate::stability::keys::{
    Behaviour, Criterion, Crossing, Envelope, Margin, Member, Root, Stability, StabilityTest,
    SumTest,
};
pub use crate::stability::varying::keys::{Variation, VariationKind};
pub use crate::steering::keys::{
    Accuracy, ClosedFormula, EnergyAt, InputBounds, Nearest, Separation, Steering, Trajectory,
};
#[doc(hidden)]
pub use crate::steering::motion::{Cause, Motion};
pub use crate::symbolic::keys::{
    Comparison, Formulas, ReachCase, ReachConditions, Relation, Symbolic, SymbolicReach,
};
pub use crate::verdict::Verdict;

/// Everything that was found out about a problem.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
pub struct Report {
    pub version: u32,
    pub model: Summary,
    /// For a continuous system that is given a history.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub history: Option<History>,
    /// The entries that are irrational, and were rounded. Verdicts that rest on them are `approximate`.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub rounded: Vec<Place>,
    /// Keys of the problem that have no effect, and listings that rounding has spoilt.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub warnings: Vec<Warning>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub positivity: Option<Positivity>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stability: Option<Stability>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reachability: Option<Reachability>,
    /// Present when the goal has a target.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub steering: Option<Steering>,
    /// Present when the problem has an `input`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub simulation: Option<Simulation>,
    /// The motion without any input, when there is a horizon and no input to show.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub free_response: Option<Trajectory>,
    /// Φ(0), Φ(1), …, from the start; only the first few of a long list.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub transition: Vec<Table>,
    /// T_0 … T_{N−1}; without a goal, the first few.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub impulse: Vec<Table>,
    /// The transfer matrix, each entry in lowest terms with a monic denominator.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub transfer: Vec<Vec<Fraction>>,
    /// For a transfer function with one input and one output.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub realization: Option<Realization>,
    /// For a continuous system, or a transfer function in s.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub responses: Option<Responses>,
    /// By the name of each free parameter, and under `system.order` and `system.delay`.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub ranges: BTreeMap<String, Ranges>,
    /// For a system with inputs that does not vary in time.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub frequency: Option<Frequency>,
    /// For a state model with parameters or a fractional order: results with those kept as letters.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub symbolic: Option<Symbolic>,
    /// For a state model that does not vary in time.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub long_run: Option<LongRun>,
    /// For a state model with a C.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub observability: Option<Observability>,
    /// For a state model with inputs that does not vary in time.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub feedback: Option<Feedback>,
    /// The keys of long listings that are left out or cut short unless the full report is asked for.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub deferred: Vec<String>,
    /// The keys of listings that are too large to give at all.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub omitted: Vec<String>,
}

impl Report {
    /// The reachability of the state or of the output.
    #[doc(hidden)]
    pub fn reach(&self, of: Of) -> Option<&Reach> {
        let both = self.reachability.as_ref()?;
        if of == Of::State { both.state.as_ref() } else { both.output.as_ref() }
    }

    /// What the problem's goal steers; without a goal, the state if there is one.
    #[doc(hidden)]
    pub fn steered_end(&self, problem: &Problem) -> Of {
        let asked = problem.goal.as_ref().map_or(Of::State, |goal| goal.of);
        if self.model.states == 0 { Of::Output } else { asked }
    }

    /// The motion that plots and exports show.
    #[doc(hidden)]
    pub fn motion(&self) -> Option<Motion<'_>> {
        self.simulation.as_ref().map(Motion::own).or_else(|| self.steered_motion())
    }

    /// The motion that they would show without the user's own input.
    #[doc(hidden)]
    pub fn steered_motion(&self) -> Option<Motion<'_>> {
        Motion::of(self.steering.as_ref(), self.free_response.as_ref())
    }

    /// What a reader must know beside the verdicts, a sentence each: the rounded entries, and the warnings.
    #[doc(hidden)]
    pub fn cautions(&self) -> Vec<String> {
        const MOST_NAMED: usize = 4;
        let mut places: Vec<_> =
            self.rounded.iter().take(MOST_NAMED).map(Place::to_string).collect();
        let others = self.rounded.len() - places.len();
        places.extend((others > 0).then(|| format!("and {others} more")));
        let rounded = (!places.is_empty()).then(|| {
            format!(
                "Irrational and so rounded: {}. What follows from that is approximate.",
                places.join("; ")
            )
        });
        let warnings =
            self.warnings.iter().map(|it| format!("Warning: {} {}.", it.place, it.cause));
        rounded.into_iter().chain(warnings).collect()
    }

    /// Whether the listing whose key ends in `key` waits for the full report.
    #[doc(hidden)]
    pub fn defers(&self, key: &str) -> bool {
        self.deferred.iter().any(|listed| listed.ends_with(key))
    }
}
