//! Impulse responses, as step responses plus staircases.
//!
//! A unit impulse makes the state jump by B_j at the time jτ. With A(w) = Σ A_j w^j and likewise B(w),
//!
//! ```text
//! (sI − A)⁻¹ B = (B + (sI − A)⁻¹ A B) / s
//! ```
//!
//! so between the jumps it moves as in the step response of the system with the input matrices A(w) B(w).

use super::model::LARGEST;
use super::signals::{Responses, Signals, Stop};
use super::sparse::exact_product;
use crate::algebra::{Matrix, Rational, Value, fraction_bits, spend_on_fractions, to_f64};
use crate::settings::continuous::SMALLEST_ERROR;
use crate::system::{ContinuousSystem, History, StateSpace, shortened};
use crate::{Budget, OutOfBudget};

/// A longer weight may have been [`shortened`].
const EXACT_WEIGHT_BITS: usize = 192;

/// The responses from rest to a unit impulse in each input, in floating point.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct ImpulseResponses {
    /// For each input, without the Dirac impulses. At a jump the value is the one just after it.
    pub signals: Vec<Signals>,
    /// The Dirac impulses that reach the outputs.
    pub diracs: Vec<Dirac>,
    /// As [`Responses::error`].
    pub error: f64,
    pub stop: Option<Stop>,
}

/// weight · δ(t − time) in the response of an output to an input, both counted from 0.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Dirac {
    pub output: usize,
    pub input: usize,
    pub time: Rational,
    pub weight: Value,
}

impl Dirac {
    /// For a weight from a series whose long terms are shortened.
    pub(super) fn of_series(
        output: usize,
        input: usize,
        time: Rational,
        weight: &Rational,
    ) -> Self {
        let weight = match fraction_bits(weight) {
            0..=EXACT_WEIGHT_BITS => Value::from(weight),
            _ => Value::rounded(weight.numerator(), weight.denominator()),
        };
        Self { output, input, time, weight }
    }
}

/// `intervals` + 1 instants, evenly spaced from 0 to a horizon.
pub(super) struct Instants {
    pub horizon: Rational,
    pub intervals: usize,
}

impl Instants {
    pub(super) fn time(&self, index: usize) -> Rational {
        &self.horizon * Rational::from(index) / Rational::from(self.intervals.max(1))
    }

    /// How many of them lie before a time.
    pub(super) fn before(&self, time: &Rational) -> usize {
        let position = time * Rational::from(self.intervals.max(1)) / &self.horizon;
        usize::try_from(position.ceil()).unwrap_or(usize::MAX).min(self.intervals + 1)
    }
}

/// One state or output at each instant.
pub(super) struct Samples {
    pub values: Vec<f64>,
    /// Relative to its largest modulus.
    pub error: f64,
}

impl Samples {
    /// A continuous curve plus a staircase that rises by `jumps[k]` at the time k·`delay`. It ends where that overflows.
    pub(super) fn with_jumps(
        mut self,
        jumps: &[Rational],
        delay: &Rational,
        instants: &Instants,
        budget: &Budget,
    ) -> Result<Self, OutOfBudget> {
        let largest = |values: &[f64]| values.iter().fold(0.0, |most, x| x.abs().max(most));
        let uncertainty = self.error * largest(&self.values);
        let (mut level, mut levels, mut largest_jump) = (Rational::ZERO, Vec::new(), 0.0_f64);
        for (lag, jump) in jumps.iter().enumerate().filter(|(_, jump)| !jump.is_zero()) {
            spend_on_fractions(budget, 5, fraction_bits(&level).max(fraction_bits(jump)))?;
            let before = instants.before(&(delay * Rational::from(lag)));
            if before >= self.values.len() {
                break;
            }
            levels.resize(before, to_f64(&level));
            level = shortened(level + jump);
            largest_jump = largest_jump.max(to_f64(jump).abs().min(LARGEST));
        }
        if largest_jump == 0.0 {
            return Ok(self);
        }
        levels.resize(self.values.len(), to_f64(&level));
        for (value, level) in self.values.iter_mut().zip(levels) {
            // What is left of a cancellation is listed as zero, not as noise.
            let is_noise = (*value + level).abs() <= self.error * value.abs();
            *value = if is_noise { 0.0 } else { *value + level };
        }
        self.values.truncate(self.values.iter().take_while(|x| x.is_finite()).count());
        // On one side of a jump the curve is at least half as large as the jump.
        let size = largest(&self.values).max(largest_jump / 2.0);
        Ok(Self { error: (uncertainty / size).max(SMALLEST_ERROR), values: self.values })
    }
}

