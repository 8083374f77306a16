//! A frequency ω > 0 whose square x is algebraic, and polynomials over the field of that number.
//!
//! A [`Bivariate`] stands here for a polynomial in u whose coefficients are polynomials in x.

use std::cmp::Ordering;

use dashu_base::{Abs, SquareRoot};

use crate::algebra::ball::{Ball, Elementary};
use crate::algebra::{Bivariate, Integer, IntegerPolynomial, Polynomial, Rational, RealRoot};
use crate::settings::delayed::FIRST_BITS;
use crate::{Budget, OutOfBudget};

#[derive(Debug, Clone)]
pub(super) struct Frequency {
    square: RealRoot,
}

/// The value of a polynomial over a ball.
pub(super) fn evaluate(
    polynomial: &Polynomial,
    point: &Ball,
    bits: usize,
    budget: &Budget,
) -> Result<Ball, OutOfBudget> {
    let terms = polynomial.coefficients();
    budget.spend_products(12 * terms.len(), bits, bits.max(polynomial.bits()))?;
    Ok(terms
        .iter()
        .rev()
        .fold(Ball::zero(), |sum, c| sum.times(point).plus(&Ball::enclosing(c, bits))))
}

impl Frequency {
    /// For a square whose lower bound is positive.
    pub(super) fn new(square: RealRoot) -> Self {
        Self { square }
    }

    /// ω, if it is rational.
    pub(super) fn rational(&self) -> Option<Rational> {
        let square = self.square.rational()?;
        let top = square.numerator().as_ubig()?.sqrt();
        let root = Rational::from_parts(top.into(), square.denominator().sqrt());
        (root.sqr() == *square).then_some(root)
    }

    /// x
    pub(super) fn square(&mut self, bits: usize, budget: &Budget) -> Result<Ball, OutOfBudget> {
        let width = self.square.bounds().0 / (Integer::ONE << bits);
        self.square.refine_to(&width, budget)?;
        Ok(Ball::around(self.square.bounds().0, bits))
    }

    /// ω
    pub(super) fn value(&mut self, bits: usize, budget: &Budget) -> Result<Ball, OutOfBudget> {
        budget.spend_products(50, bits, bits)?;
        self.square(bits, budget)?.image(Elementary::Sqrt, bits).ok_or(OutOfBudget)
    }

    /// The sign of a polynomial in x, exactly.
    pub(super) fn sign(
        &mut self,
        polynomial: &Polynomial,
        budget: &Budget,
    ) -> Result<Ordering, OutOfBudget> {
        let mut bits = FIRST_BITS;
        loop {
            let value = evaluate(polynomial, &self.square(bits, budget)?, bits, budget)?;
            if !value.contains_zero() {
                return Ok(if value.is_negative() { Ordering::Less } else { Ordering::Greater });
            }
            if bits == FIRST_BITS && self.is_root_of(polynomial, budget)? {
                return Ok(Ordering::Equal);
            }
            bits *= 2;
        }
    }

    /// What vanishes here usually does at all conjugates, and a division shows that sooner than a common divisor.
    fn is_root_of(
        &mut self,
        polynomial: &Polynomial,
        budget: &Budget,
    ) -> Result<bool, OutOfBudget> {
        let own = IntegerPolynomial::of(&self.square.polynomial(), budget)?;
        let quotient = IntegerPolynomial::of(polynomial, budget)?.exact_quotient(&own, budget)?;
        Ok(quotient.is_some() || self.square.is_root_of(polynomial, budget)?)
    }

    /// The polynomial without the leading terms that vanish here.
    pub(super) fn trimmed(
        &mut self,
        p: &Bivariate,
        budget: &Budget,
    ) -> Result<Bivariate, OutOfBudget> {
        let mut terms = p.coefficients();
        while let [lower @ .., leading] = terms
            && self.sign(leading, budget)?.is_eq()
        {
            terms = lower;
        }
        Ok(Bivariate::new(terms.to_vec()))
    }

    /// The same polynomial here, with coefficients of a low degree in x.
    fn reduced(&self, p: &Bivariate, budget: &Budget) -> Result<Bivariate, OutOfBudget> {
        let modulus = self.square.polynomial();
        let excess = (p.degrees().1 + 1).saturating_sub(modulus.order());
        p.spend(2 * excess.min(modulus.order() + 1), excess * modulus.bits(), budget)?;
        Ok(Bivariate::new(p.coefficients().iter().map(|c| c.divided(&modulus).1).collect()))
    }

    /// A multiple of the quotient and a positive multiple of the remainder, for a trimmed divisor.
    pub(super) fn divided(
        &mut self,
        dividend: &Bivariate,
        divisor: &Bivariate,
        budget: &Budget,
    ) -> Result<[Bivariate; 2], OutOfBudget> {
        let sign = Rational::from(self.sign(&divisor.leading(), budget)? as i8);
        let divisor = self.reduced(&divisor.scaled(&sign), budget)?;
        let leading = Bivariate::in_w(divisor.leading());
        let (mut quotient, mut rest) = (Bivariate::default(), self.reduced(dividend, budget)?);
        while let Some(power) = rest.coefficients().len().checked_sub(divisor.coefficients().len())
        {
            let digit = Bivariate::in_w(rest.leading()).raised(power);
            let next = &rest.times(&leading, budget)? - &digit.times(&divisor, budget)?;
            rest = self.reduced(&next, budget)?;
            quotient = self.reduced(&(&quotient.times(&leading, budget)? + &digit), budget)?;
        }
        let rest = self.trimmed(&rest, budget)?;
        let size = if rest.is_zero() { Rational::ONE } else { rest.leading().leading().abs() };
        Ok([quotient, rest.scaled(&(Rational::ONE / size))])
    }

    /// The Sturm chain that begins with two trimmed polynomials. It ends with their greatest common divisor.
    pub(super) fn chain(
        &mut self,
        first: Bivariate,
        mut next: Bivariate,
        budget: &Budget,
    ) -> Result<Vec<Bivariate>, OutOfBudget> {
        let mut chain = vec![first];
        while !next.is_zero() {
            let [_, rest] = self.divided(&chain[chain.len() - 1], &next, budget)?;
            chain.push(std::mem::replace(&mut next, rest.scaled(&Rational::NEG_ONE)));
        }
        Ok(chain)
    }
}
