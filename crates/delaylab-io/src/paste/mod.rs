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
mod entries;
mod latex;
mod printed;
mod rows;
mod surroundings;
mod table;
mod text;
mod workbook;

use delaylab::algebra::Rational;

use crate::InputError;
use crate::encoding::{Decoded, decode, require_size};
use crate::expression::Meter;
use crate::problem::Grid;
use entries::{entries, numbers};
use rows::{Content, Read, Rows};

/// The matrix in a text, with its entries as near to how they were typed as the grammar allows.
pub fn read_text(text: &str) -> Result<Grid, InputError> {
    require_size(text.len())?;
    entries(&text::rows(text, Content::Entries)?, &Meter::default())
}

/// The matrix in a text file of any encoding, or in an xlsx workbook.
pub fn read_bytes(bytes: &[u8]) -> Result<Grid, InputError> {
    entries(&file_rows(bytes, Content::Entries)?, &Meter::default())
}

/// Like [`read_bytes`], for a matrix that holds nothing but numbers.
pub fn read_numbers(bytes: &[u8]) -> Result<Vec<Vec<Rational>>, InputError> {
    numbers(&file_rows(bytes, Content::Numbers)?)
}

fn file_rows(bytes: &[u8], content: Content) -> Read<Rows> {
    require_size(bytes.len())?;
    match bytes {
        [b'P', b'K', 3, 4, ..] => table::in_cells(workbook::cells(bytes)?, content),
        [0xd0, 0xcf, 0x11, 0xe0, ..] => Err(InputError::whole(
            "this is an old xls workbook, or one with a password; save it as xlsx or CSV",
        )),
        _ => match decode(bytes)? {
            Decoded::Unicode(text) => text::rows(&text, content),
            Decoded::Legacy(text) => text::rows(&text, content),
        },
    }
}
