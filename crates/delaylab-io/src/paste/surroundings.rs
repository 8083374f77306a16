//! The code around a matrix in brackets. Whatever would change the matrix is either applied or refused.

use super::cell::{has_digit, is_among, tuple_length};
use super::rows::{LARGEST_TABLE, Read};
use crate::error::quoted;
use crate::{Code, InputError};

/// Functions and types that leave a matrix as it is.
const WRAPPERS: &[&str] = &[
    "array",
    "asarray",
    "matrix",
    "mat",
    "tensor",
    "immutablematrix",
    "immutabledensematrix",
    "mutabledensematrix",
    "sym",
    "double",
    "matrixform",
    "tableform",
    "float64",
    "float32",
    "int",
    "int64",
    "any",
    "bigfloat",
    "rational",
];

fn is_wrapper(name: &str) -> bool {
    let name = name.rsplit('.').next().unwrap_or(name);
    is_among(WRAPPERS, name)
}

fn is_comment(line: &str) -> bool {
    line.trim_start().starts_with(['%', '#'])
}

/// Where the brackets of a matrix open. Those of `Out[3]`, `Matrix{Int}`, `[kg]` or R's `[,1]` are passed over.
pub(super) fn opening_bracket(text: &str) -> Option<usize> {
    let whole = text.trim();
    if whole.starts_with('(') && tuple_length(whole) == Some(whole.len()) {
        return text.find('(');
    }
    if text.contains("[,1]") || text.lines().any(|line| line.trim_start().starts_with("[1,] ")) {
        return None;
    }
    let last_digit = text.rfind(|c: char| c.is_ascii_digit());
    let mut offset = 0;
    // A matrix begins within the first lines, after few other brackets.
    for line in text.split_inclusive('\n').take(LARGEST_TABLE) {
        let end = offset + line.len();
        let numbers_follow =
            || last_digit >= Some(end) && !text[end..].trim_start().starts_with(['[', '{']);
        let brackets = line.match_indices(['[', '{']).take(if is_comment(line) { 0 } else { 8 });
        for (at, bracket) in brackets {
            let (before, after) = (line[..at].trim_end(), &line[at + 1..]);
            let name = &before[before.trim_end_matches(char::is_alphanumeric).len()..];
            let is_call = bracket == "[" && before.len() == at && is_wrapper(name);
            let is_inner = is_call && after.starts_with('{');
            let is_label = after.split_once([']', '}']).is_some_and(|(inside, _)| {
                let is_unit = !inside.contains([',', ';', '[', '{', ' '])
                    && inside.contains(char::is_alphabetic);
                inside.contains(" rows x ") || (is_unit && numbers_follow())
            });
            let is_subscript = (!name.is_empty() && !is_call) || before.ends_with(['^', '_']);
            if !(is_label || is_subscript || is_inner) {
                return Some(offset + at);
            }
        }
        offset = end;
    }
    None
}

pub(super) fn not_applied(code: &str) -> InputError {
    Code::Unsupported.whole(format!(
        "{} beside the matrix cannot be applied; paste one matrix, with its entries worked out",
        quoted(code.trim())
    ))
}

/// Accepts titles, `A =`, prompts, and calls such as `np.array(`.
pub(super) fn require_plain_prefix(prefix: &str) -> Read<()> {
    let (above, line) = prefix.rsplit_once('\n').unwrap_or(("", prefix));
    let is_numbers =
        |line: &&str| has_digit(line) && !line.contains(|c: char| c.is_alphabetic() && c != 'e');
    let continues = |line: &&str| line.trim_end().ends_with(['*', '(']);
    let mut above = above.lines().filter(|line| !is_comment(line));
    let opening = above.clone().rfind(|line| !line.trim().is_empty()).filter(continues);
    if let Some(numbers) = above.find(is_numbers) {
        return Err(not_applied(numbers));
    }
    for line in opening.into_iter().chain([line]) {
        let code = line.rsplit(['=', ':', '>']).next().unwrap_or(line);
        let mut names = code.split(['(', '[', '{', '}']).map(str::trim);
        if !names.all(|name| name.is_empty() || is_wrapper(name)) {
            return Err(not_applied(code));
        }
    }
    Ok(())
}

/// Whether what follows a matrix transposes it.
pub(super) fn transposes(prefix: &str, suffix: &str) -> Read<bool> {
    const TRANSPOSES: [&str; 7] = ["'", ".'", ".T", ".transpose()", "ᵀ", "^T", "// Transpose"];
    let (mut rest, mut transposed) = (suffix, false);
    loop {
        rest = rest.trim_start_matches([' ', '\t', ')', ']', ',', ';']);
        if let Some(after) = TRANSPOSES.iter().find_map(|mark| rest.strip_prefix(mark)) {
            (rest, transposed) = (after, !transposed);
        } else if rest.starts_with("dtype") || rest.starts_with("float") {
            rest = rest.trim_start_matches(|c| !matches!(c, ')' | '\n'));
        } else if let Some(after) =
            rest.strip_prefix("//").and_then(|r| r.trim_start().strip_prefix("MatrixForm"))
        {
            rest = after;
        } else if let Some(after) =
            rest.strip_prefix('\n').filter(|r| r.trim_start().starts_with([')', 'd']))
        {
            rest = after.trim_start();
        } else {
            break;
        }
    }
    let (line, below) = rest.split_once('\n').unwrap_or((rest, ""));
    if !matches!(line.trim(), "" | ".") && !is_comment(line) {
        return Err(not_applied(line));
    }
    let mut below = below.lines().map(str::trim).filter(|line| !line.is_empty()).peekable();
    // MATLAB answers a command with its value, up to the next prompt.
    let is_echo = |line: &&str| {
        line.ends_with(" =") && (*line == "ans =" || prefix.trim_end().ends_with(line))
    };
    if prefix.contains(">>") && below.peek().is_some_and(is_echo) {
        while below.next_if(|line| !line.starts_with(">>")).is_some() {}
    }
    let holds_more = |line: &&str| {
        let assigns = line.trim_end_matches('=').contains('=');
        !is_comment(line) && (has_digit(line) || assigns) && !line.starts_with("In")
    };
    below.find(holds_more).map_or(Ok(transposed), |line| Err(not_applied(line)))
}
