//! Matrices in brackets: MATLAB, Octave and Julia (`[1 2; 3 4]`), Python (`[[1, 2], [3, 4]]`), Wolfram (`{{1, 2}}`).

use super::cell::{split_at_spaces, tuple_length};
use super::rows::{LARGEST_TABLE, Read, Rows, elided, require_room, several, transposed};
use super::surroundings::{not_applied, require_plain_prefix, transposes};
use crate::Code;

/// What stands between two brackets: cells, or further lists.
#[derive(Default)]
struct List {
    rows: Rows,
    lists: Vec<List>,
    has_commas: bool,
}

/// The matrix whose first bracket is at `start`.
pub(super) fn rows(text: &str, start: usize) -> Read<Rows> {
    let prefix = &text[..start];
    require_plain_prefix(prefix)?;
    let is_python = prefix.contains("array(") || prefix.contains("Matrix(");
    let mut scanner = Scanner { rest: &text[start..], is_python, cells: 0 };
    let mut lists = vec![scanner.list(0)?];
    // Symbolic toolboxes print each row in its own brackets.
    while let Some(next) = scanner.next_line_of_brackets() {
        scanner.rest = next;
        lists.push(scanner.list(0)?);
        require_room(lists.len())?;
    }
    while lists.len() == 1 && !lists[0].lists.is_empty() {
        lists = lists.remove(0).lists;
    }
    let is_row = |list: &List| list.rows.len() <= 1 && list.lists.is_empty();
    if lists.len() > 1 && !lists.iter().all(is_row) {
        return Err(several());
    }
    let rows = lists.into_iter().flat_map(|list| list.rows).collect();
    if transposes(prefix, scanner.rest)? { transposed(&rows) } else { Ok(rows) }
}

struct Scanner<'a> {
    rest: &'a str,
    /// Whether a line break only wraps a row, even in the outer brackets.
    is_python: bool,
    cells: usize,
}

