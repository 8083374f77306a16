//! The text, tables and buttons of a tab: described as plain data, and shown by one routine.

use std::mem::discriminant;
use std::sync::Arc;

use delaylab_io::Problem;
use delaylab_io::problem::{Entry, System};
use delaylab_io::report::Verdict;
use delaylab_io::working::Topic;
use leptos::prelude::*;

use crate::help::{Help, Term};
use crate::math::{mathml, sentence};
use crate::plots::{Sheet, table};
use crate::session::Session;
use crate::why::Why;

#[derive(Clone, PartialEq)]
pub enum Block {
    Heading(String, Option<Term>),
    /// A verdict, what it says, its term, and its reason.
    Finding(Verdict, String, Option<Term>, String),
    /// Markup in which all text has been escaped.
    Markup(String),
    Table(Arc<Sheet>),
    Button(String, Action),
    /// Blocks that are made only while their fold is open.
    Fold(String, Vec<Block>),
    Working(Topic),
}

#[derive(Clone, PartialEq)]
pub enum Action {
    SetSteps(usize),
    SetTarget(Vec<String>),
    Open(Arc<Problem>),
    RequestFull,
    Reveal,
}

impl Block {
    pub fn heading(text: &str, term: impl Into<Option<Term>>) -> Self {
        Self::Heading(text.to_owned(), term.into())
    }

    pub fn finding(
        verdict: Verdict,
        claim: &str,
        term: impl Into<Option<Term>>,
        reason: &str,
    ) -> Self {
        Self::Finding(verdict, claim.to_owned(), term.into(), reason.to_owned())
    }

    pub fn text(text: &str) -> Self {
        Self::Markup(format!("<p>{}</p>", sentence(text)))
    }

    pub fn aside(text: &str) -> Self {
        Self::Markup(format!(r#"<p class="muted">{}</p>"#, sentence(text)))
    }

    pub fn formula(tex: &str) -> Self {
        let start = r#"<div class="formula math math-block" role="group" aria-label="Formula" tabindex="0">"#;
        Self::Markup(format!("{start}{}</div>", mathml(tex, true)))
    }

    pub fn button(text: &str, action: Action) -> Self {
        Self::Button(text.to_owned(), action)
    }

    /// A button that opens `system` as a problem of its own.
    pub fn open(text: &str, system: &System, title: String) -> Self {
        let mut problem = Problem::new(system.clone());
        problem.title = title;
        if let System::Discrete(discrete) = system {
            let (states, terms) =
                (discrete.matrices.a.first().map_or(0, Vec::len), discrete.matrices.a.len());
            let mut goal = delaylab_io::problem::Goal::default();
            goal.of = delaylab_io::problem::Of::Output;
            goal.steps = Entry((states * terms + 1).clamp(8, 40).to_string());
            (goal.target, goal.min) = (Some(vec!["1".into()]), Some("0".into()));
            problem.goal = Some(goal);
        }
        Self::button(text, Action::Open(Arc::new(problem)))
    }
}

impl Action {
    pub fn perform(self, session: Session) {
        match self {
            Self::SetSteps(steps) => session.edit(|problem| {
                if let Some(goal) = &mut problem.goal {
                    goal.steps = Entry(steps.to_string());
                }
            }),
            Self::SetTarget(target) => session.edit(|problem| {
                if let Some(goal) = &mut problem.goal {
                    goal.target = Some(target.into_iter().map(Entry).collect());
                }
            }),
            Self::Open(problem) => session.load((*problem).clone()),
            Self::RequestFull => session.request_full(),
            Self::Reveal => session.revealed.set(true),
        }
    }
}

/// A block keeps its elements, and so its focus, page or open fold, while its kind and place stay.
/// Buttons do nothing while the blocks are `behind` the problem.
pub fn blocks(list: Memo<Vec<Block>>, behind: Signal<bool>) -> AnyView {
    let count = Memo::new(move |_| list.read().len());
    let item = move |index: usize| {
        let block = Memo::new(move |old: Option<&Block>| {
            list.read().get(index).or(old).cloned().unwrap_or(Block::Markup(String::new()))
        });
        let kind = Memo::new(move |_| discriminant(&*block.read()));
        move || {
            kind.track();
            show(block, behind)
        }
    };
    view! { <For each=move || 0..count.get() key=|index| *index children=item /> }.into_any()
}

fn show(block: Memo<Block>, behind: Signal<bool>) -> AnyView {
    let session = Session::get();
    let words = move || match &*block.read() {
        Block::Heading(text, _)
        | Block::Finding(_, text, ..)
        | Block::Markup(text)
        | Block::Button(text, _)
        | Block::Fold(text, _) => text.clone(),
        Block::Table(_) | Block::Working(_) => String::new(),
    };
    let help = || {
        let term = Memo::new(move |_| match *block.read() {
            Block::Heading(_, term) | Block::Finding(_, _, term, _) => term,
            _ => None,
        });
        move || term.get().map(|term| view! { <Help term /> })
    };
    match block.get_untracked() {
        Block::Heading(..) => {
            view! { <div class="notes-heading"><h3>{words}</h3>{help()}</div> }.into_any()
        }
        Block::Markup(_) => view! { <div inner_html=words></div> }.into_any(),
        Block::Finding(..) => {
            let parts = move || match block.get() {
                Block::Finding(verdict, _, _, reason) => (verdict, reason),
                _ => Default::default(),
            };
            view! {
                <div class="finding" data-finding=move || parts().0.as_str()>
                    <span class="sign" role="img" aria-label=move || parts().0.as_str()></span>
                    <div><strong>{words}</strong>{help()}<p class="muted" inner_html=move || sentence(&parts().1)></p></div>
                </div>
            }
            .into_any()
        }
        Block::Table(_) => table(Memo::new(move |_| match block.get() {
            Block::Table(sheet) => sheet,
            _ => Arc::default(),
        })),
        Block::Button(..) => {
            let press = move |_| match block.get_untracked() {
                Block::Button(_, action) if !behind.get_untracked() || action == Action::Reveal => {
                    // Most buttons go once they are pressed, so the focus needs somewhere to be.
                    super::focus("[role=tab][aria-selected=true]");
                    action.perform(session);
                }
                _ => {}
            };
            view! {
                <button type="button" class="action" aria-disabled=move || behind.get().to_string() on:click=press>
                    {words}
                </button>
            }
            .into_any()
        }
        Block::Fold(..) => {
            let open = RwSignal::new(false);
            let inner = Memo::new(move |_| match &*block.read() {
                Block::Fold(_, inner) if open.get() => inner.clone(),
                _ => Vec::new(),
            });
            let toggle = move |event| {
                open.set(event_target::<web_sys::Element>(&event).has_attribute("open"))
            };
            view! {
                <details class="fold" on:toggle=toggle>
                    <summary>{words}</summary>
                    <div class="notes">{blocks(inner, behind)}</div>
                </details>
            }
            .into_any()
        }
        Block::Working(_) => (move || match block.get() {
            Block::Working(topic) => Some(view! { <Why topic /> }),
            _ => None,
        })
        .into_any(),
    }
}
