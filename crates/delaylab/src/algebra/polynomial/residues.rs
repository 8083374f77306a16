//! Polynomials modulo a prime.

use crate::algebra::modular::{Prime, add_multiple};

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
