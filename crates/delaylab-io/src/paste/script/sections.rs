//! Named matrices that are no code: Octave's text files, and formulas in LaTeX.

use super::statements::{Language, Script, Statement};
use crate::paste::latex;

pub(super) fn script(text: &str) -> Option<Script> {
    let sections = if latex::is_latex(text) { formulas(text) } else { saved_by_octave(text) }?;
    let mut script = Script::new(Language::Unknown);
    for (name, text) in sections {
        script.push(Statement::Printed { name, text: text.to_owned() })?;
    }
    Some(script)
}

/// `save` heads each variable with `# name: A`, its type and its size.
fn saved_by_octave(text: &str) -> Option<Vec<(String, &str)>> {
    let (_, variables) = text.split_once("# name: ").filter(|_| text.contains("# type: "))?;
    let sections = variables.split("# name: ").filter_map(|section| section.split_once('\n'));
    let is_text = |text: &str| text.lines().next().is_some_and(|kind| kind.ends_with("string"));
    Some(
        sections
            .filter(|(_, text)| !is_text(text))
            .map(|(name, text)| (name.trim().to_owned(), text))
            .collect(),
    )
}

/// `A_0 = \begin{bmatrix}…\end{bmatrix}, \quad B = …`. Each formula runs from its `=` to the next one's name.
fn formulas(text: &str) -> Option<Vec<(String, &str)>> {
    const ENDS: [&str; 8] = [",", "\\quad", "\\qquad", "\\\\", "$", "\\]", "\\end{", "\\text{"];
    let (mut sections, mut rest) = (Vec::new(), text);
    while let Some((before, after)) = rest.split_once('=') {
        let Some(closing) = after.split('=').next()?.find("\\end{") else {
            rest = after;
            continue;
        };
        let closed = closing + after[closing..].find('}')? + 1;
        let line = after[closed..].split(['\n', '=']).next()?;
        let end = closed + ENDS.iter().filter_map(|end| line.find(end)).min().unwrap_or(line.len());
        sections.push((latex::last_symbol(before), &after[..end]));
        rest = &after[end..];
    }
    Some(sections)
}
