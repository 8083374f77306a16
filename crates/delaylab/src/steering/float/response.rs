//! The minimiser of the Lagrangian. With the switching function p = Rᵀλ, each u(k) minimises ½ uᵀQu − p(k)ᵀu
//! within the bounds.

use super::factorization::Ldl;
use super::program::FloatProgram;
use crate::Halted;
use crate::algebra::Matrix;
use crate::algebra::field::{Real, dot};
use crate::steering::limits::Side;

impl<T: Real> FloatProgram<'_, T> {
    /// The diagonal of Q⁻¹, when Q is diagonal.
    fn reciprocals(&self) -> Option<Vec<T>> {
        let is_diagonal = self.weight.indexed().all(|(i, j, entry)| i == j || *entry == T::zero());
        let one = self.floats.tiny(0);
        is_diagonal
            .then(|| (0..self.weight.rows()).map(|i| one.over(&self.weight[(i, i)])).collect())
    }

    /// The inputs for this p. `sides` comes in as a guess, and is corrected.
    pub(super) fn respond(&self, switching: &[T], sides: &mut [Side]) -> Result<Vec<T>, Halted> {
        let width = self.weight.rows();
        self.floats.spend(6 * switching.len(), self.budget)?;
        let Some(reciprocals) = self.reciprocals() else {
            let steps = switching.chunks(width).zip(sides.chunks_mut(width)).enumerate().map(
                |(step, (switching, sides))| self.respond_jointly(step * width, switching, sides),
            );
            return Ok(steps.collect::<Result<Vec<_>, _>>()?.concat());
        };
        let inputs = switching
            .iter()
            .zip(sides)
            .zip(reciprocals.iter().cycle())
            .zip(self.limits.iter())
            .map(|(((value, side), reciprocal), interval)| {
                let wanted = value.times(reciprocal);
                *side = interval.broken_by(&wanted);
                if *side == Side::Free { wanted } else { interval.at(*side) }
            });
        Ok(inputs.collect())
    }

    /// One step whose entries the weight couples, by Murty's least-index rule. `first` is its first entry.
    fn respond_jointly(
        &self,
        first: usize,
        switching: &[T],
        sides: &mut [Side],
    ) -> Result<Vec<T>, Halted> {
        let mut input = Vec::new();
        // The rule ends by itself, but rounding could make it circle at a tie.
        for _ in 0..10 * sides.len() {
            let (free, factors) = self.free_weight(sides)?;
            input = sides
                .iter()
                .zip(first..)
                .map(|(&side, entry)| self.limits[entry].at(side))
                .collect();
            let descent =
                |i: usize, input: &[T]| switching[i].minus(&dot(self.weight.row(i), input));
            let solved = factors.solve(free.iter().map(|&i| descent(i, &input)).collect());
            free.iter().zip(solved).for_each(|(&i, value)| input[i] = value);
            let correction = |i: usize| match sides[i] {
                Side::Free => self.limits[first + i].broken_by(&input[i]),
                Side::Min if descent(i, &input) > T::zero() => Side::Free,
                Side::Max if descent(i, &input) < T::zero() => Side::Free,
                side @ (Side::Min | Side::Max | Side::Zero) => side,
            };
            let Some((i, side)) =
                (0..sides.len()).map(|i| (i, correction(i))).find(|&(i, side)| side != sides[i])
            else {
                break;
            };
            sides[i] = side;
        }
        Ok(input)
    }

    /// The free entries of one step, and the factors of their part of Q.
    fn free_weight(&self, sides: &[Side]) -> Result<(Vec<usize>, Ldl<T>), Halted> {
        let free: Vec<usize> = (0..sides.len()).filter(|&i| sides[i] == Side::Free).collect();
        self.floats.spend(free.len().pow(3) / 4 + 2 * sides.len().pow(2) + 100, self.budget)?;
        let part =
            Matrix::from_fn(free.len(), free.len(), |i, j| self.weight[(free[i], free[j])].clone());
        Ok((free, Ldl::new(&part, |_| T::zero()).ok_or(Halted::Imprecise)?))
    }

    /// The lower triangle of B H Bᵀ, the derivative of B u by λ, where H is Q_FF⁻¹ on the free entries of each step.
    pub(super) fn sensitivity(&self, rows: &[Vec<T>], sides: &[Side]) -> Result<Matrix<T>, Halted> {
        let width = self.weight.rows();
        let free: Vec<usize> =
            (0..sides.len()).filter(|&entry| sides[entry] == Side::Free).collect();
        self.floats
            .spend(rows.len() * (rows.len() / 2 + 4) * free.len() + sides.len(), self.budget)?;
        let plain: Vec<Vec<T>> =
            rows.iter().map(|row| free.iter().map(|&entry| row[entry].clone()).collect()).collect();
        let mut weighted = plain.clone();
        if let Some(reciprocals) = self.reciprocals() {
            let diagonal: Vec<&T> = free.iter().map(|entry| &reciprocals[entry % width]).collect();
            for row in &mut weighted {
                row.iter_mut()
                    .zip(&diagonal)
                    .for_each(|(entry, factor)| *entry = entry.times(factor));
            }
        } else {
            let mut first = 0;
            for sides in sides.chunks(width) {
                let (free, factors) = self.free_weight(sides)?;
                self.floats.spend(rows.len() * (free.len().pow(2) + 30), self.budget)?;
                for part in weighted.iter_mut().map(|row| &mut row[first..first + free.len()]) {
                    part.clone_from_slice(&factors.solve(part.to_vec()));
                }
                first += free.len();
            }
        }
        Ok(Matrix::from_fn(rows.len(), rows.len(), |i, j| {
            if j <= i { dot(&plain[i], &weighted[j]) } else { T::zero() }
        }))
    }
}
