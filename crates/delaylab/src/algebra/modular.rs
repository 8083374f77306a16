//! Arithmetic modulo primes just below 2³¹, whose products fit a 64-bit word on every platform.

use dashu_base::Sign;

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

    /// The inverse of a nonzero element.
    pub(crate) fn inverse(self, a: u32) -> u32 {
        self.power(a, self.0 - 2)
    }

    pub(crate) fn reduce(self, value: &Integer) -> u32 {
        let (sign, magnitude) = value.clone().into_parts();
        let residue = magnitude % self.0;
        if sign == Sign::Negative { self.sub(0, residue) } else { residue }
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
