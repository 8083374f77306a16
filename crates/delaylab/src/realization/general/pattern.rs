//! Moves among the solutions that change which entries are zero, or the scale of each state.

use super::descent::{FROM_NEARBY, descend};
use super::fit::Fit;
use super::unknowns::{Point, Unknown, Unknowns};
use super::vectors::{Basis, norm};
use crate::algebra::Rational;
use crate::{Budget, OutOfBudget};

/// Entries below the first of these sizes are tried as zeros, and else those below the second.
const SPECKS: [f64; 2] = [1e-3, 1e-7];
/// The sizes to which entries are lifted off zero.
const LIFTS: [f64; 3] = [0.03, 0.003, 1e-4];
/// An equation is new if its slopes have so much outside those of the others.
const NEW_EQUATION: f64 = 1e-7;
/// An entry can move if so much of its direction keeps the equations.
const MOVABLE: f64 = 1e-4;

/// The directions in which the `moving` unknowns leave the solutions.
pub(super) fn constraints(
    fit: &Fit,
    point: &Point,
    moving: &[usize],
    budget: &Budget,
) -> Result<Basis, OutOfBudget> {
    let (rows, mut basis) = (fit.rows(point, moving, budget)?, Basis::default());
    budget.spend(4.0 * ((rows.len() + moving.len()) * moving.len().pow(2)) as f64)?;
    for row in rows {
        basis.add(row.slopes, NEW_EQUATION);
    }
    Ok(basis)
}

pub(super) fn unit_vector(length: usize, at: usize) -> Vec<f64> {
    (0..length).map(|i| f64::from(i == at)).collect()
}

/// The same solution with its zeros pinned, and with them the entries that are on their way to zero.
pub(super) fn with_zeros_pinned(
    fit: &Fit,
    point: Point,
    budget: &Budget,
) -> Result<Point, OutOfBudget> {
    with_specks_pinned(fit, point, &SPECKS, budget)
}

fn with_specks_pinned(
    fit: &Fit,
    point: Point,
    specks: &[f64],
    budget: &Budget,
) -> Result<Point, OutOfBudget> {
    for &speck in specks {
        let mut cleaned = point.clone();
        for index in point.free() {
            if !fit.unknowns.is_signed(index) && point.size(index) < speck {
                cleaned.pin(index, Rational::ZERO);
            }
        }
        if let Some(solution) = descend(fit, cleaned, &FROM_NEARBY, budget)? {
            return Ok(solution);
        }
    }
    Ok(point)
}

/// A solution with more zeros: each entry that can move is tried at zero, the smallest first.
pub(super) fn sparsified(
    fit: &Fit,
    mut point: Point,
    budget: &Budget,
) -> Result<Point, OutOfBudget> {
    let is_rate = |index: usize| {
        fit.unknowns.is_signed(index) && matches!(fit.unknowns.list[index], Unknown::A { .. })
    };
    let mut untried: Vec<usize> =
        point.free().into_iter().filter(|&index| !is_rate(index)).collect();
    loop {
        let moving = point.free();
        let basis = constraints(fit, &point, &moving, budget)?;
        untried.retain(|index| {
            let at = moving.binary_search(index);
            at.is_ok_and(|at| norm(&basis.outside(unit_vector(moving.len(), at))) > MOVABLE)
        });
        untried.sort_by(|&i, &j| point.size(j).total_cmp(&point.size(i)));
        point = loop {
            let Some(index) = untried.pop() else { return Ok(point) };
            let mut moved = point.clone();
            moved.pin(index, Rational::ZERO);
            if let Some(solution) = descend(fit, moved, &FROM_NEARBY, budget)? {
                break with_zeros_pinned(fit, solution, budget)?;
            }
        };
    }
}

/// A solution whose only zeros are those that every solution near it has.
pub(super) fn filled(fit: &Fit, mut point: Point, budget: &Budget) -> Result<Point, OutOfBudget> {
    let entries: Vec<usize> =
        (0..point.values.len()).filter(|&index| !fit.unknowns.is_signed(index)).collect();
    let lifted = |point: &Point, entries: &[usize], lift: f64| {
        let mut moved = point.clone();
        for &index in entries {
            moved.floors[index] = lift * moved.units[index];
            moved.values[index] = moved.values[index].max(moved.floors[index]);
        }
        descend(fit, moved, &FROM_NEARBY, budget)
    };
    point.pinned.fill(None);
    for lift in LIFTS {
        if let Some(solution) = lifted(&point, &entries, lift)? {
            point = solution;
            break;
        }
    }
    // Those that are large enough already come first, so that they stay so.
    let mut order = entries.clone();
    order.sort_by(|&i, &j| point.size(j).total_cmp(&point.size(i)));
    for index in order {
        let floor = LIFTS[2] * point.units[index];
        if point.values[index] >= floor {
            point.floors[index] = floor;
        } else if let Some(solution) = lifted(&point, &[index], LIFTS[2])? {
            point = solution;
        }
    }
    entries.iter().for_each(|&index| point.floors[index] = 0.0);
    with_specks_pinned(fit, point, &[LIFTS[2] / 2.0], budget)
}

/// Scales each state so that one entry that links it to those before is 1, and returns those entries.
/// They are a spanning tree of large entries, from B where possible.
pub(super) fn scale_states(unknowns: &Unknowns, point: &mut Point) -> Vec<usize> {
    // The inputs and outputs are one more node, which is not scaled.
    let outside = unknowns.shape.states;
    let link = |index: usize| match unknowns.list[index] {
        Unknown::A { row, column, .. } => (column, row),
        Unknown::B { row, .. } => (outside, row),
        Unknown::C { column, .. } => (column, outside),
        Unknown::Factor { .. } => (outside, outside),
    };
    let merit =
        |index: usize| point.size(index) * if link(index).0 == outside { 10.0 } else { 1.0 };
    let (mut scales, mut tree) = (vec![None; outside + 1], Vec::new());
    scales[outside] = Some(1.0);
    loop {
        let is_frontier = |&index: &usize| {
            let (from, to) = link(index);
            point.values[index] > 0.0 && scales[from].is_some() != scales[to].is_some()
        };
        let frontier = (0..point.values.len()).filter(is_frontier);
        let Some(index) = frontier.max_by(|&i, &j| merit(i).total_cmp(&merit(j))) else { break };
        let ((from, to), value) = (link(index), point.values[index]);
        match scales[from] {
            Some(scale) => scales[to] = Some(scale / value),
            None => scales[from] = scales[to].map(|scale| scale * value),
        }
        tree.push(index);
    }
    for index in 0..point.values.len() {
        let (from, to) = link(index);
        let factor = scales[to].unwrap_or(1.0) / scales[from].unwrap_or(1.0);
        point.values[index] *= factor;
        point.units[index] *= factor;
    }
    tree
}
