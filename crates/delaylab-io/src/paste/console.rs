//! What R and pandas print: output that is marked as such in a page, numbered vectors, and wrapped tables.

use super::cell::{has_digit, is_label_of_r};
use super::rows::{LARGEST_TABLE, Read, several};

/// The most lines of a printed matrix: its rows, once for each block of columns.
const MOST_LINES: usize = LARGEST_TABLE * 64;

/// R wraps a table only where a line would pass the console's width, which is seldom less than this.
const NARROWEST_WRAP: usize = 50;

/// The output alone, if it stands behind knitr's `##` or reprex's `#>`.
pub(super) fn marked_output(text: &str) -> Option<String> {
    let is_row = |line: &&str| line.trim_end().ends_with(|c: char| c.is_ascii_digit());
    let is_r_row = |line: &str| matches!(first_word(line).0, "[1]" | "[1,]");
    let rows = || text.lines().filter_map(output).filter(is_row);
    let holds_matrix = |line: &str| {
        line.contains(['[', ','])
            || (has_digit(line) && !line.contains(|c: char| c.is_alphabetic() && c != 'e'))
    };
    let is_output = rows().any(is_r_row)
        || (rows().count() > 1
            && !text.lines().filter(|line| output(line).is_none()).any(holds_matrix));
    is_output.then(|| {
        text.lines().map(|line| output(line).unwrap_or_default()).collect::<Vec<_>>().join("\n")
    })
}

/// What follows the mark of output. A single `#` is one only before R's labels.
fn output(line: &str) -> Option<&str> {
    let line = line.trim_start();
    let commented = || {
        Some(line.strip_prefix('#')?.trim_start_matches('#'))
            .filter(|rest| is_label_of_r(first_word(rest).0))
    };
    line.strip_prefix("## ").or_else(|| line.strip_prefix("#> ")).or_else(commented)
}

/// The entries of a matrix that R's package Matrix prints, with a dot for each zero.
pub(super) fn dense(text: &str) -> Option<String> {
    let (_, rest) = text.split_once(" sparse Matrix of class ")?;
    let filled = |line: &str| {
        line.split(' ')
            .map(|word| if word == "." { "0" } else { word })
            .collect::<Vec<_>>()
            .join(" ")
    };
    Some(rest.lines().skip(1).map(filled).collect::<Vec<_>>().join("\n"))
}

/// Whether a text holds a matrix as R prints it.
pub(super) fn has_r_output(text: &str) -> bool {
    text.lines().any(|line| is_label_of_r(first_word(line).0)) || marked_output(text).is_some()
}

/// The text with each row of a wrapped matrix or vector on one line, if it holds such.
pub(super) fn unwrapped(text: &str) -> Read<Option<String>> {
    let lines: Vec<&str> =
        text.lines().filter(|line| !line.trim().is_empty()).take(MOST_LINES + 1).collect();
    let is_prompt = |line: &&str| {
        line.starts_with(['>', '+']) || line.starts_with("In [") || line.starts_with("Out[")
    };
    let is_footer = |line: &&str| is_prompt(line) || line.contains(" rows x ");
    let start = lines.iter().take_while(|line| is_prompt(line)).count();
    let end = lines.len() - lines[start..].iter().rev().take_while(|line| is_footer(line)).count();
    match &lines[start..end] {
        [] => Ok(None),
        _ if lines.len() > MOST_LINES => Ok(None),
        lines => vector(lines).map_or_else(|| table(lines), |row| Ok(Some(row))),
    }
}

fn first_word(line: &str) -> (&str, &str) {
    line.trim_start().split_once(char::is_whitespace).unwrap_or((line.trim_start(), ""))
}

/// Lines that each begin with the number of their first entry, as in `[1] 0.5 2`.
fn vector(lines: &[&str]) -> Option<String> {
    let mut entries = Vec::new();
    for (label, rest) in lines.iter().map(|line| first_word(line)) {
        let is_next = label == format!("[{}]", entries.len() + 1);
        if !is_next || !rest.trim_start().starts_with(|c: char| c.is_alphanumeric() || c == '-') {
            return None;
        }
        entries.extend(rest.split_whitespace());
    }
    Some(entries.join(" "))
}

/// Blocks of columns, each under its own header and with the same row labels.
fn table(lines: &[&str]) -> Read<Option<String>> {
    let label = |i: usize| first_word(lines[i]).0;
    let Some(again) = (3..lines.len()).find(|&i| label(i) == label(1)) else { return Ok(None) };
    let blocks: Vec<&[&str]> = lines.chunks(again - 1).collect();
    let headings = |block: &[&'_ str]| {
        block[0]
            .split_whitespace()
            .filter(|word| *word != "\\")
            .map(str::to_owned)
            .collect::<Vec<_>>()
    };
    let is_block = |block: &&[&str]| {
        let cells = headings(block).len() + 1;
        let is_row = |i: usize| {
            first_word(block[i]).0 == label(i) && block[i].split_whitespace().count() == cells
        };
        block.len() == again - 1 && (1..block.len()).all(is_row)
    };
    let is_headed = blocks.iter().all(|block| block[0].trim_start().starts_with("[,"))
        || blocks[1][0].starts_with(' ');
    if !is_headed || !blocks.iter().all(is_block) {
        return Ok(None);
    }
    let mut all: Vec<String> = blocks.iter().flat_map(|block| headings(block)).collect();
    let are_numbered = all.iter().zip(1..).all(|(heading, j)| *heading == format!("[,{j}]"));
    let is_wide = lines[0].ends_with('\\') || lines[1].len() >= NARROWEST_WRAP;
    let header = format!(" {}", all.join(" "));
    all.sort_unstable();
    if !are_numbered && (!is_wide || all.windows(2).any(|pair| pair[0] == pair[1])) {
        return Err(several());
    }
    let row = |i: usize| {
        blocks.iter().fold(label(i).to_owned(), |row, block| row + " " + first_word(block[i]).1)
    };
    Ok(Some([header].into_iter().chain((1..again - 1).map(row)).collect::<Vec<_>>().join("\n")))
}
