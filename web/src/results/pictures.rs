//! The pictures of each place, and how they are arranged.

use delaylab_io::Stage;
use delaylab_io::report::ObstacleKind;
use delaylab_io::working::Topic;
use delaylab_report::working::{explain, realization_stage, remedies};
use leptos::prelude::*;

use super::charts::{
    ChartSource, feedback, frequency, horizon, motion, observability, responses, stability,
};
use super::figure::Figure;
use super::graph::{RealizationGraph, SystemGraph};
use super::long_run::LongRunPicture;
use super::regions::Regions;
use super::set::ReachableSet;
use super::state::ResultsState;
use super::stems::OwnInputs;
use super::tools::Tools;
use super::view::ReportView;
use crate::document::Blocks;
use crate::session::Panel;

/// What illustrates a question.
#[derive(Clone, Copy, PartialEq)]
enum Illustration {
    Chart(ChartSource),
    /// A chart of the response to one input.
    Response(ChartSource),
    SystemGraph,
    RealizationGraph,
    ReachableSet,
    Regions,
    ContinuousResponses,
    FrequencyResponse,
    LongRun,
    Observability,
}

fn illustration(topic: Topic, view: ReportView) -> Option<Illustration> {
    use Illustration::{Chart, Response};
    let model = &view.report.model;
    let external_sign = Response(responses::IMPULSE_SIGNS);
    Some(match topic {
        Topic::Positivity if model.states > 0 => Illustration::SystemGraph,
        Topic::Positivity => external_sign,
        Topic::Stability => Chart(stability::picture(view)),
        Topic::Reachability if view.has_horizon() => Illustration::ReachableSet,
        Topic::Reachability => Chart(horizon::RANK),
        Topic::Steering => Chart(horizon::ENERGY),
        Topic::Transfer if model.continuous => Illustration::ContinuousResponses,
        Topic::Transfer => Response(responses::IMPULSE),
        Topic::LongRun => Illustration::LongRun,
        Topic::Frequency => Illustration::FrequencyResponse,
        Topic::Observability => Illustration::Observability,
        Topic::Feedback => Chart(feedback::BEFORE_AND_AFTER),
        Topic::Ranges => Illustration::Regions,
        Topic::Realization => {
            let found = view.report.realization.as_ref()?;
            match found.witness.as_ref().map(|witness| witness.kind) {
                _ if found.system.is_some() => Illustration::RealizationGraph,
                Some(ObstacleKind::DominantPole) if realization_stage(model) == Stage::Solution => {
                    Chart(stability::picture(view))
                }
                _ => external_sign,
            }
        }
        _ => return None,
    })
}

#[component]
pub fn Picture(state: ResultsState, topic: Topic) -> impl IntoView {
    let gives_verdict_away =
        matches!(topic, Topic::Realization | Topic::Observability | Topic::Feedback);
    let is_hidden = Memo::new(move |_| gives_verdict_away && state.session.concealed());
    let chosen = Memo::new(move |_| {
        state.read(state.stage_for(topic, Stage::Solution), |view| illustration(topic, view))
    });
    move || {
        Some(match chosen.get().filter(|_| !is_hidden.get())? {
            Illustration::Chart(source) => {
                view! { <Tools state /><Figure state source /> }.into_any()
            }
            Illustration::Response(source) => {
                view! { <Tools state timed=Stage::Complete by_input=true /><Figure state source /> }
                    .into_any()
            }
            Illustration::Regions => view! { <Regions state /> }.into_any(),
            Illustration::SystemGraph => view! { <SystemGraph state /> }.into_any(),
            Illustration::RealizationGraph => view! { <RealizationGraph state /> }.into_any(),
            Illustration::ReachableSet => {
                view! { <Tools state timed=Stage::Verdicts /><ReachableSet state /> }.into_any()
            }
            Illustration::ContinuousResponses => view! { <ContinuousResponses state /> }.into_any(),
            Illustration::LongRun => view! { <LongRunPicture state /> }.into_any(),
            Illustration::Observability => view! { <Observability state /> }.into_any(),
            Illustration::FrequencyResponse => view! { <FrequencyResponse state /> }.into_any(),
        })
    }
}

/// A figure that a lecturer can leave out, and that shows only where it `applies`.
#[component]
fn Optional(
    state: ResultsState,
    source: ChartSource,
    panel: Panel,
    #[prop(default = |_| true)] applies: fn(ReportView) -> bool,
) -> impl IntoView {
    view! {
        <Show when=move || state.session.shows(panel) && state.read(Stage::Verdicts, applies)>
            <Figure state source />
        </Show>
    }
}

