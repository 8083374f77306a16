//! The least energy to a target that lies in the range of the inputs, or a plane that shows the bounds to forbid it.

use super::dual::{Closeness, Dual, Point, factored};
use super::kernel::{FreeEnd, Run};
use super::ladder::{Attempt, require};
use super::landing::{Input, converted};
use super::outcome::{Doubt, Miss, Optimum, Steering};
use super::separation::Separator;
use super::task::{Task, Wanted};
use crate::Budget;
use crate::algebra::field::{Real, dot};
use crate::algebra::{Matrix, Rational, Value};
use crate::continuous::rounding::Rounding;
use crate::continuous::series::{add_multiple, difference, largest};
use crate::continuous::signals::Stop;
use crate::settings::continuous_steering as settings;
use crate::settings::precision::{FLOAT_BITS, SIGN_BITS};

/// The search for one task's optimum.
pub(super) struct Search<'a> {
    pub task: &'a Task<'a>,
    /// Coordinates that determine a point of the range.
    pub rows: &'a [usize],
    /// Whether the history is known to end exactly at the target.
    pub is_there: bool,
    pub wanted: Wanted,
    /// The answer if no higher precision gives a better one.
    pub so_far: Steering,
}

/// Where the multiplier goes as the softness falls.
enum Course<T> {
    Settles(Point<T>),
    /// The direction, and the lead of the target along it.
    Separates(Vec<Rational>, T),
    Diverges,
}

fn picked<T: Clone>(values: &[T], rows: &[usize]) -> Vec<T> {
    rows.iter().map(|&i| values[i].clone()).collect()
}

impl Attempt for Search<'_> {
    type Found = Steering;

    fn attempt<T: Real, U: Real>(
        &mut self,
        solving: Rounding<T>,
        checking: Rounding<U>,
        budget: &Budget,
    ) -> Result<Steering, Stop> {
        let (task, bits) = (self.task, solving.bits);
        // What u(T) is made to cost must be negligible, and yet leave the Gramian its digits.
        require(bits > FLOAT_BITS || task.feedthrough().is_none())?;
        let mut run = Run::new(task, solving, budget)?;
        let mut free_end = run.free_end(budget)?;
        let gap = self.gap(&run, &mut free_end);
        let dual = Dual::new(&mut run, self.rows, gap, budget)?;
        let (start, lost_bits) = free_optimum(&dual, budget)?;
        let is_ample =
            bits as f64 - lost_bits - 2.0 * dual.kernel.growth_bits() >= settings::AMPLE_BITS;
        let separator = Separator { run: &run, dual: &dual, free_end: &free_end, rows: self.rows };
        let course = course(&separator, start, budget)?;
        let mut check = Run::new(task, checking, budget)?;
        let optimum = match course {
            Course::Separates(direction, lead) => {
                return self.miss(&mut check, direction, &lead, budget);
            }
            Course::Diverges => None,
            Course::Settles(point) => {
                match self.confirmed(&dual, &point, &free_end, &mut check, budget) {
                    Ok((optimum, true)) => return Ok(Steering::Reached(Some(optimum))),
                    Ok((optimum, false)) => Some(optimum),
                    Err(stop) => return Err(stop),
                }
            }
        };
        self.so_far = Steering::Undecided(Doubt::Border, optimum);
        require(is_ample).map(|()| self.so_far.clone())
    }
}