impl<'a> Scanner<'a> {
    fn next_line_of_brackets(&self) -> Option<&'a str> {
        let next =
            self.rest.trim_start_matches([' ', '\t', ',', ';']).strip_prefix('\n')?.trim_start();
        next.starts_with('[').then_some(next)
    }

    fn skip_line(&mut self) {
        self.rest = self.rest.trim_start_matches(|c| c != '\n');
    }

    /// Reads from an opening bracket to its closing one.
    fn list(&mut self, depth: usize) -> Read<List> {
        if depth > 3 {
            return Err(Code::Syntax.whole("the brackets are nested deeper than those of a matrix"));
        }
        let is_wolfram = self.rest.starts_with('{');
        let is_round = self.rest.starts_with('(');
        let wraps = depth > 0 || is_wolfram || self.is_python;
        self.rest = &self.rest[1..];
        // The text of the current row, between its commas.
        let (mut list, mut pieces) = (List::default(), vec![String::new()]);
        let (mut parentheses, mut after_list) = (0usize, false);
        loop {
            let Some(c) = self.rest.chars().next() else {
                return Err(
                    Code::Syntax.whole("a bracket is not closed; the matrix may be cut off")
                );
            };
            let last = pieces.len() - 1;
            let piece = &mut pieces[last];
            let is_tuple =
                || c == '(' && piece.trim_start().is_empty() && tuple_length(self.rest).is_some();
            if parentheses == 0 && !piece.ends_with('^') && (matches!(c, '[' | '{') || is_tuple()) {
                let inner = self.list(depth + 1)?;
                if after_list && inner.has_commas {
                    return Err(Code::Ambiguous.whole(
                        "lists side by side are ambiguous: they may be rows or columns; put a comma between rows",
                    ));
                }
                list.lists.push(inner);
                require_room(list.lists.len())?;
                after_list = true;
                continue;
            }
            let is_comment =
                c == '#' || (c == '%' && !piece.ends_with(|c: char| c.is_ascii_digit()));
            if is_comment {
                // MATLAB's block comment.
                if let Some((_, after)) =
                    self.rest.strip_prefix("%{\n").and_then(|it| it.split_once("%}"))
                {
                    self.rest = after;
                }
                self.skip_line();
                continue;
            }
            if let Some(after) = self.rest.strip_prefix("...") {
                // MATLAB's mark of a row that goes on in the next line.
                let after = after.trim_start_matches([' ', '\t']);
                if !after.starts_with(['\n', '%']) || depth > 0 || !list.lists.is_empty() {
                    return Err(elided());
                }
                self.rest = after.split_once('\n').map_or("", |(_, next)| next);
                piece.push_str(if piece.is_empty() { "" } else { " " });
                continue;
            }
            self.rest = &self.rest[c.len_utf8()..];
            after_list &= matches!(c, ' ' | '\t');
            match c {
                ',' if parentheses == 0 => {
                    list.has_commas = true;
                    // A space after the comma is kept, as a sign that the comma is not decimal.
                    pieces.push(if self.rest.starts_with(' ') { " " } else { "" }.to_owned());
                    require_room(pieces.len() / 2)?;
                }
                ']' | '}' | ')' | ';' | '\n' if parentheses == 0 && !(c == '\n' && wraps) => {
                    let goes_on = c == '\n'
                        && last > 0
                        && piece.trim_start().is_empty()
                        && list.lists.is_empty();
                    if goes_on && !self.rest.trim_start().starts_with(']') {
                        return Err(Code::Ambiguous.whole(
                            "a line that ends in a comma is ambiguous: the row may go on; end each row with ; instead",
                        ));
                    }
                    if c == ';' && self.rest.starts_with(';') && !self.rest.starts_with(";]") {
                        return Err(Code::Ambiguous.whole(
                            ";; is ambiguous: in Julia it ends a column; write the matrix row by row",
                        ));
                    }
                    self.end_row(&mut list, &pieces, is_wolfram, is_round && c == ';')?;
                    pieces = vec![String::new()];
                    if !matches!(c, ';' | '\n') {
                        return finished(list);
                    }
                }
                _ if c.is_whitespace() && piece.trim_start().is_empty() => {}
                _ => {
                    parentheses += usize::from(matches!(c, '(' | '{'));
                    parentheses = parentheses.saturating_sub(usize::from(matches!(c, ')' | '}')));
                    piece.push(c);
                }
            }
        }
    }

    /// `in_prose` is a row that no program would write, as in `(0,5; 0,25)`.
    fn end_row(
        &mut self,
        list: &mut List,
        pieces: &[String],
        is_wolfram: bool,
        in_prose: bool,
    ) -> Read<()> {
        let is_digit = |c: char| c.is_ascii_digit();
        let count =
            pieces.iter().rposition(|piece| !piece.trim().is_empty()).map_or(0, |last| last + 1);
        let mut row = Vec::new();
        for piece in &pieces[..count] {
            // In Wolfram's language a space multiplies.
            let is_one = piece.trim().is_empty()
                || (is_wolfram && (count > 1 || piece.contains(char::is_alphabetic)));
            row.extend(if is_one {
                vec![piece.trim().to_owned()]
            } else {
                split_at_spaces(piece)?
            });
            require_room(row.len())?;
        }
        let between_digits =
            |pair: &[String]| pair[0].ends_with(is_digit) && pair[1].starts_with(is_digit);
        let has_leading_zero =
            |piece: &str| piece.strip_prefix('0').is_some_and(|rest| rest.starts_with(is_digit));
        let may_be_decimal = |pair: &[String]| {
            between_digits(pair) && (row.len() > count || in_prose || has_leading_zero(&pair[1]))
        };
        if pieces.windows(2).any(may_be_decimal) {
            return Err(Code::Ambiguous.whole(format!(
                "row {} is ambiguous: its commas may be decimal; write decimal points",
                list.rows.len() + 1
            )));
        }
        self.cells += row.len();
        require_room(self.cells / LARGEST_TABLE)?;
        if !row.is_empty() {
            list.rows.push(row);
        }
        require_room(list.rows.len())
    }
}

fn finished(list: List) -> Read<List> {
    match list.rows.iter().flatten().find(|cell| !cell.is_empty()) {
        Some(stray) if !list.lists.is_empty() => Err(not_applied(stray)),
        _ => Ok(list),
    }
}
