//! The question: a system with its ranks, a history, a horizon and a goal whose sizes fit together.

use std::rc::Rc;

use crate::Budget;
use crate::algebra::{Matrix, Rational};
use crate::continuous::model::{Excitation, Model};
use crate::continuous::ranks::Ranks;
use crate::continuous::signals::Stop;
use crate::system::{Bounds, ContinuousSystem, End, Goal, History};

/// Where a continuous system starts, and where it should be at the horizon.
#[derive(Clone)]
pub struct Task<'a> {
    pub(super) system: &'a ContinuousSystem,
    pub(super) ranks: &'a Ranks,
    pub(super) history: &'a History,
    pub(super) end: End,
    pub(super) horizon: Rational,
    pub(super) target: Vec<Rational>,
    pub(super) weight: &'a Matrix,
    pub(super) bounds: &'a Bounds,
    /// I or C.
    pub(super) readout: Rc<Matrix>,
    pub(super) model: Option<Rc<Model>>,
}

/// What a caller needs to know.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Wanted {
    /// The verdict and the energy.
    Verdict,
    /// Also the samples, and the nearest point.
    Everything,
}

impl<'a> Task<'a> {
    /// `ranks` are those of the goal's end. A goal without a target aims at zero.
    /// `None` when the horizon is not positive, or the goal has sizes other than the system's.
    pub fn new(
        system: &'a ContinuousSystem,
        ranks: &'a Ranks,
        history: &'a History,
        goal: &'a Goal,
    ) -> Option<Self> {
        let (readout, inputs) = (system.readout(goal.end), system.matrices().sizes().inputs);
        let horizon =
            goal.time.clone().unwrap_or_else(|| system.delay() * Rational::from(goal.steps));
        let target = goal.target.clone().unwrap_or_else(|| vec![Rational::ZERO; readout.rows()]);
        let fits = horizon > Rational::ZERO
            && target.len() == readout.rows()
            && ranks.dimension == readout.rows()
            && goal.weight.matrix().rows() == inputs
            && goal.bounds.each_input().is_none_or(|each| each.len() == inputs);
        fits.then(|| Self {
            system,
            ranks,
            history,
            end: goal.end,
            horizon,
            target,
            weight: goal.weight.matrix(),
            bounds: &goal.bounds,
            readout: Rc::new(readout),
            model: Model::new(system).map(Rc::new),
        })
    }

    pub(super) fn model(&self) -> Result<&Model, Stop> {
        self.model.as_deref().ok_or(Stop::Overflow)
    }

    /// What the history does.
    pub(super) fn excitation(&self, budget: &Budget) -> Result<Excitation, Stop> {
        Ok(self.model()?.excitation(self.history, None, budget)?)
    }

    pub(super) fn intervals(&self) -> usize {
        self.system.intervals(&self.horizon)
    }

    /// D, where u(T) acts on the end point through it.
    pub(super) fn feedthrough(&self) -> Option<&'a Matrix> {
        Some(self.system.matrices().d()).filter(|d| self.end == End::Output && !d.is_zero())
    }

    pub(super) fn aimed_at(&self, target: Vec<Rational>) -> Self {
        Self { target, ..self.clone() }
    }

    pub(super) fn until(&self, horizon: Rational) -> Self {
        Self { horizon, ..self.clone() }
    }
}
