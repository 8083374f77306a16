//! Words for what is asked, in discrete and in continuous time.

use super::keys::Steering;
use crate::document::Writer;

pub(super) fn is_weighted(w: &Writer) -> bool {
    w.problem.goal.as_ref().is_some_and(|goal| goal.weight.is_some())
}

/// "inputs", or such as "inputs $0 \le u \le 2$".
pub(super) fn allowed_inputs(w: &Writer, steering: &Steering) -> String {
    const MOST_BOUNDS_NAMED: usize = 4;
    let condition = |input: usize| {
        let name = if steering.bounds.is_empty() {
            "u".to_owned()
        } else {
            format!("u_{{{}}}", input + 1)
        };
        match steering.bounds_of(input).map(|bound| bound.map(|bound| w.number(bound))) {
            [None, None] => None,
            [Some(min), None] => Some(format!(r"${name} \ge {min}$")),
            [None, Some(max)] => Some(format!(r"${name} \le {max}$")),
            [Some(min), Some(max)] => Some(format!(r"${min} \le {name} \le {max}$")),
        }
    };
    let conditions: Vec<String> = (0..steering.bounds.len().max(1)).filter_map(condition).collect();
    match conditions.len() {
        0 => "inputs".to_owned(),
        1..=MOST_BOUNDS_NAMED => format!("inputs {}", conditions.join(", ")),
        _ => "inputs within their bounds".to_owned(),
    }
}
