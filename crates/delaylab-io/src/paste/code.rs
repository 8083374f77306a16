//! Program text: its words, and the signs that stand outside its brackets and strings.

/// Modules whose functions and constants are those of entries.
const MODULES: &[&str] = &["np", "numpy", "math", "sp", "sym", "sympy", "scipy", "torch", "jnp"];

/// Wolfram's functions, with their names in entries.
const WOLFRAM: [(&str, &str); 6] = [
    ("Sqrt", "sqrt"),
    ("Exp", "exp"),
    ("Log", "ln"),
    ("Sin", "sin"),
    ("Cos", "cos"),
    ("Abs", "abs"),
];

fn is_in_word(c: char) -> bool {
    c.is_alphabetic() || matches!(c, '0'..='9' | '₀'..='₉' | '_')
}

/// The words in a text with where they start. A word may have dots, as `np.pi` has. The `e3` of `1e3` is none.
pub(super) fn words(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut at = 0;
    std::iter::from_fn(move || {
        loop {
            at += text[at..].find(char::is_alphabetic)?;
            let (start, rest) = (at, &text[at..]);
            let digits =
                rest.strip_prefix(['e', 'E']).map(|it| it.strip_prefix(['+', '-']).unwrap_or(it));
            if text[..start].ends_with(|c: char| c.is_ascii_digit() || c == '.')
                && digits.is_some_and(|it| it.starts_with(|c: char| c.is_ascii_digit()))
            {
                at += 1;
                continue;
            }
            let ends_word = |&(i, c): &(usize, char)| {
                !(is_in_word(c) || c == '.' && rest[i + 1..].starts_with(char::is_alphabetic))
            };
            at += rest.char_indices().find(ends_word).map_or(rest.len(), |(i, _)| i);
            return Some((start, &text[start..at]));
        }
    })
}

pub(super) fn is_word(text: &str) -> bool {
    words(text).next() == Some((0, text))
}

/// Follows a text's brackets and strings.
#[derive(Default)]
pub(super) struct Nesting {
    pub depth: usize,
    quote: Option<char>,
    previous: char,
}

impl Nesting {
    pub fn is_in_string(&self) -> bool {
        self.quote.is_some()
    }

    /// Takes the next character, and tells whether it stands outside all brackets and strings.
    pub fn step(&mut self, c: char) -> bool {
        let previous = std::mem::replace(&mut self.previous, c);
        match c {
            _ if self.quote.is_some() => {
                self.quote = self.quote.filter(|&quote| c != quote && c != '\n')
            }
            // After a value, an apostrophe transposes.
            '\'' if is_in_word(previous) || ")]}.'".contains(previous) => return self.depth == 0,
            '\'' | '"' => self.quote = Some(c),
            '(' | '[' | '{' => self.depth += 1,
            ')' | ']' | '}' => self.depth = self.depth.saturating_sub(1),
            _ => return self.depth == 0,
        }
        false
    }
}

/// The characters outside all brackets and strings, with where they stand.
pub(super) fn outermost(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut nesting = Nesting::default();
    text.char_indices().filter(move |&(_, c)| nesting.step(c))
}

/// The trimmed parts between the outermost commas. A comma at the end adds none.
pub(super) fn between_commas(text: &str) -> Vec<&str> {
    let (mut parts, mut start) = (Vec::new(), 0);
    for (at, _) in outermost(text).filter(|&(_, c)| c == ',') {
        parts.push(text[start..at].trim());
        start = at + 1;
    }
    parts.extend(Some(text[start..].trim()).filter(|last| !last.is_empty()));
    parts
}

/// What precedes the parentheses that a text ends in, and what they hold.
pub(super) fn split_call(text: &str) -> Option<(&str, &str)> {
    let (mut nesting, mut last_opening) = (Nesting::default(), None);
    for (at, c) in text.char_indices() {
        if c == '(' && nesting.depth == 0 && !nesting.is_in_string() {
            last_opening = Some(at);
        }
        nesting.step(c);
    }
    let opening = last_opening.filter(|_| nesting.depth == 0)?;
    Some((text[..opening].trim_end(), text[opening + 1..].strip_suffix(')')?))
}

/// `np.sqrt(2)*np.pi` becomes `sqrt(2)*pi`.
pub(super) fn without_modules(entry: &str) -> String {
    let (mut plain, mut end) = (String::new(), 0);
    for (start, word) in words(entry) {
        if let Some((_, name)) = word.split_once('.').filter(|(module, _)| MODULES.contains(module))
        {
            plain.extend([&entry[end..start], if name == "log" { "ln" } else { name }]);
            end = start + word.len();
        }
    }
    plain + &entry[end..]
}

/// `Sqrt[2]` becomes `sqrt(2)`, so that its brackets are not taken for a row's.
pub(super) fn without_wolfram_calls(text: &str) -> String {
    let (mut plain, mut open_calls) = (String::with_capacity(text.len()), Vec::new());
    for c in text.chars() {
        let is_called = |(name, _): &&(&str, &str)| {
            plain.strip_suffix(name).is_some_and(|before| !before.ends_with(char::is_alphabetic))
        };
        match c {
            '[' => {
                let function = WOLFRAM.iter().find(is_called);
                if let Some((name, own_name)) = function {
                    plain.replace_range(plain.len() - name.len().., own_name);
                }
                open_calls.push(function.is_some());
                plain.push(if function.is_some() { '(' } else { c });
            }
            ']' if open_calls.pop() == Some(true) => plain.push(')'),
            _ => plain.push(c),
        }
    }
    plain
}
