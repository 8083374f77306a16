//! The unit of delay τ, with a slider that shows the stable delays.

use delaylab_io::Problem;
use delaylab_io::problem::{Entry, System};
use delaylab_report::ranges::DELAY;
use leptos::prelude::*;

use super::field::{Binding, Scale, TextField, text_of, unless_empty};
use super::model::{names_in, pin_horizon};
use super::parts::Caption;
use super::range::{PaintedSlider, RangeText, Ranged};
use crate::ranges::delay_span;
use crate::session::{Draft, Session};

/// The slider has at least so many steps, and fewer than ten times as many.
const FEWEST_STEPS: f64 = 149.0;

fn delay(problem: &Problem) -> Option<&Entry> {
    match &problem.system {
        System::Continuous(system) => system.delay.as_ref(),
        System::Transfer(system) => system.delay.as_ref(),
        _ => None,
    }
}

fn binding() -> Binding {
    let write = |draft: &mut Draft, text: &str| {
        let problem = draft.problem_mut();
        pin_horizon(problem);
        match &mut problem.system {
            System::Continuous(system) => system.delay = unless_empty(text),
            System::Transfer(system) => system.delay = unless_empty(text),
            _ => {}
        }
    };
    Binding::new(DELAY, "Delay", |problem| text_of(delay(problem)), write)
}

/// Whether τ has an effect. `None` while an entry of T is half-typed.
fn is_delayed(problem: &Problem) -> Option<bool> {
    match &problem.system {
        System::Continuous(system) => {
            Some(system.matrices.a.len().max(system.matrices.b.len()) > 1)
        }
        System::Transfer(system) => {
            let mut has_w = false;
            for Entry(text) in system.t.iter().flatten().filter(|entry| entry.0.contains('w')) {
                let names = Some(names_in(problem, text)).filter(|names| !names.is_empty())?;
                has_w |= names.iter().any(|name| name == "w");
            }
            Some(has_w)
        }
        _ => Some(false),
    }
}

/// For a continuous system, and a T with w. A τ that is defined by parameters moves with their sliders.
#[component]
pub(super) fn DelayUnit() -> impl IntoView {
    let problem = Session::get().problem;
    let is_delayed = Memo::new(move |before: Option<&bool>| {
        is_delayed(&problem.get()).or(before.copied()).unwrap_or(false)
    });
    let is_shown = move || {
        let problem = problem.get();
        is_delayed.get()
            || matches!(problem.system, System::Continuous(_))
            || delay(&problem).is_some()
    };
    let has_slider = Memo::new(move |_| {
        let problem = problem.get();
        is_delayed.get() && delay(&problem).is_none_or(|it| names_in(&problem, &it.0).is_empty())
    });
    let ranged = Ranged::named(DELAY, binding());
    let scale = scale(ranged);
    view! {
        <Show when=is_shown>
            <div>
                <div class="row">
                    <Caption words=r"delay $\tau =$" />
                    <TextField binding=binding() placeholder="1" />
                    <Show when=move || has_slider.get()>
                        <PaintedSlider ranged scale implied=Some(1.0) has_limit=true />
                    </Show>
                </div>
                <Show when=move || has_slider.get()><RangeText ranged scale /></Show>
            </div>
        </Show>
    }
}

/// It changes with the windows, or when a typed τ does not fit it, and so never under the pointer.
fn scale(ranged: Ranged) -> Memo<Scale> {
    let problem = Session::get().problem;
    let span = Memo::new(move |before: Option<&(f64, f64)>| {
        let delay = binding().number(&problem.get()).filter(|it| (1e-300..1e300).contains(it));
        let ranges = ranged.ranges.get();
        let of_windows = delay_span(f64::MIN_POSITIVE, ranges.as_deref());
        let has_windows = of_windows > 1e-300;
        let fits = |span: f64| {
            delay.is_none_or(|delay| delay <= span && (has_windows || delay >= step(span)))
        };
        let kept = before.filter(|&&(windows, span)| windows == of_windows && fits(span));
        kept.copied().unwrap_or((of_windows, delay_span(delay.unwrap_or(1.0), ranges.as_deref())))
    });
    Memo::new(move |_| {
        let (_, max) = span.get();
        Scale { min: step(max), max, step: step(max) }
    })
}

fn step(span: f64) -> f64 {
    format!("1e{}", (span / FEWEST_STEPS).log10().floor()).parse().unwrap_or(1.0)
}