/// Curves side by side: a row for each of the first `count` instants.
pub(super) fn rows(curves: &[&Samples], count: usize) -> Vec<Vec<f64>> {
    (0..count).map(|i| curves.iter().map(|curve| curve.values[i]).collect()).collect()
}

impl ContinuousSystem {
    /// The impulse responses at `intervals` + 1 instants up to a positive `horizon`.
    pub fn impulse_responses(
        &self,
        horizon: &Rational,
        intervals: usize,
        budget: &Budget,
    ) -> ImpulseResponses {
        let instants = Instants { horizon: horizon.clone(), intervals };
        let found = match *horizon > Rational::ZERO {
            true => self.try_impulse_responses(&instants, budget),
            false => Ok(ImpulseResponses::default()),
        };
        let direct = self.matrices().d().indexed().filter(|(_, _, weight)| !weight.is_zero());
        let dirac = |(output, input, weight): (usize, usize, &Rational)| Dirac {
            output,
            input,
            time: Rational::ZERO,
            weight: weight.into(),
        };
        ImpulseResponses {
            diracs: direct.map(dirac).collect(),
            ..found
                .unwrap_or_else(|stop| ImpulseResponses { stop: Some(stop), ..Default::default() })
        }
    }

    fn try_impulse_responses(
        &self,
        instants: &Instants,
        budget: &Budget,
    ) -> Result<ImpulseResponses, Stop> {
        let (matrices, sizes) = (self.matrices(), self.matrices().sizes());
        let Responses { step, error, stop, .. } = self.between_jumps(budget)?.responses(
            &History::default(),
            Some(to_f64(&instants.horizon)),
            instants.intervals,
            budget,
        );
        let seen = matrices.b().iter().map(|b| product(matrices.c(), b, budget));
        let seen = seen.collect::<Result<Vec<_>, _>>()?;
        let mut found = ImpulseResponses { error, stop, ..ImpulseResponses::default() };
        for (input, smooth) in step.iter().enumerate() {
            let curve = |series: usize| {
                let (table, jumps, i) = match series.checked_sub(sizes.states) {
                    None => (&smooth.states, matrices.b(), series),
                    Some(output) => (&smooth.outputs, &seen[..], output),
                };
                let jumps: Vec<_> = jumps.iter().map(|jump| jump[(i, input)].clone()).collect();
                let values = table.iter().map(|row| row[i]).collect();
                Samples { values, error }.with_jumps(&jumps, self.delay(), instants, budget)
            };
            let curves =
                (0..sizes.states + sizes.outputs).map(curve).collect::<Result<Vec<_>, _>>()?;
            let curves: Vec<_> = curves.iter().collect();
            if curves.iter().any(|curve| curve.values.len() < smooth.states.len()) {
                return Err(Stop::Overflow);
            }
            found.error = curves.iter().fold(found.error, |most, curve| most.max(curve.error));
            let (states, outputs) = curves.split_at(sizes.states);
            let count = smooth.states.len();
            found
                .signals
                .push(Signals { states: rows(states, count), outputs: rows(outputs, count) });
        }
        Ok(found)
    }

    /// The system with A(w) B(w) in place of B(w), and without D.
    fn between_jumps(&self, budget: &Budget) -> Result<Self, Stop> {
        let (matrices, sizes) = (self.matrices(), self.matrices().sizes());
        let count = sizes.state_delays + sizes.input_delays + 1;
        let mut inputs = vec![Matrix::zeros(sizes.states, sizes.inputs); count];
        for (i, a) in matrices.a().iter().enumerate().filter(|(_, a)| !a.is_zero()) {
            for (j, b) in matrices.b().iter().enumerate().filter(|(_, b)| !b.is_zero()) {
                inputs[i + j] = &inputs[i + j] + &product(a, b, budget)?;
            }
        }
        let direct = Matrix::zeros(sizes.outputs, sizes.inputs);
        StateSpace::new(matrices.a().to_vec(), inputs, matrices.c().clone(), direct)
            .and_then(|matrices| Self::new(matrices, self.delay().clone()))
            .map_err(|_| Stop::Overflow)
    }
}

fn product(left: &Matrix, right: &Matrix, budget: &Budget) -> Result<Matrix, OutOfBudget> {
    budget.spend(10.0 * (left.entries().len() + right.entries().len()) as f64)?;
    exact_product(left, right, budget)
}
