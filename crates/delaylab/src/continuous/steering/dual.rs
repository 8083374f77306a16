//! Newton's method on the dual, softened by Tikhonov's term.
//!
//! With a softness ε the end point need not be met, and missing it by d costs dᵀR⁻¹d/ε. The dual is then strictly
//! concave, with the gradient r − ∫ K u − εRλ. As ε falls, λ settles if the target is within reach. If it is not, λ
//! grows like 1/ε along a separating direction, and the end point tends to the nearest one in the metric R⁻¹.

use super::effect::Effect;
use super::kernel::{Kernel, Run};
use super::law::Law;
use crate::Budget;
use crate::algebra::Matrix;
use crate::algebra::field::{Real, dot, subtract_multiple};
use crate::continuous::lu::Lu;
use crate::continuous::rounding::{approximate, is_finite};
use crate::continuous::series::{Basis, add_multiple, difference, largest};
use crate::continuous::signals::Stop;
use crate::settings::continuous_steering::{
    INSTANT_FRACTION, LINE_SEARCH_TRIALS, NEWTON_ITERATIONS, ROUGH_BITS,
};

/// A multiplier and what its input does.
pub(super) struct Point<T> {
    pub multiplier: Vec<T>,
    pub effect: Effect<T>,
}

/// How closely a maximum is wanted.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Closeness {
    /// Enough to go on to a smaller softness.
    Rough,
    Full,
}

pub(super) struct Dual<T> {
    pub law: Law<T>,
    pub kernel: Kernel<T>,
    /// r = target − S
    pub gap: Vec<T>,
    /// R. At first it is the Gramian, in which u(T) counts about as much as all earlier inputs.
    pub metric: Matrix<T>,
}

pub(super) fn product<T: Real>(matrix: &Matrix<T>, vector: &[T]) -> Vec<T> {
    (0..matrix.rows()).map(|i| dot(matrix.row(i), vector)).collect()
}

pub(super) fn trace<T: Real>(matrix: &Matrix<T>) -> T {
    (0..matrix.rows()).fold(T::zero(), |sum, i| sum.plus(&matrix[(i, i)]))
}

/// The factors of a positive definite matrix, whose rows may differ widely in scale.
pub(super) fn factored<T: Real>(
    matrix: Matrix<T>,
    basis: &Basis<T>,
    budget: &Budget,
) -> Result<Lu<T>, Stop> {
    basis.rounding.spend_on_conversions(matrix.rows(), budget)?;
    let weights: Vec<T> =
        (0..matrix.rows()).map(|i| basis.power_of_two(-matrix[(i, i)].log2() / 2.0)).collect();
    Lu::new(matrix, &weights, &basis.rounding, budget)?.ok_or(Stop::Unconfirmed)
}

impl<T: Real> Dual<T> {
    /// For these rows of the end point, with their part of the gap.
    pub(super) fn new(
        run: &mut Run<T>,
        rows: &[usize],
        gap: Vec<T>,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        let law = Law::new(run.task, &run.basis, budget)?;
        let mut kernel = run.kernel(budget)?.reduced(rows);
        let mut metric = law.gramian(&kernel, budget)?;
        if let Some(d) = run.task.feedthrough() {
            let basis = &run.basis;
            let instant = run.instant(d, rows, basis.means[0].clone());
            let direct = law.gramian(&Kernel { parts: vec![instant], ..kernel }, budget)?;
            let even = trace(&direct).log2() - trace(&metric).log2();
            let even = even.min(basis.rounding.fraction(&run.task.horizon).log2());
            add_multiple(metric.entries_mut(), &basis.power_of_two(-even), direct.entries());
            let length = basis.power_of_two(even - INSTANT_FRACTION * basis.rounding.bits as f64);
            kernel.parts.push(run.instant(d, rows, length));
        }
        let is_sound = metric.entries().iter().chain(&gap).all(is_finite);
        if is_sound { Ok(Self { law, kernel, gap, metric }) } else { Err(Stop::Overflow) }
    }

    pub(super) fn at(&self, multiplier: Vec<T>, budget: &Budget) -> Result<Point<T>, Stop> {
        if !multiplier.iter().all(is_finite) {
            return Err(Stop::Overflow);
        }
        Ok(Point { effect: self.law.effect(&self.kernel, &multiplier, budget)?, multiplier })
    }

    /// λᵀRλ
    pub(super) fn square(&self, multiplier: &[T]) -> T {
        dot(multiplier, &product(&self.metric, multiplier))
    }

