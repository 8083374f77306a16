//! The real roots of a polynomial, as exact numbers.

mod descartes;
mod root;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use descartes::isolate;
pub use root::RealRoot;
use root::linear;
pub(crate) use root::sign_at;

use crate::algebra::{IntegerPolynomial, Polynomial, Rational, primitive};
use crate::{Budget, OutOfBudget};

/// The distinct real roots, in rising order. The zero polynomial is taken to have none.
pub fn real_roots(polynomial: &Polynomial, budget: &Budget) -> Result<Vec<RealRoot>, OutOfBudget> {
    let zeros = polynomial.roots_at_zero();
    let mut roots = Vec::from_iter((zeros > 0).then(|| Rational::ZERO.into()));
    let rest = polynomial.lowered(zeros);
    if rest.order() > 0 {
        for (factor, _) in rest.square_free_factors(budget)? {
            for root in simple_roots(&factor, budget)? {
                root.insert_into(&mut roots, budget)?;
            }
        }
    }
    Ok(roots)
}

/// The roots of a square-free polynomial that is not zero at 0, in any order.
fn simple_roots(factor: &Polynomial, budget: &Budget) -> Result<Vec<RealRoot>, OutOfBudget> {
    if let [constant, slope] = factor.coefficients() {
        return Ok(vec![(-constant / slope).into()]);
    }
    let whole = IntegerPolynomial(primitive(&IntegerPolynomial::of(factor, budget)?.0));
    let (met, intervals) = isolate(&whole, budget)?;
    // Without the roots that were met on the way, no end of an interval is a root.
    let rest = Rc::new(without_roots(whole, &met, budget)?);
    let may_be_rational = has_roots_modulo_small_primes(&rest, budget)?;
    let mut roots: Vec<RealRoot> = Vec::new();
    for (low, high) in intervals {
        let mut root = RealRoot::between(rest.clone(), low, high);
        if may_be_rational {
            root.recognise_fraction(budget)?;
        }
        roots.push(root);
    }
    let fractions: Vec<_> = roots.iter().filter_map(RealRoot::rational).cloned().collect();
    let irrational = Rc::new(without_roots(IntegerPolynomial::clone(&rest), &fractions, budget)?);
    for root in roots.iter_mut().filter(|root| root.rational().is_none()) {
        root.polynomial = irrational.clone();
    }
    roots.extend(met.into_iter().map(RealRoot::from));
    Ok(roots)
}

fn without_roots(
    polynomial: IntegerPolynomial,
    roots: &[Rational],
    budget: &Budget,
) -> Result<IntegerPolynomial, OutOfBudget> {
    roots.iter().try_fold(polynomial, |rest, root| {
        Ok(rest.exact_quotient(&linear(root), budget)?.unwrap_or(rest))
    })
}

/// A rational root is a root modulo every prime that does not divide the leading coefficient.
fn has_roots_modulo_small_primes(
    polynomial: &IntegerPolynomial,
    budget: &Budget,
) -> Result<bool, OutOfBudget> {
    const PRIMES: [i32; 12] = [7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47];
    for prime in PRIMES {
        budget.spend_products(4 * polynomial.0.len(), polynomial.bits(), 0)?;
        let residues: Vec<i32> = polynomial.0.iter().rev().map(|c| c % prime).collect();
        let is_root = |x| residues.iter().fold(0, |sum, c| (sum * x + c) % prime) == 0;
        if residues[0] != 0 && !(0..prime).any(is_root) {
            return Ok(false);
        }
    }
    Ok(true)
}
