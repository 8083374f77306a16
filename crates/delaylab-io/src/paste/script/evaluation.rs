//! The right side of an assignment: a number, or a matrix that may be transposed and scaled.

use super::calls::{Arguments, call};
use super::scope::Scope;
use super::statements::Language;
use super::value::{Rank, Value, not_run};
use crate::paste::code::{is_word, outermost, split_call};
use crate::paste::rows::Read;
use crate::paste::{brackets, surroundings};

/// Of calls and factors in one value.
const DEEPEST: usize = 12;

/// Whether the code is a text or a list of texts, such as the names of the rows.
pub(super) fn is_text(code: &str) -> bool {
    let code = code.strip_prefix("c(").or_else(|| code.strip_prefix("list(")).unwrap_or(code);
    let first = code.trim_start_matches(['[', '{', '(', ' ', '\n']).strip_prefix(['"', '\'']);
    first.is_some_and(|text| text.starts_with(char::is_alphabetic))
}

pub(super) fn evaluate(code: &str, scope: &mut Scope, depth: usize) -> Read<Value> {
    let code = code.trim();
    if depth > DEEPEST || is_text(code) {
        return Err(not_run(code));
    }
    if let Some(value) = scope.matrix(code) {
        return value;
    }
    let is_c_call = scope.language == Language::R && code.starts_with("c(");
    if !is_c_call
        && !code.contains(['[', '{', ':'])
        && let Ok(entry) = scope.scalar(code)
    {
        return Ok(Value::scalar(entry));
    }
    let (sign, factors) = factors(code).ok_or_else(|| not_run(code))?;
    if sign.is_empty() && factors.len() == 1 {
        return single(code, scope, depth);
    }
    scaled(sign, &factors, scope, depth)?.ok_or_else(|| not_run(code))
}

/// A leading minus, and each factor with the `*` or `/` before it. None for a sum.
fn factors(code: &str) -> Option<(&str, Vec<(char, &str)>)> {
    let (sign, code) = code.strip_prefix('-').map_or(("", code), |rest| ("-", rest));
    let (mut factors, mut start, mut operator) = (Vec::new(), 0, '*');
    for (at, c) in outermost(code) {
        let (before, after) = (&code[..at], &code[at + c.len_utf8()..]);
        let is_doubled = before.ends_with(c) || after.starts_with(c);
        let in_exponent = before
            .strip_suffix(['e', 'E'])
            .is_some_and(|it| it.ends_with(|c: char| c.is_ascii_digit() || c == '.'));
        match c {
            '*' | '/' if !is_doubled => {
                factors.push((operator, code[start..at].trim_end_matches('.').trim()));
                (start, operator) = (at + 1, c);
            }
            '+' | '-' if !in_exponent && !before.trim_end().ends_with(['*', '/', '^']) => {
                return None;
            }
            _ => {}
        }
    }
    factors.push((operator, code[start..].trim()));
    Some((sign, factors))
}

/// One matrix times numbers. None for any other product.
fn scaled(
    sign: &str,
    factors: &[(char, &str)],
    scope: &mut Scope,
    depth: usize,
) -> Read<Option<Value>> {
    let (mut before, mut after, mut matrix) = (String::new(), String::new(), None);
    for &(operator, code) in factors {
        let value = evaluate(code, scope, depth + 1)?;
        // In Python, `[0] * 3` repeats a list.
        let repeats = code.starts_with('[')
            && factors.len() > 1
            && (scope.language == Language::Python || code.starts_with("[["));
        match (value.rank, &matrix) {
            (Rank::Scalar, None) if before.is_empty() => before = enclosed(&value.rows[0][0]),
            (Rank::Scalar, None) => before += &format!("{operator}{}", enclosed(&value.rows[0][0])),
            (Rank::Scalar, Some(_)) => {
                after += &format!("{operator}{}", enclosed(&value.rows[0][0]))
            }
            (Rank::Vector | Rank::Matrix, None) if operator == '*' && !repeats => {
                matrix = Some(value)
            }
            (Rank::Vector | Rank::Matrix, _) => return Ok(None),
        }
    }
    let Some(mut matrix) = matrix else { return Ok(None) };
    scope.spend(matrix.rows.len() * matrix.rows[0].len(), before.len() + after.len())?;
    for entry in matrix.rows.iter_mut().flatten().filter(|entry| *entry != "0") {
        *entry = match before.as_str() {
            "" if entry == "1" && after.starts_with('*') => format!("{sign}{}", &after[1..]),
            "" => format!("{sign}{}{after}", enclosed(entry)),
            _ if entry == "1" => format!("{sign}{before}{after}"),
            _ => format!("{sign}{before}*{}{after}", enclosed(entry)),
        };
    }
    Ok(Some(matrix))
}

fn enclosed(entry: &str) -> String {
    let is_atom = is_word(entry) || entry.chars().all(|c| c.is_ascii_digit() || c == '.');
    if is_atom { entry.to_owned() } else { format!("({entry})") }
}

/// A matrix that is no product: a transpose, a call, a range of R, or rows in brackets.
fn single(code: &str, scope: &mut Scope, depth: usize) -> Read<Value> {
    if let Some(inner) = [".'", "'", ".T"].iter().find_map(|mark| code.strip_suffix(mark)) {
        return evaluate(inner, scope, depth + 1)?.transposed();
    }
    if let Some((at, _)) = outermost(code).find(|&(_, c)| c == ':' && scope.language == Language::R)
    {
        let (from, to) = (scope.whole_number(&code[..at])?, scope.whole_number(&code[at + 1..])?);
        scope.spend((to.abs_diff(from) as usize).saturating_add(1), 0)?;
        return Value::vector((from..=to).map(|number| number.to_string()).collect());
    }
    if let Some((callee, inside)) = split_call(code) {
        let arguments = Arguments::new(inside);
        let inner = |code: &str, scope: &mut Scope| evaluate(code, scope, depth + 1);
        if let Some(value) = call(callee, arguments, scope, &inner)? {
            return Ok(value);
        }
    }
    let start = surroundings::opening_bracket(code).ok_or_else(|| not_run(code))?;
    let value = Value::matrix(scope.resolved(brackets::rows(code, start)?)?)?;
    // `np.array([1, 2]).T` is as flat as before.
    let is_flat = scope.language == Language::Python && code.matches('[').count() == 1;
    Ok(Value {
        rank: if is_flat && value.rows.len() == 1 { Rank::Vector } else { value.rank },
        ..value
    })
}
