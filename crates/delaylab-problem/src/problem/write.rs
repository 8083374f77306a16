//! From a problem to JSON. What is left out or empty is not written.

use serde::{Serialize, Serializer};

use super::json::{Json, short_integer};
use super::{Entry, Goal, Grid, Matrices, Of, Parameter, Problem, System};

type Member<'a> = (&'a str, Option<Json<'a>>);

pub(super) fn problem(problem: &Problem) -> Json<'_> {
    let Problem { names, initial, .. } = problem;
    let names = vec![
        ("states", texts(&names.states)),
        ("inputs", texts(&names.inputs)),
        ("outputs", texts(&names.outputs)),
    ];
    let parameters =
        problem.parameters.iter().map(|(name, value)| (&**name, Some(parameter(value))));
    let initial = vec![
        ("x", filled(grid(&initial.x))),
        ("u", filled(grid(&initial.u))),
        ("x_of_t", initial.x_of_t.as_deref().map(vector)),
        ("u_of_t", initial.u_of_t.as_deref().map(vector)),
    ];
    let realize = problem.realize.as_ref();
    object(vec![
        ("version", Some(Json::Number(problem.version.to_string().into()))),
        ("title", filled(text(&problem.title))),
        ("notes", filled(text(&problem.notes))),
        ("source", filled(text(&problem.source))),
        ("names", filled(object(names))),
        ("parameters", filled(object(parameters.collect()))),
        ("system", Some(system(&problem.system))),
        ("initial", filled(object(initial))),
        ("goal", problem.goal.as_ref().map(goal)),
        (
            "input",
            problem.input.as_ref().map(|input| {
                object(vec![
                    ("first", filled(grid(&input.first))),
                    ("then", input.then.as_deref().map(vector)),
                ])
            }),
        ),
        ("realize", realize.map(|wish| object(vec![("delays", wish.delays.as_ref().map(count))]))),
        (
            "feedback",
            problem.feedback.as_ref().map(|it| object(vec![("poles", Some(vector(&it.poles)))])),
        ),
    ])
}

fn parameter(parameter: &Parameter) -> Json<'_> {
    match parameter {
        Parameter { value, min: None, max: None } => entry(value),
        Parameter { value, min, max } => object(vec![
            ("value", Some(entry(value))),
            ("min", min.as_ref().map(entry)),
            ("max", max.as_ref().map(entry)),
        ]),
    }
}

fn system(system: &System) -> Json<'_> {
    let mut members = vec![("kind", Some(text(system.kind())))];
    match system {
        System::Discrete(system) => {
            members.extend(matrices(&system.matrices));
            members.push(("order", system.order.as_ref().map(entry)));
            members.push(("start", system.start.as_ref().map(count)));
        }
        System::Continuous(system) => {
            members.extend(matrices(&system.matrices));
            members.push(("delay", system.delay.as_ref().map(entry)));
        }
        System::Interval(family) => {
            members.push(("lower", Some(grids(&family.lower))));
            members.push(("upper", Some(grids(&family.upper))));
        }
        System::Transfer(system) => {
            members.push(("T", Some(grid(&system.t))));
            members.push(("delay", system.delay.as_ref().map(entry)));
        }
        System::Impulse(system) => {
            members.push(("first", Some(grids(&system.first))));
            members.push(("then", system.then.as_ref().map(grid)));
        }
    }
    object(members)
}

fn matrices(matrices: &Matrices) -> [Member<'_>; 4] {
    [
        ("A", Some(grids(&matrices.a))),
        ("B", (!matrices.b.is_empty()).then(|| grids(&matrices.b))),
        ("C", matrices.c.as_ref().map(grid)),
        ("D", matrices.d.as_ref().map(grid)),
    ]
}

fn goal(goal: &Goal) -> Json<'_> {
    object(vec![
        ("of", Some(text(if goal.of == Of::State { "state" } else { "output" }))),
        ("steps", goal.has_steps().then(|| count(&goal.steps))),
        ("time", goal.time.as_ref().map(entry)),
        ("target", goal.target.as_deref().map(vector)),
        ("weight", goal.weight.as_ref().map(grid)),
        ("min", goal.min_each.as_deref().map(bounds).or(goal.min.as_ref().map(entry))),
        ("max", goal.max_each.as_deref().map(bounds).or(goal.max.as_ref().map(entry))),
    ])
}

fn object(members: Vec<Member<'_>>) -> Json<'_> {
    Json::Object(members.into_iter().filter_map(|(key, json)| Some((key.into(), json?))).collect())
}

/// The value, unless it is empty.
fn filled(json: Json<'_>) -> Option<Json<'_>> {
    match &json {
        Json::Text(text) if text.is_empty() => None,
        Json::List(items) if items.is_empty() => None,
        Json::Object(members) if members.is_empty() => None,
        _ => Some(json),
    }
}

fn text(text: &str) -> Json<'_> {
    Json::Text(text.into())
}

fn texts(texts: &[String]) -> Option<Json<'_>> {
    filled(Json::List(texts.iter().map(|name| text(name)).collect()))
}

fn entry(entry: &Entry) -> Json<'_> {
    Json::Entry(&entry.0)
}

/// A JSON integer in every format, when it is one.
fn count(count: &Entry) -> Json<'_> {
    short_integer(&count.0).map_or(entry(count), |_| Json::Number(count.0.as_str().into()))
}

fn vector(entries: &[Entry]) -> Json<'_> {
    Json::List(entries.iter().map(entry).collect())
}

fn bounds(entries: &[Entry]) -> Json<'_> {
    Json::List(
        entries.iter().map(|it| if it.0.is_empty() { Json::Null } else { entry(it) }).collect(),
    )
}

fn grid(grid: &Grid) -> Json<'_> {
    Json::List(grid.iter().map(|row| vector(row)).collect())
}

fn grids(grids: &[Grid]) -> Json<'_> {
    Json::List(grids.iter().map(grid).collect())
}

impl Serialize for Problem {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        problem(self).serialize(serializer)
    }
}

/// Every entry is a string, as exact numbers are throughout a report.
impl Serialize for System {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        system(self).serialize(serializer)
    }
}
