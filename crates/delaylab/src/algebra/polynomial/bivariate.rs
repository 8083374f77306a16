//! Polynomials in s whose coefficients are polynomials in w.

use std::ops::{Add, Sub};

use super::gcd::Cancelled;
use super::{Polynomial, spend_on_fractions};
use crate::algebra::Rational;
use crate::{Budget, OutOfBudget};

/// A polynomial in s and w.
#[derive(Debug, Clone, PartialEq, Eq, Default)]
pub struct Bivariate {
    /// Lowest power of s first; the last is not zero.
    coefficients: Vec<Polynomial>,
}

impl Bivariate {
    /// From the coefficients of 1, s, s², …, each a polynomial in w.
    pub fn new(mut coefficients: Vec<Polynomial>) -> Self {
        while coefficients.last().is_some_and(Polynomial::is_zero) {
            coefficients.pop();
        }
        Self { coefficients }
    }

    /// A polynomial in s alone.
    pub fn in_s(polynomial: &Polynomial) -> Self {
        Self::new(polynomial.coefficients().iter().cloned().map(Polynomial::constant).collect())
    }

    /// A polynomial in w alone.
    pub fn in_w(polynomial: Polynomial) -> Self {
        Self::new(vec![polynomial])
    }

    /// The coefficients of 1, s, s², …, up to the degree in s.
    pub fn coefficients(&self) -> &[Polynomial] {
        &self.coefficients
    }

    /// The coefficient of s^power.
    pub fn coefficient(&self, power: usize) -> Polynomial {
        self.coefficients.get(power).cloned().unwrap_or_default()
    }

    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// The degrees in s and in w; both 0 for the zero polynomial.
    pub fn degrees(&self) -> (usize, usize) {
        let in_w = self.coefficients.iter().map(Polynomial::order).max();
        (self.coefficients.len().saturating_sub(1), in_w.unwrap_or(0))
    }

    /// The length in bits of the longest numerator or denominator.
    #[doc(hidden)]
    pub fn bits(&self) -> usize {
        self.coefficients.iter().map(Polynomial::bits).max().unwrap_or(0)
    }

    /// The polynomial in s that it is, if w does not occur.
    pub fn without_w(&self) -> Option<Polynomial> {
        (self.degrees().1 == 0).then(|| self.at_w(&Rational::ZERO))
    }

    /// The polynomial in s for one value of w.
    pub fn at_w(&self, w: &Rational) -> Polynomial {
        Polynomial::new(self.coefficients.iter().map(|c| c.at(w)).collect())
    }

    pub(crate) fn leading(&self) -> Polynomial {
        self.coefficient(self.degrees().0)
    }

    /// Every coefficient that is not zero, with its powers of s and of w.
    pub(crate) fn terms(&self) -> impl Iterator<Item = (usize, usize, &Rational)> {
        self.coefficients.iter().enumerate().flat_map(|(power, in_w)| {
            let all = in_w.coefficients().iter().enumerate();
            all.filter(|(_, c)| !c.is_zero()).map(move |(lag, c)| (power, lag, c))
        })
    }

    pub(crate) fn scaled(&self, factor: &Rational) -> Self {
        Self::new(self.coefficients.iter().map(|c| c.scaled(factor)).collect())
    }

    /// The polynomial with the roles of s and w exchanged.
    pub(crate) fn swapped(&self) -> Self {
        let of_lag = |lag| self.coefficients.iter().map(|c| c.coefficient(lag)).collect();
        Self::new((0..=self.degrees().1).map(|lag| Polynomial::new(of_lag(lag))).collect())
    }

    /// The derivative with respect to s.
    pub(crate) fn derivative(&self) -> Self {
        let terms = self.coefficients.iter().enumerate().skip(1);
        Self::new(terms.map(|(power, c)| c.scaled(&power.into())).collect())
    }

    /// The product with s^power.
    pub(crate) fn raised(&self, power: usize) -> Self {
        let mut coefficients = vec![Polynomial::default(); power];
        coefficients.extend_from_slice(&self.coefficients);
        Self::new(coefficients)
    }

    /// Pays for `count` operations on each coefficient, which grows by `more_bits`.
    pub(crate) fn spend(
        &self,
        count: usize,
        more_bits: usize,
        budget: &Budget,
    ) -> Result<(), OutOfBudget> {
        let (in_s, in_w) = self.degrees();
        budget.spend(30.0 * count as f64 * (in_s + 1) as f64 * (in_w + 1) as f64)?;
        spend_on_fractions(budget, count * self.terms().count(), self.bits() + more_bits)
    }

