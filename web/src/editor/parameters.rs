//! Named parameters, each with a slider.

use std::sync::Arc;

use delaylab_io::Problem;
use delaylab_io::problem::{Entry, Parameter};
use leptos::prelude::*;

use super::Editor;
use super::field::{Scale, Value, number, text_of, unless_empty};
use super::parts::help;
use super::window::Window;
use crate::browser::focus;
use crate::help::Term;
use crate::session::Draft;
use crate::widgets::{Button, Icon, group, labelled, live, nothing, text};

const MOST_IN_VIEW: usize = 12;

/// Adds a parameter that runs from 0 to 1, and moves the focus to its value.
pub(super) fn define(editor: Editor, name: &str) {
    editor.session.edit(|problem| {
        let parameter = problem.parameters.entry(name.to_owned()).or_default();
        parameter.value = "0.5".into();
    });
    let problem = editor.session.problem.get_untracked();
    window(&problem).reveal(editor, problem.parameters.keys().take_while(|it| *it != name).count());
    focus(format!("parameters.{name}"));
}

/// Adds a parameter under the first name that is free.
pub(super) fn define_next(editor: Editor) {
    let problem = editor.session.problem.get_untracked();
    let letters = "abcpqr".chars().map(String::from);
    let mut names = letters.chain((1..=problem.parameters.len()).map(|index| format!("p{index}")));
    if let Some(name) = names.find(|name| !problem.parameters.contains_key(name)) {
        define(editor, &name);
        editor.session.notify(format!("Type {name} in any cell, and its slider moves that cell."));
    }
}

/// Copies the others, because the code of `BTreeMap::remove` is several kilobytes of download.
fn undefine(problem: &mut Problem, name: &str) {
    for (other, parameter) in &std::mem::take(&mut problem.parameters) {
        if other != name {
            problem.parameters.insert(other.clone(), parameter.clone());
        }
    }
}

fn window(problem: &Problem) -> Window {
    Window { name: "parameters".to_owned(), length: problem.parameters.len(), size: MOST_IN_VIEW }
}

pub(super) fn sliders(editor: Editor) -> AnyView {
    let in_view = Memo::new(move |_| {
        let problem = editor.problem();
        let range = window(&problem).range(editor);
        let names = problem.parameters.keys().skip(range.start).take(range.len());
        (names.cloned().collect::<Vec<_>>(), problem.parameters.len())
    });
    live(move || {
        let (names, count) = in_view.get();
        if count == 0 {
            return nothing();
        }
        untrack(|| {
            let pager = window(&editor.problem()).pager(editor, "");
            let head = group(
                "row tight",
                vec![text("eyebrow", "Parameters"), help(Term::Parameter), pager],
            );
            let rows = names.into_iter().map(|name| row(editor, name)).collect();
            labelled("parameters", "Parameters", vec![head, group("parameter-list", rows)])
        })
    })
}

type Part = fn(&Parameter) -> Option<&Entry>;

fn row(editor: Editor, name: String) -> AnyView {
    let session = editor.session;
    let value = |suffix: &str, label: &str, read: Part, write: fn(&mut Parameter, &str)| {
        let (read_name, write_name) = (name.clone(), name.clone());
        Value::new(
            session,
            &format!("parameters.{name}{suffix}"),
            &format!("{label} {name}"),
            move |problem| text_of(read(problem.parameters.get(&read_name)?)),
            move |draft: &mut Draft, text| {
                if let Some(parameter) = draft.problem_mut().parameters.get_mut(&write_name) {
                    write(parameter, text);
                }
            },
        )
    };
    let typed = value("", "Parameter", |it| Some(&it.value), |it, text| it.value = text.into());
    let min = value(".min", "Least", |it| it.min.as_ref(), |it, text| it.min = unless_empty(text));
    let max =
        value(".max", "Greatest", |it| it.max.as_ref(), |it, text| it.max = unless_empty(text));
    let values = [min.clone(), typed.clone(), max.clone()];
    // Ends that are not given only widen, or they would move under the pointer.
    let scale = Memo::new(move |before: Option<&Scale>| {
        let problem = editor.problem();
        let [min, value, max] = values.each_ref().map(|it| number(&problem, &it.text()));
        let value = value.unwrap_or(0.0);
        let (low, high) = before.map_or((0.0, 1.0), |before| (before.min, before.max));
        let beyond = 10f64.powf((1.5 * value.abs()).log10().ceil());
        let min = min.unwrap_or(if value < low { -beyond } else { low });
        let max = max.unwrap_or(if value > high { beyond } else { high });
        Scale { min, max, step: step(max - min) }
    });
    let label = text("parameter-name", &name);
    let remove =
        Button::new("quiet small remover", "").icon(Icon::Close).label(&format!("Remove {name}"));
    let range = vec![
        min.field_with(Arc::new(move || end(scale.get().min))),
        typed.slider(Arc::new(move || scale.get())),
        max.field_with(Arc::new(move || end(scale.get().max))),
    ];
    let parts = vec![
        label,
        typed.field(""),
        group("parameter-range", range),
        remove.does(move || session.edit(|problem| undefine(problem, &name))),
    ];
    group("parameter", parts)
}

/// An end that the slider has by default: zero or a power of ten.
fn end(value: f64) -> String {
    if value.abs() < 1e5 { value.to_string() } else { format!("{value:.0e}") }
}

/// The power of ten that divides a span into 20 to 200 steps.
fn step(span: f64) -> f64 {
    let exponent = if span > 0.0 { (span / 19.9).log10().floor() } else { 0.0 };
    format!("1e{exponent}").parse().unwrap_or(1.0)
}
