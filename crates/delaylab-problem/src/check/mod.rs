//! From a problem as typed to fractions of sizes that fit, within the limits.

mod cells;
mod checked;
pub(crate) mod dead_time;
mod history;
mod input;
mod parameters;
mod poles;
mod profile;
mod quotient;
mod shapes;
mod system;
mod task;
mod transfer;
mod warnings;
mod work;

use std::rc::Rc;

use delaylab::{Budget, OutOfBudget};

use crate::expression::{Rounding, Scope, Values};
use crate::{InputError, Problem};
use cells::Cells;
pub use checked::{Checked, Model, OwnInput};

/// Evaluates and checks a problem. The errors are never empty, and name every bad cell up to a hundred.
pub fn check(problem: &Problem) -> Result<Checked, Vec<InputError>> {
    check_with(problem, Rounding::default())
}

/// Like [`check`], and pays for the work afterwards.
#[doc(hidden)]
pub fn check_on(
    problem: &Problem,
    budget: &Budget,
) -> Result<Result<Checked, Vec<InputError>>, OutOfBudget> {
    let cells = Cells::new(&problem.parameters, Rounding::default());
    let work = cells.work.clone();
    let checked = check_cells(problem, cells);
    budget.spend_after(work.total()).map(|()| checked)
}

fn check_with(problem: &Problem, rounding: Rounding) -> Result<Checked, Vec<InputError>> {
    check_cells(problem, Cells::new(&problem.parameters, rounding))
}

fn check_cells(problem: &Problem, mut cells: Cells) -> Result<Checked, Vec<InputError>> {
    let sizes = shapes::measure(problem).map_err(|error| vec![error])?;
    parameters::evaluate(&mut cells, &problem.system);
    let steps = task::steps(&mut cells, problem);
    let (model, in_s) = system::model(&mut cells, problem, &sizes, steps).unzip();
    let in_s = in_s.flatten();
    let time = task::time(&mut cells, problem, model.as_ref());
    let mut history = task::history(&mut cells, &problem.initial, &sizes);
    if let Some(Model::Continuous(system)) = &model {
        history =
            history.and_then(|rows| history::of_time(&mut cells, &problem.initial, system, rows));
    }
    let goal = problem.goal.as_ref().and_then(|goal| task::goal(&mut cells, goal, &sizes, steps));
    let goal = goal.map(|mut goal| {
        goal.time = time;
        goal
    });
    let input = problem.input.as_ref().zip(model.as_ref()).filter(|_| sizes.inputs > 0).and_then(
        |(input, model)| {
            let delay = match model {
                Model::Continuous(system) => Some(system.delay()),
                _ => in_s.as_ref().map(|t| &t.delay),
            };
            match delay {
                Some(delay) => {
                    input::in_time(&mut cells, input, sizes.inputs, delay, goal.as_ref())
                }
                None => input::in_steps(&mut cells, input, sizes.inputs, model, goal.as_ref()),
            }
        },
    );
    let realization_delays = task::realization_delays(&mut cells, problem);
    let poles = poles::chosen(&mut cells, problem);
    match (model, history) {
        (Some(model), Some(history)) if cells.errors.is_empty() => Ok(Checked {
            parameters: Values::clone(cells.scope.values()),
            warnings: [cells.warnings, warnings::of(problem, &model, &sizes)].concat(),
            is_history_of_time: problem.initial.x_of_t.is_some()
                || problem.initial.u_of_t.is_some(),
            in_s,
            source: (!cells.rounded.is_empty()).then(|| Rc::new(problem.clone())),
            rounded: cells.rounded,
            model,
            has_inputs: sizes.inputs > 0,
            history,
            goal,
            asks_realization: problem.realize.is_some(),
            input,
            realization_delays,
            poles,
            has_own_outputs: problem.system.matrices().is_some_and(|it| it.c.is_some()),
        }),
        _ => Err(cells.errors),
    }
}

impl Checked {
    /// The same problem under another rounding. `None` if nothing is rounded, or if it is then refused.
    #[doc(hidden)]
    pub fn with_rounding(&self, rounding: Rounding) -> Option<Self> {
        check_with(self.source.as_ref()?, rounding).ok()
    }
}

/// Checks only that the matrices fit together and keep to the limits, whatever their entries are.
pub fn check_sizes(problem: &Problem) -> Result<(), InputError> {
    shapes::measure(problem).map(drop)
}

/// The value of each parameter that has one, whatever else is wrong with the problem.
/// An irrational value is rounded.
pub fn parameter_values(problem: &Problem) -> Values {
    Values::clone(parameter_scope(problem).values())
}

/// Like [`parameter_values`], as a scope in which entries can be evaluated.
pub fn parameter_scope(problem: &Problem) -> Scope {
    let mut cells = Cells::new(&problem.parameters, Rounding::default());
    parameters::evaluate(&mut cells, &problem.system);
    cells.scope
}
