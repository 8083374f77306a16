//! A problem after its check.

use std::collections::BTreeMap;

use delaylab::algebra::Rational;
use delaylab::system::{
    ContinuousSystem, DelayedFunction, DiscreteSystem, Goal, History, ImpulseMatrix,
    IntervalFamily, TransferMatrix,
};

/// A problem whose entries have been evaluated and whose parts fit together.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Checked {
    pub parameters: BTreeMap<String, Rational>,
    pub model: Model,
    pub history: History,
    pub goal: Option<Goal>,
    /// The number of delays that a realization must have.
    pub realization_delays: Option<usize>,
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
