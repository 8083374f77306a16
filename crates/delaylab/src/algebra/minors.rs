//! Leading principal minors, from their residues modulo enough primes.

use dashu_base::UnsignedAbs;

use super::modular::{Prime, Remainders, add_multiple};
use super::{Integer, Matrix, Rational, Scaled, bits};
use crate::budget::product_cost;
use crate::{Budget, OutOfBudget};

impl Matrix {
    /// The leading principal minors of a square matrix, up to and including the first that is not positive.
    pub(crate) fn leading_minors(&self, budget: &Budget) -> Result<Vec<Rational>, OutOfBudget> {
        let (n, whole) = (self.rows(), Scaled::from(self));
        let bounds = hadamard_bits(&whole.numerators);
        let (mut known, mut minors) = (Remainders::new(0), Vec::new());
        let lifting = (n * n) as f64 * (5.0 + whole.bits() as f64 / 16.0);
        for prime in Prime::descending() {
            let absorbing = 3.0 * n as f64 * product_cost(bits(&known.modulus), 64);
            budget.spend(2000.0 + lifting + (n * n * n / 3) as f64 + absorbing)?;
            let residues = minors_modulo(prime, &whole.numerators);
            // A prime that divides a minor gives a list that is too short, unless the minor is zero.
            if residues.len() > known.values.len() {
                known = Remainders::new(residues.len());
            } else if residues.len() < known.values.len() {
                continue;
            }
            known.absorb(prime, &residues);
            let settled = known.values.iter().zip(&bounds).skip(minors.len());
            for (minor, _) in settled.take_while(|(_, bound)| **bound + 2 <= bits(&known.modulus)) {
                budget.spend_products(20, bits(minor), bits(minor))?;
                let scale = whole.denominator.pow(minors.len() + 1);
                minors.push(Rational::from_parts(minor.clone(), scale));
                if *minor <= Integer::ZERO {
                    return Ok(minors);
                }
            }
            if minors.len() == n {
                return Ok(minors);
            }
        }
        Err(OutOfBudget)
    }
}

/// For each leading minor a number of bits that it does not exceed: that of the product of its rows' lengths.
fn hadamard_bits(matrix: &Matrix<Integer>) -> Vec<usize> {
    let n = matrix.rows();
    let mut squares = vec![Integer::ZERO; n];
    let bound = |order: usize| {
        for (i, square) in squares.iter_mut().enumerate() {
            // Each entry is rounded up to a few leading bits, so that long ones cost no more.
            let entry = &matrix[(i, order - 1)];
            let shift = bits(entry).saturating_sub(16);
            if !entry.is_zero() {
                *square += ((entry.unsigned_abs() >> shift) + 1u8).sqr() << (2 * shift);
            }
        }
        squares[..order].iter().map(bits).sum::<usize>().div_ceil(2)
    };
    (1..=n).map(bound).collect()
}

/// The residues of the leading minors, up to and including the first that is zero.
fn minors_modulo(prime: Prime, matrix: &Matrix<Integer>) -> Vec<u32> {
    let mut work = matrix.map(|entry| if entry.is_zero() { 0 } else { prime.reduce(entry) });
    let mut minors = Vec::new();
    for k in 0..work.rows() {
        let pivots = work.row(k)[k..].to_vec();
        minors.push(prime.mul(*minors.last().unwrap_or(&1), pivots[0]));
        if pivots[0] == 0 {
            break;
        }
        let inverse = prime.sub(0, prime.inverse(pivots[0]));
        for i in k + 1..work.rows() {
            let row = &mut work.row_mut(i)[k..];
            add_multiple(prime, row, prime.mul(row[0], inverse), &pivots);
        }
    }
    minors
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::delays::{ample, drawn_from};
    use crate::testing::seeded;

    /// Each minor as the product of the pivots of plain elimination.
    fn by_fractions(mut work: Matrix) -> Vec<Rational> {
        let mut minors: Vec<Rational> = Vec::new();
        for k in 0..work.rows() {
            minors.push(minors.last().unwrap_or(&Rational::ONE) * &work[(k, k)]);
            if minors[k] <= Rational::ZERO {
                break;
            }
            work = Matrix::from_fn(work.rows(), work.rows(), |i, j| {
                &work[(i, j)] - &work[(i, k)] * &work[(k, j)] / &work[(k, k)]
            });
        }
        minors
    }

    proptest! {
        #![proptest_config(seeded())]

        /// The long entries are the first two primes that are tried.
        #[test]
        fn minors_are_those_of_plain_elimination(
            diagonal in drawn_from("1 2 7/3 0 2147483647 2147483629 2147483647/5", 5),
            entries in drawn_from("0 0 0 1 -1 1/3 -2147483647", 25),
        ) {
            let matrix = Matrix::from_fn(5, 5, |i, j| if i == j { diagonal[i].clone() } else { entries[5 * i + j].clone() });
            prop_assert_eq!(matrix.leading_minors(&ample()), Ok(by_fractions(matrix)));
        }
    }
}
