//! Ranks that do not owe themselves to the rounding of irrational data.
//!
//! Rounding breaks an identity such as √2·√2 = 2, and so can raise an exact rank. Two roundings of
//! the same data are therefore eliminated side by side, and an entry on which they disagree is never
//! a pivot: it is a rounding error, and its true value may be zero. This is a test, and no proof.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use crate::algebra::field::{Field, Real, dot, subtract_multiple};
use crate::algebra::{Matrix, Polynomial, Rational, Wide};
use crate::continuous::determining::{Column, Determining};
use crate::dynamics::{Adjoint, Blocks, Floats, Lifted, Plant, Ring};
use crate::settings::sensitivity::{AGREEING_BITS, PRECISIONS_BITS};
use crate::system::{ContinuousSystem, End};
use crate::{Budget, Halted};

/// The columns of the map from inputs and history to the end point.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Columns {
    /// Those of R_N.
    Inputs,
    History,
    All,
}

/// Whether these columns truly have at least this rank, for two roundings of one plant.
pub fn has_rank(
    plants: [&Plant; 2],
    (end, steps): (End, usize),
    columns: Columns,
    rank: usize,
    budget: &Budget,
) -> Result<bool, Halted> {
    let identity = Matrix::identity(plants[0].dimension(end));
    at_some_precision(|bits| {
        let first = Lifted::new(plants[0], Floats::<Wide>::new(bits), budget);
        let second = Lifted::new(plants[1], Floats::<Wide>::perturbed(bits), budget);
        let mut basis = Basis { rows: Vec::new(), wanted: rank, bits, budget };
        if columns != Columns::History {
            let mut blocks = (Blocks::new(&first, end, steps)?, Blocks::new(&second, end, steps)?);
            for _ in 0..plants[0].settles_after(end).map_or(steps, |settled| settled.min(steps)) {
                if basis.add_rows(&blocks.0.next_block()?, &blocks.1.next_block()?)? {
                    return Ok(true);
                }
            }
        }
        if columns != Columns::Inputs {
            let effects = |lifted| Adjoint::new(lifted, end, steps, &identity)?.into_history();
            for (a, b) in effects(&first)?.iter().zip(&effects(&second)?) {
                if basis.add_rows(a, b)? {
                    return Ok(true);
                }
            }
        }
        Ok(rank == 0)
    })
}

