//! Workbooks in Excel's binary format ([MS-XLS]).
//!
//! calamine panics on some damaged records, which in WebAssembly cannot be caught, and it copies shared texts
//! and formulas without a limit. So it is given a copy of the workbook that holds only the records which
//! matter here, and those checked.

use std::collections::BTreeSet;
use std::io::{self, Cursor, Read as _, Write as _};
use std::ops::Range;

use calamine::{Xls, XlsError, XlsOptions};
use cfb::CompoundFile;

use super::book::{Book, MOST_CELLS, THAI_DATE_FORMATS, has_password, spans_too_far};
use crate::paste::archive::{Room, UNPACKED_BYTES};
use crate::paste::rows::Read;
use crate::{Code, InputError};

// The types of record.
const FORMULA: u16 = 0x0006;
const EOF: u16 = 0x000a;
const EXTERN_SHEET: u16 = 0x0017;
const FILE_PASS: u16 = 0x002f;
const CONTINUE: u16 = 0x003c;
const CODE_PAGE: u16 = 0x0042;
const BOUND_SHEET: u16 = 0x0085;
const MUL_RK: u16 = 0x00bd;
const R_STRING: u16 = 0x00d6;
const XF: u16 = 0x00e0;
const SST: u16 = 0x00fc;
const LABEL_SST: u16 = 0x00fd;
const NUMBER: u16 = 0x0203;
const LABEL: u16 = 0x0204;
const BOOL_ERR: u16 = 0x0205;
const STRING: u16 = 0x0207;
const RK: u16 = 0x027e;
const FORMAT: u16 = 0x041e;
const SHARED_FORMULA: u16 = 0x04bc;
const BOF: u16 = 0x0809;
/// A type that means nothing, for the records that calamine is to pass over.
const UNKNOWN: u16 = 0x7fff;

/// The built-in format `m/d/yy`.
const DATE_FORMAT: u16 = 14;

/// The most bytes of one formula, and of all, that calamine writes out. The other cells keep their saved values.
const LONGEST_FORMULA: usize = 256;
const FORMULA_BYTES: usize = 1 << 20;

fn damaged() -> InputError {
    Code::Damaged
        .whole("this is not an xls workbook, or it is damaged; save the sheet as xlsx or CSV")
}

pub(super) fn read(bytes: &[u8]) -> Read<Book> {
    let mut file = CompoundFile::open(Cursor::new(bytes)).map_err(|_| damaged())?;
    if file.is_stream("EncryptedPackage") {
        return Err(has_password());
    }
    let source = file.open_stream("Workbook").or_else(|_| file.open_stream("Book"));
    let mut stream = Vec::new();
    source
        .and_then(|it| it.take(UNPACKED_BYTES as u64).read_to_end(&mut stream))
        .map_err(|_| damaged())?;
    screen(&mut stream)?;
    let mut options = XlsOptions::default();
    options.max_cells = MOST_CELLS;
    match Xls::new_with_options(compound_file(&stream).map_err(|_| damaged())?, options) {
        Ok(workbook) => Book::from_ranges(workbook),
        Err(XlsError::CellLimitExceeded { .. }) => Err(spans_too_far()),
        Err(_) => Err(damaged()),
    }
}

fn compound_file(stream: &[u8]) -> io::Result<Cursor<Vec<u8>>> {
    let mut file = CompoundFile::create(Cursor::new(Vec::new()))?;
    let mut workbook = file.create_stream("Workbook")?;
    workbook.write_all(stream)?;
    workbook.flush()?;
    drop(workbook);
    Ok(file.into_inner())
}

fn word(bytes: &[u8], at: usize) -> Option<u16> {
    Some(u16::from_le_bytes(*bytes.get(at..)?.first_chunk()?))
}

fn long_word(bytes: &[u8], at: usize) -> Option<usize> {
    Some(u32::from_le_bytes(*bytes.get(at..)?.first_chunk()?) as usize)
}

/// Each record's type, and where its data are. Four bytes before those stand the type and the length.
fn records(stream: &[u8]) -> Vec<(u16, Range<usize>)> {
    let record = |at: usize| {
        let data = at + 4..at + 4 + usize::from(word(stream, at + 2)?);
        (data.end <= stream.len()).then_some((word(stream, at)?, data))
    };
    std::iter::successors(record(0), |(_, data)| record(data.end)).collect()
}

/// Refuses the records that calamine cannot bear, and hides from it those that are not needed.
fn screen(stream: &mut [u8]) -> Read<()> {
    let records = records(stream);
    if records.iter().any(|(kind, _)| *kind == FILE_PASS) {
        return Err(has_password());
    }
    require_separate_sheets(stream, &records).ok_or_else(damaged)?;
    let (mut lengths, mut room, mut formulas) = (None, Room::new(), Formulas::default());
    for (index, (kind, data)) in records.iter().cloned().enumerate() {
        match kind {
            SST if lengths.is_none() => {
                let continued =
                    records[index + 1..].iter().take_while(|(kind, _)| *kind == CONTINUE);
                let more: Vec<&[u8]> = continued.map(|(_, data)| &stream[data.clone()]).collect();
                lengths = Some(string_lengths(&stream[data], &more).ok_or_else(damaged)?);
            }
            LABEL_SST => {
                let index = long_word(&stream[data], 6);
                room.take(*index.and_then(|i| lengths.as_ref()?.get(i)).ok_or_else(damaged)?)?;
            }
            MUL_RK => require_whole_run(&stream[data]).ok_or_else(damaged)?,
            XF if word(&stream[data.clone()], 2)
                .is_some_and(|id| THAI_DATE_FORMATS.contains(&id)) =>
            {
                stream[data][2..4].copy_from_slice(&DATE_FORMAT.to_le_bytes());
            }
            FORMULA | SHARED_FORMULA => {
                formulas.admit(kind, &mut stream[data]).ok_or_else(damaged)?
            }
            BOF | EOF | CODE_PAGE | FORMAT | XF | BOUND_SHEET | EXTERN_SHEET | CONTINUE => {}
            NUMBER | RK | LABEL | R_STRING | BOOL_ERR | STRING => {}
            _ => stream[data.start - 4..][..2].copy_from_slice(&UNKNOWN.to_le_bytes()),
        }
    }
    Ok(())
}

