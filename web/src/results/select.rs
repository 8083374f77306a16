//! A labelled list to choose one entry from.

use leptos::prelude::*;

#[component]
pub fn Select(
    label: &'static str,
    options: Memo<Vec<String>>,
    #[prop(into)] chosen: Signal<usize>,
    choose: impl Fn(usize) + 'static,
) -> impl IntoView {
    let option = move |(index, text): (usize, String)| {
        let selected = move || chosen.get().min(options.read().len().saturating_sub(1)) == index;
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
}
