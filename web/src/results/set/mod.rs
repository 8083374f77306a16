//! The reachable set in two chosen coordinates, with a target to drag.

mod handle;
mod scene;

use delaylab::projection::Window;
use delaylab_io::Stage;
use delaylab_report::document::{Block, Change};
use leptos::prelude::*;

use super::charts::motion;
use super::figure::Figure;
use super::select::Select;
use super::state::ResultsState;
use super::view::ReportView;
use crate::document::Blocks;
use crate::help::{Help, Term};
use crate::plots::{Frame, Plot};
use handle::{Plane, TargetHandle};
use scene::Scene;

#[component]
pub fn ReachableSet(state: ResultsState) -> impl IntoView {
    state.session.keep_details_current();
    let names = Memo::new(move |_| {
        state.read(Stage::Verdicts, |view| {
            (0..view.count(view.steered()))
                .map(|index| view.label(view.steered(), index))
                .collect::<Vec<_>>()
        })
    });
    let wanted = RwSignal::new([0, 1]);
    let axes = Memo::new(move |_| {
        Some(wanted.get())
            .filter(|axes| axes.iter().all(|&it| it < names.read().len()))
            .unwrap_or([0, 1])
    });
    let plane = Plane { axes, names, dragging: RwSignal::default() };

    // The earliest stage that has R_N.
    let stage = Memo::new(move |_| {
        let listed = |view: ReportView| {
            view.reach(view.steered()).is_some_and(|reach| !reach.matrix.is_empty())
        };
        if state.read(Stage::Solution, listed) { Stage::Solution } else { Stage::Complete }
    });
    let scene = Memo::new(move |_| state.read(stage.get(), |view| Scene::new(view, axes.get())));
    let refits = RwSignal::new(0_u32);
    let occasion = Memo::new(move |_| {
        (axes.get(), refits.get(), state.read(stage.get(), |view| view.problem.title.clone()))
    });
    let fitted_for = StoredValue::new(None);
    let window = Memo::new(move |old: Option<&Window>| {
        let (scene, occasion, dragging) =
            (scene.read(), Some(occasion.get()), plane.dragging.get());
        let Some(scene) = scene.as_ref() else { return old.copied().unwrap_or([[0.0, 1.0]; 2]) };
        let same = std::mem::replace(&mut *fitted_for.write_value(), occasion.clone()) == occasion;
        old.copied()
            .filter(|&old| same && (dragging || scene.suits(old)))
            .unwrap_or_else(|| scene.fitting_window())
    });
    let chart = Memo::new(move |_| {
        state.chart(state.solved(stage.get()), &|view| scene::chart(view, axes.get(), window.get()))
    });
    let target = Memo::new(move |_| scene.read().as_ref()?.target);
    let overlay = move |frame: Memo<Frame>| {
        let now = move || {
            let pixel =
                frame.read().pixel(scene.read().as_ref()?.position_at(state.cursor.time()?)?)?;
            frame
                .read()
                .contains(pixel)
                .then(|| format!("display:block;left:{:.1}px;top:{:.1}px", pixel[0], pixel[1]))
        };
        view! { <span class="path-cursor" style=move || now().unwrap_or_default()></span><TargetHandle state plane target frame /> }
            .into_any()
    };
    // Choosing the other axis's coordinate exchanges the two.
    let chooser = move |label, axis: usize| {
        let choose = move |index| {
            let mut chosen = axes.get_untracked();
            if chosen[1 - axis] == index {
                chosen.swap(0, 1);
            }
            chosen[axis] = index;
            wanted.set(chosen);
        };
        view! { <Select label options=names chosen=Signal::derive(move || axes.get()[axis]) choose /> }
    };
    let hints = Memo::new(move |_| state.read(Stage::Solution, hints));
    let behind = Memo::new(move |_| state.is_behind(stage.get()));
    view! {
        <div class="reachable-set">
            <div class="figure" class:behind=behind><Plot name="reachable-set" chart overlay /></div>
            <div class="reachable-set-beside">
                <div class="choices">
                    <div class="choices" hidden=move || !plane.is_planar()>{chooser("Across", 0)}{chooser("Up", 1)}</div>
                    <div>
                        <button type="button" on:click=move |_| *refits.write() += 1>"Fit the axes"</button>
                        <Help term=Term::ReachableSet />
                    </div>
                </div>
                <Figure state source=motion::INPUTS />
                <Blocks blocks=hints behind />
            </div>
        </div>
    }
}

/// How to use the picture.
fn hints(view: ReportView) -> Vec<Block> {
    let horizon = if view.report.model.continuous { "the time" } else { "$N$" };
    let drag = format!(
        "Drag the target, or give it the focus and use the arrow keys. Slide {horizon} to see the set grow."
    );
    let has_target = view.problem.goal.as_ref().is_some_and(|goal| goal.target.is_some());
    let ones = vec!["1".to_owned(); view.count(view.steered())];
    vec![match has_target {
        true => Block::Prose(drag),
        false => Block::Offer("Place a target".to_owned(), Change::SetTarget(ones)),
    }]
}
