//! Single cells: where one ends among spaces, and how other programs spell numbers.

use super::code::without_modules;
use super::rows::{Read, require_room};
use crate::expression::shortest_decimal;

/// Calls that make a number of their arguments.
const CONSTRUCTORS: &[&str] = &[
    "Rational", "Fraction", "Integer", "Float", "S", "sym", "float64", "float32", "int64", "int32",
];

/// Whether it is not empty and holds only digits.
pub(super) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

pub(super) fn has_digit(text: &str) -> bool {
    text.bytes().any(|byte| byte.is_ascii_digit())
}

/// Splits at spaces as MATLAB does: `1 -2` is two cells, while `1 - 2`, `(1 -2)` and `"1 2"` are one.
pub(super) fn split_at_spaces(line: &str) -> Read<Vec<String>> {
    let is_operator = |c| matches!(c, '+' | '-' | '*' | '/' | '^' | '×');
    let (mut cells, mut depth, mut in_quotes) = (Vec::<String>::new(), 0usize, false);
    // The narrow spaces only ever group digits.
    let is_gap = |c: char| c.is_whitespace() && !matches!(c, '\u{2009}' | '\u{202f}');
    for word in line.split(is_gap).filter(|word| !word.is_empty()) {
        let continues = matches!(word, "+" | "-" | "%") || word.starts_with(['*', '/', '^', '×']);
        match cells.last_mut() {
            Some(last) if depth > 0 || in_quotes || continues || last.ends_with(is_operator) => {
                last.push(' ');
                last.push_str(word);
            }
            _ => cells.push(word.to_owned()),
        }
        require_room(cells.len())?;
        for c in word.chars() {
            in_quotes ^= c == '"';
            depth = (depth + usize::from(c == '(')).saturating_sub(usize::from(c == ')'));
        }
    }
    Ok(cells)
}

pub(super) fn unquoted(cell: &str) -> &str {
    let within = |quote| cell.strip_prefix(quote)?.strip_suffix(quote);
    within('"').or_else(|| within('\'')).unwrap_or(cell).trim()
}

/// The cell in the grammar of entries.
pub(super) fn as_entry(cell: &str) -> String {
    // A spreadsheet's marks of a formula and of text.
    let cell = unquoted(unquoted(cell.trim()).trim_start_matches(['=', '\'']));
    if cell == "⋅" {
        // Julia's structural zero.
        return "0".to_owned();
    }
    let mut entry =
        without_constructors(cell).replace("//", "/").replace("*^", "e").replace(" %", "%");
    if entry.contains(|c: char| !c.is_ascii_digit() && !"+-.e".contains(c)) {
        // MATLAB's operators for each element, and a spreadsheet's π.
        let plain =
            entry.replace(".*", "*").replace("./", "/").replace(".^", "^").replace("PI()", "pi");
        entry = without_modules(&plain);
    }
    // Wolfram's mark of precision.
    if let Some((number, rest)) = entry.split_once('`') {
        entry =
            [number, rest.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.')].concat();
    }
    // Fortran's 1.5D+03 and Julia's 1.5f3.
    let marked = entry.replacen(['D', 'd', 'f'], "e", 1);
    if entry.contains('.') && has_digit(&entry) && marked.parse::<f64>().is_ok() {
        entry = marked;
    }
    if entry.strip_suffix('.').is_some_and(|whole| is_digits(whole.trim_start_matches('-'))) {
        entry.pop();
    }
    dumped_float(&entry).map_or(entry, shortest_decimal)
}

/// The float of which this is the full expansion, as `np.savetxt` and MATLAB's `save -double` write it.
fn dumped_float(entry: &str) -> Option<f64> {
    let (float, mantissa) = (entry.parse::<f64>().ok()?, entry.split_once('e')?.0);
    let decimals = mantissa.split_once('.')?.1.len();
    let is_dump = matches!(decimals, 16 | 18)
        && format!("{float:.decimals$e}").split_once('e')?.0 == mantissa;
    is_dump.then_some(float)
}

/// `Rational(1, 2)` becomes `1/2`, and `np.float64(0.5)` becomes `0.5`.
fn without_constructors(cell: &str) -> String {
    let (mut entry, mut rest) = (String::new(), cell);
    while let Some((before, after)) = rest.split_once('(') {
        let kept = before.trim_end_matches(|c: char| c.is_ascii_alphanumeric() || c == '.');
        let name = before[kept.len()..].rsplit('.').next().unwrap_or_default();
        let call = CONSTRUCTORS.contains(&name).then(|| after.split_once(')'));
        let Some((arguments, after)) = call.flatten() else {
            entry.extend([before, "("]);
            rest = after;
            if call.is_some() {
                break;
            }
            continue;
        };
        let parts: Vec<&str> = arguments.split(',').map(|part| unquoted(part.trim())).collect();
        let is_plain = |part: &&str| is_digits(part.trim_start_matches('-'));
        let value = match parts[..] {
            [value] => value.to_owned(),
            [top, bottom] if name != "Float" && parts.iter().all(is_plain) => {
                format!("{top}/{bottom}")
            }
            _ => return cell.to_owned(),
        };
        let is_bare =
            is_digits(&value) || (entry.is_empty() && kept.is_empty() && after.is_empty());
        entry.extend(if is_bare { [kept, "", &value, ""] } else { [kept, "(", &value, ")"] });
        rest = after;
    }
    entry + rest
}

/// The text with one kind of line break and of minus, in narrow letters, and without invisible marks.
pub(super) fn plain(text: &str) -> String {
    let plain = |c| match c {
        '\r' | '\u{b}' | '\u{c}' | '\u{85}' | '\u{2028}' | '\u{2029}' => Some('\n'),
        '\u{2000}'..='\u{2008}' | '\u{200a}' | '\u{3000}' => Some(' '),
        '\u{1a}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}' | '\u{feff}' => {
            None
        }
        '−' | '‐' | '‑' | '‒' | '–' => Some('-'),
        '’' | '‘' | '′' => Some('\''),
        '“' | '”' | '„' => Some('"'),
        '！'..='～' => char::from_u32(u32::from(c) - u32::from('！') + u32::from('!')),
        _ => Some(c),
    };
    text.replace("\r\n", "\n").chars().filter_map(plain).collect()
}

/// The length of the parenthesis that `text` begins with, if it holds a comma or semicolon of its own.
pub(super) fn tuple_length(text: &str) -> Option<usize> {
    let (mut depth, mut is_list) = (0usize, false);
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            b'(' => depth += 1,
            b')' if depth <= 1 => return is_list.then_some(at + 1),
            b')' => depth -= 1,
            b',' | b';' => is_list |= depth == 1,
            _ => {}
        }
    }
    None
}

/// Whether a word is in a list, in any letter case.
pub(super) fn is_among(words: &[&str], word: &str) -> bool {
    words.iter().any(|known| known.eq_ignore_ascii_case(word))
}

/// R labels its rows `[1,]` and its columns `[,1]`.
pub(super) fn is_label_of_r(word: &str) -> bool {
    let inside = word.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    inside
        .and_then(|it| it.strip_prefix(',').or_else(|| it.strip_suffix(',')))
        .is_some_and(is_digits)
}
