//! Tells in which notation a text holds its matrix.

use super::cell::plain;
use super::rows::{Content, Read, Rows, Source};
use super::{brackets, console, latex, printed, surroundings, table};
use crate::Code;
use crate::encoding::without_fence;

pub(super) fn rows(text: &str, content: Content, source: Source) -> Read<Rows> {
    let text = plain(without_fence(text));
    if text.trim_start().starts_with('{') && text.contains("\"system\"") {
        return Err(
            Code::NotAMatrix.whole("this is a problem file, not a matrix; open it as a whole")
        );
    }
    let text = console::marked_output(&text).unwrap_or(text);
    let text = console::unwrapped(&text)?.unwrap_or(text);
    printed::require_one_full_variable(&text)?;
    if latex::is_latex(&text) {
        return latex::rows(&text, content);
    }
    if let Some(rows) = printed::framed(&text) {
        return rows;
    }
    if let Some(start) = surroundings::opening_bracket(&text) {
        return brackets::rows(&text, start);
    }
    printed::in_blocks(&text, &|block| table::in_text(block, content, source))
}
