//! Typesets TeX as MathML.
//!
//! The page writes all of its TeX itself, from a few dozen commands. The converter knows just those,
//! escapes every character, and splits a long formula into pieces between which a line can break.

mod convert;
mod symbols;

use leptos::prelude::*;

pub use convert::{escape, mathml};

/// A formula. As a `block` it is set in display style, and wraps before its outermost operators.
#[component]
pub fn Math(#[prop(into)] tex: Signal<String>, #[prop(optional)] block: bool) -> AnyView {
    let class = if block { "math math-block" } else { "math" };
    let tex = Memo::new(move |_| tex.get());
    view! { <span class=class inner_html=move || mathml(&tex.read(), block)></span> }.into_any()
}

/// A reason from the report as HTML, with the subscripts that plain text writes as in A_j.
pub fn sentence(reason: &str) -> String {
    let lowered =
        |html: String, index| html.replace(&format!("_{index}"), &format!("<sub>{index}</sub>"));
    ['i', 'j', 'k'].into_iter().fold(escape(reason), lowered)
}

/// HTML with formulas in it, named by its text: a formula adds nothing to the name of a button or a table's head.
pub fn named(html: &str) -> String {
    let text: String = html.split('<').map(|part| part.rsplit('>').next().unwrap_or("")).collect();
    format!(r#"<span role="img" aria-label="{text}">{html}</span>"#)
}

/// The page's own words, with TeX between dollar signs, as HTML.
pub fn prose(text: &str) -> String {
    let mut html = String::new();
    for (index, part) in text.split('$').enumerate() {
        html += &if index % 2 == 0 { escape(part) } else { mathml(part, false) };
    }
    html
}
