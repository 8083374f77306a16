//! Matrices and tables, folded, cut short or split so that they fit.

use super::block::{Block, Column, HeatMap, Sheet};
use super::tex::{ROUNDED, width};
use super::writer::{LINE, Medium, Writer};
use crate::number::{Number, Numbers};

/// Beyond these, a table shows its first and last rows and columns only.
const MOST_ROWS: usize = 64;
const MOST_COLUMNS: usize = 64;
const MOST_CELLS: usize = 2048;

/// Beyond these, a table folds on a screen.
const FOLDED_ROWS: usize = 24;
const FOLDED_CELLS: usize = 200;

/// A screen shows a matrix with more rows than this as a heat map, above its folded numbers.
const MOST_READABLE_ROWS: usize = 12;

/// The rows of one piece on paper.
const PIECE_ROWS: usize = 26;

/// The TeX of a cell, from its row and column.
pub(crate) type Cell<'c> = &'c dyn Fn(&Writer, usize, usize) -> String;

/// A table that is not written yet, so that cells left out cost nothing.
pub(crate) struct Layout<'c> {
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

impl Column {
    pub(crate) fn headed(head: String) -> Self {
        Self { head, ..Self::default() }
    }

    fn width(&self) -> usize {
        self.cells.iter().chain([&self.head]).map(|tex| width(tex)).max().unwrap_or(0) + 3
    }
}

pub(crate) fn boxed(tex: String, wanted: bool) -> String {
    if wanted { format!(r"\boxed{{{tex}}}") } else { tex }
}

fn is_unreadable((rows, columns): (usize, usize)) -> bool {
    rows > MOST_READABLE_ROWS && columns > 1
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
        self.heat_map(name, shape, &|_, i, j| Some(rows[i][j].to_f64()));
        self.grid(name, shape, &|w, i, j| w.number(&rows[i][j]));
    }

    /// The entries as colours, if there are too many to read.
    pub fn heat_map(
        &mut self,
        name: &str,
        shape: (usize, usize),
        value: &dyn Fn(&Writer, usize, usize) -> Option<f64>,
    ) {
        if self.medium == Medium::Screen && is_unreadable(shape) {
            let row = |i| (0..shape.1).map(|j| value(self, i, j)).collect();
            let rows = (0..shape.0).map(row).collect();
            self.push(Block::HeatMap(HeatMap { name: name.to_owned(), rows }));
        }
    }

    pub fn vector(&mut self, name: &str, values: &[Number]) {
        self.grid(name, (values.len(), 1), &|w, i, _| w.number(&values[i]));
    }

    /// A number or a vector that is a result: after its `name` in a terminal, and else equal to `tex`.
    pub fn result(&mut self, name: &str, tex: &str, values: &[Number]) {
        let text = match values {
            _ if self.shows_working() => return self.vector(tex, values),
            [] => return,
            [value] => self.notation().text(value),
            _ => self.notation().vector(values),
        };
        self.push(Block::Text(format!("{name}: {text}")));
    }

    /// A matrix: between brackets if it is small, and else as a table.
    pub fn grid(&mut self, name: &str, shape: (usize, usize), cell: Cell) {
        let (rows, columns) = shape;
        match rows * columns {
            _ if !self.shows_working() => return,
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

    pub fn sheet(&mut self, layout: &Layout) {
        let (height, breadth) = layout.shape;
        if height * breadth == 0 || !self.shows_working() {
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
        let write = |w: &mut Writer| {
            let pieces = if w.medium == Medium::Paper { sheet.pieces() } else { vec![sheet] };
            pieces.into_iter().for_each(|piece| w.push(Block::Sheet(piece)));
            if rounded {
                w.say("These values are given approximately, to six significant digits.");
            }
            if cut {
                w.say("The middle of this table is left out. The report in JSON has all of it.");
            }
        };
        let is_large = height > FOLDED_ROWS
            || height * breadth > FOLDED_CELLS
            || (layout.is_matrix && is_unreadable(layout.shape));
        if self.medium == Medium::Screen && is_large {
            self.fold(&format!(r"{}, ${height} \times {breadth}$", layout.name), write);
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
