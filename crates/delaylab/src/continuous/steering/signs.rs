//! The test of a separating plane, where some input has no bound.
//!
//! An input without an upper bound gains nothing along v only if its entry of vᵀK is never positive, and any excess,
//! however small, would reach the target. So that sign must hold by a margin, or by an exact argument.

use super::kernel::Part;
use super::separation::Separator;
use crate::Budget;
use crate::algebra::field::Real;
use crate::algebra::{Matrix, Rational, legendre};
use crate::continuous::determining::onset;
use crate::continuous::rounding::approximate;
use crate::continuous::series::{entry_series, largest};
use crate::continuous::signals::Stop;

impl<T: Real> Separator<'_, T> {
    /// By how much the target lies beyond the plane with this normal, if it does.
    pub(super) fn test(&self, exact: &[Rational], budget: &Budget) -> Result<Option<T>, Stop> {
        let direction: Vec<T> =
            exact.iter().map(|it| self.run.basis.rounding.fraction(it)).collect();
        let Some(lead) = self.lead(&direction, budget)? else { return Ok(None) };
        for (input, is_upper) in self.open_sides() {
            let signed = |entry: &Rational| if is_upper { entry.clone() } else { -entry };
            if !self.is_never_positive(
                &exact.iter().map(signed).collect::<Vec<_>>(),
                input,
                budget,
            )? {
                return Ok(None);
            }
        }
        Ok(Some(lead))
    }

    /// Whether one entry of vᵀK is nowhere positive.
    fn is_never_positive(
        &self,
        exact: &[Rational],
        input: usize,
        budget: &Budget,
    ) -> Result<bool, Stop> {
        let (task, kernel, basis) = (self.run.task, &self.dual.kernel, &self.run.basis);
        let through = |matrix: &Matrix, column: usize| {
            exact
                .iter()
                .zip(self.rows)
                .fold(Rational::ZERO, |sum, (v, &i)| sum + v * &matrix[(i, column)])
        };
        basis.rounding.spend_on_conversions(exact.len() * (task.readout.columns() + 2), budget)?;
        if task.feedthrough().is_some_and(|d| through(d, input) > Rational::ZERO) {
            return Ok(false);
        }
        let of_state = Matrix::from_fn(1, task.readout.columns(), |_, j| through(&task.readout, j));
        if of_state.entries().iter().all(|it| *it <= Rational::ZERO)
            && task.system.negative_entries().next().is_none()
        {
            return Ok(true);
        }
        let direction: Vec<T> = exact.iter().map(|it| basis.rounding.fraction(it)).collect();
        let gain = self.weighted(&direction, &self.run.gains).times(&self.noise());
        let mut unclear = Vec::new();
        for part in kernel.parts.iter().filter(|part| !part.is_instant) {
            budget.spend((5 * basis.degree * basis.degree) as f64)?;
            basis.rounding.spend(part.piece.series.len() + 3 * basis.degree, 4, budget)?;
            let series =
                entry_series(&kernel.switching_function(part, &direction), kernel.inputs, input);
            let signs = Signs::new(series, gain.times(&part.peaks[input]));
            match legendre::maximum(&signs.series, -1.0) {
                highest if highest > signs.noise => return Ok(false),
                highest if highest < -signs.noise => {}
                _ => unclear.push((part, signs)),
            }
        }
        if unclear.is_empty() {
            Ok(true)
        } else {
            self.begins_negative(&of_state, input, &unclear, budget)
        }
    }

    /// Whether the parts with no clear sign are exactly zero, but for one on which the response begins, downwards.
    fn begins_negative(
        &self,
        of_state: &Matrix,
        input: usize,
        unclear: &[(&Part<T>, Signs<T>)],
        budget: &Budget,
    ) -> Result<bool, Stop> {
        /// The first term must rule from the start until the sign is clear, which is at most this far into the step.
        const REACH: f64 = 1e-2;
        let (task, rounding) = (self.run.task, &self.run.basis.rounding);
        let matrices = task.system.matrices();
        let column = |b: &Matrix| Matrix::from_column(b.column(input).cloned().collect());
        let b: Vec<_> = matrices.b().iter().map(column).collect();
        let Some(onset) = onset((matrices.a(), &b), of_state, task.intervals(), budget)? else {
            return Ok(true);
        };
        let start = task.system.delay() * Rational::from(onset.j);
        let begins = |(part, signs): &(&Part<T>, Signs<T>)| {
            let length = &part.piece.to - &part.piece.from;
            let first = (1..=onset.k)
                .fold(-&onset.coefficient, |term, k| term * &length / Rational::from(k));
            let first = signs.in_proportion(&rounding.fraction(&first));
            let clear_from = libm::pow(4.0 * signs.noise / first, 1.0 / onset.k as f64);
            part.piece.from == start
                && first > 0.0
                && clear_from <= REACH * (first / legendre::size(&signs.series)).min(1.0)
                && legendre::maximum(&signs.series, 2.0 * clear_from - 1.0) < -signs.noise
        };
        Ok(unclear.iter().all(|it| it.0.piece.to <= start || begins(it)))
    }
}

/// A series and its noise as floats, in a unit that keeps both in range.
struct Signs<T> {
    series: Vec<f64>,
    noise: f64,
    unit: T,
}

impl<T: Real> Signs<T> {
    fn new(series: Vec<T>, noise: T) -> Self {
        let mut signs =
            Self { series: Vec::new(), noise: 0.0, unit: largest(series.iter().chain([&noise])) };
        signs.series = series.iter().map(|entry| signs.in_proportion(entry)).collect();
        signs.noise =
            signs.in_proportion(&noise) + 8.0 * f64::EPSILON * legendre::size(&signs.series);
        signs
    }

    fn in_proportion(&self, value: &T) -> f64 {
        if self.unit.is_positive() { approximate(&value.over(&self.unit)) } else { 0.0 }
    }
}
