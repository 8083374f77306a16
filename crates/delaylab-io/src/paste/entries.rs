//! From the cells that were found to the entries of a problem, or to exact numbers.

use delaylab::algebra::Rational;

use super::cell::as_entry;
use super::rows::{Read, Rows, require_matrix};
use crate::error::quoted;
use crate::expression::{ExpressionError, Fault, Meter, Values, metered_parse};
use crate::problem::{Entry, Grid};
use crate::{Code, InputError, Place, limits};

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
            read(&as_entry(found)).map_err(|error| refusal(Place::cell("", i, j), found, &error))
        };
        matrix.push(row.iter().enumerate().map(cell).collect::<Read<_>>()?);
    }
    Ok(matrix)
}

fn refusal(place: Place, cell: &str, error: &ExpressionError) -> InputError {
    let shown = quoted(cell);
    let (code, cause) = match error.fault {
        Fault::Empty => (Code::MissingEntry, "the cell is empty; write 0 for a zero".to_owned()),
        Fault::UnknownName(_) => (Code::NotANumber, format!("{shown} is not a number")),
        Fault::Character('#') if cell.starts_with('#') => {
            (Code::NotANumber, format!("{shown} is a spreadsheet's error; mend that cell"))
        }
        Fault::Character(char::REPLACEMENT_CHARACTER) => {
            (Code::Encoding, format!("{shown} is in an unknown code page; save the file as UTF-8"))
        }
        _ => (error.fault.code(), format!("cannot read {shown}: {error}")),
    };
    code.at(place, cause)
}
