//! The row of verdicts, each of which opens into its working.

use std::time::Duration;

use delaylab_io::Stage;
use delaylab_io::working::Topic;
use leptos::prelude::*;

use super::blocks::{Action, Block, blocks};
use super::desk::Desk;
use super::sight::Sight;
use super::summary::Summary;
use crate::browser::Timer;
use crate::help::Term;
use crate::widgets::{Button, when};

/// Changes are announced once the typing has paused for this long.
const PAUSE: Duration = Duration::from_millis(700);

struct Question {
    topic: Topic,
    /// The value of `data-verdict`.
    name: &'static str,
    asked: &'static str,
    term: Term,
    stage: Stage,
}

const fn question(
    topic: Topic,
    name: &'static str,
    asked: &'static str,
    term: Term,
    stage: Stage,
) -> Question {
    Question { topic, name, asked, term, stage }
}

impl Question {
    /// A verdict that is still to come keeps its place in the row.
    fn answer(&self, sight: Sight) -> Option<Summary> {
        let has_target = sight.problem.goal.as_ref().is_some_and(|goal| goal.target.is_some());
        let arises = match self.topic {
            Topic::Steering => has_target && sight.report.reachability.is_some(),
            _ => sight.seeks_realization(),
        };
        let awaited = arises && sight.stage < self.stage;
        Summary::of(self.topic, sight)
            .or_else(|| awaited.then(|| Summary::pending(self.asked, "working…")))
    }
}

static QUESTIONS: [Question; 5] = [
    question(Topic::Positivity, "positivity", "Positive?", Term::Positivity, Stage::Verdicts),
    question(Topic::Stability, "stability", "Stable?", Term::Stability, Stage::Verdicts),
    question(
        Topic::Reachability,
        "reachability",
        "Reachable?",
        Term::Reachability,
        Stage::Verdicts,
    ),
    question(Topic::Steering, "steering", "What energy?", Term::Steering, Stage::Solution),
    question(Topic::Realization, "realization", "Realizable?", Term::Realization, Stage::Solution),
];

pub fn verdicts(desk: Desk) -> AnyView {
    let session = desk.session;
    let summaries: [_; 5] = std::array::from_fn(|index| {
        let question = &QUESTIONS[index];
        Memo::new(move |_| desk.read(question.stage, |sight| question.answer(sight)))
    });
    Effect::new(move || {
        let shown = summaries.iter().filter(|_| !session.concealed()).filter_map(Memo::get);
        session.headlines.set(shown.map(|summary| (summary.verdict, summary.headline)).collect());
    });
    let opened = RwSignal::new(None::<usize>);
    let open = Memo::new(move |_| {
        opened.get().filter(|&index| {
            summaries[index].read().as_ref().is_some_and(|it| !it.pending) && !session.concealed()
        })
    });
    let cards = summaries.into_iter().enumerate().map(|(index, summary)| {
        when(move || summary.read().is_some(), move || card(desk, index, summary, open, opened))
    });
    let working = Memo::new(move |_| {
        let Some(index) = open.get() else { return Vec::new() };
        let (question, summary) = (&QUESTIONS[index], summaries[index].get().unwrap_or_default());
        let claim = format!("{}: {}", summary.headline, summary.detail);
        vec![
            Block::Finding(summary.verdict, claim, Some(question.term), summary.reason),
            Block::Working(question.topic),
        ]
    });
    let close = move || {
        let card =
            open.get_untracked().map(|index| format!("[data-verdict={}]", QUESTIONS[index].name));
        opened.set(None);
        super::focus(&card.unwrap_or_default());
    };
    view! {
        <div class="verdicts">{cards.collect_view()}</div>
        <section id="working" class="working-panel notes" aria-label="Working" hidden=move || open.get().is_none()>
            {Button::new("quiet working-close", "Close").does(close)}
            {blocks(working, session.stale)}
        </section>
        <p class="visually-hidden" role="status" data-announcer>{announcement(desk, summaries)}</p>
    }
    .into_any()
}

fn card(
    desk: Desk,
    index: usize,
    summary: Memo<Option<Summary>>,
    open: Memo<Option<usize>>,
    opened: RwSignal<Option<usize>>,
) -> AnyView {
    let (session, question) = (desk.session, &QUESTIONS[index]);
    let shown = Memo::new(move |_| match session.concealed() {
        true => Summary::pending(question.asked, "press to reveal"),
        false => summary.get().unwrap_or_default(),
    });
    let pinned = move || {
        let pinned = desk.pinned.get().filter(|_| !session.concealed())?;
        Some(format!("pinned: {}", Summary::of(question.topic, desk.sight(&pinned))?.headline))
    };
    let press = move |_| match session.concealed() {
        true => Action::Reveal.perform(session),
        false => opened.set((open.get() != Some(index)).then_some(index)),
    };
    view! {
        <button
            type="button"
            class="verdict"
            class:behind=move || desk.is_behind(question.stage)
            data-verdict=question.name
            data-value=move || (!shown.read().pending).then(|| shown.read().verdict.as_str())
            title=move || shown.read().reason.clone()
            aria-controls="working"
            aria-expanded=move || (open.get() == Some(index)).to_string()
            on:click=press
        >
            <span class="sign"></span>
            <strong>{move || shown.read().headline.clone()}</strong>
            " "
            <small>{move || shown.read().detail.clone()}</small>
            " "
            <small class="verdict-pinned">{pinned}</small>
            <span class="verdict-why">"Why?"</span>
        </button>
    }
    .into_any()
}

/// The verdicts that have changed since the last announcement, for screen readers.
fn announcement(desk: Desk, summaries: [Memo<Option<Summary>>; 5]) -> RwSignal<String> {
    let (spoken, known, pause) =
        (RwSignal::new(String::new()), StoredValue::new(Vec::new()), Timer::new());
    Effect::new(move |_| {
        let sentence = |summary: Summary| format!("{}: {}.", summary.headline, summary.detail);
        let audible = summaries.iter().filter(|_| !desk.session.concealed());
        let now: Vec<String> = audible
            .filter_map(|summary| summary.get().filter(|it| !it.pending).map(sentence))
            .collect();
        pause.start(PAUSE, move || {
            let changed: Vec<_> =
                now.iter().filter(|it| !known.read_value().contains(*it)).cloned().collect();
            known.set_value(now);
            spoken.set(changed.join(" "));
        });
    });
    spoken
}
