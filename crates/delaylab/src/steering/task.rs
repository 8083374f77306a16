//! The question: a plant, a history and a goal whose sizes fit together.

use crate::algebra::{Matrix, Rational, Scaled};
use crate::dynamics::{Exact, Lifted, Plant};
use crate::system::{Bounds, End, Goal, History};
use crate::{Budget, Halted};

/// A plant, where it starts, and a goal with a target.
#[derive(Debug, Clone, Copy)]
pub struct Task<'a> {
    pub(super) plant: &'a Plant,
    pub(super) history: &'a History,
    pub(super) end: End,
    pub(super) steps: usize,
    pub(super) target: &'a [Rational],
    pub(super) weight: &'a Matrix,
    pub(super) bounds: &'a Bounds,
    /// An input with a longer denominator is listed rounded, with its accuracy.
    pub(super) longest_exact_bits: usize,
}

/// What a caller needs to know.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Wanted {
    Verdict,
    Everything,
}

impl<'a> Task<'a> {
    /// `None` when the goal has no target or no steps, or sizes other than the plant's.
    pub fn new(plant: &'a Plant, history: &'a History, goal: &'a Goal) -> Option<Self> {
        let Goal { end, steps, ref bounds, .. } = *goal;
        let (target, weight) = (goal.target.as_deref()?, goal.weight.matrix());
        let fits = steps > 0
            && target.len() == plant.dimension(end)
            && weight.rows() == plant.inputs
            && bounds.each_input().is_none_or(|each| each.len() == plant.inputs);
        fits.then_some(Self {
            plant,
            history,
            end,
            steps,
            target,
            weight,
            bounds,
            longest_exact_bits: usize::MAX,
        })
    }

    /// The same task for data that are rounded themselves, where only a short fraction is worth listing exactly.
    #[doc(hidden)]
    pub fn with_rounded_data(self) -> Self {
        Self { longest_exact_bits: u64::BITS as usize, ..self }
    }

    /// target − S, exactly.
    pub(super) fn gap(&self, budget: &Budget) -> Result<Scaled, Halted> {
        let free_end = Lifted::new(self.plant, Exact, budget).end(
            self.history,
            Vec::new(),
            self.end,
            self.steps,
        )?;
        Ok(&Scaled::from(self.target) - &free_end)
    }

    /// The bounds of one entry of the stacked input u(0) … u(N−1).
    pub(super) fn bounds_of(&self, entry: usize) -> &'a Bounds {
        self.bounds.of_input(entry % self.plant.inputs)
    }

    /// The same task with inputs of any sign and size.
    pub(super) fn without_bounds(&self) -> Self {
        static FREE: Bounds = Bounds::FREE;
        Self { bounds: &FREE, ..*self }
    }
}
