//! Polynomials with exact coefficients, in one variable and in two.

mod bivariate;
mod gcd;
mod integer;
mod quotient;
mod residues;
mod resolvent;
#[cfg(test)]
mod tests;

use std::ops::{Add, Mul, Sub};

pub use bivariate::Bivariate;
pub(crate) use integer::{IntegerPolynomial, cleared};
pub use quotient::Quotient;
pub(crate) use resolvent::{Resolvent, Time};

use super::{Rational, fraction_bits};
use crate::{Budget, OutOfBudget};

/// A polynomial in one variable.
#[derive(Debug, Clone, PartialEq, Eq, Default)]
pub struct Polynomial {
    /// Lowest power first; the last is not zero.
    coefficients: Vec<Rational>,
}

impl Polynomial {
    /// From the coefficients of 1, z, z², ….
    pub fn new(mut coefficients: Vec<Rational>) -> Self {
        while coefficients.last().is_some_and(Rational::is_zero) {
            coefficients.pop();
        }
        Self { coefficients }
    }

    pub fn constant(value: Rational) -> Self {
        Self::new(vec![value])
    }

    pub(crate) fn one() -> Self {
        Self::constant(Rational::ONE)
    }

    /// z − root.
    pub(crate) fn linear(root: &Rational) -> Self {
        Self::new(vec![-root, Rational::ONE])
    }

    /// The coefficients of 1, z, z², …, up to the degree.
    pub fn coefficients(&self) -> &[Rational] {
        &self.coefficients
    }

    pub(crate) fn coefficient(&self, power: usize) -> Rational {
        self.coefficients.get(power).cloned().unwrap_or_default()
    }

    /// `None` for the zero polynomial.
    pub fn degree(&self) -> Option<usize> {
        self.coefficients.len().checked_sub(1)
    }

    /// The degree, with 0 for the zero polynomial too.
    pub(crate) fn order(&self) -> usize {
        self.degree().unwrap_or(0)
    }

    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    pub(crate) fn leading(&self) -> Rational {
        self.coefficient(self.order())
    }

    /// How often z divides it.
    pub(crate) fn roots_at_zero(&self) -> usize {
        self.coefficients.iter().take_while(|c| c.is_zero()).count()
    }

    pub(crate) fn is_nonnegative(&self) -> bool {
        self.coefficients.iter().all(|c| *c >= Rational::ZERO)
    }

    /// The length in bits of the longest numerator or denominator.
    pub(crate) fn bits(&self) -> usize {
        longest(&self.coefficients)
    }

    /// The value at a point.
    pub fn at(&self, point: &Rational) -> Rational {
        self.coefficients.iter().rev().fold(Rational::ZERO, |sum, c| sum * point + c)
    }

    pub(crate) fn scaled(&self, factor: &Rational) -> Self {
        if factor.is_one() {
            return self.clone();
        }
        Self::new(self.coefficients.iter().map(|c| c * factor).collect())
    }

    /// The product with z^power.
    pub(crate) fn raised(&self, power: usize) -> Self {
        let mut coefficients = vec![Rational::ZERO; power];
        coefficients.extend_from_slice(&self.coefficients);
        Self::new(coefficients)
    }

    /// The quotient by z^power, without the remainder.
    pub(crate) fn lowered(&self, power: usize) -> Self {
        Self::new(self.coefficients.iter().skip(power).cloned().collect())
    }

    /// z^degree p(1/z).
    pub(crate) fn reversed(&self, degree: usize) -> Self {
        Self::new((0..=degree).rev().map(|power| self.coefficient(power)).collect())
    }

    /// p(factor · z).
    pub(crate) fn stretched(&self, factor: &Rational) -> Self {
        let powers = std::iter::successors(Some(Rational::ONE), |power| Some(power * factor));
        Self::new(self.coefficients.iter().zip(powers).map(|(c, power)| c * power).collect())
    }

    pub(crate) fn derivative(&self) -> Self {
        let terms = self.coefficients.iter().enumerate().skip(1);
        Self::new(terms.map(|(power, c)| c * Rational::from(power)).collect())
    }

    /// The quotient and the remainder by a divisor other than zero.
    pub(crate) fn divided(&self, divisor: &Self) -> (Self, Self) {
        let (degree, leading) = (divisor.order(), divisor.leading());
        let mut rest = self.coefficients.clone();
        let mut quotient = vec![Rational::ZERO; rest.len().saturating_sub(degree)];
        for (power, digit) in quotient.iter_mut().enumerate().rev() {
            *digit = rest.pop().unwrap_or_default() / &leading;
            for (entry, c) in rest[power..].iter_mut().zip(&divisor.coefficients) {
                *entry -= &*digit * c;
            }
        }
        (Self::new(quotient), Self::new(rest))
    }

    fn zip_with(&self, other: &Self, combine: fn(Rational, Rational) -> Rational) -> Self {
        let length = self.coefficients.len().max(other.coefficients.len());
        Self::new((0..length).map(|i| combine(self.coefficient(i), other.coefficient(i))).collect())
    }
}

/// The length in bits of the longest numerator or denominator.
pub(crate) fn longest(values: &[Rational]) -> usize {
    values.iter().map(fraction_bits).max().unwrap_or(0)
}

/// Pays for `count` operations on fractions of the given size. Each takes a gcd, in quadratic time.
pub(crate) fn spend_on_fractions(
    budget: &Budget,
    count: usize,
    bits: usize,
) -> Result<(), OutOfBudget> {
    let words = (bits / 64) as f64;
    budget.spend(count as f64 * (80.0 + words * (300.0 + 3.0 * words)))
}

impl Add for &Polynomial {
    type Output = Polynomial;

    fn add(self, other: Self) -> Polynomial {
        self.zip_with(other, |a, b| a + b)
    }
}

impl Sub for &Polynomial {
    type Output = Polynomial;

    fn sub(self, other: Self) -> Polynomial {
        self.zip_with(other, |a, b| a - b)
    }
}

impl Mul for &Polynomial {
    type Output = Polynomial;

    fn mul(self, other: Self) -> Polynomial {
        self.times(other, &Budget::unlimited()).unwrap_or_default()
    }
}
