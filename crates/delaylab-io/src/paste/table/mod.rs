//! Matrices in tables: text with a row on each line, and the cells of a sheet.

mod delimited;
mod gaps;
mod kind;
mod labels;
mod numbering;
mod numerals;
mod stub;

use super::rows::{Content, Read, Rows, Source};
pub(super) use numerals::DATE;

/// The matrix in a text with a row on each line.
pub(super) fn in_text(text: &str, content: Content, source: Source) -> Read<Rows> {
    in_cells(delimited::cells(text, source)?, content)
}

/// The matrix among the cells of a sheet.
pub(super) fn in_cells(cells: Rows, content: Content) -> Read<Rows> {
    let mut rows = labels::body(cells, content)?;
    numerals::standardize(&mut rows)?;
    Ok(rows)
}
