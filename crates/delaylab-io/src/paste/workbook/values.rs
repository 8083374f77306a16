//! What each cell stands for: a formula's exact result where the saved value bears it out.

use std::collections::{BTreeMap, BTreeSet};

use delaylab::algebra::{Rational, to_f64};

use super::book::{Book, Cell, MOST_CELLS, Position, Saved, cell_name, spans_too_far};
use super::formula::{Cells, Computed, compute};
use super::noise;
use crate::Code;
use crate::error::quoted;
use crate::expression::shortest_decimal;
use crate::paste::rows::{Read, Rows, require_room};
use crate::paste::table::DATE;

/// How far a saved value may lie from the exact one, relative to the formula's terms.
const AGREEMENT: f64 = 1e-12;

/// Of cells that refer to cells not yet computed. Further ones are taken at their saved values.
const DEEPEST: usize = 6;

/// The cells that are looked at, and the characters of formulas, for all formulas together.
const MOST_STEPS: usize = 4 << 20;

pub(super) struct Values<'a> {
    book: &'a Book,
    /// The sheet of the formula that is being computed.
    sheet: usize,
    /// By sheet and position. None is a formula that was never computed.
    results: BTreeMap<(usize, Position), Option<Computed>>,
    /// Whether any formula has a saved value other than zero or nothing.
    has_results: bool,
    depth: usize,
    steps: usize,
    table_cells: usize,
}

impl<'a> Values<'a> {
    pub fn of(book: &'a Book) -> Self {
        let mut cells = book.sheets.iter().flat_map(|sheet| sheet.cells.values());
        let has_results = cells.any(|cell| cell.formula.is_some() && !is_placeholder(cell));
        Self {
            book,
            sheet: 0,
            results: BTreeMap::new(),
            has_results,
            depth: 0,
            steps: 0,
            table_cells: 0,
        }
    }

    /// A sheet as a table, in which each run of empty rows or columns is a single one.
    pub fn cells(&mut self, sheet: usize) -> Read<Rows> {
        let cells = &self.book.sheets[sheet].cells;
        let rows = places(cells.keys().map(|at| at.0).collect())?;
        let columns = places(cells.keys().map(|at| at.1).collect())?;
        let count =
            |places: &BTreeMap<u32, usize>| places.values().last().map_or(0, |last| last + 1);
        self.table_cells += count(&rows) * count(&columns);
        if self.table_cells > MOST_CELLS {
            return Err(spans_too_far());
        }
        let mut table = vec![vec![String::new(); count(&columns)]; count(&rows)];
        for (&at, cell) in cells {
            table[rows[&at.0]][columns[&at.1]] = self.text(sheet, at, cell)?;
        }
        Ok(table)
    }

    fn text(&mut self, sheet: usize, at: Position, cell: &Cell) -> Read<String> {
        Ok(match &cell.saved {
            Saved::Date => DATE.to_owned(),
            Saved::Text(text) | Saved::Other(text) if !text.is_empty() => text.clone(),
            Saved::Number(float) if cell.formula.is_none() => {
                shortest_decimal(noise::constant(*float))
            }
            Saved::Nothing | Saved::Number(_) | Saved::Text(_) | Saved::Other(_) => {
                let value = self.value(sheet, at, cell).ok_or_else(|| {
                    Code::MissingEntry.whole(format!(
                        "the formula in cell {} has no saved value, or a stand-in for one; open the workbook in a spreadsheet, recalculate it and save it again",
                        quoted(&cell_name(at))
                    ))
                })?;
                value.exact.as_ref().map(noise::written).unwrap_or_default()
            }
        })
    }

