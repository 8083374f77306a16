//! The tabs that each kind of system has.

use delaylab_io::Stage;

use leptos::prelude::*;
use web_sys::KeyboardEvent;

use super::desk::Desk;
use super::sight::Sight;
use super::{panels, tools};
use crate::session::Panel;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Tab {
    Trajectories,
    /// The main plots of a system that has no states.
    Signals,
    /// The main plots of a continuous system.
    Responses,
    /// The main plot of an interval family.
    Envelope,
    Realization,
    Reachability,
    Energy,
    Stability,
    Response,
    Transfer,
    ReachableSet,
    Graph,
}

impl Tab {
    fn all(sight: Sight) -> Vec<Self> {
        let report = sight.report;
        let (states, steered) = (report.model.states > 0, report.reachability.is_some());
        let horizon = steered && report.model.steps.is_some();
        let (continuous, family) =
            (report.model.kind == "continuous", report.model.kind == "interval");

        let offered = [
            (Self::Trajectories, steered && states),
            (Self::Responses, continuous),
            (Self::Envelope, family),
            (Self::Realization, sight.seeks_realization()),
            (Self::Signals, horizon && !states),
            (Self::Reachability, steered),
            (Self::Energy, horizon),
            (Self::Stability, report.stability.is_some()),
            (Self::Response, steered),
            (Self::Transfer, continuous),
            (Self::ReachableSet, horizon),
            (Self::Graph, states),
        ];
        offered.into_iter().filter_map(|(tab, applies)| applies.then_some(tab)).collect()
    }

    fn name(self) -> &'static str {
        match self {
            Self::Trajectories | Self::Signals => "Trajectories",
            Self::Responses => "Responses",
            Self::Envelope => "Envelope",
            Self::Realization => "Realization",
            Self::Reachability => "Reachability",
            Self::Energy => "Energy",
            Self::Stability => "Stability",
            Self::Response => "Response",
            Self::Transfer => "Transfer",
            Self::ReachableSet => "Reachable set",
            Self::Graph => "Graph",
        }
    }

    fn id(self) -> String {
        format!("tab-{}", self.name().to_ascii_lowercase().replace(' ', "-"))
    }

    /// Whether it has plots that the time cursor runs through.
    pub fn is_timed(self) -> bool {
        !matches!(
            self,
            Self::Realization
                | Self::Stability
                | Self::Transfer
                | Self::Graph
                | Self::Energy
                | Self::Reachability
        )
    }

    /// Whether it shows the responses to one input.
    pub fn is_by_input(self) -> bool {
        matches!(self, Self::Responses | Self::Response | Self::Transfer | Self::Signals)
    }
}

pub fn tabs(desk: Desk) -> AnyView {
    let session = desk.session;
    let offered = Memo::new(move |_| desk.read(Stage::Verdicts, Tab::all));
    let wanted = RwSignal::new(None);
    let current = Memo::new(move |_| {
        let offered = offered.read();
        let wanted =
            wanted.get().filter(|tab| offered.contains(tab) && session.shows(Panel::Details));
        wanted.or(offered.first().copied())
    });
    let walk = move |event: KeyboardEvent| {
        let offered = offered.get_untracked();
        let Some(present) = offered.iter().position(|&tab| Some(tab) == current.get_untracked())
        else {
            return;
        };
        let next = match event.key().as_str() {
            "ArrowRight" => present + 1,
            "ArrowLeft" => present + offered.len() - 1,
            "Home" => 0,
            "End" => offered.len() - 1,
            _ => return,
        };
        event.prevent_default();
        event.stop_propagation();
        let tab = offered[next % offered.len()];
        wanted.set(Some(tab));
        super::focus(&format!("#{}", tab.id()));
    };
    let button = move |tab: Tab| {
        let selected = move || current.get() == Some(tab);
        view! {
            <button
                type="button"
                role="tab"
                id=tab.id()
                aria-controls="results-panel"
                aria-selected=move || selected().to_string()
                tabindex=move || if selected() { "0" } else { "-1" }
                on:click=move |_| wanted.set(Some(tab))
            >
                {tab.name()}
            </button>
        }
    };
    view! {
        <div class="results-tabs" hidden=move || current.get().is_none()>
            <div role="tablist" aria-label="Views" hidden=move || !session.shows(Panel::Details) on:keydown=walk>
                {move || offered.get().into_iter().map(button).collect_view()}
            </div>
            {tools::tools(desk, current)}
            <div id="results-panel" role="tabpanel" aria-labelledby=move || current.get().map(Tab::id)>
                {move || current.get().map(|tab| untrack(|| panels::content(desk, tab)))}
            </div>
        </div>
    }
    .into_any()
}
