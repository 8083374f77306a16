//! Packed data, unpacked within a limit. The sizes that a file states are never believed.

use std::io::{Cursor, Read as _};

use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use zip::ZipArchive;

use super::rows::Read;
use crate::{Code, InputError};

/// How much may be unpacked from one file, in all.
pub(super) const UNPACKED_BYTES: usize = 16 << 20;

/// What is left of [`UNPACKED_BYTES`].
pub(super) struct Room(usize);

impl Room {
    pub fn new() -> Self {
        Self(UNPACKED_BYTES)
    }

    pub fn take(&mut self, bytes: usize) -> Read<()> {
        self.0 = self.0.checked_sub(bytes).ok_or_else(unpacks_too_far)?;
        Ok(())
    }

    /// Unpacks a zlib stream.
    pub fn inflate(&mut self, packed: &[u8]) -> Read<Vec<u8>> {
        let bytes = decompress_to_vec_zlib_with_limit(packed, self.0).map_err(|error| {
            if error.status == TINFLStatus::HasMoreOutput { unpacks_too_far() } else { damaged() }
        })?;
        self.take(bytes.len())?;
        Ok(bytes)
    }
}

pub(super) fn unpacks_too_far() -> InputError {
    Code::TooLarge.whole(format!(
        "the file unpacks to more than the limit of {} MB; save the matrix in a file of its own",
        UNPACKED_BYTES >> 20
    ))
}

pub(super) fn damaged() -> InputError {
    Code::Damaged.whole("the file is damaged or cut off; save it again, or as CSV")
}

/// A file in a zip archive.
pub(super) struct Part {
    pub name: String,
    pub bytes: Vec<u8>,
}

/// Every file in a zip archive. Once this has succeeded, a library may read the same archive.
pub(super) fn unzip(bytes: &[u8]) -> Read<Vec<Part>> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(|_| damaged())?;
    let (mut parts, mut room) = (Vec::new(), Room::new());
    for index in 0..archive.len() {
        let file = archive.by_index(index).map_err(|_| damaged())?;
        // Many files may share one stretch of packed bytes that gives nothing, so those count too.
        room.take(
            usize::try_from(file.compressed_size()).map_err(|_| damaged())?.min(bytes.len()),
        )?;
        let name = String::from_utf8_lossy(file.name_raw()).into_owned();
        let mut bytes = Vec::new();
        file.take(room.0 as u64 + 1).read_to_end(&mut bytes).map_err(|_| damaged())?;
        room.take(bytes.len())?;
        parts.push(Part { name, bytes });
    }
    Ok(parts)
}
