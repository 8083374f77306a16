//! The quadratic programme with its data rounded to one precision.

use super::modular::ModularProgram;
use crate::algebra::field::{Real, dot};
use crate::algebra::{Matrix, Rational};
use crate::dynamics::{Floats, Lifted};
use crate::settings::precision::FLOAT_BITS;
use crate::settings::steering::MATRIX_BYTES;
use crate::steering::limits::{Interval, Limits, Side};
use crate::steering::task::Task;
use crate::{Budget, Halted};

/// Minimise Σ u(k)ᵀ Q u(k) subject to R_N u = `gap`, within the limits, in numbers of type `T`.
pub(super) struct FloatProgram<'a, T> {
    pub floats: Floats<T>,
    /// R_Nᵀ: a row for each entry of each input.
    pub columns: Matrix<T>,
    /// target − S
    pub gap: Vec<T>,
    pub weight: Matrix<T>,
    pub limits: Limits<T>,
    pub budget: &'a Budget,
    /// Whether each entry of `columns`, and then of `gap`, is zero by its residue. Empty where that is not known.
    pub zeros: Vec<bool>,
}

impl<'a, T: Real> FloatProgram<'a, T> {
    /// With the data computed to so many bits. `Halted::Imprecise` after an overflow.
    pub(super) fn new(task: &Task, bits: usize, budget: &'a Budget) -> Result<Self, Halted> {
        let lifted = Lifted::new(task.plant, Floats::new(bits), budget);
        let columns = columns(task, &lifted)?;
        // Noise in place of a zero would be a direction of the cone, at any precision. Plain floats do without the cost.
        let exact = (bits > FLOAT_BITS).then(|| ModularProgram::new(task, budget).ok()).flatten();
        let residues =
            exact.iter().flat_map(|exact| exact.columns.entries().iter().chain(&exact.gap));
        Self::with_columns(
            task,
            &lifted,
            columns,
            residues.map(|residue| *residue == 0).collect(),
            budget,
        )
    }

    /// The same programme with perturbed data.
    pub(super) fn perturbed(&self, task: &Task) -> Result<Self, Halted> {
        let lifted = Lifted::new(task.plant, Floats::perturbed(self.floats.bits), self.budget);
        Self::with_columns(task, &lifted, columns(task, &lifted)?, self.zeros.clone(), self.budget)
    }

    /// With an R_Nᵀ that is at hand.
    pub(super) fn with_columns(
        task: &Task,
        lifted: &Lifted<Floats<T>>,
        mut columns: Matrix<T>,
        zeros: Vec<bool>,
        budget: &'a Budget,
    ) -> Result<Self, Halted> {
        let floats = Floats::<T>::new(lifted.arithmetic.bits);
        let free_end = lifted.end(task.history, Vec::new(), task.end, task.steps)?;
        let target = lifted.block(&Matrix::from_column(task.target.to_vec()))?;
        let mut gap: Vec<T> = target
            .entries()
            .iter()
            .zip(free_end.entries())
            .map(|(to, from)| to.minus(from))
            .collect();
        let entries = columns.entries_mut().iter_mut().chain(&mut gap);
        entries
            .zip(&zeros)
            .filter(|(_, is_zero)| **is_zero)
            .for_each(|(entry, _)| *entry = T::zero());
        let (weight, limits) =
            (lifted.block(task.weight)?, Limits::new(task.bounds, |bound| floats.number(bound)));
        let bounds: Vec<T> = limits.bounds().cloned().collect();
        let numbers = [columns.entries(), &gap, &bounds];
        if !numbers.iter().all(|numbers| dot(numbers, numbers).split().0.is_finite()) {
            return Err(Halted::Imprecise);
        }
        Ok(Self { floats, columns, gap, weight, limits, budget, zeros })
    }

    /// Σ u(k)ᵀ Q u(k)
    pub(super) fn energy(&self, inputs: &[T]) -> T {
        let products = inputs.chunks(self.weight.rows()).flat_map(|input| {
            input
                .iter()
                .enumerate()
                .map(move |(i, entry)| entry.times(&dot(self.weight.row(i), input)))
        });
        products.fold(T::zero(), |sum, product| sum.plus(&product))
    }

    /// The inputs as fractions, with those at a bound exactly on it.
    pub(super) fn exact_inputs(
        &self,
        inputs: &[T],
        sides: &[Side],
        limits: &Limits<Rational>,
    ) -> Option<Vec<Rational>> {
        let exact = |((input, &side), limits): ((&T, &Side), &Interval<Rational>)| {
            let value = if side == Side::Free { input.to_rational()? } else { limits.at(side) };
            Some(match limits.broken_by(&value) {
                Side::Free => value,
                broken @ (Side::Min | Side::Max | Side::Zero) => limits.at(broken),
            })
        };
        inputs.iter().zip(sides).zip(limits.iter()).map(exact).collect()
    }
}

/// R_Nᵀ, unless it takes too much memory.
pub(super) fn columns<'a, T: Real>(
    task: &Task,
    lifted: &'a Lifted<'a, Floats<T>>,
) -> Result<Matrix<T>, Halted> {
    let entries = task.steps as f64 * (task.plant.inputs * task.target.len()) as f64;
    if entries * T::bytes(lifted.arithmetic.bits) as f64 > MATRIX_BYTES {
        return Err(Halted::OutOfBudget);
    }
    Ok(Matrix::stacked(lifted.blocks(task.end, task.steps)?))
}

/// The exact values of floating-point numbers.
pub(super) fn fractions<T: Real>(numbers: &[T]) -> Result<Vec<Rational>, Halted> {
    numbers.iter().map(|number| number.to_rational().ok_or(Halted::Imprecise)).collect()
}
