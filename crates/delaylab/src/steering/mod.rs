//! The input of least energy: minimise Σ u(k)ᵀ Q u(k) subject to S + R_N u = target, with u within its bounds.
//!
//! The optimum is computed exactly while that is quick. Beyond that it is computed in floating point, at a
//! precision that is raised until a simulation confirms it. The verdict is exact either way.

mod alternatives;
mod exact;
mod float;
mod horizons;
mod motion;
mod nearest;
mod solve;
#[cfg(test)]
mod tests;

pub use alternatives::ClosedFormula;
pub use exact::gramian;
pub use float::Estimate;
pub use motion::{Accuracy, Motion};

use crate::algebra::{Rational, Scaled, Value};
use crate::dynamics::{Exact, Lifted, Plant};
use crate::system::{Bounds, End, Goal, History};
use crate::{Budget, Halted};

/// A plant, where it starts, and a goal with a target.
#[derive(Debug, Clone, Copy)]
pub struct Task<'a> {
    plant: &'a Plant,
    history: &'a History,
    end: End,
    steps: usize,
    target: &'a [Rational],
    weight: &'a crate::algebra::Matrix,
    bounds: &'a Bounds,
}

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
}

/// Where an entry of an input stands.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Side {
    Free,
    Min,
    Max,
}

/// The bounds on an input, as numbers of type `T`.
#[derive(Debug, Clone)]
struct Limits<T> {
    min: Option<T>,
    max: Option<T>,
}

impl<T: crate::algebra::field::Field> Limits<T> {
    fn new(bounds: &Bounds, convert: impl Fn(&Rational) -> T) -> Self {
        Self { min: bounds.min().map(&convert), max: bounds.max().map(&convert) }
    }

    /// The bound that `value` breaks, or `Side::Free`.
    fn broken_by(&self, value: &T) -> Side {
        match (&self.min, &self.max) {
            (Some(min), _) if value < min => Side::Min,
            (_, Some(max)) if value > max => Side::Max,
            _ => Side::Free,
        }
    }

    /// The value of an entry that stands at a bound; zero for a free one.
    fn at(&self, side: Side) -> T {
        let bound = match side {
            Side::Free => None,
            Side::Min => self.min.clone(),
            Side::Max => self.max.clone(),
        };
        bound.unwrap_or_else(T::zero)
    }

    /// The bound nearest to zero. There must be one.
    fn resting_side(&self) -> Side {
        match (&self.min, &self.max) {
            (Some(min), Some(max)) if max.magnitude() < min.magnitude() => Side::Max,
            (None, _) => Side::Max,
            _ => Side::Min,
        }
    }
}

impl<'a> Task<'a> {
    /// `None` when the goal has no target or no steps, or sizes other than the plant's.
    pub fn new(plant: &'a Plant, history: &'a History, goal: &'a Goal) -> Option<Self> {
        let Goal { end, steps, ref bounds, .. } = *goal;
        let (target, weight) = (goal.target.as_deref()?, goal.weight.matrix());
        let fits =
            steps > 0 && target.len() == plant.dimension(end) && weight.rows() == plant.inputs;
        fits.then_some(Self { plant, history, end, steps, target, weight, bounds })
    }

    /// target − S, exactly.
    fn gap(&self, budget: &Budget) -> Result<Scaled, Halted> {
        let free_end = Lifted::new(self.plant, Exact, budget).end(
            self.history,
            Vec::new(),
            self.end,
            self.steps,
        )?;
        Ok(&Scaled::from(self.target) - &free_end)
    }

    /// The same task with inputs of any sign and size.
    fn without_bounds(&self) -> Self {
        static FREE: Bounds = Bounds::FREE;
        Self { bounds: &FREE, ..*self }
    }
}
