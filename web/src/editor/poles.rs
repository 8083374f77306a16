//! The poles that are chosen for the closed loop.

use delaylab_io::Problem;
use delaylab_io::problem::{Entry, Feedback};
use leptos::prelude::*;

use super::field::{Binding, TextField};
use super::parts::{RemoveButton, Setting};
use crate::help::Term;
use crate::session::{Draft, Session};

/// Parting the text at this and joining it again changes nothing, so typing is not disturbed.
const SEPARATOR: &str = ", ";

fn text(problem: &Problem) -> Option<String> {
    let poles = problem.feedback.as_ref()?.poles.iter().map(|pole| pole.0.as_str());
    Some(poles.collect::<Vec<_>>().join(SEPARATOR))
}

fn set(draft: &mut Draft, text: &str) {
    let poles = text.split(SEPARATOR).map(Entry::from).collect();
    draft.problem_mut().feedback.get_or_insert_with(Feedback::default).poles = poles;
}

/// The row appears once the place Feedback has offered to choose poles.
#[component]
pub(super) fn ChosenPoles() -> impl IntoView {
    let problem = Session::get().problem;
    let remove = |draft: &mut Draft| draft.problem_mut().feedback = None;
    view! {
        <Show when=move || problem.with(|problem| problem.feedback.is_some())>
            <Setting title="Poles" term=Term::ChosenPoles>
                <TextField binding=Binding::new("feedback.poles", "Poles of the closed loop", text, set) />
                <span class="hint">"such as 0.5, 0.2+0.3i"</span>
                <RemoveButton part="the poles" remove />
            </Setting>
        </Show>
    }
}
