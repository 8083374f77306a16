//! From the cells that were found to the entries of a problem, or to exact numbers.

use delaylab::algebra::Rational;

use super::cell::as_entry;
use super::rows::{Read, Rows, require_matrix};
use crate::error::quoted;
use crate::expression::{ExpressionError, Fault, Meter, Values, metered_parse};
use crate::problem::{Entry, Grid};
use crate::{InputError, Place, limits};

pub(super) fn entries(rows: &Rows, meter: &Meter) -> Read<Grid> {
    // A history, x(0) … x(−h), may be taller than any matrix.
    require_matrix(rows, limits::STATES.max(limits::DELAYS + 1), limits::STATES)?;
    convert(rows, &|text| metered_parse(text, &|_| false, meter).map(|_| Entry::from(text)))
}

pub(super) fn numbers(rows: &Rows) -> Read<Vec<Vec<Rational>>> {
    require_matrix(rows, limits::STACKED_STATES, limits::STACKED_STATES)?;
    let meter = Meter::default();
    convert(rows, &|text| {
        metered_parse(text, &|_| false, &meter)?.metered_value(&Values::new(), None, &meter)
    })
}

fn convert<T>(rows: &Rows, read: &dyn Fn(&str) -> Result<T, ExpressionError>) -> Read<Vec<Vec<T>>> {
    let mut matrix = Vec::new();
    for (i, row) in rows.iter().enumerate() {
        let cell = |(j, found): (usize, &String)| {
            read(&as_entry(found)).map_err(|error| {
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
