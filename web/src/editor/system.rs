//! The system: its kind, its sizes, its matrices and its rarer options.

use std::sync::Arc;

use delaylab_io::Problem;
use delaylab_io::problem::{Discrete, System};
use leptos::prelude::*;

use super::field::{Scale, Value, stepper, text_of, unless_empty};
use super::grid::{grid, series};
use super::model::{self, Dimension, Kind, Series, Sizes, Slot, discrete};
use super::parts::{adder, caption, help, matrix_adder, remover};
use super::{Editor, about, parameters};
use crate::browser::focus;
use crate::help::Term;
use crate::math::prose;
use crate::session::{Draft, Panel, Session};
use crate::widgets::{group, markup, outlined, when};

/// The choice of kind, and a stepper for each of its sizes.
pub(super) fn sizes(editor: Editor) -> AnyView {
    let session = editor.session;
    let kind = move || Kind::of(&editor.problem());
    when(
        move || session.shows(Panel::Sizes),
        move || {
            let choose = move |event| {
                let name = event_target_value(&event);
                if let Some(kind) = Kind::ALL.into_iter().find(|kind| kind.name() == name) {
                    session.revise("", &|draft| model::switch_kind(draft, kind));
                }
            };
            let options =
                Kind::ALL.map(|kind| view! { <option value=kind.name()>{kind.title()}</option> });
            let select = view! {
                <select aria-label="Kind of system" prop:value=move || kind().name() on:change=choose>
                    {Vec::from(options)}
                </select>
            };
            let about_kind = move || {
                let terms =
                    [Term::Delay, Term::Interval, Term::Transfer, Term::Impulse, Term::Continuous];
                group("row tight", vec![caption("system"), help(terms[kind() as usize])])
            };
            let steppers = move || {
                group("series", kind().dimensions().iter().map(|&it| size(editor, it)).collect())
            };
            let outline = move || vec![kind() as usize];
            let choice = group("stepper", vec![outlined(outline, about_kind), select.into_any()]);
            group("sizes", vec![choice, outlined(outline, steppers)])
        },
    )
}

fn size(editor: Editor, dimension: Dimension) -> AnyView {
    let state = move || {
        let sizes = Sizes::of(&editor.problem());
        (sizes[dimension], sizes.allowed(dimension))
    };
    let set = move |size| {
        editor.session.revise("", &|draft| {
            if dimension == Dimension::Outputs && model::matrices(&draft.problem).is_some() {
                model::include(draft, Slot::C);
            }
            let mut sizes = Sizes::of(&draft.problem);
            sizes[dimension] = size;
            model::resize(draft, sizes);
        });
    };
    stepper(dimension.name(), Arc::new(state), Arc::new(set))
}

/// The matrices of the present kind, and a line that offers what it does not use yet.
pub(super) fn matrices(editor: Editor) -> AnyView {
    let session = editor.session;
    let kind = Kind::of(&editor.problem());
    let row = |grids| group("matrices", grids);
    let mut parts = match kind {
        Kind::Discrete | Kind::Continuous => vec![row(vec![
            series(editor, Series::A),
            series(editor, Series::B),
            when(move || has_outputs(&editor.problem()), move || outputs(editor)),
        ])],
        Kind::Interval => {
            vec![row(vec![series(editor, Series::Lower)]), row(vec![series(editor, Series::Upper)])]
        }
        Kind::Transfer => vec![
            row(vec![grid(editor, Slot::T)]),
            markup(
                "hint",
                &prose("Type it as on paper: in $z$, or in $s$ and $w = e^{-\\tau s}$."),
            ),
            when(
                move || Slot::T.shape(&editor.problem(), Sizes::of(&editor.problem())) == (1, 1),
                move || realization(session),
            ),
        ],
        Kind::Impulse => vec![
            row(vec![series(editor, Series::Terms), grid(editor, Slot::Then)]),
            markup("hint", &prose("After the listed terms, $g(k)$ is a formula in $k$.")),
        ],
    };
    parts.push(about::legend(session));
    let mut offers = Vec::new();
    if matches!(kind, Kind::Discrete | Kind::Continuous) {
        offers.push(when(
            move || !has_outputs(&editor.problem()),
            move || matrix_adder(editor, "outputs", Slot::C),
        ));
    }
    match kind {
        Kind::Discrete => discrete_options(editor, &mut parts, &mut offers),
        Kind::Continuous => parts.push(delay_unit(session)),
        _ => {}
    }
    offers.push(adder("parameter").does(move || parameters::define_next(editor)));
    parts.push(group("row offers", offers));
    group("stack", parts)
}

