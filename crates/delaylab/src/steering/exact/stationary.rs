//! The least energy when it is known which entries of the input stand at a bound.
//!
//! With F the free entries of u(k) and A the bound ones, u_F = Q_FF⁻¹ (G_Fᵀ λ − Q_FA u_A). So u = H Rᵀλ + o for a
//! block diagonal H, and λ solves R H Rᵀ λ = gap − R o. With every entry free that is the papers' W λ = gap.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use dashu_int::UBig;

use super::program::Program;
use crate::algebra::{
    Echelon, Integer, Matrix, Rational, Scaled, bits, integer_dot, longest_integer,
};
use crate::steering::limits::{Limits, Side};
use crate::{Budget, Halted};

/// The gain H and the offset o of each step, as [H | o] over one denominator.
pub(super) struct Gains {
    /// The distinct blocks, one below the other.
    distinct: Scaled,
    /// For each step, the first row of its block.
    rows: Vec<usize>,
}

impl Gains {
    pub(super) fn new(
        weight: &Matrix,
        limits: &Limits<Rational>,
        sides: &[Side],
        budget: &Budget,
    ) -> Result<Self, Halted> {
        let inputs = weight.rows();
        let (mut known, mut blocks, mut rows) = (BTreeMap::new(), Vec::new(), Vec::new());
        for sides in sides.chunks(inputs) {
            let number = *known.entry(sides).or_insert(blocks.len());
            if number == blocks.len() {
                blocks.push(Self::block(weight, limits, sides, budget)?);
            }
            rows.push(number * inputs);
        }
        Ok(Self { distinct: Scaled::stacked(&blocks, budget)?, rows })
    }

    /// Solves the equations (Q u)_i = (Gᵀλ)_i of the free entries together with u_i = bound for the others.
    fn block(
        weight: &Matrix,
        limits: &Limits<Rational>,
        sides: &[Side],
        budget: &Budget,
    ) -> Result<Scaled, Halted> {
        let (inputs, unit) = (sides.len(), |is_one: bool| Rational::from(u8::from(is_one)));
        let is_free = |i: usize| sides[i] == Side::Free;
        let left = Matrix::from_fn(inputs, inputs, |i, j| {
            if is_free(i) { weight[(i, j)].clone() } else { unit(i == j) }
        });
        let right = Matrix::from_fn(inputs, inputs + 1, |i, j| {
            if j < inputs { unit(i == j && is_free(i)) } else { limits[i].at(sides[i]) }
        });
        let mut block =
            Scaled::from(&left).solve(&Scaled::from(&right), budget)?.ok_or(Halted::Undefined)?;
        block.cancel(&block.denominator.clone());
        Ok(block)
    }

    pub(super) fn denominator(&self) -> &UBig {
        &self.distinct.denominator
    }

    /// The numerators of the row of [H | o] for one entry of the input.
    fn row(&self, entry: usize) -> &[Integer] {
        let inputs = self.distinct.shape().1 - 1;
        self.distinct.numerators.row(self.rows[entry / inputs] + entry % inputs)
    }

    /// The numerators of R H Rᵀ and of H Rᵀ, from those of Rᵀ.
    pub(super) fn gramian(
        &self,
        columns: &Matrix<Integer>,
        budget: &Budget,
    ) -> Result<(Matrix<Integer>, Matrix<Integer>), Halted> {
        let ((entries, dimension), inputs) = (columns.shape(), self.distinct.shape().1 - 1);
        let (size, more) = (longest_integer(columns.entries()), self.distinct.bits());
        budget.spend_products(entries * dimension * inputs, size, more)?;
        budget.spend_products(entries * dimension * (dimension + 1) / 2, size, size + more)?;
        let rows = columns.transposed();
        let weighted = Matrix::from_fn(dimension, entries, |i, entry| {
            let first = entry - entry % inputs;
            integer_dot(&self.row(entry)[..inputs], &rows.row(i)[first..first + inputs])
        });
        let lower = Matrix::from_fn(dimension, dimension, |i, j| {
            if j <= i { integer_dot(rows.row(i), weighted.row(j)) } else { Integer::ZERO }
        });
        Ok((
            Matrix::from_fn(dimension, dimension, |i, j| lower[(i.max(j), i.min(j))].clone()),
            weighted.transposed(),
        ))
    }
}

/// An input that reaches the target and has the least energy, given its bound entries. It may break other bounds.
pub(crate) struct Stationary {
    /// u, stacked in one column.
    pub inputs: Scaled,
    /// λ
    pub multiplier: Scaled,
    /// Q̄⁻¹u − Rᵀλ, the multipliers of the bounds: 0 in a free entry, and at the optimum ≥ 0 at a lower bound and ≤ 0
    /// at an upper one.
    bound_multipliers: Scaled,
    sides: Vec<Side>,
}

