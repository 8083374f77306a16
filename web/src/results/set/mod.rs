//! The reachable set in two chosen coordinates, with a target to drag.

mod handle;
mod scene;

use delaylab::projection::Window;
use delaylab_io::Stage;
use leptos::prelude::*;

use super::blocks::{Action, Block};
use super::desk::Desk;
use super::sight::Sight;
use super::tools::choice;
use super::{notes, panels, summary};
use crate::help::{Help, Term};
use crate::plots::{Frame, plot};
use crate::widgets::Button;
use scene::Scene;

#[derive(Clone, Copy)]
struct View {
    desk: Desk,
    /// The coordinates across and up. With only one, the second is past the end.
    axes: Memo<[usize; 2]>,
    names: Memo<Vec<String>>,
    dragging: RwSignal<bool>,
}

impl View {
    fn is_planar(self) -> bool {
        self.names.read().len() > 1
    }
}

pub fn reachable_set(desk: Desk) -> AnyView {
    desk.session.keep_map_current();
    let names = Memo::new(move |_| {
        desk.read(Stage::Verdicts, |sight| {
            (0..sight.count(sight.steered()))
                .map(|index| sight.label(sight.steered(), index))
                .collect::<Vec<_>>()
        })
    });
    let wanted = RwSignal::new([0, 1]);
    let axes = Memo::new(move |_| {
        Some(wanted.get())
            .filter(|axes| axes.iter().all(|&it| it < names.read().len()))
            .unwrap_or([0, 1])
    });
    let view = View { desk, axes, names, dragging: RwSignal::default() };

    // The earliest stage that has R_N.
    let stage = Memo::new(move |_| {
        let listed = |sight: Sight| {
            sight.reach(sight.steered()).is_some_and(|reach| !reach.matrix.is_empty())
        };
        if desk.read(Stage::Solution, listed) { Stage::Solution } else { Stage::Complete }
    });
    let scene = Memo::new(move |_| desk.read(stage.get(), |sight| Scene::new(sight, axes.get())));
    let refits = RwSignal::new(0_u32);
    let occasion = Memo::new(move |_| {
        (axes.get(), refits.get(), desk.read(stage.get(), |sight| sight.problem.title.clone()))
    });
    let fitted_for = StoredValue::new(None);
    let window = Memo::new(move |old: Option<&Window>| {
        let (scene, occasion, dragging) = (scene.read(), Some(occasion.get()), view.dragging.get());
        let Some(scene) = scene.as_ref() else { return old.copied().unwrap_or([[0.0, 1.0]; 2]) };
        let same = std::mem::replace(&mut *fitted_for.write_value(), occasion.clone()) == occasion;
        old.copied()
            .filter(|&old| same && (dragging || scene.suits(old)))
            .unwrap_or_else(|| scene.fitting_window())
    });
    let chart = Memo::new(move |_| {
        desk.chart(desk.solved(stage.get()), &|sight| scene::chart(sight, axes.get(), window.get()))
    });
    let target = Memo::new(move |_| scene.read().as_ref()?.target);
    let overlay = |frame: Memo<Frame>| {
        let now = move || {
            let step = usize::try_from(desk.board.time()? as i64).ok()?;
            let pixel = frame.read().pixel(*scene.read().as_ref()?.path.get(step)?)?;
            frame
                .read()
                .contains(pixel)
                .then(|| format!("display:block;left:{:.1}px;top:{:.1}px", pixel[0], pixel[1]))
        };
        view! { <span class="path-cursor" style=move || now().unwrap_or_default()></span>{handle::handle(view, target, frame)} }
            .into_any()
    };
    // Choosing the other axis's coordinate exchanges the two.
    let chooser = move |label, axis: usize| {
        choice(label, names, Signal::derive(move || axes.get()[axis]), move |index| {
            let mut chosen = axes.get_untracked();
            if chosen[1 - axis] == index {
                chosen.swap(0, 1);
            }
            chosen[axis] = index;
            wanted.set(chosen);
        })
    };
    view! {
        <div class="reachable-set">
            {panels::part(desk, stage.into(), "figure", plot("reachable-set", chart, Some(&overlay)))}
            <div class="choices">
                <div class="choices" hidden=move || !view.is_planar()>{chooser("Across", 0)}{chooser("Up", 1)}</div>
                <div>
                    {Button::new("", "Fit the axes").does(move || *refits.write() += 1)}
                    <Help term=Term::ReachableSet />
                </div>
            </div>
        </div>
    }
    .into_any()
}

/// What the target costs where it now is.
pub fn notes(sight: Sight) -> Vec<Block> {
    let mut notes = match sight.steering().zip(summary::steering(sight)) {
        Some((steering, words)) => vec![
            Block::finding(
                words.verdict,
                &words.headline,
                None,
                &format!(
                    "The target is {}.{}",
                    sight.vector(&steering.target),
                    if steering.nearest.is_some() {
                        " The trajectory ends at the nearest reachable point."
                    } else {
                        ""
                    }
                ),
            ),
            Block::aside(
                "Drag the target, or give it the focus and use the arrow keys. Slide N to see the set grow.",
            ),
        ],
        None => vec![Block::button(
            "Place a target",
            Action::SetTarget(vec!["1".to_owned(); sight.count(sight.steered())]),
        )],
    };
    notes.extend(notes::listings(
        sight,
        &[&format!("{}.matrix", sight.steered().noun())],
        "the reachability matrix",
    ));
    notes
}
