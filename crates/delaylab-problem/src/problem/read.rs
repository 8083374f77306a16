//! From JSON to a problem. Only keys and nesting are looked at here; values are left to the check.

use std::collections::BTreeMap;

use serde::de::Error as _;
use serde::{Deserialize, Deserializer};

use super::field::{Field, Read};
use super::json::Json;
use super::{
    Continuous, Discrete, Feedback, Goal, Impulse, Initial, Input, Interval, Matrices, Names, Of,
    Parameter, Problem, Realize, System, Transfer, VERSION,
};
use crate::error::{Code, quoted};

pub(super) fn problem(json: &Json) -> Read<Problem> {
    let top = Field { json, key: String::new() };
    if !matches!(json, Json::Object(_)) {
        return top.refuse(
            Code::NotAProblem,
            "this is not a problem file, which is a JSON object with a \"system\"",
        );
    }
    top.optional("version", version)?;
    top.allow(&[
        "version",
        "title",
        "notes",
        "source",
        "names",
        "parameters",
        "system",
        "initial",
        "goal",
        "input",
        "realize",
        "feedback",
    ])?;
    let system = system(&top.required("system")?)?;
    Ok(Problem {
        version: VERSION,
        title: top.optional("title", Field::text)?.unwrap_or_default(),
        notes: top.optional("notes", Field::text)?.unwrap_or_default(),
        source: top.optional("source", Field::text)?.unwrap_or_default(),
        names: top.optional("names", names)?.unwrap_or_default(),
        parameters: top.optional("parameters", parameters)?.unwrap_or_default(),
        initial: top.optional("initial", initial)?.unwrap_or_default(),
        goal: top.get("goal").map(|field| goal(&field, &system)).transpose()?,
        input: top.optional("input", input)?,
        realize: top.optional("realize", realize)?,
        feedback: top.optional("feedback", feedback)?,
        system,
    })
}

fn version(field: &Field) -> Read<()> {
    let text = field.entry()?.0;
    let whole = text.split('.').next().and_then(|digits| digits.parse::<u64>().ok());
    if whole == Some(VERSION.into()) && text.strip_suffix(".0").unwrap_or(&text).len() == 1 {
        Ok(())
    } else if whole >= Some(VERSION.into()) {
        field.refuse(Code::LaterVersion, format!(
            "this problem has the later format version {}, and this release reads version {VERSION}; open it in a newer Delay Lab",
            quoted(&text).trim_matches('"')
        ))
    } else {
        field.refuse(
            Code::InvalidValue,
            format!("{} is no format version; write {VERSION}", quoted(&text)),
        )
    }
}

fn names(field: &Field) -> Read<Names> {
    field.allow(&["states", "inputs", "outputs"])?;
    let list = |key| -> Read<Vec<String>> {
        let names = field.optional(key, Field::vector)?.unwrap_or_default();
        Ok(names.into_iter().map(|name| name.0).collect())
    };
    Ok(Names { states: list("states")?, inputs: list("inputs")?, outputs: list("outputs")? })
}

fn parameters(field: &Field) -> Read<BTreeMap<String, Parameter>> {
    let mut parameters = BTreeMap::new();
    for (name, field) in field.members()? {
        parameters.insert(name.to_owned(), parameter(&field)?);
    }
    Ok(parameters)
}

fn parameter(field: &Field) -> Read<Parameter> {
    if !matches!(field.json, Json::Object(_)) {
        return Ok(Parameter { value: field.entry()?, min: None, max: None });
    }
    field.allow(&["value", "min", "max"])?;
    Ok(Parameter {
        value: field.required("value")?.entry()?,
        min: field.optional("min", Field::entry)?,
        max: field.optional("max", Field::entry)?,
    })
}

