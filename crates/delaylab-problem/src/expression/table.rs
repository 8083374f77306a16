//! The values of a formula in k that may be irrational. They are costly, so each is computed once.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::rc::Rc;

use delaylab::Budget;
use delaylab::algebra::Rational;

use super::exact::Meter;
use super::folding::Folder;
use super::scope::Scope;
use super::seasons::Seasons;
use super::{Expression, ExpressionError};

/// So many instants are looked at, at least, to tell `sin(k)`, which is rounded, from `cos(pi k)`.
const TELLING_INSTANTS: i64 = 24;

#[derive(Debug)]
pub(super) struct Table {
    expression: Expression,
    scope: Scope,
    /// If false, the table ends rather than hold a rounded value that nobody was told of.
    pub is_rounded: bool,
    values: RefCell<BTreeMap<i64, Option<Rational>>>,
    /// Pays for the instants beyond the horizon that searches ask for.
    later: Rc<Meter>,
}

impl Table {
    /// The table over the horizon, or the first instant in it that has no value.
    pub fn new(
        expression: Expression,
        scope: &Scope,
        horizon: &RangeInclusive<i64>,
        meter: &Meter,
        later: Rc<Meter>,
    ) -> Result<Self, (i64, ExpressionError)> {
        let mut is_rounded = expression.names().into_iter().any(|name| scope.is_rounded(name));
        let mut values = BTreeMap::new();
        for k in horizon.clone() {
            let found = scope.value_at(&expression, Some(k), meter).map_err(|error| (k, error))?;
            is_rounded |= found.is_rounded;
            values.insert(k, Some(found.value));
        }
        let is_rounded_at =
            |k| scope.value_at(&expression, Some(k), &later).is_ok_and(|it| it.is_rounded);
        let is_rounded = is_rounded
            || (horizon.end() + 1..horizon.start() + TELLING_INSTANTS).any(is_rounded_at);
        Ok(Self { expression, scope: scope.clone(), is_rounded, values: values.into(), later })
    }

    /// The formula from `start` on, with its periodic parts as lists of values.
    pub fn by_seasons(&self, start: i64, budget: &Budget) -> Expression {
        let meter = Meter::default();
        let folder = Folder { scope: &self.scope, meter: &meter, may_round: self.is_rounded };
        Seasons { folder, start, budget }.rewrite(&self.expression)
    }

    pub fn at(&self, k: i64) -> Option<Rational> {
        let compute = || {
            let found = self.scope.value_at(&self.expression, Some(k), &self.later).ok()?;
            (self.is_rounded || !found.is_rounded).then_some(found.value)
        };
        self.values.borrow_mut().entry(k).or_insert_with(compute).clone()
    }
}
