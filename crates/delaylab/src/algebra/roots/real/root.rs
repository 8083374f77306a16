//! A real algebraic number.

use std::cmp::Ordering;
use std::rc::Rc;

use dashu_base::{Abs, BitTest, UnsignedAbs};

use crate::algebra::{
    Integer, IntegerPolynomial, Polynomial, Rational, bits, fraction_bits, primitive,
    spend_on_fractions, to_f64,
};
use crate::{Budget, OutOfBudget};

/// A real algebraic number: a fraction, or the only root of a polynomial in an open interval.
///
/// Methods that take `&mut self` may narrow the interval. The number stays the same.
#[derive(Debug, Clone)]
pub struct RealRoot {
    /// Square-free and primitive. It has no rational root, unless it is linear.
    pub(super) polynomial: Rc<IntegerPolynomial>,
    low: Rational,
    high: Rational,
    /// The next refinement tries to gain so many bits.
    gain: usize,
}

pub(super) fn linear(root: &Rational) -> IntegerPolynomial {
    IntegerPolynomial(vec![-root.numerator(), root.denominator().clone().into()])
}

/// q^degree p(n/q), which has the sign of p(n/q) for q > 0.
fn scaled_value(
    polynomial: &IntegerPolynomial,
    (n, q): (&Integer, &Integer),
    budget: &Budget,
) -> Result<Integer, OutOfBudget> {
    let (terms, size) = (polynomial.0.len(), bits(n).max(bits(q)));
    budget.spend_products(2 * terms, terms * size / 2 + polynomial.bits(), size)?;
    budget.spend_products(terms, terms * size / 2, polynomial.bits())?;
    let (mut sum, mut power) = (Integer::ZERO, Integer::ONE);
    for c in polynomial.0.iter().rev() {
        sum = sum * n + c * &power;
        power *= q;
    }
    Ok(sum)
}

pub(crate) fn sign_at(
    polynomial: &IntegerPolynomial,
    point: &Rational,
    budget: &Budget,
) -> Result<Ordering, OutOfBudget> {
    let denominator = point.denominator().clone().into();
    Ok(scaled_value(polynomial, (point.numerator(), &denominator), budget)?.cmp(&Integer::ZERO))
}

impl From<Rational> for RealRoot {
    fn from(value: Rational) -> Self {
        Self { polynomial: Rc::new(linear(&value)), low: value.clone(), high: value, gain: 2 }
    }
}

impl RealRoot {
    /// The only root between two fractions, which are no roots themselves.
    pub(super) fn between(
        polynomial: Rc<IntegerPolynomial>,
        low: Rational,
        high: Rational,
    ) -> Self {
        Self { polynomial, low, high, gain: 2 }
    }

    /// The value, if it is rational.
    pub fn rational(&self) -> Option<&Rational> {
        (self.low == self.high).then_some(&self.low)
    }

    /// Fractions strictly below and above an irrational value. Both equal a rational one.
    pub fn bounds(&self) -> (&Rational, &Rational) {
        (&self.low, &self.high)
    }

    /// A square-free polynomial that it solves, with coprime whole coefficients of which the first is positive.
    /// It need not be irreducible.
    pub fn polynomial(&self) -> Polynomial {
        IntegerPolynomial::clone(&self.polynomial).over(&self.polynomial.leading().signum())
    }

    /// Narrows the bounds until they are at most `width` > 0 apart.
    pub fn refine_to(&mut self, width: &Rational, budget: &Budget) -> Result<(), OutOfBudget> {
        while &self.high - &self.low > *width {
            // Gaining more than is needed would only make the bounds long.
            let missing = ((&self.high - &self.low) / width).ceil();
            self.gain = self.gain.min(bits(&missing).max(2));
            self.refine(budget)?;
        }
        Ok(())
    }

    /// The value to within a few units in the last place; infinite when it overflows.
    pub fn to_f64(&mut self, budget: &Budget) -> Result<f64, OutOfBudget> {
        while self.rational().is_none() && (&self.low * &self.high) <= Rational::ZERO {
            self.refine(budget)?;
        }
        let least = self.low.clone().abs().min(self.high.clone().abs());
        self.refine_to(&(least / (Integer::ONE << 60)), budget)?;
        Ok(to_f64(&self.low))
    }

    /// One step of Abbott's quadratic interval refinement: the secant picks one of 2^gain equal parts. If the root
    /// is there, the next step dares twice the gain. Otherwise the interval is halved.
    pub fn refine(&mut self, budget: &Budget) -> Result<(), OutOfBudget> {
        if self.rational().is_some() {
            return Ok(());
        }
        spend_on_fractions(budget, 8, fraction_bits(&self.low) + self.gain)?;
        let scale =
            Integer::from(crate::algebra::lcm(self.low.denominator(), self.high.denominator()));
        let value = |end: &Rational| {
            let numerator = end.numerator() * (&scale / end.denominator());
            scaled_value(&self.polynomial, (&numerator, &scale), budget)
        };
        let (at_low, at_high) = (value(&self.low)?, value(&self.high)?);
        let low_sign = at_low.cmp(&Integer::ZERO);
        let part = (&self.high - &self.low) / (Integer::ONE << self.gain);
        let index = (&at_low << self.gain) / (at_low - at_high);
        let left = &self.low + &part * index;
        let right = &left + &part;
        self.cut(left, low_sign, budget)?;
        self.cut(right, low_sign, budget)?;
        if &self.high - &self.low <= part {
            self.gain *= 2;
            return Ok(());
        }
        self.gain = (self.gain / 2).max(2);
        self.cut((&self.low + &self.high) / Rational::from(2), low_sign, budget)
    }

