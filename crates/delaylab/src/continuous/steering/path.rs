//! From the optimum of free inputs to that within the bounds, and whether the target is then surely reached.

use super::dual::{Closeness, Dual, Point, factored};
use super::ladder::require;
use super::separation::Separator;
use crate::Budget;
use crate::algebra::Rational;
use crate::algebra::field::Real;
use crate::continuous::series::{add_multiple, difference, largest};
use crate::continuous::signals::Stop;
use crate::settings::continuous_steering as settings;

/// Where the multiplier goes as the softness falls.
pub(super) enum Course<T> {
    Settles(Point<T>),
    /// The direction, and the lead of the target along it.
    Separates(Vec<Rational>, T),
    Diverges,
}

/// The point of λ = W⁻¹r, and the bits that cancellation among the rows of K costs.
pub(super) fn free_optimum<T: Real>(
    dual: &Dual<T>,
    budget: &Budget,
) -> Result<(Point<T>, f64), Stop> {
    let (basis, rows) = (&dual.law.basis, dual.kernel.rows);
    let has_instant = dual.kernel.parts.last().is_some_and(|part| part.is_instant);
    let gramian =
        if has_instant { dual.law.gramian(&dual.kernel, budget)? } else { dual.metric.clone() };
    let factors = factored(gramian.clone(), basis, budget)?;
    basis.rounding.spend(rows.pow(3), rows, budget)?;
    let mut lost_bits = 0.0;
    for i in 0..rows {
        let mut column = vec![T::zero(); rows];
        column[i] = gramian[(i, i)].clone();
        let inflation = &factors.solve(&column)[i];
        require(inflation.is_positive())?;
        lost_bits = inflation.log2().max(lost_bits);
    }
    require(lost_bits + settings::KEPT_BITS <= basis.rounding.bits as f64)?;
    Ok((dual.at(factors.solve(&dual.gap), budget)?, lost_bits))
}

/// Follows the maximum of the dual from a large softness down, in longer strides while it hardly moves.
pub(super) fn course<T: Real>(
    separator: &Separator<T>,
    mut point: Point<T>,
    budget: &Budget,
) -> Result<Course<T>, Stop> {
    let (dual, bits) = (separator.dual, separator.run.basis.rounding.bits as f64);
    if !point.effect.meets_bounds {
        return Ok(Course::Settles(point));
    }
    let (mut exponent, mut stride) = (-settings::STRIDE_BITS, settings::STRIDE_BITS);
    let mut previous = dual.square(&point.multiplier);
    while exponent > -bits {
        point = dual.maximise(point, exponent, Closeness::Rough, budget)?;
        let square = dual.square(&point.multiplier);
        if square > previous.plus(&previous) {
            if let Some((direction, lead)) = separator.search(&point.multiplier, budget)? {
                return Ok(Course::Separates(direction, lead));
            }
            if exponent < -settings::SOFTEST_FRACTION * bits {
                return Ok(Course::Diverges);
            }
            stride = settings::STRIDE_BITS;
        } else if exponent < -settings::STRIDE_BITS {
            stride *= 2.0;
        }
        (exponent, previous) = (exponent - stride, square);
    }
    Ok(Course::Settles(dual.maximise(point, -bits, Closeness::Full, budget)?))
}

/// Whether allowed inputs also reach points on every side of the target, far beyond the `errors` of its coordinates.
/// The reachable set is convex, so it then holds the target itself.
pub(super) fn is_surrounded<T: Real>(
    dual: &Dual<T>,
    point: &Point<T>,
    errors: &[T],
    budget: &Budget,
) -> Result<bool, Stop> {
    let (basis, effect, rows) = (&dual.law.basis, &point.effect, errors.len());
    let factors = match factored(effect.hessian.clone(), basis, budget) {
        Err(Stop::Unconfirmed) => return Ok(false),
        factors => factors?,
    };
    let radius = |i: usize| {
        let terms = effect.hessian.row(i).iter().zip(&point.multiplier).map(|(a, b)| a.times(b));
        let work = basis.power_of_two((dual.metric[(i, i)].log2() + effect.energy.log2()) / 2.0);
        let size = largest(&terms.chain([work, dual.gap[i].clone()]).collect::<Vec<_>>());
        let error = errors[i].plus(&size.times(&basis.rounding.epsilon));
        error.times(&basis.rounding.float(settings::SURROUNDING_MARGIN * rows as f64))
    };
    let radii: Vec<T> = (0..rows).map(radius).collect();
    let leeway = basis.rounding.float(0.25 / rows.max(1) as f64);
    for (i, sign) in (0..rows).flat_map(|i| [(i, 1.0), (i, -1.0)]) {
        let mut wanted = vec![T::zero(); rows];
        wanted[i] = radii[i].times(&basis.rounding.float(sign));
        let mut multiplier = factors.solve(&wanted);
        add_multiple(&mut multiplier, &basis.means[0], &point.multiplier);
        let moved = difference(&dual.at(multiplier, budget)?.effect.end, &effect.end);
        let is_near = |(error, radius): (&T, &T)| error.magnitude() < radius.times(&leeway);
        if !difference(&moved, &wanted).iter().zip(&radii).all(is_near) {
            return Ok(false);
        }
    }
    Ok(true)
}
