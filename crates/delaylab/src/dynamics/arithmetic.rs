//! The arithmetics in which the recurrence runs: exact, modulo a prime and on signs. `floats` adds floating point.

use dashu_base::BitTest;
use dashu_int::UBig;

use crate::algebra::modular::Prime;
use crate::algebra::{Integer, Matrix, ProductSum, Rational, Scaled, lcm, longest_integer};
use crate::{Budget, Halted, OutOfBudget};

/// A sparse matrix that multiplies a block from the left, over a denominator of type `D`.
pub(crate) struct Factor<E, D> {
    /// `None` for a multiple of the identity, whose one value is on the whole diagonal.
    places: Option<Vec<(usize, usize)>>,
    values: Vec<E>,
    denominator: D,
}

/// One product in a sum.
pub(crate) struct Term<'a, A: Arithmetic + ?Sized> {
    pub factor: &'a Factor<A::Entry, A::Denominator>,
    pub block: &'a A::Block,
    pub transposed: bool,
}

impl<A: Arithmetic + ?Sized> Term<'_, A> {
    /// Calls `visit(row of the sum, row of the block, value)` for each entry of the factor.
    fn for_each(&self, rows: usize, mut visit: impl FnMut(usize, usize, &A::Entry)) {
        let Factor { places, values, .. } = self.factor;
        match places {
            None => (0..rows).for_each(|i| visit(i, i, &values[0])),
            Some(places) if self.transposed => {
                places.iter().zip(values).for_each(|(&(j, i), value)| visit(i, j, value))
            }
            Some(places) => {
                places.iter().zip(values).for_each(|(&(i, j), value)| visit(i, j, value))
            }
        }
    }

    fn size(&self, rows: usize) -> usize {
        self.factor.places.as_ref().map_or(rows, Vec::len)
    }
}

/// Sums of products of sparse factors with dense blocks.
pub(crate) trait Arithmetic {
    type Entry;
    type Denominator;
    type Block: Clone;

    /// What it means that a value has no counterpart in this arithmetic.
    const CANNOT_LIFT: Halted = Halted::Undefined;

    /// `None` when a value has no counterpart in this arithmetic.
    fn entries(&self, values: &[&Rational]) -> Option<(Vec<Self::Entry>, Self::Denominator)>;

    fn block(&self, matrix: &Matrix) -> Option<Self::Block>;

    fn transposed(block: &Self::Block) -> Self::Block;

    /// Σ factor × block, a block of the given shape.
    fn sum(
        &self,
        shape: (usize, usize),
        terms: &[Term<Self>],
        budget: &Budget,
    ) -> Result<Self::Block, OutOfBudget>;

    fn factor(
        &self,
        entries: &[(usize, usize, Rational)],
    ) -> Option<Factor<Self::Entry, Self::Denominator>> {
        // By antidiagonals, so that successive products go to different sums and need not wait for each other.
        let mut entries: Vec<_> = entries.iter().collect();
        entries.sort_by_key(|(i, j, _)| i + j);
        let (values, denominator) =
            self.entries(&entries.iter().map(|(_, _, value)| value).collect::<Vec<_>>())?;
        Some(Factor {
            places: Some(entries.iter().map(|&&(i, j, _)| (i, j)).collect()),
            values,
            denominator,
        })
    }

    fn multiple_of_identity(
        &self,
        value: &Rational,
    ) -> Option<Factor<Self::Entry, Self::Denominator>> {
        let (values, denominator) = self.entries(&[value])?;
        Some(Factor { places: None, values, denominator })
    }
}

/// Integers over a common denominator, which spares a greatest common divisor at every operation.
pub(crate) struct Exact;

impl Arithmetic for Exact {
    type Entry = Integer;
    type Denominator = UBig;
    type Block = Scaled;

    fn entries(&self, values: &[&Rational]) -> Option<(Vec<Integer>, UBig)> {
        let common =
            values.iter().fold(UBig::ONE, |common, value| lcm(&common, value.denominator()));
        Some((
            values
                .iter()
                .map(|value| value.numerator() * (&common / value.denominator()))
                .collect(),
            common,
        ))
    }

    fn block(&self, matrix: &Matrix) -> Option<Scaled> {
        Some(Scaled::from(matrix))
    }

    fn transposed(block: &Scaled) -> Scaled {
        block.transposed()
    }