impl Search<'_> {
    /// target − S in the rows. One that is only noise at a high precision counts as zero, and as a doubt about S.
    fn gap<T: Real>(&self, run: &Run<T>, free_end: &mut FreeEnd<T>) -> Vec<T> {
        let (gap, bits) = (run.gap(free_end), run.basis.rounding.bits);
        let mut noise: Vec<T> = free_end.doubt.iter().map(T::magnitude).collect();
        add_multiple(
            &mut noise,
            &run.basis.power_of_two(-settings::NOISE_FRACTION * bits as f64),
            &free_end.scales,
        );
        let is_noise =
            bits > FLOAT_BITS && self.rows.iter().all(|&i| gap[i].magnitude() <= noise[i]);
        if !self.is_there && !is_noise {
            return picked(&gap, self.rows);
        }
        free_end.doubt = noise;
        vec![T::zero(); self.rows.len()]
    }

    /// The optimum if the simulation confirms it, and whether the target is then certain to be within reach.
    fn confirmed<T: Real, U: Real>(
        &self,
        dual: &Dual<T>,
        point: &Point<T>,
        free_end: &FreeEnd<T>,
        check: &mut Run<U>,
        budget: &Budget,
    ) -> Result<(Optimum, bool), Stop> {
        let (task, rounding) = (self.task, &dual.law.basis.rounding);
        let (effect, can_rest) = (&point.effect, task.bounds.contains(&Rational::ZERO));
        let (energy_bits, instant_bits) = (effect.energy.log2(), effect.instant_energy.log2());
        let is_idle = can_rest && energy_bits <= instant_bits - settings::ENERGY_BITS;
        require(is_idle || instant_bits <= energy_bits - settings::ENERGY_BITS)?;
        let input = Input::new(&dual.kernel, &effect.segments, check, budget)?;
        let landing = check.simulate(
            if is_idle { input.idle(&task.horizon) } else { input },
            &check.target(),
            budget,
        )?;
        let miss: Vec<T> = converted(&picked(&landing.miss, self.rows), rounding, budget)?;
        let doubt = picked(&free_end.doubt, self.rows);
        // To first order a miss d changes the least energy by 2λᵀd.
        let change_bits =
            |miss: &[T]| dot(&point.multiplier, miss).log2() - energy_bits.max(instant_bits);
        require(is_idle || change_bits(&miss) <= -settings::ENERGY_BITS)?;
        require(is_idle || change_bits(&doubt) <= -settings::HISTORY_BITS)?;
        let bits = if is_idle { FLOAT_BITS } else { rounding.bits };
        let rests_there = self.is_there && can_rest;
        let energy = match is_idle {
            true if rests_there || self.is_set_at_an_instant(budget)? => {
                Value::from(&Rational::ZERO)
            }
            true => Value::Float(0.0),
            false => Value::of_real(&effect.energy),
        };
        let motion = landing.motion(check, self.rows, (energy, bits), self.wanted, budget)?;
        let mut multiplier = vec![Value::Float(0.0); task.target.len()];
        for (&i, entry) in self.rows.iter().zip(&point.multiplier).filter(|_| !is_idle) {
            multiplier[i] = Value::of_real(entry);
        }
        let errors: Vec<T> =
            miss.iter().zip(&doubt).map(|(a, b)| a.magnitude().plus(&b.magnitude())).collect();
        let is_certain =
            task.bounds.is_free() || rests_there || is_surrounded(dual, point, &errors, budget)?;
        Ok((Optimum { motion, multiplier }, is_certain))
    }

    /// Whether u(T) alone gives every output.
    fn is_set_at_an_instant(&self, budget: &Budget) -> Result<bool, Stop> {
        let Some(d) = self.task.feedthrough().filter(|_| self.task.bounds.is_free()) else {
            return Ok(false);
        };
        Ok(d.solve(&Matrix::identity(d.rows()), budget)?.is_some())
    }

    /// The plane, if the higher precision finds the same lead.
    fn miss<T: Real, U: Real>(
        &self,
        check: &mut Run<U>,
        direction: Vec<Rational>,
        lead: &T,
        budget: &Budget,
    ) -> Result<Steering, Stop> {
        let free_end = check.free_end(budget)?;
        let gap = picked(&check.gap(&free_end), self.rows);
        let dual = Dual::new(check, self.rows, gap, budget)?;
        let separator = Separator { run: check, dual: &dual, free_end: &free_end, rows: self.rows };
        let confirmed = separator.test(&direction, budget)?.ok_or(Stop::Unconfirmed)?;
        let first: Vec<U> = converted(std::slice::from_ref(lead), &check.basis.rounding, budget)?;
        require(first[0].minus(&confirmed).log2() < confirmed.log2() - SIGN_BITS)?;
        let mut normal = vec![Rational::ZERO; self.task.target.len()];
        self.rows.iter().zip(direction).for_each(|(&i, entry)| normal[i] = entry);
        let target = dot(&normal, &self.task.target);
        let reachable = check.basis.rounding.fraction(&target).minus(&confirmed);
        let is_noise = reachable.log2() < confirmed.log2() - FLOAT_BITS as f64;
        Ok(Steering::Missed(Box::new(Miss {
            direction: normal.iter().map(Value::from).collect(),
            reachable: if is_noise { Value::Float(0.0) } else { Value::of_real(&reachable) },
            target: Value::from(&target),
            is_normal: false,
            nearest: None,
        })))
    }
}

/// The point of λ = W⁻¹r, and the bits that cancellation among the rows of K costs.
fn free_optimum<T: Real>(dual: &Dual<T>, budget: &Budget) -> Result<(Point<T>, f64), Stop> {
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
fn course<T: Real>(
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
fn is_surrounded<T: Real>(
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
