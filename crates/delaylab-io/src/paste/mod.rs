//! Matrices as people paste or save them.
//!
//! ```
//! use delaylab_io::paste::read_text;
//!
//! assert_eq!(read_text("A = [0.5 -1; 0 2k];")?, read_text("x1;x2\n0,5;-1\n0;2k")?);
//! # Ok::<(), delaylab_io::InputError>(())
//! ```
//!
//! What can be read in two ways is refused, with a message that says how to tell which is meant.

mod brackets;
mod cell;
mod delimited;
mod labels;
mod latex;
mod numerals;
mod printed;
mod surroundings;
mod workbook;

use delaylab::algebra::Rational;

use crate::encoding::{Decoded, decode, require_size, without_fence};
use crate::error::{counted, quoted};
use crate::expression::{ExpressionError, Fault, Meter, Values, metered_parse};
use crate::problem::{Entry, Grid};
use crate::{InputError, Place, limits};

/// Cells as they were found.
type Rows = Vec<Vec<String>>;

type Read<T> = Result<T, InputError>;

/// What the cells may hold.
#[derive(Clone, Copy, PartialEq)]
enum Content {
    /// Entries of a problem, with parameters and variables.
    Entries,
    /// Numbers alone, so that any name is a label.
    Numbers,
}

/// The most rows or columns that are looked at, titles and labels included.
const LARGEST_TABLE: usize = 2 * limits::STACKED_STATES;

/// The matrix in a text, with its entries as near to how they were typed as the grammar allows.
pub fn read_text(text: &str) -> Result<Grid, InputError> {
    require_size(text.len())?;
    entries(text_rows(text, Content::Entries)?)
}

/// The matrix in a text file of any encoding, or in an xlsx workbook.
pub fn read_bytes(bytes: &[u8]) -> Result<Grid, InputError> {
    entries(file_rows(bytes, Content::Entries)?)
}

/// Like [`read_bytes`], for a matrix that holds nothing but numbers.
pub fn read_numbers(bytes: &[u8]) -> Result<Vec<Vec<Rational>>, InputError> {
    let rows = file_rows(bytes, Content::Numbers)?;
    require_matrix(&rows, limits::STACKED_STATES, limits::STACKED_STATES)?;
    let meter = Meter::default();
    convert(&rows, &|text| {
        metered_parse(text, &|_| false, &meter)?.metered_value(&Values::new(), None, &meter)
    })
}

fn entries(rows: Rows) -> Read<Grid> {
    // The tallest matrix of a problem is a history, x(0) … x(−h).
    require_matrix(&rows, limits::STATES, limits::STATES)?;
    let meter = Meter::default();
    convert(&rows, &|text| metered_parse(text, &|_| false, &meter).map(|_| Entry::from(text)))
}

fn file_rows(bytes: &[u8], content: Content) -> Read<Rows> {
    require_size(bytes.len())?;
    match bytes {
        [b'P', b'K', 3, 4, ..] => table(workbook::cells(bytes)?, content),
        [0xd0, 0xcf, 0x11, 0xe0, ..] => Err(InputError::whole(
            "this is an old xls workbook, or one with a password; save it as xlsx or CSV",
        )),
        _ => match decode(bytes)? {
            Decoded::Unicode(text) => text_rows(&text, content),
            Decoded::Legacy(text) => text_rows(&text, content),
        },
    }
}

fn text_rows(text: &str, content: Content) -> Read<Rows> {
    let text = plain(without_fence(text));
    if text.trim_start().starts_with('{') && text.contains("\"system\"") {
        return Err(InputError::whole("this is a problem file, not a matrix; open it as a whole"));
    }
    printed::require_one_full_variable(&text)?;
    if latex::is_latex(&text) {
        return latex::rows(&text, content);
    }
    if let Some(rows) = printed::framed(&text) {
        return rows;
    }
    if let Some(start) = surroundings::opening_bracket(&text) {
        return brackets::rows(&text, start);
    }
    printed::in_blocks(&text, &|block| table(delimited::cells(block)?, content))
}