    /// A cell's number, which is not exact if it holds none. None for a formula that was never computed.
    fn value(&mut self, sheet: usize, at: Position, cell: &Cell) -> Option<Computed> {
        if let Some(known) = self.results.get(&(sheet, at)) {
            return known.clone();
        }
        let value = match (&cell.formula, &cell.saved) {
            (Some(formula), _) if self.depth < DEEPEST && self.steps < MOST_STEPS => {
                self.steps += formula.len();
                let outer = std::mem::replace(&mut self.sheet, sheet);
                self.depth += 1;
                let computed = compute(formula, self);
                (self.sheet, self.depth) = (outer, self.depth - 1);
                self.reconciled(cell, computed)
            }
            (Some(_), _) => return self.reconciled(cell, Computed::default()),
            (None, Saved::Number(float)) => Some(noise::as_typed(noise::constant(*float)).into()),
            (None, _) => Some(Computed::default()),
        };
        self.results.insert((sheet, at), value.clone());
        value
    }

    /// Holds what a formula gives against what was saved for it.
    fn reconciled(&self, cell: &Cell, computed: Computed) -> Option<Computed> {
        let asks_for_calculation = self.book.asks_for_calculation;
        let Saved::Number(saved) = cell.saved else {
            // An empty text may be a result, but not of arithmetic.
            let may_be_text = computed.exact.is_none()
                && (self.has_results
                    || cell.formula.as_ref().is_some_and(|it| it.contains("\"\"")));
            let is_missing = cell.saved == Saved::Nothing || (cell.is_blank() && !may_be_text);
            return (!is_missing).then(Computed::default);
        };
        match &computed.exact {
            Some(exact) if (to_f64(exact) - saved).abs() <= AGREEMENT * computed.scale => {
                Some(computed)
            }
            Some(_) if saved == 0.0 || asks_for_calculation => None,
            // The spreadsheet shows the saved value, as when it computes with the precision displayed.
            Some(_) => Some(noise::result(saved, 0.0).into()),
            None if asks_for_calculation && !self.has_results => None,
            None => Some(noise::result(saved, computed.scale).into()),
        }
    }

    fn sheet_index(&mut self, name: Option<&str>) -> Option<usize> {
        let Some(name) = name else { return Some(self.sheet) };
        self.steps += self.book.sheets.len();
        self.book.sheets.iter().position(|sheet| sheet.name.eq_ignore_ascii_case(name))
    }
}

impl Cells for Values<'_> {
    fn cell(&mut self, sheet: Option<&str>, at: Position) -> Computed {
        let Some(sheet) = self.sheet_index(sheet) else { return Computed::default() };
        match self.book.sheets[sheet].cells.get(&at) {
            Some(cell) => self.value(sheet, at, cell).unwrap_or_default(),
            None => Rational::ZERO.into(),
        }
    }

    fn range(&mut self, sheet: Option<&str>, from: Position, to: Position) -> Vec<Computed> {
        let unknown = vec![Computed::default()];
        let Some(sheet) = self.sheet_index(sheet).filter(|_| from.0 <= to.0 && from.1 <= to.1)
        else {
            return unknown;
        };
        let (cells, mut numbers, mut next) = (&self.book.sheets[sheet].cells, Vec::new(), from);
        // Leaps over the cells beside the rectangle, so that a column of a wide table costs only its length.
        while next <= to
            && let Some((&(row, column), cell)) = cells.range(next..=to).next()
        {
            self.steps += 1;
            if self.steps > MOST_STEPS {
                return unknown;
            }
            next = match column {
                _ if column < from.1 => (row, from.1),
                _ if column >= to.1 => (row + 1, from.1),
                _ => (row, column + 1),
            };
            if (from.1..=to.1).contains(&column) && !matches!(cell.saved, Saved::Text(_)) {
                numbers.push(self.value(sheet, (row, column), cell).unwrap_or_default());
            }
        }
        numbers
    }
}

/// Whether a formula's saved value is what libraries write in place of a result.
fn is_placeholder(cell: &Cell) -> bool {
    cell.is_blank() || cell.saved == Saved::Number(0.0)
}

/// The place in the table of each row or column that is used.
fn places(used: BTreeSet<u32>) -> Read<BTreeMap<u32, usize>> {
    require_room(used.len())?;
    let mut places = BTreeMap::<u32, usize>::new();
    for index in used {
        let place = places
            .last_key_value()
            .map_or(0, |(last, place)| place + (index - last).min(2) as usize);
        places.insert(index, place);
    }
    Ok(places)
}
