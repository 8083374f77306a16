//! The working behind a verdict, on the screen and on the printed page.

mod html;

use delaylab_io::Stage;
use delaylab_io::working::{Block, Topic, explain, solution};
use leptos::prelude::*;

use crate::browser::listen;
use crate::math::{named, prose};
use crate::session::Session;

/// The summaries of the folds that are open, so that they stay open while the numbers change.
type Unfolded = RwSignal<Vec<String>>;

/// The working of one topic. Mount it only while it is wanted: it follows every change.
#[component]
pub fn Why(topic: Topic) -> AnyView {
    let session = Session::get();
    // These have sections that only the complete report fills, and would flicker without them.
    let is_late = matches!(topic, Topic::Reachability | Topic::Steering);
    let solved = session.hold(if is_late { Stage::Complete } else { Stage::Verdicts });
    let is_behind = move || solved.get().is_some_and(|it| session.is_past(&it));
    let unfolded = Unfolded::default();
    let blocks = Memo::new(move |_| {
        let decimals = session.decimals.get();
        solved.get().map(|it| explain(&it.problem, &it.report, topic, decimals)).unwrap_or_default()
    });
    let choice = move |label: &'static str, decimals: bool| {
        let pressed = move || (session.decimals.get() == decimals).to_string();
        view! {
            <button type="button" aria-pressed=pressed on:click=move |_| session.decimals.set(decimals)>
                {label}
            </button>
        }
    };
    view! {
        <div class="why" class:behind=is_behind data-topic=topic.title()>
            <div class="segmented why-numbers" role="group" aria-label="Numbers in the working">
                {[choice("Fractions", false), choice("Decimals", true)]}
            </div>
            {move || views(session, unfolded, &blocks.read())}
        </div>
    }
    .into_any()
}

fn views(session: Session, unfolded: Unfolded, blocks: &[Block]) -> Vec<AnyView> {
    let is_inert = |block: &Block| !matches!(block, Block::Fold(..) | Block::Deferred(_));
    let view = |run: &[Block]| match run {
        [Block::Fold(summary, inside)] => fold(session, unfolded, summary, inside.clone()),
        [Block::Deferred(name)] => {
            let label = named(&prose(&format!("Compute {name}")));
            let request = move |_| session.request_full();
            view! { <button type="button" inner_html=label on:click=request></button> }.into_any()
        }
        _ => view! { <div class="working" inner_html=html::blocks(run)></div> }.into_any(),
    };
    blocks.chunk_by(|a, b| is_inert(a) && is_inert(b)).map(view).collect()
}

/// Its inside is drawn only while it is open.
fn fold(session: Session, unfolded: Unfolded, summary: &str, inside: Vec<Block>) -> AnyView {
    let key = StoredValue::new(summary.to_owned());
    let is_open = Memo::new(move |_| unfolded.read().contains(&key.read_value()));
    let toggle = move |_| {
        let (was_open, key) = (is_open.get_untracked(), key.get_value());
        unfolded
            .update(|keys| if was_open { keys.retain(|it| *it != key) } else { keys.push(key) });
    };
    view! {
        <div class="why-fold">
            <button
                type="button"
                class="link"
                aria-expanded=move || is_open.get().to_string()
                inner_html=named(&prose(summary))
                on:click=toggle
            ></button>
            {move || views(session, unfolded, if is_open.get() { &inside } else { &[] })}
        </div>
    }
    .into_any()
}

/// The whole worked solution, which the print style sheet shows in place of the explorer.
///
/// It is written when printing begins, and at once, since the browser does not wait for the next frame.
#[component]
pub fn PrintedSolution() -> AnyView {
    let session = Session::get();
    let page = NodeRef::<leptos::html::Article>::new();
    let fill = move |html: &str| page.get_untracked().map(|page| page.set_inner_html(html));
    listen(&window(), "beforeprint", move |_| {
        let Some(solved) = session.solved.get_untracked() else { return };
        let mut blocks =
            solution(&solved.problem, &solved.report, session.decimals.get_untracked());
        if session.stale.get_untracked() {
            let note = "This is the last problem that was solved. It has been edited since.";
            blocks.insert(1, Block::Text(note.to_owned()));
        }
        fill(&html::blocks(&blocks));
    });
    listen(&window(), "afterprint", move |_| {
        fill("");
    });
    view! { <article class="printed working" node_ref=page></article> }.into_any()
}
