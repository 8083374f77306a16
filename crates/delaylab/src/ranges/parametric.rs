//! Rational functions of the parameter.

use std::cmp::Ordering;

use dashu_base::BitTest;

use crate::algebra::{
    Integer, IntegerPolynomial, Polynomial, Quotient, Rational, RealRoot, cleared, primitive,
    spend_on_fractions,
};
use crate::{Budget, OutOfBudget};

/// A rational function of the parameter, in lowest terms. The default is zero.
#[derive(Debug, Clone, PartialEq, Eq, Default)]
pub struct Parametric {
    numerator: Polynomial,
    /// Monic. `None` stands for 1, which is the usual case and takes no common divisors.
    denominator: Option<Polynomial>,
}

/// A column of a matrix.
pub type Column = Vec<Parametric>;

impl From<Polynomial> for Parametric {
    fn from(numerator: Polynomial) -> Self {
        Self { numerator, denominator: None }
    }
}

impl From<Rational> for Parametric {
    fn from(value: Rational) -> Self {
        Polynomial::constant(value).into()
    }
}

impl Parametric {
    /// From a quotient whose w is the parameter. `None` if s occurs in it.
    pub fn from_quotient(quotient: &Quotient) -> Option<Self> {
        let (top, bottom) = (quotient.numerator(), quotient.denominator());
        (top.degrees().0 + bottom.degrees().0 == 0).then(|| Self {
            numerator: top.coefficient(0),
            denominator: Some(bottom.coefficient(0)).filter(|bottom| bottom.order() > 0),
        })
    }

    /// For a denominator other than zero.
    pub fn quotient(
        numerator: &Polynomial,
        denominator: &Polynomial,
        budget: &Budget,
    ) -> Result<Self, OutOfBudget> {
        let split = numerator.cancel(denominator, budget)?;
        let terms = numerator.order() + denominator.order() + 8;
        spend_on_fractions(budget, 4 * terms, numerator.bits() + denominator.bits())?;
        let scale = Rational::ONE / split.right.leading();
        Ok(Self {
            numerator: split.left.scaled(&scale),
            denominator: (split.right.order() > 0).then(|| split.right.scaled(&scale)),
        })
    }

    pub fn numerator(&self) -> &Polynomial {
        &self.numerator
    }

    pub fn denominator(&self) -> Polynomial {
        self.denominator.clone().unwrap_or_else(Polynomial::one)
    }

    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    /// The value, if the parameter does not occur.
    pub fn constant(&self) -> Option<Rational> {
        (self.numerator.order() == 0 && self.denominator.is_none())
            .then(|| self.numerator.coefficient(0))
    }

    /// Whether it is the parameter times a positive number.
    pub fn is_proportional(&self) -> bool {
        let is_line = matches!(self.numerator.coefficients(), [offset, slope] if offset.is_zero() && *slope > Rational::ZERO);
        is_line && self.denominator.is_none()
    }

    pub fn negated(&self) -> Self {
        let numerator = self.numerator.scaled(&Rational::NEG_ONE);
        Self { numerator, denominator: self.denominator.clone() }
    }

    pub fn plus(&self, other: &Self, budget: &Budget) -> Result<Self, OutOfBudget> {
        if self.is_zero() || other.is_zero() {
            return Ok(if self.is_zero() { other } else { self }.clone());
        }
        let (left, right) = (&self.numerator, &other.numerator);
        let terms = left.order().max(right.order()) + 2;
        spend_on_fractions(budget, 2 * terms, left.bits().max(right.bits()))?;
        match (&self.denominator, &other.denominator) {
            (None, None) => Ok((left + right).into()),
            (Some(own), Some(same)) if own == same => Self::quotient(&(left + right), own, budget),
            _ => {
                let (own, others) = (self.denominator(), other.denominator());
                let numerator = &left.times(&others, budget)? + &right.times(&own, budget)?;
                Self::quotient(&numerator, &own.times(&others, budget)?, budget)
            }
        }
    }

    pub fn minus(&self, other: &Self, budget: &Budget) -> Result<Self, OutOfBudget> {
        self.plus(&other.negated(), budget)
    }

    pub fn times(&self, other: &Self, budget: &Budget) -> Result<Self, OutOfBudget> {
        if self.is_zero() || other.is_zero() {
            return Ok(Self::default());
        }
        if let Some(factor) = self.constant() {
            let size = other.numerator.bits() + self.numerator.bits();
            spend_on_fractions(budget, 2 * (other.numerator.order() + 2), size)?;
            let numerator = other.numerator.scaled(&factor);
            return Ok(Self { numerator, denominator: other.denominator.clone() });
        }
        let numerator = self.numerator.times(&other.numerator, budget)?;
        if self.denominator.is_none() && other.denominator.is_none() {
            return Ok(numerator.into());
        }
        Self::quotient(&numerator, &self.denominator().times(&other.denominator(), budget)?, budget)
    }

