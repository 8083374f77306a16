//! Whether signs of polynomials contradict one another.
//!
//! An equation that can be solved for a letter is substituted. Then each monomial counts as an unknown of its own, and
//! Fourier–Motzkin elimination removes one after the other. That is exact for linear polynomials. For others a
//! contradiction that is found is real, but one may be missed.

use std::collections::BTreeSet;

use super::multivariate::Multivariate;
use crate::algebra::Rational;
use crate::{Budget, OutOfBudget};

/// What is demanded of some polynomials.
#[derive(Debug, Clone, Default)]
pub(super) struct Demands {
    pub zero: Vec<Multivariate>,
    pub nonzero: Vec<Multivariate>,
    pub nonnegative: Vec<Multivariate>,
    pub positive: Vec<Multivariate>,
}

/// A polynomial that must not be negative, and whether it must be positive.
type Inequality = (Multivariate, bool);

impl Demands {
    /// False only if no values of the letters meet them all.
    pub(super) fn may_hold(mut self, budget: &Budget) -> Result<bool, OutOfBudget> {
        while let Some((letter, value)) = self.zero.iter().find_map(solved) {
            let lists =
                [&mut self.zero, &mut self.nonzero, &mut self.nonnegative, &mut self.positive];
            for polynomial in lists.into_iter().flatten() {
                *polynomial = polynomial.substituted(letter, &value, budget)?;
            }
        }
        let both_sides = self.zero.iter().flat_map(|it| [it.clone(), it.negated()]);
        let weak = both_sides.chain(self.nonnegative).map(|it| (it, false));
        let known: BTreeSet<Inequality> =
            weak.chain(self.positive.into_iter().map(|it| (it, true))).collect();
        // A convex set that lies in none of some hyperplanes has a point outside all of them.
        let with = |it: Multivariate| {
            is_consistent(known.iter().cloned().chain([(it, true)]).collect(), budget)
        };
        for polynomial in self.nonzero {
            if !with(polynomial.negated())? && !with(polynomial)? {
                return Ok(false);
            }
        }
        with(Multivariate::one())
    }
}

/// A letter and its value, if the equation `polynomial` = 0 is linear in it with a number as its coefficient.
fn solved(polynomial: &Multivariate) -> Option<(usize, Multivariate)> {
    polynomial.letters().into_iter().find_map(|letter| {
        let mut coefficients = polynomial.by_powers(letter);
        let (1, slope) = coefficients.pop_last()? else { return None };
        let rest = coefficients.remove(&0).unwrap_or_default();
        Some((letter, rest.scaled(&(Rational::NEG_ONE / slope.as_constant()?))))
    })
}

fn is_consistent(mut open: BTreeSet<Inequality>, budget: &Budget) -> Result<bool, OutOfBudget> {
    loop {
        let monomials = open.iter().flat_map(|(polynomial, _)| polynomial.terms().next());
        let Some(unknown) = monomials.map(|term| term.0).max().filter(|it| !it.is_empty()).cloned()
        else {
            let holds = |(value, is_strict): &Inequality| {
                if value.is_zero() { !is_strict } else { value.leading() > Rational::ZERO }
            };
            return Ok(open.iter().all(holds));
        };
        budget.spend(200.0 * open.len() as f64)?;
        let bounds: Vec<_> =
            open.extract_if(.., |it| !it.0.coefficient(&unknown).is_zero()).collect();
        let (lower, upper): (Vec<_>, Vec<_>) =
            bounds.into_iter().partition(|it| it.0.leading() > Rational::ZERO);
        for (low, is_low_strict) in &lower {
            for (high, is_high_strict) in &upper {
                let gap = low.monic().plus(&high.monic().negated(), budget)?;
                open.insert((gap, *is_low_strict || *is_high_strict));
            }
        }
    }
}
