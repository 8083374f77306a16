//! Interval families: all systems with A_j⁻ ≤ A_j ≤ A_j⁺.

use super::finding::Finding;
use super::member::unstable_member;
use super::perron::positive_radius;
use super::state::discrete;
use super::sum;
use crate::algebra::{Matrix, Rational};
use crate::behaviour::Behaviour;
use crate::settings::family::{CANDIDATE_SHARE, COMPARISON_SHARE};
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
/// moduli make a stable system, or a member is found that is not stable: a corner, or [`Finding::member`].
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
    if let Some(finding) =
        budget.with_share(COMPARISON_SHARE, |share| sum::comparison(&bounds, 1, share))
    {
        return Ok(Some((finding, None)));
    }
    // Other members may grow where this one is only on the boundary.
    let of_family = |finding: Finding| Finding {
        behaviour: finding.behaviour.filter(|found| *found == Behaviour::Grows),
        ..finding
    };
    let (mut unstable, mut unknown) = (None, Ok(None));
    for (a, corner) in [(upper, Corner::Upper), (lower, Corner::Lower)] {
        match discrete(a, budget) {
            Ok(finding) if finding.behaviour == Some(Behaviour::Grows) => {
                return Ok(Some((finding, Some(corner))));
            }
            Ok(finding) if finding.stable => {}
            Ok(finding) => unstable = unstable.or(Some((of_family(finding), Some(corner)))),
            Err(OutOfBudget) => unknown = Err(OutOfBudget),
        }
    }
    let test = |a: &[Matrix]| budget.with_share(CANDIDATE_SHARE, |share| discrete(a, share)).ok();
    let other = || Some((of_family(unstable_member(family, &test, budget)?), None));
    unstable.or_else(other).map_or(unknown, |found| Ok(Some(found)))
}

impl IntervalFamily {
    /// ρ(Σ A_j⁺), approximately, for nonnegative bounds. They may be scaled by anything below its reciprocal.
    pub fn upper_sum_radius(&self, budget: &Budget) -> Result<Rational, OutOfBudget> {
        positive_radius(&[sum::total(self.upper(), budget)?], budget)
    }
}
