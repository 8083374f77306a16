//! The cells of an xlsx workbook (ECMA-376).
//!
//! A general reader such as calamine brings zip, XML and encoding libraries that the page has no room for.

mod xml;
mod zip;

use std::collections::BTreeSet;

use super::cell::plain;
use super::rows::{LARGEST_TABLE, Read, Rows, require_room};
use super::table::DATE;
use crate::error::quoted;
use crate::expression::shortest_decimal;
use crate::{InputError, limits};
use xml::{Tag, tags};
use zip::Archive;

fn damaged() -> InputError {
    InputError::whole(
        "this is not an xlsx workbook, or it is damaged; save the sheet as xlsx or CSV",
    )
}

/// The cells of the one sheet that holds numbers, without its empty rows and columns.
pub(super) fn cells(bytes: &[u8]) -> Read<Rows> {
    let archive = Archive::open(bytes).ok_or_else(damaged)?;
    let book = Book {
        strings: shared_strings(&archive.text_of("xl/sharedStrings.xml")?)?,
        is_date: date_styles(&archive.text_of("xl/styles.xml")?),
    };
    let is_sheet = |name: &str| name.starts_with("xl/worksheets/") && name.ends_with(".xml");
    let has_number = |rows: &Rows| rows.iter().flatten().any(|cell| cell.parse::<f64>().is_ok());
    let mut chosen: Option<Rows> = None;
    for file in archive.files.iter().filter(|file| is_sheet(file.name)) {
        let rows = book.sheet(&archive.text(file)?)?;
        match &chosen {
            Some(first) if has_number(first) && has_number(&rows) => {
                return Err(InputError::whole(
                    "the workbook is ambiguous: more than one sheet holds numbers; copy the cells and paste them, or keep one sheet",
                ));
            }
            Some(first) if !first.is_empty() && !has_number(&rows) => {}
            _ => chosen = Some(rows),
        }
    }
    chosen.ok_or_else(damaged)
}

fn shared_strings(xml: &str) -> Read<Vec<String>> {
    let (mut strings, mut is_phonetic) = (Vec::<String>::new(), false);
    for tag in tags(xml) {
        match (tag.name, strings.last_mut()) {
            ("si", _) if !tag.closes => strings.push(String::new()),
            ("rPh", _) => is_phonetic = !tag.closes,
            ("t", Some(last)) if !tag.closes && !is_phonetic => last.push_str(&tag.text()),
            _ => {}
        }
        require_room(strings.len() / LARGEST_TABLE)?;
    }
    Ok(strings)
}

/// For each cell style, whether it shows a date or a time.
fn date_styles(xml: &str) -> Vec<bool> {
    let (mut date_formats, mut styles, mut in_styles) = (BTreeSet::new(), Vec::new(), false);
    for tag in tags(xml) {
        let format = tag.number("numFmtId").unwrap_or(0);
        if tag.opens("numFmt") && tag.attribute("formatCode").is_some_and(is_date_code) {
            date_formats.insert(format);
        } else if tag.name == "cellXfs" {
            in_styles = !tag.closes;
        } else if in_styles && tag.opens("xf") {
            styles.push(matches!(format, 14..=22 | 45..=47) || date_formats.contains(&format));
        }
    }
    styles
}

/// Whether a format has a day, a year or an hour outside quotes and brackets.
fn is_date_code(code: &str) -> bool {
    let code = code.replace("&quot;", "\"");
    let mut outside = code.split(['"', '[', ']']).step_by(2);
    outside.any(|part| {
        part.match_indices(['d', 'D', 'y', 'Y', 'h', 'H'])
            .any(|(at, _)| !part[..at].ends_with(['\\', '_']))
    })
}

struct Book {
    strings: Vec<String>,
    is_date: Vec<bool>,
}

impl Book {
    fn sheet(&self, xml: &str) -> Read<Rows> {
        let (mut found, mut columns) = (Vec::<Vec<(usize, String)>>::new(), BTreeSet::new());
        let (mut row, mut column, mut size) = (Vec::new(), 0usize, 0);
        let (mut cell, mut text, mut has_formula) = (None::<Tag>, String::new(), false);
        for tag in tags(xml) {
            match (tag.name, tag.closes) {
                ("row", false) => column = 0,
                ("row", true) if !row.is_empty() => found.push(std::mem::take(&mut row)),
                ("c", false) => {
                    column = tag.attribute("r").map_or(column.saturating_add(1), column_number);
                    (cell, text, has_formula) = (Some(tag), String::new(), false);
                }
                ("f", false) => has_formula = true,
                ("v" | "t", false) => text.push_str(&tag.text()),
                ("c", true) => {
                    let value =
                        self.value(&cell.take().ok_or_else(damaged)?, &text, has_formula)?;
                    size += value.len();
                    crate::encoding::require_size(size / 2)?;
                    if !value.is_empty() {
                        columns.insert(column);
                        row.push((column, value));
                    }
                }
                _ => {}
            }
            require_room(found.len().max(columns.len()).max(row.len()))?;
        }
        let columns: Vec<usize> = columns.into_iter().collect();
        let spread = |cells: Vec<(usize, String)>| {
            let mut row = vec![String::new(); columns.len()];
            cells
                .into_iter()
                .for_each(|(column, value)| row[columns.partition_point(|&j| j < column)] = value);
            row
        };
        Ok(found.into_iter().map(spread).collect())
    }

    fn value(&self, cell: &Tag, text: &str, has_formula: bool) -> Read<String> {
        let is_date = cell.number("s").is_some_and(|style| self.is_date.get(style) == Some(&true));
        let value = match cell.attribute("t").unwrap_or("n") {
            "n" if text.is_empty() && has_formula => {
                return Err(InputError::whole(format!(
                    "the formula in cell {} has no saved value; open the workbook in a spreadsheet and save it again",
                    quoted(cell.attribute("r").unwrap_or_default())
                )));
            }
            _ if text.is_empty() => "",
            "s" => {
                text.parse().ok().and_then(|i: usize| self.strings.get(i)).ok_or_else(damaged)?
            }
            "b" => ["FALSE", "TRUE"][usize::from(text == "1")],
            "d" => DATE,
            "n" if is_date => DATE,
            // A workbook holds 17 digits of a float. The shortest decimal that gives that float is what was typed.
            "n" => {
                return text.trim().parse().map(shortest_decimal).map_err(|_| damaged());
            }
            _ => text,
        };
        let shown: String = value.chars().take(limits::ENTRY_CHARACTERS + 1).collect();
        Ok(plain(&shown).trim().to_owned())
    }
}

/// 28 for `AB7`.
fn column_number(reference: &str) -> usize {
    let letters = reference.bytes().take_while(u8::is_ascii_uppercase).take(4);
    letters.fold(0, |number, letter| number * 26 + usize::from(letter - b'A') + 1)
}
