//! The point nearest to the target that bounded inputs reach.
//!
//! It is the limit of the softened problem in the Euclidean metric, whose input tends to the cheapest way there.
//! Where only impulses approach that point the energy never settles, and no point is given.

use super::dual::{Closeness, Dual, Point, trace};
use super::kernel::Run;
use super::ladder::{Attempt, require};
use super::landing::{Input, converted};
use super::outcome::Nearest;
use super::separation::support;
use super::task::{Task, Wanted};
use crate::Budget;
use crate::algebra::field::{Real, dot};
use crate::algebra::{Matrix, Value};
use crate::continuous::rounding::{Rounding, approximate};
use crate::continuous::series::{add_multiple, difference, largest};
use crate::continuous::signals::Stop;
use crate::settings::continuous_steering::{AMPLE_BITS, NEAREST_BITS, NOISE_FRACTION, STRIDE_BITS};

pub(super) struct Search<'a>(pub &'a Task<'a>);

/// Where the end point goes as the softness falls.
enum Course<T> {
    Settles(Point<T>),
    /// The point has settled, and the energy goes on growing.
    NeedsImpulses,
    Unsettled,
}

impl Attempt for Search<'_> {
    type Found = Option<Nearest>;

    fn attempt<T: Real, U: Real>(
        &mut self,
        solving: Rounding<T>,
        checking: Rounding<U>,
        budget: &Budget,
    ) -> Result<Option<Nearest>, Stop> {
        let (task, bits) = (self.0, solving.bits);
        let rows: Vec<usize> = (0..task.target.len()).collect();
        let mut run = Run::new(task, solving, budget)?;
        let free_end = run.free_end(budget)?;
        let gap = run.gap(&free_end);
        let mut dual = Dual::new(&mut run, &rows, gap, budget)?;
        let size = Some(trace(&dual.metric))
            .filter(T::is_positive)
            .unwrap_or_else(|| run.basis.means[0].clone());
        dual.metric =
            Matrix::from_fn(
                rows.len(),
                rows.len(),
                |i, j| if i == j { size.clone() } else { T::zero() },
            );
        let is_ample = bits as f64 - 4.0 * dual.kernel.growth_bits() >= AMPLE_BITS;
        let point = match course(&dual, budget)? {
            Course::Settles(point) => point,
            Course::NeedsImpulses => return Ok(None),
            Course::Unsettled => return require(is_ample).map(|()| None),
        };
        let offset = difference(&dual.gap, &point.effect.end);
        let noise_bits = scale_bits(&offset, &point) - 2.0 * NEAREST_BITS;
        let sum = |effect: &[T]| {
            free_end.value.iter().zip(effect).map(|(a, b)| a.plus(b)).collect::<Vec<T>>()
        };
        let end = sum(&point.effect.end);
        let mut check = Run::new(task, checking, budget)?;
        let input = Input::new(&dual.kernel, &point.effect.segments, &check, budget)?;
        let landing =
            check.simulate(input, &converted(&end, &check.basis.rounding, budget)?, budget)?;
        let energy = Value::of_real(&point.effect.energy);
        let motion = landing.motion(&check, &rows, (energy, bits), Wanted::Everything, budget)?;
        let listed = |entry: &T| {
            if entry.log2() > noise_bits { Value::of_real(entry) } else { Value::Float(0.0) }
        };
        Ok(Some(Nearest {
            motion: Some(motion),
            point: end.iter().map(listed).collect(),
            distance: Value::of_log2(dot(&offset, &offset).log2() / 2.0),
            inner: sum(&inner_effect(&dual)).iter().map(approximate).collect(),
        }))
    }
}

/// log₂ of the size on which the point is wanted: its distance from the target, or from S if that is less.
fn scale_bits<T: Real>(offset: &[T], point: &Point<T>) -> f64 {
    let (to_target, from_free_end) = (largest(offset).log2(), largest(&point.effect.end).log2());
    if from_free_end.is_finite() { to_target.min(from_free_end) } else { to_target }
}

fn course<T: Real>(dual: &Dual<T>, budget: &Budget) -> Result<Course<T>, Stop> {
    let bits = dual.law.basis.rounding.bits as f64;
    let mut point = dual.at(vec![T::zero(); dual.gap.len()], budget)?;
    let mut exponent = 0.0;
    while exponent > -NOISE_FRACTION * bits {
        let (energy, end) = (point.effect.energy.clone(), point.effect.end.clone());
        point = dual.maximise(point, exponent, Closeness::Full, budget)?;
        exponent -= STRIDE_BITS;
        let offset = difference(&dual.gap, &point.effect.end);
        let moved_bits =
            largest(&difference(&point.effect.end, &end)).log2() - scale_bits(&offset, &point);
        let change = point.effect.energy.minus(&energy);
        let is_steady = change.log2() <= point.effect.energy.log2() - NEAREST_BITS;
        if moved_bits > -NEAREST_BITS / 2.0 {
            continue;
        }
        // No point lies nearer than the plane across the offset that touches the reachable set.
        let support = support(&dual.law, &dual.kernel, &offset, budget)?;
        let slack_bits = support.value.minus(&dot(&offset, &point.effect.end)).log2()
            - dot(&offset, &offset).log2();
        let error_bits = slack_bits.max(support.excess_bits);
        if is_steady && error_bits.max(moved_bits) <= -NEAREST_BITS {
            return Ok(Course::Settles(point));
        }
        let is_unbounded = dual.law.limits.0.iter().any(|it| it.min.is_none() || it.max.is_none());
        if is_unbounded && change > energy && error_bits <= -NEAREST_BITS / 2.0 {
            return Ok(Course::NeedsImpulses);
        }
    }
    Ok(Course::Unsettled)
}

/// The effect of a constant input that is well within its bounds.
fn inner_effect<T: Real>(dual: &Dual<T>) -> Vec<T> {
    let (rounding, kernel) = (&dual.law.basis.rounding, &dual.kernel);
    let mut effect = vec![T::zero(); kernel.rows];
    for (input, interval) in dual.law.limits.iter().take(kernel.inputs).enumerate() {
        let value = match (&interval.min, &interval.max) {
            (Some(min), Some(max)) => min.plus(max).times(&rounding.float(0.5)),
            (Some(min), None) => min.plus(&rounding.float(1.0)),
            (None, Some(max)) => max.minus(&rounding.float(1.0)),
            (None, None) => T::zero(),
        };
        for part in &kernel.parts {
            let mean = part.piece.series.get(input * kernel.rows..).unwrap_or_default();
            add_multiple(&mut effect, &value.times(&part.length), mean);
        }
    }
    effect
}
