//! The inputs that are allowed: any, the nonnegative ones, or those between two bounds, which each input may have of its own.

use delaylab_io::Problem;
use delaylab_io::problem::Goal;
use leptos::prelude::*;

use super::field::{Binding, TextField, text_of, unless_empty};
use super::grid::Matrix;
use super::model::{self, Dimension, Sizes, Slot, goal_mut};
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
            _ if has_lists(problem) => Self::Bounded,
            None | Some((None, None)) => Self::Free,
            Some((Some(min), None)) if min.0 == "0" => Self::Nonnegative,
            _ => Self::Bounded,
        }
    }

    fn choose(self, draft: &mut Draft) {
        let present = Self::of(&draft.problem);
        chosen_bounds(draft);
        if present == self {
            return;
        }
        if present == Self::Bounded {
            stash_bounds(draft);
        }
        self.set(draft, present);
    }

    /// Gives all inputs the same bounds: for `Bounded` those that were last typed.
    fn set(self, draft: &mut Draft, present: Self) {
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

const LISTS: [Slot; 2] = [Slot::Min, Slot::Max];

fn has_lists(problem: &Problem) -> bool {
    LISTS.iter().any(|list| list.is_given(problem))
}

/// Stashes the lists and leaves them out, or else stashes the bounds that all inputs share.
fn stash_bounds(draft: &mut Draft) {
    if has_lists(&draft.problem) {
        // Where only one side has a list, the other is written out first, so that it is kept too.
        for list in LISTS {
            let entries = list.read(&draft.problem);
            list.write(draft.problem_mut(), Some(entries));
            model::remove(draft, list);
        }
    } else {
        let goal = chosen_bounds(draft);
        let shared = [goal.min.clone(), goal.max.clone()].map(Option::unwrap_or_default);
        draft.stash_mut().grids.insert(STASH_KEY.to_owned(), vec![shared.into()]);
    }
}

/// Changes between bounds that all inputs share and a pair for each. Both keep what was last typed.
fn switch_lists(draft: &mut Draft) {
    let had_lists = has_lists(&draft.problem);
    stash_bounds(draft);
    if had_lists {
        Inputs::Bounded.set(draft, Inputs::Bounded);
    } else {
        LISTS.into_iter().for_each(|list| model::include(draft, list));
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
    let shows_lists = Memo::new(move |_| has_lists(&session.problem.get()));
    let offers_switch = move || {
        let has_several = Sizes::of(&session.problem.get())[Dimension::Inputs] > 1;
        shows_lists.get() || (has_several && is_chosen(Inputs::Bounded))
    };
    view! {
        <Setting title="Inputs" term=Term::Bounds>
            <div class="segmented" role="group" aria-label="Allowed inputs">
                {choice(Inputs::Free, "free")}
                {choice(Inputs::Nonnegative, "nonnegative")}
                {choice(Inputs::Bounded, "bounded")}
            </div>
            <Show when=move || !shows_lists.get()>
                <div class="row tight">
                    <TextField binding=lower_bound() placeholder="−∞" />
                    <Caption words=r"$\le u \le$" />
                    <TextField binding=upper_bound() placeholder="∞" />
                </div>
            </Show>
            <Show when=move || shows_lists.get()>
                <div class="matrices bound-lists">
                    <Matrix of=Slot::Min />
                    <Matrix of=Slot::Max />
                </div>
            </Show>
            <Show when=offers_switch>
                <span class="setting-note">
                    <button type="button" class="link" on:click=move |_| session.edit_draft(switch_lists)>
                        {move || if shows_lists.get() { "Same bounds for all" } else { "A bound for each input" }}
                    </button>
                </span>
            </Show>
            <Show when=explains_default>
                <span class="hint setting-note">"Nonnegative is the default while the system is positive."</span>
            </Show>
        </Setting>
    }
}
