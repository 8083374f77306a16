//! What a place holds. That of a question has its answer, its picture, and then its working.

use delaylab_io::Stage;
use delaylab_io::working::Topic;
use delaylab_report::document::Block;
use delaylab_report::working::{answer, explain};
use leptos::prelude::*;

use super::graph::SystemGraph;
use super::pictures::{Envelope, Picture, Trajectories};
use super::place::Place;
use super::state::ResultsState;
use crate::browser::focus_first;
use crate::document::{Blocks, FindingLine};
use crate::plots::NumberStyleSwitch;
use crate::session::Panel;

#[component]
pub fn PlacePanel(state: ResultsState, place: Place) -> AnyView {
    match place {
        Place::Trajectories => view! { <Trajectories state /> }.into_any(),
        Place::Envelope => view! { <Envelope state /> }.into_any(),
        Place::Graph => view! { <SystemGraph state /> }.into_any(),
        Place::Question(topic) => view! { <QuestionPanel state topic /> }.into_any(),
    }
}

#[component]
fn QuestionPanel(state: ResultsState, topic: Topic) -> impl IntoView {
    let session = state.session;
    let asked = topic.question().verdict.as_ref();
    let tells_verdicts = asked.is_some() || topic == Topic::Ranges || opens_with_findings(topic);
    let is_hidden = Memo::new(move |_| tells_verdicts && session.concealed());
    // A lecture shows the working when its panel is chosen, or when a card has led here.
    let has_working = move || {
        !is_hidden.get() && (session.shows(Panel::Details) || state.wanted.read().is_some())
    };
    let reveal = move |_| {
        focus_first("[role=tab][aria-selected=true]");
        session.revealed.set(true);
    };
    view! {
        <Show
            when=move || is_hidden.get()
            fallback=move || view! {
                {asked.map(|asked| view! { <Answer state topic stage=asked.stage /> })}
                {opens_with_findings(topic).then(|| view! { <Findings state topic /> })}
            }
        >
            <p class="place-answer">
                <span class="muted">"This is hidden until the verdicts are revealed. "</span>
                <button type="button" class="action" on:click=reveal>"Reveal"</button>
            </p>
        </Show>
        <Picture state topic />
        <Show when=has_working><Working state topic /></Show>
    }
}

#[component]
fn Answer(state: ResultsState, topic: Topic, stage: Stage) -> impl IntoView {
    let found = Memo::new(move |_| {
        let style = state.session.number_style.get();
        state.read(state.stage_for(topic, stage), |view| {
            Some(answer(view.problem, view.report, topic, style)?.finding())
        })
    });
    let finding = Memo::new(move |_| found.get().unwrap_or_default());
    view! {
        <Show when=move || found.read().is_some()>
            <div class="place-answer" class:behind=move || state.is_behind(state.stage_for(topic, stage))><FindingLine finding /></div>
        </Show>
    }
}

/// Whether the question has no card, and begins its working with findings that stand in for one.
fn opens_with_findings(topic: Topic) -> bool {
    matches!(topic, Topic::Observability | Topic::Feedback)
}

/// The findings and offers that go above the picture, and the working that goes below it.
fn parts(state: ResultsState, topic: Topic) -> (Vec<Block>, Vec<Block>) {
    let stage = state.stage_for(topic, topic.question().working_stage);
    let style = state.session.number_style.get();
    let mut blocks = state.read(stage, |view| explain(view.problem, view.report, topic, style));
    let leads = |block: &&Block| {
        opens_with_findings(topic) && matches!(block, Block::Finding(_) | Block::Offer(..))
    };
    let working = blocks.split_off(blocks.iter().take_while(leads).count());
    (blocks, working)
}

#[component]
fn Findings(state: ResultsState, topic: Topic) -> impl IntoView {
    let blocks = Memo::new(move |_| parts(state, topic).0);
    let behind = Memo::new(move |_| state.is_behind(topic.question().working_stage));
    view! { <div class="place-answer findings" class:behind=behind><Blocks blocks behind /></div> }
}

/// It waits for the stage that has all its sections, and so does not flicker.
#[component]
fn Working(state: ResultsState, topic: Topic) -> impl IntoView {
    let stage = Memo::new(move |_| state.stage_for(topic, topic.question().working_stage));
    let blocks = Memo::new(move |_| parts(state, topic).1);
    let behind = Memo::new(move |_| state.is_behind(stage.get()));
    view! {
        <section class="why" class:behind=behind aria-label="Working" hidden=move || blocks.read().is_empty()>
            <div class="why-head"><h3 class="eyebrow">"Working"</h3><NumberStyleSwitch /></div>
            <Blocks blocks behind />
        </section>
    }
}