    fn gradient(&self, point: &Point<T>, softness: &T) -> Vec<T> {
        let mut gradient = difference(&self.gap, &point.effect.end);
        subtract_multiple(&mut gradient, softness, &product(&self.metric, &point.multiplier));
        gradient
    }

    /// Twice the value of the dual.
    fn value(&self, point: &Point<T>, softness: &T) -> T {
        let Point { multiplier, effect } = point;
        let slack = dot(multiplier, &difference(&self.gap, &effect.end));
        let energy = effect.energy.plus(&effect.instant_energy);
        energy.plus(&slack).plus(&slack).minus(&softness.times(&self.square(multiplier)))
    }

    /// The maximum for the softness 2^`exponent`, or the best point after the most iterations.
    pub(super) fn maximise(
        &self,
        mut point: Point<T>,
        exponent: f64,
        closeness: Closeness,
        budget: &Budget,
    ) -> Result<Point<T>, Stop> {
        let basis = &self.law.basis;
        let (softness, bits) = (basis.power_of_two(exponent), basis.rounding.bits as f64);
        let mut previous = f64::INFINITY;
        for _ in 0..NEWTON_ITERATIONS {
            let (gradient, mut curvature) =
                (self.gradient(&point, &softness), point.effect.hessian.clone());
            add_multiple(curvature.entries_mut(), &softness, self.metric.entries());
            let step = match factored(curvature, basis, budget) {
                Err(Stop::Unconfirmed) => break,
                factors => factors?.solve(&gradient),
            };
            // Newton's decrement is twice the gain that the step promises.
            let decrement = dot(&gradient, &step);
            let penalty = softness.times(&self.square(&point.multiplier));
            let scale =
                largest([&point.effect.energy, &point.effect.instant_energy, &penalty]).log2();
            let size = decrement.log2();
            let is_close = closeness == Closeness::Rough && size <= penalty.log2() - ROUGH_BITS;
            let has_stalled = size <= scale - 0.8 * bits && size > previous - 2.0;
            if !decrement.is_positive() || is_close || has_stalled || size <= scale - 1.8 * bits {
                break;
            }
            previous = size;
            match self.line_search(&point, &step, &decrement, &softness, budget)? {
                Some(better) => point = better,
                None => break,
            }
        }
        Ok(point)
    }

    /// A point along the step at which the dual is higher and its slope much flatter. `None` if rounding hides it.
    fn line_search(
        &self,
        start: &Point<T>,
        step: &[T],
        first_slope: &T,
        softness: &T,
        budget: &Budget,
    ) -> Result<Option<Point<T>>, Stop> {
        let basis = &self.law.basis;
        let (first_value, half) = (self.value(start, softness), basis.rounding.float(0.5));
        let (mut low, mut high) = (T::zero(), basis.means[0].clone());
        let (mut length, mut best) = (high.clone(), None);
        for trial in 0..LINE_SEARCH_TRIALS {
            let mut multiplier = start.multiplier.clone();
            add_multiple(&mut multiplier, &length, step);
            if multiplier == start.multiplier {
                break;
            }
            let point = self.at(multiplier, budget)?;
            let slope = dot(&self.gradient(&point, softness), step);
            let is_good = match approximate(&slope.over(first_slope)) {
                0.0..=0.5 | -1e-3..0.0 => true,
                0.5.. => trial == 0,
                -0.5..0.0 => self.value(&point, softness) > first_value,
                _ => false,
            };
            if is_good {
                return Ok(Some(point));
            }
            let curvature = dot(step, &product(&point.effect.hessian, step))
                .plus(&softness.times(&self.square(step)));
            if slope.is_positive() {
                (low, best) = (length.clone(), Some(point));
            } else {
                high = length.clone();
            }
            // Newton's method on the slope; else bisection, which from 0 must be able to cross many powers of two.
            let newton = curvature.is_positive().then(|| length.plus(&slope.over(&curvature)));
            length = match newton.filter(|it| low < *it && *it < high && trial % 3 != 2) {
                Some(newton) => newton,
                None if low == T::zero() => high.times(&basis.power_of_two(-(trial as f64) - 1.0)),
                None if high.log2() > low.log2() + 4.0 => {
                    basis.power_of_two((high.log2() + low.log2()) / 2.0)
                }
                None => low.plus(&high).times(&half),
            };
        }
        Ok(best)
    }
}
