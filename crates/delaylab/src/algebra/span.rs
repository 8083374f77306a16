//! The span of vectors that arrive one at a time, exactly or modulo a prime.

use dashu_base::{Gcd, UnsignedAbs};

use super::modular::{Prime, add_multiple};
use super::{Integer, bits};
use crate::{Budget, OutOfBudget};

/// Σ aᵢ bᵢ
pub(crate) fn integer_dot(a: &[Integer], b: &[Integer]) -> Integer {
    a.iter()
        .zip(b)
        .filter(|(a, b)| !a.is_zero() && !b.is_zero())
        .fold(Integer::ZERO, |sum, (a, b)| sum + a * b)
}

/// The length in bits of the longest entry.
pub(crate) fn longest_integer(entries: &[Integer]) -> usize {
    entries.iter().map(bits).max().unwrap_or(0)
}

/// A subspace, kept as a basis of the directions orthogonal to it. Those prove that a vector is outside.
#[derive(Debug, Clone)]
pub(crate) struct Span {
    /// Each with the coordinate in which it alone is not zero.
    normals: Vec<(usize, Vec<Integer>)>,
    coordinates: Vec<usize>,
    last_pivot: Integer,
}

impl Span {
    /// The span of nothing.
    pub(crate) fn new(dimension: usize) -> Self {
        let unit = |i| (i, (0..dimension).map(|j| Integer::from(u8::from(i == j))).collect());
        Self {
            normals: (0..dimension).map(unit).collect(),
            coordinates: Vec::new(),
            last_pivot: Integer::ONE,
        }
    }

    pub(crate) fn rank(&self) -> usize {
        self.coordinates.len()
    }

    pub(crate) fn is_full(&self) -> bool {
        self.normals.is_empty()
    }

    pub(crate) fn normals(&self) -> impl Iterator<Item = &[Integer]> {
        self.normals.iter().map(|(_, normal)| normal.as_slice())
    }

    /// Coordinates that determine a vector of the span; as many as the rank.
    pub(crate) fn coordinates(&self) -> &[usize] {
        &self.coordinates
    }

    /// Adds a vector, and tells whether it was outside the span. One step of Bareiss elimination.
    pub(crate) fn add(&mut self, vector: &[Integer], budget: &Budget) -> Result<bool, OutOfBudget> {
        let (count, size) = (self.normals.len() * (self.rank() + 1), bits(&self.last_pivot));
        budget.spend_products(count, size, longest_integer(vector))?;
        let support: Vec<usize> = (0..vector.len()).filter(|&i| !vector[i].is_zero()).collect();
        let product = |normal: &[Integer]| {
            support
                .iter()
                .filter(|&&i| !normal[i].is_zero())
                .map(|&i| &normal[i] * &vector[i])
                .sum()
        };
        let mut products: Vec<Integer> = self.normals().map(product).collect();
        let Some(chosen) = products.iter().position(|product| !product.is_zero()) else {
            return Ok(false);
        };
        budget.spend_products(4 * count, size, longest_integer(&products))?;
        let pivot = products.remove(chosen);
        let (coordinate, lost) = self.normals.remove(chosen);
        for ((_, normal), product) in self.normals.iter_mut().zip(&products) {
            for (entry, other) in
                normal.iter_mut().zip(&lost).filter(|(a, b)| !a.is_zero() || !b.is_zero())
            {
                *entry = (&*entry * &pivot - product * other) / &self.last_pivot;
            }
        }
        self.coordinates.push(coordinate);
        self.last_pivot = pivot;
        Ok(true)
    }
}

/// A subspace modulo a prime. Vectors that are independent here are independent over the fractions too.
#[derive(Clone)]
pub(crate) struct ModularSpan {
    prime: Prime,
    /// Each with the coordinate in which it is 1 and all later ones are 0.
    basis: Vec<(usize, Vec<u32>)>,
}

impl ModularSpan {
    pub(crate) fn new(prime: Prime) -> Self {
        Self { prime, basis: Vec::new() }
    }

    pub(crate) fn rank(&self) -> usize {
        self.basis.len()
    }

    /// Adds a vector, and tells whether it was outside the span.
    pub(crate) fn add(&mut self, vector: &[u32], budget: &Budget) -> Result<bool, OutOfBudget> {
        budget.spend((4 * (self.rank() + 1) * vector.len()) as f64)?;
        let (prime, mut rest) = (self.prime, vector.to_vec());
        for (coordinate, known) in &self.basis {
            let factor = prime.sub(0, rest[*coordinate]);
            add_multiple(prime, &mut rest, factor, known);
        }
        let Some(coordinate) = rest.iter().position(|&entry| entry != 0) else { return Ok(false) };
        let inverse = prime.inverse(rest[coordinate]);
        self.basis
            .push((coordinate, rest.into_iter().map(|entry| prime.mul(entry, inverse)).collect()));
        Ok(true)
    }
}

/// The shortest integer vector along `vector` whose first nonzero entry is positive.
pub(crate) fn primitive(vector: &[Integer]) -> Vec<Integer> {
    let mut nonzero = vector.iter().filter(|entry| !entry.is_zero());
    let Some(first) = nonzero.next() else { return vector.to_vec() };
    let divisor =
        nonzero.fold(first.unsigned_abs(), |divisor, entry| divisor.gcd(entry.unsigned_abs()));
    let divisor = Integer::from_parts(first.sign(), divisor);
    vector.iter().map(|entry| entry / &divisor).collect()
}
