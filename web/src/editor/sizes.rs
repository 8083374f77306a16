//! The choice of the kind of system, and a stepper for each of its sizes.

use leptos::prelude::*;
use web_sys::{Event, HtmlInputElement};

use super::model::{self, Dimension, Kind, Sizes, Slot};
use crate::help::{Help, Term};
use crate::session::{Draft, Session};
use crate::widgets::{Glyph, IconButton};

#[component]
pub(super) fn KindAndSizes(kind: Memo<Kind>) -> impl IntoView {
    let session = Session::get();
    let choose = move |event| {
        let name = event_target_value(&event);
        if let Some(kind) = Kind::ALL.into_iter().find(|kind| kind.name() == name) {
            session.edit_draft(|draft| model::switch_kind(draft, kind));
        }
    };
    let option = |kind: Kind| view! { <option value=kind.name()>{kind.title()}</option> };
    let steppers = move || {
        let dimensions = Dimension::of_kind(kind.get()).iter();
        dimensions.map(|&dimension| view! { <SizeStepper dimension /> }).collect_view()
    };
    view! {
        <div class="sizes">
            <div class="stepper">
                <div class="row tight">
                    <span class="caption">"system"</span>
                    {move || view! { <Help term=help_term(kind.get()) /> }}
                </div>
                <select aria-label="Kind of system" prop:value=move || kind.get().name() on:change=choose>
                    {Kind::ALL.into_iter().map(option).collect_view()}
                </select>
            </div>
            {steppers}
        </div>
    }
}

fn help_term(kind: Kind) -> Term {
    match kind {
        Kind::Discrete => Term::Delay,
        Kind::Interval => Term::Interval,
        Kind::Transfer => Term::Transfer,
        Kind::Impulse => Term::Impulse,
        Kind::Continuous => Term::Continuous,
    }
}

/// One size, between buttons for one less and one more.
///
/// A typed number counts on Enter or on leaving the field, so that 12 does not pass through 1.
#[component]
pub(super) fn SizeStepper(dimension: Dimension) -> impl IntoView {
    let (session, name) = (Session::get(), dimension.name());
    let sizes = Memo::new(move |_| Sizes::of(&session.problem.get()));
    let size = move || sizes.get()[dimension];
    let least = move || *sizes.get().allowed(dimension).start();
    let most = move || *sizes.get().allowed(dimension).end();
    let set = move |size| session.edit_draft(|draft| set_size(draft, dimension, size));
    let typed = move |event: Event| {
        // A field that is taken off the page while it has the focus reports a change too.
        if sizes.try_get_untracked().is_none() {
            return;
        }
        let field: HtmlInputElement = event_target(&event);
        let wanted = field.value().parse().unwrap_or(size()).min(most()).max(least());
        field.set_value(&wanted.to_string());
        if wanted != size() {
            set(wanted);
        }
    };
    view! {
        <div class="stepper" role="group" aria-label=format!("Number of {name}")>
            <div class="row tight">
                <span class="caption">{name}</span>
            </div>
            <div class="stepper-controls">
                <IconButton
                    class="quiet small"
                    glyph=Glyph::Minus
                    label=format!("Fewer {name}")
                    enabled={move || size() > least()}
                    on_press=move || set(size() - 1)
                />
                <input
                    type="number"
                    aria-label=name
                    min=least
                    max=most
                    prop:value=move || size().to_string()
                    on:change=typed
                />
                <IconButton
                    class="quiet small"
                    glyph=Glyph::Plus
                    label=format!("More {name}")
                    enabled={move || size() < most()}
                    on_press=move || set(size() + 1)
                />
            </div>
        </div>
    }
}

fn set_size(draft: &mut Draft, dimension: Dimension, size: usize) {
    if dimension == Dimension::Outputs && draft.problem.system.matrices().is_some() {
        model::include(draft, Slot::C);
    }
    let mut sizes = Sizes::of(&draft.problem);
    sizes[dimension] = size;
    model::resize(draft, sizes);
}
