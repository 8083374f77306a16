//! The system's single values: the fractional order, the start time, and a realization's delays.

use delaylab_io::Problem;
use delaylab_io::problem::{Discrete, Realize, System};
use delaylab_report::ranges::ORDER;
use leptos::prelude::*;

use super::field::{Binding, Scale, TextField, text_of, unless_empty};
use super::model::discrete;
use super::parts::{AddButton, Caption, RemoveButton};
use super::range::{PaintedSlider, RangeText, Ranged};
use crate::browser::focus;
use crate::help::{Help, Term};
use crate::session::{Draft, Session};

const ORDER_SCALE: Scale = Scale { min: 0.05, max: 1.95, step: 0.05 };

fn change_discrete(draft: &mut Draft, change: impl FnOnce(&mut Discrete)) {
    if let System::Discrete(system) = &mut draft.problem_mut().system {
        change(system);
    }
}

fn order() -> Binding {
    Binding::new(
        "system.order",
        "Order",
        |problem| text_of(discrete(problem)?.order.as_ref()),
        |draft, text| change_discrete(draft, |system| system.order = Some(text.into())),
    )
}

fn start() -> Binding {
    Binding::new(
        "system.start",
        "Start time",
        |problem| text_of(discrete(problem)?.start.as_ref()),
        |draft, text| change_discrete(draft, |system| system.start = Some(text.into())),
    )
}

fn has_order(problem: &Problem) -> bool {
    discrete(problem).is_some_and(|system| system.order.is_some())
}

fn has_start(problem: &Problem) -> bool {
    discrete(problem).is_some_and(|system| system.start.is_some())
}

#[component]
fn Order() -> impl IntoView {
    let remove = |draft: &mut Draft| change_discrete(draft, |system| system.order = None);
    let ranged = Ranged::named(ORDER, order());
    view! {
        <div>
            <div class="row">
                <Caption words=r"order $\alpha$" />
                <Help term=Term::Order />
                <PaintedSlider ranged scale=ORDER_SCALE />
                <TextField binding=order() />
                <RemoveButton part="the order" remove />
            </div>
            <RangeText ranged scale=ORDER_SCALE />
        </div>
    }
}

/// The order and the start time, where the problem has them.
#[component]
pub(super) fn DiscreteOptions() -> impl IntoView {
    let problem = Session::get().problem;
    let remove_start = |draft: &mut Draft| change_discrete(draft, |system| system.start = None);
    view! {
        <Show when=move || has_order(&problem.get())>
            <Order />
        </Show>
        <Show when=move || has_start(&problem.get())>
            <div class="row">
                <Caption words="Entries may be formulas in $k$, such as $k(2-k)$. Start at $k_0 =$" />
                <TextField binding=start() />
                <Help term=Term::TimeVarying />
                <RemoveButton part="the start time" remove=remove_start />
            </div>
        </Show>
    }
}

/// Buttons that add the order and the start time, where the problem lacks them.
#[component]
pub(super) fn DiscreteOffers() -> impl IntoView {
    let session = Session::get();
    let add = move |binding: Binding, text| {
        binding.set(session, text);
        focus(binding.key);
    };
    view! {
        <Show when=move || !has_order(&session.problem.get())>
            <AddButton part="fractional order" on_press=move || add(order(), "0.5") />
        </Show>
        <Show when=move || !has_start(&session.problem.get())>
            <AddButton part="time variation" on_press=move || add(start(), "0") />
        </Show>
    }
}

/// A given T is realized in any case. A state model is so `on_request`, which stands while the field is empty.
#[component]
pub(super) fn RealizationDelays(#[prop(optional)] on_request: bool) -> impl IntoView {
    let binding = Binding::new(
        "realize.delays",
        "Delays of the realization",
        |problem| text_of(problem.realize.as_ref()?.delays.as_ref()),
        |draft, text| {
            let problem = draft.problem_mut();
            let mut realize = Realize::default();
            realize.delays = unless_empty(text);
            let is_given = matches!(problem.system, System::Transfer(_));
            problem.realize = (realize.delays.is_some() || !is_given).then_some(realize);
        },
    );
    let remove = |draft: &mut Draft| draft.problem_mut().realize = None;
    view! {
        <div class="row">
            <Caption words="delays of the positive realization" />
            <TextField binding placeholder="search" />
            {on_request.then(|| view! { <RemoveButton part="realization" remove /> })}
        </div>
    }
}
