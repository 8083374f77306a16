//! Quotients of exponential polynomials in k.

use std::cmp::Ordering;

use super::power_sum::PowerSum;
use super::signs::sign_changes;
use crate::algebra::{Commutative, Integer, Polynomial, Rational};
use crate::behaviour::Behaviour;
use crate::{Budget, OutOfBudget};

/// The instants `first`, `first` + `period`, `first` + 2·`period`, …
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Instants {
    pub first: i64,
    pub period: usize,
}

impl Instants {
    /// The instants from `start` on that leave the remainder `phase` when divided by `period`.
    pub fn new(start: i64, phase: usize, period: usize) -> Self {
        Self { first: start + (phase as i64 - start).rem_euclid(period.max(1) as i64), period }
    }
}

/// A sign, which holds from an instant up to the next run, or for ever.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct SignRun {
    pub from: Integer,
    /// The value compared with zero.
    pub sign: Ordering,
}

/// coefficient · k^degree · base^k: the quotient of a sequence by this tends to 1.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct LeadingTerm {
    pub coefficient: Rational,
    pub degree: i32,
    pub base: Rational,
}

impl LeadingTerm {
    pub(super) fn behaviour(&self) -> Behaviour {
        match (self.base.cmp(&Rational::ONE), self.degree) {
            (Ordering::Less, _) | (Ordering::Equal, ..0) => Behaviour::Decays,
            (Ordering::Equal, 0) => Behaviour::Bounded,
            (Ordering::Equal, _) => Behaviour::GrowsPolynomially,
            (Ordering::Greater, _) => Behaviour::Grows,
        }
    }
}

/// A quotient of two sums of terms c·k^d·r^k with r > 0. It need not be in lowest terms.
#[derive(Debug, Clone)]
pub struct Ratio {
    pub(super) numerator: PowerSum,
    /// Not identically zero.
    pub(super) denominator: PowerSum,
}

impl From<Rational> for Ratio {
    fn from(constant: Rational) -> Self {
        Self::term(Polynomial::constant(constant), Rational::ONE)
    }
}

impl Ratio {
    fn term(polynomial: Polynomial, base: Rational) -> Self {
        Self { numerator: PowerSum::term(polynomial, base), denominator: PowerSum::one() }
    }

    /// k
    pub fn time() -> Self {
        Self::term(Polynomial::linear(&Rational::ZERO), Rational::ONE)
    }

    /// base^k; `None` unless the base is positive.
    pub fn geometric(base: Rational) -> Option<Self> {
        (base > Rational::ZERO).then(|| Self::term(Polynomial::one(), base))
    }

    /// The a and b of a·k + b, if it is written as that.
    pub fn as_linear(&self) -> Option<(Rational, Rational)> {
        if self.numerator == PowerSum::default() {
            return Some((Rational::ZERO, Rational::ZERO));
        }
        let (base, polynomial) = self.numerator.only_term()?;
        let is_linear =
            base.is_one() && polynomial.order() <= 1 && self.denominator == PowerSum::one();
        is_linear.then(|| (polynomial.coefficient(1), polynomial.coefficient(0)))
    }

    /// The coefficients of a polynomial in k, lowest power first, if it is written as one.
    #[doc(hidden)]
    pub fn as_polynomial(&self) -> Option<&[Rational]> {
        if self.numerator == PowerSum::default() {
            return Some(&[]);
        }
        let (base, polynomial) = self.numerator.only_term()?;
        (base.is_one() && self.denominator == PowerSum::one()).then(|| polynomial.coefficients())
    }

    /// Its value, if that is the same at every k.
    pub(crate) fn as_constant(&self) -> Option<Rational> {
        self.limit().filter(|limit| self.denominator.scaled(limit) == self.numerator)
    }

    /// Its limit, if that is finite.
    pub(super) fn limit(&self) -> Option<Rational> {
        let Some(term) = self.leading_term() else { return Some(Rational::ZERO) };
        match term.behaviour() {
            Behaviour::Decays => Some(Rational::ZERO),
            Behaviour::Bounded => Some(term.coefficient),
            Behaviour::Marginal | Behaviour::GrowsPolynomially | Behaviour::Grows => None,
        }
    }

