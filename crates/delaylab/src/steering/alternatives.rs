//! The papers' inputs, to set beside the optimum, and a reachable target to set beside one that is not.

use super::exact::{Patience, Program};
use super::limits::Limits;
use super::motion::Motion;
use super::outcome::{Nearest, Steering};
use super::task::Task;
use crate::algebra::{Integer, Matrix, Rational, Scaled, Value, fraction_bits, to_f64};
use crate::dynamics::{Exact, Lifted};
use crate::reachability::monomial_columns;
use crate::{Budget, Halted};

/// The input u = Q̄ Rᵀ W⁻¹ (target − S), which knows no bounds.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct ClosedFormula {
    /// Whether it keeps to the bounds all the same; `None` when it is known in floating point only.
    pub keeps_bounds: Option<bool>,
    pub motion: Motion,
}

impl Task<'_> {
    /// The papers' closed formula; `None` when not even free inputs reach the target.
    pub fn closed_formula(&self, budget: &Budget) -> Result<Option<ClosedFormula>, Halted> {
        let free = self.without_bounds();
        let Ok(program) = Program::new(&free, Patience::Short, budget) else {
            return match free.steer(budget) {
                Steering::Reached(Some(optimum)) => {
                    Ok(Some(ClosedFormula { keeps_bounds: None, motion: optimum.motion }))
                }
                Steering::Missed(_) => Ok(None),
                Steering::Reached(None) | Steering::Undecided(_) => Err(Halted::OutOfBudget),
            };
        };
        let Some(point) = program.free_point(budget)? else { return Ok(None) };
        let limits = Limits::new(self.bounds, Rational::clone);
        let keeps_bounds =
            (0..point.inputs.shape().0).all(|entry| point.correction(entry, &limits).is_none());
        Ok(Some(ClosedFormula {
            keeps_bounds: Some(keeps_bounds),
            motion: program.optimum(&point, budget)?.motion,
        }))
    }

    /// The closed formula's u(0) … u(N−1) in lowest terms, however long; `None` when free inputs miss the target.
    pub fn exact_free_inputs(&self, budget: &Budget) -> Result<Option<Matrix<Value>>, Halted> {
        let program = Program::new(&self.without_bounds(), Patience::Long, budget)?;
        let Some(point) = program.free_point(budget)? else { return Ok(None) };
        budget.spend(point.inputs.reduction_cost())?;
        let values = point
            .inputs
            .lowest_terms()
            .map(|(top, bottom)| Value::Exact(top.clone(), bottom.clone()));
        Ok(Some(Matrix::from_entries(self.plant.inputs, values.entries().to_vec())))
    }

    /// Whether W is invertible and Q̄ Rᵀ W⁻¹ ≥ 0, so that the closed formula serves every nonnegative target
    /// (Kaczorek, eq. 4.8 and 4.15; Kociszewski, Theorem 7).
    pub fn formula_is_nonnegative(&self, budget: &Budget) -> Result<bool, Halted> {
        let program = Program::new(&self.without_bounds(), Patience::Short, budget)?;
        let units = Matrix::identity(self.target.len());
        for row in 0..units.rows() {
            let point = program.closed_formula(&Scaled::from(units.row(row)), budget)?;
            if !point.is_some_and(|point| {
                point.inputs.numerators.entries().iter().all(|entry| *entry >= Integer::ZERO)
            }) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The input that uses one monomial column for each row and no other (Kaczorek, eq. 34); `None` when the
    /// monomial columns do not suffice for this target, or the input would break a bound.
    pub fn monomial_motion(&self, budget: &Budget) -> Result<Option<Motion>, Halted> {
        let Some(inputs) = self.monomial_inputs(budget)? else { return Ok(None) };
        budget.spend_products(
            50 * self.target.len(),
            inputs.entries().iter().map(fraction_bits).sum(),
            64,
        )?;
        let weighted = &inputs * self.weight;
        let energy = inputs
            .entries()
            .iter()
            .zip(weighted.entries())
            .fold(Rational::ZERO, |sum, (a, b)| sum + a * b);
        let miss = |stacked: &Scaled| {
            let inputs =
                Matrix::from_entries(self.plant.inputs, stacked.to_exact().entries().to_vec());
            Ok(&self.exact_end(&inputs, budget)? - &Scaled::from(self.target))
        };
        self.exact_motion(&Scaled::from(inputs.entries()), Value::from(&energy), &miss, budget)
            .map(Some)
    }

    /// u(0) … u(N−1) as rows.
    pub(super) fn monomial_inputs(&self, budget: &Budget) -> Result<Option<Matrix>, Halted> {
        let (width, columns) =
            (self.plant.inputs, monomial_columns(self.plant, self.end, self.steps, budget)?);
        if columns.iter().all(Option::is_none) {
            return Ok(None);
        }
        let gap = self.gap(budget)?;
        let needed: Vec<usize> =
            (0..columns.len()).filter(|&row| !gap.numerators[(row, 0)].is_zero()).collect();
        let entries =
            needed.iter().map(|&row| columns[row].map(|column| column.step * width + column.input));
        let Some(entries) = entries.collect::<Option<Vec<_>>>() else { return Ok(None) };
        budget.spend(gap.reduction_cost())?;
        let mut inputs = Matrix::zeros(self.steps, width);
        for ((&row, entry), column) in
            needed.iter().zip(&entries).zip(self.exact_columns(&entries, budget)?)
        {
            inputs[(entry / width, entry % width)] = gap.entry(row, 0) / column.entry(row, 0);
        }
        let is_allowed =
            inputs.indexed().all(|(_, i, input)| self.bounds.of_input(i).contains(input));
        Ok(is_allowed.then_some(inputs))
    }

    /// Where the inputs, given as rows, lead.
    pub(super) fn exact_end(&self, inputs: &Matrix, budget: &Budget) -> Result<Scaled, Halted> {
        let lifted = Lifted::new(self.plant, Exact, budget);
        lifted.end(self.history, lifted.input_blocks(inputs)?, self.end, self.steps)
    }

    /// A target that is certain to be reachable: the nearest point, or where its input leads once it is rounded
    /// to a few digits, if that is close by and shorter to write.
    pub fn reachable_substitute(
        &self,
        nearest: &Nearest,
        budget: &Budget,
    ) -> Option<Vec<Rational>> {
        const SHORT_BITS: usize = 24;
        const CLOSE: f64 = 1e-3;
        let size = |point: &[Rational]| point.iter().map(fraction_bits).max().unwrap_or(0);
        let exact: Option<Vec<_>> = nearest
            .point
            .iter()
            .map(|entry| entry.to_rational().filter(|_| entry.is_exact()))
            .collect();
        if exact.as_ref().is_some_and(|point| size(point) <= SHORT_BITS) {
            return exact;
        }
        let floats: Vec<f64> = nearest.point.iter().map(Value::to_f64).collect();
        let reach = CLOSE * floats.iter().fold(0.0, |largest, entry| entry.abs().max(largest));
        let rounded = [4, 8, 16].into_iter().find_map(|digits| {
            let inputs = nearest.motion.inputs.indexed().map(|(_, i, input)| {
                let input = input.to_rational()?;
                let rounded =
                    Value::decimal(input.numerator(), input.denominator(), digits).to_rational()?;
                Some(if self.bounds.of_input(i).contains(&rounded) { rounded } else { input })
            });
            let inputs = Matrix::from_entries(self.plant.inputs, inputs.collect::<Option<_>>()?);
            let end = self
                .exact_end(&inputs, budget)
                .ok()
                .filter(|end| budget.spend(end.reduction_cost()).is_ok())?;
            let point = end.to_exact().entries().to_vec();
            point
                .iter()
                .zip(&floats)
                .all(|(entry, float)| (to_f64(entry) - float).abs() <= reach)
                .then_some(point)
        });
        exact.into_iter().chain(rounded).min_by_key(|point| size(point))
    }
}
