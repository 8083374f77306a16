//! The user's own input: listed values, then formulas, and the usual shapes to begin with.

use delaylab_io::Stage;
use delaylab_io::report::{Cause, Table};
use leptos::prelude::*;

use super::grid::{Matrix, MatrixSeries};
use super::model::{self, Dimension, Series, Shape, Slot};
use super::parts::{RemoveButton, TaskPart};
use super::sizes::SizeStepper;
use crate::help::Term;
use crate::session::{Session, Solved};

/// The input of least energy. In continuous time that is no list of values.
fn optimum(Solved { report, .. }: &Solved) -> Option<&Table> {
    let motion = report.steered_motion().filter(|it| it.cause == Cause::Optimum)?;
    (!report.model.continuous).then_some(motion.inputs)
}

#[component]
pub(super) fn OwnInput() -> impl IntoView {
    let session = Session::get();
    let solved = session.hold(Stage::Solution);
    let copy = move |_| {
        if let Some(inputs) = solved.get().as_ref().and_then(optimum) {
            session.edit(|problem| model::follow(problem, inputs));
        }
    };
    let shape = move |shape: Shape| {
        let give = move |_| session.edit(|problem| model::give_shape(problem, shape));
        view! { <button type="button" class="link" on:click=give>{shape.name()}</button> }
    };
    let controls = move || {
        view! {
            {Shape::ALL.map(shape)}
            <Show when=move || solved.read().as_ref().and_then(optimum).is_some()>
                <button type="button" class="link" title="Start from the input of least energy" on:click=copy>"optimum"</button>
            </Show>
            <RemoveButton part="the own input" remove=model::remove_input />
        }
    };
    view! {
        <div class="own-input">
            <TaskPart title="Your input" term=Term::OwnInput controls>
                <MatrixSeries series=Series::OwnInputs />
                <Matrix of=Slot::LaterInputs />
                <SizeStepper dimension=Dimension::Listed />
            </TaskPart>
        </div>
    }
}
