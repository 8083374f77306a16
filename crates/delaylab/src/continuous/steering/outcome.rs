//! The answer: a verdict with its evidence.

use crate::algebra::{Integer, Rational, Value};

/// Whether the target can be reached at the horizon.
#[derive(Debug, Clone, PartialEq)]
pub enum Steering {
    /// It can. The optimum is missing when the rank proves that, but no input could be confirmed.
    Reached(Option<Optimum>),
    Missed(Box<Miss>),
    /// There may be an input that reaches the target as far as floating point can tell.
    Undecided(Doubt, Option<Optimum>),
}

/// Why there is no verdict.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Doubt {
    /// The target is on the border of what the bounds allow, or too near it to tell.
    Border,
    /// The rank is not full, and the history seems to leave the target exactly in reach.
    Subspace,
    /// No precision within the budget was enough.
    Work,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Optimum {
    pub motion: Motion,
    /// λ
    pub multiplier: Vec<Value>,
}

/// An input and the motion that the confirming simulation found for it.
#[derive(Debug, Clone, PartialEq)]
pub struct Motion {
    pub samples: Samples,
    pub energy: Value,
    /// The largest miss of that simulation in any coordinate.
    pub residual: f64,
    /// The significant digits that the input needs in order to land.
    pub digits: usize,
}

/// A row for each of the times, where a jump is two rows. All are empty if a value is too large for a float.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Samples {
    pub times: Vec<f64>,
    pub inputs: Vec<Vec<f64>>,
    pub states: Vec<Vec<f64>>,
    pub outputs: Vec<Vec<f64>>,
}

/// A plane between the target and all that can be reached.
#[derive(Debug, Clone, PartialEq)]
pub struct Miss {
    /// v, with vᵀ·end ≤ `reachable` < `target` for every allowed input.
    pub direction: Vec<Value>,
    pub reachable: Value,
    /// vᵀ·target
    pub target: Value,
    /// Whether no input moves the end point along v at all, whatever the bounds.
    pub is_normal: bool,
    pub nearest: Option<Nearest>,
}

/// The reachable point nearest to the target.
#[derive(Debug, Clone, PartialEq)]
pub struct Nearest {
    pub point: Vec<Value>,
    /// The Euclidean distance to the target.
    pub distance: Value,
    /// The way there with the least energy.
    pub motion: Option<Motion>,
    /// A point that lies well within reach, where the bounds keep the target out of it.
    pub(super) inner: Vec<f64>,
}

/// How long a target takes that is out of reach at the horizon.
#[derive(Debug, Clone, PartialEq)]
pub enum Horizon {
    /// Exactly the horizons beyond so many τ reach it, such as this one.
    Beyond(usize, Rational),
    /// This one does, and a shorter one may too.
    Enough(Rational),
    /// No input ever moves the end point along this direction, and neither does the history.
    Never(Vec<Integer>),
    /// None of the horizons that were tried, up to this one.
    Unknown(Rational),
}
