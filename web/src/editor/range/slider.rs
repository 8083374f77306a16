//! A slider with a band beneath it for each property.

use delaylab_io::report::{Interval, Property, Ranges};
use delaylab_report::document::numerals;
use leptos::prelude::*;
use web_sys::KeyboardEvent;

use super::ranged::{Prominence, Ranged};
use crate::editor::field::{Scale, Slider};
use crate::ranges::End;

/// A value within this part of an end stands on it, as the decimal for an irrational end does.
const SAME_VALUE: f64 = 2e-5;

#[component]
pub(crate) fn PaintedSlider(
    ranged: Ranged,
    #[prop(into)] scale: Signal<Scale>,
    /// The value that is used while the text is empty.
    #[prop(optional, into)]
    implied: Signal<Option<f64>>,
    /// Whether the slider's upper end is written beside it.
    #[prop(optional)]
    has_limit: bool,
) -> impl IntoView {
    let lanes = move || {
        let (ranges, scale) = (ranged.revealed()?, scale.get());
        let painted =
            ranged.properties(&ranges, scale).into_iter().filter(|it| it.1 == Prominence::Painted);
        Some(painted.map(|(property, _)| lane(ranged, &ranges, property, scale)).collect_view())
    };
    let jump = move |event: KeyboardEvent| {
        let direction = match (event.key().as_str(), event.shift_key()) {
            ("ArrowRight", true) => 1.0,
            ("ArrowLeft", true) => -1.0,
            _ => return,
        };
        event.prevent_default();
        if let Some(end) = untrack(|| next_end(ranged, implied.get(), direction)) {
            ranged.go_to(&end);
        }
    };
    let limit = move || view! { <span class="slider-limit">{move || numerals::short(scale.get().max, 6)}</span> };
    view! {
        <div class="painted" on:keydown=jump>
            <Slider binding=ranged.binding.get_value() scale implied described_by=ranged.text_id() />
            <div class="lanes" class:stale=ranged.is_stale aria-hidden="true">{lanes}</div>
        </div>
        {has_limit.then(limit)}
    }
}

/// The nearest end of any property, upwards for the direction 1 and downwards for −1.
fn next_end(ranged: Ranged, implied: Option<f64>, direction: f64) -> Option<End> {
    let ranges = ranged.revealed()?;
    let value = ranged.binding.read_value().number(&ranged.session.problem.get()).or(implied)?;
    let distance = |end: &End| direction * (end.value - value);
    let ends = Property::ALL.into_iter().flat_map(|property| ranged.ends(&ranges, property));
    ends.filter(|end| distance(end) > SAME_VALUE * value.abs())
        .min_by(|a, b| distance(a).total_cmp(&distance(b)))
}

/// One property's intervals, with a full dot on each end that belongs to them and a hollow one on each other.
fn lane(ranged: Ranged, ranges: &Ranges, property: Property, scale: Scale) -> AnyView {
    let percent = move |value: f64| 100.0 * (value - scale.min) / (scale.max - scale.min);
    let band = |interval: &Interval, class: &'static str| {
        let (from, to) = interval.bounds();
        let [left, right] = [from, to].map(|end| percent(end).clamp(0.0, 100.0));
        let style = format!("left:{left:.2}%;width:{:.2}%", right - left);
        (right > left).then(|| view! { <span class=class style=style></span> })
    };
    let holds = ranges.of(property).into_iter().flatten().map(|it| band(it, "band"));
    let undecided = ranges.undecided.get(&property).into_iter().flatten();
    let bands = holds.chain(undecided.map(|it| band(it, "band-undecided"))).collect_view();
    let dot = |end: End| {
        let (style, is_closed) = (format!("left:{:.2}%", percent(end.value)), end.is_closed);
        let title = format!("Go to {}", ranged.notation().text(&end.number));
        view! { <span class="band-end" class:closed=is_closed style=style title=title on:click=move |_| ranged.go_to(&end)></span> }
    };
    let ends = ranged.ends(ranges, property).into_iter();
    let dots =
        ends.filter(|end| (0.0..=100.0).contains(&percent(end.value))).map(dot).collect_view();
    view! { <div class="lane" data-property=property.as_str()>{bands}{dots}</div> }.into_any()
}
