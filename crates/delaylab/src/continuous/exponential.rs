//! Systems without delayed states, by the matrix exponential.
//!
//! While the forcing f is constant, x(t + h) = e^{Ah} x(t) + (∫₀ʰ e^{As} ds) f. Both matrices come from Taylor series
//! for a short base step, and by doubling for 2, 4, 8, … such steps. So stiffness and fast oscillations cost only
//! their logarithm, and nothing is damped.

use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::UBig;

use super::integrator::{Integrator, Observer};
use super::model::{Excitation, Model};
use super::rounding::{Equation, Rounding};
use super::signals::Stop;
use super::taylor::{Taylor, value_at};
use crate::Budget;
use crate::algebra::field::{Real, subtract_multiple};
use crate::algebra::{Rational, from_f64};

/// Beyond 2 to this power an entry overflows, and below its reciprocal it is zero. Squaring a number of
/// unlimited range would otherwise overflow its exponent.
const LARGEST_EXPONENT: i64 = 1 << 40;

/// The motion over some time h: the columns of e^{Ah}, and those of its integral.
struct Transition<T> {
    free: Vec<Vec<T>>,
    forced: Vec<Vec<T>>,
}

impl<T: Real> Transition<T> {
    fn apply(
        &self,
        state: &[T],
        forcing: &[T],
        rounding: &Rounding<T>,
        budget: &Budget,
    ) -> Result<Vec<T>, Stop> {
        let terms = || {
            let all = state.iter().zip(&self.free).chain(forcing.iter().zip(&self.forced));
            all.filter(|(factor, _)| **factor != T::zero())
        };
        rounding.spend((terms().count() + 2) * state.len(), 1, budget)?;
        let mut next = vec![T::zero(); state.len()];
        for (factor, column) in terms() {
            subtract_multiple(&mut next, &T::zero().minus(factor), column);
        }
        next.into_iter().map(within_range).collect()
    }
}

fn within_range<T: Real>(value: T) -> Result<T, Stop> {
    match value.split() {
        (digits, exponent) if !digits.is_finite() || exponent > LARGEST_EXPONENT => {
            Err(Stop::Overflow)
        }
        (_, exponent) if exponent < -LARGEST_EXPONENT => Ok(T::zero()),
        _ => Ok(value),
    }
}

pub(super) struct Exponential<'a, T> {
    model: &'a Model,
    rounding: Rounding<T>,
    base_step: Rational,
    equation: Equation<T>,
    taylor: Taylor<T>,
    /// Over 1, 2, 4, … base steps.
    transitions: Vec<Transition<T>>,
    time: Rational,
    /// How many jumps of the forcing have been passed, and whether the time is that of the latest.
    interval: usize,
    is_at_jump: bool,
    states: Vec<Vec<T>>,
}

impl<'a, T: Real> Exponential<'a, T> {
    /// For samples that are `spacing` apart.
    pub(super) fn new(
        model: &'a Model,
        excitations: &[Excitation],
        spacing: &Rational,
        rounding: Rounding<T>,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        let needed = spacing * from_f64(model.speed.rate).ok_or(Stop::Overflow)?;
        let halvings = needed.floor().bit_len();
        // The check has a base step of its own, so it truncates other series and squares other matrices.
        let parts = UBig::from(if rounding.is_check() { 3u8 } else { 1 }) << halvings;
        let base_step = spacing / parts;
        let equation = Equation::new(model, excitations, &base_step, &rounding, budget)?;
        Ok(Self {
            model,
            taylor: Taylor::new(equation.a[0].clone(), rounding.clone()),
            states: equation.starts.clone(),
            rounding,
            base_step,
            equation,
            transitions: Vec::new(),
            time: Rational::ZERO,
            interval: 0,
            is_at_jump: true,
        })
    }

    /// Over one base step. It is perturbed in the check, because a slow mode beside a very fast one changes its
    /// entries by less than their rounding.
    fn base_transition(&mut self, budget: &Budget) -> Result<Transition<T>, Stop> {
        let n = self.model.states;
        let (zeros, one) = (vec![T::zero(); n], self.rounding.float(1.0));
        let mut column = |start: &[T], forcing: &[T]| -> Result<Vec<T>, Stop> {
            self.rounding.spend_on_conversions(n, budget)?;
            let end = value_at(&self.taylor.series(start, forcing, budget)?, n, &one);
            Ok(end.into_iter().map(|entry| self.rounding.perturbed(entry)).collect())
        };
        let mut transition = Transition { free: Vec::new(), forced: Vec::new() };
        for j in 0..n {
            let mut unit = zeros.clone();
            unit[j] = one.clone();
            transition.free.push(column(&unit, &[])?);
            transition.forced.push(column(&zeros, &unit)?);
        }
        Ok(transition)
    }

    /// Over twice the time of `half`: each column goes on under its own forcing.
    fn doubled(&self, half: &Transition<T>, budget: &Budget) -> Result<Transition<T>, Stop> {
        let mut transition = Transition { free: Vec::new(), forced: Vec::new() };
        for (free, forced) in half.free.iter().zip(&half.forced) {
            transition.free.push(half.apply(free, &[], &self.rounding, budget)?);
            let carried = half.apply(forced, &[], &self.rounding, budget)?;
            transition.forced.push(carried.iter().zip(forced).map(|(x, y)| x.plus(y)).collect());
        }
        Ok(transition)
    }

    /// Moves to a time up to which the forcing is constant.
    fn move_to(
        &mut self,
        end: &Rational,
        observe: Observer<T>,
        budget: &Budget,
    ) -> Result<(), Stop> {
        self.rounding.spend_on_conversions(4, budget)?;
        let (steps, fraction) = ((end - &self.time) / &self.base_step).split_at_point();
        let (steps, theta) = (steps.unsigned_abs(), self.rounding.fraction(&fraction));
        while self.transitions.len() < steps.bit_len() {
            let next = match self.transitions.last() {
                Some(half) => self.doubled(half, budget)?,
                None => self.base_transition(budget)?,
            };
            self.transitions.push(next);
        }
        let transitions = &self.transitions[..steps.bit_len()];
        for (excitation, state) in self.states.iter_mut().enumerate() {
            let forcing = self.equation.forcing(excitation, self.interval);
            // A jump starts transients, which may be over before the next sample.
            for transition in transitions.iter().filter(|_| self.is_at_jump) {
                observe(excitation, &transition.apply(state, forcing, &self.rounding, budget)?)?;
            }
            for (_, transition) in transitions.iter().enumerate().filter(|(i, _)| steps.bit(*i)) {
                *state = transition.apply(state, forcing, &self.rounding, budget)?;
            }
            if !fraction.is_zero() {
                *state =
                    value_at(&self.taylor.series(state, forcing, budget)?, state.len(), &theta);
            }
            if self.interval < self.model.longest_delay() {
                observe(excitation, state)?;
            }
        }
        self.is_at_jump &= *end == self.time;
        self.time = end.clone();
        Ok(())
    }
}

impl<T: Real> Integrator<T> for Exponential<'_, T> {
    fn advance(
        &mut self,
        time: &Rational,
        observe: Observer<T>,
        budget: &Budget,
    ) -> Result<Vec<Vec<T>>, Stop> {
        while self.interval < self.model.longest_delay() {
            let jump = &self.model.delay * Rational::from(self.interval + 1);
            if jump >= *time {
                break;
            }
            self.move_to(&jump, observe, budget)?;
            (self.interval, self.is_at_jump) = (self.interval + 1, true);
        }
        self.move_to(time, observe, budget)?;
        Ok(self.states.clone())
    }
}
