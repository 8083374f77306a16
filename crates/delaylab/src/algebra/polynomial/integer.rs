//! Polynomials with integer coefficients, on which long computations need no greatest common divisors.

use dashu_base::{BitTest, DivRem};
use dashu_int::UBig;

use super::{Polynomial, fraction_bits, spend_on_fractions};
use crate::algebra::modular::Prime;
use crate::algebra::{Integer, Rational, bits, lcm, longest_integer};
use crate::{Budget, OutOfBudget};

/// The coefficients of 1, z, z², ….
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct IntegerPolynomial(pub(crate) Vec<Integer>);

/// The numerators of `values` over their least common denominator, and that denominator.
pub(crate) fn cleared(
    values: &[Rational],
    budget: &Budget,
) -> Result<(IntegerPolynomial, UBig), OutOfBudget> {
    let (mut common, mut longest) = (UBig::ONE, 0);
    for value in values.iter().filter(|value| !value.denominator().is_one()) {
        longest = longest.max(value.denominator().bit_len());
        budget.spend_products(2, common.bit_len(), value.denominator().bit_len())?;
        common = lcm(&common, value.denominator());
    }
    budget.spend_products(values.len(), common.bit_len(), longest)?;
    let numerator = |value: &Rational| {
        if value.is_zero() || *value.denominator() == common {
            value.numerator().clone()
        } else {
            value.numerator() * (&common / value.denominator())
        }
    };
    Ok((IntegerPolynomial(values.iter().map(numerator).collect()), common))
}

impl IntegerPolynomial {
    /// A positive multiple of the polynomial.
    pub(crate) fn of(polynomial: &Polynomial, budget: &Budget) -> Result<Self, OutOfBudget> {
        Ok(cleared(polynomial.coefficients(), budget)?.0)
    }

    pub(crate) fn bits(&self) -> usize {
        longest_integer(&self.0)
    }

    pub(crate) fn leading(&self) -> &Integer {
        static ZERO: Integer = Integer::ZERO;
        self.0.last().unwrap_or(&ZERO)
    }

    /// The polynomial divided by an integer other than zero.
    pub(crate) fn over(self, denominator: &Integer) -> Polynomial {
        let fraction = |c: Integer| Rational::from_parts_signed(c, denominator.clone());
        Polynomial::new(self.0.into_iter().map(fraction).collect())
    }

    /// The multiple of a polynomial other than zero that has the given leading coefficient.
    pub(super) fn led_by(
        self,
        leading: &Rational,
        budget: &Budget,
    ) -> Result<Polynomial, OutOfBudget> {
        spend_on_fractions(budget, self.0.len(), self.bits())?;
        let own = self.leading().clone();
        Ok(self.over(&own).scaled(leading))
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        let mut product = vec![Integer::ZERO; (self.0.len() + other.0.len()).saturating_sub(1)];
        for (power, a) in self.0.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
            for (sum, b) in product[power..].iter_mut().zip(&other.0) {
                *sum += a * b;
            }
        }
        Self(product)
    }

    /// The quotient, if it has integer coefficients and leaves no remainder.
    pub(crate) fn exact_quotient(
        &self,
        divisor: &Self,
        budget: &Budget,
    ) -> Result<Option<Self>, OutOfBudget> {
        let mut rest = self.0.clone();
        let mut quotient = vec![Integer::ZERO; (rest.len() + 1).saturating_sub(divisor.0.len())];
        let size = divisor.bits();
        for (power, digit) in quotient.iter_mut().enumerate().rev() {
            let (whole, remainder) = rest.pop().unwrap_or_default().div_rem(divisor.leading());
            if !remainder.is_zero() {
                return Ok(None);
            }
            budget.spend_products(divisor.0.len(), bits(&whole), size)?;
            for (entry, c) in rest[power..].iter_mut().zip(&divisor.0) {
                *entry -= &whole * c;
            }
            *digit = whole;
        }
        Ok(rest.iter().all(Integer::is_zero).then_some(Self(quotient)))
    }

    pub(super) fn modulo(&self, prime: Prime) -> Vec<u32> {
        self.0.iter().map(|c| if c.is_zero() { 0 } else { prime.reduce(c) }).collect()
    }
}

/// The operations that are quicker with the denominators cleared.
impl Polynomial {
    /// p(z + offset).
    pub fn shifted(&self, offset: &Rational, budget: &Budget) -> Result<Self, OutOfBudget> {
        if offset.is_zero() {
            return Ok(self.clone());
        }
        if !offset.is_one() {
            let size = self.bits() + self.order() * fraction_bits(offset);
            spend_on_fractions(budget, 4 * self.order(), size)?;
            let unit = self.stretched(offset).shifted(&Rational::ONE, budget)?;
            return Ok(unit.stretched(&(Rational::ONE / offset)));
        }
        let (IntegerPolynomial(mut sums), denominator) = cleared(&self.coefficients, budget)?;
        let size = denominator.bit_len() + self.bits() + sums.len();
        budget.spend_products(sums.len().pow(2) / 2, size, 0)?;
        for done in 0..sums.len() {
            for power in (done + 1..sums.len()).rev() {
                let (lower, higher) = sums.split_at_mut(power);
                lower[power - 1] += &higher[0];
            }
        }
        spend_on_fractions(budget, sums.len(), size)?;
        Ok(IntegerPolynomial(sums).over(&denominator.into()))
    }

    /// The product, paid for.
    pub(crate) fn times(&self, other: &Self, budget: &Budget) -> Result<Self, OutOfBudget> {
        let (left, left_scale) = cleared(&self.coefficients, budget)?;
        let (right, right_scale) = cleared(&other.coefficients, budget)?;
        let terms = |p: &IntegerPolynomial| p.0.iter().filter(|c| !c.is_zero()).count();
        budget.spend_products(2 * terms(&left) * terms(&right), left.bits(), right.bits())?;
        let scale = left_scale * right_scale;
        spend_on_fractions(budget, terms(&left) + terms(&right), scale.bit_len())?;
        Ok(left.times(&right).over(&scale.into()))
    }
}
