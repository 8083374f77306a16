//! Text with a row on each line: CSV, TSV, cells from a spreadsheet, Markdown, columns set apart by spaces.
//!
//! The `csv` crate would still leave the hard part, which is to tell the separator.

use super::kind::has_word;
use super::numerals::is_grouped;
use crate::Code;
use crate::paste::cell::{has_digit, is_digits, is_label_of_r, split_at_spaces, unquoted};
use crate::paste::rows::{Read, Rows, Source, require_room, several};

#[derive(Clone, Copy, PartialEq)]
enum Separator {
    Sign(char),
    Spaces,
    /// MATLAB without its brackets: semicolons end rows.
    Rows,
}

/// The cells of every line, and an empty row for each gap. With spaces between cells, an indented first line gets an empty cell in front
/// if it is one short, as a header above row labels is.
pub(super) fn cells(text: &str, source: Source) -> Read<Rows> {
    let (mut lines, mut gaps): (Vec<&str>, Vec<bool>) = lines(text)?.into_iter().unzip();
    if !text.contains("--") {
        unframe(&mut lines);
    }
    let declared =
        lines.first().and_then(|line| unquoted(line.trim_end_matches(' ')).strip_prefix("sep="));
    let separator = match declared.map(|sign| sign.chars().next().unwrap_or('\t')) {
        Some(sign) => {
            lines.remove(0);
            gaps.remove(0);
            Separator::Sign(sign)
        }
        None => separator(&lines, source)?,
    };
    // Octave prints a scalar as `A = 1`.
    if let [line] = &mut lines[..] {
        *line = line.split_once(" = ").map_or(line, |(_, value)| value);
    }
    let mut rows: Rows = Vec::new();
    let mut was_indented = false;
    for (line, follows_gap) in lines.into_iter().zip(gaps) {
        let previous = rows.len().checked_sub(1);
        rows.extend(follows_gap.then(Vec::new));
        match separator {
            Separator::Sign(sign) => rows.push(split_at(line, sign)?),
            Separator::Rows => {
                for row in line.split(';') {
                    rows.push(split_at_spaces(&row.replace(',', " "))?);
                    require_room(rows.len())?;
                }
            }
            Separator::Spaces => {
                let row = split_at_spaces(line.trim_end().trim_end_matches(';'))?;
                let is_indented = line.starts_with(char::is_whitespace);
                if let Some(header) =
                    previous.map(|i| &mut rows[i]).filter(|header| header.len() + 1 == row.len())
                    && was_indented
                    && !is_indented
                {
                    header.insert(0, String::new());
                }
                was_indented = is_indented;
                if !has_word(line) {
                    require_distinct(line, &row)?;
                }
                rows.push(row.iter().map(|cell| unquoted(cell).to_owned()).collect());
            }
        }
    }
    Ok(rows)
}

/// The lines that are not blank, comments or rules, and whether each follows a gap. A line break between
/// quotes ends no line.
fn lines(text: &str) -> Read<Vec<(&str, bool)>> {
    let are_paired = text.matches('"').count().is_multiple_of(2);
    let (mut lines, mut in_quotes) = (Vec::<(&str, bool)>::new(), false);
    let (mut follows_gap, mut has_heading, mut has_numbers) = (false, false, false);
    let ends_line = |c| {
        in_quotes ^= c == '"' && are_paired;
        c == '\n' && !in_quotes
    };
    for line in text.split(ends_line) {
        let bare = line.trim_matches(|c: char| c.is_whitespace() || matches!(c, ',' | ';'));
        if bare.starts_with(char::is_alphabetic) && bare.ends_with('=') && bare != "sep=" {
            // MATLAB prints `A =` above each matrix.
            if has_numbers {
                return Err(several());
            }
        } else if is_aside(bare) {
            // Where a comment or a prompt heads the first rows, the next one may head another matrix.
            let is_heading = bare.starts_with(['%', '#', '>']);
            follows_gap |= bare.is_empty() || (is_heading && has_heading);
            has_heading |= is_heading && lines.is_empty();
        } else {
            has_numbers |= has_digit(line) && !has_word(line);
            lines.push((line, std::mem::take(&mut follows_gap)));
            require_room(lines.len())?;
        }
    }
    Ok(lines)
}

