//! The task: where the system starts, where it should go, in how many steps and with which inputs.

use delaylab_io::problem::{Initial, Of};
use delaylab_io::{Report, Stage, limits};
use leptos::either::Either;
use leptos::prelude::*;

use super::bounds::Bounds;
use super::field::{Binding, Scale, Slider, TextField, text_of};
use super::grid::{Matrix, MatrixSeries};
use super::model::{self, Kind, Series, Slot, goal_mut, steers_output};
use super::numeral::rounded;
use super::parts::{AddMatrixButton, Caption, RemoveButton, Setting};
use crate::help::{Help, Term};
use crate::session::{Draft, Session};
use crate::widgets::Choice;

/// The slider for N ends at the first of these that leaves room for N.
const SLIDER_ENDS: [usize; 6] = [20, 60, 200, 500, 1000, limits::STEPS];

/// The parts of the task that a kind of system has.
#[component]
pub(super) fn Task(kind: Kind) -> impl IntoView {
    let problem = Session::get().problem;
    let has_state = problem.get_untracked().system.has_state();
    let is_discrete = move || !model::is_continuous(&problem.get());
    let can_steer = move || kind != Kind::Interval && is_discrete();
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
            <Show when=move || kind != Kind::Transfer || is_discrete()>
                <Horizon kind />
            </Show>
            <Show when=move || can_steer() && problem.get().goal.is_some()>
                <Bounds />
            </Show>
        </div>
    }
}

/// Some matrices under a heading.
#[component]
fn TaskPart(
    title: &'static str,
    term: Term,
    /// Buttons beside the heading.
    #[prop(optional, into)]
    controls: ViewFn,
    children: Children,
) -> impl IntoView {
    view! {
        <div class="end" role="group" aria-label=title>
            <div class="row tight">
                <span class="eyebrow">{title}</span>
                <Help term />
                {controls.run()}
            </div>
            <div class="matrices">{children()}</div>
        </div>
    }
}

#[component]
fn History(kind: Kind) -> impl IntoView {
    let session = Session::get();
    let label = if model::starts_from_ones(kind) { "Reset to 1" } else { "Reset to rest" };
    let reset = move |_| session.edit(|problem| problem.initial = Initial::default());
    let controls = move || {
        view! {
            <Show when=move || !session.problem.get().initial.is_empty()>
                <button type="button" class="link" title=label aria-label=label on:click=reset>"reset"</button>
            </Show>
        }
    };
    view! {
        <TaskPart title="Start from" term=Term::History controls>
            <MatrixSeries series=Series::PastStates />
            <MatrixSeries series=Series::PastInputs />
            <Show when=move || model::is_zero_history_replaced(&session.problem.get())>
                <p class="hint history-note">
                    "From zero nothing would move, so the plots start from 1 in every state."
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

/// N. For a system that is not steered it only says how far to draw, and may be left empty.
#[component]
fn Horizon(kind: Kind) -> impl IntoView {
    let is_optional = matches!(kind, Kind::Continuous | Kind::Interval);
    let steps = Binding::new(
        "goal.steps",
        "Steps N",
        |problem| text_of(Some(&problem.goal.as_ref()?.steps)),
        move |draft, text| {
            if is_optional && text.is_empty() {
                draft.problem_mut().goal = None;
            } else {
                goal_mut(draft.problem_mut()).steps = text.into();
            }
        },
    );
    let solved = Session::get().hold(Stage::Complete);
    let implied = Memo::new(move |_| {
        let solved = solved.get().filter(|solved| is_optional && solved.problem.goal.is_none())?;
        horizon_drawn(&solved.report)
    });
    let scale = horizon_scale(steps.clone(), implied);
    let slider = view! { <Slider binding=steps.clone() scale implied /> };
    let placeholder = move || match implied.get() {
        Some(steps) => rounded(steps),
        None if is_optional => "auto".to_owned(),
        None => "none".to_owned(),
    };
    let field = view! { <TextField binding=steps placeholder /> };
    if kind == Kind::Continuous {
        Either::Left(view! {
            <Setting title="Time" term=Term::Continuous>
                {slider} <Caption words=r"$t \le$" /> {field} <Caption words=r"$\tau$" />
            </Setting>
        })
    } else {
        Either::Right(view! {
            <div class="steps">
                <Setting title="Steps" term=Term::Steps>{slider} <Caption words="$N =$" /> {field}</Setting>
            </div>
        })
    }
}

/// How far the responses or the envelope reach, in multiples of τ or in steps.
fn horizon_drawn(report: &Report) -> Option<f64> {
    let steps = match &report.responses {
        Some(responses) => responses.times.last()? / responses.delay.to_f64(),
        None => report.stability.as_ref()?.envelope.as_ref()?.upper.len().checked_sub(1)? as f64,
    };
    steps.is_finite().then_some(steps)
}

/// Within one piece of work the slider only lengthens, or it would shrink under the pointer.
fn horizon_scale(steps: Binding, implied: Memo<Option<f64>>) -> Signal<Scale> {
    let draft = Session::get().draft;
    let work_and_end = Memo::new(move |before: Option<&(String, usize)>| {
        let draft = draft.get();
        let steps = steps.number(&draft.problem).or(implied.get()).unwrap_or(1.0);
        let fitting = SLIDER_ENDS.into_iter().find(|&end| end as f64 >= steps).unwrap_or(0);
        let kept = before.filter(|(id, _)| *id == draft.id).map_or(SLIDER_ENDS[0], |(_, end)| *end);
        (draft.id.clone(), fitting.max(kept))
    });
    Signal::derive(move || Scale { min: 1.0, max: work_and_end.read().1 as f64, step: 1.0 })
}
