//! A problem after its check.

use std::collections::BTreeMap;
use std::rc::Rc;

use delaylab::algebra::{Matrix, Rational};
use delaylab::continuous;
use delaylab::system::{
    Composition, ContinuousSystem, DelayedFunction, DelayedTransfer, DiscreteSystem, Goal, History,
    ImpulseMatrix, IntervalFamily, TransferMatrix,
};

use crate::{Place, Problem, Warning};

/// A problem whose entries have been evaluated and whose parts fit together.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Checked {
    /// Rounded, where they are irrational.
    pub parameters: BTreeMap<String, Rational>,
    pub model: Model,
    /// False for an interval family, and for a state model without B. Its `model` has one input, of no effect.
    pub has_inputs: bool,
    pub history: History,
    pub goal: Option<Goal>,
    /// Whether the problem has the key `realize`.
    pub asks_realization: bool,
    #[doc(hidden)]
    pub input: Option<OwnInput>,
    /// The number of delays that a realization must have.
    pub realization_delays: Option<usize>,
    /// Whether a C is given.
    #[doc(hidden)]
    pub has_own_outputs: bool,
    /// The poles that the closed loop should have, with one of each conjugate pair.
    #[doc(hidden)]
    pub poles: Option<Vec<delaylab::feedback::Pole>>,
    /// The entries whose true values are irrational. The other fields hold fractions near them.
    pub rounded: Vec<Place>,
    /// The keys that have no effect.
    pub warnings: Vec<Warning>,
    /// Whether the problem has `initial.x_of_t` or `initial.u_of_t`.
    pub(super) is_history_of_time: bool,
    pub(super) in_s: Option<InS>,
    /// The problem itself if any entry is rounded, so that it can be rounded in another way.
    pub(super) source: Option<Rc<Problem>>,
}

/// What comes with a T in s.
#[derive(Debug, Clone)]
pub(super) struct InS {
    /// τ
    pub delay: Rational,
    /// Whether τ comes from dead times written with exp.
    pub is_derived: bool,
    pub typed: Rc<Matrix<Option<Composition>>>,
}

impl Checked {
    /// Whether a history is given. Rows of zeros are none, but a function of t that is zero is one: rest.
    pub fn has_history(&self) -> bool {
        !self.history.is_rest()
            || (self.is_history_of_time && matches!(self.model, Model::Continuous(_)))
    }

    /// The unit of delay τ, in continuous time.
    pub fn delay(&self) -> Option<&Rational> {
        match &self.model {
            Model::Continuous(system) => Some(system.delay()),
            _ => self.in_s.as_ref().map(|t| &t.delay),
        }
    }

    /// Whether τ is the greatest common divisor of dead times written with exp, and not the typed `system.delay`.
    pub fn is_delay_derived(&self) -> bool {
        self.in_s.as_ref().is_some_and(|t| t.is_derived)
    }

    /// The horizon in continuous time: the goal's time, or else its steps times τ.
    pub fn horizon(&self) -> Option<Rational> {
        let (goal, delay) = (self.goal.as_ref()?, self.delay()?);
        Some(goal.time.clone().unwrap_or_else(|| Rational::from(goal.steps) * delay))
    }

    /// An entry of a T in s as the sums and products that it was typed as.
    #[doc(hidden)]
    pub fn composition(&self, row: usize, column: usize) -> Option<&Composition> {
        self.in_s.as_ref()?.typed[(row, column)].as_ref()
    }

    /// A T in s with its τ, whether it has one entry or several.
    pub fn transfer_in_s(&self) -> Option<DelayedTransfer> {
        match &self.model {
            Model::ContinuousTransfer(t) => {
                DelayedTransfer::new(Matrix::filled(1, 1, t.clone()), self.delay()?.clone()).ok()
            }
            Model::ContinuousTransferMatrix(t) => Some(t.clone()),
            _ => None,
        }
    }

    /// Whether an entry of the system, the history or the goal is rounded, and not just one of the own input.
    #[doc(hidden)]
    pub fn is_task_rounded(&self) -> bool {
        self.rounded.iter().any(|place| !place.key.starts_with("input"))
    }

    /// Whether an entry of the system is rounded, and not just one of the history or the goal.
    pub fn is_system_rounded(&self) -> bool {
        self.rounded.iter().any(|place| place.key.starts_with("system"))
    }
}

/// The user's own input, up to the horizon.
#[doc(hidden)]
#[derive(Debug, Clone)]
pub enum OwnInput {
    /// A row for each step.
    InSteps(Matrix),
    InTime(continuous::Input),
}

/// A checked system of any kind.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub enum Model {
    Discrete(DiscreteSystem),
    Interval(IntervalFamily),
    Transfer(TransferMatrix),
    Impulse(ImpulseMatrix),
    Continuous(ContinuousSystem),
    /// A transfer function in s and w. Its τ is [`Checked::delay`].
    ContinuousTransfer(DelayedFunction),
    /// A transfer matrix in s and w, of more than one entry.
    ContinuousTransferMatrix(DelayedTransfer),
}

impl Model {
    /// Whether time is continuous, as for a continuous system or a T in s.
    pub fn is_continuous(&self) -> bool {
        matches!(
            self,
            Self::Continuous(_) | Self::ContinuousTransfer(_) | Self::ContinuousTransferMatrix(_)
        )
    }
}
