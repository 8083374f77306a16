//! Splits a script into the statements that set or change its variables.

use std::collections::BTreeMap;

use crate::paste::code::{Nesting, between_commas, is_word, outermost, split_call, words};
use crate::paste::variable::MOST_VARIABLES;

const BRANCHES: &[&str] =
    &["if", "elseif", "elif", "else", "for", "while", "switch", "case", "try"];
const PROMPTS: &[&str] = &[">>>", ">>", "julia>", "> "];

/// How far an `=` may stand from the start of its statement, in bytes.
const LONGEST_NAME: usize = 128;

/// The most names in `a, b = 1, 2`.
const LONGEST_TUPLE: usize = 32;

/// How R's matrices begin.
const R_CALLS: &[&str] = &["c", "cbind", "rbind", "matrix", "structure", "array", "as.matrix", "t"];

/// R's calls that change their argument on the left of an assignment.
const REPLACERS: &[&str] = &["diag", "dim"];

/// Python's calls that change an array.
const MUTATORS: &[&str] = &["fill_diagonal", "fill", "put", "resize", "sort", "append", "copyto"];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Language {
    Matlab,
    Python,
    R,
    Julia,
    Unknown,
}

impl Language {
    fn of(text: &str) -> Self {
        let begins = |starts: &[&str]| {
            text.lines().any(|line| starts.iter().any(|it| line.trim_start().starts_with(it)))
        };
        let calls = |name: &str| {
            words(text).any(|(at, word)| word == name && text[at + name.len()..].starts_with('('))
        };
        if words(text).any(|(_, word)| word.starts_with("np."))
            || begins(&["import ", "from numpy", ">>>"])
        {
            Self::Python
        } else if begins(&["using ", "julia>"]) {
            Self::Julia
        } else if calls("cbind")
            || calls("rbind")
            || text.contains("<- ")
            || (!text.contains("([") && calls("matrix"))
            || (calls("c") && !text.contains('['))
        {
            Self::R
        } else if begins(&["%", ">>", "clear", "clc"])
            || text.lines().any(|line| line.trim_end().ends_with(';'))
        {
            Self::Matlab
        } else {
            Self::Unknown
        }
    }
}

pub(super) enum Statement {
    /// `name = value`. A matrix of R that stands alone has an empty name.
    Assignment { name: String, value: String },
    /// A matrix under its name, as a program prints it.
    Printed { name: String, text: String },
    /// The same in answer to an assignment. It is rounded, and serves only if the assignment is not read.
    Echo { name: String, text: String },
    /// Anything else that may change a variable.
    Change { name: String },
}

impl Statement {
    fn name(&self) -> &str {
        let (Self::Assignment { name, .. }
        | Self::Printed { name, .. }
        | Self::Echo { name, .. }
        | Self::Change { name }) = self;
        name
    }

    pub fn defines(&self) -> Option<&str> {
        match self {
            Self::Assignment { name, .. } | Self::Printed { name, .. } => Some(name),
            Self::Echo { .. } | Self::Change { .. } => None,
        }
    }
}

pub(super) struct Script {
    pub language: Language,
    pub statements: Vec<Statement>,
    pub has_branches: bool,
    changes: BTreeMap<String, usize>,
}

impl Script {
    pub fn new(language: Language) -> Self {
        Self { language, statements: Vec::new(), has_branches: false, changes: BTreeMap::new() }
    }

    /// How many statements set or change a variable.
    pub fn changes_of(&self, name: &str) -> usize {
        self.changes.get(name).copied().unwrap_or(0)
    }

    /// None once there are more statements than a script is thought to have.
    pub fn push(&mut self, statement: Statement) -> Option<()> {
        if !matches!(statement, Statement::Echo { .. }) {
            *self.changes.entry(statement.name().to_owned()).or_default() += 1;
        }
        self.statements.push(statement);
        (self.statements.len() <= MOST_VARIABLES).then_some(())
    }

    fn assign(&mut self, name: &str, value: &str) -> Option<()> {
        self.push(Statement::Assignment { name: name.to_owned(), value: value.trim().to_owned() })
    }

