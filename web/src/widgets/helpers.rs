//! Functions that build type-erased views, for the results and the plots.

use std::sync::Arc;

use leptos::prelude::*;

pub(crate) fn group(class: &'static str, children: Vec<AnyView>) -> AnyView {
    view! { <div class=class>{children}</div> }.into_any()
}

pub(crate) fn text(class: &'static str, text: &str) -> AnyView {
    view! { <span class=class>{text.to_owned()}</span> }.into_any()
}

/// The page's own markup: never a user's text.
pub(crate) fn markup(class: &'static str, html: &str) -> AnyView {
    view! { <span class=class inner_html=html.to_owned()></span> }.into_any()
}

/// A view that is there only while a condition holds.
pub(crate) fn when(
    condition: impl Fn() -> bool + Send + Sync + 'static,
    draw: impl Fn() -> AnyView + Send + Sync + 'static,
) -> AnyView {
    view! { <Show when=condition>{untrack(&draw)}</Show> }.into_any()
}

type Condition = Arc<dyn Fn() -> bool + Send + Sync>;

/// A button, described step by step and then turned into a view.
#[derive(Default)]
pub(crate) struct Button {
    class: &'static str,
    text: String,
    pressed: Option<Condition>,
    enabled: Option<Condition>,
}

impl Button {
    pub fn new(class: &'static str, text: &str) -> Self {
        Self { class, text: text.to_owned(), ..Self::default() }
    }

    pub fn pressed(self, pressed: impl Fn() -> bool + Send + Sync + 'static) -> Self {
        Self { pressed: Some(Arc::new(pressed)), ..self }
    }

    /// While this is false it does nothing, but it keeps the focus.
    pub fn enabled(self, enabled: impl Fn() -> bool + Send + Sync + 'static) -> Self {
        Self { enabled: Some(Arc::new(enabled)), ..self }
    }

    pub fn does(self, action: impl Fn() + Send + Sync + 'static) -> AnyView {
        let Self { class, text, pressed, enabled } = self;
        let disabled = move || enabled.as_ref().is_some_and(|enabled| !enabled());
        let is_disabled = disabled.clone();
        let click = move |_| {
            if !untrack(&is_disabled) {
                action();
            }
        };
        view! {
            <button
                type="button"
                class=class
                aria-pressed=move || pressed.as_ref().map(|pressed| pressed().to_string())
                aria-disabled=move || disabled().then_some("true")
                on:click=click
            >
                <span>{text}</span>
            </button>
        }
        .into_any()
    }
}
