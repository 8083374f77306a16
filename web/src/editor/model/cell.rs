//! One entry of a matrix or a vector.

use delaylab_io::{Place, Problem};

use super::{Series, Slot};

/// An entry, by its indices from 0.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Cell {
    pub slot: Slot,
    pub row: usize,
    pub column: usize,
}

impl Cell {
    /// The cell that an error or a report speaks of.
    pub fn at(problem: &Problem, place: &Place) -> Option<Self> {
        let (row, column) = (place.row?.checked_sub(1)?, place.column.unwrap_or(1).checked_sub(1)?);
        let mut slots = Slot::all(problem).into_iter();
        let candidate = slots.find_map(|slot| match slot {
            Slot::In(series @ (Series::PastStates | Series::PastInputs), _) => {
                (series.key() == place.key).then(|| Slot::In(series, row).cell(column, 0))
            }
            _ => (slot.key() == place.key).then(|| slot.cell(row, column)),
        });
        candidate.filter(|cell| cell.place() == *place)
    }

    /// Its place in the problem file, where a history is a list of rows.
    pub fn place(self) -> Place {
        match self.slot {
            Slot::In(series @ (Series::PastStates | Series::PastInputs), index) => {
                Place::cell(series.key(), index, self.row)
            }
            Slot::Target => Place::entry(self.slot.key(), self.row),
            slot => Place::cell(slot.key(), self.row, self.column),
        }
    }

    /// Its accessible name: `A0 row 1 column 2`.
    pub fn name(self) -> String {
        format!("{} row {} column {}", self.slot.name(), self.row + 1, self.column + 1)
    }

    /// What it holds when its matrix is left out or has just grown.
    pub fn default_text(self) -> &'static str {
        let is_one = match self.slot {
            Slot::C | Slot::Weight => self.row == self.column,
            slot => slot == Slot::Target,
        };
        if is_one { "1" } else { "0" }
    }

    pub fn text(self, problem: &Problem) -> &str {
        let entry = match self.slot.grid(problem) {
            Some(grid) => grid.get(self.row).and_then(|row| row.get(self.column)),
            None => self.slot.vector(problem).and_then(|vector| vector.get(self.row)),
        };
        entry.map_or(self.default_text(), |entry| &entry.0)
    }

    pub fn set(self, problem: &mut Problem, text: &str) {
        let mut grid = self.slot.read(problem);
        if let Some(entry) = grid.get_mut(self.row).and_then(|row| row.get_mut(self.column)) {
            *entry = text.into();
            self.slot.write(problem, Some(grid));
        }
    }
}