    fn change<'a>(&mut self, mut names: impl Iterator<Item = &'a str>) -> Option<()> {
        names.try_for_each(|name| self.push(Statement::Change { name: name.to_owned() }))
    }

    fn last_defined(&self) -> Option<&str> {
        self.statements.last()?.defines()
    }

    /// Takes one statement. `is_session` tells that the text has prompts, so that lines of numbers are output.
    fn take(&mut self, code: &str, is_session: bool) -> Option<()> {
        let code = code.trim().trim_end_matches(',');
        let code = code.strip_prefix("const ").unwrap_or(code);
        // R prints an assignment that stands in parentheses.
        let code = split_call(code)
            .filter(|(callee, _)| callee.is_empty())
            .map_or(code, |(_, inside)| inside);
        let first = first_word(code);
        self.has_branches |= BRANCHES.contains(&first);
        if first == "for" {
            self.change(words(code).skip(1).take(1).map(|(_, word)| word))?;
        }
        match split_assignment(code) {
            _ if code.is_empty() || first == "function" => Some(()),
            Some((left, value)) => self.take_assignment(left, value),
            // Only where nothing is named, since `t(A)` on its own changes nothing.
            None if self.language == Language::R && is_matrix_of_r(code) => {
                match self.last_defined() {
                    None if self.statements.is_empty() => self.assign("", code),
                    Some("") => self.change([""].into_iter()),
                    _ => Some(()),
                }
            }
            None if is_mutation(code) => {
                self.change(words(code).take(2).filter_map(|(_, word)| word.split('.').next()))
            }
            // Further rows, or a term that goes on from the line above.
            None if !is_session
                && code.starts_with(|c: char| c.is_ascii_digit() || "[+-*/.".contains(c)) =>
            {
                let above = self.last_defined().map(str::to_owned);
                self.change(above.as_deref().into_iter())
            }
            None => Some(()),
        }
    }

    fn take_assignment(&mut self, left: &str, value: &str) -> Option<()> {
        // Without a type, as in `A: np.ndarray` and `A::Matrix`.
        let untyped = left
            .split(':')
            .next()
            .map(str::trim)
            .filter(|name| is_word(name) && !BRANCHES.contains(name));
        if let Some(name) = untyped {
            return self.assign(name, value);
        }
        if let Some(("dim", name)) = split_call(left).filter(|(_, name)| is_word(name)) {
            return self.assign(name, &format!("array({name}, {value})"));
        }
        let (names, values) = (between_commas(left), between_commas(value));
        if (2..=LONGEST_TUPLE).contains(&names.len())
            && names.len() == values.len()
            && names.iter().all(|name| is_word(name) && !value.contains(name))
        {
            return names.iter().zip(values).try_for_each(|(name, value)| self.assign(name, value));
        }
        // The `n` of `y(n) = 1` is only read.
        let changes_all = left.starts_with(['[', '(']) || REPLACERS.contains(&first_word(left));
        let outside: Vec<usize> = outermost(left).map(|(at, _)| at).collect();
        self.change(
            words(left)
                .filter(|(at, _)| changes_all || outside.binary_search(at).is_ok())
                .map(|(_, word)| word),
        )
    }
}

fn first_word(code: &str) -> &str {
    words(code).next().filter(|(at, _)| *at == 0).map_or("", |(_, word)| word)
}

/// Whether the code is one call that spells out a matrix, unlike the entry `c(1 - a)`.
fn is_matrix_of_r(code: &str) -> bool {
    split_call(code)
        .is_some_and(|(callee, inside)| R_CALLS.contains(&callee) && inside.contains([',', ':']))
}

/// As in `A.fill(0)`, `np.fill_diagonal(A, 0)` and Julia's `normalize!(A)`.
fn is_mutation(code: &str) -> bool {
    let callee = first_word(code);
    callee.rsplit_once('.').is_some_and(|(_, method)| MUTATORS.contains(&method))
        || code[callee.len()..].starts_with("!(")
}

/// What stands on each side of the outermost `=`, `<-` or `->`, the name first.
pub(super) fn split_assignment(code: &str) -> Option<(&str, &str)> {
    outermost(code).find_map(|(at, c)| {
        let (left, rest) = code.split_at(at);
        let compares = left.ends_with(['=', '<', '>', '!', '~']) || rest.starts_with("==");
        if let Some(name) = rest
            .strip_prefix("->")
            .filter(|name| name.len() < LONGEST_NAME)
            .map(str::trim)
            .filter(|name| is_word(name) && left.trim_end().ends_with(')'))
        {
            return Some((name, left));
        }
        let value = rest
            .strip_prefix("<-")
            .or_else(|| rest.strip_prefix('=').filter(|_| c == '=' && !compares))?;
        Some((left.trim(), value))
    })
}

/// The code after a prompt such as `>>`, `In [3]:` or `octave:1>`.
pub(super) fn after_prompt(line: &str) -> Option<&str> {
    let numbered = |start: &str, end: &str| Some(line.strip_prefix(start)?.split_once(end)?.1);
    let plain = PROMPTS.iter().find_map(|prompt| line.strip_prefix(prompt));
    plain.or_else(|| numbered("In [", "]:")).or_else(|| numbered("octave:", ">"))
}