fn has_outputs(problem: &Problem) -> bool {
    Slot::C.is_given(problem) || Slot::D.is_given(problem)
}

fn outputs(editor: Editor) -> AnyView {
    let remove = remover(editor.session, "outputs", |draft| {
        model::put_aside(draft, Slot::D);
        model::put_aside(draft, Slot::C);
    });
    let controls = group("row tight outputs", vec![size(editor, Dimension::Outputs), remove]);
    let pair = group("matrices", vec![grid(editor, Slot::C), grid(editor, Slot::D)]);
    group("series", vec![pair, controls])
}

fn change_discrete(draft: &mut Draft, change: &dyn Fn(&mut Discrete)) {
    if let System::Discrete(system) = &mut draft.problem_mut().system {
        change(system);
    }
}

fn discrete_options(editor: Editor, parts: &mut Vec<AnyView>, offers: &mut Vec<AnyView>) {
    let session = editor.session;
    let order = Value::new(
        session,
        "system.order",
        "Order",
        |problem| text_of(discrete(problem)?.order.as_ref()),
        |draft, text| change_discrete(draft, &|system| system.order = Some(text.into())),
    );
    let start = Value::new(
        session,
        "system.start",
        "Start time",
        |problem| text_of(discrete(problem)?.start.as_ref()),
        |draft, text| change_discrete(draft, &|system| system.start = Some(text.into())),
    );
    let has_order = move || discrete(&editor.problem()).is_some_and(|it| it.order.is_some());
    let has_start = move || discrete(&editor.problem()).is_some_and(|it| it.start.is_some());
    let offer = |words: &'static str, value: &Value, text: &'static str, id: &'static str| {
        let value = value.clone();
        move || {
            let value = value.clone();
            adder(words).does(move || {
                value.set(text);
                focus(id.to_owned());
            })
        }
    };
    offers
        .push(when(move || !has_order(), offer("fractional order", &order, "0.5", "system.order")));
    offers.push(when(move || !has_start(), offer("time variation", &start, "0", "system.start")));
    parts.push(when(has_order, move || {
        let scale = Arc::new(|| Scale { min: 0.05, max: 1.95, step: 0.05 });
        let remove =
            remover(session, "the order", |it| change_discrete(it, &|system| system.order = None));
        group(
            "row",
            vec![
                caption("order $\\alpha$"),
                help(Term::Order),
                order.slider(scale),
                order.field(""),
                remove,
            ],
        )
    }));
    parts.push(when(has_start, move || {
        let remove = remover(session, "the start time", |it| {
            change_discrete(it, &|system| system.start = None)
        });
        let words = caption("Entries may be formulas in $k$, such as $k(2-k)$. Start at $k_0 =$");
        group("row", vec![words, start.field(""), help(Term::TimeVarying), remove])
    }));
}

fn delay_unit(session: Session) -> AnyView {
    let read = |problem: &Problem| match &problem.system {
        System::Continuous(system) => text_of(system.delay.as_ref()),
        _ => None,
    };
    let write = |draft: &mut Draft, text: &str| {
        if let System::Continuous(system) = &mut draft.problem_mut().system {
            system.delay = unless_empty(text);
        }
    };
    let delay = Value::new(session, "system.delay", "Delay", read, write);
    group("row", vec![caption("delay $\\tau =$"), delay.field("1")])
}

fn realization(session: Session) -> AnyView {
    let delays = Value::new(
        session,
        "realize.delays",
        "Delays of the realization",
        |problem| text_of(problem.realize.as_ref()?.delays.as_ref()),
        |draft, text| {
            draft.problem_mut().realize = unless_empty(text).map(|delays| {
                let mut realize = delaylab_io::problem::Realize::default();
                realize.delays = Some(delays);
                realize
            });
        },
    );
    group("row", vec![caption("delays of the positive realization"), delays.field("search")])
}