    pub(crate) fn times(&self, other: &Self, budget: &Budget) -> Result<Self, OutOfBudget> {
        if let (Some(left), Some(right)) = (self.without_w(), other.without_w()) {
            return Ok(Self::in_s(&left.times(&right, budget)?));
        }
        let length = self.coefficients.len() + other.coefficients.len();
        let mut product = vec![Polynomial::default(); length];
        for (power, a) in self.coefficients.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
            for (sum, b) in product[power..].iter_mut().zip(&other.coefficients) {
                let term = a.times(b, budget)?;
                spend_on_fractions(budget, sum.coefficients().len(), term.bits())?;
                *sum = &*sum + &term;
            }
        }
        Ok(Self::new(product))
    }

    /// The quotient by a divisor other than zero, if it leaves no remainder.
    fn exact_quotient(&self, divisor: &Self, budget: &Budget) -> Result<Option<Self>, OutOfBudget> {
        let (degree, leading) = (divisor.degrees().0, divisor.leading());
        let mut rest = self.coefficients.clone();
        let mut quotient = vec![Polynomial::default(); rest.len().saturating_sub(degree)];
        for (power, digit) in quotient.iter_mut().enumerate().rev() {
            let top = rest.pop().unwrap_or_default();
            spend_on_fractions(budget, (top.order() + 1) * (leading.order() + 1), top.bits())?;
            let (whole, remainder) = top.divided(&leading);
            if !remainder.is_zero() {
                return Ok(None);
            }
            for (entry, c) in rest[power..].iter_mut().zip(&divisor.coefficients) {
                *entry = &*entry - &whole.times(c, budget)?;
            }
            *digit = whole;
        }
        Ok(rest.iter().all(Polynomial::is_zero).then(|| Self::new(quotient)))
    }

    /// Cancels a greatest common divisor from this and a polynomial other than zero.
    pub(crate) fn cancel(
        &self,
        other: &Self,
        budget: &Budget,
    ) -> Result<Cancelled<Self>, OutOfBudget> {
        let lift = |found: Cancelled<Polynomial>, lift: fn(Polynomial) -> Self| Cancelled {
            common: lift(found.common),
            left: lift(found.left),
            right: lift(found.right),
        };
        if self.is_zero() {
            let one = Self::in_w(Polynomial::one());
            return Ok(Cancelled { common: other.clone(), left: Self::default(), right: one });
        }
        if let ([left], [right]) = (self.coefficients(), other.coefficients()) {
            return Ok(lift(left.cancel(right, budget)?, Self::in_w));
        }
        if let (Some(left), Some(right)) = (self.without_w(), other.without_w()) {
            return Ok(lift(left.cancel(&right, budget)?, |p| Self::in_s(&p)));
        }
        self.cancel_by_interpolation(other, budget)
    }

    /// The divisor at w = 2, 3, …, scaled to the leading coefficient of `other`, until its interpolant divides both.
    fn cancel_by_interpolation(
        &self,
        other: &Self,
        budget: &Budget,
    ) -> Result<Cancelled<Self>, OutOfBudget> {
        let shared =
            Self::in_w(self.content(other.content(Polynomial::default(), budget)?, budget)?);
        let (mut guess, mut nodes) = (Self::default(), Polynomial::one());
        for point in (2u32..).map(Rational::from) {
            for polynomial in [self, other, &guess] {
                polynomial.spend(4, 4 * polynomial.degrees().1, budget)?;
            }
            let leading = other.leading().at(&point);
            if leading.is_zero() {
                continue;
            }
            let image = self.at_w(&point).cancel(&other.at_w(&point), budget)?.common;
            if guess.is_zero() || image.order() < guess.degrees().0 {
                (guess, nodes) = (Self::default(), Polynomial::one());
            } else if image.order() > guess.degrees().0 {
                continue;
            }
            let miss = &image.scaled(&leading) - &guess.at_w(&point);
            let found = match (image.order(), miss.is_zero()) {
                (0, _) if shared.degrees().1 == 0 => {
                    return Ok(Cancelled {
                        common: shared,
                        left: self.clone(),
                        right: other.clone(),
                    });
                }
                (0, _) => Some(shared.clone()),
                (_, true) => {
                    let content = Self::in_w(guess.content(Polynomial::default(), budget)?);
                    guess.times(&shared, budget)?.exact_quotient(&content, budget)?
                }
                _ => None,
            };
            if let Some(common) = found
                && let Some(left) = self.exact_quotient(&common, budget)?
                && let Some(right) = other.exact_quotient(&common, budget)?
            {
                return Ok(Cancelled { common, left, right });
            }
            let weight = Self::in_w(nodes.scaled(&(Rational::ONE / nodes.at(&point))));
            guess = &guess + &Self::in_s(&miss).times(&weight, budget)?;
            nodes = nodes.times(&Polynomial::linear(&point), budget)?;
        }
        Err(OutOfBudget)
    }

    /// The monic greatest common divisor of `start` and all coefficients.
    pub(crate) fn content(
        &self,
        start: Polynomial,
        budget: &Budget,
    ) -> Result<Polynomial, OutOfBudget> {
        let mut nonzero = self.coefficients.iter().rev().filter(|c| !c.is_zero());
        nonzero.try_fold(start, |content, c| Ok(content.cancel(c, budget)?.common))
    }

    fn zip_with(&self, other: &Self, combine: fn(&Polynomial, &Polynomial) -> Polynomial) -> Self {
        let length = self.coefficients.len().max(other.coefficients.len());
        Self::new(
            (0..length).map(|i| combine(&self.coefficient(i), &other.coefficient(i))).collect(),
        )
    }
}

impl Add for &Bivariate {
    type Output = Bivariate;

    fn add(self, other: Self) -> Bivariate {
        self.zip_with(other, |a, b| a + b)
    }
}

impl Sub for &Bivariate {
    type Output = Bivariate;

    fn sub(self, other: Self) -> Bivariate {
        self.zip_with(other, |a, b| a - b)
    }
}
