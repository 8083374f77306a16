//! The row of verdicts. Each card leads to its question's place.

use std::time::Duration;

use delaylab_io::report::Verdict;
use delaylab_report::document::Answer;
use delaylab_report::working::{Asked, QUESTIONS, Question, Topic, answer, realization_stage};
use leptos::prelude::*;

use super::place::Place;
use super::state::ResultsState;
use super::view::ReportView;
use crate::browser::Timer;

/// Changes are announced once the typing has paused for this long.
const PAUSE: Duration = Duration::from_millis(700);

/// What a card shows.
#[derive(Clone, Default, PartialEq)]
enum Face {
    /// The problem does not ask the question.
    #[default]
    Absent,
    /// The answer is still to come, and its card keeps its place in the row.
    Awaited,
    Answered(Answer),
}

impl Face {
    fn of(state: ResultsState, question: &Question, asked: &Asked, view: ReportView) -> Self {
        // The row has no room for a realization that comes last. Its answer heads its place.
        if question.topic == Topic::Realization
            && realization_stage(&view.report.model) > asked.stage
        {
            return Self::Absent;
        }
        let is_asked =
            (question.arises)(view.problem, &view.report.model) && (asked.is_asked)(view.problem);
        match answer(view.problem, view.report, question.topic, state.session.number_style.get()) {
            Some(answer) => Self::Answered(answer),
            None if is_asked && view.stage < asked.stage => Self::Awaited,
            None => Self::Absent,
        }
    }

    fn answer(self) -> Option<Answer> {
        if let Self::Answered(answer) = self { Some(answer) } else { None }
    }
}

#[component]
pub fn Cards(state: ResultsState) -> impl IntoView {
    let session = state.session;
    let with_face = |&question: &&'static Question| {
        let asked = question.verdict.as_ref()?;
        let face = move |view: ReportView| Face::of(state, question, asked, view);
        Some((question, asked, Memo::new(move |_| state.read(asked.stage, face))))
    };
    let cards: Vec<_> = QUESTIONS.iter().filter_map(with_face).collect();
    let faces: Vec<_> = cards.iter().map(|&(.., face)| face).collect();
    let revealed = Memo::new(move |_| {
        let shown = faces.iter().filter(|_| !session.concealed());
        shown.filter_map(|face| face.get().answer()).collect::<Vec<_>>()
    });
    Effect::new(move || {
        let headlines = revealed.get().into_iter().map(|it| (it.verdict, it.headline));
        session.headlines.set(headlines.collect());
    });
    let card = move |(question, asked, face): (_, _, Memo<Face>)| {
        view! {
            <Show when=move || *face.read() != Face::Absent><Card state question asked face /></Show>
        }
    };
    view! {
        <div class="verdicts">{cards.into_iter().map(card).collect_view()}</div>
        <p class="visually-hidden" role="status" data-announcer>{announcement(revealed)}</p>
    }
}

#[component]
fn Card(
    state: ResultsState,
    question: &'static Question,
    asked: &'static Asked,
    face: Memo<Face>,
) -> impl IntoView {
    let (session, place) = (state.session, Place::Question(question.topic));
    let shown = Memo::new(move |_| face.get().answer().filter(|_| !session.concealed()));
    let headline = move || shown.get().map_or(asked.prompt.to_owned(), |it| it.headline);
    let detail = move || {
        let instead = if session.concealed() { "press to reveal" } else { "working…" };
        shown.get().map_or(instead.to_owned(), |it| it.detail)
    };
    let pinned = move || {
        let pinned = state.pinned.get().filter(|_| !session.concealed())?;
        let found = Face::of(state, question, asked, state.view(&pinned)).answer()?;
        Some(format!("pinned: {}", found.headline))
    };
    // A second press leads back to the place that the page opens on.
    let press = move |_| match session.concealed() {
        true => session.revealed.set(true),
        false => state.wanted.update(|wanted| *wanted = (*wanted != Some(place)).then_some(place)),
    };
    view! {
        <button
            type="button"
            class="verdict"
            class:behind=move || state.is_behind(asked.stage)
            data-verdict=question.key
            data-value=move || shown.read().as_ref().map(|it| Verdict::as_str(it.verdict))
            title=move || shown.get().map(|it| it.reason)
            aria-controls="results-panel"
            aria-expanded=move || (state.place.get() == Some(place)).to_string()
            on:click=press
        >
            <span class="sign"></span>
            <strong>{headline}</strong>
            " "
            <small>{detail}</small>
            " "
            <small class="verdict-pinned">{pinned}</small>
            <span class="verdict-why">"Why?"</span>
        </button>
    }
}

/// The verdicts that have changed since the last announcement, for screen readers.
fn announcement(answers: Memo<Vec<Answer>>) -> RwSignal<String> {
    let (spoken, known, pause) =
        (RwSignal::new(String::new()), StoredValue::new(Vec::new()), Timer::new());
    Effect::new(move |_| {
        let now: Vec<_> = answers.read().iter().map(|it| it.finding().claim + ".").collect();
        pause.start(PAUSE, move || {
            let changed: Vec<_> =
                now.iter().filter(|it| !known.read_value().contains(*it)).cloned().collect();
            known.set_value(now);
            spoken.set(changed.join(" "));
        });
    });
    spoken
}
