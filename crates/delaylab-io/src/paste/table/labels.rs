//! Finds the matrix in a table, among titles, headers, row labels, notes and empty rows and columns.

use crate::Code;
use crate::error::quoted;
use crate::paste::cell::{has_digit, is_among, is_digits};
use crate::paste::rows::{Content, Read, Rows};

/// Names that are far more likely parameters than labels.
const GREEK: &[&str] = &[
    "alpha", "beta", "gamma", "delta", "epsilon", "theta", "kappa", "lambda", "rho", "sigma",
    "tau", "phi", "omega",
];

/// What programs write for a number that is missing.
const MISSING: &[&str] = &["nan", "inf", "-inf", "na", "n/a", "null", "none", "true", "false"];

/// Cells that hold one of these are formulas, however they begin.
const CALLS: &[&str] = &["Rational(", "Fraction(", "sqrt(", "sin(", "cos(", "tan(", "exp(", "log("];

/// Headers of a column that numbers the rows.
const INDEX: &[&str] =
    &["index", "idx", "id", "row", "no", "no.", "nr", "nr.", "lp", "lp.", "#", "unnamed:0"];

/// Labels of a row that adds up the others.
const TOTALS: &[&str] = &["total", "sum", "totals", "suma", "razem", "summe"];

/// Whether it holds three letters in a row, as no number does.
pub(super) fn has_word(text: &str) -> bool {
    let is_letter = |c: char| c.is_alphabetic() || c == char::REPLACEMENT_CHARACTER;
    let mut words = text.split(|c| !is_letter(c));
    words.any(|word| {
        word.chars().nth(2).is_some() && !is_among(GREEK, word) && !is_among(MISSING, word)
    })
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Empty,
    /// A number or a formula, or a failed attempt at one.
    Value,
    /// A short name, which may be a parameter or a label.
    Name,
    Label,
}

fn kind(cell: &str, content: Content) -> Kind {
    let stem = cell.trim_end_matches(|c: char| c.is_ascii_digit() || matches!(c, '_' | '₀'..='₉'));
    let is_variable =
        |name: &str| matches!(name, "x" | "y" | "u" | "t") || name.chars().all(char::is_uppercase);
    // `2rate` and `gain*2` are formulas, and `2024 data` is not.
    let is_prose = cell.split(' ').nth(1).is_some_and(|word| word.starts_with(char::is_alphabetic));
    let is_code = (cell.starts_with(|c: char| c.is_ascii_digit() || c == '-') && !is_prose)
        || (cell.contains(['*', '+']) && !cell.contains('[') && !is_prose)
        || CALLS.iter().any(|call| cell.contains(call));
    if cell.is_empty() {
        Kind::Empty
    } else if is_code
        || is_among(MISSING, cell)
        || (cell.starts_with('#') && cell.len() > 1 && !cell.starts_with("# "))
    {
        Kind::Value
    } else if has_word(cell) || cell.starts_with(['[', '#']) || cell.ends_with([':', '=']) {
        Kind::Label
    } else if !cell.starts_with(char::is_alphabetic) {
        Kind::Value
    } else if stem.chars().all(char::is_alphabetic) {
        if content == Content::Numbers || is_variable(stem) { Kind::Label } else { Kind::Name }
    } else if cell.split(|c: char| !c.is_alphabetic()).next().is_some_and(is_variable) {
        // Such as x1(k).
        Kind::Label
    } else {
        Kind::Value
    }
}

