//! Splits an entry into numbers, names and signs.

use std::ops::Range;

use super::{ExpressionError, Fault, Node, literal};

/// Names that need no definition to be told apart in a word such as `sw`.
const VARIABLES: [&str; 4] = ["k", "z", "s", "w"];

const FUNCTIONS: &[&str] = &[
    "sqrt", "exp", "ln", "log", "log2", "log10", "sin", "cos", "tan", "atan", "sinh", "cosh",
    "tanh", "abs", "floor", "ceil", "round", "min", "max", "mod",
];

/// The longest word, in bytes, that is tried as a product of names.
const LONGEST_PRODUCT: usize = 16;

#[derive(Debug, Clone, PartialEq)]
pub(super) enum Token {
    /// A number or a name.
    Value(Node),
    /// One of `+ - * / ^ ( ) { }`, however it was typed.
    Sign(char),
}

pub(super) type Spanned = (Token, Range<usize>);

pub(super) fn tokens(
    text: &str,
    is_parameter: &dyn Fn(&str) -> bool,
) -> Result<Vec<Spanned>, ExpressionError> {
    let mut tokens = Vec::new();
    let mut start = 0;
    while let Some(first) = text[start..].chars().next() {
        let rest = &text[start..];
        let run = |belongs: fn(char) -> bool| rest.find(|c| !belongs(c)).unwrap_or(rest.len());
        let mut span = start..start + first.len_utf8();
        if first.is_ascii_digit() || first == '.' {
            span.end = start + literal::length(rest);
            if let Some(fault) = literal::other_reading(text, &span) {
                return Err(fault.at(span));
            }
            tokens.push((number(&text[span.clone()], &span)?, span.clone()));
        } else if rest.starts_with("**") {
            span.end += 1;
            tokens.push((Token::Sign('^'), span.clone()));
        } else if let Some(sign) = sign(first) {
            tokens.push((Token::Sign(sign), span.clone()));
        } else if lowered(first).is_some() {
            span.end = start + run(|c| lowered(c).is_some());
            superscript(&text[span.clone()], &span, &mut tokens)?;
        } else if let Some((value, text)) = literal::vulgar_fraction(first) {
            tokens.push((Token::Value(Node::Number { value, text }), span.clone()));
        } else if first.is_alphabetic() {
            span.end = start + run(continues_name);
            word(&text[span.clone()], start, is_parameter, &mut tokens)?;
        } else if !first.is_whitespace() && !is_invisible(first) {
            let fault = match first {
                '√' => Fault::Function("√".to_owned()),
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
        '+' | '-' | '*' | '/' | '^' | '(' | ')' | '{' | '}' => c,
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

/// A name, or several known names written together.
fn word(
    word: &str,
    mut start: usize,
    is_parameter: &dyn Fn(&str) -> bool,
    out: &mut Vec<Spanned>,
) -> Result<(), ExpressionError> {
    let known = |name: &str| VARIABLES.contains(&name) || is_parameter(name);
    let mut names = vec![word];
    if !known(word) {
        if let Some(fault) = unsupported(word) {
            return Err(fault.at(start..start + word.len()));
        }
        names = only_split(word, &known).unwrap_or(names);
    }
    for name in names {
        out.push((Token::Value(Node::Name(name.to_owned())), start..start + name.len()));
        start += name.len();
    }
    Ok(())
}

fn unsupported(word: &str) -> Option<Fault> {
    let is_in = |list: &[&str]| list.iter().any(|known| known.eq_ignore_ascii_case(word));
    let fault = if is_in(FUNCTIONS) {
        Fault::Function
    } else if is_in(&["pi", "π"]) {
        Fault::Irrational
    } else if is_in(&["inf", "infinity", "nan", "oo"]) {
        Fault::NotFinite
    } else {
        return None;
    };
    Some(fault(word.to_owned()))
}

/// The known names that spell `word`, if they do so in exactly one way.
fn only_split<'a>(word: &'a str, known: &dyn Fn(&str) -> bool) -> Option<Vec<&'a str>> {
    if word.len() > LONGEST_PRODUCT {
        return None;
    }
    // For each suffix: the number of ways to spell it, and where the first name of one ends.
    let mut ways = [(0u32, 0); LONGEST_PRODUCT + 1];
    ways[word.len()].0 = 1;
    for start in (0..word.len()).rev() {
        for end in start + 1..=word.len() {
            if ways[end].0 > 0 && word.get(start..end).is_some_and(known) {
                ways[start] = (ways[start].0 + ways[end].0, end);
            }
        }
    }
    let (mut names, mut start) = (Vec::new(), 0);
    while ways[0].0 == 1 && start < word.len() {
        names.push(&word[start..ways[start].1]);
        start = ways[start].1;
    }
    (!names.is_empty()).then_some(names)
}
