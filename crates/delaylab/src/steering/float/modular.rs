//! The equations of an active set, solved modulo a prime.
//!
//! Floating point cannot tell a number that cancels to zero from one that nearly does, but its residue can. A nonzero
//! residue is a proof. A zero residue is wrong about once in 2³¹, so it serves listed numbers and never a verdict.

use crate::algebra::modular::Prime;
use crate::algebra::{Matrix, ModularSpan, Rational};
use crate::dynamics::Lifted;
use crate::steering::limits::{Limits, Side};
use crate::steering::task::Task;
use crate::{Budget, Halted};

const PRIME: Prime = Prime::ARBITRARY;

/// The cost of one product and one sum.
const COST: f64 = 4.0;

/// R_N u = `gap`, in residues.
pub(super) struct ModularProgram<'a> {
    /// R_Nᵀ: a row for each entry of each input.
    pub columns: Matrix<u32>,
    pub gap: Vec<u32>,
    weight: Matrix<u32>,
    limits: Limits<Rational>,
    budget: &'a Budget,
}

/// The least squares fit on the free entries of an active set.
pub(super) struct ModularFit {
    pub inputs: Vec<u32>,
    /// gap − R_N u
    pub residual: Vec<u32>,
}

/// The input of least energy, given which entries stand at a bound.
pub(super) struct ModularOptimum {
    pub inputs: Vec<u32>,
    /// λ on the rows that were asked for; `None` when it is not unique.
    pub multiplier: Option<Vec<u32>>,
}

pub(super) fn residue(value: &Rational) -> Result<u32, Halted> {
    PRIME.reduce_fraction(value).ok_or(Halted::Undefined)
}

pub(super) fn difference(a: &[u32], b: &[u32]) -> Vec<u32> {
    a.iter().zip(b).map(|(&a, &b)| PRIME.sub(a, b)).collect()
}

fn dot(a: &[u32], b: &[u32]) -> u32 {
    a.iter().zip(b).fold(0, |sum, (&a, &b)| PRIME.add(sum, PRIME.mul(a, b)))
}

impl<'a> ModularProgram<'a> {
    pub(super) fn new(task: &Task, budget: &'a Budget) -> Result<Self, Halted> {
        let lifted = Lifted::new(task.plant, PRIME, budget);
        let free_end = lifted.end(task.history, Vec::new(), task.end, task.steps)?;
        let target = lifted.block(&Matrix::from_column(task.target.to_vec()))?;
        Ok(Self {
            columns: Matrix::stacked(lifted.blocks(task.end, task.steps)?),
            gap: difference(target.entries(), free_end.entries()),
            weight: lifted.block(task.weight)?,
            limits: Limits::new(task.bounds, Rational::clone),
            budget,
        })
    }

    fn values_at(&self, sides: &[Side]) -> Result<Vec<u32>, Halted> {
        self.limits.values_at(sides).iter().map(residue).collect()
    }

    /// gap − R_N u
    fn residual(&self, inputs: &[u32]) -> Result<Vec<u32>, Halted> {
        self.budget.spend(COST * self.columns.entries().len() as f64)?;
        let rows = self.columns.transposed();
        Ok(difference(
            &self.gap,
            &(0..rows.rows()).map(|i| dot(rows.row(i), inputs)).collect::<Vec<_>>(),
        ))
    }

    /// By the normal equations. The `free` columns must be independent.
    pub(super) fn fit(&self, free: &[usize], sides: &[Side]) -> Result<ModularFit, Halted> {
        let mut inputs = self.values_at(sides)?;
        let (rest, count) = (self.residual(&inputs)?, free.len());
        self.budget.spend(COST * (count * count * rest.len()) as f64)?;
        let column =
            |j: usize| free.get(j).map_or(rest.as_slice(), |&entry| self.columns.row(entry));
        let equations = Matrix::from_fn(count, count + 1, |i, j| dot(column(i), column(j)));
        let (values, _) = self.solve(equations)?;
        free.iter().zip(values.entries()).for_each(|(&entry, &value)| inputs[entry] = value);
        Ok(ModularFit { residual: self.residual(&inputs)?, inputs })
    }

