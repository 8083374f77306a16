//! Newton's method on the dual: find λ such that the minimiser u(λ) of the Lagrangian has R u = gap.
//!
//! There are only as many unknowns as rows, and the equation is piecewise linear, so a few steps find the right
//! piece. Without bounds the first step does. The rows are made orthogonal first: that changes no constraint,
//! and keeps W from squaring the condition of R.

use super::factorization::{Ldl, Qr};
use super::program::FloatProgram;
use crate::Halted;
use crate::algebra::Rational;
use crate::algebra::field::{Real, dot};
use crate::steering::limits::Side;

const MOST_STEPS: usize = 150;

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
        if lost_bits + 8.0 > self.floats.bits as f64 {
            return Err(Halted::Imprecise);
        }
        let gap = qr.to_basis(rows.iter().map(|&row| self.gap[row].clone()).collect());
        let (point, coefficients) = self.close_gap(&qr, &gap)?;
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

    fn close_gap(&self, rows: &Qr<T>, gap: &[T]) -> Result<(DualPoint<T>, Vec<T>), Halted> {
        let (entries, bits) = (self.columns.rows(), self.floats.bits as f64);
        let mut sides = vec![Side::Free; entries];
        let mut piece = (self.curvature(rows, &sides)?, sides.clone());
        let mut multiplier = piece.0.solve(gap.to_vec());
        let switching = rows.combination(&multiplier, entries);
        let mut point =
            DualPoint { inputs: self.respond(&switching, &mut sides)?, switching, sides };
        let mut last_error = f64::INFINITY;
        for _ in 0..MOST_STEPS {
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
            let has_stalled = error < -0.6 * bits && error > last_error - 1.0;
            if worst == f64::NEG_INFINITY || error < 5.0 - bits || has_stalled {
                return Ok((point, multiplier));
            }
            last_error = error;
            if piece.1 != point.sides {
                piece = (self.curvature(rows, &point.sides)?, point.sides.clone());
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

    /// The matrix of the Newton step. Where the free columns span too little, the step is very long in the
    /// directions that they miss.
    fn curvature(&self, rows: &Qr<T>, sides: &[Side]) -> Result<Ldl<T>, Halted> {
        let (sensitivity, tiny) =
            (self.sensitivity(&rows.basis, sides)?, self.floats.tiny(self.floats.bits - 6));
        let floor = |i: usize| match &sensitivity[(i, i)] {
            diagonal if diagonal.is_positive() => diagonal.times(&tiny),
            _ => rows.squares[i].over(&self.weight[(0, 0)]).times(&tiny),
        };
        Ldl::new(&sensitivity, floor).ok_or(Halted::Imprecise)
    }

    /// Moves Rᵀλ by a multiple of `change` at which the dual's slope has fallen from `slope` to between half
    /// of that and zero. The slope only falls, and in straight pieces. If it never does, the target is out of reach.
    fn search_line(
        &self,
        from: &DualPoint<T>,
        change: &[T],
        slope: &T,
    ) -> Result<(DualPoint<T>, T), Halted> {
        const MOST_TRIALS: usize = 120;
        let (half, sixteenth) = (self.floats.tiny(1), self.floats.tiny(4));
        let (highest, lowest) =
            (slope.times(&half), T::zero().minus(&slope.times(&self.floats.tiny(20))));
        let mut length = self.floats.number(&Rational::ONE);
        let (mut short, mut long) = (None::<(T, T)>, None::<(T, T)>);
        let mut best = None;
        for trial in 0..MOST_TRIALS {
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
