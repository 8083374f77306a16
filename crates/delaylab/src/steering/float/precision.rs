//! Raises the precision until a simulation confirms the input: floats, double-doubles, then ever wider ones.

use super::program::FloatProgram;
use crate::algebra::field::{Real, dot};
use crate::algebra::{Double, Rational, Value, Wide};
use crate::dynamics::Floats;
use crate::reachability::Range;
use crate::steering::limits::{Limits, Side};
use crate::steering::motion::Motion;
use crate::steering::outcome::{Nearest, Optimum, Steering};
use crate::steering::task::Task;
use crate::{Budget, Halted};

/// The bits that must be left of an input after cancellation: about eleven digits.
const KEPT_BITS: f64 = 36.0;

impl Task<'_> {
    /// The optimum in floating point, with the verdict where that can be proved from it.
    /// With free inputs the target must lie within the range.
    pub(in crate::steering) fn approximately(&self, range: &Range, budget: &Budget) -> Steering {
        const WIDEST: usize = 1 << 16;
        /// More precision rarely brings a proof that this many confirmed inputs have not.
        const UNPROVED_TRIES: usize = 2;
        let (mut unproved, mut bits) = (Vec::new(), 53);
        while bits <= WIDEST && unproved.len() < UNPROVED_TRIES {
            let (attempt, growth) = match bits {
                53 => self.attempt_in::<f64>(bits, range, budget),
                Double::BITS => self.attempt_in::<Double>(bits, range, budget),
                _ => self.attempt_in::<Wide>(bits, range, budget),
            };
            match attempt {
                Ok(Steering::Undecided(optimum)) => unproved.push(optimum),
                Ok(proved) => return proved,
                Err(Halted::OutOfBudget) => break,
                Err(Halted::Undefined) => {}
            }
            // An unstable mode drowns the others by about as much as it grows.
            let wanted = (growth + 90).next_multiple_of(64).min(WIDEST);
            bits = if bits == 53 && growth < Double::BITS {
                Double::BITS
            } else {
                wanted.max((2 * bits).next_multiple_of(64))
            };
        }
        Steering::Undecided(unproved.into_iter().flatten().last())
    }

    /// The attempt at one precision, and log₂ of the largest entry of R_N if that was found.
    fn attempt_in<T: Real>(
        &self,
        bits: usize,
        range: &Range,
        budget: &Budget,
    ) -> (Result<Steering, Halted>, usize) {
        let (steps, inputs) = (self.steps as f64, self.plant.inputs as f64);
        let step = self.plant.step_size() + self.plant.memory_size(self.steps);
        let least_work =
            steps * ((inputs + 1.0) * step as f64 + inputs * 1.5 * range.rank().pow(2) as f64);
        if !budget.affords(least_work * T::cost(bits)) {
            return (Err(Halted::OutOfBudget), 0);
        }
        match FloatProgram::<T>::new(self, bits, budget) {
            Ok(program) => {
                let attempt = program.attempt(self, range);
                (
                    attempt,
                    program.columns.entries().iter().map(T::log2).fold(0.0, f64::max) as usize,
                )
            }
            Err(halted) => (Err(halted), 0),
        }
    }

    /// Simulates inputs of `bits` bits more precisely than they were computed, with no more digits than they need.
    fn confirmed(
        &self,
        found: (&[Rational], &Value),
        aim: &[Rational],
        bits: usize,
        budget: &Budget,
    ) -> Result<Motion, Halted> {
        let (floats, wide) = (Value::FLOAT_DIGITS, Floats::<Wide>::new(bits + 64));
        let motion = if bits <= Double::BITS {
            self.checked_motion(&Floats::<Double>::new(Double::BITS), found, aim, floats, budget)?
        } else {
            match self.checked_motion(&wide, found, aim, floats, budget)? {
                None => self.checked_motion(&wide, found, aim, bits * 3 / 10, budget)?,
                short => short,
            }
        };
        motion.ok_or(Halted::Undefined)
    }
}

impl<T: Real> FloatProgram<'_, T> {
    /// `Halted::Undefined` asks for more precision.
    fn attempt(&self, task: &Task, range: &Range) -> Result<Steering, Halted> {
        let is_bounded = !task.bounds.is_free();
        if is_bounded && let Some(missed) = self.missed(task)? {
            return Ok(missed);
        }
        let solution = self.optimum(&range.rows)?;
        if solution.lost_bits + KEPT_BITS > self.floats.bits as f64 {
            return Err(Halted::Undefined);
        }
        let motion = self.motion(task, &solution.inputs, &solution.sides, task.target)?;
        let optimum = Some(Optimum { motion, multiplier: values(&solution.multiplier)? });
        let is_proved = || {
            task.monomial_inputs(self.budget).is_ok_and(|inputs| inputs.is_some())
                || (matches!(task.offset_from(range, self.budget), Ok(None))
                    && self.proves_reachable(task, &solution.inputs, &range.rows) == Ok(true))
        };
        Ok(if !is_bounded || is_proved() {
            Steering::Reached(optimum)
        } else {
            Steering::Undecided(optimum)
        })
    }

    /// The proof and the nearest point, when the target looks out of reach.
    fn missed(&self, task: &Task) -> Result<Option<Steering>, Halted> {
        let (active_set, least_squares) = self.nearest()?;
        if !least_squares.misses_clearly() {
            return Ok(None);
        }
        for tilt in [self.floats.bits * 2 / 5, self.floats.bits * 3 / 4] {
            let direction = exact(&least_squares.tilted_residual(tilt))?;
            if let Some(mut miss) = task.separation(&direction, self.budget)? {
                let point: Vec<Rational> = task
                    .target
                    .iter()
                    .zip(exact(&least_squares.residual)?)
                    .map(|(to, rest)| to - rest)
                    .collect();
                let motion = self
                    .motion(task, &active_set.inputs(&self.limits), &active_set.sides, &point)
                    .ok();
                let distance = Value::of_log2(
                    dot(&least_squares.residual, &least_squares.residual).log2() / 2.0,
                );
                let point = point
                    .iter()
                    .map(|entry| Value::rounded(entry.numerator(), entry.denominator()))
                    .collect();
                miss.nearest = motion.map(|motion| Nearest { point, distance, motion });
                return Ok(Some(Steering::Missed(Box::new(miss))));
            }
        }
        Err(Halted::Undefined)
    }

    fn motion(
        &self,
        task: &Task,
        inputs: &[T],
        sides: &[Side],
        aim: &[Rational],
    ) -> Result<Motion, Halted> {
        let energy = values(&[self.energy(inputs)])?;
        let inputs = self
            .exact_inputs(inputs, sides, &Limits::new(task.bounds, Rational::clone))
            .ok_or(Halted::Undefined)?;
        task.confirmed((&inputs, &energy[0]), aim, self.floats.bits, self.budget)
    }
}

fn exact<T: Real>(numbers: &[T]) -> Result<Vec<Rational>, Halted> {
    numbers.iter().map(|number| number.to_rational().ok_or(Halted::Undefined)).collect()
}

fn values<T: Real>(numbers: &[T]) -> Result<Vec<Value>, Halted> {
    numbers
        .iter()
        .map(|number| {
            number.split().0.is_finite().then(|| Value::of_real(number)).ok_or(Halted::Undefined)
        })
        .collect()
}
