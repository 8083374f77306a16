//! Which two parameters span the chart, and how much of each it shows.

use delaylab::projection::Window;
use delaylab_io::expression::parse;
use delaylab_io::problem::Entry;
use delaylab_io::{Problem, Stage, parameter_scope};
use delaylab_report::chart::value;
use delaylab_report::ranges::{DELAY, ORDER, subjects};
use leptos::prelude::*;

use crate::ranges::{Known, delay_span, fitting_span, follow};
use crate::results::state::ResultsState;

#[derive(Clone, Copy)]
pub struct Axes {
    /// All that can be varied, as the report's `ranges` names it. The parameters come first.
    pub names: Memo<Vec<String>>,
    /// Across and up. Where there are too few, a name is empty.
    pub chosen: Memo<[String; 2]>,
    pub known: [Memo<Option<Known>>; 2],
    pub window: Memo<Window>,
    /// The window keeps still while the point is dragged.
    pub dragging: RwSignal<bool>,
    wanted: RwSignal<[String; 2]>,
}

impl Axes {
    pub fn new(state: ResultsState) -> Self {
        let names = Memo::new(move |_| {
            let mut names =
                state.read(Stage::Verdicts, |view| subjects(view.problem, &view.report.model));
            names.sort_by_key(|name| name == ORDER || name == DELAY);
            names
        });
        let (wanted, dragging) = (state.chart_axes, RwSignal::new(false));
        let chosen = Memo::new(move |_| {
            let (names, wanted) = (names.read(), wanted.get());
            let first = || [0, 1].map(|index| names.get(index).cloned().unwrap_or_default());
            if wanted.iter().all(|name| names.contains(name)) { wanted } else { first() }
        });
        let name = |axis: usize| Signal::derive(move || chosen.read()[axis].clone());
        let known = [0, 1].map(|axis| follow(state.session, name(axis)));
        let spans = [0, 1].map(|axis| span(state, name(axis), known[axis], dragging));
        let window = Memo::new(move |_| spans.map(|span| span.get()));
        Self { names, chosen, known, window, dragging, wanted }
    }

    /// Choosing what the other axis has exchanges the two.
    pub fn choose(self, axis: usize, index: usize) {
        let Some(name) = self.names.read_untracked().get(index).cloned() else { return };
        let mut chosen = self.chosen.get_untracked();
        if chosen[1 - axis] == name {
            chosen.swap(0, 1);
        }
        chosen[axis] = name;
        self.wanted.set(chosen);
    }
}

/// The ends of the slider, where they are given. Otherwise the span is fitted to the first ranges that come, and
/// again when the value leaves it.
fn span(
    state: ResultsState,
    name: Signal<String>,
    known: Memo<Option<Known>>,
    dragging: RwSignal<bool>,
) -> Memo<[f64; 2]> {
    let fitted_for = StoredValue::new(None);
    Memo::new(move |before: Option<&[f64; 2]>| {
        let (name, known, problem) = (name.get(), known.get(), state.session.problem.get());
        let present = value(&problem, &name);
        let is_held = dragging.get() || present.is_none();
        if let Some(&before) = before.filter(|_| is_held) {
            return before;
        }
        let (present, given) = (present.unwrap_or(0.0), given_ends(&problem, &name));
        let occasion = Some((name.clone(), problem.title.clone(), known.is_some(), given));
        let is_same =
            std::mem::replace(&mut *fitted_for.write_value(), occasion.clone()) == occasion;
        if let Some(&before) =
            before.filter(|[low, high]| is_same && (*low..=*high).contains(&present))
        {
            return before;
        }
        let ranges = known.as_ref().map(|known| &*known.ranges);
        let fitted = match name.as_str() {
            ORDER => [0.0, 2.0],
            DELAY => [0.0, delay_span(present, ranges)],
            _ => fitting_span(present, ranges, &name),
        };
        let spans = [[0, 1].map(|side| given[side].unwrap_or(fitted[side])), fitted];
        let is_drawable = |[low, high]: &[f64; 2]| low < high && (high - low).is_normal();
        spans.into_iter().find(is_drawable).unwrap_or([0.0, 1.0])
    })
}

fn given_ends(problem: &Problem, name: &str) -> [Option<f64>; 2] {
    let Some(parameter) = problem.parameters.get(name) else { return [None; 2] };
    let number = |Entry(text): &Entry| {
        let expression = parse(text, &|name| problem.parameters.contains_key(name)).ok()?;
        Some(parameter_scope(problem).value(&expression).ok()?.value.to_f64().value())
    };
    [&parameter.min, &parameter.max].map(|end| end.as_ref().and_then(number))
}
