//! A parameter, the order or τ in a problem, by its name in the report's `ranges`.

use delaylab::algebra::to_f64;
use delaylab_problem::expression::parse;
use delaylab_problem::problem::{Entry, Goal, System};
use delaylab_problem::{Problem, parameter_scope};

use crate::ranges::{DELAY, ORDER};

/// Its present value, if it has one.
pub fn value(problem: &Problem, name: &str) -> Option<f64> {
    let one = Entry::from("1");
    let entry = match (name, &problem.system) {
        (ORDER, System::Discrete(system)) => system.order.as_ref()?,
        (DELAY, System::Continuous(system)) => system.delay.as_ref().unwrap_or(&one),
        (DELAY, System::Transfer(system)) => system.delay.as_ref().unwrap_or(&one),
        _ => &problem.parameters.get(name)?.value,
    };
    let evaluated = || {
        let expression = parse(&entry.0, &|name| problem.parameters.contains_key(name)).ok()?;
        Some(to_f64(&parameter_scope(problem).value(&expression).ok()?.value))
    };
    entry.0.parse().ok().or_else(evaluated).filter(|value: &f64| value.is_finite())
}

pub fn set_value(problem: &mut Problem, name: &str, text: &str) {
    match (name, &mut problem.system) {
        (ORDER, System::Discrete(system)) => system.order = Some(text.into()),
        (DELAY, System::Continuous(system)) => system.delay = Some(text.into()),
        (DELAY, System::Transfer(system)) => system.delay = Some(text.into()),
        _ => {
            if let Some(parameter) = problem.parameters.get_mut(name) {
                parameter.value = text.into();
            }
        }
    }
}

/// The order lies between 0 and 2, and τ is positive.
pub fn is_allowed(name: &str, value: f64) -> bool {
    match name {
        ORDER => 0.0 < value && value < 2.0,
        DELAY => 0.0 < value,
        _ => true,
    }
}

/// Whether two problems have the same ranges and charts for these names, because they differ only in their values
/// or in what bears on no property. With `any_minimum`, the inputs' common lower bound may differ too.
pub fn agree_but_for(a: &Problem, b: &Problem, names: &[&str], any_minimum: bool) -> bool {
    let is_named = |name: &str| names.contains(&name);
    let systems_agree = match (&a.system, &b.system) {
        (System::Discrete(a), System::Discrete(b)) if is_named(ORDER) => {
            a.matrices == b.matrices && a.start == b.start
        }
        (System::Continuous(a), System::Continuous(b)) if is_named(DELAY) => {
            a.matrices == b.matrices
        }
        (System::Transfer(a), System::Transfer(b)) if is_named(DELAY) => a.t == b.t,
        (a, b) => a == b,
    };
    let parameters_agree = a.parameters.keys().eq(b.parameters.keys())
        && (a.parameters.iter().zip(b.parameters.values()))
            .all(|((name, a), b)| is_named(name) || a.value == b.value);
    let essentials = |goal: &Goal| {
        let mut goal = goal.clone();
        (goal.target, goal.weight) = (None, None);
        goal.min.take_if(|_| any_minimum);
        goal
    };
    systems_agree
        && parameters_agree
        && a.goal.as_ref().map(essentials) == b.goal.as_ref().map(essentials)
}
