//! The one check that a problem from outside must pass before the editor opens it.

use delaylab_io::{InputError, Problem, check_sizes};

/// The problem, if its matrices fit each other and the limits. Wrong entries are marked once it is open.
pub(crate) fn within_size_limits(problem: Problem) -> Result<Problem, InputError> {
    check_sizes(&problem)?;
    Ok(problem)
}
