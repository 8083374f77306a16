//! Gains for a continuous or fractional system whose delays cannot be cancelled.
//!
//! No finite test is known to decide that. Two obstacles prove a no. For a yes, gains are designed for a model without
//! delays, and the test of stability has the last word on the true loop.

use super::open_loop::{Evolution, Gains, OpenLoop};
use super::outcome::{Design, Method, Stabilization};
use super::placement::{Chains, Pole};
use super::search;
use super::unreached::Unreached;
use crate::algebra::linear::{normal_rows, product, row_span, side_by_side, value_at};
use crate::algebra::{Matrix, Rational, Spectrum, Value, simplest_near, to_f64};
use crate::reachability::enclosing_subspace;
use crate::settings::feedback::{GAIN_DIGITS, HIGH_RATES, LOW_RATES, TRIAL_SHARE};
use crate::system::{DiscreteSystem, End, StateSpace};
use crate::{Budget, OutOfBudget, Plant, stability};

pub(super) fn stabilize(open: &OpenLoop, budget: &Budget) -> Result<Stabilization, OutOfBudget> {
    let sums =
        [value_at(&open.a, &Rational::ONE, budget)?, value_at(&open.b, &Rational::ONE, budget)?];
    if let Some(obstacle) = obstacle(open, &sums, budget)? {
        return Ok(obstacle);
    }
    // Small gains hardly feel the delays, and large ones outweigh the delayed terms that are left.
    let zero = vec![Matrix::zeros(open.inputs(), open.states()); open.a.len() - 1];
    let mut models = vec![(&sums[0], &sums[1], zero, &LOW_RATES[..])];
    if let [b] = &open.b[..] {
        models.insert(0, (&open.a[0], b, nearly_cancelling(open, budget)?, &HIGH_RATES[..]));
    }
    let mut tried = Vec::new();
    for (a, b, delayed, rates) in models {
        let chains = Chains::new(a, b, budget)?;
        for &rate in rates {
            let first = chains.gain(&poles(open, a, &chains, rate, budget)?, budget)?;
            let gains = [&[first.map(shortened)], &delayed[..]].concat();
            if tried.contains(&gains) {
                continue;
            }
            if let Some(found) =
                budget.with_share(TRIAL_SHARE, |share| confirmed(open, &gains, share))
            {
                return Ok(found);
            }
            tried.push(gains);
        }
    }
    Ok(Stabilization::NoneFound)
}

/// Gains from a search in floating point, if the test confirms them.
pub(super) fn searched(open: &OpenLoop, budget: &Budget) -> Option<Stabilization> {
    let guess = budget.with_share(TRIAL_SHARE, |share| search::guess(open, share))?;
    confirmed(open, &guess.iter().map(|gain| gain.map(shortened)).collect::<Vec<_>>(), budget)
}

fn confirmed(open: &OpenLoop, gains: &[Matrix], budget: &Budget) -> Option<Stabilization> {
    let tested = open.evolution.test(&open.closed_a(gains, budget).ok()?, budget)?;
    let (gains, is_approximate) = (Gains::on_states(gains.to_vec()), tested.is_approximate);
    let design = Design { gains, method: Method::Confirmed, is_approximate };
    tested.is_stable.then_some(Stabilization::By(design))
}

fn obstacle(
    open: &OpenLoop,
    sums: &[Matrix; 2],
    budget: &Budget,
) -> Result<Option<Stabilization>, OutOfBudget> {
    let columns = row_span(&side_by_side(sums).transposed(), budget)?;
    if !columns.is_full() {
        let row = normal_rows(&columns, open.states()).row(0).to_vec();
        return Ok(Some(Stabilization::ConstantMotion(row)));
    }
    let (c, d) = (Matrix::zeros(1, open.states()), Matrix::zeros(1, open.inputs()));
    let Ok(matrices) = StateSpace::new(open.a.clone(), open.b.clone(), c, d) else {
        return Ok(None);
    };
    let plant = Plant::from_system(&DiscreteSystem::from(matrices));
    let reached = enclosing_subspace(&plant, End::State, budget)?;
    Ok(Unreached::beside(&reached, &open.a, budget)?.and_then(|part| {
        let tested = open.evolution.test(&part.matrices, budget)?;
        (!tested.is_stable).then_some(Stabilization::UnstablePart(part, tested.is_approximate))
    }))
}

/// K_1 … K_h that leave the least squares in A_j + B K_j.
fn nearly_cancelling(open: &OpenLoop, budget: &Budget) -> Result<Vec<Matrix>, OutOfBudget> {
    let transposed = open.b[0].transposed();
    let gram = product(&transposed, &open.b[0], budget)?;
    let gain = |a: &Matrix| {
        let solved = gram.solve(&product(&transposed, a, budget)?, budget)?;
        let zero = || Matrix::zeros(open.inputs(), open.states());
        Ok(solved.map_or_else(zero, |gain| gain.map(|entry| -entry)))
    };
    open.a[1..].iter().map(gain).collect()
}

/// The movable eigenvalues of A, with those that decay more slowly than a rate moved left to it.
///
/// The rate is a multiple of one over the longest delay. With an order it is one of α, and all of them go there.
fn poles(
    open: &OpenLoop,
    a: &Matrix,
    chains: &Chains,
    rate: f64,
    budget: &Budget,
) -> Result<Vec<Pole>, OutOfBudget> {
    let near = |value: f64| simplest_near(value, value.abs() * 1e-6);
    let delay = match &open.evolution {
        Evolution::Continuous(delay) => delay,
        Evolution::Fractional(order) => {
            return Ok(vec![Pole::real(-order * near(rate.min(1.0))); chains.movable()]);
        }
        Evolution::Discrete => return Ok(vec![Pole::real(Rational::ZERO); chains.movable()]),
    };
    let edge = -near(rate) / (delay * Rational::from(open.a.len().max(open.b.len()) - 1));
    let all = stability::characteristic(std::slice::from_ref(a), budget)?;
    let movable = all.cancel(&chains.fixed, budget)?.left;
    let mut poles = Vec::new();
    for root in Spectrum::new(&movable, budget)?.roots().iter().filter(|root| root.im >= 0.0) {
        let re = if root.re < to_f64(&edge) { near(root.re) } else { edge.clone() };
        poles.extend(vec![Pole { re, im: near(root.im) }; root.multiplicity]);
    }
    // Floating point may have taken a root for real and its conjugate not.
    let is_complete = poles.iter().map(Pole::count).sum::<usize>() == chains.movable();
    Ok(if is_complete { poles } else { vec![Pole::real(edge); chains.movable()] })
}

fn shortened(gain: &Rational) -> Rational {
    let decimal = Value::decimal(gain.numerator(), gain.denominator(), GAIN_DIGITS);
    decimal.to_rational().unwrap_or_else(|| gain.clone())
}
