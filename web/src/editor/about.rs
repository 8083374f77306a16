//! The problem's words: its title, notes and source, and the names of its variables.

use delaylab_io::Problem;
use delaylab_io::problem::Names;
use leptos::prelude::*;

use super::field::{Binding, TextField};
use super::model::{Dimension, Sizes, has_outputs, title};
use crate::math::Math;
use crate::session::{Panel, Session};
use crate::widgets::{Glyph, IconButton};

/// A legend of more names than this would be a page of its own.
const MOST_IN_LEGEND: usize = 12;

#[component]
pub(super) fn Heading() -> impl IntoView {
    let session = Session::get();
    let part =
        |read: fn(&Problem) -> &str| Memo::new(move |_| read(&session.problem.get()).to_owned());
    let title = part(title);
    let (notes, source) = (part(|problem| &problem.notes), part(|problem| &problem.source));
    Effect::new(move || document().set_title(&format!("{} · Delay Lab", title.read())));
    view! {
        <div class="about">
            <div class="about-title">
                <h2>{title}</h2>
                <IconButton
                    class="quiet small about-edit"
                    glyph=Glyph::Pencil
                    label="Edit the title, notes and names"
                    on_press=move || session.open_dialog("Title, notes and names", AboutForm)
                />
            </div>
            <Show when=move || session.shows(Panel::Notes)>
                <div class="about-words">
                    <span class="about-notes">{notes}</span>
                    <Show when=move || !source.read().is_empty()>
                        <span class="about-source">{source}</span>
                    </Show>
                </div>
            </Show>
        </div>
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Variable {
    State,
    Input,
    Output,
}

impl Variable {
    const ALL: [Self; 3] = [Self::State, Self::Input, Self::Output];

    fn letter(self) -> char {
        match self {
            Self::State => 'x',
            Self::Input => 'u',
            Self::Output => 'y',
        }
    }

    fn tex(self, index: usize) -> String {
        format!("{}_{{{}}}", self.letter(), index + 1)
    }

    fn names(self, names: &Names) -> &[String] {
        match self {
            Self::State => &names.states,
            Self::Input => &names.inputs,
            Self::Output => &names.outputs,
        }
    }

    fn names_mut(self, names: &mut Names) -> &mut Vec<String> {
        match self {
            Self::State => &mut names.states,
            Self::Input => &mut names.inputs,
            Self::Output => &mut names.outputs,
        }
    }

    /// How many the problem has. Outputs that are just the states have no names of their own.
    fn count(self, problem: &Problem) -> usize {
        let sizes = Sizes::of(problem);
        match self {
            Self::State => sizes[Dimension::States],
            Self::Input => sizes[Dimension::Inputs],
            Self::Output if problem.system.has_state() && !has_outputs(problem) => 0,
            Self::Output => sizes[Dimension::Outputs],
        }
    }
}

/// What the variables stand for, beneath the matrices.
#[component]
pub(super) fn Legend() -> impl IntoView {
    let problem = Session::get().problem;
    let named = Memo::new(move |_| {
        let problem = problem.get();
        let mut named = Vec::new();
        for variable in Variable::ALL {
            let names = variable.names(&problem.names).iter().take(variable.count(&problem));
            let given = names.enumerate().filter(|(_, name)| !name.is_empty());
            named.extend(given.map(|(index, name)| (variable.tex(index), name.clone())));
        }
        named
    });
    let item = |(tex, name): (String, String)| {
        view! { <div class="row tight"><Math tex /> <span>{name}</span></div> }
    };
    view! {
        <Show when=move || (1..=MOST_IN_LEGEND).contains(&named.read().len())>
            <div class="row variables">{move || named.get().into_iter().map(item).collect_view()}</div>
        </Show>
    }
}

#[component]
fn AboutForm() -> impl IntoView {
    let problem = Session::get().problem.get_untracked();
    let name_fields = |variable: Variable| {
        let fields =
            (0..variable.count(&problem)).map(|index| view! { <NameField variable index /> });
        view! { <div class="name-fields">{fields.collect_view()}</div> }
    };
    view! {
        <div class="stack">
            <ProseField label="Title" rows=1 autofocus=true read=|it| &it.title write=|it| &mut it.title />
            <ProseField label="Notes" rows=4 read=|it| &it.notes write=|it| &mut it.notes />
            <ProseField label="Source" rows=2 read=|it| &it.source write=|it| &mut it.source />
            <span class="eyebrow">"What the variables stand for"</span>
            {Variable::ALL.into_iter().map(name_fields).collect_view()}
        </div>
    }
}

#[component]
fn ProseField(
    label: &'static str,
    rows: u8,
    #[prop(optional)] autofocus: bool,
    read: fn(&Problem) -> &String,
    write: fn(&mut Problem) -> &mut String,
) -> impl IntoView {
    let session = Session::get();
    let typed = move |event| {
        session.edit_draft_merging(label, |draft| {
            draft.described = true;
            *write(draft.problem_mut()) = event_target_value(&event);
        });
    };
    let text = move || read(&session.problem.get()).clone();
    view! {
        <label class="labelled-field">
            <span class="eyebrow">{label}</span>
            <textarea rows=rows autofocus=autofocus prop:value=text on:input=typed></textarea>
        </label>
    }
}

#[component]
fn NameField(variable: Variable, index: usize) -> impl IntoView {
    let symbol = format!("{}{}", variable.letter(), index + 1);
    let binding = Binding::new(
        format!("names.{symbol}"),
        format!("Name of {symbol}"),
        move |problem| variable.names(&problem.names).get(index).cloned(),
        move |draft, text| {
            let names = variable.names_mut(&mut draft.problem_mut().names);
            names.resize(names.len().max(index + 1), String::new());
            text.clone_into(&mut names[index]);
            while names.pop_if(|last| last.is_empty()).is_some() {}
        },
    );
    view! { <div class="row"><Math tex=variable.tex(index) /> <TextField binding /></div> }
}
