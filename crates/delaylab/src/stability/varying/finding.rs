//! A verdict on a system whose A_j depend on k, with its evidence.

use crate::algebra::Matrix;
use crate::behaviour::Behaviour;
use crate::stability::finding::{Evidence, Finding, SumTest};

/// An entry of A_`delay`, counted from 0.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Cell {
    pub delay: usize,
    pub row: usize,
    pub column: usize,
}

/// What a verdict rests on, or why there is none.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Argument {
    /// The system is periodic from its start, so the monodromy matrix decides.
    Periodic,
    /// Yes: it becomes or tends to a stable periodic system.
    StableLimit,
    /// It becomes periodic, and the monodromy matrix decides on the states that the steps before that leave.
    Survivors,
    /// Yes: in the long run the moduli stay below those of a stable positive system.
    UpperBound,
    /// Yes: the same, with a periodic positive system.
    PeriodicBound,
    /// The entries never fall below those of a positive system that is not stable.
    LowerBound,
    /// Yes: from this instant on every motion is zero.
    Extinct(i64),
    /// One state without delays: its motion is the product of its coefficients.
    Product,
    /// No: the product of the steps' determinants does not tend to zero.
    Determinant,
    /// No: the limit has a multiplier outside the circle, and no step is singular.
    InvertibleSteps,
    /// No: the limit has a multiplier outside the circle, which the states that stay positive excite.
    PositiveSteps,
    /// No: a class of states that influence one another is not stable by itself.
    Class,
    /// Yes: the entries tend to those of a stable fractional system, whose zeros may be counted in floating point.
    FractionalLimit { is_counted: bool },
    /// Undecided: this entry has no value at this instant, or one that is too long.
    Undefined(Cell, i64),
    /// Undecided: nothing shows that this entry has a value at every instant.
    MaybeUndefined(Cell),
    /// Undecided: the limit has a multiplier outside the circle, but singular steps may keep every motion from it.
    UnstableLimit,
    /// Undecided: the limit is on the boundary.
    MarginalLimit,
    /// Undecided: no limit is known, and no bound decides.
    NoLimit,
    /// Undecided: the system is fractional, and neither a bound nor a stable limit decides.
    Memory,
}

/// One period of a periodic system. Order 1 is written as no order, with A_0 + I.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Monodromy {
    /// The first instant of the period.
    pub from: i64,
    /// Whether the system only approaches this one, or is only bounded by it.
    pub is_limit: bool,
    /// A_0 … A_h at each instant of the least period.
    pub seasons: Vec<Vec<Matrix>>,
    /// The product of their block companion matrices, the latest on the left.
    pub product: Matrix,
    /// The stability of x(k+1) = `product`·x(k).
    pub finding: Finding,
}

impl Monodromy {
    pub(super) fn grows(&self) -> bool {
        self.finding.behaviour == Some(Behaviour::Grows)
    }
}

/// A verdict on a system whose A_j depend on k.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct VaryingFinding {
    /// `None` when it is undecided.
    pub stable: Option<bool>,
    pub behaviour: Option<Behaviour>,
    pub argument: Argument,
    /// Of the system, of its limit, or under [`Argument::PeriodicBound`] of its bound.
    pub monodromy: Option<Monodromy>,
    /// The n×n test of the constant positive system that bounds it.
    pub bound: Option<SumTest>,
    /// Under [`Argument::Class`], its states, counted from 0.
    pub class: Vec<usize>,
}

impl VaryingFinding {
    pub(super) fn undecided(argument: Argument) -> Self {
        Self {
            stable: None,
            behaviour: None,
            argument,
            monodromy: None,
            bound: None,
            class: Vec::new(),
        }
    }

    pub(super) fn decided(stable: bool, behaviour: Option<Behaviour>, argument: Argument) -> Self {
        Self { stable: Some(stable), behaviour, ..Self::undecided(argument) }
    }

    pub(super) fn stable(argument: Argument) -> Self {
        Self::decided(true, Some(Behaviour::Decays), argument)
    }

    /// The verdict of the positive system that bounds this one.
    pub(super) fn bounded(
        argument: Argument,
        Finding { stable, behaviour, evidence, .. }: Finding,
    ) -> Self {
        let bound = if let Evidence::Sum(test) | Evidence::Comparison(test) = evidence {
            Some(test)
        } else {
            None
        };
        Self { bound, ..Self::decided(stable, behaviour, argument) }
    }
}
