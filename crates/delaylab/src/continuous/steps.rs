//! The method of steps, with a Taylor series on each step.
//!
//! The step divides τ. So the delayed states on one step are the series of earlier steps, and every kink falls
//! on the end of a step. Each series runs to the full precision, and nothing is damped. But a step must be short
//! beside the quickest mode and no longer than τ, which makes stiff systems and very short delays costly.

use std::collections::VecDeque;

use dashu_base::{DivRem, UnsignedAbs};

use super::integrator::{Integrator, Observer};
use super::model::{Excitation, Model};
use super::rounding::{Equation, Rounding};
use super::signals::Stop;
use super::taylor::{Taylor, value_at};
use crate::Budget;
use crate::algebra::field::Real;
use crate::algebra::{Integer, Rational, to_f64};
use crate::settings::continuous::MOST_PAST_BYTES;

/// The largest product of a step and the model's rate. A series then cancels by no more than e⁴.
const REACH: f64 = 2.0;

fn steps_per_delay(model: &Model) -> f64 {
    (to_f64(&model.delay) * model.speed.rate / REACH).floor() + 1.0
}

/// The number of steps up to the horizon.
pub(super) fn step_count(model: &Model, horizon: &Rational) -> f64 {
    to_f64(&(horizon / &model.delay)) * steps_per_delay(model)
}

pub(super) struct Steps<T> {
    rounding: Rounding<T>,
    per_delay: u64,
    step: Rational,
    equation: Equation<T>,
    taylor: Taylor<T>,
    taken: u64,
    /// For each excitation, the series of the steps that a delay can still reach, newest first.
    past: Vec<VecDeque<Vec<T>>>,
    stored_numbers: usize,
    /// The states at the end of the newest step.
    ends: Vec<Vec<T>>,
}

impl<T: Real> Steps<T> {
    pub(super) fn new(
        model: &Model,
        excitations: &[Excitation],
        rounding: Rounding<T>,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        // The check has steps of its own.
        let per_delay = (steps_per_delay(model) as u64).checked_add(rounding.is_check().into());
        let per_delay = per_delay.ok_or(Stop::OutOfBudget)?;
        let step = &model.delay / Rational::from(per_delay);
        let equation = Equation::new(model, excitations, &step, &rounding, budget)?;
        Ok(Self {
            taylor: Taylor::new(equation.a[0].clone(), rounding.clone()),
            ends: equation.starts.clone(),
            past: vec![VecDeque::new(); excitations.len()],
            rounding,
            per_delay,
            step,
            equation,
            taken: 0,
            stored_numbers: 0,
        })
    }

    /// f + Σ_{j≥1} A_j x(t − jτ) on the next step, as a polynomial.
    fn delayed_terms(&self, excitation: usize, budget: &Budget) -> Result<Vec<T>, Stop> {
        let interval = usize::try_from(self.taken / self.per_delay).unwrap_or(usize::MAX);
        let mut sum = self.equation.forcing(excitation, interval).to_vec();
        let n = sum.len();
        let every_delay = usize::try_from(self.per_delay).unwrap_or(usize::MAX);
        let delayed = self.past[excitation].iter().skip(every_delay - 1).step_by(every_delay);
        for (a, series) in self.equation.a[1..].iter().zip(delayed).filter(|(a, _)| !a.0.is_empty())
        {
            self.rounding.spend(series.len() / n * (a.0.len() + n), 1, budget)?;
            sum.resize(sum.len().max(series.len()), T::zero());
            sum.chunks_mut(n).zip(series.chunks(n)).for_each(|(sum, c)| a.add_product(sum, c));
        }
        Ok(sum)
    }

    fn take_step(&mut self, observe: Observer<T>, budget: &Budget) -> Result<(), Stop> {
        let reach = self.per_delay.saturating_mul(self.equation.a.len() as u64 - 1);
        let one = self.rounding.float(1.0);
        for excitation in 0..self.ends.len() {
            let forcing = self.delayed_terms(excitation, budget)?;
            let (end, past) = (&mut self.ends[excitation], &mut self.past[excitation]);
            let series = self.taylor.series(end, &forcing, budget)?;
            self.rounding.spend(series.len(), 6, budget)?;
            *end = value_at(&series, end.len(), &one);
            observe(excitation, end)?;
            self.stored_numbers += series.len();
            past.push_front(series);
            if past.len() as u64 > reach {
                self.stored_numbers -= past.pop_back().map_or(0, |oldest| oldest.len());
            }
        }
        self.taken += 1;
        // The same count on every platform, though the types differ in size.
        let bytes_each = if T::CAN_UNDERFLOW { 0 } else { 128 } + self.rounding.bits / 6;
        if self.stored_numbers > MOST_PAST_BYTES / bytes_each {
            return Err(Stop::OutOfBudget);
        }
        Ok(())
    }
}

impl<T: Real> Integrator<T> for Steps<T> {
    fn advance(
        &mut self,
        time: &Rational,
        observe: Observer<T>,
        budget: &Budget,
    ) -> Result<Vec<Vec<T>>, Stop> {
        self.rounding.spend_on_conversions(4, budget)?;
        // time / step, which is not worth reducing.
        let top = time.numerator() * self.step.denominator();
        let bottom = time.denominator() * self.step.numerator().unsigned_abs();
        let (whole, rest) = (top - Integer::ONE).div_rem(bottom.as_ibig());
        let needed = u64::try_from(whole + Integer::ONE).map_err(|_| Stop::OutOfBudget)?;
        while self.taken < needed {
            // The last step ends after the sample, where the listing may never come.
            let is_last = self.taken + 1 == needed;
            let mut ignore = |_: usize, _: &[T]| Ok(());
            self.take_step(if is_last { &mut ignore } else { &mut *observe }, budget)?;
        }
        let theta = T::quotient(&(rest + Integer::ONE), &bottom, self.rounding.bits);
        let n = self.ends[0].len();
        let sample = |past: &VecDeque<Vec<T>>| {
            self.rounding.spend(past[0].len(), 1, budget)?;
            Ok(value_at(&past[0], n, &theta))
        };
        self.past.iter().map(sample).collect()
    }
}
