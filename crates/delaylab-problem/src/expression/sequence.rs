//! Entries that depend on the time k.

use std::ops::RangeInclusive;
use std::rc::Rc;

use delaylab::Budget;
use delaylab::algebra::Rational;
use delaylab::formula::ClosedForm;
use delaylab::stability::Behaviour;
use delaylab::system::Sequence;

use super::folding::Folder;
use super::range::Range;
use super::scope::Scope;
use super::table::Table;
use super::{Expression, ExpressionError, Function, Meter, Node, Values};

/// An expression in k with the values of its parameters.
#[derive(Debug)]
pub(crate) struct Formula {
    /// What proofs look at: the entry itself, or with fractions for its irrational constants.
    pub expression: Expression,
    pub parameters: Rc<Values>,
    /// The values, if they may be irrational.
    table: Option<Table>,
}

impl Formula {
    /// The formula, or an instant of the horizon at which it has no value, and why.
    /// `later` pays for irrational values beyond the horizon.
    pub(crate) fn new(
        expression: Expression,
        scope: &Scope,
        horizon: &RangeInclusive<i64>,
        meter: &Meter,
        later: &Rc<Meter>,
    ) -> Result<Self, (i64, ExpressionError)> {
        let parameters = scope.values().clone();
        if is_rational(&expression, scope, &Range::instants(*horizon.start(), None), meter) {
            let formula = Self { expression, parameters, table: None };
            return formula
                .fault_within(*horizon.start(), *horizon.end(), meter)
                .map_or(Ok(formula), Err);
        }
        let table = Table::new(expression.clone(), scope, horizon, meter, later.clone())?;
        let expression = Folder { scope, meter, may_round: table.is_rounded }.fold(&expression);
        Ok(Self { expression, parameters, table: Some(table) })
    }

    /// A formula that need not be defined anywhere.
    #[cfg(test)]
    pub(super) fn unchecked(expression: Expression, scope: &Scope) -> Self {
        let (no_instants, meter) = (RangeInclusive::new(0, -1), Rc::default());
        let rational = Self {
            expression: expression.clone(),
            parameters: scope.values().clone(),
            table: None,
        };
        Self::new(expression, scope, &no_instants, &meter, &meter).unwrap_or(rational)
    }

    pub(crate) fn is_rounded(&self) -> bool {
        self.table.as_ref().is_some_and(|table| table.is_rounded)
    }

    fn range_from(&self, k: i64) -> Option<Range> {
        self.expression.range(&self.parameters, &Range::instants(k, None), &Meter::default())
    }

    /// An instant from `first` to `last` at which there is no value, and why.
    ///
    /// Where interval arithmetic proves the formula defined, only the two ends are evaluated, for their length.
    pub(super) fn fault_within(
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

/// Whether its form shows that it is rational at every instant of `time`.
fn is_rational(expression: &Expression, scope: &Scope, time: &Range, meter: &Meter) -> bool {
    let keeps_fractions = match &expression.node {
        Node::Number { .. }
        | Node::Group(_)
        | Node::Negation(_)
        | Node::Sum(_)
        | Node::Product(_) => true,
        Node::Name(name) => !scope.is_rounded(name),
        Node::Constant(_) => false,
        Node::Power(_, exponent) => {
            exponent.range(scope.values(), time, meter).is_some_and(|range| range.is_whole())
        }
        Node::Call(function, _) => {
            matches!(function, Function::Abs | Function::Mod | Function::Step | Function::Cycle)
        }
    };
    keeps_fractions
        && expression.parts().into_iter().all(|part| is_rational(part, scope, time, meter))
}

impl Sequence for Formula {
    fn at(&self, k: i64) -> Option<Rational> {
        match &self.table {
            Some(table) => table.at(k),
            None => {
                self.expression.metered_value(&self.parameters, Some(k), &Meter::default()).ok()
            }
        }
    }

    fn behaviour_from(&self, k: i64) -> Option<Behaviour> {
        // Without a range, the formula may be undefined at some instant.
        self.range_from(k)?;
        self.expression.behaviour(&self.parameters)
    }

    fn is_nonnegative_from(&self, k: i64) -> bool {
        self.range_from(k).is_some_and(|range| range.is_nonnegative())
    }

    fn closed_form(&self, k: i64, budget: &Budget) -> Option<ClosedForm> {
        let of = |expression: &Expression| expression.closed_form(&self.parameters, k, budget);
        of(&self.expression).or_else(|| of(&self.table.as_ref()?.by_seasons(k, budget)))
    }

    fn bounds_from(&self, k: i64) -> Option<[Option<Rational>; 2]> {
        self.range_from(k).map(Range::ends)
    }

    fn late_bounds(&self, k: i64, budget: &Budget) -> Option<Vec<[Rational; 2]>> {
        let by_seasons = self.table.as_ref().map(|table| table.by_seasons(k, budget));
        by_seasons.as_ref().unwrap_or(&self.expression).late_bounds(&self.parameters, k, budget)
    }

    fn named_terms(&self) -> Option<Vec<(Rational, String)>> {
        self.expression.named_terms(&self.parameters)
    }
}
