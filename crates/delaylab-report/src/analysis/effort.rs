//! How much work each part of an analysis may take.

use std::cell::Cell;

use delaylab::Budget;

/// The allowance for each part of one analysis.
pub(crate) struct Effort {
    /// Whether long listings are wanted.
    pub full: bool,
    units: f64,
    exhausted: Cell<bool>,
}

impl Effort {
    /// A few seconds for each part.
    pub fn thorough(full: bool) -> Self {
        Self { full, units: 2e9, exhausted: Cell::new(false) }
    }

    /// A few milliseconds for each part.
    pub fn instant() -> Self {
        Self { full: false, units: 4e6, exhausted: Cell::new(false) }
    }

    /// Does one part on a fresh budget, `times` the usual size, and records whether that ran out.
    pub fn within<T>(&self, times: f64, work: impl FnOnce(&Budget) -> T) -> T {
        let budget = Budget::new(times * self.units);
        let result = work(&budget);
        if budget.ran_out() {
            self.exhausted.set(true);
        }
        result
    }

    pub fn sufficed(&self) -> bool {
        !self.exhausted.get()
    }
}
