//! External positivity of a transfer function: whether no term T_k of its impulse response is negative.
//!
//! A negative term says no. A yes needs an argument for all k from some K on, and the terms before K.

mod tail;
#[cfg(test)]
mod tests;
mod verdict;

pub use verdict::{Argument, ResponseSign};

use tail::Tail;

use crate::algebra::{Rational, fraction_bits, spend_on_fractions};
use crate::settings::positivity::{TAIL_SHARE, TERMS_SHARE};
use crate::system::{LongDivision, RationalFunction};
use crate::{Budget, LONGEST_SEARCH, OutOfBudget};

impl RationalFunction {
    /// Whether the impulse response has a negative term.
    pub fn response_sign(&self, budget: &Budget) -> ResponseSign {
        let Ok(division) = LongDivision::new(self, budget) else {
            return ResponseSign::Undecided { searched: 0 };
        };
        let mut scan = Scan { division, step: 0 };
        if let Ok(Some(negative)) = scan.up_to(2 * self.denominator.order() + 8, budget) {
            return negative;
        }
        let tail = budget.with_share(TAIL_SHARE, |share| tail::of(self, share));
        let end = if let Ok(Tail::Nonnegative(from, _)) = tail { from } else { LONGEST_SEARCH };
        match (budget.with_share(TERMS_SHARE, |share| scan.up_to(end, share)), tail) {
            (Ok(Some(negative)), _) => negative,
            (Ok(None), Ok(Tail::Nonnegative(checked, argument))) => {
                ResponseSign::Nonnegative { checked, argument }
            }
            (_, Ok(Tail::Oscillates(pole))) => ResponseSign::Oscillates(pole),
            (_, Ok(Tail::Negative(pole))) => ResponseSign::EndsNegative(pole),
            (_, Ok(Tail::Nonnegative(..) | Tail::Unknown) | Err(OutOfBudget)) => {
                ResponseSign::Undecided { searched: scan.step }
            }
        }
    }

    /// The first negative one of the first `count` terms, with its k.
    pub(crate) fn first_negative_term(
        &self,
        count: usize,
        budget: &Budget,
    ) -> Result<Option<ResponseSign>, OutOfBudget> {
        Scan { division: LongDivision::new(self, budget)?, step: 0 }.up_to(count, budget)
    }

    /// T_0 … T_{count−1}.
    pub(crate) fn first_terms(
        &self,
        count: usize,
        budget: &Budget,
    ) -> Result<Vec<Rational>, OutOfBudget> {
        let mut division = LongDivision::new(self, budget)?;
        let mut next = |_| {
            let term = division.term();
            spend_on_fractions(budget, 1, fraction_bits(&term))?;
            division.step(budget).map(|()| term)
        };
        (0..count).map(&mut next).collect()
    }
}

/// A search for a negative term, which has come to T_step.
struct Scan {
    division: LongDivision,
    step: usize,
}

impl Scan {
    fn up_to(&mut self, end: usize, budget: &Budget) -> Result<Option<ResponseSign>, OutOfBudget> {
        while self.step < end {
            if self.division.is_negative() {
                return Ok(Some(ResponseSign::Negative {
                    step: self.step,
                    value: self.division.term(),
                }));
            }
            self.division.step(budget)?;
            self.step += 1;
        }
        Ok(None)
    }
}
