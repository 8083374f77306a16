//! A workbook's cells as they were saved, whatever its format.

use std::collections::BTreeMap;
use std::io::{Read as IoRead, Seek};

use calamine::{Data, Reader, SheetType, SheetVisible};

use crate::paste::archive::{Room, damaged};
use crate::paste::cell::plain;
use crate::paste::rows::Read;
use crate::paste::variable::require_few_variables;
use crate::{Code, InputError, limits};

/// The most cells, empty ones too, in the rectangles that an xls or ods workbook uses. calamine allocates them all.
pub(super) const MOST_CELLS: usize = 1 << 21;

/// The built-in formats of dates and times that calamine does not know.
pub(super) const THAI_DATE_FORMATS: std::ops::RangeInclusive<u16> = 71..=81;

/// A row and a column, from 0.
pub(super) type Position = (u32, u32);

/// A cell's value as it was saved.
#[derive(PartialEq)]
pub(super) enum Saved {
    Nothing,
    Number(f64),
    /// A date, a time or a duration.
    Date,
    Text(String),
    /// A truth value or an error, as it is shown.
    Other(String),
}

impl From<&Data> for Saved {
    fn from(data: &Data) -> Self {
        let shown = |text: &str| {
            plain(&text.chars().take(limits::ENTRY_CHARACTERS + 1).collect::<String>())
                .trim()
                .to_owned()
        };
        match data {
            Data::Empty => Self::Nothing,
            Data::Int(number) => Self::Number(*number as f64),
            Data::Float(number) if number.is_finite() => Self::Number(*number),
            Data::Float(_) => Self::Other("#NUM!".to_owned()),
            Data::DateTime(_) | Data::DateTimeIso(_) | Data::DurationIso(_) => Self::Date,
            Data::String(text) => Self::Text(shown(text)),
            Data::Bool(truth) => Self::Other(truth.to_string().to_uppercase()),
            Data::Error(error) => Self::Other(shown(&error.to_string())),
        }
    }
}

pub(super) struct Cell {
    pub saved: Saved,
    pub formula: Option<String>,
}

impl Cell {
    pub fn is_blank(&self) -> bool {
        self.saved == Saved::Nothing || self.saved == Saved::Text(String::new())
    }
}

pub(super) struct Sheet {
    pub name: String,
    pub is_visible: bool,
    pub cells: BTreeMap<Position, Cell>,
}

impl Sheet {
    /// The empty worksheets of a workbook.
    pub fn all_in(listed: &[calamine::Sheet]) -> Read<Vec<Self>> {
        require_few_variables(listed.len())?;
        let mut sheets: Vec<Self> = Vec::new();
        for sheet in listed.iter().filter(|sheet| sheet.typ == SheetType::WorkSheet) {
            // calamine finds a sheet by its name.
            if sheets.iter().any(|known| known.name == sheet.name) {
                return Err(damaged());
            }
            let is_visible = sheet.visible == SheetVisible::Visible;
            sheets.push(Self { name: sheet.name.clone(), is_visible, cells: BTreeMap::new() });
        }
        Ok(sheets)
    }

    pub fn put(
        &mut self,
        at: Position,
        data: &Data,
        formula: Option<String>,
        room: &mut Room,
    ) -> Read<()> {
        // Many cells may share one long text or formula.
        let text_length = if let Data::String(text) = data { text.len() } else { 0 };
        room.take(text_length + formula.as_ref().map_or(0, String::len))?;
        let cell = Cell { saved: data.into(), formula };
        if !cell.is_blank() || cell.formula.is_some() {
            self.cells.insert(at, cell);
        }
        Ok(())
    }

    /// Whether it holds more than prose. Entries such as `1/3` are saved as text.
    pub fn may_hold_entries(&self) -> bool {
        let is_entry = |text: &str| {
            text.trim_start_matches('-').starts_with(|c: char| c.is_ascii_digit())
                && !text.contains(' ')
        };
        let may_be_entry = |cell: &Cell| {
            (cell.formula.is_some() && cell.is_blank())
                || matches!(&cell.saved, Saved::Text(text) if is_entry(text))
        };
        self.has_numbers() || self.cells.values().any(may_be_entry)
    }

    pub fn has_numbers(&self) -> bool {
        self.cells.values().any(|cell| match &cell.saved {
            Saved::Number(_) => true,
            Saved::Nothing => cell.formula.is_some(),
            Saved::Text(text) => text.parse::<f64>().is_ok(),
            Saved::Date | Saved::Other(_) => false,
        })
    }
}

pub(super) struct Book {
    pub sheets: Vec<Sheet>,
    /// Whether the program that wrote it asks for every formula to be computed on opening.
    pub asks_for_calculation: bool,
}

impl Book {
    /// The cells of a workbook that calamine has read whole.
    pub fn from_ranges<Source: IoRead + Seek>(mut reader: impl Reader<Source>) -> Read<Self> {
        let (mut sheets, mut room) = (Sheet::all_in(reader.sheets_metadata())?, Room::new());
        for sheet in &mut sheets {
            let values = reader.worksheet_range(&sheet.name).map_err(|_| damaged())?;
            let formulas = reader.worksheet_formula(&sheet.name).map_err(|_| damaged())?;
            let from = |start: Option<Position>, row: usize, column: usize| {
                let (top, left) = start.unwrap_or_default();
                (top + row as u32, left + column as u32)
            };
            for (row, column, data) in values.used_cells() {
                sheet.put(from(values.start(), row, column), data, None, &mut room)?;
            }
            for (row, column, formula) in formulas.used_cells() {
                let at = from(formulas.start(), row, column);
                room.take(formula.len())?;
                let cell =
                    sheet.cells.entry(at).or_insert(Cell { saved: Saved::Nothing, formula: None });
                if values.get_value(at).is_some_and(|data| *data != Data::Empty) && cell.is_blank()
                {
                    cell.saved = Saved::Text(String::new());
                }
                cell.formula = Some(formula.clone());
            }
        }
        Ok(Self { sheets, asks_for_calculation: false })
    }
}

pub(super) fn spans_too_far() -> InputError {
    Code::TooLarge.whole(format!(
        "the sheets span more than the limit of {MOST_CELLS} cells; delete cells that lie far from the matrix, or copy it to a new workbook"
    ))
}

pub(super) fn has_password() -> InputError {
    Code::Unsupported.whole("the workbook has a password; save it without one, or as CSV")
}

/// `AB7` for row 6 and column 27.
pub(super) fn cell_name((row, column): Position) -> String {
    let (mut letters, mut rest) = (String::new(), u64::from(column) + 1);
    while rest > 0 {
        letters.insert(0, char::from(b'A' + ((rest - 1) % 26) as u8));
        rest = (rest - 1) / 26;
    }
    format!("{letters}{}", u64::from(row) + 1)
}
