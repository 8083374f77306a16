//! Polynomials modulo a prime, and the way back to integers.

use crate::algebra::Integer;
use crate::algebra::modular::Prime;

/// Adds `factor` times `source` to `target`. One division serves the whole row (Shoup).
pub(super) fn add_multiple(prime: Prime, target: &mut [u32], factor: u32, source: &[u32]) {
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

/// `factor` times `source`.
pub(super) fn multiple(prime: Prime, factor: u32, source: &[u32]) -> Vec<u32> {
    let mut product = vec![0; source.len()];
    add_multiple(prime, &mut product, factor, source);
    product
}

/// A greatest common divisor of two polynomials whose leading coefficients are not zero.
pub(super) fn gcd(prime: Prime, mut a: Vec<u32>, mut b: Vec<u32>) -> Vec<u32> {
    while let Some(&leading) = b.last() {
        let inverse = prime.sub(0, prime.inverse(leading));
        while let Some(start) = a.len().checked_sub(b.len()) {
            let top = a.pop().unwrap_or(0);
            add_multiple(prime, &mut a[start..], prime.mul(top, inverse), &b);
        }
        while a.last() == Some(&0) {
            a.pop();
        }
        std::mem::swap(&mut a, &mut b);
    }
    a
}

/// For each of the distinct points, the polynomial that is 1 there and 0 at the others.
pub(super) fn lagrange_basis(prime: Prime, points: &[u32]) -> Vec<Vec<u32>> {
    let mut master = vec![1];
    for &point in points {
        let lower = master.clone();
        master.insert(0, 0);
        add_multiple(prime, &mut master, prime.sub(0, point), &lower);
    }
    let basis = |&point: &u32| {
        let (mut quotient, mut carry, mut value) = (master[1..].to_vec(), 0, 0);
        for c in quotient.iter_mut().rev() {
            carry = prime.add(*c, prime.mul(carry, point));
            value = prime.add(carry, prime.mul(value, point));
            *c = carry;
        }
        multiple(prime, prime.inverse(value), &quotient)
    };
    points.iter().map(basis).collect()
}

/// Integers of least magnitude with given residues modulo more and more primes.
pub(super) struct Remainders {
    pub values: Vec<Integer>,
    pub modulus: Integer,
}

impl Remainders {
    pub(super) fn new(count: usize) -> Self {
        Self { values: vec![Integer::ZERO; count], modulus: Integer::ONE }
    }

    /// Takes in the residues modulo a new prime, and tells whether any value changed.
    pub(super) fn absorb(&mut self, prime: Prime, residues: &[u32]) -> bool {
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
