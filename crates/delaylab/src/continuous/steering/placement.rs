//! Whether target − S lies in the range of the inputs, when the rank is not full.
//!
//! S is transcendental in general. But x(t) − x(0) is the response to a step through v(w) = A(w) x(0) + g(w), where g
//! holds the jumps of the history's forcing. So along a direction that is orthogonal to the determining equation of v,
//! the end point stays where it starts, and the test is exact. That covers rest, equilibria and conserved sums.

use super::kernel::Run;
use super::ladder::{Attempt, require};
use super::landing::converted;
use super::task::Task;
use crate::Budget;
use crate::algebra::field::{Real, dot};
use crate::algebra::{Integer, Matrix, Rational, Scaled};
use crate::continuous::determining::onset;
use crate::continuous::rounding::Rounding;
use crate::continuous::series::difference;
use crate::continuous::signals::Stop;
use crate::continuous::sparse::exact_product;
use crate::settings::continuous_steering::NOISE_FRACTION;
use crate::settings::precision::{CONFIRMED_BITS, FLOAT_BITS, SIGN_BITS};

/// The components of target − S along the normals of the range.
pub(super) struct Placement {
    pub components: Vec<Rational>,
    /// Otherwise each is confirmed, or listed as zero if floating point cannot tell it from that.
    pub is_exact: bool,
}

fn rows_of(normals: &[Vec<Integer>], columns: usize) -> Matrix {
    Matrix::from_fn(normals.len(), columns, |i, j| normals[i][j].clone().into())
}

impl Task<'_> {
    /// The target less the end point of x(0).
    fn first_gap(&self, budget: &Budget) -> Result<Matrix, Stop> {
        let start = self.history.states.first().cloned();
        let start = start.unwrap_or_else(|| vec![Rational::ZERO; self.readout.columns()]);
        Ok(&Matrix::from_column(self.target.clone())
            - &exact_product(&self.readout, &Matrix::from_column(start), budget)?)
    }

    /// Whether the history leaves the end point still along each row of `directions`, for so many intervals.
    fn is_still(
        &self,
        directions: &Matrix,
        intervals: usize,
        budget: &Budget,
    ) -> Result<bool, Stop> {
        if self.history.is_rest() {
            return Ok(true);
        }
        let (model, excitation) = (self.model()?, self.excitation(budget)?);
        let gains: Vec<Vec<_>> = excitation
            .varying
            .iter()
            .map(|it| it.gains.iter().filter(|gain| !gain.0.is_empty()).collect())
            .collect();
        let gains = gains.concat();
        budget.spend((100 * model.states * (gains.len() + 1) * excitation.forcing.len()) as f64)?;
        let mut jumps = Vec::new();
        let mut before = &vec![Rational::ZERO; model.states];
        for (j, level) in excitation.forcing.iter().enumerate() {
            let mut jump = difference(level, before);
            model
                .a
                .get(j)
                .map_or(Ok(()), |a| a.add_exactly(&mut jump, &excitation.start, budget))?;
            let mut matrix = Matrix::zeros(model.states, 1 + gains.len());
            jump.into_iter().enumerate().for_each(|(i, entry)| matrix[(i, 0)] = entry);
            // A history that varies is an input of its own.
            for (column, gain) in gains.iter().enumerate().filter(|_| j == 0) {
                gain.0.iter().for_each(|(i, _, entry)| matrix[(*i, column + 1)] = entry.clone());
            }
            jumps.push(matrix);
            before = level;
        }
        let of_state = exact_product(directions, &self.readout, budget)?;
        Ok(onset((self.system.matrices().a(), &jumps), &of_state, intervals, budget)?.is_none())
    }

    /// Whether the end point is exactly the target without any input.
    pub(super) fn is_there(&self, budget: &Budget) -> bool {
        let identity = || Matrix::identity(self.target.len());
        self.first_gap(budget).is_ok_and(|gap| gap.is_zero())
            && self.is_still(&identity(), self.intervals(), budget) == Ok(true)
    }

    /// The components exactly, if the history has no effect on them for so many intervals.
    pub(super) fn exact_components(
        &self,
        normals: &[Vec<Integer>],
        intervals: usize,
        budget: &Budget,
    ) -> Result<Option<Vec<Rational>>, Stop> {
        let normals = rows_of(normals, self.target.len());
        if normals.rows() > 0 && !self.is_still(&normals, intervals, budget)? {
            return Ok(None);
        }
        Ok(Some(exact_product(&normals, &self.first_gap(budget)?, budget)?.entries().to_vec()))
    }

    pub(super) fn placement(&self, normals: &[Vec<Integer>], budget: &Budget) -> Option<Placement> {
        if let Some(components) = self.exact_components(normals, self.intervals(), budget).ok()? {
            return Some(Placement { components, is_exact: true });
        }
        let components =
            self.with_rising_precision(&mut Components { task: self, normals }, budget)?;
        Some(Placement { components, is_exact: false })
    }

    /// The shortest vector with these components along the normals: Nᵀ (N Nᵀ)⁻¹ c.
    pub(super) fn offset(
        &self,
        normals: &[Vec<Integer>],
        components: &[Rational],
        budget: &Budget,
    ) -> Option<Vec<Rational>> {
        let normals = rows_of(normals, self.target.len());
        let columns = normals.transposed();
        let square = Scaled::from(&exact_product(&normals, &columns, budget).ok()?);
        let factors = square.solve(&Scaled::from(components), budget).ok()??.to_exact();
        Some(exact_product(&columns, &factors, budget).ok()?.entries().to_vec())
    }
}

struct Components<'a> {
    task: &'a Task<'a>,
    normals: &'a [Vec<Integer>],
}

impl Attempt for Components<'_> {
    type Found = Vec<Rational>;

    fn attempt<T: Real, U: Real>(
        &mut self,
        solving: Rounding<T>,
        checking: Rounding<U>,
        budget: &Budget,
    ) -> Result<Vec<Rational>, Stop> {
        let bits = solving.bits;
        let first = Run::new(self.task, solving, budget)?.free_end(budget)?;
        let mut check = Run::new(self.task, checking, budget)?;
        let (second, rounding) = (check.free_end(budget)?, &check.basis.rounding);
        let error = difference(&converted(&first.value, rounding, budget)?, &second.value);
        let (gap, mut components) = (check.gap(&second), Vec::new());
        for normal in self.normals {
            rounding.spend_on_conversions(normal.len(), budget)?;
            let normal: Vec<U> =
                normal.iter().map(|it| rounding.fraction(&it.clone().into())).collect();
            let bits_of = |values: &[U]| {
                normal
                    .iter()
                    .zip(values)
                    .map(|(a, b)| a.times(b).log2())
                    .fold(f64::NEG_INFINITY, f64::max)
            };
            let component = dot(&normal, &gap);
            let noise_bits = (bits_of(&second.scales) - NOISE_FRACTION * bits as f64)
                .max(bits_of(&second.doubt) + SIGN_BITS);
            let is_noise = component.log2() <= noise_bits;
            require(if is_noise {
                bits > FLOAT_BITS
            } else {
                dot(&normal, &error).log2() <= component.log2() - CONFIRMED_BITS
            })?;
            components.push(if is_noise {
                Rational::ZERO
            } else {
                component.to_rational().ok_or(Stop::Overflow)?
            });
        }
        Ok(components)
    }
}
