//! The problem as stated: its equations, matrices, history and goal.

use delaylab_problem::expression::parse;
use delaylab_problem::problem::{Entry, System};

use super::keys::Summary;
use crate::document::{Block, Medium, Writer, parameter_tex, series};
use crate::wording::{count, subscript};

pub(crate) fn write(w: &mut Writer) {
    let problem = w.problem;
    if w.medium == Medium::Terminal {
        w.push(Block::Title(problem.title.clone()));
        w.push(Block::Title(sizes(&w.report.model)));
        return w.report.cautions().into_iter().for_each(|line| w.push(Block::Title(line)));
    }
    let title = if problem.title.trim().is_empty() { "Worked solution" } else { &problem.title };
    w.push(Block::Title(title.to_owned()));
    problem.notes.lines().for_each(|line| w.text(line.trim()));
    if !problem.source.is_empty() {
        w.push(Block::Source(problem.source.clone()));
    }
    w.push(Block::Section("The problem"));
    equations(w);
    let parameters = w.parameters().clone();
    for (name, value) in parameters.values().iter() {
        let short: String = name.chars().take(40).collect();
        w.equate(&parameter_tex(&short), &w.value(value, parameters.is_rounded(name)));
    }
    if problem.system.matrices().is_some() {
        w.say("The matrices are:");
    }
    w.matrices(&problem.system);
    names(w);
    history(w);
    goal(w);
    w.report.cautions().iter().for_each(|line| w.text(line));
}

/// The kind and the sizes in one line.
fn sizes(model: &Summary) -> String {
    let counts = [
        (model.states, "state"),
        (model.inputs, "input"),
        (model.outputs, "output"),
        (model.state_delays, "state delay"),
        (model.input_delays, "input delay"),
        (model.steps.unwrap_or(0), "step"),
    ];
    let mut parts: Vec<_> = counts
        .iter()
        .filter(|(number, _)| *number > 0)
        .map(|&(number, noun)| count(number, noun))
        .collect();
    parts.extend(model.order.iter().map(|order| format!("order {order}")));
    parts.extend(model.time_varying.then(|| "time-varying".to_owned()));
    format!("System ({}): {}", model.kind, parts.join(", "))
}

fn equations(w: &mut Writer) {
    let model = &w.report.model;
    let continuous = matches!(w.problem.system, System::Continuous(_));
    let at = |j: usize| match (continuous, j) {
        (true, 0) => "(t)".to_owned(),
        (true, 1) => r"(t-\tau)".to_owned(),
        (true, _) => format!(r"(t-{j}\tau)"),
        (false, 0) => "(k)".to_owned(),
        (false, _) => format!("(k-{j})"),
    };
    let states = series(model.state_delays + 1, " + ", &|j| format!("A_{{{j}}} x{}", at(j)));
    let inputs = match model.inputs {
        0 => String::new(),
        _ => format!(
            " + {}",
            series(model.input_delays + 1, " + ", &|j| format!("B_{{{j}}} u{}", at(j)))
        ),
    };
    match &w.problem.system {
        System::Interval(_) => {
            w.show(&format!(r"x(k+1) = {states}, \quad A_j^- \le A_j \le A_j^+"))
        }
        System::Transfer(system) => {
            w.say("The system is given by its transfer matrix $T$.");
            let has_w = |entry: &Entry| {
                let parsed = parse(&entry.0, &|name| w.problem.parameters.contains_key(name));
                parsed.is_ok_and(|expression| expression.names().contains(&"w"))
            };
            if system.t.iter().flatten().any(has_w) {
                let delay = w.entry(system.delay.as_ref().unwrap_or(&"1".into()), None);
                // With dead times written with exp, τ is the unit that all of them share.
                let symbol = if model.delay_derived { "L" } else { r"\tau" };
                w.show(&format!("w = e^{{-{symbol} s}}"));
                w.equate(symbol, &delay);
            }
        }
        System::Impulse(_) => w.show(r"y(k) = g(0) u(k) + g(1) u(k-1) + \cdots + g(k) u(0)"),
        System::Continuous(system) => {
            w.show(&format!(r"\dot{{x}}(t) = {states}{inputs}"));
            w.equate(r"\tau", &w.entry(system.delay.as_ref().unwrap_or(&"1".into()), None));
        }
        System::Discrete(_) => {
            let difference = if model.order.is_some() { r"\Delta^\alpha " } else { "" };
            w.show(&format!("{difference}x(k+1) = {states}{inputs}"));
        }
        _ => {}
    }
    if let Some(matrices) = w.problem.system.matrices() {
        let now = at(0);
        let seen = if matrices.c.is_some() { "C " } else { "" };
        let direct = if matrices.d.is_some() && model.inputs > 0 {
            format!(" + D u{now}")
        } else {
            String::new()
        };
        w.show(&format!("y{now} = {seen}x{now}{direct}"));
    }
    if let Some(order) = &model.order {
        w.equate(r"\alpha", &w.number(order));
    }
}

