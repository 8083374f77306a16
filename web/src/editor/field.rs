//! Single values: a text field, a slider and a stepper.

use std::sync::Arc;

use delaylab_io::expression::evaluate;
use delaylab_io::problem::Entry;
use delaylab_io::{Problem, parameter_values};
use leptos::prelude::*;

use super::faults::{LIST_ID, sentence};
use crate::session::{Draft, Session};
use crate::widgets::{Button, Icon, Live, group, labelled, text};

type Getter = Arc<dyn Fn(&Problem) -> Option<String> + Send + Sync>;
type Setter = Arc<dyn Fn(&mut Draft, &str) + Send + Sync>;

/// A value in the problem that is not a cell of a matrix.
#[derive(Clone)]
pub(super) struct Value {
    session: Session,
    /// Its key in the problem file, by which errors name it. It is also the id of its field.
    key: String,
    label: String,
    read: Getter,
    write: Setter,
}

/// The ends and the step of a slider.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Scale {
    pub min: f64,
    pub max: f64,
    pub step: f64,
}

impl Value {
    pub fn new(
        session: Session,
        key: &str,
        label: &str,
        read: impl Fn(&Problem) -> Option<String> + Send + Sync + 'static,
        write: impl Fn(&mut Draft, &str) + Send + Sync + 'static,
    ) -> Self {
        let (key, label) = (key.to_owned(), label.to_owned());
        Self { session, key, label, read: Arc::new(read), write: Arc::new(write) }
    }

    pub fn text(&self) -> String {
        (self.read)(&self.session.problem.get()).unwrap_or_default()
    }

    pub fn set(&self, text: &str) {
        self.session.revise(&self.key, &|draft| (self.write)(draft, text));
    }

    /// A field for it. The placeholder says what leaving it empty means.
    pub fn field(&self, placeholder: &'static str) -> AnyView {
        self.field_with(Arc::new(|| placeholder.to_owned()))
    }

    /// Like [`Self::field`], with a placeholder that may change.
    pub fn field_with(&self, placeholder: Live<String>) -> AnyView {
        let hint = placeholder.clone();
        let (shown, typed, key, session) =
            (self.clone(), self.clone(), self.key.clone(), self.session);
        let text = Memo::new(move |_| shown.text());
        let fault = move || {
            let errors = session.errors.read();
            errors.iter().find(|error| error.place.key == key).map(|error| sentence(&error.cause))
        };
        let fault = Memo::new(move |_| fault());
        let length = move || text.read().chars().count().max(hint().chars().count());
        view! {
            <input
                type="text"
                class="value"
                id=self.key.clone()
                aria-label=self.label.clone()
                autocomplete="off"
                autocapitalize="off"
                spellcheck="false"
                placeholder=move || placeholder()
                style=move || format!("--length:{}", length())
                title=move || fault.get()
                aria-invalid=move || fault.read().is_some().then_some("true")
                aria-describedby=move || fault.read().is_some().then_some(LIST_ID)
                prop:value=move || text.get()
                on:input=move |event| typed.set(&event_target_value(&event))
            />
        }
        .into_any()
    }

    /// A slider for it, which stays where it was while the text is not a number.
    pub fn slider(&self, scale: Live<Scale>) -> AnyView {
        let (shown, moved) = (self.clone(), self.clone());
        let state = Memo::new(move |before: Option<&(Scale, f64)>| {
            let value = number(&shown.session.problem.get(), &shown.text());
            (scale(), value.or(before.map(|before| before.1)).unwrap_or(0.0))
        });
        view! {
            <input
                type="range"
                aria-label=format!("{} slider", self.label)
                min=move || state.get().0.min
                max=move || state.get().0.max
                step=move || state.get().0.step
                prop:value=move || state.get().1
                on:input=move |event| moved.set(&event_target_value(&event))
            />
        }
        .into_any()
    }
}

/// The value of an entry, for placing a slider.
pub(super) fn number(problem: &Problem, text: &str) -> Option<f64> {
    let exact = || Some(evaluate(text, &parameter_values(problem)).ok()?.to_f64().value());
    text.parse().ok().or_else(exact).filter(|value: &f64| value.is_finite())
}

pub(super) fn text_of(entry: Option<&Entry>) -> Option<String> {
    entry.map(|entry| entry.0.clone())
}

/// An empty field leaves an optional value out.
pub(super) fn unless_empty(text: &str) -> Option<Entry> {
    (!text.is_empty()).then(|| text.into())
}

/// A whole number between buttons for one less and one more.
///
/// A typed number counts on Enter or on leaving the field, so that 12 does not pass through 1.
pub(super) fn stepper(
    name: &'static str,
    state: Live<(usize, std::ops::RangeInclusive<usize>)>,
    set: Arc<dyn Fn(usize) + Send + Sync>,
) -> AnyView {
    let state = Memo::new(move |_| state());
    let button = |icon, word: &str, by: isize| {
        let next = move || {
            let (value, allowed) = state.get();
            value.checked_add_signed(by).filter(|next| allowed.contains(next))
        };
        let set = set.clone();
        Button::new("quiet small", "")
            .icon(icon)
            .label(&format!("{word} {name}"))
            .enabled(move || next().is_some())
            .does(move || untrack(next).into_iter().for_each(&*set))
    };
    let (fewer, more) = (button(Icon::Minus, "Fewer", -1), button(Icon::Plus, "More", 1));
    let typed = move |event: web_sys::Event| {
        let field: web_sys::HtmlInputElement = event_target(&event);
        let Some((value, allowed)) = state.try_get_untracked() else { return };
        let wanted = field.value().parse().unwrap_or(value).clamp(*allowed.start(), *allowed.end());
        field.set_value(&wanted.to_string());
        if wanted != value {
            set(wanted);
        }
    };
    let field = view! {
        <input
            type="number"
            aria-label=name
            min=move || *state.get().1.start()
            max=move || *state.get().1.end()
            prop:value=move || state.get().0.to_string()
            on:change=typed
        />
    };
    let caption = group("row tight", vec![text("caption", name)]);
    let controls = group("stepper-controls", vec![fewer, field.into_any(), more]);
    labelled("stepper", &format!("Number of {name}"), vec![caption, controls])
}
