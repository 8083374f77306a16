//! Finds the matrix in a table, among titles, headers, row labels, notes and empty rows and columns.

use super::gaps::{drop_empty_columns, drop_side_notes, require_one_block};
use super::kind::{Kind, filled, has_word, kind};
use super::numbering::{
    are_codes, counts, is_category, is_index_header, numbers_a_square, numbers_columns, rises,
};
use super::stub;
use crate::Code;
use crate::error::quoted;
use crate::paste::cell::{has_digit, is_among, is_digits};
use crate::paste::rows::{Content, Read, Rows};

/// Labels of a row that adds up the others.
const TOTALS: &[&str] = &["total", "sum", "totals", "suma", "razem", "summe"];

/// The rows of the matrix alone.
pub(super) fn body(mut rows: Rows, content: Content) -> Read<Rows> {
    trim(&mut rows);
    drop_side_notes(&mut rows, content);
    trim(&mut rows);
    stub::narrow(&mut rows, content);
    let places: Vec<usize> = (0..rows.len()).filter(|&i| !rows[i].is_empty()).collect();
    rows.retain(|row| !row.is_empty());
    let table = Table { content };
    // pandas prints a series with its index, above this footer.
    if rows.last().is_some_and(|row| row.iter().any(|cell| cell == "dtype:")) {
        rows.pop();
        rows.iter_mut().filter(|row| row.len() == 2).for_each(|row| row[0].clear());
    }
    let Some(last) = rows.iter().rposition(|row| table.is_mostly_values(row)) else {
        // Without any value, names are all there is.
        require_one_block(&places, "row")?;
        require_one_block(&drop_empty_columns(&mut rows, &mut Vec::new()), "column")?;
        return Ok(rows);
    };
    let (width, start) = (filled(&rows[last]).count(), table.first_kind(&rows[last]));
    let is_note = |row: &Vec<String>| {
        let is_prose =
            filled(row).count() != width || filled(row).any(|cell| cell.contains([' ', ':']));
        is_prose && table.is_title(row, width, start)
    };
    while rows.len() > last + 1 && rows.last().is_some_and(is_note) {
        rows.pop();
    }
    let mut first =
        rows[..last].iter().position(|row| !table.is_title(row, width, start)).unwrap_or(last);
    for top in [first, first.saturating_sub(1)] {
        if let Some(column) = table.name_beside(&rows[top..], width) {
            rows[top][column].clear();
            first = top;
        }
    }
    let is_numbered = rows.len() > first + 1 && numbers_columns(&rows[first..], content);
    if is_numbered {
        // The columns' names may stand below their numbers.
        let names = rows[first + 1..].iter().take_while(|row| table.count(row, Kind::Value) == 0);
        first = (first + 1 + names.count()).min(last);
    }
    let mut body = rows.split_off(first);
    let mut header = rows.pop().unwrap_or_default();
    table.require_header(&header, width)?;
    // A square under one header is one matrix, whatever gaps it has.
    let entries = body[0]
        .iter()
        .filter(|cell| matches!(kind(cell, content), Kind::Value | Kind::Name))
        .count();
    if body.len() != entries || filled(&header).count() < entries {
        require_one_block(&places[first..][..body.len()], "row")?;
    }
    let mut columns = drop_empty_columns(&mut body, &mut header);
    if table.has_notes_column(&header, &body) {
        columns.truncate(header.len() - 1);
        body.iter_mut().for_each(|row| row.truncate(header.len() - 1));
    }
    let mut label_columns = 0;
    while body.iter().all(|row| row.len() > 1)
        && ((is_numbered && label_columns == 0)
            || table.has_row_labels(&header, &body, label_columns))
    {
        if let Some(row) = body.iter().find(|row| is_among(TOTALS, &row[0])) {
            let cause = format!(
                "the row {} may be a sum and no part of the matrix; delete it, or its label",
                quoted(&row[0])
            );
            return Err(Code::Ambiguous.whole(cause));
        }
        body.iter_mut().for_each(|row| drop(row.remove(0)));
        header.drain(..header.len().min(1));
        label_columns += 1;
    }
    require_one_block(&columns[label_columns..], "column")?;
    require_no_numbering(&body, &header, label_columns > 0)?;
    Ok(body)
}

/// Refuses a first row or column of 1, 2, … that may number a square matrix, beside a corner that does not tell.
fn require_no_numbering(body: &Rows, header: &[String], had_labels: bool) -> Read<()> {
    let row: Vec<&str> = body[0].iter().map(String::as_str).collect();
    let column: Vec<&str> = body.iter().filter_map(|row| row.first()).map(String::as_str).collect();
    // Small whole numbers begin with 1 and 2 too often.
    let stands_out =
        row.len().min(column.len()) > 2 || !body.iter().flatten().all(|cell| is_digits(cell));
    let is_headed =
        header.len() == row.len() && header.first().is_some_and(|corner| has_word(corner));
    let line =
        if had_labels && filled(header).count() < row.len() && numbers_a_square(&row, column.len())
        {
            "row"
        } else if !had_labels && is_headed && numbers_a_square(&column, row.len()) {
            "column"
        } else {
            return Ok(());
        };
    if !stands_out {
        return Ok(());
    }
    Err(Code::Ambiguous.whole(format!(
        "the first {line} is ambiguous: 1, 2, … may be labels or entries; empty the corner cell if they are labels, or delete the other labels"
    )))
}

