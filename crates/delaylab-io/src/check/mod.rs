//! From a problem as typed to exact numbers of sizes that fit, within the limits.

use std::collections::BTreeMap;

use delaylab::algebra::Rational;
use delaylab::system::{
    ContinuousSystem, DiscreteSystem, Goal, History, ImpulseMatrix, IntervalFamily, TransferMatrix,
};

use crate::{InputError, Problem};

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
}

/// Evaluates and checks a problem. The errors are never empty, and name every bad cell up to a hundred.
pub fn check(_problem: &Problem) -> Result<Checked, Vec<InputError>> {
    todo!()
}
