//! Matrices in LaTeX: the `matrix` environments, `array` and `tabular`, or their rows alone.

use super::cell::{has_digit, is_digits};
use super::rows::{Content, Read, Rows, require_room, transposed};
use super::surroundings::not_applied;
use super::table;
use crate::Code;

/// Commands that only set space, rules, sizes or fonts.
const COSMETIC: &[&str] = &[
    "left",
    "right",
    "big",
    "Big",
    "bigl",
    "bigr",
    "Bigl",
    "Bigr",
    "hline",
    "toprule",
    "midrule",
    "bottomrule",
    "displaystyle",
    "textstyle",
    "scriptstyle",
    "lbrack",
    "rbrack",
    "rm",
    "bf",
    "centering",
];

/// Commands whose argument is dropped with them.
const HIDING: &[&str] =
    &["phantom", "hphantom", "vphantom", "hspace", "cline", "label", "begin", "end"];

/// Commands that stand for their argument.
const TRANSPARENT: &[&str] = &[
    "mathrm",
    "mathbf",
    "mathit",
    "mathsf",
    "boldsymbol",
    "text",
    "textbf",
    "textit",
    "num",
    "mbox",
];

/// Functions whose argument may stand in braces.
const FUNCTIONS: &[&str] = &["exp", "ln", "sin", "cos"];

/// What a command for a wide space becomes. No pasted text still holds this character.
const GAP: char = '\u{2003}';

pub(super) fn is_latex(text: &str) -> bool {
    text.contains("\\begin{")
        || text.contains("\\frac")
        || (text.contains('&') && text.contains("\\\\"))
}

pub(super) fn rows(text: &str, content: Content) -> Read<Rows> {
    let lines = text.lines().map(|line| {
        let comment = line.match_indices('%').find(|(at, _)| !line[..*at].ends_with('\\'));
        comment.map_or(line, |(at, _)| &line[..at])
    });
    let text = lines.collect::<Vec<_>>().join("\n");
    let Some((before, name, body, after)) = environment(&text) else {
        if text.contains("\\begin{") {
            return Err(Code::Syntax.whole(
                "no whole matrix, array or tabular environment was found; copy from \\begin to \\end",
            ));
        }
        return cells(&text);
    };
    let rows = cells(body)?;
    if name.starts_with("tabular") {
        return table::in_cells(rows, content);
    }
    require_no_factor(before)?;
    match undecorated(after).as_str() {
        "^T" | "^top" | "^intercal" | "'" | "^prime" => transposed(&rows),
        rest if rest.starts_with(['^', '*', '/', '+', '-']) || has_digit(rest) => {
            Err(not_applied(after))
        }
        _ => Ok(rows),
    }
}

/// The symbol that a formula ends in: `A_0` for `\quad \mathbf{A}_{0} &`.
pub(super) fn last_symbol(code: &str) -> String {
    let code = code.trim_end_matches([' ', '&', ':', '\n']);
    let symbol = code.rsplit([' ', '\n', '$', '&', ',', ';', '[', '~']).next().unwrap_or(code);
    let symbol = plain(symbol.rsplit("\\\\").next().unwrap_or(symbol), 0);
    symbol.trim().to_owned()
}

fn undecorated(code: &str) -> String {
    plain(code, 0).replace(|c: char| c.is_whitespace() || "[]()|&.,;".contains(c), "")
}

/// Refuses whatever stands before the matrix in its formula, or outside one looks like mathematics.
fn require_no_factor(before: &str) -> Read<()> {
    let before = ["\\approx", "\\coloneqq", "\\equiv", "\\triangleq", "\\[", "$"]
        .iter()
        .fold(before.replace("\\begin{", "=\\begin{"), |text, opener| text.replace(opener, "="));
    let formula = before.rsplit_once('=').map(|(_, code)| code);
    let code = formula.unwrap_or_else(|| before.trim_end().rsplit('\n').next().unwrap_or_default());
    let factor = undecorated(code);
    let is_prose = formula.is_none()
        && !code.contains('\\')
        && factor.starts_with(char::is_alphabetic)
        && !factor.ends_with(['+', '-', '*']);
    if factor.is_empty() || is_prose { Ok(()) } else { Err(not_applied(code)) }
}

/// What precedes the first environment that holds a matrix, its name, its body, and what follows it.
fn environment(text: &str) -> Option<(&str, &str, &str, &str)> {
    let holds_matrix = |name: &str| name.contains("matrix") || name == "array" || name == "tabular";
    let named = |(at, _): (usize, &str)| {
        group(&text[at + "\\begin".len()..]).map(|(name, rest)| (at, name, rest))
    };
    let mut found = text.match_indices("\\begin{").take(16).filter_map(named);
    let (start, name, mut body) = found.find(|(_, name, _)| holds_matrix(name))?;
    if !name.ends_with("matrix") {
        body = without_option(body);
    }
    if !name.contains("matrix") {
        body = group(body)?.1;
    }
    let (body, after) = body.split_once(&format!("\\end{{{name}}}"))?;
    Some((&text[..start], name, body, after))
}

