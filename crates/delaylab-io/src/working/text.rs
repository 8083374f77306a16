//! The report as plain text, for a terminal.

use delaylab_report::document::{Block, Finding, NumberTable, numerals};
use delaylab_report::working::digest;

use crate::characters::is_unprintable;
use crate::report::Number;
use crate::{Problem, Report};

/// A table that would be wider than this goes on below, with its first column again.
const WIDTH: usize = 100;

/// The verdicts with their reasons, and the input and the motion in aligned tables.
pub fn plain_text(problem: &Problem, report: &Report) -> String {
    let lines = digest(problem, report).iter().flat_map(lines).collect::<Vec<_>>();
    lines.iter().map(|line| printable(line).trim_end().to_owned() + "\n").collect()
}

fn lines(block: &Block) -> Vec<String> {
    match block {
        Block::Title(title) if title.trim().is_empty() => Vec::new(),
        Block::Title(title) => vec![title.clone()],
        Block::Section(_) => vec![String::new()],
        Block::Answer(answer) => {
            vec![format!("{}: {}. {}", answer.question, answer.verdict.as_str(), answer.reason)]
        }
        Block::Finding(Finding { claim, reason, .. }) => vec![format!("  {claim}. {reason}")],
        Block::Text(text) => vec![format!("  {text}")],
        Block::Table(table) => aligned(table),
        // A digest leaves the working out.
        Block::Heading(..)
        | Block::Prose(_)
        | Block::Source(_)
        | Block::Formulas(_)
        | Block::Sheet(_)
        | Block::HeatMap(_)
        | Block::Fold(..)
        | Block::Offer(..) => Vec::new(),
    }
}

/// Without the characters that would move a terminal's cursor, colour it or turn its text round.
fn printable(text: &str) -> String {
    text.chars()
        .map(|c| if c.is_whitespace() { ' ' } else { c })
        .filter(|&c| !is_unprintable(c))
        .collect()
}

/// A long exact form is rounded. The JSON report has it in full.
fn cell(number: &Number) -> String {
    match number {
        Number::Exact(text) if text.len() > numerals::LONGEST_SHOWN => {
            numerals::show_within(number, 0, 6).replace('−', "-")
        }
        _ => number.to_string(),
    }
}

fn aligned(table: &NumberTable) -> Vec<String> {
    let column = |(index, heading): (usize, &String)| {
        let cells = table.rows.iter().map(|(label, values)| match index.checked_sub(1) {
            None => label.replace('−', "-"),
            Some(index) => values[index].as_ref().map(cell).unwrap_or_default(),
        });
        padded([printable(heading)].into_iter().chain(cells).collect())
    };
    let columns: Vec<_> = table.headings.iter().enumerate().map(column).collect();
    let Some((labels, mut rest)) = columns.split_first() else { return Vec::new() };
    let mut lines = vec![String::new(), format!("{}:", table.title)];
    while !rest.is_empty() {
        let mut used = labels[0].chars().count();
        let fitting = rest.iter().take_while(|column| {
            used += column[0].chars().count();
            used <= WIDTH
        });
        let (band, later) = rest.split_at(fitting.count().max(1));
        let line = |row: usize| [labels].into_iter().chain(band).map(|it| &*it[row]).collect();
        lines.extend((0..labels.len()).map(line));
        lines.extend((!later.is_empty()).then(String::new));
        rest = later;
    }
    lines
}

/// The cells flush right at one width, each after a gap.
fn padded(cells: Vec<String>) -> Vec<String> {
    let width = cells.iter().map(|cell| cell.chars().count()).max().unwrap_or(0);
    cells.iter().map(|cell| format!("  {cell:>width$}")).collect()
}
