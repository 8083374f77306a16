//! The influence graph, whose edges light up together with their cells in the editor.

mod drawing;
mod network;

use delaylab_io::report::Number;
use delaylab_io::working::Topic;
use delaylab_io::{Place, Problem, Report, Stage};
use delaylab_report::document::Notation;
use leptos::prelude::*;
use web_sys::{Element, Event, KeyboardEvent};

use super::select::Select;
use super::state::ResultsState;
use super::view::ReportView;
use crate::help::{Help, Term};
use drawing::Drawing;
use network::Network;

/// With more edges than this, only those of one variable are drawn at a time.
const MOST_EDGES: usize = 70;

/// The number in an attribute of the element that an event came from, or of one around it.
fn marked(event: &Event, attribute: &str) -> Option<usize> {
    let element = event_target::<Element>(event).closest(&format!("[{attribute}]")).ok()??;
    element.get_attribute(attribute)?.parse().ok()
}

#[component]
pub fn SystemGraph(state: ResultsState) -> impl IntoView {
    let network = Memo::new(move |_| state.read(Stage::Verdicts, Network::of));
    let behind = Memo::new(move |_| state.is_behind(Stage::Verdicts));
    view! { <Graph title="Influence graph" network highlight=state.session.highlight behind /> }
}

#[component]
pub fn ElasticityGraph(state: ResultsState, stage: Memo<Stage>) -> impl IntoView {
    let network = Memo::new(move |_| state.read(stage.get(), Network::of_elasticities));
    let behind = Memo::new(move |_| state.is_behind(stage.get()));
    let key = "An arrow carries its elasticity, and is the thicker for it. The matrices are shaded alike.";
    view! { <Graph title="Elasticities" network highlight=state.session.highlight behind key /> }
}

#[component]
pub fn RealizationGraph(state: ResultsState) -> impl IntoView {
    let of_realization = move |view: ReportView| {
        let found = view.report.realization.as_ref()?;
        let mut problem = Problem::new(found.system.clone()?);
        problem.names.inputs = view.problem.names.inputs.clone();
        problem.names.outputs = view.problem.names.outputs.clone();
        let mut report = Report::default();
        report.model = view.report.model.clone();
        report.model.states = found.states;
        let mut network = Network::of(ReportView { problem: &problem, report: &report, ..view });
        let notation = Notation::of(view.problem, state.session.number_style.get());
        for link in &mut network.links {
            link.entry = notation.text(&Number::Exact(std::mem::take(&mut link.entry)));
        }
        Some(network)
    };
    let stage = Memo::new(move |_| state.stage_for(Topic::Realization, Stage::Solution));
    let network = Memo::new(move |_| state.read(stage.get(), of_realization).unwrap_or_default());
    let behind = Memo::new(move |_| state.is_behind(stage.get()));
    view! { <Graph title="Graph of the realization" network highlight=RwSignal::default() behind /> }
}

#[component]
fn Graph(
    title: &'static str,
    network: Memo<Network>,
    /// The cell whose edge is lit.
    highlight: RwSignal<Option<Place>>,
    behind: Memo<bool>,
    /// How to read it.
    #[prop(
        default = "An arrow carries its entry, and in a circle its delay. Dashes mean a negative entry."
    )]
    key: &'static str,
) -> impl IntoView {
    let crowded = Memo::new(move |_| network.read().edges().count() > MOST_EDGES);
    // The variable whose edges alone are drawn.
    let wanted = RwSignal::new(None::<usize>);
    let alone = Memo::new(move |_| {
        wanted
            .get()
            .filter(|&node| node < network.read().nodes.len())
            .or(crowded.get().then_some(0))
    });
    let lit = Memo::new(move |_| {
        let place = highlight.get()?;
        network.read().links.iter().position(|link| link.place == place)
    });
    let light = move |link: Option<usize>| {
        let place =
            link.and_then(|index| Some(network.read_untracked().links.get(index)?.place.clone()));
        if place != highlight.get_untracked() {
            highlight.set(place);
        }
    };
    let drawn =
        move |part: &dyn Fn(Drawing) -> String| part(Drawing::new(&network.read(), alone.get()));
    let everything = move || drawn(&|drawing| drawing.everything());
    let lit_edge = move || {
        lit.get()
            .map(|lit| drawn(&|drawing| drawing.lit_edge(lit).unwrap_or_default()))
            .unwrap_or_default()
    };
    let walk = move |event: KeyboardEvent| {
        let (links, present) = (network.get_untracked().links, lit.get_untracked());
        let mut drawn =
            (0..links.len()).filter(|&index| links[index].touches(alone.get_untracked()));
        let next = match event.key().as_str() {
            "ArrowRight" | "ArrowDown" => drawn.find(|&index| Some(index) > present),
            "ArrowLeft" | "ArrowUp" => {
                drawn.rfind(|&index| present.is_none_or(|present| index < present))
            }
            _ => return,
        };
        event.prevent_default();
        event.stop_propagation();
        light(next.or(present));
    };
    let caption = move || match lit.get().and_then(|index| network.read().links.get(index).cloned())
    {
        Some(link) => network.read().describe(&link),
        None => key.to_owned(),
    };
    let options = Memo::new(move |_| {
        let network = network.read();
        let all = (!crowded.get()).then(|| "all variables".to_owned());
        all.into_iter()
            .chain((0..network.nodes.len()).map(|node| network.label(node)))
            .collect::<Vec<_>>()
    });
    let offset = move || usize::from(!crowded.get());
    let chosen = Signal::derive(move || alone.get().map_or(0, |node| node + offset()));
    view! {
        <div class="graph" class:behind=behind>
            <div class="choices">
                <h3>{title}</h3>
                <Help term=Term::InfluenceGraph />
                <Select label="Arrows of" options chosen choose=move |index| wanted.set(index.checked_sub(offset())) />
                <span class="muted" hidden=move || !crowded.get()>"There are too many to show at once."</span>
            </div>
            <svg
                role="img"
                tabindex="0"
                aria-label="Influence graph. The arrow keys go through its edges."
                class:lighting=move || lit.get().is_some()
                viewBox=move || drawn(&|drawing| drawing.view_box())
                on:pointerover=move |event| light(marked(&event, "data-link"))
                on:pointerleave=move |event| if event.pointer_type() != "touch" { light(None) }
                on:blur=move |_| light(None)
                on:keydown=walk
                on:click=move |event| if let Some(node) = marked(&event, "data-node") {
                    wanted.set((alone.get() != Some(node)).then_some(node));
                }
            >
                <g class="graph-all" inner_html=everything></g>
                <g class="graph-lit" inner_html=lit_edge></g>
            </svg>
            <p class="graph-caption" role="status">{caption}</p>
        </div>
    }
}
