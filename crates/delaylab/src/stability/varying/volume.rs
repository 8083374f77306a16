//! The determinants of the steps: whether one is zero, and where their product goes.
//!
//! A state needs its past only as far back as some matrix reads it. Stacked that far, the determinant of a step is,
//! but for its sign, that of the n×n matrix of each state's last column.

use super::coefficients::Coefficients;
use super::finding::{Argument, VaryingFinding};
use crate::algebra::{Matrix, determinant};
use crate::behaviour::Behaviour;
use crate::formula::{ClosedForm, Ratio, common_period};
use crate::settings::varying::MOST_EARLY_STEPS;
use crate::{Budget, OutOfBudget};

/// What the determinants decide, if every entry has a closed form.
///
/// A limit with a multiplier outside the circle makes some late state grow exponentially (Perron), and without a
/// singular step some history leads to that state.
pub(super) fn decide(
    coefficients: &Coefficients,
    limit_grows: bool,
    budget: &Budget,
) -> Result<Option<VaryingFinding>, OutOfBudget> {
    let early = |from: &i64| from - coefficients.start <= MOST_EARLY_STEPS;
    let Some(from) = coefficients.closed_from().filter(early) else { return Ok(None) };
    let delays = last_delays(coefficients);
    let is_scalar = delays == [0];
    let volumes = late_determinants(coefficients, &delays, from, budget)?;
    let mut singular_at = None;
    for k in coefficients.start..from {
        let step = last_columns(&coefficients.at(k, budget)?, &delays);
        if determinant(&step, budget)?.as_constant().is_some_and(|value| value.is_zero()) {
            singular_at = Some(k.into());
            break;
        }
    }
    if let Some(k) = singular_at.map_or_else(|| volumes.first_zero(budget), |k| Ok(Some(k)))? {
        let extinct = i64::try_from(k + 1).map_or(Argument::Product, Argument::Extinct);
        return Ok(is_scalar.then(|| VaryingFinding::stable(extinct)));
    }
    let grows = Some(Behaviour::Grows);
    if limit_grows && !is_scalar {
        return Ok(Some(VaryingFinding::decided(false, grows, Argument::InvertibleSteps)));
    }
    let product = volumes.product_behaviour(budget)?;
    // The product is known once in each period. Between those instants only bounded factors keep it as it is.
    let is_whole_motion = is_scalar && volumes.behaviour() <= Behaviour::Bounded;
    let argument = if is_scalar { Argument::Product } else { Argument::Determinant };
    Ok(if product == Behaviour::Decays {
        is_whole_motion.then(|| VaryingFinding::stable(argument))
    } else {
        let behaviour = (is_whole_motion || product == Behaviour::Grows).then_some(product);
        Some(VaryingFinding::decided(false, behaviour, argument))
    })
}

/// For each state, the longest delay with which it enters the equation.
fn last_delays(coefficients: &Coefficients) -> Vec<usize> {
    let mut delays = vec![0; coefficients.states()];
    for (delay, matrix) in coefficients.fixed.iter().enumerate() {
        matrix
            .indexed()
            .filter(|it| !it.2.is_zero())
            .for_each(|(_, column, _)| delays[column] = delay);
    }
    for cell in coefficients.varying.iter().map(|entry| entry.cell) {
        delays[cell.column] = cell.delay.max(delays[cell.column]);
    }
    delays
}

fn last_columns(a: &[Matrix], delays: &[usize]) -> Matrix<Ratio> {
    Matrix::from_fn(delays.len(), delays.len(), |i, j| a[delays[j]][(i, j)].clone().into())
}

fn late_determinants(
    coefficients: &Coefficients,
    delays: &[usize],
    from: i64,
    budget: &Budget,
) -> Result<ClosedForm, OutOfBudget> {
    let last = coefficients.varying.iter().filter(|it| it.cell.delay == delays[it.cell.column]);
    let (cells, forms): (Vec<_>, Vec<_>) =
        last.filter_map(|entry| Some((entry.cell, entry.form.clone()?))).unzip();
    budget.spend(500.0 * delays.len().pow(2) as f64)?;
    let mut matrix = last_columns(&coefficients.fixed, delays);
    let phases = (0..common_period(&forms)?).map(|phase| {
        for (cell, form) in cells.iter().zip(&forms) {
            matrix[(cell.row, cell.column)] = form.phase(phase).clone();
        }
        determinant(&matrix, budget)
    });
    ClosedForm::new(from, phases.collect::<Result<_, _>>()?).ok_or(OutOfBudget)
}
