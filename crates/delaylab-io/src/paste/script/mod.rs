//! Scripts and sessions of MATLAB, Octave, Python, R and Julia, and lists of matrices in LaTeX.
//!
//! No code is run. Assignments that spell out a matrix or a number are followed, and a variable that
//! anything else touches counts as not read.

mod calls;
mod evaluation;
mod scope;
mod sections;
mod statements;
mod value;

use std::collections::BTreeSet;

use super::rows::{Content, Read, Rows, Source};
use super::variable::{Variable, several_named};
use super::{console, notation};
use crate::Code;
use evaluation::evaluate;
use scope::Scope;
use statements::{Language, Script, Statement, after_prompt};
use value::Value;

/// The variables of entries, which a script's numbers of the same name must not become.
const RESERVED: [&str; 4] = ["k", "z", "s", "w"];

#[derive(Default)]
pub(super) struct Outcome {
    /// The answer where one matrix is wanted, unless the text is better read as a whole.
    pub matrix: Option<Read<Rows>>,
    /// Their entries refer to the script's single numbers by name.
    pub variables: Vec<Variable>,
}

pub(super) fn read(text: &str, content: Content) -> Outcome {
    let Some(script) = sections::script(text).or_else(|| statements::script(text)) else {
        return Outcome::default();
    };
    let is_r = script.language == Language::R && text.contains('(');
    if !is_r && script.statements.iter().filter(|it| it.defines().is_some()).count() < 2 {
        return Outcome::default();
    }
    let may_be_parameter = |name: &&str| {
        script.changes_of(name) == 1 && !RESERVED.contains(name) && !name.contains('.')
    };
    let parameters =
        script.statements.iter().filter_map(Statement::defines).filter(may_be_parameter).collect();
    let variables = run(&script, parameters, content);
    let matrix = match only_matrix(&variables, is_r) {
        // The output is what was asked for, unless it only shows the variable again.
        only if console::has_r_output(text)
            && !matches!(only, Some(Ok(it)) if it.rows.is_ok() && is_printed(text, &it.name)) =>
        {
            None
        }
        Some(Ok(only)) => {
            let worked_out = run(&script, BTreeSet::new(), content);
            worked_out.into_iter().find(|it| it.name == only.name).map(|it| it.rows)
        }
        other => other.and_then(Result::err).map(Err),
    };
    Outcome { matrix, variables }
}

/// Follows the statements. Single numbers are written out in the entries, but for `parameters`.
fn run<'a>(script: &'a Script, parameters: BTreeSet<&'a str>, content: Content) -> Vec<Variable> {
    let mut scope = Scope::new(script.language, parameters);
    for statement in &script.statements {
        match statement {
            Statement::Assignment { name, .. } | Statement::Printed { name, .. }
                if script.has_branches && script.changes_of(name) > 1 =>
            {
                scope.define(name, Err(Code::Unsupported.whole("it is set more than once, among branches or loops; paste its printed value")));
            }
            Statement::Assignment { name, value } if evaluation::is_text(value) => {
                scope.define_text(name, value)
            }
            Statement::Assignment { name, value } => {
                scope.begin(name);
                let value = evaluate(value, &mut scope, 0);
                scope.define(name, value);
            }
            Statement::Echo { name, .. } if scope.is_read(name) => {}
            Statement::Printed { name, text } | Statement::Echo { name, text } => {
                let rows = notation::rows(text, content, Source::Pasted);
                let value = rows.and_then(|rows| scope.resolved(rows)).and_then(Value::matrix);
                scope.define(name, value);
            }
            Statement::Change { name } => scope.spoil(name),
        }
    }
    scope.into_variables()
}

/// The one matrix that a script is about. Only R has no other reader to explain a refusal.
fn only_matrix(variables: &[Variable], is_r: bool) -> Option<Read<&Variable>> {
    let matrices: Vec<&Variable> = variables.iter().filter(|it| it.scalar().is_none()).collect();
    let (read, unread): (Vec<&Variable>, Vec<&Variable>) =
        matrices.iter().partition(|it| it.rows.is_ok());
    // What is computed from the matrix, such as its eigenvalues, is no second one.
    let stands_out = |it: &Variable| {
        (it.role().is_some() || (is_r && it.is_table()))
            && unread.iter().all(|it| it.role().is_none())
    };
    match (&read[..], &unread[..]) {
        ([only], _) if unread.is_empty() || stands_out(only) => Some(Ok(only)),
        _ if !is_r => None,
        ([], [first, ..]) => Some(Ok(first)),
        ([], []) => variables.first().filter(|_| variables.len() == 1).map(Ok),
        _ => Some(Err(several_named(&matrices))),
    }
}

/// Whether a line of R asks for this variable's value.
fn is_printed(text: &str, name: &str) -> bool {
    let mut lines = text.lines().map(|line| after_prompt(line).unwrap_or(line).trim());
    let (call, enclosed) = (format!("print({name})"), format!("({name} <-"));
    lines.any(|line| line == name || line == call || line.starts_with(&enclosed))
}
