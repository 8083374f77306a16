//! A verdict on stability, with its evidence.

use crate::algebra::{Integer, Matrix, Polynomial, Rational, Spectrum};
use crate::behaviour::Behaviour;

/// Stable ⇔ the leading minors of level·I − S are positive ⇔ some v > 0 has S v < level·v.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct SumTest {
    /// S
    pub sum: Matrix,
    /// 1 for a discrete system without an order; 0 for a fractional or a continuous one.
    pub level: u8,
    /// The leading minors of level·I − S, up to the first that is not positive.
    pub minors: Vec<Rational>,
    /// If stable, a v > 0 with S v < level·v. If not, a v ≥ 0 other than 0 with S v ≥ level·v.
    pub witness: Vec<Rational>,
    /// S v
    pub image: Vec<Rational>,
}

/// In continuous time: the roots on the imaginary axis and right of it, each as often as it is repeated.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct RootCount {
    /// How many lie right of the axis. `None` when not all were counted.
    pub right: Option<Integer>,
    /// How many lie at s = 0.
    pub at_zero: usize,
    /// Whether a numerator cancels roots of its denominator there, which are then not counted.
    pub cancels_at_zero: bool,
    /// How many others lie on the axis.
    pub imaginary: usize,
    /// The most elaborate method that was needed.
    pub method: Counting,
}

/// A way to count roots in a half-plane.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Counting {
    /// There is no root other than 0.
    Needless,
    /// Exactly, for a polynomial.
    RouthHurwitz,
    /// Exactly, for a polynomial in w alone.
    SchurCohn,
    /// By the turns of the characteristic function along the axis, with a bound on every rounding error.
    ArgumentPrinciple,
    /// By the crossings of the axis as the delay grows from 0.
    Crossings,
}

/// What a verdict rests on.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Evidence {
    /// The n×n test of a positive system.
    Sum(SumTest),
    /// The n×n test of the positive system of the entries' moduli, which is stable and bounds this one.
    Comparison(SumTest),
    /// The Schur–Cohn ratios, up to the first that is not below 1 in modulus.
    SchurCohn(Vec<Rational>),
    /// Discs that hold the roots all lie inside the circle, or a group of them lies outside.
    Discs,
    /// All discs lie inside the circle but that of one real root near z = ±1, which the sign of d there places.
    Sign(i8),
    /// The common denominator is too large, so each entry of a transfer matrix was tested on its own.
    Entries,
    /// d(z) shares a factor of this degree with its reversal, so some z and 1/z are both roots.
    Mirror(usize),
    /// After this many steps the transition matrices have provably shrunk, or provably grown.
    Response(usize),
    /// The characteristic function's value at z = 1 or s = 0, which is not positive.
    RealZero(Rational),
    /// The number of zeros outside the unit circle, counted in floating point.
    Winding(usize),
    /// The roots on and right of the imaginary axis.
    Count(RootCount),
    /// A neutral transfer function has infinitely many poles: right of the axis if it grows, and else on it.
    Chain,
}

/// A verdict on stability.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Finding {
    pub stable: bool,
    /// `None` when the system is not stable, and no more is known.
    pub behaviour: Option<Behaviour>,
    pub evidence: Evidence,
    /// d(z), if it was needed.
    pub characteristic: Option<Polynomial>,
    /// Its roots, if they were needed.
    pub spectrum: Option<Spectrum>,
    /// Its factor with the roots on the circle, when there are some and none lies outside.
    pub circle_factor: Option<Polynomial>,
    /// For an interval family: A_0 … A_h of the member that all this is about, if that is no corner.
    pub member: Option<Vec<Matrix>>,
}

impl Finding {
    pub(super) fn new(behaviour: Option<Behaviour>, evidence: Evidence) -> Self {
        let stable = behaviour == Some(Behaviour::Decays);
        Self {
            stable,
            behaviour,
            evidence,
            characteristic: None,
            spectrum: None,
            circle_factor: None,
            member: None,
        }
    }

    /// The finding of a test that proves either decay or exponential growth, and never the boundary between them.
    pub(super) fn strict(stable: bool, evidence: Evidence) -> Self {
        Self::new(Some(if stable { Behaviour::Decays } else { Behaviour::Grows }), evidence)
    }

    /// The finding for a characteristic function that is positive far out on the real axis, and has this value ≤ 0
    /// at z = 1 or s = 0. It then has a real zero there or beyond.
    pub(super) fn real_zero(value: Rational) -> Self {
        Self::new((!value.is_zero()).then_some(Behaviour::Grows), Evidence::RealZero(value))
    }
}
