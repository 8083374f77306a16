//! Named parameters, which may be defined in terms of each other.

use std::collections::BTreeMap;

use super::cells::Cells;
use crate::error::quoted;
use crate::expression::{TIME, is_name};
use crate::problem::System;
use crate::{Code, Place};

#[derive(Clone, Copy, PartialEq)]
enum Progress {
    /// It waits for the parameters that it uses.
    Waiting,
    Settled,
}

/// Gives each parameter its value, after those that it uses, and checks the sliders' ranges.
pub(super) fn evaluate(cells: &mut Cells, system: &System) {
    let has_time = matches!(system, System::Discrete(_) | System::Impulse(_));
    let parameters = cells.parameters;
    let mut progress = BTreeMap::new();
    // An explicit stack, because a chain of parameters may be as long as the file.
    let mut stack: Vec<&str> = parameters.keys().rev().map(String::as_str).collect();
    while let Some(name) = stack.pop() {
        let before = progress.insert(name, Progress::Settled);
        if before == Some(Progress::Settled) || !is_allowed(cells, name, has_time) {
            continue;
        }
        let place = || Place::key(format!("parameters.{name}"));
        let Some(expression) = cells.parse(&parameters[name].value, &place) else { continue };
        if before == Some(Progress::Waiting) {
            cells.define(name, &expression, &place);
            continue;
        }
        let used = expression.names().into_iter().filter_map(|used| parameters.get_key_value(used));
        let used: Vec<&str> = used.map(|(used, _)| used.as_str()).collect();
        let is_circular =
            |&&used: &&&str| used == name || progress.get(used) == Some(&Progress::Waiting);
        if let Some(&other) = used.iter().find(is_circular) {
            let through = if other == name { String::new() } else { format!(", through {other}") };
            let cause = format!("{name} is defined in terms of itself{through}; give it a number");
            cells.record(Code::CircularParameter.at(place(), cause));
            continue;
        }
        progress.insert(name, Progress::Waiting);
        stack.push(name);
        stack.extend(used);
    }
    for (name, parameter) in parameters {
        let key = |end| format!("parameters.{name}.{end}");
        let min = cells.optional(&key("min"), parameter.min.as_ref()).flatten();
        let max = cells.optional(&key("max"), parameter.max.as_ref()).flatten();
        if max.is_some() && min > max {
            cells.record(
                Code::CrossedBounds.at_key(&key("min"), "exceeds the slider's max; swap them"),
            );
        }
    }
    // The ends of a slider bear on no result.
    cells.rounded.clear();
}

fn is_allowed(cells: &mut Cells, name: &str, has_time: bool) -> bool {
    let (key, cause) = if name == TIME && has_time {
        (
            format!("parameters.{name}"),
            "k is the time in this kind of system; give the parameter another name, such as k1"
                .to_owned(),
        )
    } else if !is_name(name) {
        let rule = "a name is a letter, followed by letters, digits or _";
        ("parameters".to_owned(), format!("{} cannot be used: {rule}", quoted(name)))
    } else {
        return true;
    };
    cells.record(Code::InvalidName.at_key(&key, cause));
    false
}
