//! The system's matrices, for each kind.

use leptos::either::EitherOf4;
use leptos::prelude::*;

use super::about::Legend;
use super::context::Editor;
use super::delay::DelayUnit;
use super::grid::{Matrix, MatrixSeries, go_to};
use super::model::{self, Cell, Dimension, Kind, Series, Sizes, Slot, has_outputs};
use super::options::{DiscreteOffers, DiscreteOptions, RealizationDelays};
use super::parameters;
use super::parts::{AddButton, AddMatrixButton, Caption, RemoveButton};
use super::sizes::SizeStepper;
use crate::session::{Draft, Session};

/// The matrices and options of a kind, and a line that offers what the problem does not use yet.
#[component]
pub(super) fn SystemMatrices(kind: Kind) -> impl IntoView {
    let editor = Editor::get();
    let matrices = match kind {
        Kind::Discrete | Kind::Continuous => EitherOf4::A(view! { <StateModel /> }),
        Kind::Interval => EitherOf4::B(view! { <IntervalFamily /> }),
        Kind::Transfer => EitherOf4::C(view! { <TransferMatrix /> }),
        Kind::Impulse => EitherOf4::D(view! { <ImpulseMatrix /> }),
    };
    let is_state_model = matches!(kind, Kind::Discrete | Kind::Continuous);
    let can_have_input = move || {
        let problem = editor.problem();
        problem.input.is_none() && Sizes::of(&problem)[Dimension::Inputs] > 0
    };
    let add_input = move || {
        editor.session.edit_draft(model::include_input);
        go_to(editor, Cell::new(Slot::LaterInputs, 0, 0));
    };
    view! {
        <div class="stack">
            {matrices}
            <Legend />
            {(kind == Kind::Discrete).then(DiscreteOptions)}
            <DelayUnit />
            <Show when=move || is_state_model && editor.problem().realize.is_some()>
                <RealizationDelays on_request=true />
            </Show>
            <div class="row offers">
                <Show when=move || is_state_model && !has_outputs(&editor.problem())>
                    <AddMatrixButton part="outputs" matrix=Slot::C />
                </Show>
                {(kind == Kind::Discrete).then(DiscreteOffers)}
                <Show when=can_have_input>
                    <AddButton part="own input" on_press=add_input />
                </Show>
                <AddButton part="parameter" on_press=move || parameters::define_next(editor) />
            </div>
        </div>
    }
}

#[component]
fn StateModel() -> impl IntoView {
    let problem = Session::get().problem;
    let remove_outputs = |draft: &mut Draft| {
        model::remove(draft, Slot::D);
        model::remove(draft, Slot::C);
    };
    view! {
        <div class="matrices">
            <MatrixSeries series=Series::A />
            <MatrixSeries series=Series::B />
            <Show when=move || has_outputs(&problem.get())>
                <div class="output-matrices">
                    <div class="matrices">
                        <Matrix of=Slot::C />
                        <Show when=move || { Sizes::of(&problem.get())[Dimension::Inputs] > 0 }><Matrix of=Slot::D /></Show>
                    </div>
                    <div class="row tight">
                        <SizeStepper dimension=Dimension::Outputs />
                        <RemoveButton part="outputs" remove=remove_outputs />
                    </div>
                </div>
            </Show>
        </div>
    }
}

#[component]
fn IntervalFamily() -> impl IntoView {
    view! {
        <div class="matrices">
            <MatrixSeries series=Series::Lower />
        </div>
        <div class="matrices">
            <MatrixSeries series=Series::Upper />
        </div>
    }
}

#[component]
fn TransferMatrix() -> impl IntoView {
    view! {
        <div class="matrices">
            <Matrix of=Slot::T />
        </div>
        <Caption class="hint" words=r"Type it as on paper: in $z$, or in $s$ with dead times such as $\mathrm{exp}(-2s)$ or $w = e^{-\tau s}$." />
        <RealizationDelays />
    }
}

#[component]
fn ImpulseMatrix() -> impl IntoView {
    view! {
        <div class="matrices">
            <MatrixSeries series=Series::Terms />
            <Matrix of=Slot::Then />
        </div>
        <Caption class="hint" words="After the listed terms, $g(k)$ is a formula in $k$." />
    }
}
