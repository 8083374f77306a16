//! From the bytes of a file to its text, for problem files and matrices alike.

use std::borrow::Cow;

use crate::{Code, InputError, limits};

pub fn require_size(bytes: usize) -> Result<(), InputError> {
    if bytes <= limits::FILE_BYTES {
        return Ok(());
    }
    let megabytes = limits::FILE_BYTES >> 20;
    Err(Code::TooLarge.whole(format!("the input passes the size limit of {megabytes} MB")))
}

/// The text without a byte-order mark, and without the fence of a Markdown block that was copied whole.
pub fn without_fence(text: &str) -> &str {
    let text = text.trim_start_matches('\u{feff}');
    let fenced = text.trim().strip_prefix("```").and_then(|rest| rest.strip_suffix("```"));
    // The line break stays, so that lines keep their numbers.
    fenced.map_or(text, |block| block.trim_start_matches(char::is_alphanumeric))
}

/// Reads UTF-8, UTF-16 and UTF-32, with a byte-order mark or without. The mark stays in the text.
///
/// None is text in some other code page.
pub fn decode_unicode(bytes: &[u8]) -> Result<Option<Cow<'_, str>>, InputError> {
    require_size(bytes.len())?;
    let wide = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [1..=255, 0, 0, 0, ..] => from_units(bytes, 4, false),
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=255, ..] => from_units(bytes, 4, true),
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => from_units(bytes, 2, false),
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => from_units(bytes, 2, true),
        _ if bytes.contains(&0) => None,
        _ => return Ok(str::from_utf8(bytes).ok().map(Cow::from)),
    };
    wide.filter(|text| !text.contains('\0')).map(|text| Some(text.into())).ok_or_else(|| {
        Code::Encoding.whole("this is not a text file, or it is damaged; save it as text in UTF-8")
    })
}

fn from_units(bytes: &[u8], width: usize, big_endian: bool) -> Option<String> {
    if !bytes.len().is_multiple_of(width) {
        return None;
    }
    let append = |unit: u32, byte: &u8| unit << 8 | u32::from(*byte);
    let units = bytes.chunks(width).map(|unit| {
        if big_endian { unit.iter().fold(0, append) } else { unit.iter().rfold(0, append) }
    });
    if width == 4 {
        units.map(char::from_u32).collect()
    } else {
        char::decode_utf16(units.map(|unit| unit as u16)).map(Result::ok).collect()
    }
}
