//! One entry of a matrix or a vector.

use delaylab_io::{Place, Problem};

use super::history::write_implied_ones;
use super::slot::{Series, Slot};

/// An entry, by its indices from 0.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Cell {
    pub slot: Slot,
    pub row: usize,
    pub column: usize,
}

impl Cell {
    pub fn new(slot: Slot, row: usize, column: usize) -> Self {
        Self { slot, row, column }
    }

    /// The cell that an error or a report speaks of.
    pub fn at(problem: &Problem, place: &Place) -> Option<Self> {
        let (row, column) = (place.row?.checked_sub(1)?, place.column.unwrap_or(1).checked_sub(1)?);
        let mut slots = Slot::all(problem).into_iter();
        let candidate = slots.find_map(|slot| match slot {
            Slot::In(series @ (Series::PastStates | Series::PastInputs | Series::OwnInputs), _) => {
                (series.key() == place.key).then(|| Self::new(Slot::In(series, row), column, 0))
            }
            _ => (slot.key() == place.key).then(|| Self::new(slot, row, column)),
        });
        candidate.filter(|cell| cell.place() == *place)
    }

    /// Its place in the problem file, where a history and the own input are lists of rows.
    pub fn place(self) -> Place {
        match self.slot {
            Slot::In(
                series @ (Series::PastStates | Series::PastInputs | Series::OwnInputs),
                index,
            ) => Place::cell(series.key(), index, self.row),
            Slot::StateHistory
            | Slot::InputHistory
            | Slot::LaterInputs
            | Slot::Target
            | Slot::Min
            | Slot::Max => Place::entry(self.slot.key(), self.row),
            slot => Place::cell(slot.key(), self.row, self.column),
        }
    }

    /// Its accessible name: `A0 row 1 column 2`.
    pub fn name(self) -> String {
        format!("{} row {} column {}", self.slot.name(), self.row + 1, self.column + 1)
    }

    pub fn text(self, problem: &Problem) -> &str {
        self.slot.entry(problem, self.row, self.column)
    }

    pub fn set(self, problem: &mut Problem, text: &str) {
        if self.slot.is_history() {
            write_implied_ones(problem);
        }
        let mut grid = self.slot.read(problem);
        if let Some(entry) = grid.get_mut(self.row).and_then(|row| row.get_mut(self.column)) {
            *entry = text.into();
            self.slot.write(problem, Some(grid));
        }
    }
}
