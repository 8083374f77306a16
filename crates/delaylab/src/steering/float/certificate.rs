//! Exact proofs of what floating point suggests about bounded inputs.

use super::factorization::Qr;
use super::program::FloatProgram;
use crate::algebra::field::{Field, Real, dot, subtract_multiple};
use crate::algebra::{Integer, Matrix, Rational, Scaled, Span, Value, longest_integer};
use crate::dynamics::{Adjoint, Blocks, Exact, Lifted};
use crate::settings::iteration::SLACK_FRACTION;
use crate::steering::limits::{Interval, Limits, Side};
use crate::steering::outcome::Miss;
use crate::steering::task::Task;
use crate::{Budget, Halted};

impl Task<'_> {
    /// The proof that `direction` separates the target from every reachable point, if it does,
    /// and log₂ of the margin along it.
    ///
    /// The largest yᵀ·end is yᵀS plus, for each column r, yᵀr times the bound on its side.
    pub(super) fn separation(
        &self,
        direction: &[Rational],
        budget: &Budget,
    ) -> Result<Option<(Miss, f64)>, Halted> {
        let (lifted, row) =
            (Lifted::new(self.plant, Exact, budget), Scaled::from(direction).transposed());
        let mut adjoint =
            Adjoint::new(&lifted, self.end, self.steps, &Matrix::from_column(direction.to_vec()))?;
        let mut margin = &row * &self.gap(budget)?;
        for _ in 0..self.steps {
            let products = adjoint.next_input()?;
            let bound = |(i, product): (usize, &Integer)| match product.cmp(&Integer::ZERO) {
                std::cmp::Ordering::Less => self.bounds.of_input(i).min().cloned(),
                std::cmp::Ordering::Equal => Some(Rational::ZERO),
                std::cmp::Ordering::Greater => self.bounds.of_input(i).max().cloned(),
            };
            let best =
                products.numerators.entries().iter().enumerate().map(bound).collect::<Option<_>>();
            let Some(best) = best.map(Matrix::from_column) else { return Ok(None) };
            if !best.is_zero() {
                budget.spend_products(8, 64, margin.bits())?;
                margin = &margin - &(&Scaled::from(&best).transposed() * &products);
            }
        }
        let target = &row * &Scaled::from(self.target);
        let value = |number: &Scaled| number.to_values().entries()[0].clone();
        Ok((margin.numerators[(0, 0)] > Integer::ZERO).then(|| {
            (
                Miss {
                    direction: direction.iter().map(Value::from).collect(),
                    reachable: value(&(&target - &margin)),
                    target: value(&target),
                    nearest: None,
                },
                Value::log2_of(&margin.numerators[(0, 0)], &margin.denominator),
            )
        }))
    }

    /// A direction close to `direction` that is exactly orthogonal to every column of the inputs without bounds, as
    /// a separating one must be. `direction` must be nearly so.
    pub(super) fn orthogonal_to_unbounded_inputs(
        &self,
        direction: Vec<Rational>,
        budget: &Budget,
    ) -> Result<Vec<Rational>, Halted> {
        let unbounded: Vec<usize> =
            (0..self.plant.inputs).filter(|&input| self.bounds.of_input(input).is_free()).collect();
        if unbounded.is_empty() {
            return Ok(direction);
        }
        let (lifted, mut span) =
            (Lifted::new(self.plant, Exact, budget), Span::new(direction.len()));
        let mut blocks = Blocks::new(&lifted, self.end, self.steps)?;
        for _ in 0..self.plant.settles_after(self.end).unwrap_or(self.steps).min(self.steps) {
            let block = blocks.next_block()?.numerators;
            for &input in &unbounded {
                span.add(block.row(input), budget)?;
            }
        }
        // Each normal of the span has a coordinate in which no other is nonzero, and `direction` is kept in those.
        let own_coordinates = (0..direction.len()).filter(|at| !span.coordinates().contains(at));
        let mut sum = vec![Rational::ZERO; direction.len()];
        for (normal, at) in span.normals().zip(own_coordinates) {
            budget.spend_products(
                20 * normal.len(),
                longest_integer(normal),
                longest_integer(normal),
            )?;
            let factor = &direction[at] / &normal[at];
            sum.iter_mut().zip(normal).for_each(|(entry, part)| *entry += &factor * part);
        }
        Ok(sum)
    }

    /// The exact columns of R_N for these entries of the input.
    pub(in crate::steering) fn exact_columns(
        &self,
        entries: &[usize],
        budget: &Budget,
    ) -> Result<Vec<Scaled>, Halted> {
        let (lifted, width) = (Lifted::new(self.plant, Exact, budget), self.plant.inputs);
        let mut blocks = Blocks::new(&lifted, self.end, self.steps)?;
        let mut columns = vec![Scaled::zeros(0, 0); entries.len()];
        for step in
            (entries.iter().min().map_or(self.steps, |entry| entry / width)..self.steps).rev()
        {
            let block = blocks.next_block()?;
            for (column, entry) in
                columns.iter_mut().zip(entries).filter(|(_, entry)| *entry / width == step)
            {
                let numerators = Matrix::from_column(block.numerators.row(entry % width).to_vec());
                *column = Scaled { numerators, denominator: block.denominator.clone() };
            }
        }
        Ok(columns)
    }
}

