//! Newton's method on the dual: find λ such that the minimiser u(λ) of the Lagrangian has R u = gap.
//!
//! There are only as many unknowns as rows, and the equation is piecewise linear, so a few steps find the right
//! piece. Without bounds the first step does. The rows are made orthogonal first: that changes no constraint,
//! and keeps W from squaring the condition of R.

use super::factorization::{Ldl, Qr};
use super::program::FloatProgram;
use crate::Halted;
use crate::algebra::field::{Real, dot};
use crate::algebra::{Matrix, Rational};
use crate::settings::iteration::{
    CONVERGED_BITS, LINE_SEARCH_TRIALS, NEWTON_ITERATIONS, NOISE_BITS, OVERSHOOT_BITS,
    STALLED_FRACTION, START_BITS,
};
use crate::steering::limits::Side;

/// An optimum in floating point.
pub(super) struct Solution<T> {
    pub inputs: Vec<T>,
    pub sides: Vec<Side>,
    /// λ
    pub multiplier: Vec<T>,
    /// The precision that cancellation among the rows took.
    pub lost_bits: f64,
    /// The squared length of each row after orthogonalisation.
    pub row_squares: Vec<T>,
}

/// A point of the dual: the switching function Rᵀλ, and the input u(λ).
struct DualPoint<T> {
    switching: Vec<T>,
    inputs: Vec<T>,
    sides: Vec<Side>,
}

