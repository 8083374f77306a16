//! What can be ranged: the free parameters, the order, τ, and any entry of the system.

use delaylab_problem::Problem;
use delaylab_problem::expression::names;
use delaylab_problem::problem::{Discrete, Entry, System};

use crate::model::keys::Summary;

/// The name of the fractional order among the ranges.
pub const ORDER: &str = "system.order";
/// The name of τ among the ranges.
pub const DELAY: &str = "system.delay";

/// The keys of the report's `ranges`. What is defined by a parameter follows that, and has none of its own.
pub fn subjects(problem: &Problem, model: &Summary) -> Vec<String> {
    let is_parameter = |name: &str| problem.parameters.contains_key(name);
    let is_free = |entry: &Entry| names(&entry.0, &is_parameter).is_empty();
    let free = problem.parameters.iter().filter(|(_, parameter)| is_free(&parameter.value));
    let built_in = match &problem.system {
        System::Discrete(Discrete { order: Some(order), .. }) => is_free(order).then_some(ORDER),
        System::Continuous(system) if model.state_delays + model.input_delays > 0 => {
            system.delay.as_ref().is_none_or(is_free).then_some(DELAY)
        }
        System::Discrete(_)
        | System::Continuous(_)
        | System::Interval(_)
        | System::Transfer(_)
        | System::Impulse(_)
        | _ => None,
    };
    free.map(|(name, _)| name.as_str()).chain(built_in).map(str::to_owned).collect()
}
