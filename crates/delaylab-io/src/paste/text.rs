//! What a text holds: one matrix in some notation, or the variables of a script.

use super::cell::plain;
use super::rows::{Content, Source};
use super::variable::Found;
use super::{console, notation, script};
use crate::Code;
use crate::encoding::without_fence;

pub(super) fn read(text: &str, content: Content, source: Source) -> Found {
    let text = plain(without_fence(text));
    if text.trim_start().starts_with('{') && text.contains("\"system\"") {
        let cause = "this is a problem file, not a matrix; open it as a whole";
        return Found::unnamed(Err(Code::NotAMatrix.whole(cause)));
    }
    let script = script::read(&text, content);
    // A script has every digit, and the output beside it only some.
    let matrix = script.matrix.unwrap_or_else(|| {
        notation::rows(&console::marked_output(&text).unwrap_or(text), content, source)
    });
    Found { matrix, variables: script.variables }
}
