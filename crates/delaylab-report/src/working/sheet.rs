//! Matrices and tables, folded, cut short or split so that they fit.

use super::document::{Block, Column, Sheet};
use super::numbers::{ROUNDED, width};
use super::writer::{LINE, Medium, Writer, component};
use crate::report::{Number, Numbers};

/// Beyond these, a table shows its first and last rows and columns only.
const MOST_ROWS: usize = 64;
const MOST_COLUMNS: usize = 64;
const MOST_CELLS: usize = 2048;

/// Beyond these, a table folds on a screen.
const FOLDED_ROWS: usize = 24;
const FOLDED_CELLS: usize = 200;

/// The rows of one piece on paper.
const PIECE_ROWS: usize = 26;

/// The TeX of a cell, from its row and column.
pub(super) type Cell<'c> = &'c dyn Fn(&Writer, usize, usize) -> String;

/// A table that is not written yet, so that cells left out cost nothing.
pub(super) struct Layout<'c> {
    /// What it is, in prose.
    pub name: &'c str,
    pub shape: (usize, usize),
    /// The head of the column of labels; a matrix has its name here.
    pub corner: &'c str,
    pub is_matrix: bool,
    pub label: &'c dyn Fn(usize) -> String,
    /// A column without its cells.
    pub column: &'c dyn Fn(usize) -> Column,
    pub cell: Cell<'c>,
}

/// A signal for a table over time, with the TeX of its letter.
pub(super) type Signal<'c> = (&'c str, &'c [Numbers]);

impl Column {
    pub(super) fn headed(head: String) -> Self {
        Self { head, ..Self::default() }
    }

    fn width(&self) -> usize {
        self.cells.iter().chain([&self.head]).map(|tex| width(tex)).max().unwrap_or(0) + 3
    }
}

pub(super) fn boxed(tex: String, wanted: bool) -> String {
    if wanted { format!(r"\boxed{{{tex}}}") } else { tex }
}

/// The indices below `count`, with `None` in place of the middle ones of more than `most`.
fn kept(count: usize, most: usize) -> Vec<Option<usize>> {
    if count <= most {
        return (0..count).map(Some).collect();
    }
    (0..most / 2).map(Some).chain([None]).chain((count - most / 2..count).map(Some)).collect()
}

