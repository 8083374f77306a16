//! From an isolated solution in floating point to its fractions, if it has any.
//!
//! Newton's method with exact residuals gains a dozen digits a step, until continued fractions recognise every entry.

use nalgebra::{DMatrix, DVector};

use super::centred::Term;
use super::fit::Fit;
use super::slots::Slots;
use super::unknowns::Point;
use crate::algebra::{Bivariate, Matrix, Rational, from_f64, longest, spend_on_fractions, to_f64};
use crate::realization::fraction::CommonFraction;
use crate::{Budget, OutOfBudget};

/// A step must shrink the error to this share.
const CONTRACTION: f64 = 0.05;
/// A fraction is recognised if one so simple would lie so near by chance this seldom.
const COINCIDENCE: f64 = 1e-4;

/// The exact values of all unknowns, if they are recognised before the error falls below `precision`.
pub(super) fn exact_values(
    fit: &Fit,
    point: &Point,
    precision: f64,
    budget: &Budget,
) -> Result<Option<Vec<Rational>>, OutOfBudget> {
    let moving = point.free();

    let exact =
        |(pinned, &value): (&Option<Rational>, &f64)| pinned.clone().or_else(|| from_f64(value));
    let Some(mut values) =
        point.pinned.iter().zip(&point.values).map(exact).collect::<Option<Vec<_>>>()
    else {
        return Ok(None);
    };
    let solves = |values: &[Rational]| {
        let is_allowed = |index| fit.unknowns.is_signed(index) || values[index] >= Rational::ZERO;
        Ok((0..values.len()).all(is_allowed)
            && residuals(fit, point, values, budget)?.iter().all(Rational::is_zero))
    };
    let rows = fit.rows(point, &moving, budget)?;
    if moving.is_empty() || moving.len() > rows.len() {
        return Ok(solves(&values)?.then_some(values));
    }
    budget.spend(4.0 * (rows.len() * moving.len().pow(2)) as f64)?;
    let (q, r) = DMatrix::from_fn(rows.len(), moving.len(), |i, j| rows[i].slopes[j]).qr().unpack();
    let weights =
        || fit.weights.iter().copied().chain(point.responses.iter().map(|pin| 1.0 / pin.unit));
    let mut error = 1.0;
    while error > precision {
        let residuals = residuals(fit, point, &values, budget)?;
        let weighted =
            residuals.iter().zip(weights()).map(|(residual, weight)| to_f64(residual) * weight);
        let Some(step) =
            r.solve_upper_triangular(&q.tr_mul(&DVector::from_iterator(rows.len(), weighted)))
        else {
            break;
        };
        if !step.iter().all(|change| change.abs() < CONTRACTION * error) {
            break;
        }
        error = step.amax();
        for (&index, change) in moving.iter().zip(&step) {
            values[index] -= from_f64(change * point.units[index]).unwrap_or_default();
        }
        let mut guess = values.clone();
        let mut is_recognised = true;
        for &index in &moving {
            let bits = longest(&values[index..=index]);
            spend_on_fractions(budget, bits / 8, bits)?;
            match recognised(&values[index], error * point.units[index]) {
                Some(fraction) => guess[index] = fraction,
                None => is_recognised = false,
            }
            if !is_recognised {
                break;
            }
        }
        if is_recognised {
            return Ok(solves(&guess)?.then_some(guess));
        }
    }
    Ok(None)
}

/// The simplest fraction within the error, if it is too simple to be there by chance.
fn recognised(value: &Rational, error: f64) -> Option<Rational> {
    let reach = from_f64(error)?;
    let fraction = Rational::simplest_in(value - &reach, value + &reach);
    let chance = reach * fraction.denominator().sqr();
    (to_f64(&chance) < COINCIDENCE).then_some(fraction)
}

/// The residuals of [`Fit::rows`], exactly and without weights.
fn residuals(
    fit: &Fit,
    point: &Point,
    values: &[Rational],
    budget: &Budget,
) -> Result<Vec<Rational>, OutOfBudget> {
    let (unknowns, n) = (fit.unknowns, fit.unknowns.shape.states);
    let (mut a, b, c) = unknowns.matrices(values);
    for (a, mean) in a.iter_mut().zip(fit.target.mean.coefficients()) {
        (0..n).for_each(|i| a[(i, i)] -= mean);
    }
    // For the pinned responses, each state gets an input of its own.
    let width = unknowns.inputs + if point.responses.is_empty() { 0 } else { n };
    let widened = |(lag, b): (usize, &Matrix)| {
        Matrix::from_fn(n, width, |i, j| match j.checked_sub(unknowns.inputs) {
            None => b[(i, j)].clone(),
            Some(state) => Rational::from(u8::from(lag == 0 && state == i)),
        })
    };
    let b: Vec<_> = b.iter().enumerate().map(widened).collect();
    let found = CommonFraction::of_system(unknowns.time, &a, &b, &c, budget)?;
    let difference = |slots: &Slots, part: &Bivariate, wanted: &[Term]| {
        spend_on_fractions(budget, wanted.len() * (1 + unknowns.factor().count()), part.bits())?;
        let mut coefficients = vec![Rational::ZERO; slots.len()];
        for (depth, lag, value) in found.terms(part).filter(|term| term.0 > 0) {
            coefficients[slots.at(depth, lag)] += value;
        }
        for term in wanted {
            if term.depth > 0 {
                coefficients[slots.at(term.depth, term.lag)] -= &term.exact;
            }
            for (index, depth, lag) in unknowns.factor() {
                coefficients[slots.at(term.depth + depth, term.lag + lag)] -=
                    &term.exact * &values[index];
            }
        }
        Ok(coefficients)
    };
    let mut residuals =
        difference(&fit.denominator_slots, &found.denominator, &fit.target.denominator)?;
    for (i, j, wanted) in fit.target.numerators.indexed() {
        residuals.extend(difference(&fit.numerator_slots, &found.numerators[(i, j)], wanted)?);
    }
    for pin in &point.responses {
        let response = &found.numerators[(pin.output, unknowns.inputs + pin.state)];
        residuals.push(&difference(&fit.numerator_slots, response, &[])?[pin.slot] - &pin.value);
    }
    Ok(residuals)
}
