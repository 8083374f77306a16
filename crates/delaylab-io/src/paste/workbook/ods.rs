//! OpenDocument spreadsheets. A few bytes can repeat a cell a billion times, and calamine writes out every
//! repeat, so the tables are measured first.

use std::io::Cursor;

use calamine::{Ods, Reader};
use quick_xml::events::{BytesStart, Event};

use super::book::{Book, MOST_CELLS, has_password, spans_too_far};
use crate::Code;
use crate::paste::archive::{Part, UNPACKED_BYTES, damaged, unpacks_too_far};
use crate::paste::rows::Read;

const MEDIA_TYPE: &[u8] = b"application/vnd.oasis.opendocument.spreadsheet";

pub(super) fn read(bytes: &[u8], parts: &[Part]) -> Read<Book> {
    let part = |name: &str| {
        parts.iter().find(|part| part.name == name).map_or(&[][..], |part| &part.bytes)
    };
    if !part("mimetype").starts_with(MEDIA_TYPE) {
        return Err(
            Code::NotAMatrix.whole("this document is no spreadsheet; copy the matrix and paste it")
        );
    }
    if String::from_utf8_lossy(part("META-INF/manifest.xml")).contains("encryption-data") {
        return Err(has_password());
    }
    require_within_limits(str::from_utf8(part("content.xml")).map_err(|_| damaged())?)?;
    let mut book = Book::from_ranges(Ods::new(Cursor::new(bytes)).map_err(|_| damaged())?)?;
    // The format has no such flag, but names its writer: LibreOffice, OpenOffice or Microsoft Office compute.
    book.asks_for_calculation = !String::from_utf8_lossy(part("meta.xml")).contains("Office/");
    Ok(book)
}

/// The elements that hold each other, from the outside in.
#[derive(Clone, Copy, Default, PartialEq)]
enum Level {
    #[default]
    Document,
    Table,
    Row,
    Cell,
}

/// The level that an element opens, and the one that it must stand in.
fn levels(name: &str) -> Option<(Level, Level)> {
    match name {
        "table:table" => Some((Level::Table, Level::Document)),
        "table:table-row" => Some((Level::Row, Level::Table)),
        "table:table-cell" | "table:covered-table-cell" => Some((Level::Cell, Level::Row)),
        _ => None,
    }
}

/// How far the tables reach once their repeats are written out.
#[derive(Default)]
struct Extent {
    level: Level,
    /// The rows and columns of this table so far, and up to its last filled cell.
    rows: u64,
    columns: u64,
    height: u64,
    width: u64,
    row_repeats: u64,
    /// How often the present cell is written out, or 0 if it is empty.
    copies: u64,
    earlier_cells: u64,
    text_bytes: u64,
}

fn require_within_limits(xml: &str) -> Read<()> {
    let (mut reader, mut extent) = (quick_xml::Reader::from_str(xml), Extent::default());
    reader.config_mut().expand_empty_elements = true;
    loop {
        match reader.read_event().map_err(|_| damaged())? {
            Event::Start(tag) => extent.open(&tag)?,
            Event::End(tag) => extent.close(tag.name().as_ref()),
            Event::Text(text) => extent.count_text(text.len() as u64),
            Event::GeneralRef(_) => extent.count_text(char::MAX.len_utf8() as u64),
            Event::Eof => return Ok(()),
            _ => {}
        }
        if extent.cells() > MOST_CELLS as u64 {
            return Err(spans_too_far());
        }
        if extent.text_bytes > UNPACKED_BYTES as u64 {
            return Err(unpacks_too_far());
        }
    }
}

impl Extent {
    fn cells(&self) -> u64 {
        self.earlier_cells.saturating_add(self.height.saturating_mul(self.width))
    }

    fn count_text(&mut self, bytes: u64) {
        self.text_bytes = self.text_bytes.saturating_add(bytes.saturating_mul(self.copies));
    }

    fn open(&mut self, tag: &BytesStart) -> Read<()> {
        let (mut repeats, mut is_filled, mut attribute_bytes) = (1, false, 0);
        let Some((level, outer)) = levels(tag.name().as_ref()) else {
            // `text:s` stands for a run of spaces, and a paragraph or a tab for one character.
            let spaces = tag.try_get_attribute("text:c").map_err(|_| damaged())?;
            self.count_text(spaces.map_or(Ok(1), |count| count_in(&count.value))?);
            return Ok(());
        };
        if self.level != outer {
            return Err(damaged());
        }
        self.level = level;
        for attribute in tag.attributes() {
            let attribute = attribute.map_err(|_| damaged())?;
            match (level, attribute.key.as_ref()) {
                (Level::Row, "table:number-rows-repeated")
                | (Level::Cell, "table:number-columns-repeated") => {
                    repeats = count_in(&attribute.value)?;
                }
                (_, key) if key.contains("value") || key == "table:formula" => {
                    is_filled = true;
                    attribute_bytes +=
                        if key.ends_with("-type") { 0 } else { attribute.value.len() as u64 };
                }
                _ => {}
            }
        }
        match level {
            Level::Document | Level::Table => {}
            Level::Row => {
                (self.rows, self.columns, self.row_repeats) = (self.rows + repeats, 0, repeats)
            }
            Level::Cell => self.columns += repeats,
        }
        if level == Level::Cell && is_filled {
            (self.height, self.width) = (self.rows, self.width.max(self.columns));
            self.copies = repeats * self.row_repeats;
            self.count_text(attribute_bytes);
        }
        Ok(())
    }

    fn close(&mut self, name: &str) {
        let Some((level, outer)) = levels(name) else { return };
        (self.level, self.copies) = (outer, 0);
        if level == Level::Table {
            *self = Self {
                earlier_cells: self.cells(),
                text_bytes: self.text_bytes,
                ..Self::default()
            };
        }
    }
}

fn count_in(attribute: &str) -> Read<u64> {
    Ok(attribute.parse::<u32>().map_err(|_| damaged())?.max(1).into())
}
