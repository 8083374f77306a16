//! Quotients of polynomials in s and w.

use super::{Bivariate, Polynomial};
use crate::algebra::Rational;
use crate::{Budget, OutOfBudget};

/// A quotient of polynomials in s and w, in lowest terms. The denominator's highest term has the coefficient 1.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Quotient {
    numerator: Bivariate,
    denominator: Bivariate,
}

impl Quotient {
    /// For a denominator other than zero.
    pub(crate) fn reduced(
        numerator: &Bivariate,
        denominator: &Bivariate,
        budget: &Budget,
    ) -> Result<Self, OutOfBudget> {
        let cancelled = numerator.cancel(denominator, budget)?;
        cancelled.left.spend(1, cancelled.right.bits(), budget)?;
        cancelled.right.spend(1, 0, budget)?;
        Ok(Self::normalized(&cancelled.left, &cancelled.right))
    }

    fn normalized(numerator: &Bivariate, denominator: &Bivariate) -> Self {
        let scale = Rational::ONE / denominator.leading().leading();
        Self { numerator: numerator.scaled(&scale), denominator: denominator.scaled(&scale) }
    }

    #[doc(hidden)]
    pub fn of_number(value: Rational) -> Self {
        Bivariate::in_w(Polynomial::constant(value)).into()
    }

    pub fn numerator(&self) -> &Bivariate {
        &self.numerator
    }

    pub fn denominator(&self) -> &Bivariate {
        &self.denominator
    }

    pub fn negated(&self) -> Self {
        Self { numerator: self.numerator.scaled(&Rational::NEG_ONE), ..self.clone() }
    }

    /// With w in place of w^factor, for a factor that divides every power of w.
    pub(crate) fn deflated(&self, factor: usize) -> Self {
        let in_w = |c: &Polynomial| {
            Polynomial::new(c.coefficients().iter().step_by(factor).cloned().collect())
        };
        let deflate = |p: &Bivariate| Bivariate::new(p.coefficients().iter().map(in_w).collect());
        Self { numerator: deflate(&self.numerator), denominator: deflate(&self.denominator) }
    }

    /// `None` for zero.
    pub fn reciprocal(&self) -> Option<Self> {
        (!self.numerator.is_zero()).then(|| Self::normalized(&self.denominator, &self.numerator))
    }

    pub fn plus(&self, other: &Self, budget: &Budget) -> Result<Self, OutOfBudget> {
        if self.denominator == other.denominator {
            return Self::reduced(&(&self.numerator + &other.numerator), &self.denominator, budget);
        }
        let rest = self.denominator.cancel(&other.denominator, budget)?;
        let numerator = &self.numerator.times(&rest.right, budget)?
            + &other.numerator.times(&rest.left, budget)?;
        Self::reduced(&numerator, &self.denominator.times(&rest.right, budget)?, budget)
    }

    pub fn times(&self, other: &Self, budget: &Budget) -> Result<Self, OutOfBudget> {
        let product = self.unreduced_product(other, budget)?;
        Self::reduced(&product.numerator, &product.denominator, budget)
    }

    pub fn power(&self, exponent: usize, budget: &Budget) -> Result<Self, OutOfBudget> {
        match exponent {
            0 => Ok(Bivariate::in_w(Polynomial::one()).into()),
            1 => Ok(self.clone()),
            _ if exponent % 2 == 1 => {
                self.power(exponent - 1, budget)?.unreduced_product(self, budget)
            }
            _ => {
                let half = self.power(exponent / 2, budget)?;
                half.unreduced_product(&half, budget)
            }
        }
    }

    fn unreduced_product(&self, other: &Self, budget: &Budget) -> Result<Self, OutOfBudget> {
        Ok(Self {
            numerator: self.numerator.times(&other.numerator, budget)?,
            denominator: self.denominator.times(&other.denominator, budget)?,
        })
    }
}

impl From<Bivariate> for Quotient {
    fn from(numerator: Bivariate) -> Self {
        Self { numerator, denominator: Bivariate::in_w(Polynomial::one()) }
    }
}
