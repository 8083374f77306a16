//! From an array's shape and values to its rows.

use crate::paste::rows::{Read, Rows, no_matrix, too_large};
use crate::{Code, InputError, limits};

/// The most entries of all the arrays in one file.
const MOST_ENTRIES: usize = 1 << 20;

/// The shape of a matrix that is within the limits.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    pub rows: usize,
    pub columns: usize,
}

impl Shape {
    pub fn len(self) -> usize {
        self.rows * self.columns
    }

    /// The rows of values that are listed row by row.
    pub fn by_rows(self, values: &[String]) -> Rows {
        values.chunks(self.columns).map(<[_]>::to_vec).collect()
    }

    /// The rows of [`Self::len`] values that are listed column by column.
    pub fn by_columns(self, values: &[String]) -> Rows {
        let row = |i| values.iter().skip(i).step_by(self.rows).cloned().collect();
        (0..self.rows).map(row).collect()
    }
}

/// Counts the entries that a file has given.
#[derive(Default)]
pub(super) struct Tally(usize);

impl Tally {
    /// The matrix of these dimensions, if there is room for it. A vector is a row.
    pub fn admit(&mut self, dimensions: &[u64]) -> Read<Shape> {
        const LARGEST: usize = limits::STACKED_STATES;
        let (rows, columns) = match *dimensions {
            _ if dimensions.contains(&0) => return Err(no_matrix()),
            [] => (1, 1),
            [length] => (1, length),
            [rows, columns, ref rest @ ..] if rest.iter().all(|&size| size == 1) => (rows, columns),
            _ => {
                let cause = format!(
                    "the array has {} dimensions; save each matrix under a name of its own",
                    dimensions.len()
                );
                return Err(Code::WrongShape.whole(cause));
            }
        };
        if rows.max(columns) > LARGEST as u64 {
            return Err(too_large(LARGEST, LARGEST));
        }
        let shape = Shape { rows: rows as usize, columns: columns as usize };
        if self.0 + shape.len() > MOST_ENTRIES {
            let cause = format!("the arrays together pass the limit of {MOST_ENTRIES} entries");
            return Err(Code::TooLarge.whole(cause));
        }
        self.0 += shape.len();
        Ok(shape)
    }
}

pub(super) fn complex() -> InputError {
    Code::NotANumber.whole("the array is complex; save its real part")
}

/// The shortest decimal that gives this float in its own precision, so that a single 0.1 is 1/10 too.
pub(super) fn decimal(float: impl std::fmt::Debug) -> String {
    format!("{float:?}").trim_end_matches(".0").to_owned()
}