/// Drops the empty cells at the end of each row.
fn trim(rows: &mut Rows) {
    for row in rows {
        row.truncate(row.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
    }
}

/// As in Julia's `2×2 Matrix{Int64}:` and MATLAB's `2x2 double`.
fn is_size(cell: &str) -> bool {
    cell.ends_with("-element")
        || cell.split_once(['×', 'x']).is_some_and(|(a, b)| is_digits(a) && is_digits(b))
}

struct Table {
    content: Content,
}

impl Table {
    fn count(&self, row: &[String], wanted: Kind) -> usize {
        row.iter().filter(|cell| kind(cell, self.content) == wanted).count()
    }

    fn first_kind(&self, row: &[String]) -> Kind {
        filled(row).next().map_or(Kind::Empty, |cell| kind(cell, self.content))
    }

    fn is_mostly_values(&self, row: &[String]) -> bool {
        let values = self.count(row, Kind::Value);
        values > 0 && values >= self.count(row, Kind::Label)
    }

    /// Whether a row is no part of a matrix whose rows have `width` cells and begin with a `start`.
    fn is_title(&self, row: &[String], width: usize, start: Kind) -> bool {
        let (values, labels) = (self.count(row, Kind::Value), self.count(row, Kind::Label));
        let first = filled(row).next().unwrap_or_default();
        if values == 0 || (is_size(first) && labels > 0) {
            return true;
        }
        if self.first_kind(row) != Kind::Label {
            return false;
        }
        // `Table 1` is a heading. `Jan-25` and `Err:502` are what a spreadsheet made of a number.
        let is_heading = first.starts_with(char::is_uppercase)
            && has_word(first)
            && !has_digit(first)
            && start != Kind::Label;
        values <= labels && (filled(row).count() != width || is_heading)
    }

    /// The column that holds nothing but the matrix's name, beside its first row.
    fn name_beside(&self, rows: &[Vec<String>], width: usize) -> Option<usize> {
        let column = rows[0].iter().position(|cell| !cell.is_empty())?;
        let is_first_row = rows.len() > 1
            && self.first_kind(&rows[0]) == Kind::Label
            && !is_category(&rows[0][column])
            && self.count(&rows[0], Kind::Value) == width
            && rows[1..].iter().all(|row| row.len() == rows[0].len() && row[column].is_empty());
        is_first_row.then_some(column)
    }

    /// Refuses a last title that may be a row of the matrix, or that heads a column without values.
    fn require_header(&self, header: &[String], width: usize) -> Read<()> {
        let symbols = filled(header).filter(|cell| has_digit(cell) && !has_word(cell)).count();
        let cause = if filled(header).count() == width && self.count(header, Kind::Name) > 0 {
            "is ambiguous: it may be a header or a row of parameters; delete it, or put the matrix in [ ]"
        } else if filled(header).any(|cell| cell.ends_with('='))
            && self.count(header, Kind::Value) == width
            && !filled(header).any(is_size)
        {
            "is ambiguous: it may be a title or the first row; delete the name, or put the matrix in [ ]"
        } else if symbols > width && symbols == self.count(header, Kind::Label) {
            "heads more columns than have values; write 0 in the empty cells, or delete the column"
        } else {
            return Ok(());
        };
        let first = quoted(filled(header).next().unwrap_or_default());
        Err(Code::Ambiguous.whole(format!("the line that begins with {first} {cause}")))
    }

    /// Whether the last column has a heading and nothing but words. For a problem, those could be parameters.
    fn has_notes_column(&self, header: &[String], rows: &Rows) -> bool {
        let is_note = |cell: &String| kind(cell, self.content) == Kind::Label;
        let notes = || rows.iter().filter_map(|row| row.get(header.len() - 1..)).flatten();
        header.len() > 1
            && rows.iter().all(|row| (header.len() - 1..=header.len()).contains(&row.len()))
            && notes().all(is_note)
            && notes().any(|cell| self.content == Content::Numbers || cell.contains(' '))
    }

    /// Whether the first column holds labels, after `earlier` such columns have gone.
    fn has_row_labels(&self, header: &[String], rows: &Rows, earlier: usize) -> bool {
        let firsts: Vec<&str> = rows.iter().map(|row| row[0].as_str()).collect();
        let corner = header.first().filter(|_| header.len() == rows[0].len());
        let is_indexed = corner.is_some_and(|corner| is_index_header(corner));
        // A square table is taken whole, since `age` or `state` may also head a column of entries.
        let is_coded = corner.is_some_and(|corner| is_category(corner))
            && rows.len() != rows[0].len()
            && (rises(&firsts) || (are_codes(&firsts) && rows.len() + 1 == rows[0].len()));
        if earlier > 0 {
            return is_coded || (is_indexed && rises(&firsts));
        }
        let has_corner = is_indexed || corner.is_some_and(String::is_empty);
        // R's write.table leaves the corner out.
        let lacks_corner = header.len() + 1 == rows[0].len()
            && header.len() > 1
            && header.iter().all(|label| label.ends_with(|c: char| c.is_ascii_digit()));
        let are =
            |kinds: &[Kind]| firsts.iter().all(|cell| kinds.contains(&kind(cell, self.content)));
        is_coded
            || are(&[Kind::Label])
            || (are(&[Kind::Label, Kind::Name])
                && (has_corner || firsts.iter().any(|cell| has_word(cell)) && corner.is_some()))
            || ((has_corner || lacks_corner) && counts(&firsts))
            || (has_corner
                && header.len() > 2
                && filled(header).count() + 1 >= header.len()
                && rises(&firsts))
    }
}
