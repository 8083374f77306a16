//! Numbers that are labels: those of rows and columns, years, and codes.

use std::collections::BTreeSet;

use super::kind::{Kind, kind};
use crate::paste::cell::{is_among, is_digits};
use crate::paste::rows::Content;

/// Headers of a column that numbers the rows.
const INDEX: &[&str] =
    &["index", "idx", "id", "row", "no", "no.", "nr", "nr.", "lp", "lp.", "#", "unnamed:0"];

/// Headers of a column that says what each row stands for.
const CATEGORIES: &[&str] = &[
    "age", "class", "code", "from", "from/to", "group", "i/j", "industry", "label", "name", "node",
    "product", "region", "sector", "stage", "state", "to", "to/from", "year", "zone",
];

pub(super) fn is_index_header(cell: &str) -> bool {
    is_among(INDEX, &cell.replace(' ', ""))
}

/// Whether a cell may head a column of labels, as `Sector` and `from \ to` do.
pub(super) fn is_category(cell: &str) -> bool {
    let is_listed = |word: &str| {
        is_among(CATEGORIES, word)
            || word.strip_suffix('s').is_some_and(|one| is_among(CATEGORIES, one))
    };
    cell.contains('\\')
        || is_listed(&cell.replace(' ', ""))
        || cell.rsplit([' ', '_']).next().is_some_and(is_listed)
}

fn whole_numbers(cells: &[&str]) -> Option<Vec<u32>> {
    cells.iter().map(|cell| cell.parse().ok().filter(|_| is_digits(cell))).collect()
}

/// Whether the cells count up from 0 or 1.
pub(super) fn counts(cells: &[&str]) -> bool {
    whole_numbers(cells).is_some_and(|numbers| {
        numbers
            .first()
            .is_some_and(|&first| first <= 1 && numbers.iter().zip(first..).all(|(a, b)| *a == b))
    })
}

/// Whether the cells are whole numbers that rise, two or more.
pub(super) fn rises(cells: &[&str]) -> bool {
    cells.len() > 1
        && whole_numbers(cells).is_some_and(|numbers| numbers.is_sorted_by(|a, b| a < b))
}

/// Whether the cells all differ, and are whole numbers or codes such as `111CA`.
pub(super) fn are_codes(cells: &[&str]) -> bool {
    let is_code = |cell: &&str| !cell.is_empty() && cell.chars().all(char::is_alphanumeric);
    cells.len() > 1
        && cells.iter().all(is_code)
        && cells.iter().collect::<BTreeSet<_>>().len() == cells.len()
}

fn are_years(cells: &[&str]) -> bool {
    rises(cells) && cells.iter().all(|cell| cell.len() == 4 && ("1900".."2200").contains(cell))
}

/// Whether the first of several rows holds no entries but the numbers or codes of the columns.
pub(super) fn numbers_columns(rows: &[Vec<String>], content: Content) -> bool {
    let column = rows[1].iter().take_while(|cell| cell.is_empty()).count();
    let Some(corner) = rows[0].get(column).filter(|_| rows[0].len() == rows[1].len()) else {
        return false;
    };
    let heads: Vec<&str> = rows[0][column + 1..].iter().map(String::as_str).collect();
    let labels: Vec<&str> =
        rows[1..].iter().filter_map(|row| row.get(column)).map(String::as_str).collect();
    let are_words = labels.iter().all(|label| label.starts_with(char::is_alphabetic));
    let are_alike = (heads == labels && are_codes(&heads)) || (counts(&heads) && counts(&labels));
    if corner.is_empty() {
        are_alike || (are_words && (counts(&heads) || (rises(&heads) && labels.len() > 1)))
    } else if is_category(corner) || is_index_header(corner) {
        are_alike || (rises(&heads) && (are_words || rises(&labels)))
    } else {
        kind(corner, content) == Kind::Label
            && ((are_alike && labels.len() > 1) || (are_words && are_years(&heads)))
    }
}

/// Whether cells that count 1, 2, … are more likely labels than entries: without them the matrix is square.
pub(super) fn numbers_a_square(cells: &[&str], other_side: usize) -> bool {
    cells.len() > 1 && cells.len() + 1 == other_side && cells[0] == "1" && counts(cells)
}