    /// Its sign at a number, as its comparison with 0. `None` at a pole.
    pub fn sign_at(
        &self,
        point: &mut RealRoot,
        budget: &Budget,
    ) -> Result<Option<Ordering>, OutOfBudget> {
        let top = point.sign_of(&self.numerator, budget)?;
        let Some(denominator) = &self.denominator else { return Ok(Some(top)) };
        Ok(match point.sign_of(denominator, budget)? {
            Ordering::Greater => Some(top),
            Ordering::Equal => None,
            Ordering::Less => Some(top.reverse()),
        })
    }
}

/// Adds `factor` times a column to another.
pub(super) fn add_multiple(
    sum: &mut [Parametric],
    factor: &Parametric,
    column: &[Parametric],
    budget: &Budget,
) -> Result<(), OutOfBudget> {
    budget.spend(10.0)?;
    if !factor.is_zero() {
        budget.spend(20.0 * column.len() as f64)?;
        for (sum, entry) in sum.iter_mut().zip(column).filter(|(_, entry)| !entry.is_zero()) {
            *sum = sum.plus(&factor.times(entry, budget)?, budget)?;
        }
    }
    Ok(())
}

/// Some entries, each multiplied by the same polynomial so that it is one with whole coefficients.
#[derive(Clone)]
pub(super) struct Cleared {
    pub(super) entries: Vec<IntegerPolynomial>,
    pub(super) multiplier: IntegerPolynomial,
}

impl Cleared {
    pub(super) fn new(entries: &[Parametric], budget: &Budget) -> Result<Self, OutOfBudget> {
        budget.spend(100.0 * entries.len() as f64)?;
        let mut common = Polynomial::one();
        for denominator in entries.iter().flat_map(|entry| &entry.denominator) {
            common = common.times(&common.cancel(denominator, budget)?.right, budget)?;
        }
        let numerator = |entry: &Parametric| match &entry.denominator {
            None if common.order() == 0 => Ok(entry.numerator.clone()),
            None => entry.numerator.times(&common, budget),
            Some(own) => entry.numerator.times(&common.cancel(own, budget)?.left, budget),
        };
        let mut polynomials = entries.iter().map(numerator).collect::<Result<Vec<_>, _>>()?;
        polynomials.push(common);
        let mut entries = whole(&polynomials, budget)?;
        let multiplier = entries.pop().ok_or(OutOfBudget)?;
        Ok(Self { entries, multiplier })
    }

    /// The highest degree of an entry.
    pub(super) fn degree(&self) -> usize {
        highest_degree(&self.entries)
    }
}

pub(super) fn highest_degree(polynomials: &[IntegerPolynomial]) -> usize {
    polynomials.iter().map(|entry| entry.0.len().saturating_sub(1)).max().unwrap_or(0)
}

/// The polynomials times the least common denominator of all their coefficients.
pub(super) fn whole(
    polynomials: &[Polynomial],
    budget: &Budget,
) -> Result<Vec<IntegerPolynomial>, OutOfBudget> {
    let all: Vec<Rational> =
        polynomials.iter().flat_map(Polynomial::coefficients).cloned().collect();
    let mut numerators = cleared(&all, budget)?.0.0.into_iter();
    let next = |p: &Polynomial| numerators.by_ref().take(p.coefficients().len()).collect();
    Ok(polynomials.iter().map(next).map(IntegerPolynomial).collect())
}

/// The multiple with coprime whole coefficients, of which the highest is positive.
pub(super) fn normalized(
    polynomial: &Polynomial,
    budget: &Budget,
) -> Result<Polynomial, OutOfBudget> {
    let whole = IntegerPolynomial::of(polynomial, budget)?;
    spend_on_fractions(budget, whole.0.len(), whole.leading().bit_len())?;
    let coprime = IntegerPolynomial(primitive(&whole.0));
    let sign = if *coprime.leading() < Integer::ZERO { Integer::NEG_ONE } else { Integer::ONE };
    Ok(coprime.over(&sign))
}

/// The greatest common divisor, with coprime whole coefficients. It is zero if all are.
pub fn common_factor<'a>(
    polynomials: impl IntoIterator<Item = &'a Polynomial>,
    budget: &Budget,
) -> Result<Polynomial, OutOfBudget> {
    let mut common = Polynomial::default();
    for polynomial in polynomials.into_iter().filter(|polynomial| !polynomial.is_zero()) {
        common = common.cancel(polynomial, budget)?.common;
        if common.order() == 0 {
            break;
        }
    }
    normalized(&common, budget)
}