/// The matrix among the cells of a sheet.
fn table(cells: Rows, content: Content) -> Read<Rows> {
    let mut rows = labels::body(cells, content)?;
    numerals::standardize(&mut rows)?;
    Ok(rows)
}

/// The text with one kind of line break and of minus, in narrow letters, and without invisible marks.
fn plain(text: &str) -> String {
    let plain = |c| match c {
        '\r' | '\u{b}' | '\u{c}' | '\u{85}' | '\u{2028}' | '\u{2029}' => Some('\n'),
        '\u{2000}'..='\u{2008}' | '\u{200a}' | '\u{3000}' => Some(' '),
        '\u{1a}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}' | '\u{feff}' => {
            None
        }
        '−' | '‐' | '‑' | '‒' | '–' => Some('-'),
        '’' | '‘' | '′' => Some('\''),
        '“' | '”' | '„' => Some('"'),
        '！'..='～' => char::from_u32(u32::from(c) - u32::from('！') + u32::from('!')),
        _ => Some(c),
    };
    text.replace("\r\n", "\n").chars().filter_map(plain).collect()
}

fn too_large(rows: usize, columns: usize) -> InputError {
    InputError::whole(format!("the matrix passes the limit of {rows} rows and {columns} columns"))
}

/// Refuses a table while it is being read, as soon as it is sure to be too large.
fn require_room(count: usize) -> Read<()> {
    if count <= LARGEST_TABLE {
        return Ok(());
    }
    Err(InputError::whole(format!("the table passes the limit of {LARGEST_TABLE} rows or columns")))
}

fn several() -> InputError {
    InputError::whole("this holds several matrices or blocks; paste one matrix at a time")
}

fn elided() -> InputError {
    InputError::whole(
        "dots (...) stand for entries that were left out; print or write the whole matrix",
    )
}

fn require_rectangle(rows: &Rows) -> Read<()> {
    if rows.iter().flatten().any(|cell| cell::is_ellipsis(cell)) {
        return Err(elided());
    }
    let width = rows.first().map_or(0, Vec::len);
    match rows.iter().position(|row| row.len() != width) {
        Some(i) => Err(InputError::whole(format!(
            "row {} has {} and row 1 has {width}; give every row the same number",
            i + 1,
            counted(rows[i].len(), "entry", "entries")
        ))),
        None if width == 0 => {
            Err(InputError::whole("there is no matrix in this; paste rows of numbers"))
        }
        None => Ok(()),
    }
}

fn require_matrix(rows: &Rows, most_rows: usize, most_columns: usize) -> Read<()> {
    require_rectangle(rows)?;
    let fits = rows.len() <= most_rows && rows[0].len() <= most_columns;
    if fits { Ok(()) } else { Err(too_large(most_rows, most_columns)) }
}

fn transposed(rows: &Rows) -> Read<Rows> {
    require_rectangle(rows)?;
    Ok((0..rows[0].len()).map(|j| rows.iter().map(|row| row[j].clone()).collect()).collect())
}

fn convert<T>(rows: &Rows, read: &dyn Fn(&str) -> Result<T, ExpressionError>) -> Read<Vec<Vec<T>>> {
    let mut matrix = Vec::new();
    for (i, row) in rows.iter().enumerate() {
        let cell = |(j, found): (usize, &String)| {
            read(&cell::as_entry(found)).map_err(|error| {
                let cause = match error.fault {
                    Fault::Empty => "the cell is empty; write 0 for a zero".to_owned(),
                    Fault::UnknownName(_) => format!("{} is not a number", quoted(found)),
                    Fault::Character('#') if found.starts_with('#') => {
                        format!("{} is a spreadsheet's error; mend that cell", quoted(found))
                    }
                    Fault::Character(char::REPLACEMENT_CHARACTER) => {
                        format!(
                            "{} is in an unknown code page; save the file as UTF-8",
                            quoted(found)
                        )
                    }
                    _ => format!("cannot read {}: {error}", quoted(found)),
                };
                InputError::new(Place::cell("", i, j), cause)
            })
        };
        matrix.push(row.iter().enumerate().map(cell).collect::<Read<_>>()?);
    }
    Ok(matrix)
}