/// The rows of the matrix alone.
pub(super) fn body(mut rows: Rows, content: Content) -> Read<Rows> {
    for row in &mut rows {
        row.truncate(row.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
    }
    rows.retain(|row| !row.is_empty());
    let table = Table { content };
    // pandas prints a series with its index, above this footer.
    if rows.last().is_some_and(|row| row.iter().any(|cell| cell == "dtype:")) {
        rows.pop();
        rows.iter_mut().filter(|row| row.len() == 2).for_each(|row| row[0].clear());
    }
    let Some(last) = rows.iter().rposition(|row| table.is_mostly_values(row)) else {
        // Without any value, names are all there is.
        return Ok(without_empty_columns(rows).1);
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
    let mut body = rows.split_off(first);
    let mut header = rows.pop().unwrap_or_default();
    if body.len() > 1 && numbers_columns(&body) {
        header = body.remove(0);
    }
    table.require_header(&header, width)?;
    let (left, mut body) = without_empty_columns(body);
    let header = header.get(left..).unwrap_or_default();
    if table.has_notes_column(header, &body) {
        body.iter_mut().for_each(|row| row.truncate(header.len() - 1));
    }
    if table.has_row_labels(header, &body) {
        if let Some(row) = body.iter().find(|row| is_among(TOTALS, &row[0])) {
            let cause = format!(
                "the row {} may be a sum and no part of the matrix; delete it, or its label",
                quoted(&row[0])
            );
            return Err(Code::Ambiguous.whole(cause));
        }
        body.iter_mut().for_each(|row| drop(row.remove(0)));
    }
    Ok(body)
}

fn filled(row: &[String]) -> impl Iterator<Item = &str> {
    row.iter().map(String::as_str).filter(|cell| !cell.is_empty())
}

/// How many columns were dropped on the left, and what remains.
fn without_empty_columns(mut rows: Rows) -> (usize, Rows) {
    let mut used = vec![false; rows.iter().map(Vec::len).max().unwrap_or(0)];
    for row in &rows {
        used.iter_mut().zip(row).for_each(|(used, cell)| *used |= !cell.is_empty());
    }
    let left = used.iter().take_while(|used| !**used).count();
    if rows.len() == 1 {
        // In a single row, a gap is a missing entry rather than a spacer.
        used[left..].fill(true);
    }
    for row in &mut rows {
        let mut used = used.iter();
        row.retain(|_| used.next() == Some(&true));
    }
    (left, rows)
}

/// Whether the cells count up from 0 or 1.
fn counts<'a>(cells: impl Iterator<Item = &'a String>) -> bool {
    let numbers: Option<Vec<usize>> =
        cells.map(|cell| cell.parse().ok().filter(|_| is_digits(cell))).collect();
    numbers.is_some_and(|numbers| {
        numbers
            .first()
            .is_some_and(|&first| first <= 1 && numbers.iter().zip(first..).all(|(a, b)| *a == b))
    })
}

/// Whether the first row only numbers the columns, beside an empty corner, as in pandas.
fn numbers_columns(rows: &Rows) -> bool {
    let corner = rows[1].iter().take_while(|cell| cell.is_empty()).count();
    let (header, labels) = (&rows[0], || rows[1..].iter().filter_map(|row| row.get(corner)));
    header.len() == rows[1].len()
        && header.get(corner).is_some_and(String::is_empty)
        && counts(header.iter().skip(corner + 1))
        && (counts(labels()) || labels().all(|label| label.starts_with(char::is_alphabetic)))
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

    fn has_row_labels(&self, header: &[String], rows: &Rows) -> bool {
        let firsts = || rows.iter().map(|row| &row[0]);
        if rows.iter().any(|row| row.len() < 2) {
            return false;
        }
        let is_named = header.len() == rows[0].len();
        let has_corner =
            is_named && (header[0].is_empty() || is_among(INDEX, &header[0].replace(' ', "")));
        // R's write.table leaves the corner out.
        let lacks_corner = header.len() + 1 == rows[0].len()
            && header.len() > 1
            && header.iter().all(|label| label.ends_with(|c: char| c.is_ascii_digit()));
        let are = |kinds: &[Kind]| firsts().all(|cell| kinds.contains(&kind(cell, self.content)));
        are(&[Kind::Label])
            || (are(&[Kind::Label, Kind::Name])
                && (has_corner || firsts().any(|cell| has_word(cell)) && is_named))
            || ((has_corner || lacks_corner) && counts(firsts()))
    }
}
