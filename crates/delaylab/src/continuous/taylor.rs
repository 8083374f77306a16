//! The Taylor series of x′ = A x + f(θ) on 0 ≤ θ ≤ 1, for a polynomial f and a matrix A of modest size.
//!
//! Its coefficients obey (k + 1) c_{k+1} = A c_k + f_k. A polynomial is stored as its vectors of coefficients,
//! one after another from the constant one.

use super::rounding::{Rounding, is_finite};
use super::signals::Stop;
use super::sparse::Sparse;
use crate::Budget;
use crate::algebra::Rational;
use crate::algebra::field::{Field, Real};

pub(super) struct Taylor<T> {
    a: Sparse<T>,
    rounding: Rounding<T>,
    /// 1, 1/2, 1/3, …, as far as they were needed.
    reciprocals: Vec<T>,
}

impl<T: Real> Taylor<T> {
    pub(super) fn new(a: Sparse<T>, rounding: Rounding<T>) -> Self {
        Self { a, rounding, reciprocals: Vec::new() }
    }

    /// The series from x(0) = `start`. It ends where every state's next term is lost in rounding beside that
    /// state's own largest term, so a small state is as accurate as a large one.
    pub(super) fn series(
        &mut self,
        start: &[T],
        forcing: &[T],
        budget: &Budget,
    ) -> Result<Vec<T>, Stop> {
        let n = start.len();
        let mut series = Vec::with_capacity((self.reciprocals.len() + 2) * n);
        series.extend_from_slice(start);
        let mut largest: Vec<T> = start.iter().map(T::magnitude).collect();
        let mut significant = n;
        for k in 0.. {
            self.rounding.spend(self.a.0.len() + 5 * n, 1, budget)?;
            if k == self.reciprocals.len() {
                self.reciprocals
                    .push(self.rounding.fraction(&(Rational::ONE / Rational::from(k + 1))));
            }
            series.extend_from_slice(forcing.get(k * n..(k + 1) * n).unwrap_or_default());
            series.resize((k + 2) * n, T::zero());
            let (earlier, term) = series.split_at_mut((k + 1) * n);
            self.a.add_product(term, &earlier[k * n..]);
            for (entry, largest) in term.iter_mut().zip(&mut largest) {
                *entry = entry.times(&self.reciprocals[k]);
                if !is_finite(entry) {
                    return Err(Stop::Overflow);
                }
                let size = entry.magnitude();
                if size > largest.times(&self.rounding.epsilon) {
                    significant = (k + 2) * n;
                }
                if size > *largest {
                    *largest = size;
                }
            }
            if significant < series.len() && (k + 1) * n >= forcing.len() {
                break;
            }
        }
        series.truncate(significant);
        series.shrink_to_fit();
        Ok(series)
    }
}

/// The value at θ of a series in `n` states, by Horner's rule.
pub(super) fn value_at<T: Field>(series: &[T], n: usize, theta: &T) -> Vec<T> {
    let mut value = vec![T::zero(); n];
    for term in series.chunks(n).rev() {
        value.iter_mut().zip(term).for_each(|(sum, c)| *sum = sum.times(theta).plus(c));
    }
    value
}
