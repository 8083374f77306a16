//! The steering problem in floating point, at a precision that is raised until the answer is confirmed.

mod certificate;
mod fitting;
mod ladder;
mod newton;
mod orthogonal;
mod response;

use self::fitting::FloatFitting;
use super::nearest::Vertex;
use super::solve::Wanted;
use super::{Limits, Side, Task};
use crate::algebra::field::{Real, dot};
use crate::algebra::{Double, Matrix, Rational};
use crate::dynamics::{Floats, Lifted};
use crate::reachability::Range;
use crate::{Budget, Halted};

/// Minimise Σ u(k)ᵀ Q u(k) subject to R_N u = `gap`, within the limits, in numbers of type `T`.
struct Numeric<'a, T> {
    floats: Floats<T>,
    /// R_Nᵀ: a row for each entry of each input.
    columns: Matrix<T>,
    /// target − S
    gap: Vec<T>,
    weight: Matrix<T>,
    limits: Limits<T>,
    budget: &'a Budget,
}

impl<'a, T: Real> Numeric<'a, T> {
    /// An overflow halts it.
    fn new(task: &Task, bits: usize, budget: &'a Budget) -> Result<Self, Halted> {
        let (lifted, floats) =
            (Lifted::new(task.plant, Floats::<T>::new(bits), budget), Floats::<T>::new(bits));
        let columns = Matrix::stacked(lifted.blocks(task.end, task.steps)?);
        let free_end = lifted.end(task.history, Vec::new(), task.end, task.steps)?;
        let target = lifted.block(&Matrix::from_column(task.target.to_vec()))?;
        let gap: Vec<T> = target
            .entries()
            .iter()
            .zip(free_end.entries())
            .map(|(to, from)| to.minus(from))
            .collect();
        let (weight, limits) =
            (lifted.block(task.weight)?, Limits::new(task.bounds, |bound| floats.number(bound)));
        let numbers = [columns.entries(), &gap, limits.min.as_slice(), limits.max.as_slice()];
        if !numbers.iter().all(|numbers| dot(numbers, numbers).split().0.is_finite()) {
            return Err(Halted::Undefined);
        }
        Ok(Self { floats, columns, gap, weight, limits, budget })
    }

    /// Σ u(k)ᵀ Q u(k)
    fn energy(&self, inputs: &[T]) -> T {
        let products = inputs.chunks(self.weight.rows()).flat_map(|input| {
            input
                .iter()
                .enumerate()
                .map(move |(i, entry)| entry.times(&dot(self.weight.row(i), input)))
        });
        products.fold(T::zero(), |sum, product| sum.plus(&product))
    }

    /// The nearest reachable point, and the fit that holds its residual.
    fn nearest(&self) -> Result<(Vertex<T>, FloatFitting<'_, T>), Halted> {
        let (entries, dimension) = self.columns.shape();
        let (mut vertex, mut fitting) =
            (Vertex::resting(entries, &self.limits), FloatFitting::new(self));
        vertex.descend(&mut fitting, &self.limits, 4 * entries + 20 * dimension)?;
        Ok((vertex, fitting))
    }

    /// The inputs as fractions, with those at a bound exactly on it.
    fn exact_inputs(
        &self,
        inputs: &[T],
        sides: &[Side],
        limits: &Limits<Rational>,
    ) -> Option<Vec<Rational>> {
        let exact = |(input, &side): (&T, &Side)| {
            let value = if side == Side::Free { input.to_rational()? } else { limits.at(side) };
            Some(match limits.broken_by(&value) {
                Side::Free => value,
                broken => limits.at(broken),
            })
        };
        inputs.iter().zip(sides).map(exact).collect()
    }

    fn guess(&self, range: &Range, wanted: Wanted, limits: &Limits<Rational>) -> Option<Guess> {
        let (vertex, fitting) = self.nearest().ok()?;
        let inputs = self.exact_inputs(&vertex.inputs(&self.limits), &vertex.sides, limits)?;
        let values = vertex.free.iter().map(|&entry| inputs[entry].clone()).collect();
        let optimal_sides = match wanted {
            Wanted::Everything if !fitting.misses_clearly() => {
                Some(self.optimum(&range.rows).ok()?.sides)
            }
            _ => None,
        };
        Some(Guess {
            optimal_sides,
            nearest: Vertex { sides: vertex.sides, free: vertex.free, values },
        })
    }
}

/// Where exact arithmetic should start.
pub(super) struct Guess {
    /// The sides of the optimum, when the target looks reachable.
    pub optimal_sides: Option<Vec<Side>>,
    pub nearest: Vertex<Rational>,
}

/// The optimum as plain floats find it. Nothing is proved.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// u(0) … u(N−1), stacked.
    pub inputs: Vec<f64>,
    pub energy: f64,
    /// The largest miss in any coordinate, by a simulation in floats.
    pub residual: f64,
}

impl Task<'_> {
    pub(super) fn guess(&self, range: &Range, wanted: Wanted, budget: &Budget) -> Guess {
        let limits = Limits::new(self.bounds, Rational::clone);
        budget.with_share(0.3, |share| {
            let coarse =
                || Numeric::<f64>::new(self, 53, share).ok()?.guess(range, wanted, &limits);
            let fine = || {
                Numeric::<Double>::new(self, Double::BITS, share)
                    .ok()?
                    .guess(range, wanted, &limits)
            };
            let resting = || Guess {
                optimal_sides: None,
                nearest: Vertex::resting(self.steps * self.plant.inputs, &limits),
            };
            coarse().or_else(fine).unwrap_or_else(resting)
        })
    }

    /// A quick optimum in plain floats: `None` when the target looks out of reach, and an error when floats cannot tell.
    pub fn estimate(&self, budget: &Budget) -> Result<Option<Estimate>, Halted> {
        /// About four digits must be left.
        const KEPT_BITS: f64 = 13.0;
        let numeric = Numeric::<f64>::new(self, 53, budget)?;
        if !self.bounds.is_free() && numeric.nearest()?.1.misses_clearly() {
            return Ok(None);
        }
        let solution = numeric.optimum(&(0..self.target.len()).collect::<Vec<_>>())?;
        let lifted = Lifted::new(self.plant, Floats::<f64>::new(53), budget);
        let blocks = solution
            .inputs
            .chunks(self.plant.inputs)
            .map(|input| Matrix::from_column(input.to_vec()));
        let end = lifted.end(self.history, blocks.collect(), self.end, self.steps)?;
        let misses = end
            .entries()
            .iter()
            .zip(self.target)
            .map(|(end, target)| (end - crate::algebra::to_f64(target)).abs());
        let (residual, energy) =
            (misses.max_by(f64::total_cmp).unwrap_or(0.0), numeric.energy(&solution.inputs));
        let is_sound = solution.lost_bits + KEPT_BITS < 53.0
            && residual.log2() < self.tolerance() + 30.0 - KEPT_BITS;
        if is_sound && energy.is_finite() {
            Ok(Some(Estimate { inputs: solution.inputs, energy, residual }))
        } else {
            Err(Halted::Undefined)
        }
    }
}