impl Stationary {
    /// Where an entry should stand instead, if it breaks a bound or its multiplier has the wrong sign.
    pub(in crate::steering) fn correction(
        &self,
        entry: usize,
        limits: &Limits<Rational>,
    ) -> Option<Side> {
        let against = |bound: &Rational| {
            (&self.inputs.numerators[(entry, 0)] * bound.denominator())
                .cmp(&(bound.numerator() * &self.inputs.denominator))
        };
        let bound_multiplier = self.bound_multipliers.numerators[(entry, 0)].cmp(&Integer::ZERO);
        match self.sides[entry] {
            Side::Free if limits[entry].min.as_ref().map(against) == Some(Ordering::Less) => {
                Some(Side::Min)
            }
            Side::Free if limits[entry].max.as_ref().map(against) == Some(Ordering::Greater) => {
                Some(Side::Max)
            }
            Side::Min if bound_multiplier.is_lt() => Some(Side::Free),
            Side::Max if bound_multiplier.is_gt() => Some(Side::Free),
            Side::Free | Side::Min | Side::Max | Side::Zero => None,
        }
    }
}

impl Program<'_> {
    /// The rank of the free columns, and the stationary input unless they cannot close `gap`.
    pub(super) fn stationary(
        &self,
        sides: &[Side],
        gap: &Scaled,
        budget: &Budget,
    ) -> Result<(usize, Option<Stationary>), Halted> {
        let (columns, inputs) = (&self.columns.numerators, self.task.plant.inputs);
        let (entries, dimension) = columns.shape();
        let gains = Gains::new(self.task.weight, &self.limits, sides, budget)?;
        let (gramian, weighted) = gains.gramian(columns, budget)?;
        let offset = |entry: usize| &gains.row(entry)[inputs];

        // In numerators, with Rᵀ over L and [H | o] over q: Ŵ μ = q L gap − R̂ ô, where λ = L μ.
        let scale = gains.denominator() * &self.columns.denominator;
        let side = |i: usize| {
            let moved: Integer = (0..entries)
                .filter(|&j| !offset(j).is_zero())
                .map(|j| offset(j) * &columns[(j, i)])
                .sum();
            &gap.numerators[(i, 0)] * &scale - moved * &gap.denominator
        };
        let augmented = Matrix::from_fn(dimension, dimension + 1, |i, j| {
            if j < dimension { gramian[(i, j)].clone() } else { side(i) }
        });
        let echelon = Echelon::new(augmented, dimension, budget)?;
        let Some(mut mu) = echelon.solution() else { return Ok((echelon.pivots().len(), None)) };
        mu.denominator *= &gap.denominator;
        budget.spend_products(10, mu.bits(), mu.bits())?;
        mu.cancel(&mu.denominator.clone());

        budget.spend_products(
            entries * (dimension + 2),
            bits(scale.as_ibig()).max(longest_integer(columns.entries())),
            mu.bits(),
        )?;
        let numerators = mu.numerators.entries();
        let input = |j, _| integer_dot(weighted.row(j), numerators) + offset(j) * &mu.denominator;
        let stacked = Scaled {
            numerators: Matrix::from_fn(entries, 1, input),
            denominator: gains.denominator() * &mu.denominator,
        };
        let weight = Scaled::from(self.task.weight);
        let bound_multiplier = |j: usize, _| match sides[j] {
            Side::Free => Integer::ZERO,
            Side::Min | Side::Max | Side::Zero => {
                let block = &stacked.numerators.entries()[j - j % inputs..][..inputs];
                integer_dot(weight.numerators.row(j % inputs), block)
                    - integer_dot(columns.row(j), numerators)
                        * (gains.denominator() * &weight.denominator)
            }
        };
        let bound_multipliers = Scaled {
            numerators: Matrix::from_fn(entries, 1, bound_multiplier),
            denominator: &stacked.denominator * &weight.denominator,
        };
        let multiplier = Scaled {
            numerators: mu.numerators.map(|entry| entry * &self.columns.denominator),
            denominator: mu.denominator,
        };
        Ok((
            echelon.pivots().len(),
            Some(Stationary {
                inputs: stacked,
                multiplier,
                bound_multipliers,
                sides: sides.to_vec(),
            }),
        ))
    }

    /// Σ uᵀQu = λᵀ·gap + Σ bound × its multiplier
    pub(crate) fn energy(&self, point: &Stationary) -> Rational {
        let bounds = Scaled::from(self.limits.values_at(&point.sides).as_slice());
        let at_bounds = (&bounds.transposed() * &point.bound_multipliers).entry(0, 0);
        (&point.multiplier.transposed() * &self.gap).entry(0, 0) + at_bounds
    }
}
