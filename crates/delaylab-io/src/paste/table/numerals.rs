//! Decimal commas and thousands separators, told from all the cells of a table together.

use crate::error::quoted;
use crate::paste::cell::{is_among, is_digits};
use crate::paste::rows::{Read, Rows};
use crate::{Code, Place};

/// Stands for a cell that a workbook formats as a date or a time.
pub(in crate::paste) const DATE: &str = "#DATE";

/// Separators of thousands that are never decimal.
const SPACERS: [char; 6] = [' ', '\u{a0}', '\u{2009}', '\u{202f}', '\'', '_'];

/// Whether a number has its thousands set apart by `separator`, as in `-12,345.6`.
pub(super) fn is_grouped(number: &str, separator: char) -> bool {
    let digits = number.trim_start_matches(['-', '+']).trim_end_matches(['%', ' ']);
    let (whole, fraction) =
        digits.split_once(|c| c != separator && matches!(c, '.' | ',')).unwrap_or((digits, "0"));
    whole.split_once(separator).is_some_and(|(first, rest)| {
        is_digits(first)
            && is_digits(fraction)
            && first.len() <= 3
            && !first.starts_with('0')
            && rest.split(separator).all(|group| group.len() == 3 && is_digits(group))
    })
}

/// Whether the one `sign` in a number may be decimal or may group thousands.
fn is_unclear(number: &str, sign: char) -> bool {
    is_grouped(number, sign) && number.matches(['.', ',']).count() == 1
}

/// Rewrites every number with a decimal point and without separators of thousands.
pub(super) fn standardize(rows: &mut Rows) -> Read<()> {
    for cell in rows.iter_mut().flatten() {
        if let Some(spacer) = SPACERS.into_iter().find(|&spacer| is_grouped(cell, spacer)) {
            *cell = cell.replace(spacer, "");
        }
    }
    let any = |test: &dyn Fn(&str) -> bool| rows.iter().flatten().any(|cell| test(cell));
    let is_decimal = |sign| any(&|cell| cell.contains(sign) && !is_grouped(cell, sign));
    let groups = |sign| any(&|cell| is_grouped(cell, sign) && !is_unclear(cell, sign));
    let (points_group, commas_group) = (groups('.'), groups(','));
    let (has_point, has_comma) = (is_decimal('.') || commas_group, is_decimal(',') || points_group);
    for (i, row) in rows.iter_mut().enumerate() {
        for (j, cell) in row.iter_mut().enumerate() {
            let refuse = |code: Code, cause: &str| {
                Err(code.at(Place::cell("", i, j), format!("{} {cause}", quoted(cell))))
            };
            if let Some((code, cause)) = misreading(cell) {
                return refuse(code, cause);
            }
            let (unclear_point, unclear_comma) = (is_unclear(cell, '.'), is_unclear(cell, ','));
            let is_ambiguous = (unclear_comma && has_point == has_comma)
                || (unclear_point && has_comma && (has_point || !points_group));
            if is_ambiguous {
                return refuse(
                    Code::Ambiguous,
                    "is ambiguous: the separator may be decimal or mark thousands; write all numbers with a decimal point and no other separator",
                );
            }
            if is_grouped(cell, '.') && (!unclear_point || points_group) {
                *cell = cell.replace('.', "");
            } else if is_grouped(cell, ',') && (!unclear_comma || has_point) {
                *cell = cell.replace(',', "");
            }
            if cell.matches(['.', ',']).count() == 1 && !cell.contains('(') {
                *cell = cell.replace(',', ".");
            }
        }
    }
    Ok(())
}

/// Why a cell of a sheet may not mean what it would as an expression.
fn misreading(cell: &str) -> Option<(Code, &'static str)> {
    let in_parentheses = cell.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    if cell == DATE || is_date_or_time(cell) {
        Some((
            Code::NotANumber,
            "is a date or a time, which a spreadsheet may have made of a number; format the cell as a number and type it again",
        ))
    } else if in_parentheses.is_some_and(|inside| inside.split(['.', ',']).all(is_digits)) {
        Some((
            Code::Ambiguous,
            "is ambiguous: in accounting, parentheses mean a minus; write the number with its sign",
        ))
    } else {
        None
    }
}

/// As in `2024-01-02`, `2.1.24`, `1-2`, `01/02`, `2-Jan`, `1月2日` and `12:30`.
fn is_date_or_time(cell: &str) -> bool {
    const MONTHS: &[&str] =
        &["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
    let is_padded = |part: &str| part.len() == 2 && part.starts_with('0');
    let is_date = |sign: char| {
        let parts: Vec<&str> = cell.splitn(4, sign).collect();
        let numbers = parts.iter().filter(|part| is_digits(part)).count();
        let months = parts.iter().filter(|part| is_among(MONTHS, part)).count();
        match parts[..] {
            [_, _] | [_, _, _] if months == 1 => numbers + 1 == parts.len(),
            [first, second] => {
                numbers == 2
                    && (sign == '-' || (sign == '/' && (is_padded(first) || is_padded(second))))
            }
            [_, _, _] => numbers == 3 && sign != ' ' && !is_grouped(cell, sign),
            _ => false,
        }
    };
    let is_marked = cell.starts_with(|c: char| c.is_ascii_digit())
        && cell.contains([':', '年', '月', '日', '時', '时', '년', '월', '일']);
    is_marked || ['-', '/', '.', ' '].into_iter().any(is_date)
}
