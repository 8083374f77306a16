//! The task: where the system starts, where it should go, in how many steps and with which inputs.

use std::sync::Arc;

use delaylab_io::problem::{Entry, Goal, Initial, Of};
use delaylab_io::{Problem, limits};
use leptos::prelude::*;

use super::Editor;
use super::field::{Scale, Value, number, text_of, unless_empty};
use super::grid::{grid, series};
use super::model::{self, Kind, Series, Slot, goal_mut};
use super::parts::{caption, help, matrix_adder, remover};
use crate::help::Term;
use crate::session::{Draft, Session};
use crate::widgets::{Button, group, labelled, nothing, outlined, text, when};

/// The ends that the slider for N may have: the first that leaves room.
const SLIDER_ENDS: [usize; 6] = [20, 60, 200, 500, 1000, limits::STEPS];

pub(super) fn steers_output(problem: &Problem) -> bool {
    problem.goal.as_ref().is_some_and(|goal| goal.of == Of::Output)
}

/// The parts of the task that the present kind of system has.
pub(super) fn task(editor: Editor) -> AnyView {
    let session = editor.session;
    let kind = Kind::of(&editor.problem());
    let is_discrete = move || !model::is_continuous(&editor.problem());
    let has_goal = move || is_discrete() && editor.problem().goal.is_some();
    let is_steered = move || kind != Kind::Interval && has_goal();
    let has_target = move || is_steered() && Slot::Target.is_given(&editor.problem());
    let has_state = editor.problem().system.has_state();
    let weight = move || part("Weight", Term::Weight, vec![], vec![grid(editor, Slot::Weight)]);
    let add_target = move || matrix_adder(editor, "target", Slot::Target);
    let ends = vec![
        when(move || has_state, move || history(editor)),
        when(has_target, move || target(editor, has_state)),
        when(has_target, weight),
        when(move || kind != Kind::Interval && is_discrete() && !has_target(), add_target),
    ];
    let parts = vec![
        group("ends", ends),
        outlined(
            move || vec![is_discrete().into()],
            move || match kind {
                Kind::Transfer if !is_discrete() => nothing(),
                _ => steps(editor, kind),
            },
        ),
        when(is_steered, move || bounds(session)),
    ];
    group("stack task", parts)
}

fn part(title: &str, term: Term, controls: Vec<AnyView>, grids: Vec<AnyView>) -> AnyView {
    let head = [text("eyebrow", title), help(term)].into_iter().chain(controls).collect();
    labelled("end", title, vec![group("row tight", head), group("matrices", grids)])
}

fn history(editor: Editor) -> AnyView {
    let session = editor.session;
    let to_rest = move || session.edit(|problem| problem.initial = Initial::default());
    let reset = move || Button::new("link", "reset").label("Reset to rest").does(to_rest);
    let controls = vec![when(move || !editor.problem().initial.is_empty(), reset)];
    let grids = vec![series(editor, Series::PastStates), series(editor, Series::PastInputs)];
    part("Start from", Term::History, controls, grids)
}

fn target(editor: Editor, has_state: bool) -> AnyView {
    let session = editor.session;
    let choice = |words: &str, of: Of| {
        let steer = move |draft: &mut Draft| {
            model::put_aside(draft, Slot::Target);
            goal_mut(draft.problem_mut()).of = of;
            model::include(draft, Slot::Target);
        };
        Button::new("", words)
            .pressed(move || steers_output(&editor.problem()) == (of == Of::Output))
            .does(move || session.revise("", &steer))
    };
    let mut grids = vec![grid(editor, Slot::Target)];
    if has_state {
        let choices = vec![choice("state", Of::State), choice("output", Of::Output)];
        grids.push(labelled("segmented upright", "What is steered", choices));
    }
    let remove = remover(session, "the target", |draft| model::put_aside(draft, Slot::Target));
    part("Steer to", Term::Target, vec![remove], grids)
}