fn has_inputs(view: ReportView) -> bool {
    view.report.model.inputs > 0
}

fn has_own_input(view: ReportView) -> bool {
    has_inputs(view) && view.problem.input.is_some()
}

fn has_states(view: ReportView) -> bool {
    view.report.model.states > 0
}

fn has_states_and_outputs(view: ReportView) -> bool {
    has_states(view) && !view.outputs_are_states()
}

#[component]
pub fn Trajectories(state: ResultsState) -> impl IntoView {
    let session = state.session;
    let blocks = Memo::new(move |_| {
        let style = session.number_style.get();
        let found = state.read(Stage::Complete, |view| remedies(view.problem, view.report, style));
        if session.concealed() { Vec::new() } else { found }
    });
    let behind = Memo::new(move |_| state.is_behind(Stage::Complete));
    let own = Memo::new(move |_| {
        let style = session.number_style.get();
        let words = |view: ReportView| explain(view.problem, view.report, Topic::Simulation, style);
        if session.concealed() { Vec::new() } else { state.read(Stage::Solution, words) }
    });
    let own_is_behind = Memo::new(move |_| state.is_behind(Stage::Solution));
    view! {
        <Tools state timed=Stage::Verdicts />
        <div class="screenful">
            <div class="plots">
                <Optional state source=motion::STATES panel=Panel::States applies=has_states />
                // Without states, the outputs take their place in a lecture too.
                <Optional state source=motion::OUTPUTS panel=Panel::States applies=|view| !has_states(view) />
                <Optional state source=motion::INPUTS panel=Panel::Inputs applies=|view| has_inputs(view) && !has_own_input(view) />
                <Show when=move || session.shows(Panel::Inputs) && state.read(Stage::Verdicts, has_own_input)>
                    <OwnInputs state />
                </Show>
                <Optional state source=motion::OUTPUTS panel=Panel::Outputs applies=has_states_and_outputs />
                <Optional state source=horizon::RANK panel=Panel::Rank applies=|view| has_inputs(view) && view.has_horizon() />
            </div>
            <div class="own-outcome" class:behind=own_is_behind hidden=move || own.read().is_empty()>
                <Blocks blocks=own behind=own_is_behind />
            </div>
            <div class="remedies" class:behind=behind hidden=move || blocks.read().is_empty()>
                <Blocks blocks behind />
            </div>
        </div>
    }
}

#[component]
fn ContinuousResponses(state: ResultsState) -> impl IntoView {
    view! {
        <Tools state timed=Stage::Complete by_input=true />
        <div class="screenful">
            <div class="plots">
                <Optional state source=responses::FREE_STATES panel=Panel::States applies=has_states />
                <Optional state source=responses::STEP_STATES panel=Panel::States applies=|view| has_states(view) && has_inputs(view) />
                // Without states, the outputs take their place in a lecture too.
                <Optional state source=responses::STEP_OUTPUTS panel=Panel::States applies=|view| !has_states(view) />
                <Optional state source=responses::IMPULSE_OUTPUTS panel=Panel::Outputs applies=has_inputs />
                <Optional state source=responses::FREE_OUTPUTS panel=Panel::Outputs applies=has_states_and_outputs />
                <Optional state source=responses::STEP_OUTPUTS panel=Panel::Outputs applies=|view| has_states_and_outputs(view) && has_inputs(view) />
            </div>
        </div>
    }
}

#[component]
fn FrequencyResponse(state: ResultsState) -> impl IntoView {
    state.session.keep_details_current();
    view! {
        <Tools state by_input=true />
        <div class="screenful">
            <div class="plots frequency-plots">
                <Figure state source=frequency::GAIN />
                <Figure state source=frequency::PHASE />
                <Figure state source=frequency::NYQUIST />
            </div>
        </div>
    }
}

#[component]
fn Observability(state: ResultsState) -> impl IntoView {
    let has_twins =
        move || state.read(Stage::Complete, |view| !observability::twins(view).is_empty());
    view! {
        <Tools state />
        <Show when=has_twins fallback=move || view! { <Figure state source=observability::RANK /> }>
            <div class="screenful after-findings">
                <div class="plots">
                    <Figure state source=observability::SAME_OUTPUTS />
                    <Figure state source=observability::ONE_MOTION />
                    <Figure state source=observability::ANOTHER_MOTION />
                </div>
            </div>
        </Show>
    }
}

#[component]
pub fn Envelope(state: ResultsState) -> impl IntoView {
    view! {
        <Tools state timed=Stage::Complete />
        <div class="screenful"><div class="plots"><Figure state source=stability::ENVELOPE /></div></div>
    }
}
