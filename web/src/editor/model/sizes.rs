//! The sizes of a problem, and how far each may go.

use std::ops::{Index, IndexMut, RangeInclusive};

use delaylab_io::problem::{Grid, System};
use delaylab_io::{Problem, limits};

use super::access::steers_output;
use super::kind::Kind;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Dimension {
    States,
    Inputs,
    Outputs,
    Delays,
    InputDelays,
    /// The listed terms of an impulse matrix.
    Terms,
    /// The listed values of the user's own input.
    Listed,
}

impl Dimension {
    pub fn name(self) -> &'static str {
        match self {
            Self::States => "states",
            Self::Inputs => "inputs",
            Self::Outputs => "outputs",
            Self::Delays => "delays",
            Self::InputDelays => "input delays",
            Self::Terms => "listed terms",
            Self::Listed => "listed values",
        }
    }

    /// The sizes that the user sets for a kind of system.
    pub fn of_kind(kind: Kind) -> &'static [Self] {
        use Dimension::{Delays, InputDelays, Inputs, Outputs, States, Terms};
        match kind {
            Kind::Discrete | Kind::Continuous => &[States, Delays, Inputs, InputDelays],
            Kind::Interval => &[States, Delays],
            Kind::Transfer => &[Outputs, Inputs],
            Kind::Impulse => &[Outputs, Inputs, Terms],
        }
    }
}

/// A size for each dimension; zero for those that the kind of system does not have.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Sizes([usize; 7]);

impl Index<Dimension> for Sizes {
    type Output = usize;

    fn index(&self, dimension: Dimension) -> &usize {
        &self.0[dimension as usize]
    }
}

impl IndexMut<Dimension> for Sizes {
    fn index_mut(&mut self, dimension: Dimension) -> &mut usize {
        &mut self.0[dimension as usize]
    }
}

pub(super) fn shape_of(grid: Option<&Grid>) -> (usize, usize) {
    grid.map_or((0, 0), |grid| (grid.len(), grid.first().map_or(0, Vec::len)))
}

impl Sizes {
    pub fn of(problem: &Problem) -> Self {
        let delays = |grids: &[Grid]| grids.len().saturating_sub(1);
        let listed = problem.input.as_ref().map_or(0, |input| input.first.len());
        if let Some(it) = problem.system.matrices() {
            let (states, inputs) = (shape_of(it.a.first()).0, shape_of(it.b.first()).1);
            let outputs = it.c.as_ref().map_or(states, Vec::len);
            return Self([states, inputs, outputs, delays(&it.a), delays(&it.b), 0, listed]);
        }
        let without_state = |grid, terms| {
            let (outputs, inputs) = shape_of(grid);
            Self([0, inputs, outputs, 0, 0, terms, listed])
        };
        match &problem.system {
            System::Interval(family) => {
                let (states, _) = shape_of(family.lower.first());
                Self([states, 0, states, delays(&family.lower), 0, 0, 0])
            }
            System::Transfer(it) => without_state(Some(&it.t), 0),
            System::Impulse(it) => {
                without_state(it.first.first().or(it.then.as_ref()), it.first.len())
            }
            _ => without_state(None, 0),
        }
    }

    /// The values that one size may take while the others stay.
    pub fn allowed(self, dimension: Dimension) -> RangeInclusive<usize> {
        let stacked = |other: usize| limits::STACKED_STATES / other.max(1);
        match dimension {
            Dimension::States => 1..=limits::STATES.min(stacked(self[Dimension::Delays] + 1)),
            Dimension::Inputs => usize::from(self[Dimension::States] == 0)..=limits::INPUTS,
            Dimension::Outputs => 1..=limits::OUTPUTS,
            Dimension::Delays => {
                0..=limits::DELAYS.min(stacked(self[Dimension::States]).saturating_sub(1))
            }
            Dimension::InputDelays if self[Dimension::Inputs] == 0 => 0..=0,
            Dimension::InputDelays => 0..=limits::DELAYS,
            Dimension::Listed => 0..=limits::STEPS,
            Dimension::Terms => 1..=limits::STEPS,
        }
    }
}

/// The dimension whose size is the number of outputs: without a C they are the states.
pub(super) fn output_dimension(problem: &Problem) -> Dimension {
    let are_states = matches!(problem.system, System::Interval(_))
        || problem.system.matrices().is_some_and(|matrices| matrices.c.is_none());
    if are_states { Dimension::States } else { Dimension::Outputs }
}

/// The dimension whose size is the length of the target.
pub(super) fn target_dimension(problem: &Problem) -> Dimension {
    if steers_output(problem) { output_dimension(problem) } else { Dimension::States }
}