    fn sum(
        &self,
        (rows, columns): (usize, usize),
        terms: &[Term<Self>],
        budget: &Budget,
    ) -> Result<Scaled, OutOfBudget> {
        let terms: Vec<_> =
            terms.iter().filter(|term| term.size(rows) > 0 && !term.block.is_zero()).collect();
        let mut common = UBig::ONE;
        let mut denominators = Vec::with_capacity(terms.len());
        for term in &terms {
            let factor_bits =
                longest_integer(&term.factor.values).max(term.factor.denominator.bit_len());
            budget.spend_products(
                (term.size(rows) + rows) * columns + 6,
                factor_bits,
                term.block.bits(),
            )?;
            let denominator = &term.factor.denominator * &term.block.denominator;
            common = lcm(&common, &denominator);
            denominators.push(denominator);
        }
        let mut sums = Matrix::filled(rows, columns, ProductSum::default());
        for (term, denominator) in terms.iter().zip(denominators) {
            let widening = &common / denominator;
            budget.spend_products(
                term.size(rows) * columns / 2,
                widening.bit_len(),
                common.bit_len(),
            )?;
            term.for_each(rows, |i, j, value| {
                let value = value * &widening;
                for (entry, other) in sums.row_mut(i).iter_mut().zip(term.block.numerators.row(j)) {
                    if !other.is_zero() {
                        entry.add(&value, other);
                    }
                }
            });
        }
        let mut sum = Scaled { numerators: sums.map(ProductSum::total), denominator: common };
        // Without this, a denominator would grow at every step even where the values do not.
        if let Some(term) = terms.first() {
            sum.cancel(&term.factor.denominator);
        }
        Ok(if sum.is_zero() { Scaled::zeros(rows, columns) } else { sum })
    }
}

/// An arithmetic that works entry by entry.
pub(crate) trait Ring {
    type Element: Clone;

    const CANNOT_LIFT: Halted = Halted::Undefined;

    fn zero(&self) -> Self::Element;
    fn lift(&self, value: &Rational) -> Option<Self::Element>;
    fn add_product(&self, sum: &mut Self::Element, a: &Self::Element, b: &Self::Element);
    /// The cost of `add_product`.
    fn cost(&self) -> f64;

    /// Lifts an entry of a factor, as opposed to one of a block.
    fn lift_coefficient(&self, value: &Rational) -> Option<Self::Element> {
        self.lift(value)
    }

    /// Is applied to each finished sum.
    fn finish(&self, _values: &mut [Self::Element]) {}
}

impl<R: Ring> Arithmetic for R {
    type Entry = R::Element;
    type Denominator = ();
    type Block = Matrix<R::Element>;

    const CANNOT_LIFT: Halted = R::CANNOT_LIFT;

    fn entries(&self, values: &[&Rational]) -> Option<(Vec<R::Element>, ())> {
        Some((values.iter().map(|value| self.lift_coefficient(value)).collect::<Option<_>>()?, ()))
    }

    fn block(&self, matrix: &Matrix) -> Option<Self::Block> {
        matrix.try_map(|value| if value.is_zero() { Some(self.zero()) } else { self.lift(value) })
    }

    fn transposed(block: &Self::Block) -> Self::Block {
        block.transposed()
    }

    fn sum(
        &self,
        (rows, columns): (usize, usize),
        terms: &[Term<Self>],
        budget: &Budget,
    ) -> Result<Self::Block, OutOfBudget> {
        let size: usize = terms.iter().map(|term| term.size(rows)).sum();
        budget.spend(
            size as f64 * (1.0 + columns as f64 * self.cost())
                + (100 + 10 * terms.len() + rows * columns) as f64,
        )?;
        let mut sum = Matrix::filled(rows, columns, self.zero());
        for term in terms {
            term.for_each(rows, |i, j, value| {
                for (entry, other) in sum.row_mut(i).iter_mut().zip(term.block.row(j)) {
                    self.add_product(entry, value, other);
                }
            });
        }
        self.finish(sum.entries_mut());
        Ok(sum)
    }
}

impl Ring for Prime {
    type Element = u32;

    fn zero(&self) -> u32 {
        0
    }

    fn lift(&self, value: &Rational) -> Option<u32> {
        self.reduce_fraction(value)
    }

    fn add_product(&self, sum: &mut u32, a: &u32, b: &u32) {
        *sum = self.add(*sum, self.mul(*a, *b));
    }

    fn cost(&self) -> f64 {
        4.0
    }
}

/// Whether an entry is positive. Nonnegative numbers cannot cancel, so this is exact as long as none is negative.
pub(crate) struct Signs;

impl Ring for Signs {
    type Element = bool;

    fn zero(&self) -> bool {
        false
    }

    fn lift(&self, value: &Rational) -> Option<bool> {
        (*value >= Rational::ZERO).then(|| !value.is_zero())
    }

    fn add_product(&self, sum: &mut bool, a: &bool, b: &bool) {
        *sum |= a & b;
    }

    fn cost(&self) -> f64 {
        1.0
    }
}
