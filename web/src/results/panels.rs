//! What each tab holds, and how that is arranged.

use delaylab_io::Stage;
use leptos::prelude::*;

use super::blocks::{Action, Block, blocks};
use super::charts::{Figure, horizon, motion, responses, stability};
use super::desk::Desk;
use super::sight::{Sight, Variable};
use super::tabs::Tab;
use super::{graph, notes, set};
use crate::plots::plot;
use crate::session::Panel;
use crate::widgets::{group, when};

pub fn content(desk: Desk, tab: Tab) -> AnyView {
    let figure = |figure| self::figure(desk, figure);
    let words = |stage, build| words(desk, stage, build);
    let chosen =
        |panel, it| when(move || desk.session.shows(panel), move || self::figure(desk, it));
    let remedies = || {
        group(
            "remedies",
            vec![words_unless_concealed(desk, Stage::Complete, notes::energy::remedies)],
        )
    };
    match tab {
        Tab::Trajectories | Tab::Signals => {
            let first = match tab {
                Tab::Trajectories => {
                    [chosen(Panel::States, motion::STATES), chosen(Panel::Outputs, motion::OUTPUTS)]
                }
                _ => [figure(motion::OUTPUTS), chosen(Panel::Outputs, responses::IMPULSE)],
            };
            let [main, second] = first;
            let plots = vec![
                main,
                chosen(Panel::Inputs, motion::INPUTS),
                second,
                chosen(Panel::Rank, horizon::RANK),
            ];
            group("screenful", vec![group("plots", plots), remedies()])
        }
        Tab::Responses => {
            let distinct = move || !desk.read(Stage::Verdicts, |sight| sight.outputs_are_states());
            let outputs = |it| {
                when(
                    move || distinct() && desk.session.shows(Panel::Outputs),
                    move || self::figure(desk, it),
                )
            };
            let [step, free, step_outputs, free_outputs] = responses::CONTINUOUS;
            let plots = vec![
                chosen(Panel::States, step),
                chosen(Panel::States, free),
                outputs(step_outputs),
                outputs(free_outputs),
            ];
            let method =
                words_unless_concealed(desk, Stage::Complete, notes::transfer::integration);
            group("screenful", vec![group("plots", plots), group("method", vec![method])])
        }
        Tab::Envelope => {
            group("screenful", vec![group("plots", vec![figure(stability::ENVELOPE)])])
        }
        Tab::Realization => words(Stage::Solution, notes::realization::notes),
        Tab::Reachability => {
            let has_state =
                move || desk.read(Stage::Verdicts, |sight| sight.reach(Variable::State).is_some());
            let column = move |build, it| {
                group(
                    "column",
                    vec![self::words(desk, Stage::Complete, build), self::figure(desk, it)],
                )
            };
            let state =
                when(has_state, move || column(notes::reachability::of_state, horizon::STATE_RANK));
            group(
                "columns",
                vec![state, column(notes::reachability::of_output, horizon::OUTPUT_RANK)],
            )
        }
        Tab::Energy => {
            let others = words_unless_concealed(desk, Stage::Complete, notes::energy::alternatives);
            let beside = group("column", vec![figure(horizon::ENERGY), others]);
            group("columns", vec![words(Stage::Solution, notes::energy::optimum), beside])
        }
        Tab::Stability => {
            let has_roots = move || {
                desk.read(Stage::Complete, |sight| {
                    sight.report.stability.as_ref().is_some_and(|it| !it.roots.is_empty())
                })
            };
            let roots = when(has_roots, move || self::figure(desk, stability::ROOTS));
            let tests = words_unless_concealed(desk, Stage::Complete, notes::stability::tests);
            let first =
                group("columns", vec![words(Stage::Complete, notes::stability::verdict), roots]);
            group("column", vec![first, group("side-by-side", vec![tests])])
        }
        Tab::Response => group(
            "column",
            vec![figure(responses::IMPULSE), shown(desk, Stage::Complete, notes::transfer::matrix)],
        ),
        Tab::Transfer => shown(desk, Stage::Complete, notes::transfer::matrix),
        Tab::ReachableSet => {
            let beside = vec![
                figure(motion::INPUTS),
                words_unless_concealed(desk, Stage::Solution, set::notes),
            ];
            group("columns wide-first", vec![set::reachable_set(desk), group("column", beside)])
        }
        Tab::Graph => graph::influence_graph(desk),
    }
}

/// A part that fades while it shows an earlier problem.
pub fn part(desk: Desk, stage: Signal<Stage>, class: &'static str, inside: AnyView) -> AnyView {
    view! { <div class=move || if desk.is_behind(stage.get()) { format!("{class} behind") } else { class.to_owned() }>{inside}</div> }
        .into_any()
}

fn figure(desk: Desk, Figure { name, stage, build }: Figure) -> AnyView {
    // A small system's report has some data sooner than a large one's.
    let staged = Memo::new(move |_| {
        let at = |stage| (stage, desk.chart(desk.solved(stage), &build));
        Some(at(Stage::Verdicts))
            .filter(|(_, chart)| chart.series.iter().any(|it| !it.faint))
            .unwrap_or_else(|| at(stage))
    });
    let chart = Memo::new(move |_| staged.get().1);
    part(desk, Signal::derive(move || staged.read().0), "figure", plot(name, chart, None))
}

type Wording = fn(Sight) -> Vec<Block>;

/// Words that give no verdict away.
fn shown(desk: Desk, stage: Stage, build: Wording) -> AnyView {
    listed(desk, stage, Box::new(move || desk.read(stage, build)))
}

/// Words that tell a verdict. While that is hidden, a button to reveal it stands in for them.
fn words(desk: Desk, stage: Stage, build: Wording) -> AnyView {
    let hidden = || {
        vec![
            Block::aside("This is hidden until the verdicts are revealed."),
            Block::button("Reveal", Action::Reveal),
        ]
    };
    listed(
        desk,
        stage,
        Box::new(move || if desk.session.concealed() { hidden() } else { desk.read(stage, build) }),
    )
}

fn words_unless_concealed(desk: Desk, stage: Stage, build: Wording) -> AnyView {
    listed(
        desk,
        stage,
        Box::new(
            move || if desk.session.concealed() { Vec::new() } else { desk.read(stage, build) },
        ),
    )
}

fn listed(desk: Desk, stage: Stage, list: Box<dyn Fn() -> Vec<Block> + Send + Sync>) -> AnyView {
    let behind = Signal::derive(move || desk.is_behind(stage));
    part(desk, stage.into(), "notes", blocks(Memo::new(move |_| list()), behind))
}
