//! The task: where the system starts, where it should go, in how many steps and with which inputs.

use delaylab_io::problem::{Initial, Of};
use leptos::prelude::*;

use super::bounds::Bounds;
use super::grid::{Matrix, MatrixSeries};
use super::horizon::Horizon;
use super::input::OwnInput;
use super::model::{self, Dimension, Kind, Series, Sizes, Slot, goal_mut, steers_output};
use super::parts::{AddMatrixButton, Caption, RemoveButton, TaskPart};
use crate::help::Term;
use crate::session::{Draft, Session};
use crate::widgets::Choice;

/// The parts of the task that a kind of system has.
#[component]
pub(super) fn Task(kind: Kind) -> impl IntoView {
    let problem = Session::get().problem;
    let has_state = problem.get_untracked().system.has_state();
    let can_steer = move || Sizes::of(&problem.get())[Dimension::Inputs] > 0;
    let has_target = move || can_steer() && Slot::Target.is_given(&problem.get());
    view! {
        <div class="stack task">
            <div class="ends">
                {has_state.then(|| view! { <History kind /> })}
                <Show when=has_target>
                    <Target has_state />
                    <TaskPart title="Weight" term=Term::Weight>
                        <Matrix of=Slot::Weight />
                    </TaskPart>
                </Show>
                <Show when=move || can_steer() && !has_target()>
                    <AddMatrixButton part="target" matrix=Slot::Target />
                </Show>
            </div>
            <Horizon kind />
            <Show when=move || can_steer() && problem.get().goal.is_some()>
                <Bounds />
            </Show>
            <Show when=move || can_steer() && problem.get().input.is_some()>
                <OwnInput />
            </Show>
        </div>
    }
}

#[component]
fn History(kind: Kind) -> impl IntoView {
    let session = Session::get();
    let label = move || match model::starts_from_ones(&session.problem.get()) {
        true => "Reset to 1",
        false => "Reset to rest",
    };
    let is_function = Memo::new(move |_| model::is_history_a_function(&session.problem.get()));
    let has = move |delays| Sizes::of(&session.problem.get())[delays] > 0;
    let has_delays = move || has(Dimension::Delays) || has(Dimension::InputDelays);
    let reset = move |_| session.edit(|problem| problem.initial = Initial::default());
    let controls = move || {
        view! {
            <Show when=move || !session.problem.get().initial.is_empty()>
                <button type="button" class="link" title=label aria-label=label on:click=reset>"reset"</button>
            </Show>
            <Show when=move || kind == Kind::Continuous && has_delays()>
                <button
                    type="button"
                    class="link"
                    title=move || if is_function.get() { "A value for each delay" } else { "Constant, or a formula" }
                    on:click=move |_| session.edit_draft(model::switch_history)
                >
                    {move || if is_function.get() { "in steps" } else { "constant" }}
                </button>
            </Show>
        }
    };
    view! {
        <TaskPart title="Start from" term=Term::History controls>
            <Show when=move || !is_function.get()>
                <MatrixSeries series=Series::PastStates />
                <MatrixSeries series=Series::PastInputs />
            </Show>
            <Show when=move || is_function.get()>
                <Matrix of=Slot::StateHistory />
                <Show when=move || has(Dimension::InputDelays) || Slot::InputHistory.is_given(&session.problem.get())>
                    <Matrix of=Slot::InputHistory />
                </Show>
            </Show>
            <Show when=move || is_function.get() && has_delays()>
                <Caption class="hint history-hint" words="or a formula in $t$" />
            </Show>
            <Show when=move || model::is_zero_history_replaced(&session.problem.get())>
                <p class="hint history-note">
                    "From zero nothing would move, so the free response starts from 1 in every state."
                </p>
            </Show>
        </TaskPart>
    }
}

#[component]
fn Target(has_state: bool) -> impl IntoView {
    let session = Session::get();
    let is_of_output = move || steers_output(&session.problem.get());
    // The state and the output each keep their own target.
    let steer = move |of: Of| {
        session.edit_draft(|draft| {
            model::remove(draft, Slot::Target);
            goal_mut(draft.problem_mut()).of = of;
            model::include(draft, Slot::Target);
        });
    };
    let remove = |draft: &mut Draft| model::remove(draft, Slot::Target);
    let controls = move || view! { <RemoveButton part="the target" remove /> };
    view! {
        <TaskPart title="Steer to" term=Term::Target controls>
            <Matrix of=Slot::Target />
            <Show when=move || has_state>
                <div class="segmented upright" role="group" aria-label="What is steered">
                    <Choice chosen=move || !is_of_output() on_press=move || steer(Of::State)>"state"</Choice>
                    <Choice chosen=is_of_output on_press=move || steer(Of::Output)>"output"</Choice>
                </div>
            </Show>
        </TaskPart>
    }
}
