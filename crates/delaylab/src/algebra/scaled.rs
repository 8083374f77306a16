//! Fractions over one common denominator, so that arithmetic on them needs no greatest common divisors.

use dashu_base::{BitTest, Gcd, UnsignedAbs};
use dashu_int::UBig;
use dashu_int::fast_div::ConstDivisor;

use super::{Integer, Matrix, Rational, bits, lcm, quotient_to_f64};
use crate::{Budget, OutOfBudget};

/// A matrix of integers over one positive denominator, not necessarily in lowest terms.
#[derive(Debug, Clone)]
pub struct Scaled {
    pub(crate) numerators: Matrix<Integer>,
    pub(crate) denominator: UBig,
}

impl Scaled {
    pub(crate) fn zeros(rows: usize, columns: usize) -> Self {
        Self { numerators: Matrix::filled(rows, columns, Integer::ZERO), denominator: UBig::ONE }
    }

    /// `numerators / denominator`, for a nonzero denominator of either sign.
    pub(crate) fn over(numerators: Matrix<Integer>, denominator: Integer) -> Self {
        let numerators =
            if denominator < Integer::ZERO { numerators.map(|entry| -entry) } else { numerators };
        Self { numerators, denominator: denominator.unsigned_abs() }
    }

    /// Rows and columns.
    pub fn shape(&self) -> (usize, usize) {
        self.numerators.shape()
    }

    pub fn is_zero(&self) -> bool {
        self.numerators.entries().iter().all(Integer::is_zero)
    }

    /// The length in bits of the longest numerator or the denominator.
    pub fn bits(&self) -> usize {
        self.numerators.entries().iter().map(bits).fold(self.denominator.bit_len(), usize::max)
    }

    pub fn entry(&self, row: usize, column: usize) -> Rational {
        Rational::from_parts(self.numerators[(row, column)].clone(), self.denominator.clone())
    }

    pub fn to_exact(&self) -> Matrix {
        Matrix::from_fn(self.shape().0, self.shape().1, |i, j| self.entry(i, j))
    }

    /// Entries that overflow are infinite.
    pub fn to_f64(&self) -> Matrix<f64> {
        self.numerators.map(|entry| quotient_to_f64(entry, &self.denominator))
    }

    /// The numerator and the denominator of each entry, in lowest terms.
    ///
    /// What any numerator shares with the denominator divides gcd(∏ numerators, denominator). That is
    /// usually short, so one long gcd serves all entries.
    pub fn lowest_terms(&self) -> Matrix<(Integer, UBig)> {
        const WORTHWHILE_BITS: usize = 512;
        let shared = if self.denominator.bit_len() > WORTHWHILE_BITS
            && self.numerators.entries().len() > 2
        {
            let ring = ConstDivisor::new(self.denominator.clone());
            let nonzero = self.numerators.entries().iter().filter(|entry| !entry.is_zero());
            let product = nonzero.fold(ring.reduce(1u8), |product, entry| {
                product * ring.reduce(entry.unsigned_abs())
            });
            (&self.denominator).gcd(product.residue())
        } else {
            self.denominator.clone()
        };
        self.numerators.map(|entry| {
            if entry.is_zero() {
                return (Integer::ZERO, UBig::ONE);
            }
            let divisor = (&shared).gcd(entry.unsigned_abs() % &shared);
            (entry / &divisor, &self.denominator / &divisor)
        })
    }

    /// The rows of all the blocks, over their least common denominator.
    pub(crate) fn stacked(blocks: &[Scaled], budget: &Budget) -> Result<Self, OutOfBudget> {
        let size = blocks.iter().map(Scaled::bits).max().unwrap_or(0);
        let entries: usize = blocks.iter().map(|block| block.numerators.entries().len() + 2).sum();
        budget.spend_products(entries, size / 2, size / 2)?;
        let denominator =
            blocks.iter().fold(UBig::ONE, |common, block| lcm(&common, &block.denominator));
        let widened = blocks.iter().map(|block| {
            let factor = &denominator / &block.denominator;
            block.numerators.map(|entry| entry * &factor)
        });
        Ok(Self { numerators: Matrix::stacked(widened), denominator })
    }

    /// Divides by what the numerators, the denominator and `candidate` have in common.
    pub(crate) fn cancel(&mut self, candidate: &UBig) {
        let mut shared = candidate.clone();
        for entry in self.numerators.entries().iter().chain([self.denominator.as_ibig()]) {
            if shared.is_one() {
                return;
            }
            let remainder = (entry % shared.as_ibig()).unsigned_abs();
            shared = shared.gcd(remainder);
        }
        if shared.is_one() {
            return;
        }
        self.numerators.entries_mut().iter_mut().for_each(|entry| *entry /= &shared);
        self.denominator /= shared;
    }

    pub(crate) fn transposed(&self) -> Self {
        Self { numerators: self.numerators.transposed(), denominator: self.denominator.clone() }
    }
}

impl From<&Matrix> for Scaled {
    fn from(matrix: &Matrix) -> Self {
        let denominator = matrix
            .entries()
            .iter()
            .fold(UBig::ONE, |common, entry| lcm(&common, entry.denominator()));
        Self {
            numerators: matrix
                .map(|entry| entry.numerator() * (&denominator / entry.denominator())),
            denominator,
        }
    }
}

impl std::ops::Mul for &Scaled {
    type Output = Scaled;

    fn mul(self, other: Self) -> Scaled {
        let columns = other.numerators.transposed();
        let entry = |i, j| super::integer_dot(self.numerators.row(i), columns.row(j));
        Scaled {
            numerators: Matrix::from_fn(self.shape().0, columns.rows(), entry),
            denominator: &self.denominator * &other.denominator,
        }
    }
}

impl std::ops::Sub for &Scaled {
    type Output = Scaled;

    fn sub(self, other: Self) -> Scaled {
        let denominator = lcm(&self.denominator, &other.denominator);
        let (left, right) = (&denominator / &self.denominator, &denominator / &other.denominator);
        let entry = |i, j| &self.numerators[(i, j)] * &left - &other.numerators[(i, j)] * &right;
        Scaled { numerators: Matrix::from_fn(self.shape().0, self.shape().1, entry), denominator }
    }
}

impl From<&[Rational]> for Scaled {
    /// A matrix of one column.
    fn from(entries: &[Rational]) -> Self {
        Self::from(&Matrix::from_column(entries.to_vec()))
    }
}
