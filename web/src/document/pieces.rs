//! A list of blocks on the screen.
//!
//! Each piece keeps its elements, and so its focus or its page, while its kind and position stay, and
//! is drawn again only when it has changed. That is what lets a working follow every keystroke.

use std::mem::discriminant;
use std::sync::Arc;

use delaylab_io::problem::Entry;
use delaylab_report::document::{Block, Change, Finding, NumberTable, Term};
use leptos::prelude::*;

use super::html;
use crate::browser::{focus, focus_first};
use crate::help::Help;
use crate::math::{named, prose, sentence};
use crate::plots::PagedTable;
use crate::session::Session;

/// The summaries of the folds that are open, so that they stay open while the numbers change.
type Unfolded = RwSignal<Vec<String>>;

/// A block that takes part in events, or a run of those that are just HTML.
#[derive(Clone, PartialEq)]
enum Piece {
    Run(Vec<Block>),
    Heading(String, Term),
    Finding(Finding),
    Table(Arc<NumberTable>),
    Fold(String, Vec<Block>),
    Offer(String, Change),
}

fn pieces(blocks: Vec<Block>) -> Vec<Piece> {
    let mut pieces = Vec::new();
    for block in blocks {
        match (block, pieces.last_mut()) {
            (Block::Heading(text, Some(term)), _) => pieces.push(Piece::Heading(text, term)),
            (Block::Finding(finding), _) => pieces.push(Piece::Finding(finding)),
            (Block::Table(table), _) => pieces.push(Piece::Table(table)),
            (Block::Fold(summary, inside), _) => pieces.push(Piece::Fold(summary, inside)),
            (Block::Offer(label, change), _) => pieces.push(Piece::Offer(label, change)),
            (inert, Some(Piece::Run(run))) => run.push(inert),
            (inert, _) => pieces.push(Piece::Run(vec![inert])),
        }
    }
    pieces
}

#[component]
pub fn Blocks(
    #[prop(into)] blocks: Signal<Vec<Block>>,
    /// While the blocks are of an earlier problem, their offers do nothing.
    #[prop(into)]
    behind: Signal<bool>,
    #[prop(optional)] unfolded: Unfolded,
) -> AnyView {
    let list = Memo::new(move |_| pieces(blocks.get()));
    let count = Memo::new(move |_| list.read().len());
    let item = move |index: usize| {
        let piece = Memo::new(move |old: Option<&Piece>| {
            list.read().get(index).or(old).cloned().unwrap_or(Piece::Run(Vec::new()))
        });
        let kind = Memo::new(move |_| discriminant(&*piece.read()));
        move || {
            // A memo that is only tracked is never computed, and so never tells of a change.
            kind.with(|_| ());
            untrack(|| show(piece, behind, unfolded))
        }
    };
    view! { <For each=move || 0..count.get() key=|index| *index children=item /> }.into_any()
}

/// A part of a piece, which keeps its last value once the piece has become another kind.
fn part<T>(piece: Memo<Piece>, read: fn(&Piece) -> Option<T>) -> Memo<T>
where
    T: Clone + Default + PartialEq + Send + Sync + 'static,
{
    Memo::new(move |old: Option<&T>| read(&piece.read()).or(old.cloned()).unwrap_or_default())
}

fn show(piece: Memo<Piece>, behind: Signal<bool>, unfolded: Unfolded) -> AnyView {
    let words = part(piece, |piece| match piece {
        Piece::Heading(text, _) | Piece::Fold(text, _) | Piece::Offer(text, _) => {
            Some(text.clone())
        }
        _ => None,
    });
    match piece.get() {
        Piece::Run(_) => {
            let html = move || match &*piece.read() {
                Piece::Run(blocks) => html::blocks(blocks),
                _ => String::new(),
            };
            view! { <div class="working" inner_html=html></div> }.into_any()
        }
        Piece::Heading(..) => {
            let term = part(piece, |it| {
                if let Piece::Heading(_, term) = it { Some(Some(*term)) } else { None }
            });
            view! {
                <div class="working-heading">
                    <h3 inner_html=move || prose(&words.read())></h3>
                    {move || term.get().map(|term| view! { <Help term /> })}
                </div>
            }
            .into_any()
        }
        Piece::Finding(_) => {
            let finding = part(piece, |it| {
                if let Piece::Finding(found) = it { Some(found.clone()) } else { None }
            });
            view! { <FindingLine finding /> }.into_any()
        }
        Piece::Table(_) => {
            let table =
                part(
                    piece,
                    |it| if let Piece::Table(table) = it { Some(table.clone()) } else { None },
                );
            view! { <PagedTable table /> }.into_any()
        }
        Piece::Fold(..) => {
            let inside = part(piece, |it| {
                if let Piece::Fold(_, blocks) = it { Some(blocks.clone()) } else { None }
            });
            view! { <Fold summary=words inside behind unfolded /> }.into_any()
        }
        Piece::Offer(..) => {
            let change = part(piece, |it| {
                if let Piece::Offer(_, change) = it { Some(Some(change.clone())) } else { None }
            });
            view! { <Offer label=words change behind /> }.into_any()
        }
    }
}