/// N. For a system that is not steered it only says how far to draw, and may be left empty.
fn steps(editor: Editor, kind: Kind) -> AnyView {
    let is_optional = matches!(kind, Kind::Continuous | Kind::Interval);
    let steps = Value::new(
        editor.session,
        "goal.steps",
        "Steps N",
        |problem| text_of(Some(&problem.goal.as_ref()?.steps)),
        move |draft, text| match unless_empty(text) {
            None if is_optional => draft.problem_mut().goal = None,
            _ => goal_mut(draft.problem_mut()).steps = text.into(),
        },
    );
    // The slider only lengthens within one piece of work, or it would shrink under the pointer.
    let shown = steps.clone();
    let end = Memo::new(move |before: Option<&(String, usize)>| {
        let id = editor.session.draft.read().id.clone();
        let value = number(&editor.problem(), &shown.text()).unwrap_or(1.0);
        let fitting = SLIDER_ENDS.into_iter().find(|&end| end as f64 >= value).unwrap_or(0);
        let kept = before.filter(|before| before.0 == id).map_or(SLIDER_ENDS[0], |before| before.1);
        (id, fitting.max(kept))
    });
    let scale = Arc::new(move || Scale { min: 1.0, max: end.read().1 as f64, step: 1.0 });
    let (slider, field) =
        (steps.slider(scale), steps.field(if is_optional { "auto" } else { "none" }));
    if kind == Kind::Continuous {
        setting(
            "Time",
            Term::Continuous,
            vec![slider, caption(r"$t \le$"), field, caption(r"$\tau$")],
        )
    } else {
        group("steps", vec![setting("Steps", Term::Steps, vec![slider, caption("$N =$"), field])])
    }
}

fn setting(title: &str, term: Term, controls: Vec<AnyView>) -> AnyView {
    let head = group("row tight setting-name", vec![text("eyebrow", title), help(term)]);
    group("row setting", [head].into_iter().chain(controls).collect())
}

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
        const KEY: &str = "goal.bounds";
        let present = Self::of(&draft.problem);
        let goal = chosen_bounds(draft);
        if present == self {
            return;
        }
        let old =
            [goal.min.take(), goal.max.take()].map(|bound| bound.unwrap_or_else(|| "".into()));
        let spare = &mut Arc::make_mut(&mut draft.spare).grids;
        if present == Self::Bounded {
            spare.retain(|(key, _)| key != KEY);
            spare.push((KEY.to_owned(), vec![old.into()]));
        }
        let kept = spare.iter().find(|(key, _)| key == KEY).and_then(|(_, grid)| grid.first());
        let bounds = match (self, kept.map(Vec::as_slice)) {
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

fn bounds(session: Session) -> AnyView {
    let choice = |(inputs, words): (Inputs, &str)| {
        Button::new("", words)
            .pressed(move || Inputs::of(&session.problem.get()) == inputs)
            .does(move || session.revise("", &|draft| inputs.choose(draft)))
    };
    let choices = [
        (Inputs::Free, "free"),
        (Inputs::Nonnegative, "nonnegative"),
        (Inputs::Bounded, "bounded"),
    ];
    type Getter = fn(&Goal) -> Option<&Entry>;
    let bound = |key: &'static str, label, read: Getter, write: fn(&mut Goal, Option<Entry>)| {
        let read = move |problem: &Problem| text_of(read(problem.goal.as_ref()?));
        Value::new(session, key, label, read, move |draft, text| {
            // An infinite bound is none.
            let size = if key == "goal.min" { text.strip_prefix(['-', '−']) } else { Some(text) };
            write(
                chosen_bounds(draft),
                unless_empty(text).filter(|_| !matches!(size, Some("∞" | "inf" | "Inf"))),
            )
        })
    };
    let min =
        bound("goal.min", "Lower bound", |goal| goal.min.as_ref(), |goal, min| goal.min = min);
    let max =
        bound("goal.max", "Upper bound", |goal| goal.max.as_ref(), |goal, max| goal.max = max);
    let range = group("row tight", vec![min.field("−∞"), caption("$\\le u \\le$"), max.field("∞")]);
    let is_default = move || {
        session.draft.read().automatic_bounds
            && Inputs::of(&session.problem.get()) == Inputs::Nonnegative
            && !session.concealed()
    };
    let note =
        || text("hint setting-note", "Nonnegative is the default while the system is positive.");
    let choices = labelled("segmented", "Allowed inputs", choices.map(choice).into());
    setting("Inputs", Term::Bounds, vec![choices, range, when(is_default, note)])
}
