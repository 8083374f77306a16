//! A plot's legend, in which a series can be singled out.

use std::sync::Arc;

use leptos::prelude::*;

use super::chart::{Chart, Series};
use super::look::Look;
use super::picture;
use crate::widgets::markup;

/// The chart with only the series of one entry, and those of the same colour that belong to it.
pub fn single_out(chart: Arc<Chart>, legend: Option<&str>) -> Arc<Chart> {
    let Some(chosen) = chart.series.iter().find(|series| Some(&*series.legend) == legend) else {
        return chart;
    };
    let mut single = (*chart).clone();
    single.series.retain(|series| {
        series.legend == chosen.legend || (series.ink == chosen.ink && !chart.domain.is_planar())
    });
    Arc::new(single)
}

pub fn legend(
    chart: Memo<Arc<Chart>>,
    look: Memo<Look>,
    alone: RwSignal<Option<String>>,
) -> AnyView {
    let entries = Memo::new(move |_| {
        let (chart, look) = (chart.get(), look.get());
        let entry = |series: &Series| (series.legend.clone(), picture::swatch(series, &look));
        chart.legend().into_iter().map(entry).collect::<Vec<_>>()
    });
    let button = move |(name, swatch): (String, String)| {
        let (text, name) = (name.clone(), StoredValue::new(Some(name)));
        let chosen = move || name.try_get_value() == Some(alone.get());
        view! {
            <button
                type="button"
                class="quiet"
                title="Show this alone"
                aria-pressed=move || chosen().to_string()
                on:click=move |_| alone.set(name.get_value().filter(|_| !chosen()))
            >
                {[markup("", &swatch), crate::widgets::text("", &text)]}
            </button>
        }
    };
    view! { <div class="plot-legend">{move || entries.get().into_iter().map(button).collect_view()}</div> }
        .into_any()
}
