//! The least energy to a target that lies in the range of the inputs, or a plane that shows the bounds to forbid it.

use super::dual::{Dual, Point};
use super::kernel::{FreeEnd, Run};
use super::ladder::{Attempt, require};
use super::landing::{Input, converted};
use super::outcome::{Doubt, Miss, Optimum, Steering};
use super::path::{Course, course, free_optimum, is_surrounded};
use super::separation::Separator;
use super::task::{Task, Wanted};
use crate::Budget;
use crate::algebra::field::{Real, dot};
use crate::algebra::{Matrix, Rational, Value};
use crate::continuous::rounding::Rounding;
use crate::continuous::series::add_multiple;
use crate::continuous::series::largest;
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
        // What has only faded below the noise is found with more bits, unlike what cancels.
        let may_have_faded = free_end.has_faded && !self.is_there && !largest(&gap).is_positive();
        let wants_more_bits = may_have_faded && bits < settings::FADED_BITS;
        let dual = Dual::new(&mut run, self.rows, gap, budget)?;
        let (start, lost_bits) = free_optimum(&dual, budget)?;
        let is_ample =
            bits as f64 - lost_bits - 2.0 * dual.kernel.growth_bits() >= settings::AMPLE_BITS;
        let separator = Separator { run: &run, dual: &dual, free_end: &free_end, rows: self.rows };
        let course = course(&separator, start, budget)?;
        let mut check = Run::new(task, checking, budget)?;
        self.so_far = match course {
            Course::Separates(direction, lead) => {
                return self.miss(&mut check, direction, &lead, budget);
            }
            Course::Diverges => Steering::Undecided(Doubt::Border, None),
            Course::Settles(point) => {
                match self.confirmed(&dual, &point, &free_end, &mut check, budget)? {
                    (optimum, true) => Steering::Reached(Some(optimum)),
                    (optimum, false) => Steering::Undecided(Doubt::Border, Some(optimum)),
                }
            }
        };
        let is_final = is_ample || matches!(self.so_far, Steering::Reached(_));
        require(is_final && !wants_more_bits).map(|()| self.so_far.clone())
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
        let reachable = separator.reachable(&direction, budget)?;
        let mut normal = vec![Rational::ZERO; self.task.target.len()];
        self.rows.iter().zip(direction).for_each(|(&i, entry)| normal[i] = entry);
        let target = dot(&normal, &self.task.target);
        Ok(Steering::Missed(Box::new(Miss {
            direction: normal.iter().map(Value::from).collect(),
            reachable: Value::of_real(&reachable),
            target: Value::from(&target),
            is_normal: false,
            nearest: None,
        })))
    }
}