/// The text after an optional argument such as `[2pt]`.
fn without_option(text: &str) -> &str {
    text.strip_prefix('[').and_then(|rest| rest.split_once(']')).map_or(text, |(_, rest)| rest)
}

/// An argument, in braces or a single character, and the text after it.
fn group(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_start();
    let Some(inner) = text.strip_prefix('{') else {
        return Some(text.split_at(text.chars().next()?.len_utf8()));
    };
    let mut depth = 1usize;
    let end = inner.find(|c| {
        depth = depth + usize::from(c == '{') - usize::from(c == '}');
        depth == 0
    })?;
    Some((&inner[..end], &inner[end + 1..]))
}

fn cells(body: &str) -> Read<Rows> {
    let mut rows = Vec::new();
    for row in body.replace("\\cr", "\\\\").split("\\\\") {
        require_room(row.matches('&').count().max(rows.len()))?;
        let cells: Vec<String> =
            without_option(row).split('&').map(|cell| plain(cell, 0)).collect();
        let tidy = |cell: &str| cell.trim().replace(GAP, " ");
        let row: Vec<String> = match &cells[..] {
            // Without `&`, wide spaces set the entries apart.
            [line] => line.split(GAP).map(tidy).filter(|cell| !cell.is_empty()).collect(),
            _ => cells.iter().map(|cell| tidy(cell)).collect(),
        };
        require_room(row.len())?;
        if !row.is_empty() {
            rows.push(row);
        }
    }
    Ok(rows)
}

/// A formula in the grammar of entries, as far as it goes.
fn plain(mut rest: &str, depth: usize) -> String {
    if depth > 8 || rest.len() > 4 * crate::limits::ENTRY_CHARACTERS {
        return rest.to_owned();
    }
    let mut out = String::new();
    let argument = |rest: &mut &str| {
        let (inner, after) = group(rest).unwrap_or((rest, ""));
        *rest = after;
        plain(inner, depth + 1).trim().to_owned()
    };
    let enclosed = |part: String| {
        let is_atom = part.trim_start_matches('-').chars().all(|c| c.is_ascii_digit() || c == '.')
            || part.len() == 1;
        if is_atom { part } else { format!("({part})") }
    };
    while let Some(c) = rest.chars().next() {
        if c == '{' {
            let inner = argument(&mut rest);
            // `0{,}5` is how a decimal comma is typeset.
            out += &match inner.as_str() {
                "," => ".".to_owned(),
                _ if out.ends_with('_') => inner.replace(',', "_"),
                _ if out.ends_with('^') || rest.starts_with('^') => enclosed(inner),
                _ => inner,
            };
            continue;
        }
        rest = &rest[c.len_utf8()..];
        if c != '\\' {
            out.extend(Some(if c == '~' { GAP } else { c }).filter(|c| *c != '$'));
            continue;
        }
        let after = rest.trim_start_matches(|c: char| c.is_ascii_alphabetic());
        let command = &rest[..rest.len() - after.len()];
        rest = after;
        match command {
            "" => {
                let mut chars = rest.chars();
                let sign = chars.next();
                rest = chars.as_str();
                let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
                out.extend(match sign {
                    Some('%' | '_') => sign,
                    Some(' ' | ';' | ':') => Some(GAP),
                    // A thin space before three digits groups thousands.
                    Some(',') if digits != 3 => Some(' '),
                    _ => None,
                });
            }
            "quad" | "qquad" => out.push(GAP),
            "frac" | "dfrac" | "tfrac" | "cfrac" | "nicefrac" | "sfrac" => {
                let (top, bottom) = (enclosed(argument(&mut rest)), enclosed(argument(&mut rest)));
                let fraction = format!("{top}/{bottom}");
                if matches!(out.trim(), "" | "-") && rest.trim().is_empty() {
                    out = out.trim().to_owned() + &fraction;
                } else if out.trim_end().ends_with(|c: char| c.is_ascii_digit()) && is_digits(&top)
                {
                    // A mixed number gets no parentheses, so that it is refused and not multiplied.
                    out.extend([" ", &fraction]);
                } else {
                    out.extend(["(", &fraction, ")"]);
                }
            }
            _ if command == "sqrt" && !rest.starts_with('[')
                || FUNCTIONS.contains(&command) && rest.starts_with('{') =>
            {
                let gap = if out.ends_with(char::is_alphabetic) { " " } else { "" };
                out.extend([gap, command, "(", &argument(&mut rest), ")"]);
            }
            "cdot" | "times" => out.push('*'),
            _ if command.ends_with("dots") => out.push('…'),
            _ if HIDING.contains(&command) => drop(argument(&mut rest)),
            _ if TRANSPARENT.contains(&command) || COSMETIC.contains(&command) => {}
            _ => out.extend([
                if out.ends_with(char::is_alphabetic) { " " } else { "" },
                command,
                if rest.starts_with('{') { " " } else { "" },
            ]),
        }
    }
    out
}
