//! From a solution in floating point to one in fractions.
//!
//! Solutions come in families, and rounding all entries at once leaves the family. So only as many numbers are
//! rounded as the family has dimensions. The others then follow, and are fractions if the right ones were rounded.

use super::descent::{FROM_NEARBY, descend};
use super::fit::Fit;
use super::pattern::{
    constraints, filled, scale_states, sparsified, unit_vector, with_zeros_pinned,
};
use super::refinement::exact_values;
use super::unknowns::{PinnedResponse, Point, Unknown};
use super::vectors::norm;
use crate::algebra::{Rational, from_f64, simplest_near, to_f64};
use crate::{Budget, OutOfBudget};

/// The errors down to which fractions are looked for: in a sparse solution, and in one with rounded responses.
const SPARSE_PRECISION: f64 = 1e-45;
const DENSE_PRECISION: f64 = 1e-270;
/// The most significant digits of a number that is rounded.
const MOST_DIGITS: i32 = 7;
/// A number is rounded if so much of its direction is still free. Lower thresholds serve for what is then left.
const FREEDOMS: [f64; 4] = [3e-2, 1e-3, 1e-5, 1e-7];
/// An entry this near to a fraction with such a denominator is tried at that fraction.
const NEAR: f64 = 1e-3;
const SHORT_DENOMINATOR: u8 = 20;

type Values = Option<Vec<Rational>>;

/// Exact values with as many zeros as can be had, which keeps them short.
pub(super) fn sparse(fit: &Fit, solution: &Point, budget: &Budget) -> Result<Values, OutOfBudget> {
    let mut found = with_zeros_pinned(fit, solution.clone(), budget)?;
    for index in scale_states(fit.unknowns, &mut found) {
        found.pin(index, Rational::ONE);
    }
    let sparser = sparsified(fit, found.clone(), budget)?;
    let is_other = sparser.pinned != found.pinned;
    for point in [sparser].into_iter().chain(is_other.then_some(found)) {
        let point = with_short_fractions(fit, point, budget)?;
        if let Some(point) = isolated(fit, &point, false, budget)?
            && let Some(values) = exact_values(fit, &point, SPARSE_PRECISION, budget)?
        {
            return Ok(Some(values));
        }
    }
    Ok(None)
}

/// Exact values with as few zeros as can be had. Here B and the responses C adj(vI − E) are rounded, because the
/// equations for the A_j and C are then linear. The fractions may be long.
pub(super) fn dense(fit: &Fit, solution: &Point, budget: &Budget) -> Result<Values, OutOfBudget> {
    let mut point = filled(fit, solution.clone(), budget)?;
    scale_states(fit.unknowns, &mut point);
    match isolated(fit, &point, true, budget)? {
        Some(point) => exact_values(fit, &point, DENSE_PRECISION, budget),
        None => Ok(None),
    }
}

/// Pins the entries that seem to be short fractions. At a repeated pole, floats place them to a few digits only.
fn with_short_fractions(
    fit: &Fit,
    mut point: Point,
    budget: &Budget,
) -> Result<Point, OutOfBudget> {
    for index in point.free() {
        let value = point.values[index];
        let scale = if fit.unknowns.is_signed(index) { point.units[index] } else { value };
        let fraction = simplest_near(value, NEAR * scale);
        if *fraction.denominator() <= SHORT_DENOMINATOR.into() {
            let mut moved = point.clone();
            moved.pin(index, fraction);
            point = descend(fit, moved, &FROM_NEARBY, budget)?.unwrap_or(point);
        }
    }
    Ok(point)
}

/// A number that may be rounded.
#[derive(Clone)]
enum Coordinate {
    Entry(usize),
    Response(PinnedResponse),
}

/// A solution nearby in which enough numbers are short decimals for it to be isolated.
fn isolated(
    fit: &Fit,
    point: &Point,
    with_responses: bool,
    budget: &Budget,
) -> Result<Option<Point>, OutOfBudget> {
    let moving = point.free();
    let mut basis = constraints(fit, point, &moving, budget)?;
    let entries =
        moving.iter().enumerate().map(|(at, &index)| (index, unit_vector(moving.len(), at)));
    let (first, last): (Vec<_>, Vec<_>) = entries.partition(|(index, _)| {
        matches!(fit.unknowns.list[*index], Unknown::B { .. } | Unknown::Factor { .. })
    });
    let as_coordinates = |entries: Vec<_>| {
        entries.into_iter().map(|(index, slopes)| (Coordinate::Entry(index), slopes)).collect()
    };
    let responses = if with_responses {
        response_coordinates(fit, point, &moving, budget)?
    } else {
        Vec::new()
    };
    let mut chosen = Vec::new();
    for kind in [as_coordinates(first), responses, as_coordinates(last)] {
        for freedom in FREEDOMS {
            budget.spend(4.0 * (kind.len() * moving.len().pow(2)) as f64)?;
            for (coordinate, slopes) in &kind {
                if basis.0.len() < moving.len()
                    && basis.add(slopes.clone(), freedom * norm(slopes).max(1.0))
                {
                    chosen.push(coordinate.clone());
                }
            }
        }
    }
    for digits in 1..=MOST_DIGITS {
        let mut moved = point.clone();
        for coordinate in chosen.iter().cloned() {
            match coordinate {
                Coordinate::Entry(index) => {
                    let value = point.values[index];
                    let scale =
                        if fit.unknowns.is_signed(index) { point.units[index] } else { value };
                    moved.pin(index, decimal(value, scale, digits));
                }
                Coordinate::Response(pin) => {
                    let value = decimal(to_f64(&pin.value), pin.unit, digits);
                    moved.responses.push(PinnedResponse { value, ..pin });
                }
            }
        }
        if let Some(solution) = descend(fit, moved, &FROM_NEARBY, budget)? {
            return Ok(Some(solution));
        }
    }
    Ok(None)
}

/// The coefficients of the responses with their slopes, state by state.
fn response_coordinates(
    fit: &Fit,
    point: &Point,
    moving: &[usize],
    budget: &Budget,
) -> Result<Vec<(Coordinate, Vec<f64>)>, OutOfBudget> {
    let (weights, mut coordinates) = (&fit.numerator_slots.weights, Vec::new());
    for (state, output, rows) in fit.responses(point, moving, budget)?.transposed().indexed() {
        let size = rows
            .iter()
            .zip(weights)
            .map(|(row, weight)| row.value.abs() * weight)
            .fold(0.0, f64::max);
        for (slot, row) in rows.iter().enumerate().filter(|_| size > 0.0) {
            let (unit, value) = (size / weights[slot], from_f64(row.value).unwrap_or_default());
            let slopes = row.slopes.iter().map(|slope| slope / unit).collect();
            coordinates.push((
                Coordinate::Response(PinnedResponse { output, state, slot, unit, value }),
                slopes,
            ));
        }
    }
    Ok(coordinates)
}

/// The value rounded to the place of the last of so many significant digits of `scale`.
fn decimal(value: f64, scale: f64, digits: i32) -> Rational {
    let places = digits - 1 - libm::log10(scale.clamp(1e-250, 1e250) * 1.001).floor() as i32;
    let power = Rational::from(10).pow(places.unsigned_abs() as _);
    let step = if places > 0 { Rational::ONE / power } else { power };
    let count = (from_f64(value).unwrap_or_default() / &step).round();
    step * count
}
