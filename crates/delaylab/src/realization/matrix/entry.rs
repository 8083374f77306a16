//! One entry of a transfer matrix, realized on its own.

use super::result::EntryRealization;
use crate::Budget;
use crate::realization::blocks;
use crate::realization::obstacle::structure;
use crate::realization::scalar::{Function, Realization};
use crate::realization::target::Target;
use crate::system::StateSpace;

pub(super) struct Entry {
    pub found: Realization,
    dead_time: usize,
    /// The entry less its dead time. `None` if its input needs other delays than a dead time.
    target: Option<Target>,
}

impl Entry {
    pub(super) fn open(target: &Target) -> Self {
        Self { found: Realization::open(target), dead_time: 0, target: None }
    }

    /// With delays in the state alone if a form allows that, and else with its dead time in the input.
    pub(super) fn constructed(t: Function, whole: &Target, budget: &Budget) -> Self {
        let attempt = |target: Target, dead_time: usize| {
            let found =
                structure(&target).is_none().then(|| Realization::constructed(&target, budget))?;
            Some(Self { found, dead_time, target: Some(target) })
        };
        let plain = attempt(whole.clone(), 0);
        let delayed = || {
            let Function::InS(t) = t else { return None };
            let dead_time = t.numerator().terms().map(|(_, lag, _)| lag).min()?;
            attempt(Function::InS(&t.without_dead_time(budget)?).target(whole.delays), dead_time)
        };
        match plain {
            Some(plain) if plain.is_realized() => plain,
            Some(plain) => delayed().filter(Self::is_realized).unwrap_or(plain),
            None => delayed().unwrap_or_else(|| Self::open(whole)),
        }
    }

    pub(super) fn result(&self) -> EntryRealization {
        let states =
            self.system().map(|system| if system.c.is_zero() { 0 } else { system.sizes.states });
        EntryRealization { dead_time: self.dead_time, found: self.found.clone(), states }
    }

    pub(super) fn is_realized(&self) -> bool {
        self.found.system().is_some()
    }

    /// Runs the general search on it, and tells whether that could be done.
    pub(super) fn search(&mut self, budget: &Budget) -> bool {
        self.target
            .as_ref()
            .inspect(|target| self.found.search_all_entries(target, budget))
            .is_some()
    }

    /// Its realization with the dead time in the input. Only an entry that is a number has an idle state.
    pub(super) fn system(&self) -> Option<StateSpace> {
        Some(blocks::delayed(&blocks::trimmed(self.found.system()?), self.dead_time))
    }
}
