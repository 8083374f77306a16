//! How far a target lies beyond all that bounded inputs reach.
//!
//! Along a direction v the inputs gain at most h(v) = ∫ max vᵀK u ds, so vᵀr > h(v) shows that it is out of reach.

use super::dual::Dual;
use super::kernel::{FreeEnd, Kernel, Run};
use super::law::Law;
use crate::Budget;
use crate::algebra::field::{Real, dot};
use crate::algebra::{Rational, legendre};
use crate::continuous::series::{entry_series, in_proportion, largest};
use crate::continuous::signals::Stop;
use crate::settings::continuous_steering::NOISE_FRACTION;

/// The most that the inputs gain along a direction.
pub(super) struct Support<T> {
    /// h(v), without what an input gains on a side where it has no bound.
    pub value: T,
    /// The sum of the moduli of its terms.
    size: T,
    /// log₂ of the largest mean of vᵀK on such a side, as a part of |v| |K| there.
    pub excess_bits: f64,
}

pub(super) fn support<T: Real>(
    law: &Law<T>,
    kernel: &Kernel<T>,
    direction: &[T],
    budget: &Budget,
) -> Result<Support<T>, Stop> {
    let basis = &law.basis;
    let mut found = Support { value: T::zero(), size: T::zero(), excess_bits: f64::NEG_INFINITY };
    for part in &kernel.parts {
        basis.rounding.spend(4 * part.piece.series.len(), 8 * kernel.inputs, budget)?;
        let switching = kernel.switching_function(part, direction);
        let local_bits = largest(&part.piece.series).log2() + largest(direction).log2();
        for input in 0..kernel.inputs {
            let series = entry_series(&switching, kernel.inputs, input);
            budget.spend((5 * series.len() * series.len()) as f64)?;
            let ends =
                [vec![-1.0], legendre::sign_changes(&in_proportion(&series)), vec![1.0]].concat();
            for range in
                ends.windows(2).map(|ends| [ends[0], ends[1]]).filter(|[from, to]| from < to)
            {
                let mean = basis.mean_within(&series, 1, range, budget)?.remove(0);
                let interval = &law.limits[input];
                let Some(bound) = (if mean.is_positive() { &interval.max } else { &interval.min })
                else {
                    found.excess_bits = found.excess_bits.max(mean.log2() - local_bits);
                    continue;
                };
                let gain =
                    mean.times(bound).times(&part.length).times(&basis.centre_and_radius(range).1);
                (found.value, found.size) =
                    (found.value.plus(&gain), found.size.plus(&gain.magnitude()));
            }
        }
    }
    Ok(found)
}

/// Tests directions in some rows of the end point, at one precision.
pub(super) struct Separator<'a, T> {
    pub run: &'a Run<'a, T>,
    pub dual: &'a Dual<T>,
    pub free_end: &'a FreeEnd<T>,
    pub rows: &'a [usize],
}

impl<T: Real> Separator<'_, T> {
    pub(super) fn noise(&self) -> T {
        self.run.basis.power_of_two(-NOISE_FRACTION * self.run.basis.rounding.bits as f64)
    }

    /// Σ |v_i| |values_i|, for values of every row.
    pub(super) fn weighted(&self, direction: &[T], values: &[T]) -> T {
        let terms = direction.iter().zip(self.rows).map(|(v, &i)| v.times(&values[i]).magnitude());
        terms.fold(T::zero(), |sum, term| sum.plus(&term))
    }

    /// vᵀS + h(v), the most that any allowed input gives.
    pub(super) fn reachable(&self, exact: &[Rational], budget: &Budget) -> Result<T, Stop> {
        let direction: Vec<T> =
            exact.iter().map(|it| self.run.basis.rounding.fraction(it)).collect();
        let support = support(&self.dual.law, &self.dual.kernel, &direction, budget)?;
        let free_end: Vec<T> = self.rows.iter().map(|&i| self.free_end.value[i].clone()).collect();
        let size = support.size.plus(&self.weighted(&direction, &self.free_end.value));
        let sum = dot(&direction, &free_end).plus(&support.value);
        Ok(if sum.magnitude() > size.times(&self.noise()) { sum } else { T::zero() })
    }

    /// vᵀr − h(v), if that is clearly positive.
    pub(super) fn lead(&self, direction: &[T], budget: &Budget) -> Result<Option<T>, Stop> {
        const DOUBT_MARGIN: f64 = 100.0;
        let support = support(&self.dual.law, &self.dual.kernel, direction, budget)?;
        let lead = dot(direction, &self.dual.gap).minus(&support.value);
        let target = self.weighted(direction, &self.run.target());
        let size =
            support.size.plus(&target).plus(&self.weighted(direction, &self.free_end.scales));
        let doubt = self
            .weighted(direction, &self.free_end.doubt)
            .times(&self.run.basis.rounding.float(DOUBT_MARGIN));
        Ok((lead > size.times(&self.noise()).plus(&doubt)).then_some(lead))
    }

    /// Each input that lacks a bound, and whether that is the upper one.
    pub(super) fn open_sides(&self) -> impl Iterator<Item = (usize, bool)> {
        (0..self.dual.kernel.inputs).flat_map(|input| {
            let own = self.run.task.bounds.of_input(input);
            let sides = [(own.max(), true), (own.min(), false)].into_iter();
            sides.filter(|(bound, _)| bound.is_none()).map(move |(_, is_upper)| (input, is_upper))
        })
    }
}
