//! Rows of cells, which every reader gives, and the refusals that the readers share.

use crate::error::counted;
use crate::{Code, InputError, limits};

/// Cells as they were found.
pub(super) type Rows = Vec<Vec<String>>;

pub(super) type Read<T> = Result<T, InputError>;

/// What the cells may hold.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Content {
    /// Entries of a problem, with parameters and variables.
    Entries,
    /// Numbers alone, so that any name is a label.
    Numbers,
}

/// How a text arrived.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Source {
    /// Into a cell, where `0,1` is a tenth.
    Pasted,
    /// As a file, where `0,1` may be a row.
    File,
}

/// The most rows or columns that are looked at, titles and labels included.
pub(super) const LARGEST_TABLE: usize = 2 * limits::STACKED_STATES;

pub(super) fn too_large(rows: usize, columns: usize) -> InputError {
    Code::TooLarge
        .whole(format!("the matrix passes the limit of {rows} rows and {columns} columns"))
}

/// Refuses a table while it is being read, as soon as it is sure to be too large.
pub(super) fn require_room(count: usize) -> Read<()> {
    if count <= LARGEST_TABLE {
        return Ok(());
    }
    Err(Code::TooLarge
        .whole(format!("the table passes the limit of {LARGEST_TABLE} rows or columns")))
}

pub(super) fn several() -> InputError {
    Code::SeveralMatrices.whole("this holds several matrices or blocks; paste one matrix at a time")
}

pub(super) fn no_matrix() -> InputError {
    Code::NotAMatrix.whole("there is no matrix in this; paste rows of numbers")
}

pub(super) fn elided() -> InputError {
    Code::MissingEntry
        .whole("dots (...) stand for entries that were left out; print or write the whole matrix")
}

pub(super) fn require_rectangle(rows: &Rows) -> Read<()> {
    if rows.iter().flatten().any(|cell| is_ellipsis(cell)) {
        return Err(elided());
    }
    let width = rows.first().map_or(0, Vec::len);
    match rows.iter().position(|row| row.len() != width) {
        Some(i) => Err(Code::WrongShape.whole(format!(
            "row {} has {} and row 1 has {width}; give every row the same number",
            i + 1,
            counted(rows[i].len(), "entry", "entries")
        ))),
        None if width == 0 => Err(no_matrix()),
        None => Ok(()),
    }
}

pub(super) fn require_matrix(rows: &Rows, most_rows: usize, most_columns: usize) -> Read<()> {
    require_rectangle(rows)?;
    let fits = rows.len() <= most_rows && rows[0].len() <= most_columns;
    if fits { Ok(()) } else { Err(too_large(most_rows, most_columns)) }
}

pub(super) fn transposed(rows: &Rows) -> Read<Rows> {
    require_rectangle(rows)?;
    Ok((0..rows[0].len()).map(|j| rows.iter().map(|row| row[j].clone()).collect()).collect())
}

fn is_ellipsis(cell: &str) -> bool {
    cell.contains("...") || cell == ".." || cell.contains(['…', '⋮', '⋯', '⋱'])
}
