//! External positivity of T(s, w) at one τ: whether its impulse response is nowhere negative.
//!
//! | File | Finds |
//! |---|---|
//! | `proof`, `chain`, `typed` | a yes, from sums and products of simple positive systems |
//! | `poles` | a no, from the rightmost poles |
//! | `value` | a no, from a negative value with a proved error bound |

mod chain;
mod exponential;
mod poles;
mod proof;
#[cfg(test)]
mod tests;
mod typed;
mod value;
mod verdict;

pub use verdict::{Feedback, ImpulseSign, Proof, Rule, Witness};

use proof::{Prover, first_term};

use crate::algebra::Rational;
use crate::realization::{self, Outcome};
use crate::settings::positivity as settings;
use crate::system::{Composition, DelayedFunction};
use crate::{Budget, OutOfBudget, ResponseSign};

impl DelayedFunction {
    /// The sign of the impulse response when w = e^(−τs) has this τ. `typed` is this same function, as it was written.
    #[doc(hidden)]
    pub fn impulse_sign(
        &self,
        delay: &Rational,
        typed: Option<&Composition>,
        budget: &Budget,
    ) -> ImpulseSign {
        let exact = |share: &Budget| match self.negative_start(delay, share)? {
            None => poles::witness(self, delay, share),
            found => Ok(found),
        };
        if let Ok(Some(witness)) = budget.with_share(settings::EXACT_WITNESS_SHARE, exact) {
            return ImpulseSign::Negative(witness);
        }
        let prove =
            |budget: &Budget| Prover { delay, budget }.prove(self.numerator(), self.denominator());
        if let Ok(Some(proof)) = budget.with_share(settings::PROOF_SHARE, prove) {
            return ImpulseSign::Nonnegative(proof);
        }
        let by_parts = |budget: &Budget| Prover { delay, budget }.prove_by_parts(typed?).ok()?;
        if let Some(proof) = budget.with_share(settings::PROOF_SHARE, by_parts) {
            return ImpulseSign::Nonnegative(proof);
        }
        // A dead time in front only shifts the response.
        let (lag, rest) = match self.without_dead_time(budget) {
            Some(rest) => (first_term(self.numerator()).map_or(0, |(_, lag, _)| lag), rest),
            None => (0, self.clone()),
        };
        let search = |share: &Budget| value::witness(&rest, delay, share);
        if let Some(Witness::Value { time, value }) =
            budget.with_share(settings::SEARCH_SHARE, search)
        {
            return ImpulseSign::Negative(Witness::Value {
                time: time + delay * Rational::from(lag),
                value,
            });
        }
        match realization::continuous(&rest.in_own_unit(delay).0, None, budget).outcome {
            Outcome::Found { .. } => ImpulseSign::Nonnegative(Proof {
                numerator: self.numerator().clone(),
                denominator: self.denominator().clone(),
                rule: Rule::Realization,
                parts: Vec::new(),
            }),
            Outcome::Impossible(_) | Outcome::Undecided => ImpulseSign::Undecided,
        }
    }

    /// What the behaviour at s = ∞ shows: the Dirac impulses, and the way the response sets in.
    fn negative_start(
        &self,
        delay: &Rational,
        budget: &Budget,
    ) -> Result<Option<Witness>, OutOfBudget> {
        let (degree, leading) = (self.denominator().degrees().0, self.denominator().leading());
        if leading.roots_at_zero() > 0 {
            return Ok(Some(Witness::Doublet));
        }
        let time = |lag: usize| delay * Rational::from(lag);
        if let Some((power, lag, c)) =
            first_term(self.numerator()).filter(|(power, ..)| *power < degree)
        {
            let value = c / leading.coefficient(0);
            if value < Rational::ZERO {
                return Ok(Some(Witness::Onset {
                    time: time(lag),
                    power: degree - power - 1,
                    value,
                }));
            }
        }
        Ok(match chain::series_sign(&self.numerator().coefficient(degree), &leading, budget)? {
            ResponseSign::Negative { step, value } => {
                Some(Witness::Dirac { time: time(step), weight: value })
            }
            ResponseSign::Oscillates(_) | ResponseSign::EndsNegative(_) => {
                Some(Witness::LateDiracs)
            }
            ResponseSign::Nonnegative { .. } | ResponseSign::Undecided { .. } => None,
        })
    }
}
