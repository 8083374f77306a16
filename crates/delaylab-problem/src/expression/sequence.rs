//! Entries that depend on the time k.

use std::rc::Rc;

use delaylab::algebra::Rational;
use delaylab::stability::Behaviour;
use delaylab::system::Sequence;

use super::range::Range;
use super::{Expression, ExpressionError, Meter, Values};

/// An expression in k with the values of its parameters.
#[derive(Debug)]
pub(crate) struct Formula {
    pub expression: Expression,
    pub parameters: Rc<Values>,
}

impl Formula {
    fn range_from(&self, k: i64) -> Option<Range> {
        self.expression.range(&self.parameters, &Range::instants(k, None), &Meter::default())
    }

    /// An instant from `first` to `last` at which there is no value, and why.
    ///
    /// Where interval arithmetic proves the formula defined, only the two ends are evaluated, for their length.
    pub(crate) fn fault_within(
        &self,
        first: i64,
        last: i64,
        meter: &Meter,
    ) -> Option<(i64, ExpressionError)> {
        let fault_at = |k| {
            let value = self.expression.metered_value(&self.parameters, Some(k), meter);
            value.err().map(|error| (k, error))
        };
        match self.expression.range(&self.parameters, &Range::instants(first, Some(last)), meter) {
            Some(_) => fault_at(first).or_else(|| fault_at(last)),
            None => (first..=last).find_map(fault_at),
        }
    }
}

impl Sequence for Formula {
    fn at(&self, k: i64) -> Option<Rational> {
        self.expression.metered_value(&self.parameters, Some(k), &Meter::default()).ok()
    }

    fn behaviour_from(&self, k: i64) -> Option<Behaviour> {
        // Without a range, the formula may be undefined at some instant.
        self.range_from(k)?;
        self.expression.behaviour(&self.parameters)
    }

    fn is_nonnegative_from(&self, k: i64) -> bool {
        self.range_from(k).is_some_and(|range| range.is_nonnegative())
    }
}
