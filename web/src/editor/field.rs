//! A single value of the problem, as a text field or a slider.

use std::sync::Arc;

use delaylab_io::Problem;
use delaylab_io::problem::Entry;
use leptos::prelude::*;

use super::error_text::{ERROR_LIST_ID, sentence};
use super::model::number;
use crate::session::{Draft, Session};

type Getter = Arc<dyn Fn(&Problem) -> Option<String> + Send + Sync>;
type Setter = Arc<dyn Fn(&mut Draft, &str) + Send + Sync>;

/// Ties a control to a value in the problem that is not a cell of a matrix.
#[derive(Clone)]
pub(super) struct Binding {
    /// Its key in the problem file, by which errors name it. It is also the id of its field.
    pub key: String,
    label: String,
    read: Getter,
    write: Setter,
}

impl Binding {
    pub fn new(
        key: impl Into<String>,
        label: impl Into<String>,
        read: impl Fn(&Problem) -> Option<String> + Send + Sync + 'static,
        write: impl Fn(&mut Draft, &str) + Send + Sync + 'static,
    ) -> Self {
        Self { key: key.into(), label: label.into(), read: Arc::new(read), write: Arc::new(write) }
    }

    pub fn text(&self, problem: &Problem) -> String {
        (self.read)(problem).unwrap_or_default()
    }

    pub fn number(&self, problem: &Problem) -> Option<f64> {
        number(problem, &self.text(problem))
    }

    /// A run of changes to the same value is one step of undo.
    pub fn set(&self, session: Session, text: &str) {
        session.edit_draft_merging(&self.key, |draft| (self.write)(draft, text));
    }
}

pub(super) fn text_of(entry: Option<&Entry>) -> Option<String> {
    entry.map(|entry| entry.0.clone())
}

/// An empty field leaves an optional value out.
pub(super) fn unless_empty(text: &str) -> Option<Entry> {
    (!text.is_empty()).then(|| text.into())
}

#[component]
pub(super) fn TextField(
    binding: Binding,
    /// What leaving it empty means.
    #[prop(optional, into)]
    placeholder: Signal<String>,
) -> impl IntoView {
    let session = Session::get();
    let (shown, key) = (binding.clone(), binding.key.clone());
    let text = Memo::new(move |_| shown.text(&session.problem.get()));
    let error = Memo::new(move |_| {
        let errors = session.errors.read();
        errors.iter().find(|error| error.place.key == key).map(|error| sentence(&error.cause))
    });
    let length = move || text.read().chars().count().max(placeholder.read().chars().count());
    let (id, label) = (binding.key.clone(), binding.label.clone());
    view! {
        <input
            type="text"
            class="value"
            id=id
            aria-label=label
            autocomplete="off"
            autocapitalize="off"
            spellcheck="false"
            placeholder=placeholder
            style=move || format!("--length:{}", length())
            title=error
            aria-invalid=move || error.read().is_some().then_some("true")
            aria-describedby=move || error.read().is_some().then_some(ERROR_LIST_ID)
            prop:value=text
            on:input=move |event| binding.set(session, &event_target_value(&event))
        />
    }
}

/// The ends and the step of a slider.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Scale {
    pub min: f64,
    pub max: f64,
    pub step: f64,
}

impl Scale {
    /// With the power of ten that divides it into 20 to 200 steps.
    pub fn between(min: f64, max: f64) -> Self {
        let exponent = if max > min { ((max - min) / 19.9).log10().floor() } else { 0.0 };
        Self { min, max, step: format!("1e{exponent}").parse().unwrap_or(1.0) }
    }
}

/// It stays where it was while the value's text is not a number.
#[component]
pub(super) fn Slider(
    binding: Binding,
    #[prop(into)] scale: Signal<Scale>,
    /// The value that is used while the text is empty.
    #[prop(optional, into)]
    implied: Signal<Option<f64>>,
    /// The id of the text that describes it.
    #[prop(optional, into)]
    described_by: Option<String>,
) -> impl IntoView {
    let (session, shown) = (Session::get(), binding.clone());
    // One memo for both, so that the value is set again after the ends: a browser clamps it to them.
    let state = Memo::new(move |before: Option<&(Scale, f64)>| {
        let value = shown.number(&session.problem.get()).or(implied.get());
        (scale.get(), value.or(before.map(|before| before.1)).unwrap_or(0.0))
    });
    let label = format!("{} slider", binding.label);
    view! {
        <input
            type="range"
            aria-label=label
            aria-describedby=described_by
            min=move || state.get().0.min
            max=move || state.get().0.max
            step=move || state.get().0.step
            prop:value=move || state.get().1
            on:input=move |event| binding.set(session, &event_target_value(&event))
        />
    }
}