fn system(field: &Field) -> Read<System> {
    if field.get("kind").is_none() {
        // A misspelt `kind` is refused by name, not as missing.
        field.allow(&[
            "kind", "A", "B", "C", "D", "order", "start", "delay", "lower", "upper", "T", "first",
            "then",
        ])?;
    }
    Ok(
        match field.required("kind")?.choice(&[
            "discrete",
            "interval",
            "transfer",
            "impulse",
            "continuous",
        ])? {
            "discrete" => {
                field.allow(&["kind", "A", "B", "C", "D", "order", "start"])?;
                System::Discrete(Discrete {
                    matrices: matrices(field)?,
                    order: field.optional("order", Field::entry)?,
                    start: field.optional("start", Field::entry)?,
                })
            }
            "continuous" => {
                field.allow(&["kind", "A", "B", "C", "D", "delay"])?;
                System::Continuous(Continuous {
                    matrices: matrices(field)?,
                    delay: field.optional("delay", Field::entry)?,
                })
            }
            "interval" => {
                field.allow(&["kind", "lower", "upper"])?;
                System::Interval(Interval {
                    lower: field.required("lower")?.grids()?,
                    upper: field.required("upper")?.grids()?,
                })
            }
            "transfer" => {
                field.allow(&["kind", "T", "delay"])?;
                System::Transfer(Transfer {
                    t: field.required("T")?.grid()?,
                    delay: field.optional("delay", Field::entry)?,
                })
            }
            _ => {
                field.allow(&["kind", "first", "then"])?;
                System::Impulse(Impulse {
                    first: field.optional("first", Field::grids)?.unwrap_or_default(),
                    then: field.optional("then", Field::grid)?,
                })
            }
        },
    )
}

fn matrices(field: &Field) -> Read<Matrices> {
    Ok(Matrices {
        a: field.required("A")?.grids()?,
        b: field.optional("B", Field::grids)?.unwrap_or_default(),
        c: field.optional("C", Field::grid)?,
        d: field.optional("D", Field::grid)?,
    })
}

fn input(field: &Field) -> Read<Input> {
    field.allow(&["first", "then"])?;
    Ok(Input {
        first: field.optional("first", Field::grid)?.unwrap_or_default(),
        then: field.optional("then", Field::vector)?,
    })
}

fn initial(field: &Field) -> Read<Initial> {
    field.allow(&["x", "u", "x_of_t", "u_of_t"])?;
    Ok(Initial {
        x: field.optional("x", Field::grid)?.unwrap_or_default(),
        u: field.optional("u", Field::grid)?.unwrap_or_default(),
        x_of_t: field.optional("x_of_t", Field::vector)?,
        u_of_t: field.optional("u_of_t", Field::vector)?,
    })
}

fn goal(field: &Field, system: &System) -> Read<Goal> {
    field.allow(&["of", "steps", "time", "target", "weight", "min", "max"])?;
    let of = field.optional("of", |of| of.choice(&["state", "output"]))?;
    let (min, min_each) = field.optional("min", Field::bounds)?.unwrap_or_default();
    let (max, max_each) = field.optional("max", Field::bounds)?.unwrap_or_default();
    let time = field.optional("time", Field::entry)?;
    let steps = match time {
        Some(_) => field.optional("steps", Field::entry)?.unwrap_or_default(),
        None => field.required("steps")?.entry()?,
    };
    Ok(Goal {
        of: if of.map_or(system.has_state(), |of| of == "state") { Of::State } else { Of::Output },
        steps,
        time,
        target: field.optional("target", Field::vector)?,
        weight: field.optional("weight", Field::grid)?,
        min,
        max,
        min_each,
        max_each,
    })
}

fn realize(field: &Field) -> Read<Realize> {
    field.allow(&["delays"])?;
    Ok(Realize { delays: field.optional("delays", Field::entry)? })
}

fn feedback(field: &Field) -> Read<Feedback> {
    field.allow(&["poles"])?;
    Ok(Feedback { poles: field.optional("poles", Field::vector)?.unwrap_or_default() })
}

/// Reads what `Serialize` writes. A file, which may hold decimals, goes to [`Problem::from_json`].
impl<'de> Deserialize<'de> for Problem {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        problem(&Json::deserialize(deserializer)?).map_err(D::Error::custom)
    }
}

impl<'de> Deserialize<'de> for System {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let json = Json::deserialize(deserializer)?;
        system(&Field { json: &json, key: "system".to_owned() }).map_err(D::Error::custom)
    }
}
