//! The optimum of a linear programme with its multipliers: the simplex method, exact and fraction-free.

use std::cmp::Ordering;

use dashu_base::UnsignedAbs;

use super::{Integer, Matrix, Rational, cleared, longest_integer};
use crate::{Budget, OutOfBudget};

/// The solution of max cᵀx with G x ≤ b, and of its dual.
pub(crate) struct Optimum {
    pub point: Vec<Rational>,
    /// y ≥ 0 with Gᵀy = c and bᵀy = cᵀx.
    pub multipliers: Vec<Rational>,
}

/// Maximises cᵀx over all x, of any sign, with G x ≤ b. It needs b ≥ 0, and is `None` if there is no maximum.
///
/// An unknown stays zero unless moving it helps.
pub(crate) fn maximum(
    objective: &[Rational],
    constraints: &Matrix,
    bounds: &[Rational],
    budget: &Budget,
) -> Result<Option<Optimum>, OutOfBudget> {
    let (height, width) = constraints.shape();
    let (mut rows, mut scales) = (Vec::new(), Vec::new());
    for (i, bound) in bounds.iter().enumerate() {
        let (row, scale) =
            cleared(&[constraints.row(i), std::slice::from_ref(bound)].concat(), budget)?;
        let nudge = Integer::from((i as u64 * 7919) % 10_007 + 10_007) * &scale;
        rows.push([row.0, vec![nudge]].concat());
        scales.push(scale);
    }
    let (gains, objective_scale) = cleared(objective, budget)?;
    rows.push(gains.0.iter().map(|gain| -gain).chain([Integer::ZERO; 2]).collect());
    let mut tableau = Tableau {
        rows,
        divisor: Integer::ONE,
        basic: (width..width + height).collect(),
        nonbasic: (0..width).collect(),
    };
    while let Some(column) = tableau.entering() {
        let Some(row) = tableau.leaving(column) else { return Ok(None) };
        tableau.pivot(row, column, budget)?;
    }
    let value = |entry: &Integer| Rational::from(entry.clone()) / &tableau.divisor;
    let mut point = vec![Rational::ZERO; width];
    for (row, &unknown) in tableau.rows.iter().zip(&tableau.basic).filter(|(_, it)| **it < width) {
        point[unknown] = value(&row[width]);
    }
    let mut multipliers = vec![Rational::ZERO; height];
    for (cost, unknown) in tableau.rows[height].iter().zip(&tableau.nonbasic) {
        if let Some(slack) = unknown.checked_sub(width) {
            multipliers[slack] = value(cost) * &scales[slack] / &objective_scale;
        }
    }
    Ok(Some(Optimum { point, multipliers }))
}

/// basic + (row · nonbasic) = side, all over a positive divisor. The x come first among the unknowns, then the slacks.
///
/// Each row ends with its side and a nudge, which is the side's infinitely small part. Nudges that differ break the
/// ties of a degenerate vertex, where the method would otherwise stall. The last row is the objective's.
struct Tableau {
    rows: Vec<Vec<Integer>>,
    divisor: Integer,
    basic: Vec<usize>,
    nonbasic: Vec<usize>,
}

impl Tableau {
    fn is_slack(&self, unknown: usize) -> bool {
        unknown >= self.nonbasic.len()
    }

    fn cost(&self, column: usize) -> &Integer {
        &self.rows[self.basic.len()][column]
    }

    /// The column that raises the objective fastest (Dantzig's rule). An x may move either way, and goes first.
    fn entering(&self) -> Option<usize> {
        let is_slack = |column: usize| self.is_slack(self.nonbasic[column]);
        let helps = |&column: &usize| match self.cost(column).cmp(&Integer::ZERO) {
            Ordering::Less => true,
            Ordering::Equal => false,
            Ordering::Greater => !is_slack(column),
        };
        let columns = (0..self.nonbasic.len()).filter(helps);
        columns.max_by_key(|&column| (!is_slack(column), self.cost(column).unsigned_abs()))
    }

    /// The row of the slack that reaches zero first.
    fn leaving(&self, column: usize) -> Option<usize> {
        let falls = |&i: &usize| {
            let entry = &self.rows[i][column];
            self.is_slack(self.basic[i])
                && !entry.is_zero()
                && entry.sign() != self.cost(column).sign()
        };
        let by_ratio = |&i: &usize, &k: &usize| {
            let ratio = |i: usize, k: usize, side: usize| {
                &self.rows[i][side] * (&self.rows[k][column]).unsigned_abs()
            };
            let by = |side| ratio(i, k, side).cmp(&ratio(k, i, side));
            by(self.nonbasic.len()).then_with(|| by(self.nonbasic.len() + 1))
        };
        (0..self.basic.len()).filter(falls).min_by(by_ratio)
    }

    /// Exchanges two unknowns. Every entry stays a minor, so every division is exact.
    fn pivot(&mut self, row: usize, column: usize, budget: &Budget) -> Result<(), OutOfBudget> {
        let mut pivots = std::mem::take(&mut self.rows[row]);
        let size = longest_integer(&pivots);
        budget.spend_products(2 * self.rows.len() * pivots.len(), size, size)?;
        let mut pivot = std::mem::replace(&mut pivots[column], self.divisor.clone());
        if pivot < Integer::ZERO {
            pivot = -pivot;
            pivots.iter_mut().for_each(|entry| *entry = -&*entry);
        }
        for other in self.rows.iter_mut().filter(|other| !other.is_empty()) {
            let factor = std::mem::take(&mut other[column]);
            for (entry, above) in other.iter_mut().zip(&pivots) {
                if !factor.is_zero() && !above.is_zero() {
                    *entry = (&*entry * &pivot - &factor * above) / &self.divisor;
                } else if !entry.is_zero() {
                    *entry = &*entry * &pivot / &self.divisor;
                }
            }
        }
        (self.rows[row], self.divisor) = (pivots, pivot);
        std::mem::swap(&mut self.basic[row], &mut self.nonbasic[column]);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::delays::{ample, drawn_from};
    use crate::testing::{plain, seeded};

    proptest! {
        #![proptest_config(seeded())]

        #[test]
        fn the_point_and_the_multipliers_prove_each_other_optimal(
            entries in drawn_from("0 0 1 -1 2 1/3 -7/10", 18),
            sides in drawn_from("0 0 1 1/2", 11),
        ) {
            let unit = Matrix::identity(3);
            let drawn = Matrix::from_entries(3, entries[3..].to_vec());
            let constraints = Matrix::stacked([drawn, unit.map(|entry| -entry), unit]);
            let objective = &entries[..3];
            let found = maximum(objective, &constraints, &sides, &ample()).unwrap().unwrap();
            for (i, side) in sides.iter().enumerate() {
                prop_assert!(plain::dot(constraints.row(i), &found.point) <= *side);
                prop_assert!(found.multipliers[i] >= Rational::ZERO);
            }
            let combined = &constraints.transposed() * &Matrix::from_column(found.multipliers.clone());
            prop_assert_eq!(combined.entries(), objective);
            prop_assert_eq!(plain::dot(&sides, &found.multipliers), plain::dot(objective, &found.point));
        }
    }
}
