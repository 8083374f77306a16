//! Proved bounds on sums of exponentials, such as a polynomial in w = e^(−τs) at a real s.

use std::ops::Add;

use dashu_base::{Abs, BitTest};
use dashu_int::UBig;

use crate::algebra::{Integer, Rational, fraction_bits, spend_on_fractions};
use crate::{Budget, OutOfBudget};

/// The binary places of the arithmetic. Some 190 of them are right.
const PLACES: usize = 208;
/// The Taylor series is summed for arguments below 2 to minus this power, where so many terms reach the last place.
const REDUCTION_BITS: usize = 8;
const TERMS: usize = 21;
/// Beyond this modulus of x, e^x is too long to write down.
const LARGEST_ARGUMENT: u16 = 2000;

/// The numbers from `low` to `high`.
#[derive(Debug, Clone, Default)]
pub(super) struct Enclosure {
    pub low: Rational,
    pub high: Rational,
}

impl Enclosure {
    /// Around coefficient · e^x, and exact if either is 0. `None` for a large positive x.
    pub(super) fn of_term(
        coefficient: &Rational,
        x: &Rational,
        budget: &Budget,
    ) -> Result<Option<Self>, OutOfBudget> {
        let limit = Rational::from(LARGEST_ARGUMENT);
        let (low, high) = if x.is_zero() || coefficient.is_zero() {
            (Rational::ONE, Rational::ONE)
        } else if *x > limit {
            return Ok(None);
        } else {
            let is_tiny = *x < -&limit;
            let (low, high) = growth(&x.clone().abs().min(limit), budget)?;
            match *x > Rational::ZERO {
                true => (low, high),
                false if is_tiny => (Rational::ZERO, Rational::ONE / low),
                false => (Rational::ONE / high, Rational::ONE / low),
            }
        };
        spend_on_fractions(budget, 8, fraction_bits(&high) + fraction_bits(coefficient))?;
        let (low, high) = (low * coefficient, high * coefficient);
        Ok(Some(if low <= high { Self { low, high } } else { Self { low: high, high: low } }))
    }

    /// Around each partial sum of Σ c_k e^(kx) that ends in a term other than zero. `None` if a term is too large.
    pub(super) fn of_partial_sums(
        coefficients: &[Rational],
        x: &Rational,
        budget: &Budget,
    ) -> Result<Option<Vec<Self>>, OutOfBudget> {
        let mut sums: Vec<Self> = Vec::new();
        for (k, c) in coefficients.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
            let Some(term) = Self::of_term(c, &(x * Rational::from(k)), budget)? else {
                return Ok(None);
            };
            let sum = sums.last().cloned().unwrap_or_default();
            spend_on_fractions(budget, 2, fraction_bits(&sum.high))?;
            sums.push(sum + term);
        }
        Ok(Some(sums))
    }

    /// Around Σ c_k e^(kx).
    pub(super) fn of_sum(
        coefficients: &[Rational],
        x: &Rational,
        budget: &Budget,
    ) -> Result<Option<Self>, OutOfBudget> {
        Ok(Self::of_partial_sums(coefficients, x, budget)?
            .map(|mut sums| sums.pop().unwrap_or_default()))
    }
}

impl Add for Enclosure {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { low: self.low + other.low, high: self.high + other.high }
    }
}

/// Bounds on e^x for x > 0: the Taylor series at x/2^m, squared m times. One is rounded down throughout, one up.
fn growth(x: &Rational, budget: &Budget) -> Result<(Rational, Rational), OutOfBudget> {
    let halvings = x.ceil().bit_len() + REDUCTION_BITS;
    budget.spend_products(4 * (TERMS + halvings), PLACES + fraction_bits(x), PLACES)?;
    let reduced = (x.numerator() << (PLACES - halvings)) / x.denominator();
    let bound = |up: u8| {
        let argument = &reduced + up;
        let mut term = Integer::ONE << PLACES;
        let mut sum = term.clone();
        for k in 1..=TERMS {
            term = ((term * &argument) >> PLACES) / k + up;
            sum += &term;
        }
        // The rest of the series is less than its last term.
        sum += term * up;
        for _ in 0..halvings {
            sum = ((&sum * &sum) >> PLACES) + up;
        }
        Rational::from_parts(sum, UBig::ONE << PLACES)
    };
    Ok((bound(0), bound(1)))
}
