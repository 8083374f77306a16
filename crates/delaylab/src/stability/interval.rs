//! Interval families: all systems with A_j⁻ ≤ A_j ≤ A_j⁺.

use super::{Behaviour, Finding, discrete, sum};
use crate::algebra::{Matrix, Rational};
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
