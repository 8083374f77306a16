//! Splits an entry into numbers, words and signs.

use std::ops::Range;

use super::words::{self, Meaning, Neighbours};
use super::{ExpressionError, Fault, Function, Node, literal};
use crate::limits;

#[derive(Debug, Clone, PartialEq)]
pub(super) enum Token {
    /// A number, a name or a constant.
    Value(Node),
    Function(Function),
    /// One of `+ - * / ^ ( ) { } √`, however it was typed, or `,` between arguments.
    Sign(char),
}

pub(super) type Spanned = (Token, Range<usize>);

pub(super) fn tokens(
    text: &str,
    is_parameter: &dyn Fn(&str) -> bool,
) -> Result<Vec<Spanned>, ExpressionError> {
    let mut tokens = Vec::new();
    // For each open parenthesis, the sign between its arguments if it holds several.
    let mut separators: Vec<Option<char>> = Vec::new();
    let mut start = 0;
    while let Some(first) = text[start..].chars().next() {
        let rest = &text[start..];
        let run = |belongs: fn(char) -> bool| rest.find(|c| !belongs(c)).unwrap_or(rest.len());
        let mut span = start..start + first.len_utf8();
        let between = separators.last().copied().flatten();
        if between == Some(first) {
            tokens.push((Token::Sign(','), span.clone()));
        } else if first.is_ascii_digit() || first == '.' {
            span.end = start + literal::length(rest, between != Some(','));
            if let Some(fault) = literal::other_reading(text, &span) {
                return Err(fault.at(span));
            }
            tokens.push((number(&text[span.clone()], &span)?, span.clone()));
        } else if rest.starts_with("**") {
            span.end += 1;
            tokens.push((Token::Sign('^'), span.clone()));
        } else if let Some(sign) = sign(first) {
            match (sign, tokens.last()) {
                ('(' | '{', _) if separators.len() == limits::NESTING => {
                    return Err(Fault::TooDeep.at(span));
                }
                ('(' | '{', Some((Token::Function(Function::Mod | Function::Cycle), _))) => {
                    let found = separator(&text[span.end..]);
                    separators.push(Some(found.map_err(|fault| fault.at(start..text.len()))?));
                }
                ('(' | '{', _) => separators.push(None),
                (')' | '}', _) => drop(separators.pop()),
                _ => {}
            }
            tokens.push((Token::Sign(sign), span.clone()));
        } else if lowered(first).is_some() {
            span.end = start + run(|c| lowered(c).is_some());
            superscript(&text[span.clone()], &span, &mut tokens)?;
        } else if let Some((value, text)) = literal::vulgar_fraction(first) {
            tokens.push((Token::Value(Node::Number { value, text }), span.clone()));
        } else if first.is_alphabetic() {
            span.end = start + run(continues_name);
            word(text, &span, is_parameter, &mut tokens)?;
        } else if !first.is_whitespace() && !is_invisible(first) {
            let fault = match first {
                '∞' => Fault::NotFinite("∞".to_owned()),
                _ => Fault::Character(first),
            };
            return Err(fault.at(span));
        }
        start = span.end;
    }
    Ok(tokens)
}

/// Whether a parameter may be called this.
pub(crate) fn is_name(text: &str) -> bool {
    text.starts_with(char::is_alphabetic) && text.chars().all(continues_name)
}

fn continues_name(c: char) -> bool {
    (c.is_alphabetic() && lowered(c).is_none()) || matches!(c, '0'..='9' | '₀'..='₉' | '_')
}

/// Marks of direction and of zero width, which come along with copied text.
fn is_invisible(c: char) -> bool {
    matches!(c, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{2062}' | '\u{feff}')
}

fn sign(c: char) -> Option<char> {
    Some(match c {
        '+' | '-' | '*' | '/' | '^' | '(' | ')' | '{' | '}' | '√' => c,
        '−' | '‐' | '‑' | '‒' | '–' | '—' | '－' => '-',
        '×' | '·' | '⋅' | '∙' | '∗' => '*',
        '÷' | '⁄' | '∕' => '/',
        _ => return None,
    })
}

/// The plain form of a superscript.
fn lowered(c: char) -> Option<char> {
    Some(match c {
        '⁰' => '0',
        '¹' => '1',
        '²' => '2',
        '³' => '3',
        '⁴' => '4',
        '⁵' => '5',
        '⁶' => '6',
        '⁷' => '7',
        '⁸' => '8',
        '⁹' => '9',
        '⁺' => '+',
        '⁻' => '-',
        'ᵏ' => 'k',
        _ => return None,
    })
}

fn number(typed: &str, span: &Range<usize>) -> Result<Token, ExpressionError> {
    let (value, text) = literal::read(typed).map_err(|fault| fault.at(span.clone()))?;
    Ok(Token::Value(Node::Number { value, text }))
}

/// `⁻¹` becomes `^-1`, and `ᵏ⁺¹` becomes `^(k+1)`.
fn superscript(
    raised: &str,
    span: &Range<usize>,
    out: &mut Vec<Spanned>,
) -> Result<(), ExpressionError> {
    let plain: String = raised.chars().filter_map(lowered).collect();
    let simple = plain == "k" || plain.parse::<i64>().is_ok();
    let power = if simple { format!("^{plain}") } else { format!("^({plain})") };
    let found = tokens(&power, &|_| false).map_err(|error| error.fault.at(span.clone()))?;
    out.extend(found.into_iter().map(|(token, _)| (token, span.clone())));
    Ok(())
}

/// The tokens of the word at `span`.
fn word(
    text: &str,
    span: &Range<usize>,
    is_parameter: &dyn Fn(&str) -> bool,
    out: &mut Vec<Spanned>,
) -> Result<(), ExpressionError> {
    let after = text[span.end..].trim_start();
    let neighbours = Neighbours {
        follows_number: text[..span.start].ends_with(|c: char| c.is_ascii_digit() || c == '.'),
        is_called: after.starts_with(['(', '{']),
        is_raised: after.starts_with("**")
            || after.starts_with(|c| c == '^' || lowered(c).is_some()),
    };
    let parts = words::read(&text[span.clone()], neighbours, is_parameter);
    let mut start = span.start;
    for (part, meaning) in parts.map_err(|fault| fault.at(span.clone()))? {
        let token = match meaning {
            Meaning::Name => Token::Value(Node::Name(part.to_owned())),
            Meaning::Constant(constant) => Token::Value(Node::Constant(constant)),
            Meaning::Function(function) => Token::Function(function),
        };
        out.push((token, start..start + part.len()));
        start += part.len();
    }
    Ok(())
}

/// The sign between the arguments that `inside` begins with: a semicolon if it has one, which frees
/// the comma for decimals. `cycle(0,5, 1)` has commas of two kinds, and is refused.
fn separator(inside: &str) -> Result<char, Fault> {
    let (mut depth, mut commas) = (0_usize, Vec::new());
    for (at, c) in inside.char_indices() {
        match (c, depth) {
            (';', 0) => return Ok(';'),
            (',', 0) => commas.push((&inside[..at], &inside[at + 1..])),
            ('(' | '{', _) => depth += 1,
            (')' | '}', 0) => break,
            (')' | '}', _) => depth -= 1,
            _ => {}
        }
    }
    let is_digit = |c: char| c.is_ascii_digit();
    let may_be_decimal = commas
        .iter()
        .any(|(before, after)| before.ends_with(is_digit) && after.starts_with(is_digit));
    let is_spaced = commas.iter().any(|(_, after)| after.starts_with(char::is_whitespace));
    if may_be_decimal && is_spaced { Err(Fault::AmbiguousList) } else { Ok(',') }
}
