//! Exponential polynomials Σ p_r(k)·r^k, with rational bases r > 0.

use std::collections::BTreeMap;

use crate::algebra::{Polynomial, Rational, fraction_bits, spend_on_fractions};
use crate::settings::formula::MOST_TERMS;
use crate::{Budget, OutOfBudget};

/// The polynomial p_r for each base r. None is zero.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(super) struct PowerSum(BTreeMap<Rational, Polynomial>);

impl PowerSum {
    /// p(k)·base^k
    pub(super) fn term(polynomial: Polynomial, base: Rational) -> Self {
        let mut sum = Self::default();
        sum.add_term(&polynomial, base);
        sum
    }

    pub(super) fn one() -> Self {
        Self::term(Polynomial::one(), Rational::ONE)
    }

    /// The bases with their polynomials, smallest base first.
    pub(super) fn terms(&self) -> impl DoubleEndedIterator<Item = (&Rational, &Polynomial)> {
        self.0.iter()
    }

    /// The base and the polynomial, if there is just one.
    pub(super) fn only_term(&self) -> Option<(&Rational, &Polynomial)> {
        self.0.first_key_value().filter(|_| self.0.len() == 1)
    }

    /// The number of functions k^d·r^k up to each polynomial's degree, which is the order of its linear recurrence.
    fn order(&self) -> usize {
        self.0.values().map(|polynomial| polynomial.order() + 1).sum()
    }

    fn bits(&self) -> usize {
        self.terms().map(|(base, p)| fraction_bits(base).max(p.bits())).max().unwrap_or(0)
    }

    fn add_term(&mut self, polynomial: &Polynomial, base: Rational) {
        let sum = &self.0.remove(&base).unwrap_or_default() + polynomial;
        if !sum.is_zero() {
            self.0.insert(base, sum);
        }
    }

    pub(super) fn scaled(&self, factor: &Rational) -> Self {
        let nonzero = self.terms().filter(|_| !factor.is_zero());
        Self(nonzero.map(|(base, p)| (base.clone(), p.scaled(factor))).collect())
    }

    pub(super) fn plus(&self, other: &Self, budget: &Budget) -> Result<Self, OutOfBudget> {
        spend_on_fractions(
            budget,
            2 * (self.order() + other.order()),
            self.bits().max(other.bits()),
        )?;
        let mut sum = self.clone();
        other.terms().for_each(|(base, p)| sum.add_term(p, base.clone()));
        sum.within_limit()
    }

    pub(super) fn times(&self, other: &Self, budget: &Budget) -> Result<Self, OutOfBudget> {
        let pairs = self.0.len() * other.order() + other.0.len() * self.order();
        spend_on_fractions(budget, 2 * pairs, self.bits() + other.bits())?;
        let mut product = Self::default();
        for (base, p) in self.terms() {
            for (other_base, q) in other.terms() {
                product.add_term(&p.times(q, budget)?, base * other_base);
            }
        }
        product.within_limit()
    }

    fn within_limit(self) -> Result<Self, OutOfBudget> {
        if self.order() <= MOST_TERMS { Ok(self) } else { Err(OutOfBudget) }
    }

    /// The sum at k = `first` + `period`·j, as a function of j.
    pub(super) fn along(
        &self,
        first: i64,
        period: usize,
        budget: &Budget,
    ) -> Result<Self, OutOfBudget> {
        let mut sum = Self::default();
        for (base, p) in self.terms() {
            let in_j = p.shifted(&first.into(), budget)?.stretched(&period.into());
            let factor = power(base, first, budget)?;
            spend_on_fractions(budget, 2 * p.order() + 2, in_j.bits() + fraction_bits(&factor))?;
            sum.add_term(&in_j.scaled(&factor), power(base, period as i64, budget)?);
        }
        Ok(sum)
    }

    /// S(k + 1) − r·S(k) for the smallest base r, whose polynomial thereby loses a degree.
    /// It is r^(k+1) times the first difference of S(k)/r^k.
    pub(super) fn difference(&self, budget: &Budget) -> Result<Self, OutOfBudget> {
        let smallest = self.0.keys().next().cloned().unwrap_or_default();
        self.along(1, 1, budget)?.plus(&self.scaled(&-smallest), budget)
    }
}

/// A base other than zero to a whole power, paid for before it is computed.
pub(super) fn power(
    base: &Rational,
    exponent: i64,
    budget: &Budget,
) -> Result<Rational, OutOfBudget> {
    if base.is_one() {
        return Ok(Rational::ONE);
    }
    let count = usize::try_from(exponent.unsigned_abs()).map_err(|_| OutOfBudget)?;
    let bits = count.checked_mul(fraction_bits(base)).filter(|&bits| bits <= u32::MAX as usize);
    spend_on_fractions(budget, 1, bits.ok_or(OutOfBudget)?)?;
    let raised = base.pow(count as _);
    Ok(if exponent < 0 { Rational::ONE / raised } else { raised })
}
