//! Named parameters, each with a slider.

use delaylab_io::problem::{Entry, Parameter};
use delaylab_io::working::entry_tex;
use delaylab_io::{Problem, expression};
use leptos::either::Either;
use leptos::prelude::*;

use super::context::Editor;
use super::field::{Binding, Scale, TextField, text_of, unless_empty};
use super::paging::{PagedList, Pager};
use super::parts::RemoveButton;
use super::range::{PaintedSlider, RangeText, Ranged};
use crate::browser::focus;
use crate::help::{Help, Term};
use crate::math::Math;
use crate::session::{Draft, Session};

const MOST_IN_VIEW: usize = 12;
/// New parameters take these names, and then p1, p2 and so on.
const FIRST_NAMES: [&str; 6] = ["a", "b", "c", "p", "q", "r"];

/// Adds a parameter that runs from 0 to 1, and moves the focus to its value.
pub(super) fn define(editor: Editor, name: &str) {
    editor.session.edit(|problem| {
        let parameter = problem.parameters.entry(name.to_owned()).or_default();
        parameter.value = "0.5".into();
    });
    let problem = editor.session.problem.get_untracked();
    let index = problem.parameters.keys().take_while(|other| *other != name).count();
    editor.paging.reveal(&paged_list(&problem), index);
    focus(format!("parameters.{name}"));
}

/// Adds a parameter under the first name that is free.
pub(super) fn define_next(editor: Editor) {
    let problem = editor.session.problem.get_untracked();
    let numbered = (1..=problem.parameters.len()).map(|index| format!("p{index}"));
    let mut names = FIRST_NAMES.into_iter().map(String::from).chain(numbered);
    if let Some(name) = names.find(|name| !problem.parameters.contains_key(name)) {
        define(editor, &name);
        editor.session.notify(format!("Type {name} in any cell, and its slider moves that cell."));
    }
}

fn paged_list(problem: &Problem) -> PagedList {
    let length = problem.parameters.len();
    PagedList { name: "parameters".to_owned(), length, page_size: MOST_IN_VIEW }
}

#[component]
pub(super) fn Parameters() -> impl IntoView {
    let editor = Editor::get();
    let list = Memo::new(move |_| paged_list(&editor.problem()));
    let names = Memo::new(move |_| {
        let (problem, range) = (editor.problem(), editor.paging.in_view(&list.read()));
        problem.parameters.keys().skip(range.start).take(range.len()).cloned().collect::<Vec<_>>()
    });
    view! {
        <Show when={move || list.read().length > 0}>
            <div class="parameters" role="group" aria-label="Parameters">
                <div class="row tight">
                    <span class="eyebrow">"Parameters"</span>
                    <Help term=Term::Parameter />
                    <Pager list />
                </div>
                <div class="parameter-list">
                    {move || names.get().into_iter().map(|name| view! { <ParameterRow name /> }).collect_view()}
                </div>
            </div>
        </Show>
    }
}

#[component]
fn ParameterRow(name: String) -> impl IntoView {
    let value =
        bind(&name, "", "Parameter", |it| Some(&it.value), |it, text| it.value = text.into());
    let min =
        bind(&name, ".min", "Least", |it| it.min.as_ref(), |it, text| it.min = unless_empty(text));
    let max = bind(
        &name,
        ".max",
        "Greatest",
        |it| it.max.as_ref(),
        |it, text| it.max = unless_empty(text),
    );
    let scale = slider_scale([min.clone(), value.clone(), max.clone()]);
    let removed = name.clone();
    let remove = move |draft: &mut Draft| _ = draft.problem_mut().parameters.remove(&removed);
    let ranged = Ranged::named(&name, value.clone());
    view! {
        <div>
            <div class="parameter">
                <ParameterName name=name.clone() />
                <TextField binding=value />
                <div class="parameter-range">
                    <TextField binding=min placeholder=move || end_text(scale.get().min) />
                    <PaintedSlider ranged scale />
                    <TextField binding=max placeholder=move || end_text(scale.get().max) />
                </div>
                <RemoveButton part=name remove />
            </div>
            <RangeText ranged scale />
        </div>
    }
}

/// A name as the working sets it: a0 as a₀, and alpha as α. The tooltip says how it is typed.
#[component]
fn ParameterName(name: String) -> impl IntoView {
    let is_one_name = expression::names(&name, &|_| false) == [name.as_str()];
    let shown = match entry_tex(&name).filter(|_| is_one_name) {
        Some(tex) => Either::Left(view! { <Math tex /> }),
        None => Either::Right(view! { <var>{name.clone()}</var> }),
    };
    view! { <span class="parameter-name" title=name>{shown}</span> }
}

/// Binds the value of a parameter, or an end of its slider.
fn bind(
    name: &str,
    key_suffix: &str,
    label: &str,
    read: fn(&Parameter) -> Option<&Entry>,
    write: fn(&mut Parameter, &str),
) -> Binding {
    let (read_name, write_name) = (name.to_owned(), name.to_owned());
    Binding::new(
        format!("parameters.{name}{key_suffix}"),
        format!("{label} {name}"),
        move |problem| text_of(read(problem.parameters.get(&read_name)?)),
        move |draft, text| {
            if let Some(parameter) = draft.problem_mut().parameters.get_mut(&write_name) {
                write(parameter, text);
            }
        },
    )
}

/// An end that is not given starts at 0 or 1 and only widens, or it would move under the pointer.
fn slider_scale(min_value_max: [Binding; 3]) -> Memo<Scale> {
    let problem = Session::get().problem;
    Memo::new(move |before: Option<&Scale>| {
        let problem = problem.get();
        let [min, value, max] = min_value_max.each_ref().map(|binding| binding.number(&problem));
        let value = value.unwrap_or(0.0);
        let (low, high) = before.map_or((0.0, 1.0), |before| (before.min, before.max));
        let power_beyond = 10f64.powf((1.5 * value.abs()).log10().ceil());
        let min = min.unwrap_or(if value < low { -power_beyond } else { low });
        let max = max.unwrap_or(if value > high { power_beyond } else { high });
        Scale::between(min, max)
    })
}

/// An end that the slider has by default: zero or a power of ten.
fn end_text(value: f64) -> String {
    if value.abs() < 1e5 { value.to_string() } else { format!("{value:.0e}") }
}
