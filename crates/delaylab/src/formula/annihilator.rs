//! The linear recurrence that an exponential polynomial obeys.

use std::collections::BTreeMap;

use super::closed_form::ClosedForm;
use crate::algebra::{Polynomial, Rational, fraction_bits, spend_on_fractions};
use crate::{Budget, OutOfBudget};

impl ClosedForm {
    /// A polynomial q(w) with Σ q_i g(k − i) = 0 wherever all those terms follow the form: a product of factors
    /// 1 − (bw)^p, for the bases b and the period p. `None` if a denominator is more than one power.
    pub(crate) fn annihilator(&self, budget: &Budget) -> Result<Option<Polynomial>, OutOfBudget> {
        let period = self.phases.len();
        let mut multiplicities = BTreeMap::<Rational, usize>::new();
        for ratio in &self.phases {
            let Some((divisor, _)) = ratio.denominator.only_term().filter(|it| it.1.order() == 0)
            else {
                return Ok(None);
            };
            for (base, polynomial) in ratio.numerator.terms() {
                let base = base / divisor;
                spend_on_fractions(budget, 1, period * fraction_bits(&base))?;
                let highest = multiplicities.entry(base.pow(period as isize)).or_default();
                *highest = (polynomial.order() + 1).max(*highest);
            }
        }
        let mut product = Polynomial::one();
        for (power, multiplicity) in multiplicities {
            let factor = &Polynomial::one() - &Polynomial::constant(power).raised(period);
            for _ in 0..multiplicity {
                product = product.times(&factor, budget)?;
            }
        }
        Ok(Some(product))
    }
}
