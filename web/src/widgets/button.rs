//! The buttons that are more than a `<button>` with some text.

use leptos::prelude::*;

use super::icon::{Glyph, Icon};

/// A button that shows only an icon.
#[component]
pub(crate) fn IconButton(
    glyph: Glyph,
    /// Its accessible name and its tooltip.
    #[prop(into)]
    label: String,
    #[prop(default = "quiet")] class: &'static str,
    /// While this is false the button does nothing. Unlike a `disabled` one, it keeps the focus.
    #[prop(into, default = true.into())]
    enabled: Signal<bool>,
    on_press: impl Fn() + 'static,
) -> impl IntoView {
    view! {
        <button
            type="button"
            class=class
            title=label.clone()
            aria-label=label
            aria-disabled=move || (!enabled.get()).then_some("true")
            on:click=move |_| {
                if enabled.get_untracked() {
                    on_press();
                }
            }
        >
            <Icon glyph />
        </button>
    }
}

/// One of the alternatives in an element of the class `segmented`.
#[component]
pub(crate) fn Choice(
    chosen: impl Fn() -> bool + Send + 'static,
    on_press: impl Fn() + 'static,
    children: Children,
) -> impl IntoView {
    view! {
        <button type="button" aria-pressed=move || chosen().to_string() on:click=move |_| on_press()>
            {children()}
        </button>
    }
}
