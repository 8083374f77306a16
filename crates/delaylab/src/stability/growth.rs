//! Rough estimates of the spectral radius of x(k+1) = Σ A_j x(k−j), to guide a search. They prove nothing.

use crate::algebra::field::dot;
use crate::settings::family::{SIMULATED_STEPS, SMALL_STACK};
use crate::{Budget, OutOfBudget};

/// So many squarings of Ā leave an error of about 10⁻⁷ in the logarithm of the radius.
const SQUARINGS: usize = 26;

/// An entry of A_delay.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub delay: usize,
    pub row: usize,
    pub column: usize,
    pub value: f64,
}

/// The block companion matrix Ā, of size `stacked`.
#[derive(Clone)]
pub(super) struct Recurrence {
    pub entries: Vec<Entry>,
    pub states: usize,
    pub stacked: usize,
}

/// Divides by the largest modulus, and returns its logarithm; −∞ for zero.
fn normalise(values: &mut [f64]) -> f64 {
    let largest = values.iter().map(|x| x.abs()).fold(0.0, f64::max);
    values.iter_mut().for_each(|x| *x /= largest.max(f64::MIN_POSITIVE));
    libm::log(largest)
}

impl Recurrence {
    fn place(&self, entry: &Entry) -> usize {
        entry.delay * self.states + entry.column
    }

    /// Ā x
    fn forward(&self, x: &[f64]) -> Vec<f64> {
        let mut next = vec![0.0; self.states];
        self.entries.iter().for_each(|entry| next[entry.row] += entry.value * x[self.place(entry)]);
        next.extend_from_slice(&x[..self.stacked - self.states]);
        next
    }

    /// Āᵀ y
    fn backward(&self, y: &[f64]) -> Vec<f64> {
        let mut earlier = y[self.states..].to_vec();
        earlier.resize(self.stacked, 0.0);
        self.entries
            .iter()
            .for_each(|entry| earlier[self.place(entry)] += entry.value * y[entry.row]);
        earlier
    }

    /// A motion from an arbitrary start: each stacked state normalised, with the logarithm of its step's growth.
    fn motion(&self, budget: &Budget) -> Result<Vec<(Vec<f64>, f64)>, OutOfBudget> {
        let steps = SIMULATED_STEPS + 8 * self.stacked / self.states;
        budget.spend((steps * (2 * self.entries.len() + 4 * self.stacked + 100)) as f64)?;
        let mut motion = vec![(
            (1..=self.stacked).map(|i| (i as f64 * 0.618).fract() - 0.3).collect::<Vec<_>>(),
            0.0,
        )];
        for k in 0..steps {
            let mut next = self.forward(&motion[k].0);
            let growth = normalise(&mut next);
            motion.push((next, growth));
        }
        Ok(motion)
    }

    /// The logarithm of the spectral radius: from a high power of a small Ā, and else from a simulation.
    pub(super) fn growth(&self, budget: &Budget) -> Result<f64, OutOfBudget> {
        let size = self.stacked;
        if size > SMALL_STACK {
            let motion = self.motion(budget)?;
            let later = &motion[motion.len() / 2..];
            return Ok(later.iter().map(|(_, growth)| growth).sum::<f64>() / later.len() as f64);
        }
        budget.spend((SQUARINGS * (size * size * (size + 3) + 60)) as f64)?;
        let unit = |j: usize| (0..size).map(|i| f64::from(u8::from(i == j))).collect::<Vec<_>>();
        let mut power: Vec<f64> = (0..size).flat_map(|j| self.forward(&unit(j))).collect();
        let (mut growth, mut weight) = (normalise(&mut power), 1.0);
        for _ in 0..SQUARINGS {
            let mut square = vec![0.0; size * size];
            for (sums, factors) in square.chunks_mut(size).zip(power.chunks(size)) {
                for (factor, column) in factors.iter().zip(power.chunks(size)) {
                    sums.iter_mut().zip(column).for_each(|(sum, x)| *sum += factor * x);
                }
            }
            (power, weight) = (square, weight / 2.0);
            growth += weight * normalise(&mut power);
        }
        Ok(growth)
    }

    /// For each entry, the derivative of the logarithm of a motion's final length, by the adjoint recurrence.
    pub(super) fn gradient(&self, budget: &Budget) -> Result<Vec<f64>, OutOfBudget> {
        let motion = self.motion(budget)?;
        budget.spend((motion.len() * (4 * self.entries.len() + 6 * self.stacked + 100)) as f64)?;
        let (mut gradient, mut adjoint) =
            (vec![0.0; self.entries.len()], motion[motion.len() - 1].0.clone());
        for (x, _) in motion.iter().rev().skip(1) {
            let earlier = self.backward(&adjoint);
            let weight = 1.0 / dot(&earlier, x).max(f64::MIN_POSITIVE);
            for (slope, entry) in gradient.iter_mut().zip(&self.entries) {
                *slope += weight * adjoint[entry.row] * x[self.place(entry)];
            }
            adjoint = earlier;
            normalise(&mut adjoint);
        }
        Ok(gradient)
    }
}