/// Takes the bars off rows such as `|1 2|`, which have none between their entries.
fn unframe(lines: &mut [&str]) {
    const BARS: [char; 3] = ['|', '│', '‖'];
    fn inside(line: &str) -> Option<&str> {
        let (before, rest) = line.split_once(BARS)?;
        let inside = rest.trim_end().strip_suffix(BARS)?.trim_matches(BARS);
        let is_named = before.trim_end().ends_with('=');
        ((is_named || before.trim().is_empty()) && !inside.contains(BARS)).then_some(inside.trim())
    }
    if lines.iter().all(|line| !line.contains(BARS) || inside(line).is_some()) {
        lines.iter_mut().for_each(|line| *line = inside(line).unwrap_or(line));
    }
}

/// Whether a line is empty, a rule, a prompt or a comment.
fn is_aside(line: &str) -> bool {
    let is_rule = line.len() > 2 && line.chars().all(|c| "-=_+|:─┼│ ".contains(c));
    // `#` may also head a column of row numbers.
    let is_comment = line.starts_with(['%', '#'])
        && !["##", "#,", "#;", "#\t"].iter().any(|start| line.starts_with(start))
        && !begins_with_error(line);
    let is_heading = line.trim_start_matches('#').strip_prefix(' ').is_some_and(|words| {
        words.starts_with(char::is_alphabetic) && !words.contains([',', ';', '\t'])
    });
    let is_prompt = line.starts_with(">>")
        || line.strip_prefix("> ").is_some_and(|code| code.starts_with(char::is_alphabetic));
    line.is_empty() || is_rule || is_comment || is_heading || is_prompt
}

/// A spreadsheet's error in any language, such as `#DIV/0!`, `#WERT!` or `#N/D`.
fn begins_with_error(line: &str) -> bool {
    let cell = line.split([' ', '\t', ',', ';']).next().unwrap_or(line);
    cell.starts_with('#')
        && !cell.contains(char::is_lowercase)
        && (cell.contains(['!', '?', '/']) || cell == "#NV")
}

/// The line with each quoted part shrunk to one letter.
fn outside_quotes(line: &str) -> String {
    line.split('"').step_by(2).collect::<Vec<_>>().join("q")
}

fn separator(lines: &[&str], source: Source) -> Read<Separator> {
    // Titles may hold any sign, so the lines that are most like numbers decide.
    let tests: [fn(&str) -> bool; 3] =
        [|line| has_digit(line) && !has_word(line), has_digit, |_| true];
    let chosen = tests.iter().find(|test| lines.iter().any(|line| test(line))).unwrap_or(&tests[2]);
    let bare = |line: &&str| outside_quotes(line).trim().trim_end_matches(';').to_owned();
    let telling: Vec<String> = lines.iter().filter(|line| chosen(line)).map(bare).collect();
    let any = |test: &dyn Fn(&str) -> bool| telling.iter().any(|line| test(line));
    if any(&|line| line.contains('\t') && !line.contains(",\t") && !line.contains(";\t")) {
        Ok(Separator::Sign('\t'))
    } else if any(&|line| line.contains(';')) {
        with_semicolons(&telling)
    } else if any(&|line| line.contains('|')) {
        Ok(Separator::Sign('|'))
    } else if any(&|line| line.contains(',')) {
        with_commas(&telling, lines, source)
    } else {
        // One column of a sheet, with empty ones beside it.
        let padding =
            ['\t', ';'].into_iter().find(|&sign| lines.iter().all(|line| line.ends_with(sign)));
        Ok(padding
            .filter(|_| !any(&|line| line.contains(' ')))
            .map_or(Separator::Spaces, Separator::Sign))
    }
}

fn with_semicolons(lines: &[String]) -> Read<Separator> {
    let pieces = || lines.iter().flat_map(|line| line.split(';')).map(str::trim);
    let is_row = |piece: &str| {
        let is_spaced =
            piece.contains(' ') && !piece.contains(char::is_alphabetic) && !piece.ends_with('%');
        let is_list =
            piece.matches(',').count() > 1 || piece.contains(", ") || piece.contains(",-");
        let is_number = is_grouped(piece, ' ') || is_grouped(piece, ',');
        !is_number
            && (is_list || is_spaced && split_at_spaces(piece).is_ok_and(|cells| cells.len() > 1))
    };
    match lines {
        [_] if pieces().any(is_row) => Ok(Separator::Rows),
        [_] if pieces().all(|piece| piece.contains([',', ' ']) && has_digit(piece)) => {
            Err(Code::Ambiguous.whole(
                "this line is ambiguous: its semicolons may end cells or rows; put it in [ ] for rows, or write plain numbers with decimal points",
            ))
        }
        _ => Ok(Separator::Sign(';')),
    }
}

