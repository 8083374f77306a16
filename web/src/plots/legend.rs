//! A plot's legend, in which a series can be singled out.

use std::sync::Arc;

use leptos::prelude::*;

use super::chart::{Chart, Series};
use super::picture;
use super::theme::Theme;

/// A legend with more entries than this has their symbols, and their names as tooltips.
const MOST_NAMED: usize = 6;

/// The chart with only the series of one entry, and those of the same colour that belong to it.
pub fn single_out(chart: Arc<Chart>, legend: Option<&str>) -> Arc<Chart> {
    let Some(chosen) = chart.series.iter().find(|series| Some(&*series.legend) == legend) else {
        return chart;
    };
    let mut single = (*chart).clone();
    single.series.retain(|series| {
        series.legend == chosen.legend
            || (series.colour == chosen.colour && !chart.domain.is_planar())
    });
    Arc::new(single)
}

#[component]
pub fn Legend(
    chart: Memo<Arc<Chart>>,
    theme: Memo<Theme>,
    /// The entry that is singled out.
    alone: RwSignal<Option<String>>,
) -> impl IntoView {
    let entries = Memo::new(move |_| {
        let (chart, theme) = (chart.get(), theme.get());
        let entries = chart.legend();
        let is_long = entries.len() > MOST_NAMED;
        let entry = |series: &Series| {
            let is_brief = is_long && series.legend == series.label;
            let text = if is_brief { &series.brief } else { &series.legend };
            (series.legend.clone(), text.clone(), picture::swatch(series, &theme))
        };
        entries.into_iter().map(entry).collect::<Vec<_>>()
    });
    let button = move |(name, text, swatch): (String, String, String)| {
        let title = format!("Show {name} alone");
        let name = StoredValue::new(Some(name));
        let chosen = move || name.try_get_value() == Some(alone.get());
        view! {
            <button
                type="button"
                class="quiet"
                title=title
                aria-pressed=move || chosen().to_string()
                on:click=move |_| alone.set(name.get_value().filter(|_| !chosen()))
            >
                <span inner_html=swatch></span>
                <span>{text}</span>
            </button>
        }
    };
    view! { <div class="plot-legend">{move || entries.get().into_iter().map(button).collect_view()}</div> }
}
