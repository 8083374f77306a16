//! Arithmetic modulo primes just below 2³¹, whose products fit a 64-bit word on every platform,
//! and the way back to integers.

use dashu_base::UnsignedAbs;

use super::{Integer, Rational};

/// The field of integers modulo a prime. Its elements are `u32`s below that prime.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Prime(u32);

impl Prime {
    /// A prime that no entry is likely to be a multiple of.
    pub(crate) const ARBITRARY: Prime = Prime(2_038_074_743);

    /// The primes below 2³¹, largest first.
    pub(crate) fn descending() -> impl Iterator<Item = Prime> {
        (1u32 << 30..1 << 31)
            .rev()
            .step_by(2)
            .map(Prime)
            .filter(|candidate| candidate.passes_miller_rabin())
    }

    /// The bases 2, 7 and 61 decide primality below 2³² (Jaeschke).
    fn passes_miller_rabin(self) -> bool {
        let last = self.0 - 1;
        let twos = last.trailing_zeros();
        [2, 7, 61].into_iter().all(|base| {
            let first = self.power(base, last >> twos);
            let mut squares =
                std::iter::successors(Some(first), |&x| Some(self.mul(x, x))).take(twos as usize);
            first == 1 || squares.any(|square| square == last)
        })
    }

    pub(crate) fn modulus(self) -> u32 {
        self.0
    }

    pub(crate) fn add(self, a: u32, b: u32) -> u32 {
        let sum = a + b;
        sum.min(sum.wrapping_sub(self.0))
    }

    pub(crate) fn sub(self, a: u32, b: u32) -> u32 {
        self.add(a, self.0 - b)
    }

    pub(crate) fn mul(self, a: u32, b: u32) -> u32 {
        (u64::from(a) * u64::from(b) % u64::from(self.0)) as u32
    }

    pub(crate) fn power(self, mut base: u32, mut exponent: u32) -> u32 {
        let mut result = 1;
        while exponent > 0 {
            if exponent & 1 == 1 {
                result = self.mul(result, base);
            }
            base = self.mul(base, base);
            exponent >>= 1;
        }
        result
    }

    /// The inverse of a nonzero element, by Euclid's algorithm.
    pub(crate) fn inverse(self, a: u32) -> u32 {
        let (mut remainders, mut factors) = ((self.0, a), (0i64, 1i64));
        while remainders.1 != 0 {
            let quotient = remainders.0 / remainders.1;
            remainders = (remainders.1, remainders.0 % remainders.1);
            factors = (factors.1, factors.0 - i64::from(quotient) * factors.1);
        }
        factors.0.rem_euclid(i64::from(self.0)) as u32
    }

    pub(crate) fn reduce(self, value: &Integer) -> u32 {
        match (i64::try_from(value), value.as_ubig()) {
            (Ok(short), _) => short.rem_euclid(i64::from(self.0)) as u32,
            (Err(_), Some(magnitude)) => magnitude % self.0,
            (Err(_), None) => self.sub(0, value.unsigned_abs() % self.0),
        }
    }

    /// `None` when the prime divides the denominator.
    pub(crate) fn reduce_fraction(self, value: &Rational) -> Option<u32> {
        match value.denominator() % self.0 {
            0 => None,
            1 => Some(self.reduce(value.numerator())),
            denominator => {
                Some(self.mul(self.reduce(value.numerator()), self.inverse(denominator)))
            }
        }
    }
}

/// Adds `factor` times `source` to `target`. One division serves the whole row (Shoup).
pub(crate) fn add_multiple(prime: Prime, target: &mut [u32], factor: u32, source: &[u32]) {
    if factor == 0 {
        return;
    }
    let modulus = prime.modulus();
    let ratio = ((u64::from(factor) << 32) / u64::from(modulus)) as u32;
    for (entry, &term) in target.iter_mut().zip(source) {
        let estimate = ((u64::from(ratio) * u64::from(term)) >> 32) as u32;
        let product = factor.wrapping_mul(term).wrapping_sub(estimate.wrapping_mul(modulus));
        *entry = prime.add(*entry, product.min(product.wrapping_sub(modulus)));
    }
}

/// Integers of least magnitude with given residues modulo more and more primes.
pub(crate) struct Remainders {
    pub values: Vec<Integer>,
    pub modulus: Integer,
}

impl Remainders {
    pub(crate) fn new(count: usize) -> Self {
        Self { values: vec![Integer::ZERO; count], modulus: Integer::ONE }
    }

    /// Takes in the residues modulo a new prime, and tells whether any value changed.
    pub(crate) fn absorb(&mut self, prime: Prime, residues: &[u32]) -> bool {
        let (inverse, modulus) = (prime.inverse(prime.reduce(&self.modulus)), prime.modulus());
        let mut changed = false;
        for (value, &residue) in self.values.iter_mut().zip(residues) {
            let digit = prime.mul(prime.sub(residue, prime.reduce(value)), inverse);
            if digit != 0 {
                let excess = if digit > modulus / 2 { modulus } else { 0 };
                *value += &self.modulus * Integer::from(i64::from(digit) - i64::from(excess));
                changed = true;
            }
        }
        self.modulus *= Integer::from(modulus);
        changed
    }
}
