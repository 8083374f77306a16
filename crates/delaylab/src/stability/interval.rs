//! Interval families: all systems with A_j⁻ ≤ A_j ≤ A_j⁺.

use super::{Behaviour, Finding, discrete, sum};
use crate::algebra::{Matrix, Rational, to_f64};
use crate::system::IntervalFamily;
use crate::{Budget, OutOfBudget};

/// The member of a family with every entry at one end of its interval.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Corner {
    Lower,
    Upper,
}

/// Whether every member is stable, with the corner that the finding is about, if it is about one.
///
/// With nonnegative bounds the upper corner decides. Otherwise the result is `None` unless the largest
/// moduli make a stable system, or a corner is not stable.
pub fn family(
    family: &IntervalFamily,
    budget: &Budget,
) -> Result<Option<(Finding, Option<Corner>)>, OutOfBudget> {
    let (lower, upper) = (family.lower(), family.upper());
    if lower.iter().all(Matrix::is_nonnegative) || lower == upper {
        return Ok(Some((discrete(upper, budget)?, Some(Corner::Upper))));
    }
    let largest = |(low, high): (&Matrix, &Matrix)| {
        Matrix::from_fn(low.rows(), low.rows(), |i, j| high[(i, j)].clone().max(-&low[(i, j)]))
    };
    let bounds: Vec<Matrix> = lower.iter().zip(upper).map(largest).collect();
    if let Some(finding) = budget.with_share(0.3, |share| sum::comparison(&bounds, 1, share)) {
        return Ok(Some((finding, None)));
    }
    let mut unstable = None;
    for (a, corner) in [(upper, Corner::Upper), (lower, Corner::Lower)] {
        let finding = match discrete(a, budget) {
            Err(OutOfBudget) if unstable.is_some() => break,
            found => found?,
        };
        if finding.behaviour == Some(Behaviour::Grows) {
            return Ok(Some((finding, Some(corner))));
        }
        if !finding.stable && unstable.is_none() {
            // Other members may grow faster than this corner does.
            unstable = Some((Finding { behaviour: None, ..finding }, Some(corner)));
        }
    }
    Ok(unstable)
}

impl IntervalFamily {
    /// ρ(Σ A_j⁺), approximately, for nonnegative bounds. They may be scaled by anything below its reciprocal.
    pub fn upper_sum_radius(&self, budget: &Budget) -> Result<Rational, OutOfBudget> {
        super::positive_radius(&[sum::total(self.upper(), budget)?], budget)
    }
}

/// Bounds on x(0), x(1), … for every member of a family, in floating point.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Envelope {
    pub lower: Vec<Vec<f64>>,
    pub upper: Vec<Vec<f64>>,
}

/// The envelope up to x(`steps`) from the history x(0), x(−1), …; it ends early rather than overflow.
///
/// It is the recurrence in interval arithmetic. For nonnegative bounds and history, the corners attain it.
pub fn envelope(
    family: &IntervalFamily,
    history: &[Vec<Rational>],
    steps: usize,
    budget: &Budget,
) -> Result<Envelope, OutOfBudget> {
    let n = family.lower()[0].rows();
    let mut terms = Vec::new();
    for (delay, (low, high)) in family.lower().iter().zip(family.upper()).enumerate() {
        let bounds =
            low.indexed().map(|(i, j, low)| (delay, i, j, [low, &high[(i, j)]].map(to_f64)));
        terms.extend(bounds.filter(|term| term.3 != [0.0; 2]));
    }
    budget.spend(6.0 * steps as f64 * (terms.len() + 10 * n) as f64)?;
    let past = |delay: usize| match history.get(delay) {
        Some(state) => state.iter().map(|x| [to_f64(x); 2]).collect(),
        None => vec![[0.0; 2]; n],
    };
    let mut states: Vec<Vec<[f64; 2]>> = (0..family.lower().len()).rev().map(past).collect();
    let start = states.len() - 1;
    for now in start..start + steps {
        let mut next = vec![[0.0; 2]; n];
        for &(delay, i, j, [a, b]) in &terms {
            let [x, y] = states[now - delay][j];
            next[i][0] += (a * x).min(a * y).min((b * x).min(b * y));
            next[i][1] += (a * x).max(a * y).max((b * x).max(b * y));
        }
        states.push(next);
    }
    let finite =
        states[start..].iter().take_while(|x| x.as_flattened().iter().all(|x| x.abs() < 1e300));
    let side = |end: usize| finite.clone().map(|x| x.iter().map(|x| x[end]).collect()).collect();
    Ok(Envelope { lower: side(0), upper: side(1) })
}
