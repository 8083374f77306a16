//! The value of a variable in a script.

use crate::error::quoted;
use crate::paste::rows::{Read, Rows, require_matrix, too_large, transposed};
use crate::{Code, InputError, limits};

pub(super) const LARGEST: usize = limits::STACKED_STATES;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Rank {
    Scalar,
    /// R's and NumPy's vectors, which are held as a row but lie neither way.
    Vector,
    Matrix,
}

/// A rectangle of entries that is within the limits.
#[derive(Clone)]
pub(super) struct Value {
    pub rank: Rank,
    pub rows: Rows,
}

impl Value {
    pub fn scalar(entry: String) -> Self {
        Self { rank: Rank::Scalar, rows: vec![vec![entry]] }
    }

    /// A vector may hold all the entries of a matrix.
    pub fn vector(entries: Vec<String>) -> Read<Self> {
        let rows = vec![entries];
        require_matrix(&rows, 1, LARGEST * LARGEST).map(|()| Self { rank: Rank::Vector, rows })
    }

    pub fn matrix(rows: Rows) -> Read<Self> {
        require_matrix(&rows, LARGEST, LARGEST).map(|()| Self { rank: Rank::Matrix, rows })
    }

    pub fn from_fn(
        rows: usize,
        columns: usize,
        entry: impl Fn(usize, usize) -> String,
    ) -> Read<Self> {
        if rows.max(columns) > LARGEST {
            return Err(too_large(LARGEST, LARGEST));
        }
        Self::matrix((0..rows).map(|i| (0..columns).map(|j| entry(i, j)).collect()).collect())
    }

    pub fn transposed(self) -> Read<Self> {
        if self.rank == Rank::Scalar { Ok(self) } else { Self::matrix(transposed(&self.rows)?) }
    }

    pub fn by_rows(&self) -> Vec<String> {
        self.rows.concat()
    }

    pub fn by_columns(&self) -> Vec<String> {
        (0..self.rows[0].len())
            .flat_map(|j| self.rows.iter().map(move |row| row[j].clone()))
            .collect()
    }

    /// The length of its longest entry.
    pub fn longest(&self) -> usize {
        self.rows.iter().flatten().map(String::len).max().unwrap_or(0)
    }
}

pub(super) fn not_run(code: &str) -> InputError {
    Code::Unsupported.whole(format!(
        "{} is code, which is not run; paste its printed value",
        quoted(code.trim())
    ))
}
