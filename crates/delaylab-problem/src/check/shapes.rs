//! Sizes: that they fit together and keep to the limits. No entry is evaluated here.

use crate::error::counted;
use crate::problem::{Entry, Goal, Grid, Impulse, Interval, Matrices, Of, System};
use crate::{Code, InputError, Problem, limits};

type Measured<T = ()> = Result<T, InputError>;

/// A length, and what it counts, such as `(3, "state")`.
type Extent = (usize, &'static str);

/// The sizes of a system of any kind; zero for what it does not have.
#[derive(Debug, Default)]
pub(super) struct Sizes {
    pub states: usize,
    pub inputs: usize,
    pub outputs: usize,
    /// How many of x(0), x(−1), … matter.
    pub past_states: usize,
    /// How many of u(−1), u(−2), … matter.
    pub past_inputs: usize,
}

pub(super) fn measure(problem: &Problem) -> Measured<Sizes> {
    let sizes = match &problem.system {
        System::Discrete(system) => state_model(&system.matrices)?,
        System::Continuous(system) => state_model(&system.matrices)?,
        System::Interval(family) => interval(family)?,
        System::Transfer(system) => input_output_sizes("system.T", &system.t)?,
        System::Impulse(system) => impulse(system)?,
    };
    if sizes.states > 0 {
        require_width("initial.x", &problem.initial.x, (sizes.states, "state"))?;
        require_length(
            "initial.x_of_t",
            problem.initial.x_of_t.as_deref(),
            (sizes.states, "state"),
        )?;
    }
    if sizes.inputs > 0 {
        require_width("initial.u", &problem.initial.u, (sizes.inputs, "input"))?;
        require_length(
            "initial.u_of_t",
            problem.initial.u_of_t.as_deref(),
            (sizes.inputs, "input"),
        )?;
    }
    if let Some(input) = problem.input.as_ref().filter(|_| sizes.inputs > 0) {
        within("input.first", input.first.len(), limits::STEPS, "steps")?;
        require_width("input.first", &input.first, (sizes.inputs, "input"))?;
        require_length("input.then", input.then.as_deref(), (sizes.inputs, "input"))?;
    }
    problem.goal.as_ref().map_or(Ok(()), |goal| require_goal(goal, &sizes))?;
    Ok(sizes)
}

fn state_model(matrices: &Matrices) -> Measured<Sizes> {
    let Matrices { a, b, c, d } = matrices;
    let states = state_matrices("system.A", a)?;
    within("system.B", b.len().saturating_sub(1), limits::DELAYS, "delays")?;
    let inputs = b
        .first()
        .map_or(Ok(0), |first| size("system.B[0]", width(first), limits::INPUTS, "inputs"))?;
    require_shapes("system.B", b, (states, "state"), (inputs, "input"))?;
    let outputs = match c {
        Some(c) => size("system.C", c.len(), limits::OUTPUTS, "outputs")?,
        None => states,
    };
    if let Some(c) = c {
        require_shape("system.C", c, (outputs, "output"), (states, "state"))?;
    }
    if let Some(d) = d.as_ref().filter(|_| inputs > 0) {
        require_shape("system.D", d, (outputs, "output"), (inputs, "input"))?;
    }
    Ok(Sizes {
        states,
        inputs,
        outputs,
        past_states: a.len(),
        past_inputs: b.len().saturating_sub(1),
    })
}

fn interval(family: &Interval) -> Measured<Sizes> {
    let Interval { lower, upper } = family;
    let states = state_matrices("system.lower", lower)?;
    if upper.len() != lower.len() {
        let (found, wanted) = (counted(upper.len(), "matrix", "matrices"), lower.len());
        let cause =
            format!("has {found} and system.lower has {wanted}; give both bounds for each delay");
        return Err(Code::WrongShape.at_key("system.upper", cause));
    }
    require_shapes("system.upper", upper, (states, "state"), (states, "state"))?;
    Ok(Sizes { states, outputs: states, past_states: lower.len(), ..Sizes::default() })
}

fn impulse(system: &Impulse) -> Measured<Sizes> {
    let sizes = match (system.first.first(), &system.then) {
        (Some(first), _) => input_output_sizes("system.first[0]", first)?,
        (None, Some(then)) => input_output_sizes("system.then", then)?,
        (None, None) => {
            return Err(Code::WrongShape.at_key("system.first", "is empty; give g(0) at least"));
        }
    };
    within("system.first", system.first.len(), limits::STEPS, "steps")?;
    let (rows, columns) = ((sizes.outputs, "output"), (sizes.inputs, "input"));
    require_shapes("system.first", &system.first, rows, columns)?;
    system
        .then
        .as_ref()
        .map_or(Ok(()), |then| require_shape("system.then", then, rows, columns))?;
    Ok(sizes)
}

/// The sizes of a transfer or impulse matrix: a row for each output, a column for each input.
fn input_output_sizes(key: &str, grid: &Grid) -> Measured<Sizes> {
    let outputs = size(key, grid.len(), limits::OUTPUTS, "outputs")?;
    let inputs = size(key, width(grid), limits::INPUTS, "inputs")?;
    require_width(key, grid, (inputs, "input"))?;
    Ok(Sizes { inputs, outputs, ..Sizes::default() })
}

/// The number of states of A_0 … A_h.
fn state_matrices(key: &str, grids: &[Grid]) -> Measured<usize> {
    let rows = first_of_delays(key, grids)?.len();
    let states = size(&format!("{key}[0]"), rows, limits::STATES, "states")?;
    within(
        key,
        states * grids.len(),
        limits::STACKED_STATES,
        "states and delayed states, n(h+1),",
    )?;
    require_shapes(key, grids, (states, "state"), (states, "state"))?;
    Ok(states)
}

fn first_of_delays<'a>(key: &str, grids: &'a [Grid]) -> Measured<&'a Grid> {
    within(key, grids.len().saturating_sub(1), limits::DELAYS, "delays")?;
    grids.first().ok_or_else(|| {
        Code::WrongShape.at_key(key, "is empty; give one matrix at least, zero if need be")
    })
}

