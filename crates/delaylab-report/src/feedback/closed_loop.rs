//! The closed loop as a system, and as a problem to open.

use std::sync::Arc;

use delaylab::Budget;
use delaylab::algebra::{Matrix, Rational};
use delaylab::feedback::{Gains, OpenLoop};
use delaylab_problem::problem::{Continuous, Discrete, Entry, Goal, Grid, Matrices, System};
use delaylab_problem::{Checked, Model, Problem, check_sizes, limits};

use super::keys::ClosedLoop;
use crate::document::{Change, Writer};
use crate::evidence::exact;
use crate::report::Number;
use crate::wording::as_decimal;

/// The steps for which an opened loop is followed, unless the problem has its own.
const FEWEST_STEPS: usize = 12;

/// A decimal where that ends soon, as people type it.
fn entry(value: &Rational) -> Entry {
    const LONGEST_DECIMAL: usize = 10;
    let decimal = as_decimal(value).filter(|decimal| decimal.len() <= LONGEST_DECIMAL);
    Entry(decimal.unwrap_or_else(|| value.to_string()))
}

/// `None` if a problem could not hold it.
pub(super) fn closed_loop(
    open: &OpenLoop,
    gains: &Gains,
    checked: &Checked,
    budget: &Budget,
) -> Option<ClosedLoop> {
    let (closed, without_feedthrough) = open.closed(gains, budget).ok()?;
    let grid = |matrix: &Matrix| -> Grid { matrix.map(entry).to_rows() };
    let mut matrices = Matrices::default();
    matrices.a = closed.a().iter().map(grid).collect();
    matrices.b = closed.b().iter().map(grid).collect();
    matrices.c = (*closed.c() != Matrix::identity(closed.sizes().states)).then(|| grid(closed.c()));
    matrices.d = (!closed.d().is_zero()).then(|| grid(closed.d()));
    let mut entries = matrices.a.iter().chain(&matrices.c).flatten().flatten();
    if entries.any(|entry| entry.0.len() > limits::ENTRY_CHARACTERS) {
        return None;
    }
    let system = if let Model::Discrete(open) = &checked.model {
        let mut system = Discrete::default();
        (system.matrices, system.order) = (matrices, open.order().map(entry));
        System::Discrete(system)
    } else {
        let mut system = Continuous::default();
        (system.matrices, system.delay) = (matrices, checked.delay().map(entry));
        System::Continuous(system)
    };
    check_sizes(&Problem::new(system.clone())).ok()?;
    Some(ClosedLoop { system, history: exact(&history(gains, checked)), without_feedthrough })
}

/// A row for each past state; with gains on past inputs, one row for the stack.
fn history(gains: &Gains, checked: &Checked) -> Matrix {
    let (inputs, states) = gains.states[0].shape();
    let given = &checked.history;
    let is_rest = given.states.iter().flatten().all(Rational::is_zero);
    let past = |rows: &[Vec<Rational>], lag: usize, i: usize| {
        rows.get(lag).and_then(|row| row.get(i)).cloned().unwrap_or_default()
    };
    let state = |lag, i| if is_rest { Rational::ONE } else { past(&given.states, lag, i) };
    let of_states = Matrix::from_fn(gains.states.len(), states, state);
    if gains.inputs.is_empty() {
        return of_states;
    }
    let of_inputs =
        Matrix::from_fn(gains.inputs.len(), inputs, |lag, i| past(&given.inputs, lag, i));
    Matrix::from_column([of_states.entries(), of_inputs.entries()].concat()).transposed()
}

/// Offers the closed loop as a problem of its own. It has no target, so its plots show the free motion.
pub(super) fn offer(w: &mut Writer, closed: &ClosedLoop, gains: &str) {
    let model = &w.report.model;
    let mut problem = Problem::new(closed.system.clone());
    problem.title = match w.problem.title.trim() {
        "" => "The closed loop".to_owned(),
        title => format!("{title}, fed back"),
    };
    problem.notes = format!("The loop closed with {gains}. Its input v is added to the feedback.");
    problem.names = w.problem.names.clone();
    if closed.system.matrices().is_some_and(|it| it.a[0].len() > model.states) {
        problem.notes += " The further states hold the past states, and then the past inputs.";
    }
    if closed.without_feedthrough {
        problem.notes += " Its output leaves out D u, which would depend on past states.";
    }
    let typed = |number: &Number| match number {
        Number::Approximate(float) => Entry(format!("{float:?}")),
        Number::Exact(_) | Number::Huge(_) => entry(&number.to_exact().unwrap_or_default()),
    };
    problem.initial.x = closed.history.iter().map(|row| row.iter().map(typed).collect()).collect();
    if !model.continuous {
        let stack = model.states * (model.state_delays + 1) + model.inputs * model.input_delays;
        let mut goal = Goal::default();
        goal.steps = Entry(model.steps.unwrap_or(FEWEST_STEPS).max(stack + 2).to_string());
        problem.goal = Some(goal);
    }
    w.offer(&format!("Close the loop with {gains}"), Change::Open(Arc::new(problem)));
}
