//! The entries of the history that are to be found.

use crate::algebra::linear::row_span;
use crate::algebra::{Integer, Matrix, Rational, primitive};
use crate::{Budget, OutOfBudget};

/// Entries of x(0), x(−1), … x(−h). The other entries count as zero.
#[derive(Debug, Clone, PartialEq)]
pub struct Unknowns {
    /// The lag and the state of each; first those of x(0).
    pub entries: Vec<(usize, usize)>,
    /// The matrix whose independent columns are the older entries; empty for x(0) alone.
    pub forcing: Matrix,
    states: usize,
    delays: usize,
}

impl Unknowns {
    /// x(0).
    pub(super) fn state(states: usize, delays: usize) -> Self {
        Self {
            entries: (0..states).map(|i| (0, i)).collect(),
            forcing: Matrix::default(),
            states,
            delays,
        }
    }

    /// The fewest entries that give every motion, each from one history only: x(0), and the independent columns of
    /// the [`forcing`] matrix.
    pub(super) fn motion(
        states: usize,
        forcing: Matrix,
        budget: &Budget,
    ) -> Result<Self, OutOfBudget> {
        budget.spend(40.0 * forcing.entries().len() as f64)?;
        let mut past = row_span(&forcing, budget)?.coordinates().to_vec();
        past.sort_unstable();
        let mut unknowns = Self::state(states, forcing.columns() / states);
        unknowns.entries.extend(past.iter().map(|at| (1 + at / states, at % states)));
        Ok(Self { forcing, ..unknowns })
    }

    pub fn count(&self) -> usize {
        self.entries.len()
    }

    /// x(0), x(−1), … x(−h), each with a column for each unknown.
    pub(super) fn histories(&self) -> Vec<Matrix> {
        let block = |lag| {
            let entry = |i, j: usize| u8::from(self.entries[j] == (lag, i)).into();
            Matrix::from_fn(self.states, self.count(), entry)
        };
        (0..=self.delays).map(block).collect()
    }

    /// The shortest whole history along these values of the unknowns.
    pub(super) fn history(&self, values: &[Integer]) -> Vec<Vec<Rational>> {
        let mut history = vec![vec![Rational::ZERO; self.states]; self.delays + 1];
        for (&(lag, state), value) in self.entries.iter().zip(primitive(values)) {
            history[lag][state] = value.into();
        }
        history
    }
}

/// All that x(−1) … x(−h) do to the motion: step k < h gets Σ_{j>k} A_j(k) x(k−j). `a(k, j)` is A_j at that step.
pub(super) fn forcing(
    states: usize,
    delays: usize,
    a: impl Fn(usize, usize) -> Option<Matrix>,
) -> Option<Matrix> {
    let mut all = Matrix::zeros(states * delays, states * delays);
    for step in 0..delays {
        for back in 0..delays - step {
            for (i, j, entry) in a(step, step + back + 1)?.indexed() {
                all[(step * states + i, back * states + j)] = entry.clone();
            }
        }
    }
    Some(all)
}