fn require_goal(goal: &Goal, sizes: &Sizes) -> Measured {
    let (length, each) = match goal.of {
        Of::State if sizes.states == 0 => {
            let cause = "a transfer or impulse matrix has no state to steer; write \"output\"";
            return Err(Code::InvalidValue.at_key("goal.of", cause));
        }
        Of::State => (sizes.states, "state"),
        Of::Output => (sizes.outputs, "output"),
    };
    require_length("goal.target", goal.target.as_deref(), (length, each))?;
    let inputs = (sizes.inputs, "input");
    if sizes.inputs > 0 {
        require_length("goal.min", goal.min_each.as_deref(), inputs)?;
        require_length("goal.max", goal.max_each.as_deref(), inputs)?;
    }
    let weight = goal.weight.as_ref().filter(|_| sizes.inputs > 0);
    weight.map_or(Ok(()), |weight| require_shape("goal.weight", weight, inputs, inputs))
}

fn require_length(key: &str, list: Option<&[Entry]>, (length, each): Extent) -> Measured {
    let Some(list) = list.filter(|list| list.len() != length) else { return Ok(()) };
    let found = counted(list.len(), "entry", "entries");
    Err(Code::WrongShape
        .at_key(key, format!("has {found} and needs {length}, one for each {each}")))
}

fn width(grid: &Grid) -> usize {
    grid.first().map_or(0, Vec::len)
}

fn size(key: &str, size: usize, limit: usize, what: &str) -> Measured<usize> {
    if size == 0 {
        return Err(Code::WrongShape.at_key(key, "is empty; give one row and one column at least"));
    }
    within(key, size, limit, what).map(|()| size)
}

fn within(key: &str, size: usize, limit: usize, what: &str) -> Measured {
    if size <= limit {
        return Ok(());
    }
    Err(Code::TooLarge.at_key(key, format!("{size} {what} pass the limit of {limit}")))
}

fn require_shapes(key: &str, grids: &[Grid], rows: Extent, columns: Extent) -> Measured {
    let mut indexed = grids.iter().enumerate();
    indexed.try_for_each(|(j, grid)| require_shape(&format!("{key}[{j}]"), grid, rows, columns))
}

fn require_shape(key: &str, grid: &Grid, (rows, each): Extent, columns: Extent) -> Measured {
    if grid.len() == rows {
        return require_width(key, grid, columns);
    }
    let found = counted(grid.len(), "row", "rows");
    let hint = if width(grid) == rows { "; it may need transposing" } else { "" };
    Err(Code::WrongShape
        .at_key(key, format!("has {found} and needs {rows}, one for each {each}{hint}")))
}

fn require_width(key: &str, grid: &Grid, (columns, each): Extent) -> Measured {
    let Some(i) = grid.iter().position(|row| row.len() != columns) else { return Ok(()) };
    let found = counted(grid[i].len(), "entry", "entries");
    let cause = format!("row {} has {found} and needs {columns}, one for each {each}", i + 1);
    Err(Code::WrongShape.at_key(key, cause))
}
