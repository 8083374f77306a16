//! Quotients of polynomials in several letters.

use super::factors::gcd;
use super::multivariate::Multivariate;
use crate::algebra::{Commutative, Rational};
use crate::{Budget, OutOfBudget};

/// A quotient in lowest terms, whose denominator has the first coefficient 1.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Formula {
    numerator: Multivariate,
    denominator: Multivariate,
}

impl From<Multivariate> for Formula {
    fn from(numerator: Multivariate) -> Self {
        Self { numerator, denominator: Multivariate::one() }
    }
}

impl From<Rational> for Formula {
    fn from(constant: Rational) -> Self {
        Multivariate::from(constant).into()
    }
}

impl Formula {
    /// A denominator of zero is refused like a formula that is too long.
    pub fn new(
        numerator: &Multivariate,
        denominator: &Multivariate,
        budget: &Budget,
    ) -> Result<Self, OutOfBudget> {
        if denominator.is_zero() {
            return Err(OutOfBudget);
        }
        let common = gcd(numerator, denominator, budget)?.scaled(&denominator.leading());
        Ok(Self {
            numerator: numerator.over(&common, budget)?,
            denominator: denominator.over(&common, budget)?,
        })
    }

    pub fn numerator(&self) -> &Multivariate {
        &self.numerator
    }

    pub fn denominator(&self) -> &Multivariate {
        &self.denominator
    }

    pub fn as_polynomial(&self) -> Option<&Multivariate> {
        self.denominator.as_constant().map(|_| &self.numerator)
    }

    pub fn as_constant(&self) -> Option<Rational> {
        self.as_polynomial()?.as_constant()
    }

    pub fn negated(&self) -> Self {
        Self { numerator: self.numerator.negated(), denominator: self.denominator.clone() }
    }

    pub fn plus(&self, other: &Self, budget: &Budget) -> Result<Self, OutOfBudget> {
        if let (Some(a), Some(b)) = (self.as_polynomial(), other.as_polynomial()) {
            return Ok(a.plus(b, budget)?.into());
        }
        let common = gcd(&self.denominator, &other.denominator, budget)?;
        let widen = |it: &Self, by: &Self| {
            it.numerator.times(&by.denominator.over(&common, budget)?, budget)
        };
        let numerator = widen(self, other)?.plus(&widen(other, self)?, budget)?;
        let denominator =
            self.denominator.times(&other.denominator.over(&common, budget)?, budget)?;
        Self::new(&numerator, &denominator, budget)
    }

    pub fn times(&self, other: &Self, budget: &Budget) -> Result<Self, OutOfBudget> {
        if let (Some(a), Some(b)) = (self.as_polynomial(), other.as_polynomial()) {
            return Ok(a.times(b, budget)?.into());
        }
        let left = Self::new(&self.numerator, &other.denominator, budget)?;
        let right = Self::new(&other.numerator, &self.denominator, budget)?;
        Ok(Self {
            numerator: left.numerator.times(&right.numerator, budget)?,
            denominator: left.denominator.times(&right.denominator, budget)?,
        })
    }

    pub fn over(&self, other: &Self, budget: &Budget) -> Result<Self, OutOfBudget> {
        self.times(&Self::new(&other.denominator, &other.numerator, budget)?, budget)
    }

    pub fn power(&self, exponent: i16, budget: &Budget) -> Result<Self, OutOfBudget> {
        let apply = if exponent < 0 { Self::over } else { Self::times };
        (0..exponent.unsigned_abs()).try_fold(Self::one(), |power, _| apply(&power, self, budget))
    }
}

impl Commutative for Formula {
    fn zero() -> Self {
        Rational::ZERO.into()
    }

    fn one() -> Self {
        Rational::ONE.into()
    }

    fn is_zero(&self) -> bool {
        self.numerator.is_zero()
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
