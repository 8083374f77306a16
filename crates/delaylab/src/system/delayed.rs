//! A transfer matrix in s and w, with the delay that w stands for.

use super::{ContinuousSystem, DelayedFunction, ModelError, Role, StateSpace};
use crate::algebra::{Matrix, Rational};
use crate::settings::system::MOST_MODEL_ENTRIES;

/// T(s, w) with w = e^(−τs): a row for each output and a column for each input.
#[derive(Debug, Clone, PartialEq)]
pub struct DelayedTransfer {
    entries: Matrix<DelayedFunction>,
    delay: Rational,
}

impl DelayedTransfer {
    pub fn new(entries: Matrix<DelayedFunction>, delay: Rational) -> Result<Self, ModelError> {
        if entries.entries().is_empty() {
            return Err(ModelError::Missing(Role::D));
        }
        if delay > Rational::ZERO { Ok(Self { entries, delay }) } else { Err(ModelError::Delay) }
    }

    pub fn entries(&self) -> &Matrix<DelayedFunction> {
        &self.entries
    }

    /// The unit of delay τ.
    pub fn delay(&self) -> &Rational {
        &self.delay
    }

    /// Whether w occurs in any entry.
    pub fn has_delays(&self) -> bool {
        self.entries.entries().iter().any(DelayedFunction::has_delays)
    }

    /// A state model with this T: the entries' observer forms side by side. It need not be minimal or positive,
    /// and a constant T has one idle state.
    ///
    /// `None` when w occurs with the highest power of s in some entry, which takes a delayed derivative or a
    /// delayed D, or when the matrices would have millions of entries.
    pub fn state_model(&self) -> Option<ContinuousSystem> {
        let (outputs, inputs) = self.entries.shape();
        let order = |t: &DelayedFunction| t.denominator().degrees().0;
        let lags = |t: &DelayedFunction| t.numerator().degrees().1.max(t.denominator().degrees().1);
        let all = || self.entries.entries().iter();
        let states = all().map(order).sum::<usize>().max(1);
        let state_lags = all().map(|t| t.denominator().degrees().1).max()?;
        let input_lags = all().map(lags).max()?;
        let width = states as f64 * (state_lags + 1) as f64 + (inputs * (input_lags + 1)) as f64;
        if states as f64 * width > MOST_MODEL_ENTRIES {
            return None;
        }
        let mut a = vec![Matrix::zeros(states, states); state_lags + 1];
        let mut b = vec![Matrix::zeros(states, inputs); input_lags + 1];
        let (mut c, mut d) = (Matrix::zeros(outputs, states), Matrix::zeros(outputs, inputs));
        let mut first = 0;
        for (output, input, entry) in self.entries.indexed() {
            d[(output, input)] = entry.constant_feedthrough()?;
            for row in 0..order(entry) {
                let (feedback, gain) = entry.observer_row(row, &d[(output, input)]);
                for (a, value) in a.iter_mut().zip(feedback.coefficients()) {
                    a[(first + row, first)] = -value;
                }
                for (b, value) in b.iter_mut().zip(gain.coefficients()) {
                    b[(first + row, input)] = value.clone();
                }
                match row {
                    0 => c[(output, first)] = Rational::ONE,
                    _ => a[0][(first + row - 1, first + row)] = Rational::ONE,
                }
            }
            first += order(entry);
        }
        while b.len() > 1 && b.last().is_some_and(Matrix::is_zero) {
            b.pop();
        }
        ContinuousSystem::new(StateSpace::new(a, b, c, d).ok()?, self.delay.clone()).ok()
    }
}