fn names(w: &mut Writer) {
    let names = &w.problem.names;
    let lists = [("States", 'x', &names.states), ("Inputs", 'u', &names.inputs)];
    for (kind, letter, names) in lists.into_iter().chain([("Outputs", 'y', &names.outputs)]) {
        let named = names.iter().enumerate().filter(|(_, name)| !name.is_empty());
        let list: Vec<_> =
            named.map(|(i, name)| format!("{letter}{} {name}", subscript(i + 1))).collect();
        if !list.is_empty() {
            w.text(&format!("{kind}: {}.", list.join("; ")));
        }
    }
}

fn goal(w: &mut Writer) {
    let Some(goal) = &w.problem.goal else { return };
    w.say("The goal is:");
    let clock = if w.report.model.continuous { "t" } else { "k" };
    match goal.time.as_ref().filter(|_| w.report.model.continuous) {
        Some(time) => w.equate(r"\text{horizon } T", &w.entry(time, None)),
        None if w.report.model.continuous => {
            w.equate(r"\text{horizon } T", &format!(r"{}\tau", w.report.model.steps.unwrap_or(1)));
        }
        None => w.equate("N", &w.entry(&goal.steps, None)),
    }
    if let Some(target) = &goal.target {
        w.typed_vector(&w.end(goal.of), target);
    }
    if let Some(weight) = &goal.weight {
        w.typed("Q", weight, None, &|_, _| false);
    }

    for (relation, bound) in [(r"\ge", &goal.min), (r"\le", &goal.max)] {
        if let Some(bound) = bound {
            w.show(&format!("u({clock}) {relation} {}", w.entry(bound, None)));
        }
    }
    for (relation, bounds) in [(r"\ge", &goal.min_each), (r"\le", &goal.max_each)] {
        let numbered = bounds.iter().flatten().zip(1..);
        for (bound, i) in numbered.filter(|(bound, _)| !bound.0.trim().is_empty()) {
            w.show(&format!("u_{{{i}}}({clock}) {relation} {}", w.entry(bound, None)));
        }
    }
}

fn history(w: &mut Writer) {
    let initial = &w.problem.initial;
    if !initial.is_empty() {
        w.say("It starts from this history, and what is not listed is zero:");
    }
    let states = ('x', w.time(0), &initial.x, &initial.x_of_t);
    for (letter, first, values, of_time) in
        [states, ('u', w.time(0) - 1, &initial.u, &initial.u_of_t)]
    {
        if let Some(entries) = of_time.as_ref().filter(|_| w.report.model.continuous) {
            w.typed_vector(&format!("{letter}(t)"), entries);
            continue;
        }
        for (back, entries) in values.iter().enumerate() {
            w.typed_vector(&format!("{letter}({})", first - back as i64), entries);
        }
    }
}