/// Each sheet must have a short name and whole records of its own, so that none is read twice.
fn require_separate_sheets(stream: &[u8], records: &[(u16, Range<usize>)]) -> Option<()> {
    const LONGEST_SHEET_RECORD: usize = 8 + 2 * 64;
    let (mut starts, mut open) = (BTreeSet::new(), Vec::new());
    for (kind, data) in records {
        if *kind == BOF {
            open.push(data.start - 4);
        } else if *kind == EOF
            && let Some(start) = open.pop()
            && open.is_empty()
        {
            starts.insert(start);
        }
    }
    let mut sheets = records.iter().filter(|(kind, _)| *kind == BOUND_SHEET);
    let is_separate = |(_, data): &(u16, Range<usize>)| {
        data.len() <= LONGEST_SHEET_RECORD
            && long_word(&stream[data.clone()], 0).is_some_and(|start| starts.remove(&start))
    };
    (records.first()?.0 == BOF && sheets.all(is_separate)).then_some(())
}

/// A run of numbers has six bytes for each column from its first to its last.
fn require_whole_run(data: &[u8]) -> Option<()> {
    let (first, last) = (word(data, 2)?, word(data, data.len().checked_sub(2)?)?);
    let count = last.checked_sub(first)?.checked_add(1)?;
    (data.len() == 6 + 6 * usize::from(count)).then_some(())
}

/// The length of each text in the table of shared strings, which may go on in `more` records.
fn string_lengths(first: &[u8], more: &[&[u8]]) -> Option<Vec<usize>> {
    const MOST_RECORDS: usize = 4096;
    const IS_WIDE: u8 = 1;
    const HAS_PHONETICS: u8 = 4;
    const HAS_RUNS: u8 = 8;
    if more.len() > MOST_RECORDS || more.iter().any(|data| data.is_empty()) {
        return None;
    }
    let (mut data, mut more, mut lengths) = (first.get(8..)?, more.iter().copied(), Vec::new());
    while let Some(next) = if data.is_empty() { more.next() } else { Some(data) } {
        data = next;
        let mut left = usize::from(word(data.split_off(..2)?, 0)?);
        let mut flags = *data.split_off_first()?;
        lengths.push(left);
        let runs = if flags & HAS_RUNS == 0 { 0 } else { word(data.split_off(..2)?, 0)? };
        let phonetics =
            if flags & HAS_PHONETICS == 0 { 0 } else { long_word(data.split_off(..4)?, 0)? };
        loop {
            let width = 1 + usize::from(flags & IS_WIDE);
            let here = left.min(data.len() / width);
            (data, left) = (&data[here * width..], left - here);
            if left == 0 {
                break;
            }
            data = more.next()?;
            flags = *data.split_off_first()?;
        }
        let mut trailing = phonetics.checked_add(4 * usize::from(runs))?;
        while trailing > data.len() {
            trailing -= data.len();
            data = more.next()?;
        }
        data = &data[trailing..];
    }
    Some(lengths)
}

/// Counts the bytes of the formulas that calamine will write out.
#[derive(Default)]
struct Formulas {
    bytes: usize,
    longest_shared: usize,
    /// The cells that stand for a shared formula.
    sharing: usize,
}

impl Formulas {
    /// Counts a record's formula, or empties it if it is too long.
    fn admit(&mut self, kind: u16, data: &mut [u8]) -> Option<()> {
        const STANDS_FOR_SHARED: u8 = 0x01;
        let length_at = if kind == FORMULA { 20 } else { 8 };
        let length = usize::from(word(data, length_at)?);
        let tokens = data.get(length_at + 2..)?.get(..length).unwrap_or_default();
        let is_sharing = tokens.first() == Some(&STANDS_FOR_SHARED);
        let sharing = self.sharing + usize::from(is_sharing);
        let longest_shared =
            if kind == FORMULA { self.longest_shared } else { self.longest_shared.max(length) };
        // One token can stand for 255 spaces.
        let has_long_space =
            tokens.windows(4).any(|token| matches!(token, [0x19, 0x40 | 0x41, _, 5..=255]));
        let fits = self.bytes + length + sharing * longest_shared <= FORMULA_BYTES;
        if length <= LONGEST_FORMULA && fits && !has_long_space {
            *self = Self { bytes: self.bytes + length, longest_shared, sharing };
        } else {
            data[length_at..][..2].fill(0);
        }
        Some(())
    }
}
