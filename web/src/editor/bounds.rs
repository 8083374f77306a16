//! The inputs that are allowed: any, the nonnegative ones, or those between two bounds.

use delaylab_io::Problem;
use delaylab_io::problem::Goal;
use leptos::prelude::*;

use super::field::{Binding, TextField, text_of, unless_empty};
use super::model::goal_mut;
use super::parts::{Caption, Setting};
use crate::help::Term;
use crate::session::{Draft, Session};
use crate::widgets::Choice;

/// Typed bounds are stashed under this key while another choice is made, as the row [min, max].
const STASH_KEY: &str = "goal.bounds";

#[derive(Clone, Copy, PartialEq)]
enum Inputs {
    Free,
    Nonnegative,
    Bounded,
}

impl Inputs {
    fn of(problem: &Problem) -> Self {
        match problem.goal.as_ref().map(|goal| (&goal.min, &goal.max)) {
            None | Some((None, None)) => Self::Free,
            Some((Some(min), None)) if min.0 == "0" => Self::Nonnegative,
            _ => Self::Bounded,
        }
    }

    fn choose(self, draft: &mut Draft) {
        let present = Self::of(&draft.problem);
        let goal = chosen_bounds(draft);
        if present == self {
            return;
        }
        let old = [goal.min.take(), goal.max.take()].map(Option::unwrap_or_default);
        if present == Self::Bounded {
            draft.stash_mut().grids.insert(STASH_KEY.to_owned(), vec![old.into()]);
        }
        let stashed = draft.stash.grids.get(STASH_KEY).and_then(|grid| grid.first());
        let bounds = match (self, stashed.map(Vec::as_slice)) {
            (Self::Free, _) => ["", ""],
            (Self::Nonnegative, _) => ["0", ""],
            (Self::Bounded, Some([min, max])) => [&*min.0, &*max.0],
            (Self::Bounded, _) => [if present == Self::Free { "-1" } else { "0" }, "1"],
        };
        let [min, max] = bounds.map(unless_empty);
        let goal = chosen_bounds(draft);
        (goal.min, goal.max) = (min, max);
    }
}

/// The goal, for a change to its bounds. From then on they no longer follow positivity.
fn chosen_bounds(draft: &mut Draft) -> &mut Goal {
    draft.automatic_bounds = false;
    goal_mut(draft.problem_mut())
}

fn is_infinity(text: &str) -> bool {
    matches!(text, "∞" | "inf" | "Inf")
}

fn lower_bound() -> Binding {
    let read = |problem: &Problem| text_of(problem.goal.as_ref()?.min.as_ref());
    Binding::new("goal.min", "Lower bound", read, |draft, text| {
        let is_unbounded = text.strip_prefix(['-', '−']).is_some_and(is_infinity);
        chosen_bounds(draft).min = unless_empty(text).filter(|_| !is_unbounded);
    })
}

fn upper_bound() -> Binding {
    let read = |problem: &Problem| text_of(problem.goal.as_ref()?.max.as_ref());
    Binding::new("goal.max", "Upper bound", read, |draft, text| {
        chosen_bounds(draft).max = unless_empty(text).filter(|_| !is_infinity(text));
    })
}

#[component]
pub(super) fn Bounds() -> impl IntoView {
    let session = Session::get();
    let is_chosen = move |inputs| Inputs::of(&session.problem.get()) == inputs;
    let choice = move |inputs: Inputs, words: &'static str| {
        let choose = move || session.edit_draft(|draft| inputs.choose(draft));
        view! { <Choice chosen=move || is_chosen(inputs) on_press=choose>{words}</Choice> }
    };
    // In a lecture the note would give the verdict on positivity away.
    let explains_default = move || {
        let is_automatic = session.draft.read().automatic_bounds;
        is_automatic && is_chosen(Inputs::Nonnegative) && !session.concealed()
    };
    view! {
        <Setting title="Inputs" term=Term::Bounds>
            <div class="segmented" role="group" aria-label="Allowed inputs">
                {choice(Inputs::Free, "free")}
                {choice(Inputs::Nonnegative, "nonnegative")}
                {choice(Inputs::Bounded, "bounded")}
            </div>
            <div class="row tight">
                <TextField binding=lower_bound() placeholder="−∞" />
                <Caption words=r"$\le u \le$" />
                <TextField binding=upper_bound() placeholder="∞" />
            </div>
            <Show when=explains_default>
                <span class="hint setting-note">"Nonnegative is the default while the system is positive."</span>
            </Show>
        </Setting>
    }
}