impl<T: Real> FloatProgram<'_, T> {
    /// The optimum under the constraints of these independent rows.
    pub(super) fn optimum(&self, rows: &[usize]) -> Result<Solution<T>, Halted> {
        let entries = self.columns.rows();
        self.floats.spend(rows.len() * (rows.len() + 2) * entries, self.budget)?;
        let (mut qr, mut lost_bits) = (Qr::new(1), 0f64);
        for (at, &row) in rows.iter().enumerate() {
            let vector: Vec<T> = self.columns.column(row).cloned().collect();
            let square = dot(&vector, &vector);
            if !qr.push(vector, &T::zero()) {
                return Err(Halted::Imprecise);
            }
            lost_bits = lost_bits.max((square.log2() - qr.squares[at].log2()) / 2.0);
        }
        if lost_bits + START_BITS > self.floats.bits as f64 {
            return Err(Halted::Imprecise);
        }
        let gap = qr.to_basis(rows.iter().map(|&row| self.gap[row].clone()).collect());
        let (point, coefficients) = self.close_gap(&qr, &gap, lost_bits)?;
        let mut multiplier = vec![T::zero(); self.gap.len()];
        rows.iter()
            .zip(qr.to_vectors(coefficients))
            .for_each(|(&row, value)| multiplier[row] = value);
        Ok(Solution {
            inputs: point.inputs,
            sides: point.sides,
            multiplier,
            lost_bits,
            row_squares: qr.squares,
        })
    }

    /// The optimum and its λ, for the orthogonalised rows B and the right side B u = `gap`.
    fn close_gap(
        &self,
        rows: &Qr<T>,
        gap: &[T],
        lost_bits: f64,
    ) -> Result<(DualPoint<T>, Vec<T>), Halted> {
        let (entries, bits) = (self.columns.rows(), self.floats.bits as f64);
        let mut sides = vec![Side::Free; entries];
        // Rows that lost few bits are so nearly orthogonal that one more step makes up for the rest.
        let diagonal = (4.0 * lost_bits < bits).then(|| self.diagonal_hessian(rows)).flatten();
        let mut piece = (diagonal.map_or_else(|| self.hessian(rows, &sides), Ok)?, sides.clone());
        let mut multiplier = piece.0.solve(gap.to_vec());
        let switching = rows.combination(&multiplier, entries);
        let mut point =
            DualPoint { inputs: self.respond(&switching, &mut sides)?, switching, sides };
        let mut last_error = f64::INFINITY;
        for _ in 0..NEWTON_ITERATIONS {
            self.floats.spend(2 * gap.len() * entries, self.budget)?;
            let rest: Vec<T> = gap
                .iter()
                .zip(&rows.basis)
                .map(|(gap, row)| gap.minus(&dot(row, &point.inputs)))
                .collect();
            if !dot(&rest, &rest).split().0.is_finite() {
                break;
            }
            let worst = rest
                .iter()
                .zip(&rows.squares)
                .map(|(rest, square)| rest.log2() - square.log2() / 2.0)
                .fold(f64::NEG_INFINITY, f64::max);
            let error = worst - dot(&point.inputs, &point.inputs).log2() / 2.0;
            let has_stalled = error < -STALLED_FRACTION * bits && error > last_error - 1.0;
            if worst == f64::NEG_INFINITY || error < CONVERGED_BITS - bits || has_stalled {
                return Ok((point, multiplier));
            }
            last_error = error;
            if piece.1 != point.sides {
                piece = (self.hessian(rows, &point.sides)?, point.sides.clone());
            }
            let direction = piece.0.solve(rest.clone());
            let length;
            (point, length) = self.search_line(
                &point,
                &rows.combination(&direction, entries),
                &dot(&direction, &rest),
            )?;
            multiplier
                .iter_mut()
                .zip(&direction)
                .for_each(|(value, change)| *value = value.plus(&length.times(change)));
        }
        Err(Halted::Imprecise)
    }

    /// The dual's Hessian B H Bᵀ, factorised. It is singular where the free columns do not span the rows. Its pivots
    /// are then raised to the level of rounding, and the line search shortens the very long step that results.
    fn hessian(&self, rows: &Qr<T>, sides: &[Side]) -> Result<Ldl<T>, Halted> {
        let (sensitivity, tiny) = (
            self.sensitivity(&rows.basis, sides)?,
            self.floats.tiny(self.floats.bits - NOISE_BITS),
        );
        let floor = |i: usize| match &sensitivity[(i, i)] {
            diagonal if diagonal.is_positive() => diagonal.times(&tiny),
            _ => rows.squares[i].over(&self.weight[(0, 0)]).times(&tiny),
        };
        Ldl::new(&sensitivity, floor).ok_or(Halted::Imprecise)
    }

    /// The Hessian with every entry free, if Q = q·I: then it is B Bᵀ / q, and diagonal but for rounding.
    fn diagonal_hessian(&self, rows: &Qr<T>) -> Option<Ldl<T>> {
        let (q, zero, count) = (&self.weight[(0, 0)], &T::zero(), rows.squares.len());
        if !self.weight.indexed().all(|(i, j, entry)| entry == if i == j { q } else { zero }) {
            return None;
        }
        let entry = |i: usize, j| if i == j { rows.squares[i].over(q) } else { T::zero() };
        Ldl::new(&Matrix::from_fn(count, count, entry), |_| T::zero())
    }

    /// Moves Rᵀλ by a multiple of `change` at which the dual's slope has fallen from `slope` to between half
    /// of that and zero. The slope only falls, and in straight pieces. If it never does, the target is out of reach.
    fn search_line(
        &self,
        from: &DualPoint<T>,
        change: &[T],
        slope: &T,
    ) -> Result<(DualPoint<T>, T), Halted> {
        let (half, sixteenth) = (self.floats.tiny(1), self.floats.tiny(4));
        let (highest, lowest) =
            (slope.times(&half), T::zero().minus(&slope.times(&self.floats.tiny(OVERSHOOT_BITS))));
        let mut length = self.floats.number(&Rational::ONE);
        let (mut short, mut long) = (None::<(T, T)>, None::<(T, T)>);
        let mut best = None;
        for trial in 0..LINE_SEARCH_TRIALS {
            let switching: Vec<T> = from
                .switching
                .iter()
                .zip(change)
                .map(|(value, change)| value.plus(&length.times(change)))
                .collect();
            let mut sides = from.sides.clone();
            let inputs = self.respond(&switching, &mut sides)?;
            let moved: Vec<T> =
                inputs.iter().zip(&from.inputs).map(|(to, from)| to.minus(from)).collect();
            let there = slope.minus(&dot(change, &moved));
            let is_same_piece = trial == 0 && sides == from.sides && there.magnitude() <= highest;
            let point = DualPoint { switching, inputs, sides };
            if is_same_piece || (lowest <= there && there <= highest) {
                return Ok((point, length));
            }
            if there > highest {
                (best, short) = (Some((point, length.clone())), Some((length.clone(), there)));
            } else {
                long = Some((length.clone(), there));
            }
            length = match (&short, &long) {
                (Some((a, _)), Some((b, _))) if trial % 2 == 1 => a.plus(b).times(&half),
                (Some((a, at_a)), Some((b, at_b))) => {
                    a.plus(&b.minus(a).times(&at_a.over(&at_a.minus(at_b))))
                }
                (Some(_), None) => length.over(&sixteenth),
                (None, Some((_, at_b))) if trial == 0 && slope > at_b => {
                    slope.over(&slope.minus(at_b))
                }
                (None, _) => length.times(&sixteenth),
            };
        }
        best.filter(|_| long.is_some()).ok_or(Halted::Imprecise)
    }
}
