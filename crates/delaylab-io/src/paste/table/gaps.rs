//! Empty rows and columns. They may space a matrix out, or set it apart from notes or from a second matrix.

use super::kind::{Kind, kind};
use crate::Code;
use crate::paste::rows::{Content, Read, Rows};

/// Refuses rows or columns, given by their places, that fall into blocks. A gap after every one is only spacing.
pub(super) fn require_one_block(places: &[usize], gap: &str) -> Read<()> {
    let blocks = places.chunk_by(|a, b| a + 1 == *b).count();
    if blocks <= 1 || blocks == places.len() {
        return Ok(());
    }
    Err(Code::SeveralMatrices.whole(format!(
        "this is ambiguous: a blank {gap} parts it into several matrices or blocks; give one at a time, or delete the blank {gap}"
    )))
}

/// Drops the remarks that stand to the right of all values, beyond an empty column.
pub(super) fn drop_side_notes(rows: &mut Rows, content: Content) {
    let is_entry = |cell: &String| matches!(kind(cell, content), Kind::Value | Kind::Name);
    let ends: Vec<usize> = rows.iter().filter_map(|row| row.iter().rposition(is_entry)).collect();
    let Some(gap) = ends.iter().max().filter(|_| ends.len() > 1).map(|last| last + 1) else {
        return;
    };
    let has_gap = |row: &[String]| row.get(gap).is_some_and(String::is_empty);
    // In a problem, single words may be parameters.
    let has_prose =
        |row: &Vec<String>| has_gap(row) && row[gap..].iter().any(|cell| cell.contains(' '));
    if content == Content::Numbers || rows.iter().any(has_prose) {
        rows.iter_mut().filter(|row| has_gap(row)).for_each(|row| row.truncate(gap));
    }
}

/// Drops the columns that are empty in all `rows`, from the header too, and gives the places of the others.
pub(super) fn drop_empty_columns(rows: &mut Rows, header: &mut Vec<String>) -> Vec<usize> {
    let mut used = vec![false; rows.iter().map(Vec::len).max().unwrap_or(0)];
    for row in rows.iter() {
        used.iter_mut().zip(row).for_each(|(used, cell)| *used |= !cell.is_empty());
    }
    if rows.len() == 1 {
        // In a single row, a gap is a missing entry rather than a spacer.
        let left = used.iter().take_while(|used| !**used).count();
        used[left..].fill(true);
    }
    for row in rows.iter_mut().chain([header]) {
        let mut used = used.iter();
        row.retain(|_| used.next() != Some(&false));
    }
    (0..used.len()).filter(|&j| used[j]).collect()
}
