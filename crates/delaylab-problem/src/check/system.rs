//! The system of each kind, from grids whose shapes fit.

use std::ops::RangeInclusive;

use delaylab::algebra::{Matrix, Rational};
use delaylab::system::{
    ContinuousSystem, DiscreteSystem, ImpulseMatrix, IntervalFamily, ModelError, StateSpace,
};

use super::cells::{Cells, every};
use super::checked::InS;
use super::shapes::Sizes;
use super::{Model, transfer};
use crate::problem::{Continuous, Discrete, Grid, Impulse, Interval, Matrices, System};
use crate::{Code, InputError, Place, Problem};

/// The largest modulus of `system.start`.
const LATEST_START: i32 = 1_000_000_000;

/// The model, whose entries are defined for this many steps, and what comes with a T in s.
pub(super) fn model(
    cells: &mut Cells,
    problem: &Problem,
    sizes: &Sizes,
    steps: usize,
) -> Option<(Model, Option<InS>)> {
    let built = match &problem.system {
        System::Discrete(system) => discrete(cells, system, sizes, steps)?.map(Model::Discrete),
        System::Continuous(system) => continuous(cells, system, sizes)?.map(Model::Continuous),
        System::Interval(family) => interval(cells, family)?.map(Model::Interval),
        System::Impulse(system) => impulse(cells, system, sizes, steps)?.map(Model::Impulse),
        System::Transfer(_) if cells.scope.values().len() < cells.parameters.len() => return None,
        System::Transfer(system) => return transfer::model(system, problem, cells),
    };
    built.map_err(|error| cells.record(refusal(&error))).ok().map(|model| (model, None))
}

/// `None` if an entry is at fault, and an error if the entries are sound but make no valid model.
type Built<T> = Option<Result<T, ModelError>>;

fn refusal(error: &ModelError) -> InputError {
    match *error {
        ModelError::Order => Code::InvalidValue.at_key(
            "system.order",
            "must lie strictly between 0 and 2; leave it out for an ordinary system",
        ),
        ModelError::Delay => Code::InvalidValue.at_key("system.delay", "must be positive"),
        ModelError::EmptyInterval { delay, row, column } => Code::CrossedBounds.at(
            Place::cell(format!("system.lower[{delay}]"), row, column),
            "exceeds its upper bound; lower it, or raise the upper one",
        ),
        _ => Code::InvalidValue.at_key("system", error.to_string()),
    }
}

/// A, B, C and D, with the identity and zero for what is left out.
fn state_model<M: From<Matrix>>(
    matrices: &Matrices,
    sizes: &Sizes,
    read: &mut dyn FnMut(&str, &Grid) -> Option<M>,
) -> Option<(Vec<M>, Vec<M>, M, M)> {
    let a = every(&matrices.a, |j, grid| read(&format!("system.A[{j}]"), grid));
    // The core's models have an input, so a system without any gets one that has no effect.
    let b = match sizes.inputs {
        0 => Some(vec![Matrix::zeros(sizes.states, 1).into()]),
        _ => every(&matrices.b, |j, grid| read(&format!("system.B[{j}]"), grid)),
    };
    let c = match &matrices.c {
        Some(grid) => read("system.C", grid),
        None => Some(Matrix::identity(sizes.states).into()),
    };
    let d = match matrices.d.as_ref().filter(|_| sizes.inputs > 0) {
        Some(grid) => read("system.D", grid),
        None => Some(Matrix::zeros(sizes.outputs, sizes.inputs.max(1)).into()),
    };
    Some((a?, b?, c?, d?))
}

fn instants(first: i64, count: usize) -> RangeInclusive<i64> {
    first..=first + count.max(1) as i64 - 1
}

fn discrete(
    cells: &mut Cells,
    system: &Discrete,
    sizes: &Sizes,
    steps: usize,
) -> Built<DiscreteSystem> {
    let start = match &system.start {
        Some(start) => cells.integer("system.start", start, -LATEST_START..=LATEST_START)?,
        None => 0,
    };
    let instants = instants(start.into(), steps);
    let matrices =
        state_model(&system.matrices, sizes, &mut |key, grid| cells.varying(key, grid, &instants));
    let order = cells.optional("system.order", system.order.as_ref())?;
    let (a, b, c, d) = matrices?;
    let system = DiscreteSystem::new(a, b, c, d).map(|system| system.starting_at(start));
    Some(match order {
        Some(order) => system.and_then(|system| system.with_order(order)),
        None => system,
    })
}

fn continuous(cells: &mut Cells, system: &Continuous, sizes: &Sizes) -> Built<ContinuousSystem> {
    let matrices = state_model(&system.matrices, sizes, &mut |key, grid| cells.matrix(key, grid));
    let delay = cells.optional("system.delay", system.delay.as_ref())?.unwrap_or(Rational::ONE);
    let (a, b, c, d) = matrices?;
    Some(StateSpace::new(a, b, c, d).and_then(|matrices| ContinuousSystem::new(matrices, delay)))
}

fn interval(cells: &mut Cells, family: &Interval) -> Built<IntervalFamily> {
    let mut corner = |name: &str, grids: &[Grid]| {
        every(grids, |j, grid| cells.matrix(&format!("system.{name}[{j}]"), grid))
    };
    let (lower, upper) = (corner("lower", &family.lower), corner("upper", &family.upper));
    Some(IntervalFamily::new(lower?, upper?))
}

fn impulse(
    cells: &mut Cells,
    system: &Impulse,
    sizes: &Sizes,
    steps: usize,
) -> Built<ImpulseMatrix> {
    let first = every(&system.first, |k, grid| {
        Matrix::from_rows(cells.rows(&format!("system.first[{k}]"), grid, Some(k as i64))?)
    });
    let listed = system.first.len();
    let then = match &system.then {
        Some(grid) => cells.varying(
            "system.then",
            grid,
            &instants(listed as i64, steps.saturating_sub(listed)),
        )?,
        None => Matrix::zeros(sizes.outputs, sizes.inputs).into(),
    };
    Some(ImpulseMatrix::new(first?, then))
}