/// The name in a line such as `A =`, which heads a printed matrix.
fn heading(line: &str) -> Option<&str> {
    line.trim_end().strip_suffix('=').map(str::trim).filter(|name| is_word(name))
}

/// The line that ends a block of comments, if this line opens one.
fn comment_block_end(line: &str) -> Option<&'static str> {
    let line = line.trim();
    let quotes = ["\"\"\"", "'''"].into_iter().find(|quotes| line.matches(quotes).count() == 1);
    match line {
        "%{" => Some("%}"),
        "#{" => Some("#}"),
        _ if line.starts_with("#=") && !line.starts_with("#==") && !line.contains("=#") => {
            Some("=#")
        }
        _ => quotes,
    }
}

/// The statements of a text, unless it is surely no script.
pub(super) fn script(text: &str) -> Option<Script> {
    if !(text.contains(['=', '(']) || text.contains("<-")) {
        return None;
    }
    let mut script = Script::new(Language::of(text));
    let is_session = text.lines().any(|line| after_prompt(line).is_some());
    let (mut lines, mut code, mut nesting) =
        (text.lines().peekable(), String::new(), Nesting::default());
    while let Some(line) = lines.next() {
        if let Some(end) = comment_block_end(line) {
            lines.find(|line| line.contains(end));
        } else if let Some(name) =
            heading(line).filter(|_| code.is_empty() && script.language != Language::R)
        {
            let is_printed =
                |line: &&str| after_prompt(line).is_none() && split_assignment(line).is_none();
            let text =
                std::iter::from_fn(|| lines.next_if(is_printed)).collect::<Vec<_>>().join("\n");
            let last = script.statements.iter().rfind(|statement| statement.name() == name);
            let is_echo = is_session && matches!(last, Some(Statement::Assignment { .. }));
            let name = name.to_owned();
            script.push(if is_echo {
                Statement::Echo { name, text }
            } else {
                Statement::Printed { name, text }
            })?;
        } else {
            let goes_on = || {
                ["+ ", "... ", "...: "].iter().find_map(|mark| line.trim_start().strip_prefix(mark))
            };
            let line =
                if code.is_empty() { after_prompt(line) } else { goes_on().filter(|_| is_session) }
                    .unwrap_or(line);
            for statement in split_line(line, &mut code, &mut nesting, script.language) {
                script.take(&statement, is_session)?;
            }
        }
    }
    script.take(&code, is_session)?;
    Some(script)
}

/// Adds a line without its comment to the unfinished `code`, and gives the statements that end in it.
fn split_line(
    line: &str,
    code: &mut String,
    nesting: &mut Nesting,
    language: Language,
) -> Vec<String> {
    let has_percent_comments =
        !matches!(language, Language::Python | Language::R | Language::Julia);
    let (mut ended, mut is_split_at_commas) = (Vec::new(), None);
    for (at, c) in line.char_indices() {
        let is_percentage = nesting.depth > 0 && code.ends_with(|c: char| c.is_ascii_digit());
        if !nesting.is_in_string()
            && (c == '#' || (c == '%' && has_percent_comments && !is_percentage))
        {
            break;
        }
        // R's braces hold statements, not values.
        let is_block = language == Language::R && matches!(c, '{' | '}') && nesting.depth == 0;
        let ends_statement = is_block && !nesting.is_in_string()
            || nesting.step(c)
                && match c {
                    ';' => true,
                    // As in `a = 1, b = 2` and `if x, a = 1`, but not in `a, b = 1, 2`.
                    ',' => {
                        let rest = line[at + 1..].trim_start();
                        let assigns = rest
                            [first_word(&rest[..rest.floor_char_boundary(LONGEST_NAME)]).len()..]
                            .trim_start()
                            .starts_with('=');
                        assigns
                            && *is_split_at_commas.get_or_insert_with(|| {
                                BRANCHES.contains(&first_word(code.trim_start()))
                                    || split_assignment(code).is_some()
                            })
                    }
                    _ => false,
                };
        if ends_statement {
            ended.push(std::mem::take(code));
            is_split_at_commas = None;
        } else {
            code.push(c);
        }
    }
    nesting.step('\n');
    code.truncate(code.trim_end().len());
    if nesting.depth > 0 {
        code.push('\n');
    } else if let Some(before) = code.strip_suffix("...").or_else(|| code.strip_suffix('\\')) {
        code.truncate(before.len());
    } else if !(code.ends_with(['+', '-', '*', '/', '='])
        && code.bytes().take(LONGEST_NAME).any(|byte| matches!(byte, b'=' | b'<')))
    {
        ended.push(std::mem::take(code));
    }
    ended
}
