//! Exact tests at an algebraic value α of the parameter, in the field ℚ(α).
//!
//! A number is a polynomial in α, of lower degree than the one that α solves. Nothing is ever divided, and a
//! list of numbers may be scaled by any positive factor.

use std::cmp::Ordering;

use super::parametric::{Cleared, Column, whole};
use super::rank::columns_until_full;
use super::stability::to_half_plane;
use super::steering_map::{Blocks, Expansion};
use crate::algebra::{
    Bivariate, Integer, Matrix, Polynomial, Quotient, Rational, RealRoot, primitive,
    spend_on_fractions,
};
use crate::{Budget, OutOfBudget};

/// A vector, or the coefficients of a polynomial with the lowest first.
type List = Vec<Polynomial>;

/// The field of one real algebraic number.
pub struct Extension<'a> {
    pub root: &'a mut RealRoot,
    pub budget: &'a Budget,
}

impl Extension<'_> {
    /// A short positive multiple of a list, in which only the zero polynomial is zero.
    fn reduced(&mut self, mut list: List) -> Result<List, OutOfBudget> {
        for number in &mut list {
            let modulus = self.root.polynomial();
            let steps = (number.order() + 1).saturating_sub(modulus.order());
            let size = number.bits() + steps * modulus.bits();
            spend_on_fractions(self.budget, 2 * (steps + 1) * modulus.order(), size)?;
            let rest = number.divided(&modulus).1;
            *number = if self.root.is_root_of(&rest, self.budget)? {
                Polynomial::default()
            } else {
                rest
            };
        }
        let whole = whole(&list, self.budget)?;
        let all: Vec<Integer> = whole.iter().flat_map(|number| number.0.clone()).collect();
        spend_on_fractions(self.budget, all.len(), crate::algebra::longest_integer(&all))?;
        let divisor = all.iter().zip(primitive(&all)).find(|(c, _)| !c.is_zero());
        let divisor =
            divisor.map_or(Integer::ONE, |(c, reduced)| dashu_base::Abs::abs(c / reduced));
        Ok(whole.into_iter().map(|number| number.over(&divisor)).collect())
    }

    /// x·left − y·right. The shorter list is continued by zeros.
    fn combination(
        &mut self,
        (x, left): (&Polynomial, &[Polynomial]),
        (y, right): (&Polynomial, &[Polynomial]),
    ) -> Result<List, OutOfBudget> {
        let term = |factor: &Polynomial, number: Option<&Polynomial>| {
            number.map_or(Ok(Polynomial::default()), |number| factor.times(number, self.budget))
        };
        let entry = |i| Ok(&term(x, left.get(i))? - &term(y, right.get(i))?);
        let list = (0..left.len().max(right.len())).map(entry).collect::<Result<_, _>>()?;
        self.reduced(list)
    }

    fn sign(&mut self, number: &Polynomial) -> Result<Ordering, OutOfBudget> {
        self.root.sign_of(number, self.budget)
    }

    pub fn has_pole(&mut self, columns: &[Column]) -> Result<bool, OutOfBudget> {
        let mut entries = columns.iter().flatten();
        entries.try_fold(false, |any, it| {
            Ok(any || self.root.is_root_of(&it.denominator(), self.budget)?)
        })
    }

    /// `None` if an entry has a pole here.
    fn vectors(&mut self, columns: &[Column]) -> Result<Option<Vec<List>>, OutOfBudget> {
        let mut vectors = Vec::new();
        for column in columns {
            let Cleared { entries, multiplier } = Cleared::new(column, self.budget)?;
            let sign = Integer::from(self.sign(&multiplier.over(&Integer::ONE))? as i8);
            if sign.is_zero() {
                return Ok(None);
            }
            vectors
                .push(self.reduced(entries.into_iter().map(|entry| entry.over(&sign)).collect())?);
        }
        Ok(Some(vectors))
    }

    /// The rank of a matrix, given by its columns. `None` if an entry has a pole here.
    pub fn rank(&mut self, columns: &[Column]) -> Result<Option<usize>, OutOfBudget> {
        let Some(mut rest) = self.vectors(columns)? else { return Ok(None) };
        let mut rank = 0;
        for row in 0..columns.first().map_or(0, Vec::len) {
            let Some(found) = rest.iter().position(|vector| !vector[row].is_zero()) else {
                continue;
            };
            let pivot = rest.remove(found);
            for vector in rest.iter_mut().filter(|vector| !vector[row].is_zero()) {
                *vector = self.combination((&pivot[row], vector), (&vector[row], &pivot))?;
            }
            rank += 1;
        }
        Ok(Some(rank))
    }

    /// Whether a vector is a nonnegative combination of others. `None` if an entry has a pole here.
    ///
    /// By Farkas' lemma it is, unless some y has yᵀg ≥ 0 for every generator and −yᵀtarget > 0. Fourier–Motzkin
    /// elimination decides that.
    pub fn cone_holds(
        &mut self,
        generators: &[Column],
        target: &Column,
    ) -> Result<Option<bool>, OutOfBudget> {
        let opposite = target.iter().map(|entry| entry.negated()).collect();
        let Some(vectors) = self.vectors(&[generators, &[opposite]].concat())? else {
            return Ok(None);
        };
        let is_strict = |index| index == generators.len();
        let mut inequalities: Vec<(List, bool)> =
            vectors.into_iter().zip((0..).map(is_strict)).collect();
        for row in 0..target.len() {
            let (mut above, mut below) = (Vec::new(), Vec::new());
            for inequality in std::mem::take(&mut inequalities) {
                match self.sign(&inequality.0[row])? {
                    Ordering::Greater => above.push(inequality),
                    Ordering::Equal => inequalities.push(inequality),
                    Ordering::Less => below.push(inequality),
                }
            }
            for (upper, is_upper_strict) in &above {
                for (lower, is_lower_strict) in &below {
                    let sum = self.combination((&upper[row], lower), (&lower[row], upper))?;
                    inequalities.push((sum, *is_upper_strict || *is_lower_strict));
                }
            }
        }
        // What is left reads 0 ≥ 0, or 0 > 0.
        Ok(Some(inequalities.iter().any(|(_, is_strict)| *is_strict)))
    }

    fn polynomial(&mut self, coefficients: &[Polynomial]) -> Result<List, OutOfBudget> {
        self.reduced(coefficients.to_vec()).map(trimmed)
    }

    /// Whether a transfer function, whose w is the parameter, is defined and proper here.
    pub fn is_proper(&mut self, t: &Quotient) -> Result<bool, OutOfBudget> {
        let numerator = self.polynomial(t.numerator().coefficients())?;
        Ok(numerator.len().max(1) <= self.polynomial(t.denominator().coefficients())?.len())
    }

    /// The rank of T_0 … T_{count−1} side by side, for a T that is proper here but may have lost its degree.
    pub fn rank_of_expansion(
        &mut self,
        t: &Matrix<Quotient>,
        count: usize,
    ) -> Result<Option<usize>, OutOfBudget> {
        let mut parts = Vec::new();
        for entry in t.entries() {
            let degree = self.polynomial(entry.denominator().coefficients())?.len();
            let cut = |part: &Bivariate| {
                Bivariate::new(part.coefficients().iter().take(degree).cloned().collect())
            };
            parts.push((cut(entry.numerator()), cut(entry.denominator())));
        }
        let mut expansion = Expansion::of_parts(Matrix::from_entries(t.columns(), parts));
        let (columns, taken) = columns_until_full(&mut expansion, count, self.budget)?;
        let early = self.rank(&columns)?;
        if early == Some(t.rows()) {
            return Ok(early);
        }
        let later = (taken..count).map(|_| expansion.next_block(self.budget));
        let later = later.collect::<Result<Vec<_>, _>>()?;
        self.rank(&[columns, later.concat()].concat())
    }

    /// Whether the poles that do not cancel lie inside the unit circle, or in continuous time to the left.
    pub fn has_stable_poles(
        &mut self,
        t: &Quotient,
        is_continuous: bool,
    ) -> Result<bool, OutOfBudget> {
        let denominator = self.polynomial(t.denominator().coefficients())?;
        let (mut common, mut rest) =
            (denominator.clone(), self.polynomial(t.numerator().coefficients())?);
        while !rest.is_empty() {
            (rest, common) = (self.divided(&common, &rest)?.1, rest);
        }
        let poles = self.divided(&denominator, &common)?.0;
        match is_continuous {
            _ if poles.len() <= 1 => Ok(true),
            true => self.is_hurwitz(poles),
            false => self.is_hurwitz(to_half_plane(&poles, self.budget)?),
        }
    }

    /// The quotient and the remainder, both times the same number other than zero.
    fn divided(&mut self, dividend: &List, divisor: &List) -> Result<(List, List), OutOfBudget> {
        let Some(leading) = divisor.last() else { return Ok((Vec::new(), dividend.clone())) };
        // The remainder and the quotient stand in one list, so that they are scaled together.
        let (mut both, length) = (dividend.clone(), dividend.len());
        for power in (0..(length + 1).saturating_sub(divisor.len())).rev() {
            let mut step = vec![Polynomial::default(); length + power + 1];
            step[power..power + divisor.len()].clone_from_slice(divisor);
            step[length + power] = Polynomial::constant(Rational::NEG_ONE);
            both = self.combination((leading, &both), (&both[power + divisor.len() - 1], &step))?;
        }
        Ok((trimmed(both.split_off(length)), trimmed(both)))
    }

    /// Routh's table. A highest coefficient that is zero counts as a root on the axis.
    fn is_hurwitz(&mut self, polynomial: List) -> Result<bool, OutOfBudget> {
        let sign = self.sign(&polynomial[polynomial.len() - 1])?;
        let scale = Rational::from(sign as i8);
        let row = |first| polynomial.iter().rev().skip(first).step_by(2).map(|c| c.scaled(&scale));
        let (mut upper, mut lower): (List, List) = (row(0).collect(), row(1).collect());
        while let Some(pivot) = lower.first() {
            if self.sign(pivot)?.is_le() {
                return Ok(false);
            }
            let next = self.combination((pivot, &upper[1..]), (&upper[0], &lower[1..]))?;
            (upper, lower) = (lower, next);
        }
        Ok(sign.is_ne())
    }
}

fn trimmed(mut coefficients: List) -> List {
    while coefficients.last().is_some_and(Polynomial::is_zero) {
        coefficients.pop();
    }
    coefficients
}