/// Whether the end point truly has at least this rank after so many intervals of τ, for two roundings of one system.
pub fn has_continuous_rank(
    systems: [&ContinuousSystem; 2],
    (end, intervals): (End, usize),
    rank: usize,
    budget: &Budget,
) -> Result<bool, Halted> {
    at_some_precision(|bits| {
        let floats = [Floats::<Wide>::new(bits), Floats::perturbed(bits)];
        let lifted =
            |i: usize, matrix: &Matrix| matrix.map(|it| floats[i].lift(it).unwrap_or_default());
        let mut basis = Basis { rows: Vec::new(), wanted: rank, bits, budget };
        let [first, second] = [0, 1].map(|i| lifted(i, &systems[i].matrices().d().transposed()));
        if rank == 0 || (end == End::Output && basis.add_rows(&first, &second)?) {
            return Ok(true);
        }
        let readouts = [0, 1].map(|i| lifted(i, &systems[i].readout(end)));
        let mut equations = [0, 1].map(|i| {
            let matrices = systems[i].matrices();
            Determining::lifted(matrices.a(), matrices.b(), |it| {
                floats[i].lift(it).unwrap_or_default()
            })
        });
        for _ in 0..intervals.min(equations[0].levels()) {
            let mut columns = [BTreeMap::new(), BTreeMap::new()];
            for ((equation, readout), columns) in
                equations.iter_mut().zip(&readouts).zip(&mut columns)
            {
                let mut visit = |column: Column<Wide>| {
                    floats[0].spend(readout.entries().len(), budget)?;
                    let image = (0..readout.rows()).map(|i| dot(readout.row(i), column.entries));
                    columns.insert((column.k, column.input), image.collect::<Vec<_>>());
                    Ok(ControlFlow::Continue(()))
                };
                let _ = equation.next_level(&mut visit, budget)?;
            }
            let [first, mut second] = columns;
            for pair in
                first.into_iter().filter_map(|(at, column)| Some([column, second.remove(&at)?]))
            {
                basis.add(pair)?;
                if basis.rows.len() >= rank {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    })
}

/// Whether a numerator and a denominator truly have no common root, for two roundings of both.
/// That is so when their Sylvester matrix has full rank.
pub fn are_coprime(fractions: [[&Polynomial; 2]; 2], budget: &Budget) -> Result<bool, Halted> {
    let [first, second] = fractions;
    if first.map(Polynomial::degree) != second.map(Polynomial::degree) {
        return Ok(false);
    }
    let [Some(top @ 1..), Some(bottom @ 1..)] = first.map(Polynomial::degree) else {
        return Ok(true);
    };
    let size = top + bottom;
    at_some_precision(|bits| {
        Floats::<Wide>::new(bits).spend(4 * size * size, budget)?;
        let sylvester = |parts: [&Polynomial; 2], floats: Floats<Wide>| {
            Matrix::from_fn(size, size, |i, j| {
                let (part, shift) = if i < bottom { (parts[0], i) } else { (parts[1], i - bottom) };
                let coefficient = j.checked_sub(shift).and_then(|at| part.coefficients().get(at));
                floats
                    .lift(coefficient.unwrap_or(&Rational::ZERO))
                    .unwrap_or_else(<Wide as Field>::zero)
            })
        };
        let mut basis = Basis { rows: Vec::new(), wanted: size, bits, budget };
        basis.add_rows(
            &sylvester(first, Floats::new(bits)),
            &sylvester(second, Floats::perturbed(bits)),
        )
    })
}

/// Whether a matrix truly has at least this rank, for two roundings of it.
pub fn matrix_has_rank(
    matrices: [&Matrix; 2],
    rank: usize,
    budget: &Budget,
) -> Result<bool, Halted> {
    if matrices[0].shape() != matrices[1].shape() {
        return Ok(false);
    }
    at_some_precision(|bits| {
        Floats::<Wide>::new(bits).spend(4 * matrices[0].entries().len(), budget)?;
        let lifted = |matrix: &Matrix, floats: Floats<Wide>| {
            matrix.map(|entry| floats.lift(entry).unwrap_or_else(<Wide as Field>::zero))
        };
        let mut basis = Basis { rows: Vec::new(), wanted: rank, bits, budget };
        basis.add_rows(
            &lifted(matrices[0], Floats::new(bits)),
            &lifted(matrices[1], Floats::perturbed(bits)),
        )
    })
}

/// Too low a precision can hide a rank, but cannot feign one.
fn at_some_precision(test: impl Fn(usize) -> Result<bool, Halted>) -> Result<bool, Halted> {
    for bits in PRECISIONS_BITS {
        if test(bits)? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Independent vectors in echelon form, under both roundings.
struct Basis<'a> {
    /// Each with the coordinate of its pivot.
    rows: Vec<(usize, [Vec<Wide>; 2])>,
    wanted: usize,
    bits: usize,
    budget: &'a Budget,
}

impl Basis<'_> {
    /// Adds the rows of a matrix, and says whether the wanted rank is reached.
    fn add_rows(&mut self, first: &Matrix<Wide>, second: &Matrix<Wide>) -> Result<bool, Halted> {
        for i in 0..first.rows().min(second.rows()) {
            if self.rows.len() < self.wanted {
                self.add([first.row(i).to_vec(), second.row(i).to_vec()])?;
            }
        }
        Ok(self.rows.len() >= self.wanted)
    }

    fn add(&mut self, mut pair: [Vec<Wide>; 2]) -> Result<(), Halted> {
        let zero = <Wide as Field>::zero();
        for (pivot, rows) in &self.rows {
            for (vector, row) in pair.iter_mut().zip(rows) {
                if vector[*pivot] != zero {
                    Floats::<Wide>::new(self.bits).spend(row.len() + 4, self.budget)?;
                    let factor = vector[*pivot].over(&row[*pivot]);
                    subtract_multiple(vector, &factor, row);
                    vector[*pivot] = zero.clone();
                }
            }
        }
        let [first, second] = &pair;
        let agrees =
            |j: &usize| first[*j].minus(&second[*j]).log2() < first[*j].log2() - AGREEING_BITS;
        let largest = (0..first.len())
            .filter(agrees)
            .max_by(|i, j| first[*i].log2().total_cmp(&first[*j].log2()));
        self.rows.extend(largest.map(|pivot| (pivot, pair)));
        Ok(())
    }
}
