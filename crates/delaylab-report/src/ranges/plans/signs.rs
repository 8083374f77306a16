//! Entries that must not be negative.

use std::cmp::Ordering;

use delaylab::algebra::{Rational, RealRoot};
use delaylab::ranges::Parametric;
use delaylab::{Budget, OutOfBudget};

use super::plan::Condition;
use crate::ranges::derivation::Quantity;
use crate::ranges::formulas::{Cell, Formulas, Found};

#[derive(Clone, Default)]
pub(super) struct Signs {
    /// Those that move, or only one that is always negative.
    pub conditions: Vec<Condition>,
    pub is_always_negative: bool,
}

impl Signs {
    pub fn add(&mut self, condition: Condition) {
        match condition.value.constant() {
            _ if self.is_always_negative => {}
            None => self.conditions.push(condition),
            Some(value) if value < Rational::ZERO => {
                *self = Self { conditions: vec![condition], is_always_negative: true };
            }
            Some(_) => {}
        }
    }

    pub fn add_entry(&mut self, cell: &Cell, time: Option<i64>, value: Parametric) {
        self.add(Condition { quantity: Quantity::Entry, place: Some(cell.place()), time, value });
    }

    /// Those of the constant matrices of one name that make a system positive: the order is added to the diagonal
    /// of A_0, and in continuous time that diagonal is free.
    pub fn of(formulas: &mut Formulas, name: &str, budget: &Budget) -> Found<Self> {
        let (mut signs, typed) = (Self::default(), formulas.typed);
        let Some(order) = formulas.scalar(&typed.order, 0, budget)? else { return Ok(None) };
        for cell in typed.cells(name) {
            let Some(value) = formulas.cell(&cell, 0, budget)? else { return Ok(None) };
            match cell.is_on_first_diagonal() {
                true if formulas.model.continuous => {}
                true => signs.add_entry(&cell, None, value.plus(&order, budget)?),
                false => signs.add_entry(&cell, None, value),
            }
        }
        Ok(Some(signs))
    }

    pub fn any_is_negative(
        &self,
        value: &mut RealRoot,
        budget: &Budget,
    ) -> Result<bool, OutOfBudget> {
        let mut all = self.conditions.iter();
        all.try_fold(false, |any, condition| {
            Ok(any || is_negative(&condition.value, value, budget)?)
        })
    }
}

pub(super) fn is_negative(
    function: &Parametric,
    value: &mut RealRoot,
    budget: &Budget,
) -> Result<bool, OutOfBudget> {
    Ok(function.sign_at(value, budget)? == Some(Ordering::Less))
}

/// 1 − α, which is negative where the memory is.
pub(super) fn below_one(order: &Parametric, budget: &Budget) -> Result<Parametric, OutOfBudget> {
    Parametric::from(Rational::ONE).minus(order, budget)
}
