//! The problem itself: its equation, matrices, history and goal.

use delaylab::algebra::Rational;

use super::document::Block;
use super::entry;
use super::sheet::boxed;
use super::writer::{Writer, series};
use crate::analysis::wording::subscript;
use crate::expression::parse;
use crate::problem::{Entry, Grid, Matrices, System};
use crate::report::Number;

/// A matrix of the problem, with its key in the file and its symbol in TeX.
pub(super) struct Named<'a> {
    pub key: String,
    pub symbol: String,
    pub grid: &'a Grid,
}

pub(super) fn state_model(system: &System) -> Option<&Matrices> {
    match system {
        System::Discrete(discrete) => Some(&discrete.matrices),
        System::Continuous(continuous) => Some(&continuous.matrices),
        _ => None,
    }
}

pub(super) fn named_matrices<'a>(system: &'a System) -> Vec<Named<'a>> {
    let mut named = Vec::new();
    let mut add = |key: &str, grids: &'a [Grid], symbol: &dyn Fn(usize) -> String| {
        for (j, grid) in grids.iter().enumerate() {
            let key = format!("system.{}", key.replace('#', &j.to_string()));
            named.push(Named { key, symbol: symbol(j), grid });
        }
    };
    if let Some(matrices) = state_model(system) {
        add("A[#]", &matrices.a, &|j| format!("A_{{{j}}}"));
        add("B[#]", &matrices.b, &|j| format!("B_{{{j}}}"));
        add("C", matrices.c.as_slice(), &|_| "C".to_owned());
        add("D", matrices.d.as_slice(), &|_| "D".to_owned());
    }
    match system {
        System::Interval(family) => {
            add("lower[#]", &family.lower, &|j| format!("A_{{{j}}}^-"));
            add("upper[#]", &family.upper, &|j| format!("A_{{{j}}}^+"));
        }
        System::Impulse(impulse) => {
            add("first[#]", &impulse.first, &|k| format!("g({k})"));
            add("then", impulse.then.as_slice(), &|_| r"\text{later } g(k)".to_owned());
        }
        System::Transfer(transfer) => add("T", std::slice::from_ref(&transfer.t), &|_| "T".into()),
        _ => {}
    }
    named
}

impl Writer<'_> {
    /// The value of an entry plus `shift`, or its formula if it has a variable in it.
    fn entry(&self, entry: &Entry, shift: Option<&Rational>) -> String {
        const LONGEST_FORMULA: usize = 400;
        let parsed = parse(&entry.0, &|name| self.parameters.contains_key(name)).ok();
        match (parsed.as_ref().and_then(|it| it.value(&self.parameters).ok()), parsed) {
            (Some(value), _) => {
                self.number(&Number::from(&(value + shift.unwrap_or(&Rational::ZERO))))
            }
            (None, Some(formula)) if entry.0.len() <= LONGEST_FORMULA => {
                entry::tex(&formula) + if shift.is_some() { r" + \alpha" } else { "" }
            }
            _ => r"\text{(a long formula)}".to_owned(),
        }
    }

    /// A matrix as typed, with `diagonal` added to its diagonal and boxes on some cells.
    pub fn typed(
        &mut self,
        name: &str,
        grid: &Grid,
        diagonal: Option<&Rational>,
        is_boxed: &dyn Fn(usize, usize) -> bool,
    ) {
        let shape = (grid.len(), grid.first().map_or(0, Vec::len));
        self.grid(name, shape, &|w, i, j| {
            let tex = grid[i].get(j).map(|entry| w.entry(entry, diagonal.filter(|_| i == j)));
            boxed(tex.unwrap_or_default(), is_boxed(i, j))
        });
    }

    /// Every matrix of a system.
    pub fn matrices(&mut self, system: &System) {
        for Named { symbol, grid, .. } in named_matrices(system) {
            self.typed(&symbol, grid, None, &|_, _| false);
        }
    }

    fn typed_vector(&mut self, name: &str, entries: &[Entry]) {
        self.grid(name, (entries.len(), 1), &|w, i, _| w.entry(&entries[i], None));
    }
}

pub(super) fn write(w: &mut Writer) {
    let problem = w.problem;
    let title = if problem.title.trim().is_empty() { "Worked solution" } else { &problem.title };
    w.push(Block::Title(title.to_owned()));
    problem.notes.lines().for_each(|line| w.text(line.trim()));
    if !problem.source.is_empty() {
        w.push(Block::Source(problem.source.clone()));
    }
    w.push(Block::Section("The problem"));
    equations(w);
    for (name, value) in w.parameters.clone() {
        let short: String = name.chars().take(40).collect();
        w.equate(&entry::name(&short), &w.number(&Number::from(&value)));
    }
    if state_model(&problem.system).is_some() {
        w.say("The matrices are:");
    }
    w.matrices(&problem.system);
    names(w);
    history(w);
    goal(w);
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
    let inputs = series(model.input_delays + 1, " + ", &|j| format!("B_{{{j}}} u{}", at(j)));
    match &w.problem.system {
        System::Interval(_) => {
            w.show(&format!(r"x(k+1) = {states}, \quad A_j^- \le A_j \le A_j^+"))
        }
        System::Transfer(_) => w.say("The system is given by its transfer matrix $T$."),
        System::Impulse(_) => w.show(r"y(k) = g(0) u(k) + g(1) u(k-1) + \cdots + g(k) u(0)"),
        System::Continuous(system) => {
            w.show(&format!(r"\dot{{x}}(t) = {states} + {inputs}"));
            w.equate(r"\tau", &w.entry(system.delay.as_ref().unwrap_or(&"1".into()), None));
        }
        System::Discrete(_) => {
            let difference = if model.order.is_some() { r"\Delta^\alpha " } else { "" };
            w.show(&format!("{difference}x(k+1) = {states} + {inputs}"));
        }
        _ => {}
    }
    if let Some(matrices) = state_model(&w.problem.system) {
        let now = at(0);
        let seen = if matrices.c.is_some() { "C " } else { "" };
        let direct = if matrices.d.is_some() { format!(" + D u{now}") } else { String::new() };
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
    w.equate("N", &w.entry(&goal.steps, None));
    if let Some(target) = &goal.target {
        w.typed_vector(&w.end(goal.of), target);
    }
    if let Some(weight) = &goal.weight {
        w.typed("Q", weight, None, &|_, _| false);
    }

    for (relation, bound) in [(r"\ge", &goal.min), (r"\le", &goal.max)] {
        if let Some(bound) = bound {
            w.show(&format!("u(k) {relation} {}", w.entry(bound, None)));
        }
    }
}

fn history(w: &mut Writer) {
    let initial = &w.problem.initial;
    if !initial.is_empty() {
        w.say("It starts from this history, and what is not listed is zero:");
    }
    for (letter, first, values) in [('x', w.time(0), &initial.x), ('u', w.time(0) - 1, &initial.u)]
    {
        for (back, entries) in values.iter().enumerate() {
            w.typed_vector(&format!("{letter}({})", first - back as i64), entries);
        }
    }
}
