//! The answer: a verdict with its evidence.

use super::motion::Motion;
use crate::algebra::Value;

/// Whether the target can be reached, with the evidence.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Steering {
    /// It can. The optimum is missing when the budget allowed the proof but not the input.
    Reached(Option<Optimum>),
    /// It cannot.
    Missed(Box<Miss>),
    /// Nothing was proved. There may be an input that reaches the target as far as floating point can tell.
    Undecided(Option<Optimum>),
}

/// The input of least energy.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Optimum {
    pub motion: Motion,
    /// λ: each u(k) minimises ½ uᵀQu − λᵀ G_k u within the bounds, where G_k is its block of R_N.
    /// Empty when many would do and floating point has confirmed none.
    pub multiplier: Vec<Value>,
}

/// The proof that a target is out of reach.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Miss {
    /// y, with yᵀ·end ≤ `reachable` < `target` for every allowed input.
    pub direction: Vec<Value>,
    pub reachable: Value,
    /// yᵀ·target
    pub target: Value,
    pub nearest: Option<Nearest>,
}

/// The reachable point nearest to the target.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Nearest {
    pub point: Vec<Value>,
    /// The Euclidean distance to the target.
    pub distance: Value,
    pub motion: Motion,
    /// Whether the motion is known to have the least energy of all that end at the point.
    pub has_least_energy: bool,
}
