//! The model as it now is, typeset.

use delaylab_io::Problem;
use delaylab_io::working::entry_tex;
use leptos::prelude::*;

use super::model::{self, Dimension, Kind, Series, Sizes, Slot, discrete};
use crate::math::Math;
use crate::session::Session;

/// A longer sum is written with Σ.
const MOST_TERMS: usize = 3;
/// A transfer matrix with more entries, or more characters, is too large to typeset here.
const MOST_ENTRIES: usize = 9;
const MOST_CHARACTERS: usize = 1500;

#[component]
pub(super) fn Equation() -> impl IntoView {
    let session = Session::get();
    let lines = Memo::new(move |before: Option<&[String; 2]>| {
        lines(&session.problem.get()).or_else(|| before.cloned()).unwrap_or_default()
    });
    let line = |index: usize| {
        view! { <Math tex=Signal::derive(move || lines.read()[index].clone()) block=true /> }
    };
    view! {
        <div class="equation" role="group" aria-label="Equation" tabindex="0">{line(0)} {line(1)}</div>
    }
}

/// The TeX of the model and of its side condition; `None` while a transfer function is half-typed.
fn lines(problem: &Problem) -> Option<[String; 2]> {
    let sizes = Sizes::of(problem);
    let kind = Kind::of(problem);
    let states = || sum(problem, Series::A, 'A', 'x', sizes[Dimension::Delays]);
    Some(match kind {
        Kind::Discrete | Kind::Continuous if sizes[Dimension::Inputs] == 0 => {
            [format!("{} = {}", left_side(problem), states()), output(problem)]
        }
        Kind::Discrete | Kind::Continuous => {
            let inputs = sum(problem, Series::B, 'B', 'u', sizes[Dimension::InputDelays]);
            [format!("{} = {} + {inputs}", left_side(problem), states()), output(problem)]
        }
        Kind::Interval => {
            [format!("x(k+1) = {}", states()), r"A_j^{-} \le A_j \le A_j^{+}".to_owned()]
        }
        Kind::Impulse => [r"y(k) = \sum_{j=0}^{k} g(k-j)\,u(j)".to_owned(), String::new()],
        Kind::Transfer => [transfer(problem)?, String::new()],
    })
}

fn left_side(problem: &Problem) -> &'static str {
    match discrete(problem) {
        Some(system) if system.order.is_some() => r"\Delta^{\alpha} x(k+1)",
        Some(_) => "x(k+1)",
        None => r"\dot{x}(t)",
    }
}

/// `A_0 x(k) + A_1 x(k-1) + …`
fn sum(problem: &Problem, series: Series, matrix: char, signal: char, delays: usize) -> String {
    let is_continuous = Kind::of(problem) == Kind::Continuous;
    let (now, unit) = if is_continuous { ('t', r"\tau") } else { ('k', "") };
    let varies = |lag| !is_continuous && model::varies(problem, Slot::In(series, lag));
    if delays >= MOST_TERMS {
        let argument = argument((0..=delays).any(varies));
        return format!(
            r"\sum_{{j=0}}^{{{delays}}} {matrix}_{{j}}{argument} {signal}({now}-j{unit})"
        );
    }
    let term = |lag: usize| {
        let time = match lag {
            0 => now.to_string(),
            1 if is_continuous => format!("{now}-{unit}"),
            _ => format!("{now}-{lag}{unit}"),
        };
        format!("{matrix}_{{{lag}}}{} {signal}({time})", argument(varies(lag)))
    };
    (0..=delays).map(term).collect::<Vec<_>>().join(" + ")
}

fn argument(varies: bool) -> &'static str {
    if varies { r"(k)\," } else { "" }
}

fn output(problem: &Problem) -> String {
    let is_discrete = discrete(problem).is_some();
    let time = if is_discrete { 'k' } else { 't' };
    let term = |slot: Slot, signal: char| {
        let varies = is_discrete && model::varies(problem, slot);
        format!("{}{} {signal}({time})", slot.name(), argument(varies))
    };
    if model::has_outputs(problem) && Sizes::of(problem)[Dimension::Inputs] == 0 {
        format!("y({time}) = {}", term(Slot::C, 'x'))
    } else if model::has_outputs(problem) {
        format!("y({time}) = {} + {}", term(Slot::C, 'x'), term(Slot::D, 'u'))
    } else {
        String::new()
    }
}

fn transfer(problem: &Problem) -> Option<String> {
    let grid = Slot::T.grid(problem)?;
    let has_w = |text: &str| model::names_in(problem, text).iter().any(|name| name == "w");
    let (variable, name) = match model::is_continuous(problem) {
        true if grid.iter().flatten().any(|entry| has_w(&entry.0)) => ('s', "T(s, w)"),
        true => ('s', "T(s)"),
        false => ('z', "T(z)"),
    };
    let entries = || grid.iter().flatten();
    if entries().count() > MOST_ENTRIES
        || entries().map(|it| it.0.len()).sum::<usize>() > MOST_CHARACTERS
    {
        return Some(format!(r"Y({variable}) = {name}\,U({variable})"));
    }
    let mut rows = Vec::new();
    for row in grid {
        let row = row.iter().map(|entry| entry_tex(&entry.0)).collect::<Option<Vec<_>>>()?;
        rows.push(row.join(" & "));
    }
    let body = rows.join(r" \\ ").replace(r"\frac", r"\dfrac");
    Some(match entries().count() {
        1 => format!("{name} = {body}"),
        _ => format!(r"{name} = \begin{{bmatrix}} {body} \end{{bmatrix}}"),
    })
}
