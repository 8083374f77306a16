//! The zero of p(s, e^(−τs)) at s = 0, from its Taylor series.

use crate::algebra::{Bivariate, Integer, Polynomial, Rational, fraction_bits, spend_on_fractions};
use crate::{Budget, OutOfBudget};

/// The order of the zero, which is 0 if there is none.
pub(crate) struct Orders {
    /// For the given τ.
    pub now: usize,
    /// For all but finitely many τ.
    pub usual: usize,
    /// The coefficient of s^usual, as a polynomial in τ. At its roots the order is higher.
    pub first: Polynomial,
}

/// For a polynomial other than zero. The order is below its number of terms (Pólya and Szegő).
pub(crate) fn orders(
    p: &Bivariate,
    delay: &Rational,
    budget: &Budget,
) -> Result<Orders, OutOfBudget> {
    let (mut usual, mut now) = (None, 0);
    loop {
        let term = coefficient(p, now, budget)?;
        spend_on_fractions(budget, 2 * now + 1, term.bits() + now * fraction_bits(delay))?;
        if !term.at(delay).is_zero() {
            let (usual, first) = usual.unwrap_or((now, term));
            return Ok(Orders { now, usual, first });
        }
        usual = usual.or((!term.is_zero()).then_some((now, term)));
        now += 1;
    }
}

/// The coefficient of s^order: each term c s^k w^j gives c (−jτ)^m / m! with m = order − k.
pub(crate) fn coefficient(
    p: &Bivariate,
    order: usize,
    budget: &Budget,
) -> Result<Polynomial, OutOfBudget> {
    let mut in_delay = vec![Rational::ZERO; order + 1];
    for (power, in_w) in p.coefficients().iter().enumerate().take(order + 1) {
        let m = order - power;
        spend_on_fractions(budget, 2 * in_w.coefficients().len() + m, in_w.bits() + 10 * m)?;
        let terms = in_w.coefficients().iter().enumerate();
        let sum =
            terms.fold(Rational::ZERO, |sum, (lag, c)| sum + c * (-Integer::from(lag)).pow(m));
        in_delay[m] = sum / (1..=m).map(Integer::from).product::<Integer>();
    }
    Ok(Polynomial::new(in_delay))
}