    /// Keeps the side of `point` that holds the root. `low_sign` is that of the polynomial at the lower bound.
    fn cut(
        &mut self,
        point: Rational,
        low_sign: Ordering,
        budget: &Budget,
    ) -> Result<(), OutOfBudget> {
        if self.low < point && point < self.high {
            match sign_at(&self.polynomial, &point, budget)? {
                Ordering::Equal => *self = point.into(),
                sign if sign == low_sign => self.low = point,
                Ordering::Less | Ordering::Greater => self.high = point,
            }
        }
        Ok(())
    }

    /// A rational root is a multiple of 1/leading, and an interval narrower than that holds at most one of those.
    pub(super) fn recognise_fraction(&mut self, budget: &Budget) -> Result<(), OutOfBudget> {
        let leading = self.polynomial.leading().unsigned_abs();
        let spacing = Rational::ONE / (Integer::ONE << leading.bit_len());
        while self.rational().is_none() {
            spend_on_fractions(budget, 8, fraction_bits(&self.low))?;
            let is_last = &self.high - &self.low <= spacing;
            let guess = match is_last {
                true => Rational::from((&self.high * &leading).ceil() - Integer::ONE) / &leading,
                false => Rational::simplest_in(self.low.clone(), self.high.clone()),
            };
            let is_possible = self.low < guess && (&leading % guess.denominator()).is_zero();
            if is_possible && sign_at(&self.polynomial, &guess, budget)?.is_eq() {
                *self = guess.into();
            } else if is_last {
                break;
            }
            self.gain = self.gain.min(leading.bit_len().max(2));
            self.refine(budget)?;
        }
        Ok(())
    }

    /// Compares two numbers. If they differ, their bounds end up strictly apart.
    pub fn compare(&mut self, other: &mut Self, budget: &Budget) -> Result<Ordering, OutOfBudget> {
        let mut may_be_equal = self.rational().is_some() == other.rational().is_some();
        loop {
            spend_on_fractions(budget, 1, fraction_bits(&self.low))?;
            if self.high < other.low {
                return Ok(Ordering::Less);
            }
            if other.high < self.low {
                return Ok(Ordering::Greater);
            }
            if may_be_equal && self.equals(other, budget)? {
                return Ok(Ordering::Equal);
            }
            may_be_equal = false;
            let is_wider = &self.high - &self.low > &other.high - &other.low;
            if is_wider { self.refine(budget)? } else { other.refine(budget)? }
        }
    }

    /// For two fractions, or two irrational numbers, whose bounds meet.
    fn equals(&mut self, other: &Self, budget: &Budget) -> Result<bool, OutOfBudget> {
        if self.rational().is_some() {
            return Ok(true);
        }
        if !self.is_root_of(&other.polynomial(), budget)? {
            return Ok(false);
        }
        let (low, high) = ((&self.low).max(&other.low), (&self.high).min(&other.high));
        Ok(sign_at(&self.polynomial, low, budget)? != sign_at(&self.polynomial, high, budget)?)
    }

    /// Adds it to a rising list, unless it is there. Neighbours in the list have bounds that are strictly apart.
    pub fn insert_into(
        mut self,
        roots: &mut Vec<Self>,
        budget: &Budget,
    ) -> Result<(), OutOfBudget> {
        let (mut first, mut end) = (0, roots.len());
        while first < end {
            let middle = (first + end) / 2;
            match roots[middle].compare(&mut self, budget)? {
                Ordering::Equal => return Ok(()),
                Ordering::Less => first = middle + 1,
                Ordering::Greater => end = middle,
            }
        }
        roots.insert(first, self);
        Ok(())
    }

    /// Whether another polynomial vanishes here. What that shows about its own polynomial's factors is kept.
    pub fn is_root_of(&mut self, other: &Polynomial, budget: &Budget) -> Result<bool, OutOfBudget> {
        if other.order() == 0 {
            return Ok(other.is_zero());
        }
        if let Some(value) = self.rational() {
            return Ok(sign_at(&IntegerPolynomial::of(other, budget)?, value, budget)?.is_eq());
        }
        let whole = IntegerPolynomial::of(other, budget)?;
        if whole.exact_quotient(&self.polynomial, budget)?.is_some() {
            return Ok(true);
        }
        let split = self.polynomial().cancel(other, budget)?;
        if split.common.order() == 0 {
            return Ok(false);
        }
        let common = IntegerPolynomial::of(&split.common, budget)?;
        let vanishes =
            sign_at(&common, &self.low, budget)? != sign_at(&common, &self.high, budget)?;
        let own = if vanishes { common } else { IntegerPolynomial::of(&split.left, budget)? };
        self.polynomial = Rc::new(IntegerPolynomial(primitive(&own.0)));
        Ok(vanishes)
    }

    /// The sign of another polynomial here, as its comparison with 0.
    pub fn sign_of(
        &mut self,
        other: &Polynomial,
        budget: &Budget,
    ) -> Result<Ordering, OutOfBudget> {
        if self.is_root_of(other, budget)? {
            return Ok(Ordering::Equal);
        }
        // Between the bounds |p′| is at most the derivative of Σ |c_i| x^i at their larger modulus.
        let moduli = other.coefficients().iter().map(|c| c.clone().abs());
        let slope = Polynomial::new(moduli.collect()).derivative();
        loop {
            let size = other.bits() + other.order() * fraction_bits(&self.low);
            spend_on_fractions(budget, 2 * other.coefficients().len(), size)?;
            let value = other.at(&self.low);
            let reach = self.low.clone().abs().max(self.high.clone().abs());
            if value.clone().abs() > slope.at(&reach) * (&self.high - &self.low) {
                return Ok(value.cmp(&Rational::ZERO));
            }
            self.refine(budget)?;
        }
    }
}
