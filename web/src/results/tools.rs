//! The controls over the plots: stepping through time, pinning, and fractions or decimals.

use std::sync::Arc;

use delaylab_io::Stage;
use leptos::prelude::*;

use super::desk::Desk;
use super::sight::Variable;
use super::tabs::Tab;
use super::transport::transport;
use crate::session::Solved;
use crate::widgets::Button;

pub fn tools(desk: Desk, tab: Memo<Option<Tab>>) -> AnyView {
    let session = desk.session;
    let inputs = Memo::new(move |_| {
        desk.read(Stage::Verdicts, |sight| {
            (0..sight.count(Variable::Input))
                .map(|index| sight.label(Variable::Input, index))
                .collect::<Vec<_>>()
        })
    });
    let one_input = move || inputs.read().len() < 2 || !tab.get().is_some_and(Tab::is_by_input);
    let pin = move |_| {
        let unpinned = desk.pinned.read_untracked().is_none();
        desk.pinned.set(session.solved.get_untracked().filter(|_| unpinned));
    };
    // A result that was pinned before it was complete is completed in its place.
    Effect::new(move |_| {
        let Some(solved) = session.solved.get() else { return };
        let same = |it: &Solved| Arc::ptr_eq(&it.problem, &solved.problem);
        if desk.pinned.read_untracked().as_ref().is_some_and(same) {
            desk.pinned.set(Some(solved));
        }
    });
    let notation = move |text: &'static str, decimals: bool| {
        Button::new("", text)
            .pressed(move || session.decimals.get() == decimals)
            .does(move || session.decimals.set(decimals))
    };
    view! {
        <div class="results-tools">
            {transport(desk, tab)}
            <div hidden=one_input>{choice("Response to", inputs, desk.input.into(), move |index| desk.input.set(index))}</div>
            <button
                type="button"
                class="quiet pin"
                title="Keep this result in view, to compare it with the next"
                class:on=move || desk.pinned.read().is_some()
                on:click=pin
            >
                {move || if desk.pinned.read().is_some() { "Unpin" } else { "Pin to compare" }}
            </button>
            <div class="segmented" role="group" aria-label="Numbers">
                {notation("Fractions", false)}
                {notation("Decimals", true)}
            </div>
        </div>
    }
    .into_any()
}

/// A labelled list to choose one entry from.
pub fn choice(
    label: &'static str,
    options: Memo<Vec<String>>,
    chosen: Signal<usize>,
    choose: impl Fn(usize) + 'static,
) -> AnyView {
    fn erased(
        label: &'static str,
        options: Memo<Vec<String>>,
        chosen: Signal<usize>,
        choose: Box<dyn Fn(usize)>,
    ) -> AnyView {
        let option = move |(index, text): (usize, String)| {
            let selected =
                move || chosen.get().min(options.read().len().saturating_sub(1)) == index;
            view! { <option value=index.to_string() prop:selected=selected>{text}</option> }
        };
        view! {
            <label class="choice">
                {label}
                <select aria-label=label on:change=move |event| choose(event_target_value(&event).parse().unwrap_or(0))>
                    {move || options.get().into_iter().enumerate().map(option).collect_view()}
                </select>
            </label>
        }
        .into_any()
    }
    erased(label, options, chosen, Box::new(choose))
}
