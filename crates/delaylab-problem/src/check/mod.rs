//! From a problem as typed to exact numbers of sizes that fit, within the limits.

mod cells;
mod checked;
mod parameters;
mod shapes;
mod system;
mod task;
mod transfer;

use crate::expression::Values;
use crate::{InputError, Problem};
use cells::Cells;
pub use checked::{Checked, Model};

/// Evaluates and checks a problem. The errors are never empty, and name every bad cell up to a hundred.
pub fn check(problem: &Problem) -> Result<Checked, Vec<InputError>> {
    let sizes = shapes::measure(problem).map_err(|error| vec![error])?;
    let mut cells = Cells::new(&problem.parameters);
    parameters::evaluate(&mut cells);
    let steps = task::steps(&mut cells, problem);
    let model = system::model(&mut cells, &problem.system, &sizes, steps);
    let history = task::history(&mut cells, &problem.initial, &sizes);
    let goal = problem.goal.as_ref().and_then(|goal| task::goal(&mut cells, goal, &sizes, steps));
    let realization_delays = task::realization_delays(&mut cells, problem);
    match (model, history) {
        (Some(model), Some(history)) if cells.errors.is_empty() => {
            let parameters = Values::clone(&cells.values);
            Ok(Checked { parameters, model, history, goal, realization_delays })
        }
        _ => Err(cells.errors),
    }
}

/// Checks only that the matrices fit together and keep to the limits, whatever their entries are.
pub fn check_sizes(problem: &Problem) -> Result<(), InputError> {
    shapes::measure(problem).map(drop)
}

/// The value of each parameter that has one, whatever else is wrong with the problem.
pub fn parameter_values(problem: &Problem) -> Values {
    let mut cells = Cells::new(&problem.parameters);
    parameters::evaluate(&mut cells);
    std::rc::Rc::unwrap_or_clone(cells.values)
}
