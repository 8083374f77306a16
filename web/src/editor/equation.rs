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

pub(super) fn equation(session: Session) -> AnyView {
    let lines = Memo::new(move |before: Option<&[String; 2]>| {
        lines(&session.problem.get()).or_else(|| before.cloned()).unwrap_or_default()
    });
    let line = |index: usize| {
        view! { <Math tex=Signal::derive(move || lines.read()[index].clone()) block=true /> }
    };
    view! {
        <div class="equation" role="group" aria-label="Equation" tabindex="0">{line(0)} {line(1)}</div>
    }
    .into_any()
}

/// The TeX of the model and of its side condition; `None` while a transfer function is half-typed.
fn lines(problem: &Problem) -> Option<[String; 2]> {
    let sizes = Sizes::of(problem);
    let kind = Kind::of(problem);
    let states = || sum(problem, Series::A, 'A', 'x', sizes[Dimension::Delays]);
    Some(match kind {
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
    let term = |lag: &str, varies: bool| {
        let time = match (lag, is_continuous) {
            ("0", false) => "k".to_owned(),
            ("0", true) => "t".to_owned(),
            (_, false) => format!("k-{lag}"),
            ("1", true) => r"t-\tau".to_owned(),
            (_, true) => format!(r"t-{lag}\tau"),
        };
        format!("{matrix}_{{{lag}}}{} {signal}({time})", argument(varies))
    };
    let varies = |lag| !is_continuous && model::varies(problem, Slot::In(series, lag));
    if delays < MOST_TERMS {
        (0..=delays).map(|lag| term(&lag.to_string(), varies(lag))).collect::<Vec<_>>().join(" + ")
    } else {
        format!(r"\sum_{{j=0}}^{{{delays}}} {}", term("j", (0..=delays).any(varies)))
    }
}

fn argument(varies: bool) -> &'static str {
    if varies { r"(k)\," } else { "" }
}

fn output(problem: &Problem) -> String {
    let time = if discrete(problem).is_some() { 'k' } else { 't' };
    let term = |slot: Slot, signal: char| {
        let varies = time == 'k' && model::varies(problem, slot);
        format!("{}{} {signal}({time})", slot.name(), argument(varies))
    };
    if Slot::C.is_given(problem) || Slot::D.is_given(problem) {
        format!("y({time}) = {} + {}", term(Slot::C, 'x'), term(Slot::D, 'u'))
    } else {
        String::new()
    }
}

fn transfer(problem: &Problem) -> Option<String> {
    let name = if model::is_continuous(problem) { "T(s, w)" } else { "T(z)" };
    let grid = Slot::T.grid(problem)?;
    let entries = || grid.iter().flatten();
    if entries().count() > MOST_ENTRIES
        || entries().map(|it| it.0.len()).sum::<usize>() > MOST_CHARACTERS
    {
        return Some(r"Y(z) = T(z)\,U(z)".to_owned());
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

/// Whether the first instant is k = 0, so that no symbol needs k₀.
pub(super) fn starts_at_zero(problem: &Problem) -> bool {
    discrete(problem).and_then(|system| system.start.as_ref()).is_none_or(|start| start.0 == "0")
}
