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

mod archive;
mod arrays;
mod brackets;
mod cell;
mod code_page;
mod console;
mod entries;
mod file;
mod latex;
mod printed;
mod rows;
mod surroundings;
mod table;
mod text;
mod variable;
mod workbook;

use delaylab::algebra::Rational;

use crate::InputError;
use crate::encoding::require_size;
use crate::expression::Meter;
use crate::problem::Grid;
use entries::{entries, numbers};
use rows::{Content, Source};

/// The matrix in a text, with its entries as near to how they were typed as the grammar allows.
pub fn read_text(text: &str) -> Result<Grid, InputError> {
    require_size(text.len())?;
    entries(&text::rows(text, Content::Entries, Source::Pasted)?, &Meter::default())
}

/// The matrix in a text file of any encoding, a workbook (xlsx, xls, ods), or a file of arrays (mat, npy, npz).
pub fn read_bytes(bytes: &[u8]) -> Result<Grid, InputError> {
    entries(&file::read(bytes, Content::Entries)?.matrix?, &Meter::default())
}

/// Like [`read_bytes`], for a matrix that holds nothing but numbers.
pub fn read_numbers(bytes: &[u8]) -> Result<Vec<Vec<Rational>>, InputError> {
    numbers(&file::read(bytes, Content::Numbers)?.matrix?)
}
