//! The files in a zip archive, unpacked within a limit.

use std::cell::Cell;

use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit};

use super::damaged;
use crate::InputError;
use crate::paste::rows::Read;

/// How much may be unpacked from one archive, in all.
const UNPACKED_MEGABYTES: usize = 16;

pub(super) struct Archive<'a> {
    pub files: Vec<File<'a>>,
    room: Cell<usize>,
}

pub(super) struct File<'a> {
    pub name: &'a str,
    is_deflated: bool,
    checksum: usize,
    packed: &'a [u8],
}

/// A little-endian number of `width` bytes.
fn number(bytes: &[u8], at: usize, width: usize) -> Option<usize> {
    Some(bytes.get(at..)?.get(..width)?.iter().rfold(0, |sum, byte| sum << 8 | usize::from(*byte)))
}

/// Bit by bit, to spare the page a table.
fn crc32(bytes: &[u8]) -> u32 {
    let shifted = |sum: u32, _| (sum >> 1) ^ (0xedb8_8320 * (sum & 1));
    !bytes.iter().fold(!0, |sum, &byte| (0..8).fold(sum ^ u32::from(byte), shifted))
}

impl<'a> Archive<'a> {
    /// Reads the central directory, as laid out in PKWARE's APPNOTE.
    pub fn open(bytes: &'a [u8]) -> Option<Self> {
        let end = bytes.windows(4).rposition(|mark| mark == b"PK\x05\x06")?;
        let mut directory = bytes.get(number(bytes, end + 16, 4)?..)?;
        let mut files = Vec::new();
        while directory.starts_with(b"PK\x01\x02") {
            let field = |at, width| number(directory, at, width);
            let local = bytes.get(field(42, 4)?..)?;
            let data = local.get(30 + number(local, 26, 2)? + number(local, 28, 2)?..)?;
            files.push(File {
                name: str::from_utf8(directory.get(46..46 + field(28, 2)?)?).unwrap_or_default(),
                is_deflated: field(10, 2)? != 0,
                checksum: field(16, 4)?,
                packed: data.get(..field(20, 4)?)?,
            });
            directory = directory.get(46 + field(28, 2)? + field(30, 2)? + field(32, 2)?..)?;
        }
        Some(Self { files, room: Cell::new(UNPACKED_MEGABYTES << 20) })
    }

    pub fn text(&self, file: &File) -> Read<String> {
        let too_large = || {
            InputError::whole(format!(
                "the workbook unpacks to more than the limit of {UNPACKED_MEGABYTES} MB; copy the matrix to a new one"
            ))
        };
        let bytes = if file.is_deflated {
            decompress_to_vec_with_limit(file.packed, self.room.get()).map_err(|error| {
                if error.status == TINFLStatus::HasMoreOutput { too_large() } else { damaged() }
            })?
        } else {
            file.packed.to_vec()
        };
        self.room.set(
            self.room.get().checked_sub(bytes.len() + file.packed.len()).ok_or_else(too_large)?,
        );
        let is_intact = crc32(&bytes) as usize == file.checksum;
        String::from_utf8(bytes).ok().filter(|_| is_intact).ok_or_else(damaged)
    }

    /// The text of a file, which is empty if the file is missing.
    pub fn text_of(&self, name: &str) -> Read<String> {
        let file = self.files.iter().find(|file| file.name.eq_ignore_ascii_case(name));
        file.map_or(Ok(String::new()), |file| self.text(file))
    }
}
