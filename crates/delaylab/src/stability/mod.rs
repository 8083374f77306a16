//! Asymptotic stability, which depends on the A_j alone.
//!
//! A discrete system without an order is stable ⇔ all roots of d(z) = det(z^{h+1} I − Σ A_j z^{h−j}) lie
//! inside the unit circle. For a positive system an n×n test on Σ A_j says the same.

mod circle;
mod curve;
mod envelope;
mod fractional;
mod interval;
mod perron;
mod response;
mod sum;
#[cfg(test)]
mod tests;

#[doc(hidden)]
pub use curve::{continuous_curve, fractional_curve};
pub use envelope::{Envelope, envelope};
pub use fractional::fractional;
pub use interval::{Corner, family};
pub use perron::{companion_minors, positive_radius};
pub use sum::SumTest;

use crate::algebra::{
    Bivariate, Integral, Matrix, Polynomial, Rational, Resolvent, Spectrum, Time,
};
use crate::system::{DelayedFunction, ImpulseMatrix, TransferMatrix, common_denominator};
use crate::{Budget, OutOfBudget};

/// Up to this degree and so many states d(z) is quick to find, and is the better evidence.
const MODEST_DEGREE: usize = 100;
const MODEST_STATES: usize = 24;
/// How far the transition matrices are followed before d(z) is tried, and when that is too costly.
const RESPONSE_STEPS: [usize; 2] = [300, 5000];

/// What the motions without input do, from the mildest.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Behaviour {
    /// All die out.
    Decays,
    /// All stay bounded, and some do not die out.
    Bounded,
    /// A root lies on the boundary and none beyond; no more is known.
    Marginal,
    /// No root lies beyond the boundary, but some motion grows like a power of the time.
    GrowsPolynomially,
    /// Some motion grows exponentially.
    Grows,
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
}

impl Finding {
    fn new(behaviour: Option<Behaviour>, evidence: Evidence) -> Self {
        let stable = behaviour == Some(Behaviour::Decays);
        Self {
            stable,
            behaviour,
            evidence,
            characteristic: None,
            spectrum: None,
            circle_factor: None,
        }
    }

    /// For a test that knows only decay and growth.
    fn strict(stable: bool, evidence: Evidence) -> Self {
        Self::new(Some(if stable { Behaviour::Decays } else { Behaviour::Grows }), evidence)
    }

    /// For a characteristic function that is positive far out, and has this value at z = 1 or s = 0.
    fn real_zero(value: Rational) -> Self {
        Self::new((!value.is_zero()).then_some(Behaviour::Grows), Evidence::RealZero(value))
    }
}

/// d(z) = det(z^{h+1} I − Σ A_j z^{h−j}), for square A_0 … A_h of one size.
pub fn characteristic(a: &[Matrix], budget: &Budget) -> Result<Polynomial, OutOfBudget> {
    Ok(Resolvent::new(Time::Discrete, a, &[], &Matrix::default(), budget)?
        .determinant
        .coefficient(0))
}

/// The stability of x(k+1) = Σ A_j x(k−j), exactly.
pub fn discrete(a: &[Matrix], budget: &Budget) -> Result<Finding, OutOfBudget> {
    if a.iter().all(Matrix::is_nonnegative)
        && let Ok(finding) = budget.with_share(0.25, |share| sum::positive(a, 1, share))
    {
        return Ok(finding);
    }
    if a[0].rows() <= MODEST_STATES
        && a[0].rows() * a.len() <= MODEST_DEGREE
        && let Ok(finding) = budget.with_share(0.8, |share| by_roots(a, share))
    {
        return Ok(finding);
    }
    let [few, many] = RESPONSE_STEPS;
    budget
        .with_share(0.05, |share| sum::comparison(&moduli(a), 1, share))
        .or_else(|| budget.with_share(0.2, |share| response::certify(a, few, share)))
        .or_else(|| by_roots(a, budget).ok())
        .or_else(|| response::certify(a, many, budget))
        .ok_or(OutOfBudget)
}

/// The stability of x′(t) = Σ A_j x(t − jτ), for every τ. `None` unless the A_j are those of a positive system.
pub fn continuous(a: &[Matrix], budget: &Budget) -> Result<Option<Finding>, OutOfBudget> {
    let metzler = a[0].indexed().all(|(i, j, entry)| i == j || *entry >= Rational::ZERO);
    let positive = metzler && a[1..].iter().all(Matrix::is_nonnegative);
    positive.then(|| sum::positive(a, 0, budget)).transpose()
}