    /// The quotient at k = `first` + `period`·j, as a function of j.
    pub(super) fn along(
        &self,
        first: i64,
        period: usize,
        budget: &Budget,
    ) -> Result<Self, OutOfBudget> {
        Ok(Self {
            numerator: self.numerator.along(first, period, budget)?,
            denominator: self.denominator.along(first, period, budget)?,
        })
    }

    pub fn negated(&self) -> Self {
        Self { numerator: self.numerator.scaled(&Rational::NEG_ONE), ..self.clone() }
    }

    /// `None` for zero.
    pub fn reciprocal(&self, budget: &Budget) -> Result<Option<Self>, OutOfBudget> {
        let Self { numerator, denominator } = self;
        if let Some((base, polynomial)) = numerator.only_term().filter(|(_, p)| p.order() == 0) {
            let coefficient = Polynomial::constant(Rational::ONE / polynomial.leading());
            let inverse = PowerSum::term(coefficient, Rational::ONE / base);
            let numerator = denominator.times(&inverse, budget)?;
            return Ok(Some(Self { numerator, denominator: PowerSum::one() }));
        }
        let inverted = || Self { numerator: denominator.clone(), denominator: numerator.clone() };
        Ok((*numerator != PowerSum::default()).then(inverted))
    }

    pub fn plus(&self, other: &Self, budget: &Budget) -> Result<Self, OutOfBudget> {
        if self.denominator == other.denominator {
            let numerator = self.numerator.plus(&other.numerator, budget)?;
            return Ok(Self { numerator, denominator: self.denominator.clone() });
        }
        let left = self.numerator.times(&other.denominator, budget)?;
        Ok(Self {
            numerator: left.plus(&other.numerator.times(&self.denominator, budget)?, budget)?,
            denominator: self.denominator.times(&other.denominator, budget)?,
        })
    }

    pub fn times(&self, other: &Self, budget: &Budget) -> Result<Self, OutOfBudget> {
        Ok(Self {
            numerator: self.numerator.times(&other.numerator, budget)?,
            denominator: self.denominator.times(&other.denominator, budget)?,
        })
    }

    pub fn power(&self, exponent: u32, budget: &Budget) -> Result<Self, OutOfBudget> {
        if exponent == 0 {
            return Ok(Rational::ONE.into());
        }
        let half = self.power(exponent / 2, budget)?;
        let square = half.times(&half, budget)?;
        if exponent % 2 == 1 { square.times(self, budget) } else { Ok(square) }
    }

    /// The signs at all these instants, in order. Where the denominator vanishes, the sign is that of zero.
    pub fn signs(&self, instants: Instants, budget: &Budget) -> Result<Vec<SignRun>, OutOfBudget> {
        let Instants { first, period } = instants;
        let above = sign_changes(&self.numerator.along(first, period, budget)?, budget)?;
        let below = sign_changes(&self.denominator.along(first, period, budget)?, budget)?;
        let mut places: Vec<&Integer> = above.iter().chain(&below).map(|(j, _)| j).collect();
        places.sort();
        let run = |j: &Integer| {
            let [top, bottom] = [&above, &below]
                .map(|changes| changes[changes.partition_point(|(at, _)| at <= j) - 1].1);
            SignRun { from: j * period + first, sign: (top as i8 * bottom as i8).cmp(&0) }
        };
        let mut runs: Vec<_> = places.into_iter().map(run).collect();
        runs.dedup_by_key(|run| run.sign);
        Ok(runs)
    }

    /// `None` for zero.
    pub(super) fn leading_term(&self) -> Option<LeadingTerm> {
        let (base, top) = self.numerator.terms().next_back()?;
        let (other_base, bottom) = self.denominator.terms().next_back()?;
        Some(LeadingTerm {
            coefficient: top.leading() / bottom.leading(),
            degree: top.order() as i32 - bottom.order() as i32,
            base: base / other_base,
        })
    }
}

impl Commutative for Ratio {
    fn zero() -> Self {
        Rational::ZERO.into()
    }

    fn one() -> Self {
        Rational::ONE.into()
    }

    fn is_zero(&self) -> bool {
        self.numerator == PowerSum::default()
    }

    fn negated(&self) -> Self {
        Self::negated(self)
    }

    fn plus(&self, other: &Self, budget: &Budget) -> Result<Self, OutOfBudget> {
        Self::plus(self, other, budget)
    }

    fn times(&self, other: &Self, budget: &Budget) -> Result<Self, OutOfBudget> {
        Self::times(self, other, budget)
    }
}
