//! Matrices with names, as scripts, MAT-files and workbooks hold them.

use super::role::Role;
use super::rows::{Read, Rows, no_matrix};
use crate::error::quoted;
use crate::{Code, InputError};

/// The most variables, or sheets, in one source.
pub(super) const MOST_VARIABLES: usize = 4096;

#[derive(Debug, Clone)]
pub(super) struct Variable {
    pub name: String,
    /// Its cells, or why it cannot be read.
    pub rows: Read<Rows>,
}

impl Variable {
    pub fn role(&self) -> Option<Role> {
        // What is not read may well be a single number.
        Role::of(&self.name, self.scalar().is_some() || self.rows.is_err())
    }

    /// Whether it has several rows and several columns.
    pub fn is_table(&self) -> bool {
        self.rows.as_ref().is_ok_and(|rows| rows.len() > 1 && rows[0].len() > 1)
    }

    /// Its one cell, if it is a single number.
    pub fn scalar(&self) -> Option<&str> {
        match self.rows.as_deref() {
            Ok([row]) if row.len() == 1 => Some(&row[0]),
            _ => None,
        }
    }
}

/// What a source holds.
pub(super) struct Found {
    /// The answer where one matrix is wanted.
    pub matrix: Read<Rows>,
    pub variables: Vec<Variable>,
}

impl Found {
    pub fn unnamed(matrix: Read<Rows>) -> Self {
        Self { matrix, variables: Vec::new() }
    }

    /// The variables of a file of arrays. Single numbers beside one matrix are passed over.
    pub fn among(variables: Vec<Variable>) -> Self {
        let mut candidates: Vec<&Variable> = variables.iter().collect();
        if candidates.iter().any(|it| it.scalar().is_none()) {
            candidates.retain(|it| it.scalar().is_none());
        }
        // So are lists of names and the like, beside a table of numbers.
        if candidates.iter().any(|it| it.is_table()) {
            let is_other =
                |error: &InputError| matches!(error.code, Code::Unsupported | Code::NotAMatrix);
            candidates.retain(|it| !it.rows.as_ref().is_err_and(is_other) || it.role().is_some());
        }
        let matrix = match candidates[..] {
            [] => Err(no_matrix()),
            [only] => only.rows.clone(),
            _ => Err(several_named(&candidates)),
        };
        Self { matrix, variables }
    }
}

pub(super) fn several_named(variables: &[&Variable]) -> InputError {
    let names: Vec<String> = variables.iter().map(|it| quoted(&it.name)).collect();
    Code::SeveralMatrices.whole(format!(
        "this holds several matrices, {}; give one at a time, or on the page name them A, B, C and D",
        listed(&names)
    ))
}

pub(super) fn require_few_variables(count: usize) -> Read<()> {
    if count <= MOST_VARIABLES {
        return Ok(());
    }
    Err(Code::TooLarge
        .whole(format!("the file passes the limit of {MOST_VARIABLES} variables or sheets")))
}

/// `a, b and c`, cut short if there are many.
pub(super) fn listed(items: &[String]) -> String {
    const LONGEST: usize = 8;
    match items {
        _ if items.len() > LONGEST + 1 => {
            format!("{} and {} more", items[..LONGEST].join(", "), items.len() - LONGEST)
        }
        [first @ .., last] if !first.is_empty() => format!("{} and {last}", first.join(", ")),
        _ => items.concat(),
    }
}
