//! The problem's words: its title, notes and source, and the names of its variables.

use delaylab_io::Problem;
use delaylab_io::problem::Names;
use leptos::prelude::*;

use super::field::Value;
use super::model::{Dimension, Sizes, Slot};
use crate::math::mathml;
use crate::session::{Panel, Session};
use crate::widgets::{Button, Icon, group, live, markup, nothing, text, when};

/// A legend of more names than this would be a page of its own.
const MOST_IN_LEGEND: usize = 12;

pub(super) fn heading(session: Session) -> AnyView {
    let part =
        |read: fn(&Problem) -> &str| Memo::new(move |_| read(&session.problem.get()).to_owned());
    let title = part(|problem| if problem.title.is_empty() { "Untitled" } else { &problem.title });
    let (notes, source) = (part(|problem| &problem.notes), part(|problem| &problem.source));
    Effect::new(move || document().set_title(&format!("{} · Delay Lab", title.read())));
    let edit = Button::new("quiet small about-edit", "")
        .icon(Icon::Pencil)
        .label("Edit the title, notes and names")
        .does(move || session.open_dialog("Title, notes and names", move || form(session)));
    let words = move || {
        group(
            "about-words",
            vec![text("about-notes", &notes.read()), text("about-source", &source.read())],
        )
    };
    view! {
        <div class="about">
            <div class="about-title"><h2>{move || title.get()}</h2>{edit}</div>
            {when(move || session.shows(Panel::Notes), move || live(words))}
        </div>
    }
    .into_any()
}

#[derive(Clone, Copy)]
struct Variables {
    letter: char,
    dimension: Dimension,
    names: fn(&Names) -> &Vec<String>,
    names_mut: fn(&mut Names) -> &mut Vec<String>,
}

const VARIABLES: [Variables; 3] = [
    Variables {
        letter: 'x',
        dimension: Dimension::States,
        names: |it| &it.states,
        names_mut: |it| &mut it.states,
    },
    Variables {
        letter: 'u',
        dimension: Dimension::Inputs,
        names: |it| &it.inputs,
        names_mut: |it| &mut it.inputs,
    },
    Variables {
        letter: 'y',
        dimension: Dimension::Outputs,
        names: |it| &it.outputs,
        names_mut: |it| &mut it.outputs,
    },
];

impl Variables {
    /// How many the problem has. Outputs that are just the states have no names of their own.
    fn count(self, problem: &Problem) -> usize {
        let are_states =
            problem.system.has_state() && !Slot::C.is_given(problem) && !Slot::D.is_given(problem);
        if self.letter == 'y' && are_states { 0 } else { Sizes::of(problem)[self.dimension] }
    }
}

fn symbol(letter: char, index: usize) -> AnyView {
    markup("", &mathml(&format!("{letter}_{{{}}}", index + 1), false))
}

/// What the variables stand for, beneath the matrices.
pub(super) fn legend(session: Session) -> AnyView {
    let named = Memo::new(move |_| {
        let problem = session.problem.get();
        let mut named = Vec::new();
        for variables in VARIABLES {
            let names = (variables.names)(&problem.names).iter().take(variables.count(&problem));
            let given = names.enumerate().filter(|(_, name)| !name.is_empty());
            named.extend(given.map(|(index, name)| (variables.letter, index, name.clone())));
        }
        named
    });
    live(move || {
        let named = named.get();
        if named.is_empty() || named.len() > MOST_IN_LEGEND {
            return nothing();
        }
        let item = |(letter, index, name): (char, usize, String)| {
            group("row tight", vec![symbol(letter, index), text("", &name)])
        };
        group("row variables", named.into_iter().map(item).collect())
    })
}

fn form(session: Session) -> AnyView {
    let mut parts = vec![
        prose_field(session, "Title", 1, |it| &it.title, |it| &mut it.title),
        prose_field(session, "Notes", 4, |it| &it.notes, |it| &mut it.notes),
        prose_field(session, "Source", 2, |it| &it.source, |it| &mut it.source),
        text("eyebrow", "What the variables stand for"),
    ];
    let problem = session.problem.get();
    for variables in VARIABLES {
        let fields =
            (0..variables.count(&problem)).map(|index| name_field(session, variables, index));
        parts.push(group("name-fields", fields.collect()));
    }
    group("stack", parts)
}

fn prose_field(
    session: Session,
    label: &'static str,
    rows: u8,
    read: fn(&Problem) -> &String,
    write: fn(&mut Problem) -> &mut String,
) -> AnyView {
    let typed = move |event| {
        session.revise(label, &|draft| {
            draft.described = true;
            *write(draft.problem_mut()) = event_target_value(&event);
        });
    };
    let text = move || read(&session.problem.get()).clone();
    view! {
        <label class="labelled-field">
            <span class="eyebrow">{label}</span>
            <textarea rows=rows autofocus={rows == 1} prop:value=text on:input=typed></textarea>
        </label>
    }
    .into_any()
}

fn name_field(session: Session, variables: Variables, index: usize) -> AnyView {
    let symbol_name = format!("{}{}", variables.letter, index + 1);
    let name = Value::new(
        session,
        &format!("names.{symbol_name}"),
        &format!("Name of {symbol_name}"),
        move |problem| (variables.names)(&problem.names).get(index).cloned(),
        move |draft, text| {
            let names = (variables.names_mut)(&mut draft.problem_mut().names);
            names.resize(names.len().max(index + 1), String::new());
            text.clone_into(&mut names[index]);
            while names.pop_if(|last| last.is_empty()).is_some() {}
        },
    );
    group("row", vec![symbol(variables.letter, index), name.field("")])
}