impl Writer<'_> {
    pub fn matrix(&mut self, name: &str, rows: &[Numbers]) {
        let shape = (rows.len(), rows.first().map_or(0, Vec::len));
        self.grid(name, shape, &|w, i, j| w.number(&rows[i][j]));
    }

    pub fn vector(&mut self, name: &str, values: &[Number]) {
        self.grid(name, (values.len(), 1), &|w, i, _| w.number(&values[i]));
    }

    /// A matrix: between brackets if it is small, and else as a table.
    pub fn grid(&mut self, name: &str, shape: (usize, usize), cell: Cell) {
        let (rows, columns) = shape;
        match rows * columns {
            0 => return,
            1 => return self.equate(name, &cell(self, 0, 0)),
            _ => {}
        }
        if rows <= 12 && columns <= 12 {
            let cells: Vec<Vec<_>> =
                (0..rows).map(|i| (0..columns).map(|j| cell(self, i, j)).collect()).collect();
            let widest = |j: usize| cells.iter().map(|row| width(&row[j])).max().unwrap_or(0) + 2;
            if (0..columns).map(widest).sum::<usize>() + width(name) <= LINE {
                let rows: Vec<_> = cells.iter().map(|row| row.join(" & ")).collect();
                let matrix = format!(r"\begin{{bmatrix}} {} \end{{bmatrix}}", rows.join(r" \\ "));
                return self.equate(name, &matrix);
            }
        }
        let number = |index: usize| (index + 1).to_string();
        self.sheet(&Layout {
            name: &format!("${name}$"),
            shape,
            corner: name,
            is_matrix: true,
            label: &number,
            column: &|j| Column::headed(number(j)),
            cell,
        });
    }

    /// Signals side by side, with a row for each time. `is_boxed` sees the signal, the step and the value.
    pub fn timetable(
        &mut self,
        name: &str,
        signals: &[Signal],
        is_boxed: &dyn Fn(usize, usize, &Number) -> bool,
    ) {
        let size = |signal: usize| signals[signal].1.first().map_or(0, Vec::len);
        let columns: Vec<_> =
            (0..signals.len()).flat_map(|s| (0..size(s)).map(move |entry| (s, entry))).collect();
        let steps = signals.iter().map(|(_, values)| values.len()).max().unwrap_or(0);
        let start = self.time(0);
        self.sheet(&Layout {
            name,
            shape: (steps, columns.len()),
            corner: "k",
            is_matrix: false,
            label: &|step| (start + step as i64).to_string(),
            column: &|j| {
                let (signal, entry) = columns[j];
                let head = component(signals[signal].0, entry, size(signal));
                Column { starts_block: entry == 0, ..Column::headed(head) }
            },
            cell: &|w, step, j| {
                let (signal, entry) = columns[j];
                let value = signals[signal].1.get(step).and_then(|values| values.get(entry));
                value.map(|v| boxed(w.number(v), is_boxed(signal, step, v))).unwrap_or_default()
            },
        });
    }

    pub fn sheet(&mut self, layout: &Layout) {
        let (height, breadth) = layout.shape;
        if height * breadth == 0 {
            return;
        }
        let rows = kept(height, MOST_ROWS);
        let columns = kept(breadth, MOST_COLUMNS.min(MOST_CELLS / rows.len()));
        let mut rounded = false;
        let mut cells = |cell: &dyn Fn(usize) -> String| {
            let cells = rows.iter().map(|row| row.map_or(r"\vdots".to_owned(), cell));
            cells
                .inspect(|tex| rounded |= tex.contains(ROUNDED))
                .map(|tex| tex.replace(ROUNDED, ""))
                .collect()
        };
        let labels = Column { cells: cells(layout.label), ..Column::headed(layout.corner.into()) };
        let mut sheet = Sheet { columns: vec![labels], is_matrix: layout.is_matrix };
        for &index in &columns {
            sheet.columns.push(match index {
                Some(j) => {
                    Column { cells: cells(&|i| (layout.cell)(self, i, j)), ..(layout.column)(j) }
                }
                None => Column {
                    cells: cells(&|_| r"\cdots".to_owned()),
                    ..Column::headed(r"\cdots".to_owned())
                },
            });
        }
        let cut = rows.contains(&None) || columns.contains(&None);
        let mut write = |w: &mut Writer| {
            match w.medium {
                Medium::Screen => w.push(Block::Sheet(sheet.clone())),
                Medium::Paper => sheet.pieces().into_iter().for_each(|p| w.push(Block::Sheet(p))),
            }
            if rounded {
                w.say("These values are given approximately, to six significant digits.");
            }
            if cut {
                w.say("The middle of this table is left out. The report in JSON has all of it.");
            }
        };
        if self.medium == Medium::Screen
            && (height > FOLDED_ROWS || height * breadth > FOLDED_CELLS)
        {
            self.fold(&format!(r"{}, ${height} \times {breadth}$", layout.name), &mut write);
        } else {
            write(self);
        }
    }
}

impl Sheet {
    /// Sheets that each fit on a page, and each have the labels and heads.
    fn pieces(&self) -> Vec<Self> {
        let (labels, mut rest) = (&self.columns[0], &self.columns[1..]);
        let mut pieces = Vec::new();
        while !rest.is_empty() {
            let mut used = labels.width();
            let fitting = rest.iter().take_while(|column| {
                used += column.width();
                used <= LINE + 10
            });
            let (band, later) = rest.split_at(fitting.count().max(1));
            for first in (0..labels.cells.len()).step_by(PIECE_ROWS) {
                let part = |column: &Column| Column {
                    cells: column.cells.iter().skip(first).take(PIECE_ROWS).cloned().collect(),
                    head: column.head.clone(),
                    ..*column
                };
                let columns = [labels].into_iter().chain(band).map(part).collect();
                pieces.push(Self { columns, is_matrix: self.is_matrix });
            }
            rest = later;
        }
        pieces
    }
}
