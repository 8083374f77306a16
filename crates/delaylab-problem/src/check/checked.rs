//! A problem after its check.

use std::collections::BTreeMap;
use std::rc::Rc;

use delaylab::algebra::Rational;
use delaylab::system::{
    ContinuousSystem, DelayedFunction, DiscreteSystem, Goal, History, ImpulseMatrix,
    IntervalFamily, TransferMatrix,
};

use crate::{Place, Problem, Warning};

/// A problem whose entries have been evaluated and whose parts fit together.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Checked {
    /// Rounded, where they are irrational.
    pub parameters: BTreeMap<String, Rational>,
    pub model: Model,
    pub history: History,
    pub goal: Option<Goal>,
    /// The number of delays that a realization must have.
    pub realization_delays: Option<usize>,
    /// The entries whose true values are irrational. The other fields hold fractions near them.
    pub rounded: Vec<Place>,
    /// The keys that have no effect.
    pub warnings: Vec<Warning>,
    /// The problem itself if any entry is rounded, so that it can be rounded in another way.
    pub(super) source: Option<Rc<Problem>>,
}

impl Checked {
    /// Whether an entry of the system is rounded, and not just one of the history or the goal.
    pub fn is_system_rounded(&self) -> bool {
        self.rounded.iter().any(|place| place.key.starts_with("system"))
    }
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
    /// A transfer function in s and w.
    ContinuousTransfer(DelayedFunction),
}
