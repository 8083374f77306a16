//! Tells in which notation a text holds its matrix.

use super::code::without_wolfram_calls;
use super::rows::{Content, Read, Rows, Source};
use super::{brackets, console, latex, printed, surroundings, table};

pub(super) fn rows(text: &str, content: Content, source: Source) -> Read<Rows> {
    let dense = console::dense(text);
    let text = dense.as_deref().unwrap_or(text);
    let text = console::unwrapped(text)?.unwrap_or_else(|| without_wolfram_calls(text));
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
