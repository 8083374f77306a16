//! Sparse polynomials in several letters, with rational coefficients.

use std::collections::{BTreeMap, BTreeSet};

use crate::algebra::{Rational, fraction_bits, spend_on_fractions};
use crate::settings::symbolic::{HIGHEST_POWER, MOST_TERMS, TERM_WORK};
use crate::{Budget, OutOfBudget};

/// The power of each letter, without zeros at the end. As lists they are in lexicographic order.
pub type Monomial = Vec<u16>;

/// A polynomial in several letters. No coefficient is zero.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Multivariate(BTreeMap<Monomial, Rational>);

fn power_in(monomial: &Monomial, letter: usize) -> u16 {
    monomial.get(letter).copied().unwrap_or(0)
}

fn trimmed(mut monomial: Monomial) -> Monomial {
    while monomial.pop_if(|power| *power == 0).is_some() {}
    monomial
}

/// The monomial whose powers `combine` makes of those of two others.
fn combined(a: &Monomial, b: &Monomial, combine: fn(u16, u16) -> Option<u16>) -> Option<Monomial> {
    let powers = (0..a.len().max(b.len())).map(|i| combine(power_in(a, i), power_in(b, i)));
    powers.collect::<Option<_>>().map(trimmed)
}

impl From<Rational> for Multivariate {
    fn from(constant: Rational) -> Self {
        Self::from_iter([(Monomial::new(), constant)])
    }
}

impl FromIterator<(Monomial, Rational)> for Multivariate {
    fn from_iter<I: IntoIterator<Item = (Monomial, Rational)>>(terms: I) -> Self {
        let mut sum = Self::default();
        terms.into_iter().for_each(|(monomial, factor)| sum.add_term(trimmed(monomial), factor));
        sum
    }
}

impl Multivariate {
    pub fn one() -> Self {
        Rational::ONE.into()
    }

    /// letter^power
    pub fn letter(letter: usize, power: u16) -> Self {
        let monomial = (0..=letter).map(|i| if i == letter { power } else { 0 }).collect();
        Self::from_iter([(monomial, Rational::ONE)])
    }

    /// The terms, with the highest in lexicographic order first.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (&Monomial, &Rational)> {
        self.0.iter().rev()
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn as_constant(&self) -> Option<Rational> {
        self.0.keys().all(Vec::is_empty).then(|| self.leading())
    }

    /// The coefficient of the first term.
    pub fn leading(&self) -> Rational {
        self.0.values().next_back().cloned().unwrap_or_default()
    }

    pub fn letters(&self) -> BTreeSet<usize> {
        self.0.keys().flat_map(|it| (0..it.len()).filter(|&letter| it[letter] > 0)).collect()
    }

    pub(super) fn coefficient(&self, monomial: &Monomial) -> Rational {
        self.0.get(monomial).cloned().unwrap_or_default()
    }

    /// The coefficients that are not zero, by the power of one letter.
    pub fn by_powers(&self, letter: usize) -> BTreeMap<u16, Self> {
        let mut coefficients = BTreeMap::<u16, Self>::new();
        for (monomial, factor) in &self.0 {
            let mut rest = monomial.clone();
            let power = rest.get_mut(letter).map_or(0, std::mem::take);
            coefficients.entry(power).or_default().add_term(trimmed(rest), factor.clone());
        }
        coefficients
    }

    pub fn scaled(&self, factor: &Rational) -> Self {
        self.0.iter().map(|(monomial, own)| (monomial.clone(), own * factor)).collect()
    }

    pub fn negated(&self) -> Self {
        self.scaled(&Rational::NEG_ONE)
    }

    /// The multiple whose first coefficient is 1, or zero.
    pub(super) fn monic(&self) -> Self {
        if self.is_zero() { self.clone() } else { self.scaled(&(Rational::ONE / self.leading())) }
    }

    fn add_term(&mut self, monomial: Monomial, factor: Rational) {
        let sum = self.0.remove(&monomial).unwrap_or_default() + factor;
        if !sum.is_zero() {
            self.0.insert(monomial, sum);
        }
    }

    /// Pays for `count` operations on terms of this polynomial and another.
    fn pay(&self, other: &Self, count: usize, budget: &Budget) -> Result<(), OutOfBudget> {
        let bits = |it: &Self| it.0.values().map(fraction_bits).max().unwrap_or(0);
        budget.spend(TERM_WORK * (count + 1) as f64)?;
        spend_on_fractions(budget, count, bits(self) + bits(other))
    }

    fn within_limit(self) -> Result<Self, OutOfBudget> {
        if self.0.len() <= MOST_TERMS { Ok(self) } else { Err(OutOfBudget) }
    }

    pub(super) fn plus(&self, other: &Self, budget: &Budget) -> Result<Self, OutOfBudget> {
        self.pay(other, (self.0.len() / 2) + other.0.len(), budget)?;
        let mut sum = self.clone();
        other
            .0
            .iter()
            .for_each(|(monomial, factor)| sum.add_term(monomial.clone(), factor.clone()));
        sum.within_limit()
    }

    pub(super) fn times(&self, other: &Self, budget: &Budget) -> Result<Self, OutOfBudget> {
        self.pay(other, self.0.len() * other.0.len(), budget)?;
        let add = |a: u16, b: u16| a.checked_add(b).filter(|&sum| sum <= HIGHEST_POWER);
        let mut product = Self::default();
        for (monomial, factor) in &self.0 {
            for (other_monomial, other_factor) in &other.0 {
                let monomial = combined(monomial, other_monomial, add).ok_or(OutOfBudget)?;
                product.add_term(monomial, factor * other_factor);
            }
        }
        product.within_limit()
    }

    /// The quotient by a polynomial other than zero that divides this one.
    pub(super) fn over(&self, divisor: &Self, budget: &Budget) -> Result<Self, OutOfBudget> {
        let (top, top_factor) = divisor.0.last_key_value().ok_or(OutOfBudget)?;
        if top.is_empty() {
            return Ok(self.scaled(&(Rational::ONE / top_factor)));
        }
        let (mut rest, mut quotient) = (self.clone(), Self::default());
        while let Some((monomial, factor)) = rest.0.last_key_value() {
            let monomial = combined(monomial, top, u16::checked_sub).ok_or(OutOfBudget)?;
            let factor = factor / top_factor;
            let term = Self::from_iter([(monomial.clone(), -&factor)]);
            term.times(divisor, budget)?.0.into_iter().for_each(|(it, by)| rest.add_term(it, by));
            quotient.add_term(monomial, factor);
        }
        Ok(quotient)
    }

    /// The highest monomial that divides every term.
    pub(super) fn common_monomial(polynomials: &[&Self]) -> Self {
        let monomials = polynomials.iter().flat_map(|it| it.0.keys()).cloned();
        let least = |a: Monomial, b: Monomial| a.iter().zip(b).map(|(&a, b)| a.min(b)).collect();
        Self::from_iter([(monomials.reduce(least).unwrap_or_default(), Rational::ONE)])
    }

    /// With `value` in the place of a letter, by Horner's rule.
    pub(super) fn substituted(
        &self,
        letter: usize,
        value: &Self,
        budget: &Budget,
    ) -> Result<Self, OutOfBudget> {
        let coefficients = self.by_powers(letter);
        let degree = coefficients.keys().next_back().copied().unwrap_or(0);
        (0..=degree).rev().try_fold(Self::default(), |sum, power| {
            sum.times(value, budget)?
                .plus(coefficients.get(&power).unwrap_or(&Self::default()), budget)
        })
    }
}
