//! Stepping and playing through time.

use std::time::Duration;

use delaylab_io::Stage;
use delaylab_io::working::Topic;
use delaylab_report::document::numerals;
use leptos::prelude::*;

use super::place::Place;
use super::state::ResultsState;
use super::view::ReportView;
use crate::browser::Timer;
use crate::plots::nearest;

/// Playing takes about this long, within these limits for each move.
const PLAY_MILLISECONDS: usize = 8000;
const MOVE_MILLISECONDS: [usize; 2] = [40, 600];

/// The instants that the cursor can stand at.
#[derive(Clone, Default, PartialEq)]
struct Timeline {
    letter: &'static str,
    start: f64,
    /// Counted from the start.
    times: Vec<f64>,
}

impl Timeline {
    fn of(view: ReportView, place: Option<Place>) -> Self {
        let report = view.report;
        if report.model.continuous {
            let shows_motion =
                matches!(place, Some(Place::Trajectories | Place::Question(Topic::Reachability)));
            let mut times = match shows_motion {
                true => report.motion().map(|motion| motion.times.to_vec()),
                false => report.responses.as_ref().map(|responses| responses.times.clone()),
            }
            .unwrap_or_default();
            times.dedup();
            return Self { letter: "t", start: 0.0, times };
        }
        let envelope =
            report.stability.as_ref().and_then(|it| Some(it.envelope.as_ref()?.upper.len()));
        let count =
            envelope.or(report.model.steps.map(|steps| steps + 1)).unwrap_or(report.impulse.len());
        Self {
            letter: "k",
            start: report.model.start as f64,
            times: (0..count).map(|k| k as f64).collect(),
        }
    }
}

#[derive(Clone, Copy)]
struct Player {
    cursor: RwSignal<Option<f64>>,
    timeline: Memo<Timeline>,
    playing: RwSignal<bool>,
    timer: Timer,
}

impl Player {
    fn position(self) -> Option<usize> {
        nearest(&self.timeline.read().times, self.cursor.get()?)
    }

    fn last(self) -> usize {
        self.timeline.read().times.len().saturating_sub(1)
    }

    fn stop_at(self, position: Option<usize>) {
        self.timer.cancel();
        self.playing.set(false);
        let time = position
            .and_then(|index| self.timeline.read().times.get(index.min(self.last())).copied());
        self.cursor.set(time);
    }

    fn play_from(self, position: usize) {
        self.stop_at(Some(position));
        if position < self.last() {
            let [shortest, longest] = MOVE_MILLISECONDS;
            let pause = (PLAY_MILLISECONDS / self.last()).clamp(shortest, longest);
            let stride = (self.last() * pause).div_ceil(PLAY_MILLISECONDS);
            self.playing.set(true);
            self.timer.start(Duration::from_millis(pause as u64), move || match self.position() {
                Some(position) => self.play_from(position + stride),
                None => self.stop_at(None),
            });
        }
    }

    fn toggle(self) {
        match self.playing.get() {
            true => self.stop_at(self.position()),
            false => self.play_from(self.position().filter(|&at| at < self.last()).unwrap_or(0)),
        }
    }
}

#[component]
pub fn Transport(state: ResultsState, stage: Stage) -> impl IntoView {
    let timeline =
        Memo::new(move |_| state.read(stage, |view| Timeline::of(view, state.place.get())));
    let player = Player {
        cursor: state.cursor.stepped,
        timeline,
        playing: RwSignal::default(),
        timer: Timer::new(),
    };
    on_cleanup(move || player.timer.cancel());
    let idle = Memo::new(move |_| player.last() == 0);
    Effect::new(move |_| {
        timeline.track();
        let keep = !idle.get();
        untrack(|| player.stop_at(player.position().filter(|_| keep)));
    });
    let instant = move || {
        let Timeline { letter, start, .. } = *timeline.read();
        player.cursor.get().map(|time| {
            format!("{letter} = {}", numerals::abscissa(numerals::round(start + time, 12)))
        })
    };
    let button = move |icon: Signal<(&'static str, &'static str)>, press: fn(Player)| {
        view! {
            <button type="button" class="quiet" aria-label=move || icon.get().0 title=move || icon.get().0 on:click=move |_| press(player)>
                <svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d=move || icon.get().1 /></svg>
            </button>
        }
    };
    let play = Signal::derive(move || {
        if player.playing.get() { ("Pause", "M8 5v14M16 5v14") } else { ("Play", "M7 5v14l12-7z") }
    });
    view! {
        <div class="transport" role="group" aria-label="Time" hidden=idle>
            {button(("Step back", "M15 6l-6 6 6 6").into(), |it| it.stop_at(Some(it.position().map_or(it.last(), |at| at.saturating_sub(1)))))}
            {button(play, Player::toggle)}
            {button(("Step forward", "M9 6l6 6-6 6").into(), |it| it.stop_at(Some(it.position().map_or(0, |at| at + 1))))}
            <input
                type="range"
                aria-label="Time cursor"
                aria-valuetext=move || instant().unwrap_or_else(|| "off".to_owned())
                min="0"
                max=move || player.last().to_string()
                prop:value=move || player.position().unwrap_or(0).to_string()
                on:input=move |event| player.stop_at(event_target_value(&event).parse().ok())
            />
            <span class="transport-time" hidden=move || instant().is_none()>
                <span>{instant}</span>
                {button(("Hide the time cursor", "M7 7l10 10M17 7L7 17").into(), |it| it.stop_at(None))}
            </span>
        </div>
    }
}
