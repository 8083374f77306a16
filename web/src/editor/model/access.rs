//! The parts of a problem that only some kinds of system have, and the values of its entries.

use delaylab_io::expression::{self, Scope, parse};
use delaylab_io::problem::{Discrete, Goal, Of, System};
use delaylab_io::{Problem, parameter_scope};

pub(crate) fn title(problem: &Problem) -> &str {
    if problem.title.is_empty() { "Untitled" } else { &problem.title }
}

pub(crate) fn discrete(problem: &Problem) -> Option<&Discrete> {
    if let System::Discrete(system) = &problem.system { Some(system) } else { None }
}

/// Whether a state model has a C or a D. Without them its outputs are its states.
pub(crate) fn has_outputs(problem: &Problem) -> bool {
    problem.system.matrices().is_some_and(|matrices| matrices.c.is_some() || matrices.d.is_some())
}

pub(crate) fn steers_output(problem: &Problem) -> bool {
    problem.goal.as_ref().is_some_and(|goal| goal.of == Of::Output)
}

/// The goal, which the problem is given if it has none.
pub(crate) fn goal_mut(problem: &mut Problem) -> &mut Goal {
    let has_state = problem.system.has_state();
    let is_continuous = matches!(problem.system, System::Continuous(_));
    problem.goal.get_or_insert_with(|| {
        let mut goal = Goal::default();
        goal.of = if has_state { Of::State } else { Of::Output };
        if is_continuous {
            goal.time = Some("10".into());
        } else {
            goal.steps = "10".into();
        }
        goal
    })
}

/// The parameters, defined or not, and the variables in an entry.
pub(crate) fn names_in(problem: &Problem, text: &str) -> Vec<String> {
    expression::names(text, &|name| problem.parameters.contains_key(name))
}

/// The approximate value of an entry, if it has one.
pub(crate) fn number(problem: &Problem, text: &str) -> Option<f64> {
    let evaluated = || number_in(&parameter_scope(problem), text);
    text.parse().ok().or_else(evaluated).filter(|value: &f64| value.is_finite())
}

/// Like [`number`], for many entries with the same parameters. A value too large for a float is infinite.
pub(crate) fn number_in(scope: &Scope, text: &str) -> Option<f64> {
    let expression = parse(text, &|name| scope.values().contains_key(name)).ok()?;
    Some(scope.value(&expression).ok()?.value.to_f64().value())
}
