//! Workbooks in xlsx, xls and ods. calamine reads them, once they are known to stay within the limits.

mod book;
mod formula;
mod noise;
mod ods;
mod values;
mod xls;
mod xlsx;

use super::archive::Part;
use super::rows::{Content, Read, no_matrix};
use super::table;
use super::variable::{Found, Variable};
use crate::Code;
use book::{Book, Sheet};
use values::Values;

pub(super) fn in_archive(bytes: &[u8], parts: &[Part], content: Content) -> Read<Found> {
    let is_ods = parts.iter().any(|part| part.name == "mimetype");
    matrices(&if is_ods { ods::read(bytes, parts) } else { xlsx::read(bytes, parts) }?, content)
}

pub(super) fn in_compound_file(bytes: &[u8], content: Content) -> Read<Found> {
    matrices(&xls::read(bytes)?, content)
}

/// The matrix of each sheet that holds numbers, under the sheet's name. Hidden sheets count only if no other does.
fn matrices(book: &Book, content: Content) -> Read<Found> {
    let mut values = Values::of(book);
    let mut chosen: Vec<usize> = (0..book.sheets.len()).collect();
    let preferences: [fn(&Sheet) -> bool; 4] = [
        |sheet| sheet.is_visible && sheet.may_hold_entries(),
        |sheet| !sheet.cells.is_empty(),
        Sheet::has_numbers,
        |sheet| sheet.is_visible,
    ];
    for is_preferred in preferences {
        if chosen.iter().any(|&index| is_preferred(&book.sheets[index])) {
            chosen.retain(|&index| is_preferred(&book.sheets[index]));
        }
    }
    if !chosen.iter().any(|&index| book.sheets[index].has_numbers()) {
        chosen.truncate(1);
    }
    let variable = |index: usize| Variable {
        name: book.sheets[index].name.clone(),
        rows: values.cells(index).and_then(|cells| table::in_cells(cells, content)),
    };
    let variables: Vec<Variable> = chosen.into_iter().map(variable).collect();
    let matrix = match &variables[..] {
        [] => Err(no_matrix()),
        [only] => only.rows.clone(),
        _ => Err(Code::SeveralMatrices.whole(
            "the workbook is ambiguous: more than one sheet holds numbers; copy the cells and paste them, or hide the other sheets",
        )),
    };
    Ok(Found { matrix, variables })
}
