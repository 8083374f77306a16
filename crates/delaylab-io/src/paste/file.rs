//! Tells a file's format from its bytes.

use super::archive::unzip;
use super::arrays::{mat, npy};
use super::rows::{Content, Read, Source};
use super::variable::Found;
use super::{code_page, text, workbook};
use crate::encoding::{decode_unicode, require_size};

const ZIP_MAGIC: &[u8] = b"PK\x03\x04";
/// Microsoft's compound file, which holds an xls workbook or an encrypted one.
const COMPOUND_MAGIC: &[u8] = b"\xd0\xcf\x11\xe0";

pub(super) fn read(bytes: &[u8], content: Content) -> Read<Found> {
    require_size(bytes.len())?;
    if bytes.starts_with(ZIP_MAGIC) {
        let parts = unzip(bytes)?;
        if parts.first().is_some_and(|part| part.bytes.starts_with(npy::MAGIC)) {
            npy::archive(&parts)
        } else {
            workbook::in_archive(bytes, &parts, content)
        }
    } else if bytes.starts_with(COMPOUND_MAGIC) {
        workbook::in_compound_file(bytes, content)
    } else if bytes.starts_with(npy::MAGIC) {
        Ok(Found::unnamed(npy::matrix(bytes)))
    } else if mat::is_mat_file(bytes) {
        mat::read(bytes)
    } else {
        let text = decode_unicode(bytes)?.unwrap_or_else(|| code_page::decode(bytes).into());
        Ok(text::read(&text, content, Source::File))
    }
}