/// Whether the impulse response dies out: whether all poles lie inside the unit circle.
pub fn transfer(t: &TransferMatrix, budget: &Budget) -> Result<Finding, OutOfBudget> {
    if let Ok(common) = budget.with_share(0.05, |share| common_denominator(t, share))
        && let Ok(finding) = budget.with_share(0.5, |share| by_poles(common, share))
    {
        return Ok(finding);
    }
    let mut worst = Some(Behaviour::Decays);
    for entry in t.entries() {
        let found = by_poles(entry.denominator().clone(), budget)?.behaviour;
        worst = worst.zip(found).map(|(worst, found)| worst.max(found));
    }
    Ok(Finding::new(worst, Evidence::Entries))
}

/// Whether the impulse response dies out, for every τ. `None` when w occurs and no real pole decides.
///
/// Without w, the polynomials in the finding are in z = (1 + s)/(1 − s), which takes the left half-plane to the disc.
pub fn continuous_transfer(
    t: &DelayedFunction,
    budget: &Budget,
) -> Result<Option<Finding>, OutOfBudget> {
    let Some(denominator) = t.denominator().without_w() else {
        let [top, bottom] =
            [t.numerator(), t.denominator()].map(|part| part.coefficient(0).at(&Rational::ONE));
        let is_pole = bottom < Rational::ZERO || (bottom.is_zero() && !top.is_zero());
        return Ok(
            (is_pole && t.denominator().leading().order() == 0).then(|| Finding::real_zero(bottom))
        );
    };
    let is_cancelled = |part: &Bivariate| part.coefficient(0).at(&Rational::ONE).is_zero();
    if is_cancelled(t.numerator()) && is_cancelled(t.denominator()) {
        return Ok(None);
    }
    // s = 1 − 2/(z + 1).
    let (one, degree) = (Rational::ONE, denominator.order());
    let mapped = denominator.shifted(&one, budget)?.stretched(&Rational::from(-2));
    let mapped = mapped.reversed(degree).shifted(&one, budget)?;
    if mapped.order() < degree {
        return Ok(Some(Finding::strict(false, Evidence::SchurCohn(Vec::new()))));
    }
    let finding = by_poles(mapped, budget)?;
    // With w in the numerator a pole on the imaginary axis cancels for some τ.
    let behaviour = finding.behaviour.filter(|&found| {
        t.numerator().degrees().1 == 0 || matches!(found, Behaviour::Decays | Behaviour::Grows)
    });
    Ok(Some(Finding { behaviour, ..finding }))
}

/// What the impulse response does in the long run, as far as its formulas show.
pub fn impulse(impulse: &ImpulseMatrix) -> Option<Behaviour> {
    let then = impulse.then();
    let of_constants = if then.fixed.is_zero() { Behaviour::Decays } else { Behaviour::Bounded };
    then.varying.iter().try_fold(of_constants, |worst, (_, _, entry)| {
        Some(worst.max(entry.behaviour_from(impulse.first().len() as i64)?))
    })
}

fn moduli(a: &[Matrix]) -> Vec<Matrix> {
    a.iter().map(|a| a.map(|entry| dashu_base::Abs::abs(entry.clone()))).collect()
}

fn by_poles(denominator: Polynomial, budget: &Budget) -> Result<Finding, OutOfBudget> {
    // Some entry has each pole to its full order.
    circle::locate(denominator, &|_| Ok(false), budget)
}

fn by_roots(a: &[Matrix], budget: &Budget) -> Result<Finding, OutOfBudget> {
    // Motions stay bounded ⇔ adj M / det M has only simple poles on the circle.
    let divides_adjugate = |excess: &Polynomial| {
        let identity = [Matrix::identity(a[0].rows())];
        let adjugate =
            Resolvent::new(Time::Discrete, a, &identity, &identity[0], budget)?.numerators;
        // The cleared form of a monic polynomial is primitive, so its multiples divide over the integers.
        let excess = Integral::of(excess, budget)?;
        for entry in adjugate.entries() {
            if Integral::of(&entry.coefficient(0), budget)?
                .exact_quotient(&excess, budget)?
                .is_none()
            {
                return Ok(false);
            }
        }
        Ok(true)
    };
    circle::locate(characteristic(a, budget)?, &divides_adjugate, budget)
}
