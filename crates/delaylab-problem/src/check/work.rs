//! The allowances of one check.

use std::cell::Cell;

use delaylab::Budget;

use crate::expression::Meter;

/// For expanding a whole transfer matrix; about a second.
const EXPANSION_WORK: f64 = 1e9;
/// For storing one entry, beside evaluating it.
const ENTRY_WORK: f64 = 150.0;

pub(super) struct Work {
    /// For reading and evaluating the entries.
    pub meter: Meter,
    pub expansion: Budget,
    pub entries: Cell<usize>,
}

impl Default for Work {
    fn default() -> Self {
        Self {
            meter: Meter::default(),
            expansion: Budget::new(EXPANSION_WORK),
            entries: Cell::new(0),
        }
    }
}

impl Work {
    /// What has been used so far, in the units of a budget.
    pub fn total(&self) -> f64 {
        self.meter.used()
            + (EXPANSION_WORK - self.expansion.left())
            + ENTRY_WORK * self.entries.get() as f64
    }
}