/// How far `value` may move either way: to the nearer bound, or by its own size if there is none.
fn slack<T: Field>(limits: &Interval<T>, value: &T) -> T {
    let distances = [
        limits.min.as_ref().map(|min| value.minus(min)),
        limits.max.as_ref().map(|max| max.minus(value)),
    ];
    distances
        .into_iter()
        .flatten()
        .reduce(|a, b| if b < a { b } else { a })
        .unwrap_or_else(|| value.magnitude())
}

impl<T: Real> FloatProgram<'_, T> {
    /// Whether some input within the bounds provably reaches the target. `inputs` nearly does, and what is
    /// left is made up by a few entries with room to move. The target must lie in the range that `rows` span.
    pub(super) fn proves_reachable(
        &self,
        task: &Task,
        inputs: &[T],
        rows: &[usize],
    ) -> Result<bool, Halted> {
        let (budget, limits) = (self.budget, Limits::new(task.bounds, Rational::clone));
        let (basis, sides) = self.basis(inputs, rows)?;
        let exact = self.exact_inputs(inputs, &sides, &limits).ok_or(Halted::Imprecise)?;
        let rest = &Scaled::from(task.target)
            - &task.exact_end(&Matrix::from_entries(task.plant.inputs, exact.clone()), budget)?;
        if rest.is_zero() || basis.is_empty() {
            return Ok(rest.is_zero());
        }
        let on_rows = |vector: &Scaled| Scaled {
            numerators: Matrix::from_column(
                rows.iter().map(|&row| vector.numerators[(row, 0)].clone()).collect(),
            ),
            denominator: vector.denominator.clone(),
        };
        // Each column times its slack: the entry stays within its bounds if its share of the rest is at most 1.
        let slacks =
            basis.iter().map(|&entry| Scaled::from(&[slack(&limits[entry], &exact[entry])][..]));
        let columns: Vec<Scaled> = task
            .exact_columns(&basis, budget)?
            .iter()
            .zip(slacks)
            .map(|(column, slack)| &on_rows(column) * &slack)
            .collect();
        if basis.len() == rows.len() && self.has_small_shares(&columns, &on_rows(&rest))? {
            return Ok(true);
        }
        let rows_of_matrix: Vec<Scaled> = columns.iter().map(Scaled::transposed).collect();
        let shares = Scaled::stacked(&rows_of_matrix, budget)?
            .transposed()
            .solve(&on_rows(&rest), budget)?;
        Ok(shares
            .is_some_and(|shares| shares.to_f64().entries().iter().all(|share| share.abs() < 0.5)))
    }

    /// Independent columns with the most room to move, by pivoted Gram–Schmidt. Also the side of every entry,
    /// where one that is off its bound by no more than rounding counts as on it.
    pub(super) fn basis(
        &self,
        inputs: &[T],
        rows: &[usize],
    ) -> Result<(Vec<usize>, Vec<Side>), Halted> {
        self.floats.spend(3 * rows.len() * (rows.len() + 1) * inputs.len(), self.budget)?;
        let room = |entry: usize| {
            let slack = slack(&self.limits[entry], &inputs[entry]);
            rows.iter().map(|&row| self.columns[(entry, row)].times(&slack)).collect::<Vec<T>>()
        };
        let mut candidates: Vec<(usize, Vec<T>)> =
            (0..inputs.len()).map(|entry| (entry, room(entry))).collect();
        let square = |vector: &[T]| dot(vector, vector).log2();
        let noise =
            candidates.iter().map(|(_, room)| square(room)).fold(f64::NEG_INFINITY, f64::max)
                - 2.0 * SLACK_FRACTION * self.floats.bits as f64;
        candidates.retain(|(_, room)| square(room) > noise);
        let nearer_side =
            |(input, interval): (&T, &Interval<T>)| match (&interval.min, &interval.max) {
                (Some(min), _) if input.minus(min) <= slack(interval, input) => Side::Min,
                (None, None) => Side::Zero,
                _ => Side::Max,
            };
        let mut sides: Vec<Side> = inputs.iter().zip(self.limits.iter()).map(nearer_side).collect();
        candidates.iter().for_each(|(entry, _)| sides[*entry] = Side::Free);
        let mut basis = Vec::new();
        while basis.len() < rows.len() {
            let sizes = candidates.iter().map(|(_, room)| square(room)).enumerate();
            let Some((best, _)) = sizes
                .max_by(|a, b| a.1.total_cmp(&b.1))
                .filter(|&(_, size)| size > noise && size.is_finite())
            else {
                break;
            };
            let (entry, chosen) = candidates.swap_remove(best);
            let length = dot(&chosen, &chosen);
            for (_, room) in &mut candidates {
                let part = dot(room, &chosen).over(&length);
                subtract_multiple(room, &part, &chosen);
            }
            basis.push(entry);
        }
        // A full basis can make up any small miss, so no entry has to be put on its bound. With fewer columns the
        // target lies on a face, and only inputs exactly on their bounds stay on it.
        if basis.len() == rows.len() {
            sides.fill(Side::Free);
        }
        Ok((basis, sides))
    }

    /// Whether the solution of B x = `rest` has no entry above 1, for the square B with these columns.
    ///
    /// With an approximate inverse P, that holds if ‖I − P B‖∞ ≤ 1/2 and ‖P·rest‖∞ ≤ 1/2. The products are
    /// exact, and 1/4 is asked for so that rounding in the norms cannot matter.
    fn has_small_shares(&self, columns: &[Scaled], rest: &Scaled) -> Result<bool, Halted> {
        let size = columns.len();
        let longest = columns.iter().map(Scaled::bits).fold(rest.bits(), usize::max);
        self.budget.spend_products(size * size * (size + 20), 2 * self.floats.bits, longest)?;
        self.floats.spend(4 * size.pow(3), self.budget)?;
        let mut qr = Qr::new(2);
        for column in columns {
            let entries = (0..size)
                .map(|i| self.floats.quotient(&column.numerators[(i, 0)], &column.denominator));
            if !qr.push(entries.collect(), &T::zero()) {
                return Ok(false);
            }
        }
        let unit = |i: usize| {
            (0..size).map(|j| self.floats.number(&Rational::from(u8::from(i == j)))).collect()
        };
        let rows = Matrix::from_rows((0..size).map(|i| qr.with_products(unit(i), size)).collect());
        let Some(inverse) = rows.and_then(|rows| rows.try_map(T::to_rational)) else {
            return Ok(false);
        };
        let inverse = Scaled::from(&inverse);
        let mut row_sums = vec![0.0; size];
        for (j, column) in columns.iter().enumerate() {
            for (i, _, entry) in (&inverse * column).to_f64().indexed() {
                row_sums[i] += (entry - f64::from(u8::from(i == j))).abs();
            }
        }
        Ok(row_sums
            .iter()
            .chain((&inverse * rest).to_f64().entries())
            .all(|value| value.abs() <= 0.25))
    }
}
