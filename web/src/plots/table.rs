//! Tables of numbers, a page at a time.

use std::fmt::Write;
use std::sync::Arc;

use delaylab_io::expression::shortest_decimal;
use delaylab_io::report::Number;
use delaylab_report::document::numerals::{self, LONGEST_SHOWN};
use delaylab_report::document::{Notation, NumberTable};
use leptos::prelude::*;

use super::chart::Chart;
use super::notation::use_notation;
use crate::math::escape;

const ROWS_PER_PAGE: usize = 50;

/// A row for each instant, or in a plane for each point.
pub fn table_of(chart: &Chart) -> NumberTable {
    let title = chart.title.clone();
    if chart.domain.is_planar() {
        let points = chart.data().flat_map(|series| {
            let row = |point: &[f64; 2]| point.map(|v| Some(Number::Approximate(v))).to_vec();
            let points = series.points.iter().filter(|point| !point[0].is_nan());
            points.map(move |point| (series.label.clone(), row(point)))
        });
        let second = if chart.y.name.is_empty() { "height" } else { &chart.y.name };
        let headings = ["Point", &chart.x.name, second].map(str::to_owned).to_vec();
        return NumberTable { title, headings, rows: points.collect() };
    }
    let mut headings = vec![chart.x.name.clone()];
    headings.extend(chart.data().map(|series| series.label.clone()));
    let row = |x| (numerals::abscissa(x), chart.data().map(|series| series.number_at(x)).collect());
    NumberTable { title, headings, rows: chart.abscissas().into_iter().map(row).collect() }
}

/// Each heading is quoted and must begin with a letter. The mark in front keeps Excel from taking a code page.
pub fn csv(table: &NumberTable) -> String {
    let quoted = |text: &String| format!("\"{}\"", text.replace('"', "\"\""));
    let mut lines = vec![table.headings.iter().map(quoted).collect::<Vec<_>>().join(",")];
    for (heading, cells) in &table.rows {
        let number = |cell: &Option<Number>| cell.as_ref().map(|it| shortest_decimal(it.to_f64()));
        let numbers: Vec<_> = cells.iter().map(|cell| number(cell).unwrap_or_default()).collect();
        lines.push(format!("{},{}", quoted(heading), numbers.join(",")));
    }
    format!("\u{feff}{}\r\n", lines.join("\r\n"))
}

fn html(table: &NumberTable, page: usize, notation: &Notation) -> String {
    let mut html = "<table><thead><tr>".to_owned();
    for heading in &table.headings {
        let _ = write!(html, r#"<th scope="col">{}</th>"#, escape(heading));
    }
    html += "</tr></thead><tbody>";
    for (heading, cells) in table.rows.iter().skip(page * ROWS_PER_PAGE).take(ROWS_PER_PAGE) {
        let _ = write!(html, r#"<tr><th scope="row">{}</th>"#, escape(heading));
        for cell in cells {
            let number = cell.as_ref().map(|number| number_html(number, notation));
            let _ = write!(html, "<td>{}</td>", number.unwrap_or_default());
        }
        html += "</tr>";
    }
    html + "</tbody></table>"
}

/// A long exact form opens beneath its rounded value, and a float has all its digits as a tooltip.
fn number_html(number: &Number, notation: &Notation) -> String {
    let shown = notation.text(number);
    match number {
        Number::Exact(text) if text.len() > LONGEST_SHOWN && shown.starts_with('≈') => {
            format!("<details><summary>{shown}</summary><code>{}</code></details>", escape(text))
        }
        Number::Approximate(value) => format!(r#"<span title="{value:e}">{shown}</span>"#),
        _ => shown,
    }
}

#[component]
pub fn PagedTable(table: Memo<Arc<NumberTable>>) -> impl IntoView {
    let notation = use_notation();
    let wanted = RwSignal::new(0);
    let pages = Memo::new(move |_| table.read().rows.len().div_ceil(ROWS_PER_PAGE).max(1));
    let page = move || wanted.get().min(pages.get() - 1);
    let rows = move || html(&table.read(), page(), &notation.read());
    let title = move || format!("{}: the numbers", table.read().title);
    let turn = move |label: &'static str, to: fn(usize, usize) -> usize| {
        let next = move || to(page(), pages.get() - 1);
        view! {
            <button
                type="button"
                class="quiet"
                aria-disabled=move || (next() == page()).then_some("true")
                on:click=move |_| wanted.set(next())
            >
                {label}
            </button>
        }
    };
    view! {
        <div class="sheet">
            <div class="sheet-rows" role="group" tabindex="0" aria-label=title inner_html=rows></div>
            <div class="sheet-pages" hidden=move || pages.get() == 1>
                {turn("First", |_, _| 0)}
                {turn("Previous", |page, _| page.saturating_sub(1))}
                <span>{move || format!("{} of {}", page() + 1, pages.get())}</span>
                {turn("Next", |page, last| last.min(page + 1))}
                {turn("Last", |_, last| last)}
            </div>
        </div>
    }
}
