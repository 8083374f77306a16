//! The worked solution on paper.

use delaylab_report::document::Block;
use delaylab_report::working::solution;
use leptos::prelude::*;

use super::html;
use crate::browser::listen;
use crate::session::Session;

/// The whole worked solution, which the print style sheet shows in place of the explorer.
///
/// It is written when printing begins, and at once, since the browser does not wait for the next frame.
#[component]
pub fn PrintedSolution() -> impl IntoView {
    let session = Session::get();
    let page = NodeRef::<leptos::html::Article>::new();
    let fill = move |html: &str| page.get_untracked().map(|page| page.set_inner_html(html));
    listen(&window(), "beforeprint", move |_| {
        let Some(solved) = session.solved.get_untracked() else { return };
        let mut blocks =
            solution(&solved.problem, &solved.report, session.number_style.get_untracked());
        if session.stale.get_untracked() {
            let note = "This is the last problem that was solved. It has been edited since.";
            blocks.insert(1, Block::Text(note.to_owned()));
        }
        fill(&html::blocks(&blocks));
    });
    listen(&window(), "afterprint", move |_| {
        fill("");
    });
    view! { <article class="printed working" node_ref=page></article> }
}
