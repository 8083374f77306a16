//! One step of the discontinuous Galerkin method for x′ = Z x + g(θ) on −1 ≤ θ ≤ 1.
//!
//! The polynomial x of degree d obeys x = x(−1) + ∫ (Z x + g), with P_{d+1} in the integral replaced by P_d. That is
//! Radau IIA of order 2d + 1, and damps stiff modes at any step. In Legendre's basis the equations are block
//! tridiagonal, so a step costs d products with a matrix, whatever its length.

use super::lu::Lu;
use super::series::{Basis, add_multiple};
use super::signals::Stop;
use super::sparse::Sparse;
use crate::Budget;
use crate::algebra::Matrix;
use crate::algebra::field::{Real, dot, subtract_multiple};

/// How a step's equations are solved.
enum Solver<T> {
    /// By so many of Picard's iterations, for a short step of a large system.
    Iterated(usize),
    /// For k = 0 … d, the pivot block M_k, and M_k⁻¹ Z.
    Factored(Vec<(Lu<T>, Matrix<T>)>),
}

/// The equations of the steps of one length.
pub(super) struct Element<T> {
    z: Sparse<T>,
    states: usize,
    solver: Solver<T>,
}

/// The iterations after which (2 size)^k / k! is lost in rounding, where `size` bounds Z.
pub(super) fn iterations(size: f64, bits: usize) -> usize {
    let (mut count, mut log_error) = (0, 0.0);
    while log_error > -(bits as f64) {
        count += 1;
        log_error += libm::log2(2.0 * size / count as f64);
    }
    count
}

impl<T: Real> Element<T> {
    pub(super) fn iterated(z: Sparse<T>, states: usize, iterations: usize) -> Self {
        Self { z, states, solver: Solver::Iterated(iterations) }
    }

    /// Eliminates from the last coefficient down. `None` if a pivot block is singular.
    pub(super) fn factored(
        z: Sparse<T>,
        weights: &[T],
        basis: &Basis<T>,
        budget: &Budget,
    ) -> Result<Option<Self>, Stop> {
        let (n, means) = (weights.len(), &basis.means);
        let mut dense = Matrix::filled(n, n, T::zero());
        z.0.iter().for_each(|(i, j, entry)| dense[(*i, *j)] = entry.clone());
        let columns = dense.transposed();
        let mut factors: Vec<(Lu<T>, Matrix<T>)> = Vec::new();
        for k in (0..=basis.degree).rev() {
            basis.rounding.spend(n * (n * n + z.0.len() + n), n + 2, budget)?;
            let mut pivot =
                Matrix::from_fn(n, n, |i, j| if i == j { means[0].clone() } else { T::zero() });
            if k == 0 || k == basis.degree {
                subtract_multiple(pivot.entries_mut(), &means[k], dense.entries());
            }
            if let Some((_, later)) = factors.last() {
                let factor = means[k].times(&means[k + 1]);
                for (i, j, entry) in &z.0 {
                    add_multiple(pivot.row_mut(*i), &factor.times(entry), later.row(*j));
                }
            }
            let Some(lu) = Lu::new(pivot, weights, &basis.rounding, budget)? else {
                return Ok(None);
            };
            let solved = (0..n).flat_map(|j| lu.solve(columns.row(j))).collect();
            factors.push((lu, Matrix::from_entries(n, solved).transposed()));
        }
        factors.reverse();
        Ok(Some(Self { z, states: n, solver: Solver::Factored(factors) }))
    }

    /// The series of x, from its value before the step and the d + 1 terms of g.
    pub(super) fn solve(
        &self,
        start: &[T],
        forcing: &[T],
        basis: &Basis<T>,
        budget: &Budget,
    ) -> Result<Vec<T>, Stop> {
        let (n, terms) = (self.states, basis.degree + 1);
        let integrated = |slope: &[T]| {
            let mut series = basis.integral(slope, n);
            let last = series.split_off(terms * n);
            add_multiple(&mut series[(terms - 1) * n..], &basis.means[0], &last);
            add_multiple(&mut series, &basis.means[0], start);
            series
        };
        let mut series = integrated(forcing);
        match &self.solver {
            Solver::Iterated(iterations) => {
                for _ in 0..*iterations {
                    basis.rounding.spend(terms * (self.z.0.len() + 3 * n), 3, budget)?;
                    let mut slope = forcing.to_vec();
                    slope
                        .chunks_mut(n)
                        .zip(series.chunks(n))
                        .for_each(|(sum, c)| self.z.add_product(sum, c));
                    series = integrated(&slope);
                }
            }
            Solver::Factored(factors) => {
                basis.rounding.spend(
                    terms * (2 * n * n + self.z.0.len() + 5 * n),
                    2 * terms,
                    budget,
                )?;
                let mut later = vec![T::zero(); n];
                for (k, term) in series.chunks_mut(n).enumerate().rev() {
                    let mut product = vec![T::zero(); n];
                    self.z.add_product(&mut product, &later);
                    subtract_multiple(term, &basis.means[k + 1], &product);
                    later = factors[k].0.solve(term);
                    term.clone_from_slice(&later);
                }
                for (k, (_, coupling)) in factors.iter().enumerate().skip(1) {
                    let (earlier, term) = series[(k - 1) * n..].split_at_mut(n);
                    for (i, entry) in term[..n].iter_mut().enumerate() {
                        *entry =
                            entry.plus(&basis.means[k - 1].times(&dot(coupling.row(i), earlier)));
                    }
                }
            }
        }
        Ok(series)
    }
}
