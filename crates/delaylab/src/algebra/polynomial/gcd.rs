//! Greatest common divisors (Brown's modular method) and square-free factors (Yun's).

use dashu_base::Gcd;

use super::residues;
use super::{IntegerPolynomial, Polynomial};
use crate::algebra::modular::{Prime, Remainders};
use crate::algebra::{Integer, Rational, primitive};
use crate::{Budget, OutOfBudget};

/// Two polynomials, split into their greatest common divisor and what is left of each.
pub(crate) struct Cancelled<P> {
    pub common: P,
    pub left: P,
    pub right: P,
}

impl Polynomial {
    /// Cancels the monic greatest common divisor of two polynomials, of which one at least is not zero.
    pub(crate) fn cancel(
        &self,
        other: &Self,
        budget: &Budget,
    ) -> Result<Cancelled<Self>, OutOfBudget> {
        if self.is_zero() || other.is_zero() {
            let (both, part) = (self + other, |p: &Self| Self::constant(p.leading()));
            let common = both.scaled(&(Rational::ONE / both.leading()));
            return Ok(Cancelled { common, left: part(self), right: part(other) });
        }
        let zeros = self.roots_at_zero().min(other.roots_at_zero());
        let (left, right) = (self.lowered(zeros), other.lowered(zeros));
        let found = match left.order().min(right.order()) {
            0 => None,
            _ => common_factor(
                &IntegerPolynomial::of(&left, budget)?,
                &IntegerPolynomial::of(&right, budget)?,
                budget,
            )?,
        };
        Ok(match found {
            None => Cancelled { common: Self::one().raised(zeros), left, right },
            Some(found) => Cancelled {
                common: found.common.led_by(&Rational::ONE, budget)?.raised(zeros),
                left: found.left.led_by(&left.leading(), budget)?,
                right: found.right.led_by(&right.leading(), budget)?,
            },
        })
    }

    /// The monic f_i without repeated or shared roots, with their i, for which this is a multiple of ∏ f_i^i.
    pub(crate) fn square_free_factors(
        &self,
        budget: &Budget,
    ) -> Result<Vec<(Self, usize)>, OutOfBudget> {
        let mut factors = Vec::new();
        let mut step = self.cancel(&self.derivative(), budget)?;
        let mut multiplicity = 0;
        while step.left.order() > 0 {
            multiplicity += 1;
            step = step.left.cancel(&(&step.right - &step.left.derivative()), budget)?;
            if step.common.order() > 0 {
                factors.push((step.common.clone(), multiplicity));
            }
        }
        Ok(factors)
    }
}

/// `None` when the polynomials are coprime, which one prime usually proves.
fn common_factor(
    a: &IntegerPolynomial,
    b: &IntegerPolynomial,
    budget: &Budget,
) -> Result<Option<Cancelled<IntegerPolynomial>>, OutOfBudget> {
    let (terms, words) = ((a.0.len() + b.0.len()) as f64, (a.bits() + b.bits()) as f64 / 64.0);
    let mut leading = None;
    let mut image: Option<Remainders> = None;
    for prime in Prime::descending() {
        budget.spend(3e3 + terms * (200.0 + terms + 10.0 * words))?;
        let (left, right) = (a.modulo(prime), b.modulo(prime));
        if left.last() == Some(&0) || right.last() == Some(&0) {
            continue;
        }
        let divisor = residues::gcd(prime, left, right);
        let [_, .., top] = divisor[..] else { return Ok(None) };
        // The degree modulo a prime is never too low, so the lowest seen is the one to trust.
        let known = match image.take() {
            Some(known) if known.values.len() <= divisor.len() => known,
            _ => Remainders::new(divisor.len()),
        };
        let known = image.insert(known);
        if known.values.len() < divisor.len() {
            continue;
        }
        let leading = leading.get_or_insert_with(|| Integer::from(a.leading().gcd(b.leading())));
        let scale = prime.mul(prime.reduce(leading), prime.inverse(top));
        if known.absorb(prime, &residues::multiple(prime, scale, &divisor)) {
            continue;
        }
        let common = IntegerPolynomial(primitive(&known.values));
        if let Some(left) = a.exact_quotient(&common, budget)?
            && let Some(right) = b.exact_quotient(&common, budget)?
        {
            return Ok(Some(Cancelled { common, left, right }));
        }
    }
    Err(OutOfBudget)
}
