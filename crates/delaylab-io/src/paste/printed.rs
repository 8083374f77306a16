//! Matrices as programs print them: MATLAB's and Octave's blocks of columns, and SymPy's tall brackets.

use super::cell::{is_digits, split_at_spaces};
use super::rows::{Read, Rows, require_rectangle, require_room, several};
use super::surroundings::{not_applied, require_plain_prefix};
use crate::Code;

const LEFT: [char; 6] = ['⎡', '⎢', '⎣', '⎛', '⎜', '⎝'];
const RIGHT: [char; 6] = ['⎤', '⎥', '⎦', '⎞', '⎟', '⎠'];

/// The matrix between tall brackets, if the text has any.
pub(super) fn framed(text: &str) -> Option<Read<Rows>> {
    let start = text.find(LEFT)?;
    Some(require_plain_prefix(&text[..start]).and_then(|()| framed_rows(text)))
}

fn framed_rows(text: &str) -> Read<Rows> {
    let mut rows = Vec::new();
    for (before, line) in text.lines().filter_map(|line| line.split_once(LEFT)) {
        require_plain_prefix(before)?;
        let (inside, after) = line.split_once(RIGHT).unwrap_or((line, ""));
        if !after.trim().is_empty() {
            return Err(not_applied(after));
        }
        rows.push(split_at_spaces(inside)?);
        require_room(rows.len() / 2)?;
    }
    // SymPy leaves a blank line between rows, and stacks fractions and exponents on lines of their own.
    let is_stacked = rows.windows(2).any(|pair| pair.iter().all(|row| !row.is_empty()));
    if is_stacked && (rows.iter().any(Vec::is_empty) || text.contains('─')) {
        return Err(Code::Unsupported.whole(
            "entries that take several lines cannot be read; use print(M) in place of pprint(M)",
        ));
    }
    rows.retain(|row| !row.is_empty());
    Ok(rows)
}

/// Octave's `save` heads each variable with its name and type, and lists only a part of a special matrix.
pub(super) fn require_one_full_variable(text: &str) -> Read<()> {
    if text.matches("# name: ").count() > 1 {
        return Err(several());
    }
    let kind = text.lines().find_map(|line| line.strip_prefix("# type: ")).unwrap_or_default();
    if ["diagonal", "sparse", "permutation", "range"].iter().any(|word| kind.contains(word)) {
        return Err(
            Code::Unsupported.whole("this file lists only some entries; save full(A) instead")
        );
    }
    Ok(())
}

/// Reads a table that may have a common factor, `1.0e+03 *`, and blocks headed `Columns 1 through 6`.
pub(super) fn in_blocks(text: &str, read: &dyn Fn(&str) -> Read<Rows>) -> Read<Rows> {
    let (mut blocks, mut factor) = (vec![(None, String::new())], None);
    for line in text.split_inclusive('\n') {
        if let Some(first) = first_column(line) {
            blocks.push((Some(first), String::new()));
            require_room(blocks.len())?;
        } else if let Some(found) = common_factor(line) {
            factor = Some(found);
        } else if let Some((_, block)) = blocks.last_mut() {
            block.push_str(line);
        }
    }
    let mut rows =
        if blocks.len() == 1 { read(&blocks[0].1)? } else { side_by_side(&blocks, read)? };
    if let Some(factor) = factor {
        rows.iter_mut().flatten().for_each(|cell| *cell = scaled(cell, factor));
    }
    Ok(rows)
}

fn first_column(line: &str) -> Option<usize> {
    let mut words = line.trim().trim_end_matches(':').split(' ');
    let (heading, first) = (words.next()?, words.next()?.parse().ok()?);
    let fits = match (heading, words.next(), words.next()) {
        ("Column", None, _) => true,
        ("Columns", Some("through" | "and"), Some(last)) => is_digits(last),
        _ => false,
    };
    fits.then_some(first)
}

fn common_factor(line: &str) -> Option<&str> {
    let line = line.rsplit('=').next()?.trim();
    let factor = line
        .strip_suffix(['*', '×'])
        .or_else(|| line.strip_prefix("Common scale factor is"))?
        .trim();
    // MATLAB's Live Editor writes `10³ ×`.
    let is_power = factor
        .strip_prefix("10")
        .is_some_and(|rest| rest.starts_with(|c| "^⁻¹²³⁴⁵⁶⁷⁸⁹".contains(c)));
    (is_power || factor.parse::<f64>().is_ok()).then_some(factor)
}

fn scaled(cell: &str, factor: &str) -> String {
    let power_of_ten = factor.split_once('e').filter(|(one, _)| one.parse() == Ok(1.0));
    let exponent = power_of_ten.and_then(|(_, exponent)| exponent.parse::<i32>().ok());
    match exponent {
        _ if cell == "0" => cell.to_owned(),
        Some(exponent) if cell.parse::<f64>().is_ok() && !cell.contains(char::is_alphabetic) => {
            format!("{cell}e{exponent}")
        }
        _ => format!("{factor}*({cell})"),
    }
}

fn side_by_side(
    blocks: &[(Option<usize>, String)],
    read: &dyn Fn(&str) -> Read<Rows>,
) -> Read<Rows> {
    let mut rows: Rows = Vec::new();
    for (first, text) in &blocks[1..] {
        let block = read(text)?;
        require_rectangle(&block)?;
        let width = rows.first().map_or(0, Vec::len);
        if *first != Some(width + 1) || (width > 0 && block.len() != rows.len()) {
            return Err(Code::MissingEntry.whole(format!(
                "the block from column {} on is missing or has other rows; copy all of the printed matrix",
                width + 1
            )));
        }
        rows.resize(block.len(), Vec::new());
        rows.iter_mut().zip(block).for_each(|(row, more)| row.extend(more));
    }
    Ok(rows)
}
