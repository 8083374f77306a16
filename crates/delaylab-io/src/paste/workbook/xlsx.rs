//! Workbooks in Office Open XML, read cell by cell, so that a far-away cell costs no more than a near one.

use std::collections::BTreeMap;
use std::io::Cursor;

use calamine::{
    NumberFormat, Reader, Style, Xlsx, XlsxError, XlsxFormulaMetadata, expand_shared_formula,
};
use quick_xml::events::Event;

use super::book::{Book, MOST_CELLS, Position, Saved, Sheet, THAI_DATE_FORMATS};
use crate::paste::archive::{Part, Room, UNPACKED_BYTES, unpacks_too_far};
use crate::paste::rows::Read;
use crate::{Code, InputError};

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

/// How much calamine may have to parse, if every sheet points at the archive's largest part.
const MOST_PARSED_BYTES: u64 = 32 * UNPACKED_BYTES as u64;

fn damaged() -> InputError {
    Code::Damaged
        .whole("this is not an xlsx workbook, or it is damaged; save the sheet as xlsx or CSV")
}

pub(super) fn read(bytes: &[u8], parts: &[Part]) -> Read<Book> {
    if parts.iter().any(|part| part.name.ends_with("workbook.bin")) {
        return Err(Code::Unsupported.whole("xlsb workbooks are not read; save it as xlsx or CSV"));
    }
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(|_| damaged())?;
    let (mut sheets, mut room) = (Sheet::all_in(workbook.sheets_metadata())?, Room::new());
    if sheets.is_empty() {
        return Err(damaged());
    }
    let largest_part = parts.iter().map(|part| part.bytes.len()).max().unwrap_or(0);
    if sheets.len() as u64 * largest_part as u64 > MOST_PARSED_BYTES {
        return Err(unpacks_too_far());
    }
    let mut cells_left = MOST_CELLS;
    for sheet in &mut sheets {
        read_cells(&mut workbook, sheet, &mut room)?;
        cells_left = cells_left.checked_sub(sheet.cells.len()).ok_or_else(unpacks_too_far)?;
        mark_other_dates(&mut workbook, sheet).map_err(|_| damaged())?;
    }
    let mut settings = parts.iter().filter(|part| part.name.ends_with("workbook.xml"));
    Ok(Book {
        sheets,
        asks_for_calculation: settings.any(|part| asks_for_calculation(&part.bytes)),
    })
}

fn read_cells(workbook: &mut Workbook, sheet: &mut Sheet, room: &mut Room) -> Read<()> {
    let mut reader = workbook.worksheet_cells_reader(&sheet.name).map_err(|_| damaged())?;
    // A formula that was filled down or across is saved once, in its first cell.
    let mut shared = BTreeMap::<usize, (Position, String)>::new();
    while let Some(cell) = reader.next_cell_with_formula_metadata().map_err(|_| damaged())? {
        let formula = cell.formula.map(|formula| match formula {
            XlsxFormulaMetadata::Normal { formula } => formula,
            XlsxFormulaMetadata::Shared { shared_index, formula, .. } => {
                shared.insert(shared_index, (cell.pos, formula.clone()));
                formula
            }
            derived => derived
                .shared_index()
                .and_then(|index| shared.get(&index))
                .and_then(|(origin, formula)| {
                    expand_shared_formula(formula, *origin, cell.pos).ok()
                })
                .unwrap_or_default(),
        });
        sheet.put(cell.pos, &cell.value.into(), formula, room)?;
    }
    Ok(())
}

/// Marks the dates that calamine takes for numbers.
fn mark_other_dates(workbook: &mut Workbook, sheet: &mut Sheet) -> Result<(), XlsxError> {
    let mut reader = workbook.worksheet_cells_reader(&sheet.name)?;
    let shows_date = |style: &Style| style.number_format.as_ref().is_some_and(is_other_date);
    let is_date: Vec<bool> = reader.styles().iter().map(shows_date).collect();
    if !is_date.contains(&true) {
        return Ok(());
    }
    while let Some((row, column, style)) = reader.next_style_id()? {
        if let Some(cell) = sheet.cells.get_mut(&(row, column))
            && matches!(cell.saved, Saved::Number(_))
            && is_date.get(style) == Some(&true)
        {
            cell.saved = Saved::Date;
        }
    }
    Ok(())
}

/// A built-in Thai format, or one that shows a date in a later section, as `[=0]"";d.m.yyyy` does.
fn is_other_date(format: &NumberFormat) -> bool {
    let is_built_in = format.format_code == "General";
    if is_built_in {
        return format
            .format_id
            .is_some_and(|id| u16::try_from(id).is_ok_and(|id| THAI_DATE_FORMATS.contains(&id)));
    }
    let (mut closing, mut is_escaped, mut is_later) = (None, false, false);
    format.format_code.chars().any(|c| {
        match c {
            _ if is_escaped => is_escaped = false,
            _ if closing.is_some() => closing = closing.filter(|&sign| sign != c),
            '\\' | '_' | '*' => is_escaped = true,
            '"' => closing = Some('"'),
            '[' => closing = Some(']'),
            ';' => is_later = true,
            _ => return is_later && "dmyhs".contains(c.to_ascii_lowercase()),
        }
        false
    })
}

/// Libraries that write workbooks set `fullCalcOnLoad`, because they compute no formulas.
fn asks_for_calculation(xml: &[u8]) -> bool {
    let mut reader = quick_xml::Reader::from_reader(xml);
    loop {
        match reader.read_event() {
            Ok(Event::Start(tag) | Event::Empty(tag)) if tag.local_name().as_ref() == "calcPr" => {
                let flag = tag.try_get_attribute("fullCalcOnLoad").ok().flatten();
                return flag.is_some_and(|flag| matches!(&*flag.value, "1" | "true"));
            }
            Ok(Event::Eof) | Err(_) => return false,
            Ok(_) => {}
        }
    }
}
