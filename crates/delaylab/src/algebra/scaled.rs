//! Fractions over one common denominator, so that arithmetic on them needs no greatest common divisors.

use dashu_base::{BitTest, Gcd, UnsignedAbs};
use dashu_int::UBig;
use dashu_int::fast_div::ConstDivisor;

use super::{Integer, Matrix, Rational, bits, lcm, quotient_to_f64};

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
