//! What the input of a multiplier does. It is a polynomial between the switching times, so all integrals are exact sums.

use super::kernel::{Kernel, Part};
use super::law::{Law, Rule};
use crate::Budget;
use crate::algebra::Matrix;
use crate::algebra::field::{Real, dot};
use crate::continuous::series::add_multiple;
use crate::continuous::signals::Stop;
use crate::steering::limits::Side;

/// The input on a range of θ within one part of the kernel, as a series of its own.
pub(super) struct Segment<T> {
    pub part: usize,
    pub range: [f64; 2],
    pub input: Vec<T>,
}

/// What the input of one multiplier does.
pub(super) struct Effect<T> {
    /// ∫ K u ds, and its derivative by λ.
    pub end: Vec<T>,
    pub hessian: Matrix<T>,
    pub energy: T,
    /// The cost that the part for u(T) is given, and that u(T) does not truly have.
    pub instant_energy: T,
    pub segments: Vec<Segment<T>>,
    pub meets_bounds: bool,
}

impl<T: Real> Law<T> {
    /// W = ∫ K Q⁻¹ Kᵀ ds
    pub(super) fn gramian(&self, kernel: &Kernel<T>, budget: &Budget) -> Result<Matrix<T>, Stop> {
        let rule = self.rule(vec![Side::Free; kernel.inputs], budget)?;
        let mut gramian = Matrix::filled(kernel.rows, kernel.rows, T::zero());
        for part in &kernel.parts {
            self.add_square(&mut gramian, &part.piece.series, &part.length, &rule, budget)?;
        }
        Ok(symmetric(gramian))
    }

    pub(super) fn effect(
        &self,
        kernel: &Kernel<T>,
        multiplier: &[T],
        budget: &Budget,
    ) -> Result<Effect<T>, Stop> {
        let mut effect = Effect {
            end: vec![T::zero(); kernel.rows],
            hessian: Matrix::filled(kernel.rows, kernel.rows, T::zero()),
            energy: T::zero(),
            instant_energy: T::zero(),
            segments: Vec::new(),
            meets_bounds: false,
        };
        for (at, part) in kernel.parts.iter().enumerate() {
            self.basis.rounding.spend(2 * part.piece.series.len(), 8, budget)?;
            let switching = kernel.switching_function(part, multiplier);
            for (range, rule) in self.ranges(&switching, budget)? {
                let input =
                    self.add_segment(&mut effect, part, range, &rule, &switching, budget)?;
                effect.segments.push(Segment { part: at, range, input });
                effect.meets_bounds |= rule.sides.iter().any(|side| *side != Side::Free);
            }
        }
        Ok(Effect { hessian: symmetric(effect.hessian), ..effect })
    }

    /// Adds the effect of one segment, and returns its input.
    fn add_segment(
        &self,
        effect: &mut Effect<T>,
        part: &Part<T>,
        range: [f64; 2],
        rule: &Rule<T>,
        switching: &[T],
        budget: &Budget,
    ) -> Result<Vec<T>, Stop> {
        let (basis, rows, inputs) = (&self.basis, effect.end.len(), rule.sides.len());
        let input = rule.input(switching);
        if rule.gain.0.is_empty() && input.iter().all(|entry| *entry == T::zero()) {
            return Ok(input);
        }
        let input = basis.within(&input, inputs, range, budget)?;
        // A constant input sees only the mean of K.
        let kernel = match rule.gain.0.is_empty() {
            true => basis.mean_within(&part.piece.series, rows * inputs, range, budget)?,
            false => basis.within(&part.piece.series, rows * inputs, range, budget)?,
        };
        let length = part.length.times(&basis.centre_and_radius(range).1);
        let terms = input.len() / inputs;
        basis.rounding.spend(
            kernel.len() + terms * (self.sparse_weight.0.len() + 3 * inputs),
            terms,
            budget,
        )?;
        let energy = if part.is_instant { &mut effect.instant_energy } else { &mut effect.energy };
        for (k, term) in input.chunks(inputs).enumerate() {
            let share = length.times(&basis.means[k]);
            *energy = energy.plus(&share.times(&dot(term, &self.weighted(term))));
            for (value, column) in term.iter().zip(kernel.chunks(rows.max(1)).skip(k * inputs)) {
                add_multiple(&mut effect.end, &share.times(value), column);
            }
        }
        self.add_square(&mut effect.hessian, &kernel, &length, rule, budget)?;
        Ok(input)
    }

    /// Adds the lower triangle of ∫ K G Kᵀ for the rule's gain G. Legendre's polynomials are orthogonal.
    fn add_square(
        &self,
        sum: &mut Matrix<T>,
        kernel: &[T],
        length: &T,
        rule: &Rule<T>,
        budget: &Budget,
    ) -> Result<(), Stop> {
        let (rows, inputs) = (sum.rows(), rule.sides.len());
        if kernel.is_empty() || rule.gain.0.is_empty() {
            return Ok(());
        }
        let terms = kernel.len() / (rows * inputs);
        let products = rule.gain.0.len() * (rows + 1) + inputs * rows * (rows + 1) / 2;
        self.basis.rounding.spend(terms * products, terms, budget)?;
        for (term, mean) in kernel.chunks(rows * inputs).zip(&self.basis.means) {
            let (share, mut weighted) = (length.times(mean), vec![T::zero(); term.len()]);
            for (i, j, gain) in &rule.gain.0 {
                add_multiple(
                    &mut weighted[i * rows..][..rows],
                    &share.times(gain),
                    &term[j * rows..],
                );
            }
            for (column, other) in term.chunks(rows).zip(weighted.chunks(rows)) {
                (0..rows).for_each(|i| add_multiple(&mut sum.row_mut(i)[..=i], &column[i], other));
            }
        }
        Ok(())
    }
}

fn symmetric<T: Clone>(lower: Matrix<T>) -> Matrix<T> {
    Matrix::from_fn(lower.rows(), lower.rows(), |i, j| lower[(i.max(j), i.min(j))].clone())
}