/// Commas separate cells, unless each of them could be a decimal comma.
fn with_commas(lines: &[String], all_lines: &[&str], source: Source) -> Read<Separator> {
    let is_digit = |c: char| c.is_ascii_digit();
    let words = || lines.iter().flat_map(|line| line.split([' ', '\t']));
    if lines.iter().any(|line| {
        line.starts_with('(')
            && line
                .split_once(')')
                .is_some_and(|(at, _)| at[1..].split(',').all(|i| is_digits(i.trim())))
    }) {
        return Err(
            Code::Unsupported.whole("a sparse listing cannot be read; print full(A) instead")
        );
    }
    if words().any(is_label_of_r) {
        return Ok(Separator::Spaces);
    }
    let could_be_decimal = |(whole, fraction): (&str, &str)| {
        whole.ends_with(is_digit)
            && fraction.starts_with(is_digit)
            && !fraction.contains([',', '.', '/'])
            && !whole.contains(['.', '/'])
            && !whole.starts_with(char::is_alphabetic)
    };
    let halves = || words().filter_map(|word| word.split_once(','));
    if !halves().all(could_be_decimal) {
        return Ok(Separator::Sign(','));
    }
    let has_leading_zero = halves().any(|(_, fraction)| {
        fraction.len() > 1 && fraction.starts_with('0') && fraction[1..].starts_with(is_digit)
    });
    let is_spaced = lines.iter().any(|line| line.contains(' '));
    let has_header = all_lines.iter().any(|line| {
        line.starts_with(char::is_alphabetic)
            && line.matches(',').count() == 1
            && !line.contains(", ")
    });
    let without_comma =
        lines.iter().position(|line| !line.contains(',') && !line.starts_with(char::is_alphabetic));
    let below_one = halves().any(|(whole, _)| whole.trim_start_matches('-') == "0");
    match without_comma {
        _ if is_spaced || has_leading_zero => Ok(Separator::Spaces),
        _ if has_header => Ok(Separator::Sign(',')),
        Some(_) if below_one => Ok(Separator::Spaces),
        // No whole number is written `-0`.
        None if lines.len() == 1 && lines[0].starts_with("-0,") => Ok(Separator::Spaces),
        // In a cell, `0,1` is a number, while `1,0` is as likely a row.
        None if source == Source::Pasted && lines.len() == 1 && (below_one || !lines[0].ends_with('0')) => {
            Ok(Separator::Spaces)
        }
        _ => Err(Code::Ambiguous.whole(format!(
            "the commas are ambiguous: they may be decimal, or separate two columns{}; write decimal points, or put a space after each comma",
            without_comma.map_or(String::new(), |i| format!(" with row {} short", i + 1))
        ))),
    }
}

/// Refuses a line in which a space may be part of a number.
fn require_distinct(line: &str, cells: &[String]) -> Read<()> {
    let is_group = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count() == 3;
    let is_grouped = cells.iter().skip(1).any(|cell| cell.starts_with('0') && is_group(cell))
        || line.match_indices('\u{a0}').any(|(at, space)| {
            line[..at].ends_with(|c: char| c.is_ascii_digit())
                && is_group(&line[at + space.len()..])
        });
    let is_difference = |cell: &String| {
        cell.contains(" - ") && !cell.contains(char::is_alphabetic) && !cell.contains('(')
    };
    let cause = if line.contains("  *") {
        "a lone * may multiply, or stand for a tiny entry as in MATLAB's format rat; print decimals"
    } else if is_grouped {
        "a space may separate columns or thousands; remove the spaces within numbers"
    } else if cells.iter().any(is_difference) {
        "a minus between spaces may subtract or be a sign; remove the space after it"
    } else {
        return Ok(());
    };
    Err(Code::Ambiguous
        .whole(format!("{} is ambiguous: {cause}", crate::error::quoted(line.trim()))))
}

/// Splits at a sign that is outside quotes.
fn split_at(line: &str, sign: char) -> Read<Vec<String>> {
    let (mut cells, mut in_quotes) = (Vec::new(), false);
    let ends_cell = |c| {
        in_quotes ^= c == '"';
        c == sign && !in_quotes
    };
    // Empty cells at the end are padding.
    for cell in line.trim_end_matches([sign, ' ', ';']).split(ends_cell) {
        cells.push(unquoted(cell.trim()).replace("\"\"", "\""));
        require_room(cells.len())?;
    }
    Ok(cells)
}
