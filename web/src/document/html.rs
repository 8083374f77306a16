//! The blocks of a working as HTML. One string is far quicker to draw than a view for each number.

use delaylab_report::document::{Block, Column, Finding, Sheet};

use super::heat_map;
use crate::math::{escape, mathml, named, prose, sentence};

pub fn blocks(blocks: &[Block]) -> String {
    blocks.iter().map(block).collect()
}

fn block(block: &Block) -> String {
    match block {
        Block::Title(title) => format!("<h1>{}</h1>", escape(title)),
        Block::Section(title) => format!("<h2>{title}</h2>"),
        Block::Heading(heading, _) => format!("<h3>{}</h3>", prose(heading)),
        Block::Prose(text) => format!("<p>{}</p>", prose(text)),
        Block::Text(text) => format!("<p>{}</p>", escape(text)),
        Block::Answer(answer) => finding(&answer.finding()),
        Block::Finding(found) => finding(found),
        Block::Source(source) => format!(r#"<p class="citation">{}</p>"#, escape(source)),
        Block::Formulas(formulas) => {
            let formula =
                |tex: &String| format!(r#"<span class="math-block">{}</span>"#, mathml(tex, true));
            scrolling("formulas", &formulas.iter().map(formula).collect::<String>())
        }
        Block::Sheet(sheet) => scrolling("tabular", &table(sheet)),
        Block::HeatMap(matrix) => heat_map::html(matrix),
        // These take part in events, so they are views of their own.
        Block::Table(_) | Block::Fold(..) | Block::Offer(..) => String::new(),
    }
}

fn finding(Finding { verdict, claim, reason, .. }: &Finding) -> String {
    let (verdict, claim, reason) = (verdict.as_str(), escape(claim), sentence(reason));
    format!(r#"<p class="answer answer-{verdict}"><b>{claim}.</b> {reason}</p>"#)
}

/// What may be wider than a phone scrolls, and the keyboard must be able to scroll it too.
fn scrolling(class: &str, inside: &str) -> String {
    format!(r#"<div class="{class}" tabindex="0">{inside}</div>"#)
}

fn table(sheet: &Sheet) -> String {
    let row = |head: bool, content: &dyn Fn(&Column) -> String| {
        let mut html = "<tr>".to_owned();
        for (index, column) in sheet.columns.iter().enumerate() {
            let (tag, scope) = match (head, index) {
                (true, _) => ("th", r#" scope="col""#),
                (false, 0) => ("th", r#" scope="row""#),
                _ => ("td", ""),
            };
            let content = if tag == "th" { named(&content(column)) } else { content(column) };
            let block = if column.starts_block { "starts-block " } else { "" };
            let marked = if column.marked { "marked" } else { "" };
            html += &format!(r#"<{tag}{scope} class="{block}{marked}">{content}</{tag}>"#);
        }
        html + "</tr>"
    };
    let head = row(true, &|column| mathml(&column.head, false));
    let body: String = (0..sheet.columns[0].cells.len())
        .map(|index| row(false, &|column| mathml(&column.cells[index], false)))
        .collect();
    let mark = |column: &Column| match column.marked {
        true => r#"<td><span role="img" aria-label="independent column">↑</span></td>"#,
        false => "<td></td>",
    };
    let foot = match sheet.columns.iter().any(|column| column.marked) {
        true => format!(
            "<tfoot><tr>{}</tr></tfoot>",
            sheet.columns.iter().map(mark).collect::<String>()
        ),
        false => String::new(),
    };
    let class = if sheet.is_matrix { "is-matrix" } else { "" };
    format!(r#"<table class="{class}"><thead>{head}</thead><tbody>{body}</tbody>{foot}</table>"#)
}
