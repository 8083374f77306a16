//! The pieces that the frame and the editor are built from.
//!
//! Each returns an `AnyView` and boxes its closures at once, so that the code of its view is in the
//! download once and not for every use.

mod icon;
mod overlay;

use std::sync::Arc;

use leptos::prelude::*;

pub(crate) use icon::{Icon, icon};
pub(crate) use overlay::{dialog, menu, notices};

pub(crate) type Action = Arc<dyn Fn() + Send + Sync>;

/// A value that is read again whenever the signals behind it change.
pub(crate) type Live<T> = Arc<dyn Fn() -> T + Send + Sync>;

pub(crate) fn nothing() -> AnyView {
    ().into_any()
}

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

/// A view that is drawn again whenever a signal that it reads changes.
pub(crate) fn live(draw: impl Fn() -> AnyView + Send + Sync + 'static) -> AnyView {
    fn boxed(draw: Live<AnyView>) -> AnyView {
        (move || draw()).into_any()
    }
    boxed(Arc::new(draw))
}

/// A view that is drawn again only when its `outline`, any numbers that settle its form, changes.
pub(crate) fn outlined(
    outline: impl Fn() -> Vec<usize> + Send + Sync + 'static,
    draw: impl Fn() -> AnyView + Send + Sync + 'static,
) -> AnyView {
    fn boxed(outline: Live<Vec<usize>>, draw: Live<AnyView>) -> AnyView {
        let outline = Memo::new(move |_| outline());
        live(move || {
            drop(outline.read());
            untrack(&*draw)
        })
    }
    boxed(Arc::new(outline), Arc::new(draw))
}

/// A view that is there only while a condition holds.
pub(crate) fn when(
    condition: impl Fn() -> bool + Send + Sync + 'static,
    draw: impl Fn() -> AnyView + Send + Sync + 'static,
) -> AnyView {
    fn boxed(condition: Live<bool>, draw: Live<AnyView>) -> AnyView {
        let holds = condition.clone();
        outlined(move || vec![holds().into()], move || if condition() { draw() } else { nothing() })
    }
    boxed(Arc::new(condition), Arc::new(draw))
}

/// A button, described step by step and then turned into a view.
#[derive(Default)]
pub(crate) struct Button {
    class: &'static str,
    text: String,
    label: Option<String>,
    icon: Option<Icon>,
    popover: Option<&'static str>,
    action: Option<Action>,
    pressed: Option<Live<bool>>,
    enabled: Option<Live<bool>>,
}

impl Button {
    pub fn new(class: &'static str, text: &str) -> Self {
        Self { class, text: text.to_owned(), ..Self::default() }
    }

    pub fn icon(self, icon: Icon) -> Self {
        Self { icon: Some(icon), ..self }
    }

    /// Its accessible name and tooltip, where the text alone does not say enough.
    pub fn label(self, label: &str) -> Self {
        Self { label: Some(label.to_owned()), ..self }
    }

    /// Makes it open or close the popover with this id.
    pub fn toggles(self, popover: &'static str) -> Self {
        Self { popover: Some(popover), ..self }
    }

    pub fn pressed(self, pressed: impl Fn() -> bool + Send + Sync + 'static) -> Self {
        Self { pressed: Some(Arc::new(pressed)), ..self }
    }

    /// While this is false it does nothing, but it keeps the focus.
    pub fn enabled(self, enabled: impl Fn() -> bool + Send + Sync + 'static) -> Self {
        Self { enabled: Some(Arc::new(enabled)), ..self }
    }

    pub fn does(self, action: impl Fn() + Send + Sync + 'static) -> AnyView {
        Self { action: Some(Arc::new(action)), ..self }.view()
    }

    pub fn view(self) -> AnyView {
        let Self { class, text, label, icon: picture, popover, action, pressed, enabled } = self;
        let disabled = move || enabled.as_ref().is_some_and(|enabled| !enabled());
        let is_disabled = disabled.clone();
        let click = move |_| {
            if let Some(action) = action.as_ref().filter(|_| !untrack(&is_disabled)) {
                action();
            }
        };
        view! {
            <button
                type="button"
                class=class
                title=label.clone()
                aria-label=label
                popovertarget=popover
                aria-pressed=move || pressed.as_ref().map(|it| if it() { "true" } else { "false" })
                aria-disabled=move || disabled().then_some("true")
                on:click=click
            >
                {picture.map(icon)}
                <span>{text}</span>
            </button>
        }
        .into_any()
    }
}

/// Controls that belong together under one accessible name.
pub(crate) fn labelled(class: &'static str, label: &str, children: Vec<AnyView>) -> AnyView {
    view! { <div class=class role="group" aria-label=label.to_owned()>{children}</div> }.into_any()
}