/// A verdict's sign, what it says, and why.
#[component]
pub fn FindingLine(finding: Memo<Finding>) -> impl IntoView {
    let verdict = move || finding.read().verdict.as_str();
    let term = Memo::new(move |_| finding.read().term);
    view! {
        <div class="finding" data-finding=verdict>
            <span class="sign" role="img" aria-label=verdict></span>
            <div>
                <strong>{move || finding.read().claim.clone()}</strong>
                {move || term.get().map(|term| view! { <Help term /> })}
                <p class="muted" inner_html=move || sentence(&finding.read().reason)></p>
            </div>
        </div>
    }
}

/// Its inside is drawn only while it is open.
#[component]
fn Fold(
    summary: Memo<String>,
    inside: Memo<Vec<Block>>,
    behind: Signal<bool>,
    unfolded: Unfolded,
) -> impl IntoView {
    let is_open = Memo::new(move |_| unfolded.read().contains(&summary.read()));
    let toggle = move |_| {
        let (was_open, key) = (is_open.get_untracked(), summary.get_untracked());
        unfolded
            .update(|keys| if was_open { keys.retain(|it| *it != key) } else { keys.push(key) });
    };
    view! {
        <div class="why-fold">
            <button
                type="button"
                class="link"
                aria-expanded=move || is_open.get().to_string()
                inner_html=move || label(&summary.read())
                on:click=toggle
            ></button>
            <Show when=move || is_open.get()>
                <div class="why-inside"><Blocks blocks=inside behind unfolded /></div>
            </Show>
        </div>
    }
}

#[component]
fn Offer(
    #[prop(into)] label: Signal<String>,
    change: Memo<Option<Change>>,
    behind: Signal<bool>,
) -> impl IntoView {
    let session = Session::get();
    let press = move |_| {
        if let Some(change) = change.get_untracked().filter(|_| !behind.get_untracked()) {
            // Most offers go once they are taken, so the focus needs somewhere to be.
            focus_first("[role=tab][aria-selected=true]");
            apply(change, session);
        }
    };
    view! {
        <button
            type="button"
            class="action"
            aria-disabled=move || behind.get().to_string()
            inner_html=move || self::label(&label.read())
            on:click=press
        ></button>
    }
}

/// Prose as the inside of a button.
fn label(text: &str) -> String {
    if text.contains('$') { named(&prose(text)) } else { prose(text) }
}

fn apply(change: Change, session: Session) {
    match change {
        Change::SetSteps(steps) => session.edit(|problem| {
            if let Some(goal) = &mut problem.goal {
                goal.steps = Entry(steps.to_string());
            }
        }),
        Change::SetTime(time) => session.edit(|problem| {
            if let Some(goal) = &mut problem.goal {
                (goal.steps, goal.time) = (Entry(String::new()), Some(Entry(time)));
            }
        }),
        Change::SetTarget(target) => session.edit(|problem| {
            if let Some(goal) = &mut problem.goal {
                goal.target = Some(target.into_iter().map(Entry).collect());
            }
        }),
        Change::Open(problem) => session.load((*problem).clone()),
        Change::ChoosePoles(first) => {
            session.edit(|problem| {
                problem.feedback.get_or_insert_default().poles = vec![Entry(first)]
            });
            focus("feedback.poles".to_owned());
        }
        Change::Realize => session.edit(|problem| problem.realize = Some(Default::default())),
        Change::ComputeInFull => session.request_full(),
    }
}