    /// Whether each column is orthogonal to `vector`.
    pub(super) fn orthogonal_to(&self, vector: &[u32]) -> Vec<bool> {
        (0..self.columns.rows()).map(|entry| dot(self.columns.row(entry), vector) == 0).collect()
    }

    /// As many independent rows as the columns of the chosen entries have.
    pub(super) fn independent_rows(&self, is_chosen: &[bool]) -> Result<Vec<usize>, Halted> {
        let (mut span, mut rows) = (ModularSpan::new(PRIME), Vec::new());
        for row in 0..self.gap.len() {
            let entries = self.columns.column(row).zip(is_chosen).filter(|(_, chosen)| **chosen);
            if span.add(&entries.map(|(&entry, _)| entry).collect::<Vec<_>>(), self.budget)? {
                rows.push(row);
            }
        }
        Ok(rows)
    }

    /// Solves (Q u)_i = (Rᵀλ)_i in the free entries as u = Hλ + o, and then R H λ = gap − R o on `rows`.
    pub(super) fn optimum(&self, rows: &[usize], sides: &[Side]) -> Result<ModularOptimum, Halted> {
        let (width, rank, bounds) = (self.weight.rows(), rows.len(), self.values_at(sides)?);
        let gains = |first: usize| {
            let equations = Matrix::from_fn(width, width + rank + 1, |i, j| {
                match (sides[first + i] == Side::Free, j.checked_sub(width)) {
                    (true, None) => self.weight[(i, j)],
                    (true, Some(at)) if at < rank => self.columns[(first + i, rows[at])],
                    (false, None) => u32::from(i == j),
                    (false, Some(at)) if at == rank => bounds[first + i],
                    (_, Some(_)) => 0,
                }
            });
            self.solve(equations).map(|(gains, _)| gains)
        };
        let gains = (0..sides.len()).step_by(width).map(gains).collect::<Result<Vec<_>, _>>()?;
        let gains = Matrix::stacked(gains);
        self.budget.spend(COST * (sides.len() * (rank + 2) * rank) as f64)?;
        let (by_row, by_unknown) = (self.columns.transposed(), gains.transposed());
        let equations = Matrix::from_fn(rank, rank + 1, |i, j| {
            let product = dot(by_row.row(rows[i]), by_unknown.row(j));
            if j < rank { product } else { PRIME.sub(self.gap[rows[i]], product) }
        });
        let (multiplier, is_unique) = self.solve(equations)?;
        let with_offset = [multiplier.entries(), &[1]].concat();
        Ok(ModularOptimum {
            inputs: (0..sides.len()).map(|entry| dot(gains.row(entry), &with_offset)).collect(),
            multiplier: is_unique.then(|| multiplier.entries().to_vec()),
        })
    }

    /// A solution of A X = B from [A | B] with A square, by Gauss–Jordan elimination, and whether it is the only one.
    /// If there is none, floating point has chosen a wrong active set.
    fn solve(&self, mut equations: Matrix<u32>) -> Result<(Matrix<u32>, bool), Halted> {
        let ((size, width), mut pivots) = (equations.shape(), Vec::new());
        for j in 0..size {
            let rank = pivots.len();
            let Some(found) = (rank..size).find(|&i| equations[(i, j)] != 0) else { continue };
            equations.swap_rows(rank, found);
            let inverse = PRIME.inverse(equations[(rank, j)]);
            let pivot: Vec<u32> =
                equations.row(rank).iter().map(|&entry| PRIME.mul(entry, inverse)).collect();
            for i in 0..size {
                let factor = equations[(i, j)];
                if factor != 0 {
                    self.budget.spend(COST * (width + 30) as f64)?;
                    for (entry, &other) in equations.row_mut(i).iter_mut().zip(&pivot) {
                        *entry = if i == rank {
                            other
                        } else {
                            PRIME.sub(*entry, PRIME.mul(factor, other))
                        };
                    }
                }
            }
            pivots.push(j);
        }
        if equations.entries()[pivots.len() * width..].iter().any(|&entry| entry != 0) {
            return Err(Halted::Imprecise);
        }
        let mut solution = Matrix::filled(size, width - size, 0);
        for (i, &j) in pivots.iter().enumerate() {
            solution.row_mut(j).copy_from_slice(&equations.row(i)[size..]);
        }
        Ok((solution, pivots.len() == size))
    }
}
