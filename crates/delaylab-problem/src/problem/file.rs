//! A problem to and from the text of its file.

use super::json::Json;
use super::{Problem, layout, read, write};
use crate::encoding::{decode_unicode, require_size, without_fence};
use crate::{Code, InputError};

impl Problem {
    /// Reads a problem file. Entries are kept as typed, whether or not they make sense.
    pub fn from_json(text: &str) -> Result<Self, InputError> {
        require_size(text.len())?;
        read::problem(&Json::parse(without_fence(text))?)
    }

    /// Reads a problem file in UTF-8, UTF-16 or UTF-32.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, InputError> {
        match decode_unicode(bytes)? {
            Some(text) => Self::from_json(&text),
            None => {
                let line = 1 + bytes
                    .split(|&byte| byte == b'\n')
                    .take_while(|line| line.is_ascii())
                    .count();
                Err(Code::Encoding.whole(format!(
                    "line {line} is not in UTF-8 and its code page cannot be told; save the file with the encoding UTF-8"
                )))
            }
        }
    }

    /// The problem file, with a row of a matrix on each line. It is compact if it would pass the size limit.
    pub fn to_json(&self) -> String {
        let text = layout::indented(&write::problem(self)) + "\n";
        if require_size(text.len()).is_ok() { text } else { self.to_compact_json() }
    }

    /// The problem file without any spacing.
    pub fn to_compact_json(&self) -> String {
        layout::compact(&write::problem(self))
    }
}
