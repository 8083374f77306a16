//! Matrices as people paste or save them.
//!
//! ```
//! use delaylab_io::paste::read_text;
//!
//! assert_eq!(read_text("A = [0.5 -1; 0 2k];")?, read_text("x1;x2\n0,5;-1\n0;2k")?);
//! # Ok::<(), delaylab_io::InputError>(())
//! ```
//!
//! Several named matrices fill a state model at once:
//!
//! ```
//! use delaylab_io::Problem;
//! use delaylab_io::paste::{Contents, contents_of_text};
//!
//! let mut problem = Problem::from_json(r#"{"system": {"kind": "discrete", "A": [[[0]]], "B": [[[1]]]}}"#)?;
//! if let Contents::Variables(variables) = contents_of_text("A = [0 1; 0.5 0]; Ad = 0.1*eye(2); B = [0; 1];")? {
//!     let filling = variables.fill(&problem)?;
//!     assert_eq!(filling.notice, "Filled A0, A1 (from Ad) and B0.");
//!     filling.apply(&mut problem);
//! }
//! assert!(delaylab_io::check(&problem).is_ok());
//! # Ok::<(), delaylab_io::InputError>(())
//! ```
//!
//! What can be read in two ways is refused, with a message that says how to tell which is meant.

mod archive;
mod arrays;
mod brackets;
mod cell;
mod code;
mod code_page;
mod console;
mod entries;
mod file;
mod filling;
mod latex;
mod notation;
mod printed;
mod role;
mod rows;
mod script;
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
pub use filling::{Filling, Sizes, Variables};
use rows::{Content, Source};
use variable::Found;

/// The matrix in a text, with its entries as near to how they were typed as the grammar allows.
pub fn read_text(text: &str) -> Result<Grid, InputError> {
    require_size(text.len())?;
    entries(&text::read(text, Content::Entries, Source::Pasted).matrix?, &Meter::default())
}

/// The matrix in a text file of any encoding, a workbook (xlsx, xls, ods), or a file of arrays (mat, npy, npz).
pub fn read_bytes(bytes: &[u8]) -> Result<Grid, InputError> {
    entries(&file::read(bytes, Content::Entries)?.matrix?, &Meter::default())
}

/// Like [`read_bytes`], for a matrix that holds nothing but numbers.
pub fn read_numbers(bytes: &[u8]) -> Result<Vec<Vec<Rational>>, InputError> {
    numbers(&file::read(bytes, Content::Numbers)?.matrix?)
}

/// What a text or a file holds.
#[derive(Debug, Clone)]
pub enum Contents {
    /// One matrix, which may go anywhere.
    Matrix(Grid),
    /// Several, with names such as `A`, `A1` and `B` that tell where they go.
    Variables(Variables),
}

/// Like [`read_text`], but several named matrices are no refusal.
pub fn contents_of_text(text: &str) -> Result<Contents, InputError> {
    require_size(text.len())?;
    contents(text::read(text, Content::Entries, Source::Pasted))
}

/// Like [`read_bytes`], but several named matrices are no refusal.
pub fn contents_of_bytes(bytes: &[u8]) -> Result<Contents, InputError> {
    contents(file::read(bytes, Content::Entries)?)
}

fn contents(found: Found) -> Result<Contents, InputError> {
    match Variables::of_system(found.variables) {
        Some(variables) => Ok(Contents::Variables(variables)),
        None => entries(&found.matrix?, &Meter::default()).map(Contents::Matrix),
    }
}
